//! The types of integer that a stored graph may use.

pub(crate) trait Widen: Copy + Ord {
    /// The number itself, or at least 2^63 if it is negative.
    fn widen(number: Self) -> u64;

    /// Whether the type can hold `index`.
    fn holds(index: usize) -> bool;

    /// An index that the type [holds](Self::holds).
    fn narrow(index: usize) -> Self;

    #[cfg(feature = "alloc")]
    fn is_negative(number: Self) -> bool;

    /// The number as an index. One that does not fit stays out of every range.
    #[inline(always)]
    fn index(number: Self) -> usize {
        usize::try_from(Self::widen(number)).unwrap_or(usize::MAX)
    }
}

/// The type of a vertex number or an offset in a stored graph: `u16`, `u32`, `u64`, `usize`, `i32`
/// or `i64`. A negative number is out of range. The trait is sealed.
#[expect(private_bounds, reason = "sealed")]
pub trait GraphIndex: Widen {}

macro_rules! indices {
    ($($type:ty),*) => {$(
        impl Widen for $type {
            #[inline(always)]
            fn widen(number: Self) -> u64 {
                number as u64
            }

            #[inline(always)]
            fn holds(index: usize) -> bool {
                Self::try_from(index).is_ok()
            }

            #[inline(always)]
            fn narrow(index: usize) -> Self {
                index as Self
            }

            #[cfg(feature = "alloc")]
            #[inline]
            fn is_negative(number: Self) -> bool {
                (number as i128) < 0
            }
        }

        impl GraphIndex for $type {}
    )*};
}

indices!(u16, u32, u64, usize, i32, i64);

/// `u32` or `u64`: a [`GraphIndex`] that converts to `u64` on every machine. The trait is sealed.
pub trait Target: GraphIndex + Into<u64> {}

impl Target for u32 {}
impl Target for u64 {}
