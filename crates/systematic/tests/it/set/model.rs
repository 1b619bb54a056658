//! Random sets beside their models, and the comparisons between the two.

use std::ops::Range;

use bitvec::vec::BitVec;
use rand::RngExt;
use rand::seq::IndexedRandom;
use systematic::SystematicSet;
use testkit::{Garbage, TestRng, boundary_sizes};

pub(super) type Set = SystematicSet<&'static mut [u64]>;

pub(super) fn any_range(rng: &mut TestRng, n: usize) -> Range<usize> {
    let mut ends = [0; 2].map(|_| {
        let step = *[1, 64, 4096].choose(rng).unwrap();
        (rng.random_range(0..n + step) / step * step + rng.random_range(0..3))
            .saturating_sub(1)
            .min(n)
    });
    ends.sort_unstable();
    ends[0]..ends[1]
}

/// An empty set with any trade-off.
pub(super) fn on_garbage(rng: &mut TestRng, n: usize) -> Set {
    let t = *[1, 1, 1, 2, 8, 64].choose(rng).unwrap();
    let words =
        Garbage::Random.words(SystematicSet::words_needed_with_tradeoff(n, t), rng.random());
    SystematicSet::with_tradeoff_in(n, t, words.leak()).unwrap()
}

/// A set on garbage, in some stage of scrubbing, with stretches from empty over sparse to full.
pub(super) fn any_set(rng: &mut TestRng, at_most: usize) -> (Set, BitVec) {
    // The index gains its third level at 2^18, where the model is slow.
    let borders =
        if rng.random_ratio(1, 12) { &[1 << 18][..] } else { &[64, 4096, 8192, 20_000, 40_960] };
    let n = at_most.min(*boundary_sizes(borders).choose(rng).unwrap());
    let mut set = on_garbage(rng, n);
    let mut model = BitVec::repeat(false, n);
    for _ in 0..rng.random_range(0..4) {
        let range = any_range(rng, n);
        match *[0, 1, 3, 200, 3000].choose(rng).unwrap() {
            0 => {
                assert_eq!(set.insert_range(range.clone()), model[range.clone()].count_zeros());
                model[range].fill(true);
            }
            step => {
                range.step_by(step).for_each(|i| assert_eq!(set.insert(i), !model.replace(i, true)))
            }
        }
    }
    if rng.random_ratio(1, 3) {
        set.flush();
    }
    (set, model)
}

#[track_caller]
pub(super) fn assert_holds(set: &Set, model: &BitVec) {
    set.check_invariants();
    assert_eq!(set.len(), model.count_ones());
    assert!(set.iter().eq(model.iter_ones()));
}

pub(super) fn meet_in_the_middle<T: PartialEq + std::fmt::Debug>(
    rng: &mut TestRng,
    mut found: impl DoubleEndedIterator<Item = T>,
    expected: impl Iterator<Item = T>,
) {
    let mut expected = expected.collect::<Vec<_>>().into_iter();
    let forwards = *[0.0, 0.5, 1.0].choose(rng).unwrap();
    for _ in 0..expected.len() + 3 {
        if rng.random_bool(forwards) {
            assert_eq!(found.next(), expected.next());
        } else {
            assert_eq!(found.next_back(), expected.next_back());
        }
    }
}

/// The maximal ranges in which every bit is `value`.
pub(super) fn runs(model: &BitVec, value: bool) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for (i, _) in model.iter().by_vals().enumerate().filter(|&(_, bit)| bit == value) {
        match runs.last_mut() {
            Some(run) if run.end == i => run.end += 1,
            _ => runs.push(i..i + 1),
        }
    }
    runs
}
