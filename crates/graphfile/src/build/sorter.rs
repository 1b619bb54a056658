//! An external radix sort, most significant digit first.
//!
//! Keys fall into buckets by their top bits. A bucket's full blocks go to a spill, each linked to
//! the one before, so a bucket costs one block of memory however long it is. A bucket that fits in
//! memory is sorted there, and one that does not is distributed again by its next bits. Nothing is
//! merged, and skew costs only further passes over the buckets that it fills.

use std::ops::{BitOr, Shl, Shr};

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::scratch::{Scratch, Spill, reserve};
use crate::error::Result;

/// More open buckets than this miss the TLB at every key.
const MOST_BUCKET_BITS: u32 = 10;
/// Smaller blocks spend their time in system calls, so a small budget takes fewer buckets.
const LEAST_BLOCK_BYTES: usize = 8 << 10;
/// Larger blocks save little, and push each other out of the cache.
const MOST_BLOCK_BYTES: usize = 16 << 10;
/// A longer bucket is so far beyond the cache that distributing it again is quicker.
const MOST_SORTED_BYTES: usize = 8 << 20;

/// `u64`, or `u128` where two vertex numbers do not fit that.
pub(super) trait Key:
    Pod + Ord + From<u64> + Shl<u32, Output = Self> + Shr<u32, Output = Self> + BitOr<Output = Self>
{
    fn low(self) -> u64;
}

impl Key for u64 {
    #[inline(always)]
    fn low(self) -> u64 {
        self
    }
}

impl Key for u128 {
    #[inline(always)]
    fn low(self) -> u64 {
        self as u64
    }
}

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

impl<'a, K: Key> Sorter<'a, K> {
    /// A sorter for keys that differ only in their low `bits`.
    pub(super) fn new(scratch: &'a Scratch, bits: u32) -> Self {
        let budget = scratch.eighths(2);
        let bucket_bits =
            (budget / LEAST_BLOCK_BYTES).max(4).ilog2().min(MOST_BUCKET_BITS).min(bits);
        let block_bytes = (budget >> bucket_bits).min(MOST_BLOCK_BYTES);
        Self {
            scratch,
            shift: bits - bucket_bits,
            block_keys: block_bytes / size_of::<K>() - 1,
            open: vec![Vec::new(); 1 << bucket_bits],
            chains: vec![Chain::default(); 1 << bucket_bits],
            spill: scratch.spill(),
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, key: K) -> Result<()> {
        let bucket = (key >> self.shift).low() as usize & (self.open.len() - 1);
        // One place is kept for the link.
        if self.open[bucket].len() + 1 >= self.open[bucket].capacity() {
            self.make_room(bucket)?;
        }
        self.open[bucket].push(key);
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

    /// Hands out all keys in ascending slices. Equal keys may be split between slices.
    pub(super) fn drain(mut self, take: &mut dyn FnMut(&[K]) -> Result<()>) -> Result<()> {
        let (mut keys, mut sorted, mut counts) = (Vec::new(), Vec::new(), Vec::new());
        if self.spill.len() == 0 {
            return self.open.iter().try_for_each(|keys| {
                sort_into(keys, self.shift, &mut sorted, &mut counts)?;
                take(&sorted)
            });
        }
        (0..self.open.len()).try_for_each(|bucket| self.close_block(bucket))?;
        self.open = Vec::new();
        let most_keys = self.scratch.eighths(1).min(MOST_SORTED_BYTES) / size_of::<K>();
        for &chain in &self.chains {
            if self.shift == 0 {
                self.for_each_block(chain, take)?;
            } else if chain.keys <= most_keys as u64 {
                keys.clear();
                reserve(&mut keys, chain.keys as usize)?;
                self.for_each_block(chain, &mut |block| {
                    keys.extend_from_slice(block);
                    Ok(())
                })?;
                sort_into(&keys, self.shift, &mut sorted, &mut counts)?;
                take(&sorted)?;
            } else {
                (keys, sorted, counts) = Default::default();
                let mut finer = Self::new(self.scratch, self.shift);
                self.for_each_block(chain, &mut |block| {
                    block.iter().try_for_each(|&key| finer.push(key))
                })?;
                finer.drain(take)?;
            }
        }
        Ok(())
    }

    fn for_each_block(
        &self,
        mut chain: Chain,
        take: &mut dyn FnMut(&[K]) -> Result<()>,
    ) -> Result<()> {
        let mut block = vec![K::from(0); self.block_keys + 1];
        while chain.keys > 0 {
            let len = ((chain.keys - 1) % self.block_keys as u64) as usize + 1;
            self.spill.read_at(chain.last, cast_slice_mut(&mut block[..=len]))?;
            take(&block[..len])?;
            chain = Chain { keys: chain.keys - len as u64, last: block[len].low() };
        }
        Ok(())
    }
}

/// Sorts keys that differ only in their low `bits`: one counting pass leaves groups so short that
/// the standard sort takes them without a branch.
fn sort_into<K: Key>(
    keys: &[K],
    bits: u32,
    sorted: &mut Vec<K>,
    counts: &mut Vec<u32>,
) -> Result<()> {
    const GROUP_KEYS: usize = 8;
    let digit_bits = (keys.len() / GROUP_KEYS).max(1).ilog2().min(bits);
    let (shift, mask) = (bits - digit_bits, (1 << digit_bits) - 1);
    let digit = |key: K| (key >> shift).low() as usize & mask;
    counts.clear();
    counts.resize(mask + 1, 0);
    keys.iter().for_each(|&key| counts[digit(key)] += 1);
    counts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    reserve(sorted, keys.len())?;
    sorted.resize(keys.len(), K::from(0));
    for &key in keys {
        let next = &mut counts[digit(key)];
        sorted[*next as usize] = key;
        *next += 1;
    }
    let mut start = 0;
    for &end in &*counts {
        sorted[start..end as usize].sort_unstable();
        start = end as usize;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    fn agrees_with_std<K: Key + std::fmt::Debug>(ram: u64, bits: u32, mut keys: Vec<K>) {
        let scratch = Scratch::new(ram, std::env::temp_dir());
        let mut sorter = Sorter::new(&scratch, bits);
        keys.iter().for_each(|&key| sorter.push(key).unwrap());
        let mut sorted = Vec::new();
        let mut take = |keys: &[K]| {
            sorted.extend_from_slice(keys);
            Ok(())
        };
        sorter.drain(&mut take).unwrap();
        keys.sort_unstable();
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
    }
}
