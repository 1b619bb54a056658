//! A colour for each state, for the search that goes a state at a time.

use std::ops::Range;

use succincter::BlockedDigits;

use crate::explore::engine::{Word, ones};
use crate::explore::marking::Marking;

/// An unseen state.
pub(super) const WHITE: u64 = 0;

/// The words are lent and not owned, so that they can be huge pages.
pub(super) enum Colors<'a> {
    /// Four colours: for each 64 states a word of their low bits, and one of their high bits. The
    /// words are little-endian, which makes them [runs](crate::explore::residues) of 64.
    Bits(&'a mut [[u64; 2]]),
    /// Three.
    Trits(BlockedDigits<&'a mut [u64]>),
}

impl<'a> Colors<'a> {
    pub(super) fn words_needed(states: usize, marking: Marking) -> usize {
        match marking {
            Marking::Bits | Marking::Residues => 2 * states.div_ceil(64),
            Marking::Trits => BlockedDigits::words_needed(states, 3),
        }
    }

    pub(super) fn adopt(states: usize, marking: Marking, words: &'a mut [u64]) -> Self {
        match marking {
            Marking::Bits | Marking::Residues => Self::Bits(words.as_chunks_mut().0),
            Marking::Trits => {
                Self::Trits(BlockedDigits::adopt(states, 3, words).expect("they fit"))
            }
        }
    }

    #[inline(always)]
    pub(super) fn has(&self, state: usize, color: u64) -> bool {
        match self {
            Self::Bits(pairs) => matches(pairs[state / 64], color) >> (state % 64) & 1 == 1,
            Self::Trits(digits) => digits.get(state) == color,
        }
    }

    /// Those of `states` that have `color`, in a word that starts at a multiple of 64. They must
    /// all lie in that word.
    #[inline(always)]
    pub(super) fn select(&self, states: Range<usize>, color: u64) -> Word {
        let offset = states.start % 64;
        let first = states.start - offset;
        let bits = match self {
            Self::Bits(pairs) => {
                let wanted = u64::MAX >> (64 - states.len()) << offset;
                matches(pairs[first / 64], color) & wanted
            }
            Self::Trits(digits) => digits.mask(states, color) << offset,
        };
        (first, bits)
    }

    /// Gives `color` to the states of a word that starts at a multiple of 64.
    #[inline(always)]
    pub(super) fn paint(&mut self, (first, bits): Word, color: u64) {
        match self {
            Self::Bits(pairs) => {
                let ([low, high], bits) = (&mut pairs[first / 64], bits.to_le());
                *low = *low & !bits | bits & spread(color & 1);
                *high = *high & !bits | bits & spread(color >> 1);
            }
            Self::Trits(digits) => ones((first, bits)).for_each(|state| digits.set(state, color)),
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, state: usize, color: u64) {
        match self {
            Self::Bits(_) => self.paint((state - state % 64, 1 << (state % 64)), color),
            Self::Trits(digits) => digits.set(state, color),
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, state: usize) {
        match self {
            Self::Bits(pairs) => wordram::prefetch(pairs, state / 64),
            Self::Trits(digits) => digits.prefetch(state),
        }
    }
}

/// 64 copies of `bit`.
#[inline]
fn spread(bit: u64) -> u64 {
    bit.wrapping_neg()
}

/// Which of the 64 states of a pair of words have `color`.
#[inline]
fn matches([low, high]: [u64; 2], color: u64) -> u64 {
    let differing = (low ^ spread(color & 1)) | (high ^ spread(color >> 1));
    u64::from_le(!differing)
}
