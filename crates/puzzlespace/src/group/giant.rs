//! Tells the *giants*: the groups of all permutations of some points, or of all even ones.
//!
//! Most large puzzles without twists are giants, and their chains need no tables. By Jordan's theorem,
//! a transitive group on `n` points is one if an element has a cycle whose length is a prime above
//! `n / 2` and below `n - 2`. So a yes is proved, and a no only means that the chain is built as usual.

use super::{Mixer, Partition, Perm, Point, classes};

/// The usual chain of fewer points takes a millisecond or so.
const LEAST_POINTS: usize = 32;
/// About one element of a giant in ten has such a cycle, so these miss it once in 10^9 times.
const DRAWS: usize = 200;

pub(super) struct Giant {
    /// Those that it moves, ascending.
    pub(super) points: Vec<Point>,
    pub(super) is_even: bool,
}

/// The lengths of the cycles of `g`, with 1 for each fixed point.
fn cycle_lengths(g: &Perm) -> impl Iterator<Item = usize> {
    let cycles = classes(&Partition::orbits(g.len(), [g]).leaders());
    cycles.into_iter().map(|cycle| cycle.len())
}

fn is_even(g: &Perm) -> bool {
    let swaps: usize = cycle_lengths(g).map(|length| length - 1).sum();
    swaps.is_multiple_of(2)
}

fn is_prime(number: usize) -> bool {
    number > 1 && (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor))
}

impl Giant {
    /// The group that `generators` generate, if it is shown to be a giant.
    pub(super) fn recognize(degree: usize, generators: &[Perm]) -> Option<Self> {
        let mut orbits = classes(&Partition::orbits(degree, generators).leaders());
        orbits.retain(|orbit| orbit.len() > 1);
        let [points] = <[_; 1]>::try_from(orbits).ok()?;
        let count = points.len();
        if count < LEAST_POINTS {
            return None;
        }
        let is_proof = |length: usize| 2 * length > count && length + 2 < count && is_prime(length);
        let mut mixer = Mixer::new(degree, generators);
        let is_proved = (0..DRAWS).any(|_| cycle_lengths(&mixer.draw()).any(is_proof));
        is_proved.then(|| Self { points, is_even: generators.iter().all(is_even) })
    }
}
