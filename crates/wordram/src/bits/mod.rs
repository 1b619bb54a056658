//! Bit fields in words. Bit `i` of a store is bit `i % 64` of word `i / 64`.
//!
//! On a 32-bit machine a store of over 512 MiB has more bits than a `usize` can number. So
//! [`position`] gives a `u64`, and [`read_at`] and [`write_at`] take one.

mod unaligned;

pub use unaligned::{flip_short, read_padded, read_short, write_padded};

use crate::Words;

/// A word whose lowest `width` bits are set, for a width from 0 to 64.
#[inline]
pub const fn low_mask(width: u32) -> u64 {
    !u64::MAX.unbounded_shl(width)
}

/// The bits needed to tell `count` values apart: `ceil(log2 count)`, and 0 for none or one.
#[inline]
pub const fn width_for(count: u64) -> u32 {
    u64::BITS - count.saturating_sub(1).leading_zeros()
}

/// The width of a field that holds any number below `count`: [`width_for`], but at least 1.
#[inline]
pub const fn field_width(count: usize) -> u32 {
    if count < 2 { 1 } else { width_for(count as u64) }
}

/// The positions of the set bits of `word`, in ascending order.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}

/// The words that hold `count` fields of `width` bits, or `usize::MAX` if their bit positions
/// would overflow a `usize`.
#[inline]
pub const fn words_for(count: usize, width: u32) -> usize {
    match count.checked_mul(width as usize) {
        Some(bits) => bits.div_ceil(64),
        None => usize::MAX,
    }
}

/// The words that hold `count` fields of `width` bits, or `usize::MAX` if they are too many to
/// count. Unlike [`words_for`], it allows every [`position`] that fits a `u64`.
#[inline]
pub const fn packed_words(count: usize, width: u32) -> usize {
    match (count as u64).checked_mul(width as u64) {
        Some(bits) => saturate(bits.div_ceil(64)),
        None => usize::MAX,
    }
}

/// The first bit of field number `index`, among fields of `width` bits without gaps. It wraps for
/// an index that no memory has, so any index will do for a prefetch.
#[inline]
pub const fn position(index: usize, width: u32) -> u64 {
    (index as u64).wrapping_mul(width as u64)
}

/// The index of the word that holds the bit at `position`, or `usize::MAX` if that overflows.
#[inline]
pub const fn word_of(position: u64) -> usize {
    saturate(position / 64)
}

#[inline]
const fn saturate(index: u64) -> usize {
    if index > usize::MAX as u64 { usize::MAX } else { index as usize }
}

/// Reads the `width` bits (1 to 64) from bit `start` on, without a branch.
#[inline]
pub fn read(words: &impl Words, start: usize, width: u32) -> u64 {
    read_at(words, start as u64, width)
}

/// Writes the low `width` bits (1 to 64) of `value` from bit `start` on, without a branch.
#[inline]
pub fn write(words: &mut impl Words, start: usize, width: u32, value: u64) {
    write_at(words, start as u64, width, value);
}

/// [`read`] at a 64-bit [`position`].
#[inline(always)]
pub fn read_at(words: &impl Words, start: u64, width: u32) -> u64 {
    let shift = start % 64;
    let low = words.load(word_of(start));
    // If the field ends in its first word, that word comes again, shifted out of the mask.
    let high = words.load(word_of(start + u64::from(width) - 1));
    ((low >> shift) | (high << 1 << (63 - shift))) & (u64::MAX >> (64 - width))
}

/// [`write()`] at a 64-bit [`position`].
#[inline(always)]
pub fn write_at(words: &mut impl Words, start: u64, width: u32, value: u64) {
    let (first, last) = (word_of(start), word_of(start + u64::from(width) - 1));
    let shift = start % 64;
    let mask = u64::MAX >> (64 - width);
    let value = value & mask;
    let spill = |bits: u64| bits >> 1 >> (63 - shift);
    // If the field ends in its first word, nothing spills and the second store is the one to last.
    let (low, high) = (words.load(first), words.load(last));
    words.store(last, high & !spill(mask) | spill(value));
    words.store(first, low & !(mask << shift) | value << shift);
}

/// The high word of a product.
#[inline]
pub const fn mul_high(a: u64, b: u64) -> u64 {
    ((a as u128 * b as u128) >> 64) as u64
}

/// The position of the set bit of `word` that has `rank` set bits below it, if there is one.
///
/// This is the portable twin of [`Cpu::select`](crate::Cpu::select).
#[inline]
pub const fn select(word: u64, rank: u32) -> Option<u32> {
    const BYTES: u64 = 0x0101_0101_0101_0101;
    const TOPS: u64 = BYTES << 7;
    let pairs = word - (word >> 1 & (BYTES * 0x55));
    let nibbles = (pairs & (BYTES * 0x33)) + (pairs >> 2 & (BYTES * 0x33));
    // Byte i holds the number of set bits in bytes 0 to i.
    let sums = ((nibbles + (nibbles >> 4)) & (BYTES * 0x0f)).wrapping_mul(BYTES);
    if rank as u64 >= sums >> 56 {
        return None;
    }
    let passed = (((rank as u64 * BYTES) | TOPS) - sums) & TOPS;
    let shift = (!passed & TOPS).trailing_zeros() - 7;
    let rank_in_byte = rank - (sums << 8 >> shift) as u8 as u32;
    Some(shift + SELECT_IN_BYTE[(word >> shift) as u8 as usize][rank_in_byte as usize % 8] as u32)
}

static SELECT_IN_BYTE: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut rank) = (byte, 0);
        while rest != 0 {
            table[byte][rank] = rest.trailing_zeros() as u8;
            rest &= rest - 1;
            rank += 1;
        }
        byte += 1;
    }
    table
};
