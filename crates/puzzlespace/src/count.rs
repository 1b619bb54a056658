//! Numbers of states, which often outgrow every integer type.

use std::fmt;

const LIMB: u64 = 1_000_000_000;

/// An exact number of states, however large.
///
/// It prints in decimal, and with `{:#}` in groups of three digits.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Count {
    /// Nine decimal digits each, the least significant first. The last is not 0.
    limbs: Vec<u32>,
}

impl Count {
    /// The product of `factors`, none of which is 0.
    pub(crate) fn product(factors: impl IntoIterator<Item = usize>) -> Self {
        let mut limbs = vec![1];
        for factor in factors {
            let mut carry = 0;
            for limb in &mut limbs {
                carry += u128::from(*limb) * factor as u128;
                (*limb, carry) = ((carry % u128::from(LIMB)) as u32, carry / u128::from(LIMB));
            }
            while carry > 0 {
                limbs.push((carry % u128::from(LIMB)) as u32);
                carry /= u128::from(LIMB);
            }
        }
        Self { limbs }
    }

    /// The quotient by all of `divisors`, or `None` if it is no whole number.
    pub(crate) fn over(mut self, divisors: impl IntoIterator<Item = usize>) -> Option<Self> {
        for divisor in divisors {
            let mut rest = 0;
            for limb in self.limbs.iter_mut().rev() {
                rest = rest * u128::from(LIMB) + u128::from(*limb);
                (*limb, rest) = ((rest / divisor as u128) as u32, rest % divisor as u128);
            }
            if rest != 0 {
                return None;
            }
            while self.limbs.pop_if(|limb| *limb == 0).is_some() {}
        }
        Some(self)
    }

    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        let push =
            |high: u128, &limb: &u32| high.checked_mul(LIMB.into())?.checked_add(limb.into());
        self.limbs.iter().rev().try_fold(0, push)
    }

    /// The number, if it fits.
    pub fn to_usize(&self) -> Option<usize> {
        self.to_u128()?.try_into().ok()
    }

    /// The number, rounded; infinite above 10^308.
    pub fn to_f64(&self) -> f64 {
        self.limbs.iter().rev().fold(0.0, |high, &limb| high * LIMB as f64 + f64::from(limb))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let padded: String = self.limbs.iter().rev().map(|limb| format!("{limb:09}")).collect();
        let digits = padded.trim_start_matches('0');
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
        let small = large.over(1..=33).unwrap();
        assert_eq!((format!("{small:#}"), small.to_usize()), ("42,840".into(), Some(42840)));
        assert_eq!(small.over([11]), None);
        assert_eq!(format!("{:#}", Count::product([1000; 3])), "1,000,000,000");
        assert_eq!(Count::product([usize::MAX]).to_usize(), Some(usize::MAX));
    }
}
