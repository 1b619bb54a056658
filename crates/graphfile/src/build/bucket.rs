//! Sorting one bucket of keys in memory.

use std::ops::{BitOr, Shl, Shr};

use bytemuck::Pod;

/// A digit's counts, and a cache line for each of its values, fit the second-level cache.
const DIGIT_BITS: u32 = 11;
/// With more digits than this, one pass by the top digit and a sort of its groups is quicker.
const MOST_DIGITS: u32 = 4;

/// `u64`, or `u128` where two vertex numbers do not fit that.
pub(super) trait Key:
    Pod
    + Send
    + Sync
    + Ord
    + From<u64>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
    + BitOr<Output = Self>
{
    fn low(self) -> u64;
}

impl Key for u64 {
    #[inline]
    fn low(self) -> u64 {
        self
    }
}

impl Key for u128 {
    #[inline]
    fn low(self) -> u64 {
        self as u64
    }
}

/// Sorts `keys`, which differ only in their low `bits`, moves the distinct ones to the start of
/// `sorted`, and returns their number. Both are of one length, which is not 0.
pub(super) fn sort_distinct<K: Key>(keys: &mut [K], bits: u32, sorted: &mut [K]) -> usize {
    let digits = bits.div_ceil(DIGIT_BITS).max(1);
    if digits > MOST_DIGITS || keys.len() < 1 << DIGIT_BITS {
        sort_in_groups(keys, bits, sorted);
    } else {
        let width = bits.div_ceil(digits);
        let (mut from, mut to) = (&mut *keys, &mut *sorted);
        for digit in 0..digits {
            distribute(from, digit * width, &mut vec![0; 1 << width], to);
            (from, to) = (to, from);
        }
        if digits.is_multiple_of(2) {
            sorted.copy_from_slice(keys);
        }
    }
    let (mut distinct, mut previous) = (1, sorted[0]);
    for at in 1..sorted.len() {
        let key = sorted[at];
        sorted[distinct] = key;
        distinct += usize::from(key != previous);
        previous = key;
    }
    distinct
}

/// A stable counting sort by the digit at `shift`. `ends` has a zero for each value of the digit,
/// and then has where that value's keys end.
fn distribute<K: Key>(keys: &[K], shift: u32, ends: &mut [u32], out: &mut [K]) {
    let Some(mask) = ends.len().checked_sub(1) else { return };
    let digit = |key: K| (key >> shift).low() as usize & mask;
    keys.iter().for_each(|&key| ends[digit(key)] += 1);
    ends.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    for &key in keys {
        let next = &mut ends[digit(key)];
        out[*next as usize] = key;
        *next += 1;
    }
}

/// One pass leaves groups so short that the standard sort takes them without a branch.
fn sort_in_groups<K: Key>(keys: &[K], bits: u32, sorted: &mut [K]) {
    const GROUP_KEYS: usize = 8;
    let width = (keys.len() / GROUP_KEYS).max(1).ilog2().min(bits);
    let (mut ends, mut start) = (vec![0; 1 << width], 0);
    distribute(keys, bits - width, &mut ends, sorted);
    for end in ends {
        sorted[start..end as usize].sort_unstable();
        start = end as usize;
    }
}
