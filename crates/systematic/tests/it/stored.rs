//! serde.

use systematic::composed::{SimpleSet, TradeoffSet};
use systematic::{PackedColoring, PermutedColoring, ScanColoring, SparseColoring, SystematicSet};
use testkit::stored::{check_coloring, check_set, copy};

#[test]
fn every_type_keeps_to_the_stored_form() {
    check_set(SystematicSet::new);
    check_set(|n| SystematicSet::with_tradeoff(n, 8));
    check_set(SimpleSet::new);
    check_set(TradeoffSet::new);
    check_coloring(PackedColoring::new);
    check_coloring(PermutedColoring::new);
    check_coloring(ScanColoring::new);
    check_coloring(SparseColoring::new);
}

#[test]
fn a_borrowed_set_comes_back_as_a_colouring_and_a_huge_universe_costs_nothing() {
    let mut words = [u64::MAX; SystematicSet::words_needed(500)];
    let mut set = SystematicSet::new_in(500, &mut words[..]).unwrap();
    set.extend([7, 499]);
    assert_eq!(format!("{:?}", copy::<PackedColoring>(&set)), "{7: 1, 499: 1}");

    let mut sparse = SparseColoring::new(usize::MAX, 3);
    sparse.set_color(usize::MAX - 1, 2);
    assert_eq!(copy::<SparseColoring>(&sparse), sparse);
}

#[test]
fn one_element_of_a_great_colour_comes_back() {
    let json = r#"{"version":1,"parts":[{"len":1,"max":67108862,"runs":[[0,[67108862]]]}]}"#;
    let coloring: PermutedColoring = testkit::stored::read(json);
    assert_eq!([0, 1, 67_108_861, 67_108_862].map(|color| coloring.count(color)), [0, 0, 0, 1]);
    assert_eq!(copy::<PermutedColoring>(&coloring).choice(67_108_862), Some(0));
}

#[test]
fn scattered_elements_of_many_colours_take_little_memory() {
    let scattered = |n: usize| {
        let mut sparse = SparseColoring::new(n, 1 << 16);
        (1..=500).for_each(|k| _ = sparse.set_color(n / 501 * k, 131 * k));
        sparse
    };
    let sparse = scattered(usize::MAX);
    let (copied, usage) = testkit::heap::measure(|| copy::<SparseColoring>(&sparse));
    // The type's bound for these is under 900 KiB, of which 512 KiB are the counts.
    assert!(copied == sparse && usage.peak < 1 << 20, "{usage:?}");

    let sparse = scattered(1 << 20);
    assert_eq!(copy::<SparseColoring>(&copy::<PermutedColoring>(&sparse)), sparse);
    assert_eq!(copy::<SparseColoring>(&copy::<PackedColoring>(&sparse)), sparse);
}
