//! The radices that the arrays support, and the checks on radices and digits.

use wordram::Error;

const MAX_RADIX: u64 = 1 << 32;

pub(crate) const fn is_supported(radix: u64) -> bool {
    2 <= radix && radix <= MAX_RADIX
}

pub(crate) fn check_radix(radix: u64) -> Result<(), Error> {
    Error::check_parameter("radix", radix, 2..=MAX_RADIX)
}

/// Like `wordram::check_range`, for values that need not fit a `usize`.
#[inline]
#[track_caller]
pub(crate) fn check_digit(digit: u64, radix: u64) {
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn fail(digit: u64, radix: u64) -> ! {
        panic!("digit {digit} is out of range 0..{radix}")
    }
    if digit >= radix {
        fail(digit, radix);
    }
}

/// The most digits whose combinations number at most `limit`, and that number.
pub(crate) const fn digits_within(radix: u64, limit: u64) -> (u32, u64) {
    let digits = limit.ilog(radix);
    (digits, radix.pow(digits))
}
