//! `|`, `&`, `-` and `^`, and the comparisons.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::ops::{
    BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not, Sub, SubAssign,
};

use wordram::Words;

use super::operand::{Operand, Reference};
use super::{SmallSet, SystematicSet};

macro_rules! operators {
    ($($binary:ident $apply:ident, $assign:ident $apply_assign:ident: $method:ident;)*) => {$(
        operators!(@large $binary $apply, $assign $apply_assign: $method,
            [V: Words] SystematicSet<V>: Operand);
        operators!(@large $binary $apply, $assign $apply_assign: $method,
            ['a, T: ?Sized] &'a T: Reference);
        operators!(@large $binary $apply, $assign $apply_assign: $method,
            ['a, T: ?Sized] &'a mut T: Reference);
        operators!(@small $binary $apply, $assign $apply_assign: $method, SmallSet<WORDS>);
        operators!(@small $binary $apply, $assign $apply_assign: $method, &SmallSet<WORDS>);
    )*};
    (
        @large $binary:ident $apply:ident, $assign:ident $apply_assign:ident: $method:ident,
        [$($parameter:tt)*] $other:ty: $bound:ident
    ) => {
        #[doc = concat!("[`SystematicSet::", stringify!($method), "`].")]
        /// The right side is a set, or a reference to one or to anything that dereferences to one.
        impl<$($parameter)*, W: Words> $assign<$other> for SystematicSet<W> where $other: $bound {
            #[track_caller]
            fn $apply_assign(&mut self, other: $other) {
                self.$method(Operand::set(&other));
            }
        }

        /// A new set, in the larger of the two universes.
        #[cfg(feature = "alloc")]
        impl<$($parameter)*, W: Words> $binary<$other> for &SystematicSet<W> where $other: $bound {
            type Output = SystematicSet;

            fn $apply(self, other: $other) -> SystematicSet {
                let other = Operand::set(&other);
                let universe = self.universe().max(other.universe());
                let mut result = self.copy_into(universe).unwrap_or_else(|error| error.raise());
                result.$method(other);
                result
            }
        }

        /// The left set, grown to the larger of the two universes.
        #[cfg(feature = "alloc")]
        impl<$($parameter)*> $binary<$other> for SystematicSet where $other: $bound {
            type Output = Self;

            fn $apply(mut self, other: $other) -> Self {
                let other = Operand::set(&other);
                self.grow(other.universe());
                self.$method(other);
                self
            }
        }
    };
    (@small $binary:ident $apply:ident, $assign:ident $apply_assign:ident: $method:ident, $other:ty) => {
        impl<const WORDS: usize> $assign<$other> for SmallSet<WORDS> {
            #[inline]
            fn $apply_assign(&mut self, other: $other) {
                self.$method(core::borrow::Borrow::borrow(&other));
            }
        }

        impl<const WORDS: usize> $binary<$other> for SmallSet<WORDS> {
            type Output = Self;

            #[inline]
            fn $apply(mut self, other: $other) -> Self {
                self.$apply_assign(other);
                self
            }
        }

        impl<const WORDS: usize> $binary<$other> for &SmallSet<WORDS> {
            type Output = SmallSet<WORDS>;

            #[inline]
            fn $apply(self, other: $other) -> SmallSet<WORDS> {
                (*self).$apply(other)
            }
        }
    };
}

operators! {
    BitOr bitor, BitOrAssign bitor_assign: union_with;
    BitAnd bitand, BitAndAssign bitand_assign: intersect_with;
    Sub sub, SubAssign sub_assign: difference_with;
    BitXor bitxor, BitXorAssign bitxor_assign: symmetric_difference_with;
}

/// The non-members.
impl<const WORDS: usize> Not for SmallSet<WORDS> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        self ^ Self::full()
    }
}

/// Sets are equal if they have the same members, whatever their universes and trade-offs.
impl<W: Words, V: Words> PartialEq<SystematicSet<V>> for SystematicSet<W> {
    fn eq(&self, other: &SystematicSet<V>) -> bool {
        self.len == other.len && self.is_subset(other)
    }
}

impl<W: Words> Eq for SystematicSet<W> {}

impl<W: Words> Hash for SystematicSet<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len.hash(state);
        self.occupied_words().for_each(|word| word.hash(state));
    }
}

/// The order of two ascending lists, from the least element that only one has. `ours` says which
/// one that is, and `last` gives the greatest element of either.
#[inline]
fn lexicographic(first_difference: usize, ours: bool, last: [Option<usize>; 2]) -> Ordering {
    // The list that lacks it has something greater in its place, or has ended.
    let goes_on = last[usize::from(ours)] > Some(first_difference);
    if ours == goes_on { Ordering::Less } else { Ordering::Greater }
}

impl<W: Words> SystematicSet<W> {
    fn compare<V: Words>(&self, other: &SystematicSet<V>) -> Ordering {
        self.symmetric_difference(other).next().map_or(Ordering::Equal, |i| {
            lexicographic(i, self.get(i) == Some(true), [self.last(), other.last()])
        })
    }
}

impl<W: Words, V: Words> PartialOrd<SystematicSet<V>> for SystematicSet<W> {
    fn partial_cmp(&self, other: &SystematicSet<V>) -> Option<Ordering> {
        Some(self.compare(other))
    }
}

/// As for a `BTreeSet`: the ascending lists of members are compared. This is not inclusion.
impl<W: Words> Ord for SystematicSet<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare(other)
    }
}

impl<const WORDS: usize> PartialOrd for SmallSet<WORDS> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As for a `BTreeSet`: the ascending lists of members are compared. This is not inclusion.
impl<const WORDS: usize> Ord for SmallSet<WORDS> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self ^ other).first().map_or(Ordering::Equal, |i| {
            lexicographic(i, self.contains(i), [self.last(), other.last()])
        })
    }
}
