//! Numbers of states, which often outgrow every integer type.

use std::fmt;

use num_bigint::BigUint;

/// An exact number of states, however large.
///
/// It prints in decimal, and with `{:#}` in groups of three digits.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Count(BigUint);

impl Count {
    /// The product of `factors`, none of which is 0.
    pub(crate) fn product(factors: impl IntoIterator<Item = usize>) -> Self {
        Self(factors.into_iter().product())
    }

    /// The quotient by all of `divisors`, or `None` if it is no whole number.
    pub(crate) fn over(self, divisors: impl IntoIterator<Item = usize>) -> Option<Self> {
        let divisor: BigUint = divisors.into_iter().product();
        let quotient = &self.0 / &divisor;
        (&quotient * divisor == self.0).then_some(Self(quotient))
    }

    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        (&self.0).try_into().ok()
    }

    /// The number, if it fits.
    pub fn to_usize(&self) -> Option<usize> {
        (&self.0).try_into().ok()
    }

    /// The number, rounded; infinite above 10^308.
    pub fn to_f64(&self) -> f64 {
        const BASE: f64 = (1u128 << 64) as f64;
        self.0.iter_u64_digits().rev().fold(0.0, |high, digit| high * BASE + digit as f64)
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.0.to_string();
        let mut text = String::new();
        for (index, digit) in digits.char_indices() {
            if f.alternate() && index > 0 && (digits.len() - index).is_multiple_of(3) {
                text.push(',');
            }
            text.push(digit);
        }
        f.pad(&text)
    }
}

impl fmt::Debug for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factorials_multiply_divide_and_print() {
        let large = Count::product(1..=36);
        assert_eq!(large.to_string(), "371993326789901217467999448150835200000000");
        assert_eq!(large.to_u128(), None);
        assert!((large.to_f64() / 3.719933267899012e41 - 1.0).abs() < 1e-15);
        assert_eq!(Count::product(1..=200).to_f64(), f64::INFINITY);
        let small = large.over(1..=33).unwrap();
        assert_eq!((format!("{small:#}"), small.to_usize()), ("42,840".into(), Some(42840)));
        assert_eq!(small.over([11]), None);
        assert_eq!(format!("{:#}", Count::product([1000; 3])), "1,000,000,000");
        assert_eq!(Count::product([usize::MAX]).to_usize(), Some(usize::MAX));
    }
}
