//! The states of one level, packed, in the order of their hashes.
//!
//! So the states of any share of the hashes lie together, however a later round cuts its shares.

use crate::hash::{hash, share};

pub(super) struct Level {
    words: usize,
    /// None is empty. They are many, so that a level grows without being copied.
    runs: Vec<Box<[u64]>>,
    len: usize,
}

/// The number of keys at the start of `run` that are `is_before`.
fn count_before(run: &[u64], words: usize, is_before: impl Fn(&[u64]) -> bool) -> usize {
    let (mut low, mut high) = (0, run.len() / words);
    while low < high {
        let middle = low.midpoint(high);
        if is_before(&run[middle * words..][..words]) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

impl Level {
    /// Each of `runs` is in order, and no two overlap.
    pub(super) fn new(words: usize, mut runs: Vec<Box<[u64]>>) -> Self {
        runs.retain(|run| !run.is_empty());
        runs.sort_by_key(|run| hash(&run[..words]));
        runs.shrink_to_fit();
        let len = runs.iter().map(|run| run.len() / words).sum();
        Self { words, runs, len }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> usize {
        8 * self.words * self.len + size_of_val(&self.runs[..]) + size_of::<Self>()
    }

    /// All keys, in batches of up to `keys`.
    pub(super) fn batches(&self, keys: usize) -> impl Iterator<Item = &[u64]> {
        self.runs.iter().flat_map(move |run| run.chunks(keys * self.words))
    }

    /// The keys whose hashes fall into share `index` of `count`, in a few batches.
    pub(super) fn share(&self, index: usize, count: usize) -> impl Iterator<Item = &[u64]> {
        let words = self.words;
        let place = move |key: &[u64]| share(hash(key), count);
        let first = self.runs.partition_point(|run| place(&run[run.len() - words..]) < index);
        let runs = self.runs[first..].iter().take_while(move |run| place(&run[..words]) <= index);
        runs.map(move |run| {
            let start = count_before(run, words, |key| place(key) < index);
            let end = count_before(run, words, |key| place(key) <= index);
            &run[start * words..end * words]
        })
    }
}
