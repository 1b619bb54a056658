//! An external radix sort, most significant digit first.
//!
//! Keys fall into buckets by their top bits. A bucket's full blocks go to a spill, each linked to
//! the one before, so a bucket costs one block of memory however long it is. A bucket that fits in
//! memory is sorted there, and one that does not is distributed again by its next bits. Nothing is
//! merged, and skew costs only further passes over the buckets that it fills.
//!
//! Each thread distributes into a sorter of its own, and [`drain`] takes them together. It sorts a
//! wave of buckets on all cores while the caller is handed the wave before.

use bytemuck::{cast_slice, cast_slice_mut};
use rayon::prelude::*;
use wordram::prefetch;

use super::bucket::{Key, sort_distinct};
use crate::error::Result;
use crate::spill::{Scratch, Spill, reserve};

/// More open buckets than this miss the TLB at every key.
const MOST_BUCKET_BITS: u32 = 10;
/// Fewer threads distribute, rather than each into fewer buckets than this.
const LEAST_SHARED_BUCKETS: usize = 256;
/// Smaller blocks spend their time in system calls, so a small budget takes fewer buckets.
const LEAST_BLOCK_BYTES: usize = 8 << 10;
/// Larger blocks save little, and push each other out of the cache.
const MOST_BLOCK_BYTES: usize = 16 << 10;
/// A longer bucket is so far beyond the cache that distributing it again is quicker.
const MOST_SORTED_BYTES: usize = 8 << 20;
/// A larger wave keeps the threads no busier, and the allocator holds on to its memory.
const WAVE_BYTES_A_THREAD: usize = 1 << 20;
/// Fewer keys are sorted by the calling thread.
const LEAST_SHARED_KEYS: usize = 1 << 15;

/// A bucket's blocks in the spill. Each is its keys and then the place of the one before. All are
/// full but the last.
#[derive(Clone, Copy, Default)]
struct Chain {
    keys: u64,
    last: u64,
}

pub(super) struct Sorter<'a, K> {
    scratch: &'a Scratch,
    /// The bits below those that choose the bucket.
    shift: u32,
    block_keys: usize,
    /// A power of two of them.
    open: Vec<Vec<K>>,
    chains: Vec<Chain>,
    spill: Spill<'a>,
}

/// How many sorters may share the memory.
pub(super) fn most_lanes(scratch: &Scratch) -> usize {
    match scratch.eighths(2) / (LEAST_SHARED_BUCKETS * LEAST_BLOCK_BYTES) {
        ..=1 => 1,
        lanes => lanes.min(rayon::current_num_threads()),
    }
}

impl<'a, K: Key> Sorter<'a, K> {
    /// One of `lanes` sorters for keys that differ only in their low `bits`.
    pub(super) fn new(scratch: &'a Scratch, bits: u32, lanes: usize) -> Self {
        let budget = scratch.eighths(2) / lanes;
        let bucket_bits =
            (budget / LEAST_BLOCK_BYTES).max(4).ilog2().min(MOST_BUCKET_BITS).min(bits);
        let block_bytes = (budget >> bucket_bits).min(MOST_BLOCK_BYTES);
        Self {
            scratch,
            shift: bits - bucket_bits,
            block_keys: (block_bytes / size_of::<K>()).max(2) - 1,
            open: vec![Vec::new(); 1 << bucket_bits],
            chains: vec![Chain::default(); 1 << bucket_bits],
            spill: scratch.spill(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, key: K) -> Result<()> {
        let bucket = (key >> self.shift).low() as usize & (self.open.len() - 1);
        // One place is kept for the link.
        if self.open[bucket].len() + 1 >= self.open[bucket].capacity() {
            self.make_room(bucket)?;
        }
        let keys = &mut self.open[bucket];
        keys.push(key);
        prefetch(keys, keys.len() + 64 / size_of::<K>());
        Ok(())
    }

    #[cold]
    fn make_room(&mut self, bucket: usize) -> Result<()> {
        let keys = &mut self.open[bucket];
        if keys.len() == self.block_keys {
            return self.close_block(bucket);
        }
        reserve(keys, (4 * keys.len()).max(16).min(self.block_keys + 1))
    }

    fn close_block(&mut self, bucket: usize) -> Result<()> {
        let (keys, chain) = (&mut self.open[bucket], &mut self.chains[bucket]);
        if !keys.is_empty() {
            chain.keys += keys.len() as u64;
            keys.push(K::from(chain.last));
            chain.last = self.spill.len();
            self.spill.append(cast_slice(keys))?;
            keys.clear();
        }
        Ok(())
    }

    fn len(&self, bucket: usize) -> u64 {
        self.chains[bucket].keys + self.open.get(bucket).map_or(0, Vec::len) as u64
    }

    fn for_each_block(
        &self,
        bucket: usize,
        take: &mut dyn FnMut(&[K]) -> Result<()>,
    ) -> Result<()> {
        self.open.get(bucket).map_or(Ok(()), |keys| take(keys))?;
        let (mut chain, mut block) = (self.chains[bucket], Vec::new());
        while chain.keys > 0 {
            let len = ((chain.keys - 1) % self.block_keys as u64) as usize + 1;
            block.resize(len + 1, K::from(0));
            self.spill.read_at(chain.last, cast_slice_mut(&mut block))?;
            take(&block[..len])?;
            chain = Chain { keys: chain.keys - len as u64, last: block[len].low() };
        }
        Ok(())
    }
}

/// Takes distinct ascending keys, and the number of keys that they stand for.
type Take<'t, K> = &'t mut dyn FnMut(&[K], u64) -> Result<()>;

/// Consecutive buckets, each sorted in a stretch of its own.
struct Wave<K> {
    keys: Vec<K>,
    /// Each stretch's length, and the number of distinct keys that start it.
    stretches: Vec<(usize, usize)>,
}

impl<K: Key> Wave<K> {
    fn new() -> Self {
        Self { keys: Vec::new(), stretches: Vec::new() }
    }

    fn sort(&mut self, lanes: &[Sorter<K>], first: usize, spare: &mut [K]) -> Result<()> {
        let shared = spare.len() >= LEAST_SHARED_KEYS;
        let (mut keys, mut spare, mut tasks) = (&mut self.keys[..], spare, Vec::new());
        for (bucket, (len, distinct)) in (first..).zip(&mut self.stretches) {
            let stretches = keys.split_off_mut(..*len).zip(spare.split_off_mut(..*len));
            tasks.extend(stretches.filter(|_| *len > 0).map(|both| (bucket, both, distinct)));
        }
        let sort = |(bucket, (keys, spare), distinct): (_, (&mut [K], &mut [K]), &mut usize)| {
            let mut len = 0;
            for lane in lanes {
                lane.for_each_block(bucket, &mut |block| {
                    spare[len..][..block.len()].copy_from_slice(block);
                    len += block.len();
                    Ok(())
                })?;
            }
            *distinct = sort_distinct(spare, lanes[0].shift, keys);
            Ok(())
        };
        if shared {
            tasks.into_par_iter().with_max_len(1).try_for_each(sort)
        } else {
            tasks.into_iter().try_for_each(sort)
        }
    }

    fn hand_out(&mut self, take: Take<K>) -> Result<()> {
        let mut start = 0;
        for (len, distinct) in self.stretches.drain(..).filter(|&(len, _)| len > 0) {
            take(&self.keys[start..start + distinct], len as u64)?;
            start += len;
        }
        Ok(())
    }
}

/// Hands out the distinct keys of all `lanes`, in ascending order.
pub(super) fn drain<K: Key>(mut lanes: Vec<Sorter<K>>, take: Take<K>) -> Result<()> {
    let Some(first) = lanes.first() else { return Ok(()) };
    let (scratch, shift, buckets) = (first.scratch, first.shift, first.chains.len());
    let most_keys = scratch.eighths(1).min(MOST_SORTED_BYTES) / size_of::<K>();
    let len = |bucket| lanes.iter().map(|lane| lane.len(bucket)).sum();
    let lens: Vec<u64> = (0..buckets).map(len).collect();
    if lens.iter().any(|&len| len > most_keys as u64) {
        // A finer sorter will need the memory.
        for lane in &mut lanes {
            (0..buckets).try_for_each(|bucket| lane.close_block(bucket))?;
            lane.open = Vec::new();
        }
    }

    let is_shared = lens.iter().sum::<u64>() >= LEAST_SHARED_KEYS as u64;
    let threads = if is_shared { rayon::current_num_threads() } else { 1 };
    let (mut ready, mut wave, mut spare, mut bucket) = (Wave::new(), Wave::new(), Vec::new(), 0);
    while bucket < buckets {
        let mut total = 0;
        for &len in &lens[bucket..] {
            let is_enough = total * size_of::<K>() >= threads * WAVE_BYTES_A_THREAD;
            if is_enough || len > (most_keys - total) as u64 {
                break;
            }
            total += len as usize;
            wave.stretches.push((len as usize, 0));
        }
        if wave.stretches.is_empty() {
            ready.hand_out(take)?;
            (ready, wave, spare) = (Wave::new(), Wave::new(), Vec::new());
            drain_large(&lanes, bucket, shift, take)?;
            bucket += 1;
            continue;
        }
        for keys in [&mut wave.keys, &mut spare].into_iter().filter(|keys| keys.len() < total) {
            reserve(keys, total)?;
            keys.resize(total, K::from(0));
        }
        let mut sorted = Ok(());
        let mut sort = || sorted = wave.sort(&lanes, bucket, &mut spare[..total]);
        if total < LEAST_SHARED_KEYS {
            sort();
            ready.hand_out(take)?;
        } else {
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| sort());
                ready.hand_out(take)
            })?;
        }
        sorted?;
        bucket += wave.stretches.len();
        std::mem::swap(&mut ready, &mut wave);
    }
    ready.hand_out(take)
}

/// Hands out a bucket that does not fit in memory, whose keys differ only in their low `bits`.
fn drain_large<K: Key>(lanes: &[Sorter<K>], bucket: usize, bits: u32, take: Take<K>) -> Result<()> {
    let (mut finer, mut any, mut count) = (Sorter::new(lanes[0].scratch, bits, 1), None, 0);
    for lane in lanes {
        lane.for_each_block(bucket, &mut |block| {
            (any, count) = (any.or(block.first().copied()), count + block.len() as u64);
            block.iter().filter(|_| bits > 0).try_for_each(|&key| finer.push(key))
        })?;
    }
    if bits == 0 { take(any.as_slice(), count) } else { drain(vec![finer], take) }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    fn agrees_with_std<K: Key + std::fmt::Debug>(ram: u64, bits: u32, mut keys: Vec<K>) {
        let scratch = Scratch::new(ram, std::env::temp_dir());
        let mut lanes: Vec<_> = (0..2).map(|_| Sorter::new(&scratch, bits, 2)).collect();
        keys.iter().enumerate().for_each(|(index, &key)| lanes[index % 3 % 2].push(key).unwrap());
        let (mut sorted, mut count) = (Vec::new(), 0);
        let mut take = |keys: &[K], with_repeats| {
            sorted.extend_from_slice(keys);
            count += with_repeats;
            Ok(())
        };
        drain(lanes, &mut take).unwrap();
        assert_eq!(count, keys.len() as u64);
        keys.sort_unstable();
        keys.dedup();
        assert_eq!(sorted, keys);
    }

    #[test]
    fn sorts_even_skewed_and_equal_keys_at_every_budget() {
        let mut rng = testkit::rng(1);
        for ram in [0, 1 << 18, 1 << 26] {
            for len in testkit::boundary_sizes(&[31, 63, 126, 2047, 5000]) {
                let even: Vec<u64> = (0..len).map(|_| rng.next_u64()).collect();
                agrees_with_std(ram, 64, even.iter().map(|key| key >> (key % 64)).collect());
                agrees_with_std(ram, 1, even.iter().map(|key| key & 1).collect());
                agrees_with_std(ram, 81, even.iter().map(|&key| u128::from(key) << 17).collect());
                agrees_with_std(ram, 40, vec![12_345u64; len]);
                agrees_with_std(ram, 64, even);
            }
        }
        agrees_with_std(1 << 26, 41, (0..30_000).map(|_| rng.next_u64() >> 33).collect());
        agrees_with_std(1 << 26, 30, (0..30_000).map(|_| rng.next_u64() >> 44).collect());
        agrees_with_std(12 << 20, 20, (0..300_000).map(|_| rng.next_u64() >> 44).collect());
    }
}
