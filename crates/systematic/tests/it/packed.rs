//! `PackedColoring`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rand::RngExt;
use systematic::{PackedColoring, Supply};
use testkit::conformance::{Subject, Suite};
use wordram::{Counter, Counting};

static_assertions::assert_impl_all!(PackedColoring: Send, Sync);

#[test]
fn conforms() {
    for (colors, t, boundaries) in [
        (1, 1, &[64][..]),
        (2, 2, &[64, 128, 512]),
        (4, 4, &[32, 256, 4096]),
        (3, 1, &[64, 4096]),
        (5, 1, &[16, 64, 832]),
        (33, 1, &[8, 128]),
    ] {
        Suite::new(
            |n| PackedColoring::words_needed_with_tradeoff(n, colors, t),
            |n, words| {
                let coloring = PackedColoring::with_tradeoff_in(n, colors, t, words)?;
                Ok(Subject::coloring(coloring)
                    .ordered()
                    .checked(PackedColoring::check_invariants)
                    .into())
            },
        )
        .boundaries(boundaries)
        .steps(150)
        .run();
    }
}

#[test]
fn a_read_is_one_load_when_fresh_and_again_after_enough_updates() {
    let (n, counter) = (100_000, Counter::new());
    let mut words = vec![0; PackedColoring::words_needed(n, 4)];
    let supply = Supply::zeroing(Counting::new(&mut words[..], &counter));
    let mut coloring = PackedColoring::new_in(n, 4, supply).unwrap();
    coloring.set_color(n - 1, 3);
    assert_eq!(counter.measure(|| coloring.color(n - 1)), (3, 1));
    coloring.clear();
    (0..n / 64).for_each(|step| _ = coloring.set_color(0, step % 4));
    assert_eq!(counter.measure(|| coloring.color(n - 1)), (0, 1));
}

#[cfg(feature = "alloc")]
#[test]
fn lone_elements_are_found_in_a_universe_beyond_32_bits() {
    use testkit::huge;

    for (n, colors) in [(huge::N, 3), (3_000_000_000, 3), (1_500_000_000, 5)] {
        huge::alone(|| huge::coloring(&mut PackedColoring::new(n, colors), 2));
    }
}

#[cfg(feature = "alloc")]
#[test]
fn every_width_keeps_its_greatest_colour() {
    for colors in (1..=16).map(|width| 1 << width) {
        let mut coloring = PackedColoring::new(300, colors);
        (0..300).step_by(7).for_each(|i| _ = coloring.set_color(i, colors - 1));
        assert!(coloring.ascending(colors - 1).eq((0..300).step_by(7)), "{colors} colours");
        assert!(coloring.ascending(0).eq((0..300).filter(|i| i % 7 != 0)), "{colors} colours");
    }
}

#[test]
fn a_batch_is_its_changes_in_order() {
    fn property(seed: u64) {
        let mut rng = testkit::rng(seed);
        let (n, colors) = (rng.random_range(1..3000), [2, 4, 5, 300][rng.random_range(0..4)]);
        let mut words = vec![u64::MAX; PackedColoring::words_needed(n, colors)];
        let mut coloring = PackedColoring::new_in(n, colors, &mut words[..]).unwrap();
        let mut model = vec![0; n];
        for len in (0..70).chain([1000]) {
            let pair = |_| (rng.random_range(0..n), rng.random_range(0..colors));
            let pairs: Vec<_> = (0..len).map(pair).collect();
            pairs.iter().for_each(|&(i, color)| model[i] = color);
            coloring.set_colors(pairs);
            assert!((0..n).all(|i| coloring.color(i) == model[i]), "{len} pairs");
        }
        coloring.check_invariants();
        assert!(
            (0..colors).all(|c| coloring.count(c) == model.iter().filter(|&&m| m == c).count())
        );
    }
    testkit::check(20, property as fn(_));
}

#[test]
fn a_batch_stops_at_a_pair_out_of_range() {
    for (bad, message) in [((usize::MAX, 1), "element"), ((0, usize::MAX), "colour")] {
        let mut words = [u64::MAX; PackedColoring::words_needed(200, 4)];
        let mut coloring = PackedColoring::new_in(200, 4, &mut words[..]).unwrap();
        let pairs = (0..200).map(|i| if i == 70 { bad } else { (i, 3) });
        let panic = catch_unwind(AssertUnwindSafe(|| coloring.set_colors(pairs))).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().starts_with(message));
        assert!(coloring.ascending(3).eq(0..70));
    }
}
