//! Hashes of words, for the sets and the filters of positions.

use crate::group::scatter;

/// A hash of some words, all of whose bits look random. The names and the filters in a solver's
/// folder depend on it, so it must never change.
#[inline(always)]
pub(crate) fn hash(key: &[u64]) -> u64 {
    key.iter().fold(0, |so_far, &word| fold(so_far ^ word))
}

/// Mixes a word in one multiplication, which is less than half of [`scatter`]'s time.
#[inline(always)]
pub(crate) fn fold(word: u64) -> u64 {
    let product = u128::from(word ^ scatter(0)) * u128::from(scatter(1));
    (product >> 64) as u64 ^ product as u64
}

/// Where `hash` falls among `count` equal shares of all hashes.
#[inline(always)]
pub(crate) fn share(hash: u64, count: usize) -> usize {
    ((u128::from(hash) * count as u128) >> 64) as usize
}
