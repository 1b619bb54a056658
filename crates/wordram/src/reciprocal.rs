//! Division by multiplication.

use crate::bits::mul_high;

/// The reciprocal of a divisor from 1 to 2^63, to 128 bits. It divides by multiplying, which
/// pays where one divisor is used often. Dividends are below `u64::MAX`.
///
/// ```
/// let by_seven = wordram::Reciprocal::of(7);
/// assert_eq!(by_seven.quotient(100), 14);
/// assert_eq!(wordram::bits::mul_high(by_seven.fraction(100), 7), 2);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Reciprocal {
    /// The low word, for keeping it in a store.
    pub low: u64,
    /// The high word.
    pub high: u64,
}

impl Reciprocal {
    /// The reciprocal of `divisor`.
    ///
    /// # Panics
    /// If that is 0.
    pub const fn of(divisor: u64) -> Self {
        let scaled = u128::MAX / divisor as u128;
        Self { low: scaled as u64, high: (scaled >> 64) as u64 }
    }

    /// `value / divisor`.
    #[inline]
    pub const fn quotient(self, value: u64) -> u64 {
        let above = value + 1;
        ((above as u128 * self.high as u128 + mul_high(above, self.low) as u128) >> 64) as u64
    }

    /// `index / divisor` in one multiplication, for a divisor up to 64 and an index below 2^58,
    /// the bits in 32 PiB. Any other index gives some number.
    #[inline]
    pub const fn index_quotient(self, index: usize) -> usize {
        mul_high((index as u64).wrapping_add(1), self.high) as usize
    }

    /// The remainder `r` as a fraction of 2^64: at least `r / divisor`, and below
    /// `(r + 1) / divisor`. So [`mul_high`] by a factor of the divisor gives the leading digit of
    /// `r` in that base, and the low word of the same product is the fraction of the other digits.
    #[inline]
    pub const fn fraction(self, value: u64) -> u64 {
        let above = value + 1;
        above.wrapping_mul(self.high).wrapping_add(mul_high(above, self.low))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
