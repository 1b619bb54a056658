//! How misuse is reported: an [`Error`] for sizes and buffers, a panic for indices and values.

use core::fmt;
use core::ops::RangeInclusive;

/// Why a structure could not be built, or a request was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The allocator refused, or the size does not fit the address space.
    Allocation {
        /// The 64-bit words asked for; `usize::MAX` if the count itself overflowed.
        words: usize,
    },
    /// The caller's buffer is too short.
    ShortBuffer {
        /// What `words_needed` returns for these parameters.
        needed: usize,
        /// The length of the buffer.
        given: usize,
    },
    /// A parameter is outside the range that the structure supports.
    Parameter {
        /// What the parameter is, such as `"colour count"`.
        name: &'static str,
        /// The value given.
        value: u64,
        /// The least value supported.
        min: u64,
        /// The greatest value supported.
        max: u64,
    },
    /// A parameter must be a power of two, and is not.
    NotPowerOfTwo {
        /// What the parameter is.
        name: &'static str,
        /// The value given.
        value: u64,
    },
    /// An element or the like is not below its limit.
    OutOfRange {
        /// What the value is, such as `"element"`.
        name: &'static str,
        /// The value given.
        value: usize,
        /// The least value that is too large.
        limit: usize,
    },
}

impl Error {
    /// Checks that the parameter called `name` is supported.
    ///
    /// # Errors
    /// [`Error::Parameter`] if `value` is outside `supported`.
    #[inline]
    pub fn check_parameter(
        name: &'static str,
        value: u64,
        supported: RangeInclusive<u64>,
    ) -> Result<(), Self> {
        if supported.contains(&value) {
            return Ok(());
        }
        let (min, max) = supported.into_inner();
        Err(Self::Parameter { name, value, min, max })
    }

    /// Panics with this error's message: the step from `try_new` to `new`.
    ///
    /// # Panics
    /// Always.
    #[cold]
    #[track_caller]
    pub fn raise(self) -> ! {
        panic!("{self}")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Allocation { words: usize::MAX } => {
                f.write_str("cannot allocate: the size overflows the address space")
            }
            Self::Allocation { words } => write!(f, "cannot allocate {} bytes", words as u128 * 8),
            Self::ShortBuffer { needed, given } => {
                write!(f, "the buffer is too short: it has {given} words, and {needed} are needed")
            }
            Self::Parameter { name, value, min, max } => {
                write!(f, "{name} {value} is not supported: it must be from {min} to {max}")
            }
            Self::NotPowerOfTwo { name, value } => {
                write!(f, "{name} {value} is not a power of two")
            }
            Self::OutOfRange { name, value, limit } => {
                write!(f, "{name} {value} is out of range 0..{limit}")
            }
        }
    }
}

impl core::error::Error for Error {}

/// Checks an index, a colour or the like, in release builds too.
///
/// # Panics
/// Unless `value < limit`, with a message such as "element 12 is out of range 0..10".
#[inline]
#[track_caller]
pub fn check_range(name: &'static str, value: usize, limit: usize) {
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn fail(name: &'static str, value: usize, limit: usize) -> ! {
        Error::OutOfRange { name, value, limit }.raise()
    }
    if value >= limit {
        fail(name, value, limit);
    }
}
