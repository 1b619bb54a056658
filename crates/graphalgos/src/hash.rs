//! The hash of a vertex, for the searches' tables and filters.

/// 2^64 divided by the golden ratio. Its multiples spread more evenly than those of any other number.
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// Fibonacci hashing. Only the high bits of the result depend on all of `key`.
#[inline]
pub(crate) fn scatter(key: u64) -> u64 {
    key.wrapping_mul(GOLDEN_RATIO)
}
