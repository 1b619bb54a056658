//! The last few levels of a numbering as one lookup, which changes no number.
//!
//! Sifting goes from level to level, each waiting for the one before. But the states that the last
//! levels tell apart are few, so a perfect hash of where a few pieces lie gives their number at once.

use std::cmp::Reverse;

use crate::group::{Perm, Point, classes, product, scatter};

/// Its tables should stay in the first-level cache.
pub(super) const MOST_STATES: usize = 4096;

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

impl Shortcut {
    /// For the states of `elements`, where `kinds` has each point's orbit under the symmetries. The
    /// points that it looks at go to the end of `tracked`. `None` if two states have one key.
    pub(super) fn new(
        elements: &[Perm],
        kinds: &[Point],
        tracked: &mut Vec<Point>,
    ) -> Option<Self> {
        let weights: Box<[u64]> = (0..kinds.len() as u64).map(scatter).collect();
        let (mut keys, mut distinct) = (vec![0u64; elements.len()], 1);
        let (mut points, mut factors, mut kinds) = (Vec::new(), Vec::new(), classes(kinds));
        kinds.sort_by_key(Vec::len);
        let mut kinds = kinds.into_iter();
        while distinct < elements.len() {
            let kind = kinds.next()?;
            let factor = scatter(!u64::from(kind[0])) | 1;
            let term = |g: &Perm, &point: &Point| {
                factor.wrapping_mul(weights[usize::from(g[usize::from(point)])])
            };
            let longer =
                |(&key, g)| kind.iter().map(|point| term(g, point)).fold(key, u64::wrapping_add);
            let finer: Vec<u64> = keys.iter().zip(elements).map(longer).collect();
            let mut sorted = finer.clone();
            sorted.sort_unstable();
            sorted.dedup();
            if sorted.len() > distinct {
                (keys, distinct) = (finer, sorted.len());
                points.extend(kind);
                factors.resize(points.len(), factor);
            }
        }

        let mut numbers = vec![u16::MAX; (2 * keys.len()).next_power_of_two()];
        let mut multipliers = vec![0; (numbers.len() / 8).max(2)];
        let mut buckets: Vec<_> = (0..multipliers.len()).map(|index| (index, Vec::new())).collect();
        (0..)
            .zip(keys)
            .for_each(|(number, key)| buckets[top(key, multipliers.len())].1.push((key, number)));
        buckets.sort_by_key(|(_, bucket)| Reverse(bucket.len()));
        for (index, bucket) in buckets {
            let length = numbers.len();
            let slot = |multiplier: u64, key: u64| top(key.wrapping_mul(multiplier), length);
            let fits = |&multiplier: &u64| {
                let slots = bucket.iter().map(|&(key, _)| slot(multiplier, key));
                slots.clone().enumerate().all(|(earlier, own)| {
                    numbers[own] == u16::MAX
                        && slots.clone().take(earlier).all(|other| other != own)
                })
            };
            multipliers[index] = (0..1 << 20).map(|seed| scatter(seed) | 1).find(fits)?;
            bucket
                .iter()
                .for_each(|&(key, number)| numbers[slot(multipliers[index], key)] = number);
        }
        let mut traces = Vec::with_capacity(elements.len() * points.len());
        traces.extend(elements.iter().flat_map(|g| product(&points, g)));
        tracked.extend(points);
        Some(Self { weights, factors, multipliers, numbers, traces })
    }

    #[inline]
    pub(super) fn rank(&self, trace: impl Iterator<Item = Point>) -> usize {
        let terms = trace
            .zip(&self.factors)
            .map(|(image, factor)| factor.wrapping_mul(self.weights[usize::from(image)]));
        let key = terms.fold(0, u64::wrapping_add);
        let multiplier = self.multipliers[top(key, self.multipliers.len())];
        self.numbers[top(key.wrapping_mul(multiplier), self.numbers.len())].into()
    }

    #[inline]
    pub(super) fn trace(&self, number: usize) -> &[Point] {
        &self.traces[number * self.factors.len()..][..self.factors.len()]
    }

    pub(super) fn bytes(&self) -> usize {
        let words = self.weights.len() + self.factors.capacity() + self.multipliers.len();
        8 * words + 2 * (self.numbers.len() + self.traces.len())
    }
}
