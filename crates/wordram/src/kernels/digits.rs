//! Division by a precomputed reciprocal, fields in one unaligned access, and search among trits
//! that lie five to a byte.

#![allow(unsafe_code)]

use crate::{Words, bits};

/// The high word of a product.
#[inline(always)]
pub const fn mul_high(a: u64, b: u64) -> u64 {
    ((a as u128 * b as u128) >> 64) as u64
}

/// The reciprocal of a divisor from 1 to 2^63, to 128 bits. Dividends are below `u64::MAX`.
#[derive(Clone, Copy, Debug)]
pub struct Reciprocal {
    /// The low word.
    pub low: u64,
    /// The high word.
    pub high: u64,
}

impl Reciprocal {
    /// The reciprocal of `divisor`.
    pub const fn of(divisor: u64) -> Self {
        let scaled = u128::MAX / divisor as u128;
        Self { low: scaled as u64, high: (scaled >> 64) as u64 }
    }

    /// `value / divisor`.
    #[inline(always)]
    pub const fn quotient(self, value: u64) -> u64 {
        let above = value + 1;
        ((above as u128 * self.high as u128 + mul_high(above, self.low) as u128) >> 64) as u64
    }

    /// `index / divisor` in one multiplication, for a divisor up to 64 and an index below 2^58,
    /// the bits in 32 PiB. Any other index gives some number.
    #[inline(always)]
    pub const fn index_quotient(self, index: usize) -> usize {
        mul_high((index as u64).wrapping_add(1), self.high) as usize
    }

    /// The remainder `r` as a fraction of 2^64: at least `r / divisor`, and below
    /// `(r + 1) / divisor`. So [`mul_high`] by a factor of the divisor gives the leading digit of
    /// `r` in that base, and the low word of the same product is the fraction of the other digits.
    #[inline(always)]
    pub const fn fraction(self, value: u64) -> u64 {
        let above = value + 1;
        above.wrapping_mul(self.high).wrapping_add(mul_high(above, self.low))
    }
}

/// A field of up to this many bits lies within eight bytes, wherever it starts.
const SHORT_FIELD: u32 = 57;

/// [`bits::read_at`] for a store that has a word to spare after the field. A short field takes a
/// single load.
#[inline(always)]
pub fn read_padded(words: &impl Words, start: u64, width: u32) -> u64 {
    if cfg!(target_endian = "big") || width > SHORT_FIELD {
        return bits::read_at(words, start, width);
    }
    let pair = words.block::<2>(bits::word_of(start)).as_ptr();
    // SAFETY: the eight bytes start at most seven bytes into the sixteen of `pair`.
    let window = unsafe { pair.byte_add(start as usize / 8 % 8).read_unaligned() };
    window >> (start % 8) & ((1 << width) - 1)
}

/// [`bits::write_at`] for such a store, and a value that fits the field.
#[inline(always)]
pub fn write_padded(words: &mut impl Words, start: u64, width: u32, value: u64) {
    if cfg!(target_endian = "big") || width > SHORT_FIELD {
        return bits::write_at(words, start, width, value);
    }
    let pair = words.block_mut::<2>(bits::word_of(start)).as_mut_ptr();
    // SAFETY: the eight bytes start at most seven bytes into the sixteen of `pair`.
    unsafe {
        let window = pair.byte_add(start as usize / 8 % 8);
        let others = window.read_unaligned() & !(((1 << width) - 1) << (start % 8));
        window.write_unaligned(others | value << (start % 8));
    }
}

/// The least byte whose leading trit, read as a fraction of 256, is 0, 1, 2 and 3.
const THIRDS: [u16; 4] = [0, 86, 171, 256];

/// Reads each byte as a fraction of 256, and marks which of its five leading trits equal `trit`:
/// bit 4 of the byte for the first, down to bit 0 for the fifth.
///
/// It needs no dispatch, since SSE2 is part of x86-64.
#[inline(always)]
pub fn mark_trits(words: [u64; 2], trit: usize) -> [u64; 2] {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: SSE2 is enabled, and any 16 bytes are a valid `__m128i` and a valid `[u64; 2]`.
    unsafe {
        use core::arch::x86_64::*;
        use core::mem::transmute;
        // Moves the wanted third to the bottom of the signed range, so that one comparison does.
        let shift = _mm_set1_epi8(128u16.wrapping_sub(THIRDS[trit]) as i8);
        let limit = _mm_set1_epi8((128 + THIRDS[trit + 1] - THIRDS[trit]) as i8);
        let mut bytes = transmute::<[u64; 2], __m128i>(words);
        let mut marks = _mm_setzero_si128();
        for _ in 0..5 {
            let hits = _mm_cmpgt_epi8(limit, _mm_add_epi8(bytes, shift));
            marks = _mm_sub_epi8(_mm_add_epi8(marks, marks), hits);
            bytes = _mm_add_epi8(_mm_add_epi8(bytes, bytes), bytes);
        }
        transmute::<__m128i, [u64; 2]>(marks)
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    words.map(|word| mark_trits_portably(word, trit))
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn mark_trits_portably(word: u64, trit: usize) -> u64 {
    u64::from_le_bytes(word.to_le_bytes().map(|mut byte| {
        let mut marks = 0;
        for _ in 0..5 {
            marks = marks << 1 | u8::from((THIRDS[trit]..THIRDS[trit + 1]).contains(&byte.into()));
            byte = byte.wrapping_mul(3);
        }
        marks
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marking_trits_agrees_with_its_twin() {
        for byte in 0..=255u8 {
            let word = u64::from_le_bytes(core::array::from_fn(|i| byte.wrapping_add(i as u8)));
            for trit in 0..3 {
                let twin = [word, !word].map(|word| mark_trits_portably(word, trit));
                assert_eq!(mark_trits([word, !word], trit), twin);
            }
        }
    }

    #[test]
    fn padded_fields_agree_with_their_twins() {
        for (start, width) in (0..128).flat_map(|start| (1..=64).map(move |width| (start, width))) {
            let mut words = [0x9e37_79b9_7f4a_7c15, 0x6a09_e667_f3bc_c908, 0xbb67_ae85_84ca_a73b];
            let mut twin = words;
            let (mut words, mut twin) = (&mut words[..], &mut twin[..]);
            let old = read_padded(&words, start, width);
            assert_eq!(old, bits::read_at(&twin, start, width));
            write_padded(&mut words, start, width, old ^ bits::low_mask(width));
            bits::write_at(&mut twin, start, width, !old);
            assert_eq!(words, twin);
        }
    }

    #[test]
    fn indices_divide_exactly() {
        let limit = usize::try_from(1u64 << 58).unwrap_or(usize::MAX);
        for divisor in 1..=64 {
            for index in (0..130).chain(limit - 130..limit) {
                assert_eq!(Reciprocal::of(divisor as u64).index_quotient(index), index / divisor);
            }
        }
    }

    #[test]
    fn reciprocals_divide_exactly() {
        let near = |x: u64| [x - 1, x, x + 1];
        let powers = (1..63).flat_map(|log| near(1 << log)).chain((1..40).map(|e| 3u64.pow(e)));
        for divisor in powers.chain([(1 << 63) - 1, 1 << 63]) {
            let last_multiple = (u64::MAX - 2) / divisor * divisor;
            for value in [near(1), near(divisor), near(last_multiple), near(u64::MAX - 2)].concat()
            {
                let reciprocal = Reciprocal::of(divisor);
                assert_eq!(reciprocal.quotient(value), value / divisor);
                assert_eq!(mul_high(reciprocal.fraction(value), divisor), value % divisor);
            }
        }
    }
}
