//! serde.

use systematic::composed::{SimpleSet, TradeoffSet};
use systematic::{
    Coloring, PackedColoring, PermutedColoring, ScanColoring, SparseColoring, SystematicSet,
};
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
