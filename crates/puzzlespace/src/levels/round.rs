//! From the last level to the next, in passes that each take one share of the hashes.
//!
//! In a pass, each thread finds the neighbours of its part of the last level, and drops those of the
//! share into buckets. Then each bucket is sifted by one thread, within its cache: what is neither a
//! repeat nor in a known level is new.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::level::Level;
use super::shape::Shape;
use crate::crew::{Crew, Flow, Pulse};
use crate::error::{Error, Result};
use crate::explore::EXAMPLES;
use crate::hash::{hash, share};
use crate::packing::{LANES, Packing};
use crate::rules::Direction;

/// Threads take turns at batches of this many neighbours: some tens of microseconds.
const BATCH_NEIGHBORS: usize = 1 << 12;
/// A slot of a [`Sieve`] that holds no key.
const FREE: u32 = u32::MAX;

fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<()> {
    let refusal = |_| Error::too_large("the memory for the next level cannot be had");
    list.try_reserve_exact(more).map_err(refusal)
}

/// Adds a key to a bucket that was made for `capacity` of them.
#[inline(always)]
fn append(bucket: &mut Vec<u64>, key: &[u64], capacity: usize) -> Result<()> {
    /// Two cache lines. The processor follows too few streams to fetch ahead by itself.
    const AHEAD_WORDS: usize = 16;
    if bucket.capacity() - bucket.len() < key.len() {
        // A rare bucket passes its margin. Doubling it would waste memory.
        reserve(bucket, capacity.div_ceil(16) * key.len())?;
    }
    wordram::prefetch(bucket, bucket.len() + AHEAD_WORDS);
    bucket.extend_from_slice(key);
    Ok(())
}

/// Calls `work` with `words` as a constant where it is small, which unrolls all loops over a key.
macro_rules! with_constant {
    ($words:expr, |$constant:ident| $work:expr) => {
        match $words {
            1 => {
                let $constant = 1;
                $work
            }
            2 => {
                let $constant = 2;
                $work
            }
            $constant => $work,
        }
    };
}

/// A set of the keys of one bucket.
#[derive(Default)]
struct Sieve {
    /// In the order in which they came.
    keys: Vec<u64>,
    /// By linear probing: where each key starts.
    slots: Vec<u32>,
}

impl Sieve {
    fn reset(&mut self, most_keys: usize, words: usize) -> Result<()> {
        // A table that is mostly free spares most keys a second probe, which is mispredicted.
        let slots = (4 * most_keys).next_power_of_two();
        self.keys.clear();
        self.slots.clear();
        reserve(&mut self.keys, most_keys * words)?;
        reserve(&mut self.slots, slots)?;
        self.slots.resize(slots, FREE);
        Ok(())
    }

    #[inline(always)]
    fn extend(&mut self, keys: &[u64], words: usize) {
        let mask = self.slots.len() - 1;
        for key in keys.chunks_exact(words) {
            // The high bits chose the bucket, so the low ones choose the slot.
            let mut slot = hash(key) as usize & mask;
            loop {
                let start = self.slots[slot];
                if start == FREE {
                    self.slots[slot] = self.keys.len() as u32;
                    self.keys.extend_from_slice(key);
                    break;
                }
                if self.keys[start as usize..][..words] == *key {
                    break;
                }
                slot = (slot + 1) & mask;
            }
        }
    }
}

/// `keys` in the order of their hashes.
pub(super) fn sorted(keys: &[u64], words: usize) -> Result<Box<[u64]>> {
    let (mut order, mut sorted) = (Vec::new(), Vec::new());
    reserve(&mut order, keys.len() / words)?;
    reserve(&mut sorted, keys.len())?;
    order.extend(keys.chunks_exact(words).map(hash).zip((0..).step_by(words)));
    order.sort_unstable_by_key(|&(hash, _)| hash);
    order.iter().for_each(|&(_, start)| sorted.extend_from_slice(&keys[start..][..words]));
    Ok(sorted.into())
}

/// What one thread has found.
#[derive(Default)]
struct Harvest {
    sieve: Sieve,
    runs: Vec<Box<[u64]>>,
    /// Its keys with the least hashes.
    examples: Vec<u64>,
}

/// What a round has found.
pub(super) struct Found {
    pub(super) count: usize,
    /// `None` if it did not fit.
    pub(super) level: Option<Level>,
    /// The keys with the least hashes, which do not depend on the threads or the memory.
    pub(super) examples: Box<[u64]>,
}

pub(super) struct Round<'a> {
    pub(super) packing: &'a Packing<'a>,
    /// The levels that may hold a neighbour of the last of them.
    pub(super) known: &'a [Level],
    pub(super) shape: Shape,
    /// A level of more states is only counted.
    pub(super) most_kept: usize,
    pub(super) count: AtomicUsize,
}

impl Round<'_> {
    /// `poll` gets the number of states found so far.
    pub(super) fn run(&self, crew: &Crew, mut poll: impl FnMut(usize) -> Flow) -> Flow<Found> {
        let Shape { passes, buckets, workers, capacity, .. } = self.shape;
        let words = self.packing.words();
        let mut poll = || poll(self.count.load(Relaxed));
        let mut buffers: Vec<_> = (0..workers).map(|own| (own, vec![vec![]; buckets])).collect();
        for buffer in buffers.iter_mut().flat_map(|(_, own)| own) {
            reserve(buffer, capacity * words)?;
        }
        let mut harvests: Vec<Harvest> = (0..workers).map(|_| Harvest::default()).collect();
        for pass in 0..passes {
            crew.watch(&mut buffers, &mut poll, |(worker, buffers), pulse| {
                self.scatter(pass, *worker, buffers, pulse)
            })?;
            let next_bucket = AtomicUsize::new(0);
            crew.watch(&mut harvests, &mut poll, |harvest, pulse| {
                while let bucket = next_bucket.fetch_add(1, Relaxed)
                    && bucket < buckets
                {
                    let candidates = buffers.iter().map(|(_, own)| &own[bucket][..]);
                    self.sift(pass * buckets + bucket, candidates, harvest)?;
                    pulse.beat()?;
                }
                Ok(())
            })?;
        }

        let count = self.count.load(Relaxed);
        let examples: Vec<u64> = harvests.iter().flat_map(|own| &own.examples).copied().collect();
        let examples = sorted(&examples, words)?.iter().take(EXAMPLES * words).copied().collect();
        let runs = harvests.into_iter().flat_map(|harvest| harvest.runs);
        let level = (count <= self.most_kept).then(|| Level::new(words, runs.collect()));
        Ok(Found { count, level, examples })
    }

    /// Fills one worker's buckets with the neighbours of its part of the last level.
    fn scatter(
        &self,
        pass: usize,
        worker: usize,
        buffers: &mut [Vec<u64>],
        pulse: &mut Pulse<'_>,
    ) -> Flow {
        let Shape { passes, buckets, workers, capacity, .. } = self.shape;
        let (words, moves) = (self.packing.words(), self.packing.moves());
        let mut neighbors = self.packing.neighbors();
        buffers.iter_mut().for_each(Vec::clear);
        let batch_keys = BATCH_NEIGHBORS.div_ceil(moves).next_multiple_of(LANES);
        let batches = self.known[self.known.len() - 1].batches(batch_keys);
        let mut chosen = [(0, 0); LANES + 1];
        for batch in batches.skip(worker).step_by(workers) {
            for parents in batch.chunks(LANES * words) {
                neighbors.each(
                    parents,
                    Direction::Forward,
                    #[inline(always)]
                    |_, keys| {
                        with_constant!(words, |words| {
                            // Whether a key belongs to this pass cannot be predicted, so no branch asks.
                            let mut count = 0;
                            for (index, key) in keys.chunks_exact(words).enumerate() {
                                let bucket =
                                    share(hash(key), passes * buckets).wrapping_sub(pass * buckets);
                                chosen[count] = (index * words, bucket);
                                count += usize::from(bucket < buckets);
                            }
                            for &(start, bucket) in &chosen[..count] {
                                append(&mut buffers[bucket], &keys[start..][..words], capacity)?;
                            }
                            Ok::<(), Error>(())
                        })
                    },
                )?;
            }
            pulse.beat()?;
        }
        Ok(())
    }

    /// Finds the new states among the `candidates` of one share of the hashes.
    fn sift<'k>(
        &self,
        index: usize,
        candidates: impl Iterator<Item = &'k [u64]> + Clone,
        harvest: &mut Harvest,
    ) -> Result<()> {
        let (words, shares) = (self.packing.words(), self.shape.passes * self.shape.buckets);
        let Harvest { sieve, runs, examples } = harvest;
        let known = || self.known.iter().flat_map(|level| level.share(index, shares));
        let known_words: usize = known().map(<[u64]>::len).sum();
        let candidate_words: usize = candidates.clone().map(<[u64]>::len).sum();
        sieve.reset((known_words + candidate_words) / words, words)?;
        with_constant!(words, |words| {
            for keys in known() {
                sieve.extend(keys, words);
            }
            for keys in candidates {
                sieve.extend(keys, words);
            }
        });

        let new = &sieve.keys[known_words..];
        let count = self.count.fetch_add(new.len() / words, Relaxed) + new.len() / words;
        let (is_kept, lacks_examples) =
            (count <= self.most_kept, examples.len() < EXAMPLES * words);
        if !new.is_empty() && (is_kept || lacks_examples) {
            let run = sorted(new, words)?;
            examples.extend(run.iter().take(EXAMPLES * words - examples.len()));
            runs.extend(is_kept.then_some(run));
        }
        Ok(())
    }
}
