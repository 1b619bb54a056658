//! The fast path of an edge list: rows that start with two plain numbers, eight digits at a time.
//!
//! It takes only rows that the general reader would take in the same way, and stops at any other.

use memchr::memchr3;

/// Two numbers of 20 digits and what surrounds them, and a word to read beyond the last.
const WINDOW: usize = 64;
/// A row whose further columns are longer is left to the general reader, which knows the limit.
const MOST_EXTRA_BYTES: usize = 4096;
const POWERS: [u64; 9] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
const ONES: u64 = u64::MAX / 255;

/// The value and the count of the digits that start the eight bytes at `at`.
#[inline]
fn digits(window: &[u8; WINDOW], at: usize) -> (u64, usize) {
    let word = u64::from_le_bytes(window[at..at + 8].as_chunks().0[0]) ^ (ONES * u64::from(b'0'));
    // A byte above 9 sets its top bit. A carry spoils only the bytes after it.
    let others = (word.wrapping_add(ONES * 0x76) | word) & (ONES * 0x80);
    let len = others.trailing_zeros() / 8;
    let word = word.unbounded_shl(64 - 8 * len);
    let pairs = (word.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32, len as usize)
}

/// The number at `at`, and where it ends. It has no leading zero, and fits 64 bits.
#[inline]
fn number(window: &[u8; WINDOW], at: usize) -> Option<(u64, usize)> {
    let (mut value, mut len) = digits(window, at);
    if len == 8 {
        let (middle, more) = digits(window, at + 8);
        (value, len) = (value * POWERS[more] + middle, len + more);
        if more == 8 {
            let (last, more) = digits(window, at + 16);
            (value, len) = (value.checked_mul(POWERS[more])?.checked_add(last)?, len + more);
        }
    }
    (len == 1 || len > 1 && window[at] != b'0').then_some((value, at + len))
}

/// The two numbers of the row that starts `bytes`, and its length with its end.
#[inline]
pub(crate) fn row(bytes: &[u8], separators: [u8; 2]) -> Option<([u64; 2], usize)> {
    let window = bytes.first_chunk()?;
    let (from, at) = number(window, 0)?;
    if !separators.contains(&window[at]) {
        return None;
    }
    let (to, mut at) = number(window, at + 1 + usize::from(window[at + 1] == b' '))?;
    if window[at] == b'\n' {
        return Some(([from, to], at + 1));
    }
    if separators.contains(&window[at]) {
        at += memchr3(b'\n', b'\r', b'"', &bytes[at..bytes.len().min(MOST_EXTRA_BYTES)])?;
    }
    match bytes[at..] {
        [b'\r', b'\n', ..] => Some(([from, to], at + 2)),
        [b'\n', ..] | [b'\r', _, ..] => Some(([from, to], at + 1)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bwg::parse_number;

    #[test]
    fn numbers_agree_with_the_general_parser_whatever_follows() {
        let mut texts = vec![u64::MAX.to_string(), (u128::from(u64::MAX) + 1).to_string()];
        for len in 0..=26 {
            texts.extend(["9", "0", "10", "1234567"].map(|digits| digits.repeat(26)[..len].into()));
        }
        for text in texts {
            for after in (0..=255u8).filter(|byte| !byte.is_ascii_digit()) {
                let mut window = [b'7'; WINDOW];
                window[..text.len()].copy_from_slice(text.as_bytes());
                window[text.len()] = after;
                assert_eq!(number(&window, 0), parse_number(&text).map(|n| (n, text.len())));
            }
        }
    }
}
