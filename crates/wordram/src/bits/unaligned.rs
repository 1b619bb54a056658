//! Fields in one unaligned access.

#![allow(unsafe_code)]

use super::{read_at, saturate, word_of, write_at};
use crate::Words;

/// Like [`read_at`] in one unaligned load, for a field within the eight bytes from its first. One
/// of up to 57 bits always is. The bits above the field are unspecified.
#[inline]
pub fn read_short(words: &impl Words, start: u64, width: u32) -> u64 {
    match words.eight_bytes(saturate(start / 8)) {
        Some(bytes) => u64::from_le_bytes(*bytes) >> (start % 8),
        None => {
            core::hint::cold_path();
            read_at(words, start, width)
        }
    }
}

/// XORs a field that [`read_short`] could read with `change`, which must fit the field.
#[inline(always)]
pub fn flip_short(words: &mut impl Words, start: u64, width: u32, change: u64) {
    match words.eight_bytes_mut(saturate(start / 8)) {
        Some(bytes) => *bytes = (u64::from_le_bytes(*bytes) ^ change << (start % 8)).to_le_bytes(),
        None => {
            core::hint::cold_path();
            write_at(words, start, width, read_at(words, start, width) ^ change);
        }
    }
}

/// A field of up to this many bits lies within eight bytes, wherever it starts.
const SHORT_FIELD: u32 = 57;

/// [`read_at`] for a store that has a word to spare after the field. A short field takes a
/// single load.
#[inline(always)]
pub fn read_padded(words: &impl Words, start: u64, width: u32) -> u64 {
    if cfg!(target_endian = "big") || width > SHORT_FIELD {
        return read_at(words, start, width);
    }
    let pair = words.block::<2>(word_of(start)).as_ptr();
    // SAFETY: the eight bytes start at most seven bytes into the sixteen of `pair`.
    let window = unsafe { pair.byte_add(start as usize / 8 % 8).read_unaligned() };
    window >> (start % 8) & ((1 << width) - 1)
}

/// [`write_at`] for a store that [`read_padded`] could read, and a value that fits the field.
#[inline(always)]
pub fn write_padded(words: &mut impl Words, start: u64, width: u32, value: u64) {
    if cfg!(target_endian = "big") || width > SHORT_FIELD {
        return write_at(words, start, width, value);
    }
    let pair = words.block_mut::<2>(word_of(start)).as_mut_ptr();
    // SAFETY: the eight bytes start at most seven bytes into the sixteen of `pair`.
    unsafe {
        let window = pair.byte_add(start as usize / 8 % 8);
        let others = window.read_unaligned() & !(((1 << width) - 1) << (start % 8));
        window.write_unaligned(others | value << (start % 8));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bits::low_mask;

    #[test]
    fn padded_fields_agree_with_their_twins() {
        for (start, width) in (0..128).flat_map(|start| (1..=64).map(move |width| (start, width))) {
            let mut words = [0x9e37_79b9_7f4a_7c15, 0x6a09_e667_f3bc_c908, 0xbb67_ae85_84ca_a73b];
            let mut twin = words;
            let (mut words, mut twin) = (&mut words[..], &mut twin[..]);
            let old = read_padded(&words, start, width);
            assert_eq!(old, read_at(&twin, start, width));
            write_padded(&mut words, start, width, old ^ low_mask(width));
            write_at(&mut twin, start, width, !old);
            assert_eq!(words, twin);
        }
    }
}
