//! The last few levels of a numbering as one lookup, which changes no number.
//!
//! Sifting goes from level to level, each waiting for the one before. But the states that the last
//! levels tell apart are few, so a perfect hash of where a few pieces lie gives their number at once.

use std::cmp::Reverse;

use crate::group::{Perm, Point, classes, product, scatter};

/// Its tables should stay in the first-level cache.
pub(super) const MOST_STATES: usize = 4096;
/// With half the slots free and up to four keys to a bucket, a few tries find a multiplier.
const SLOTS_PER_KEY: usize = 2;
const SLOTS_PER_BUCKET: usize = 8;
const MOST_TRIES: u64 = 1 << 20;

#[derive(Clone, Debug)]
pub(super) struct Shortcut {
    /// A key is the sum of a weight for each image, times a factor for its piece's kind.
    weights: Box<[u64]>,
    factors: Vec<u64>,
    /// A key's top bits choose a multiplier, and the top bits of the product a number.
    multipliers: Vec<u64>,
    numbers: Vec<u16>,
    /// The trace of each state.
    traces: Vec<Point>,
}

/// The top bits of `word` that index a table of `length`, a power of two from 2 on.
#[inline]
fn top(word: u64, length: usize) -> usize {
    (word >> (u64::BITS - length.trailing_zeros())) as usize
}

/// The points that tell some states apart, and the key of each state.
struct Telltales {
    points: Vec<Point>,
    factors: Vec<u64>,
    keys: Vec<u64>,
}

fn count_distinct(keys: &[u64]) -> usize {
    let mut sorted = keys.to_vec();
    sorted.sort_unstable();
    sorted.dedup();
    sorted.len()
}

impl Telltales {
    /// Takes each kind of piece that tells more of `elements` apart, the rarest first, until all keys
    /// differ. `None` if they never do.
    fn choose(elements: &[Perm], kinds: &[Point], weights: &[u64]) -> Option<Self> {
        let mut chosen = Self { points: vec![], factors: vec![], keys: vec![0; elements.len()] };
        let mut kinds = classes(kinds);
        kinds.sort_by_key(Vec::len);
        let (mut kinds, mut distinct) = (kinds.into_iter(), 1);
        while distinct < elements.len() {
            let kind = kinds.next()?;
            // Odd, so that it loses no bit. The complement keeps it apart from the weights.
            let factor = scatter(!u64::from(kind[0])) | 1;
            let with_kind = |(&key, g): (&u64, &Perm)| {
                let images = kind.iter().map(|&point| usize::from(g[usize::from(point)]));
                images.map(|image| factor.wrapping_mul(weights[image])).fold(key, u64::wrapping_add)
            };
            let finer: Vec<u64> = chosen.keys.iter().zip(elements).map(with_kind).collect();
            let count = count_distinct(&finer);
            if count > distinct {
                (chosen.keys, distinct) = (finer, count);
                chosen.points.extend(kind);
                chosen.factors.resize(chosen.points.len(), factor);
            }
        }
        Some(chosen)
    }
}

/// The multipliers and the numbers of a hash that takes each of `keys` to its index.
fn perfect_hash(keys: &[u64]) -> Option<(Vec<u64>, Vec<u16>)> {
    const FREE: u16 = u16::MAX;
    let length = (SLOTS_PER_KEY * keys.len()).next_power_of_two();
    let mut numbers = vec![FREE; length];
    let mut multipliers = vec![0; (length / SLOTS_PER_BUCKET).max(2)];
    let mut buckets: Vec<_> = (0..multipliers.len()).map(|index| (index, Vec::new())).collect();
    for (number, &key) in (0..).zip(keys) {
        buckets[top(key, multipliers.len())].1.push((key, number));
    }

    // The fullest buckets go first, while most slots are free.
    buckets.sort_by_key(|(_, bucket)| Reverse(bucket.len()));
    let slot = |multiplier: u64, key: u64| top(key.wrapping_mul(multiplier), length);
    for (index, bucket) in buckets {
        let fits = |&multiplier: &u64| {
            let slots = || bucket.iter().map(|&(key, _)| slot(multiplier, key));
            let is_first_there = |place, own| !slots().take(place).any(|other| other == own);
            slots()
                .enumerate()
                .all(|(place, own)| numbers[own] == FREE && is_first_there(place, own))
        };
        multipliers[index] = (0..MOST_TRIES).map(|seed| scatter(seed) | 1).find(fits)?;
        for (key, number) in bucket {
            numbers[slot(multipliers[index], key)] = number;
        }
    }
    Some((multipliers, numbers))
}

impl Shortcut {
    /// For the states of `elements`, where `kinds` has each point's orbit under the symmetries. The
    /// points that it looks at go to the end of `tracked`. `None` if two states have one key.
    pub(super) fn new(
        elements: &[Perm],
        kinds: &[Point],
        tracked: &mut Vec<Point>,
    ) -> Option<Self> {
        let weights: Box<[u64]> = (0..kinds.len() as u64).map(scatter).collect();
        let Telltales { points, factors, keys } = Telltales::choose(elements, kinds, &weights)?;
        let (multipliers, numbers) = perfect_hash(&keys)?;
        let mut traces = Vec::with_capacity(elements.len() * points.len());
        traces.extend(elements.iter().flat_map(|g| product(&points, g)));
        tracked.extend(points);
        Some(Self { weights, factors, multipliers, numbers, traces })
    }

    /// The number of the state in which its points have these images.
    #[inline]
    pub(super) fn rank(&self, trace: impl Iterator<Item = Point>) -> usize {
        let terms = trace
            .zip(&self.factors)
            .map(|(image, factor)| factor.wrapping_mul(self.weights[usize::from(image)]));
        let key = terms.fold(0, u64::wrapping_add);
        let multiplier = self.multipliers[top(key, self.multipliers.len())];
        self.numbers[top(key.wrapping_mul(multiplier), self.numbers.len())].into()
    }

    /// The images of its points in state `number`.
    #[inline]
    pub(super) fn trace(&self, number: usize) -> &[Point] {
        &self.traces[number * self.factors.len()..][..self.factors.len()]
    }

    pub(super) fn bytes(&self) -> usize {
        let words = self.weights.len() + self.factors.capacity() + self.multipliers.len();
        8 * words + 2 * (self.numbers.len() + self.traces.len())
    }
}
