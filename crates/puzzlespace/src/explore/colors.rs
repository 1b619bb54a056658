//! A colour for each state, for the search that goes a state at a time.

use std::ops::Range;

use succincter::BlockedDigits;

use crate::Memory;

/// The words are lent and not owned, so that they can be huge pages.
pub(super) enum Colors<'a> {
    /// Four colours: for each 64 states a word of their low bits, and one of their high bits.
    Bits(&'a mut [[u64; 2]]),
    /// Three.
    Trits(BlockedDigits<&'a mut [u64]>),
}

impl<'a> Colors<'a> {
    pub(super) fn words_needed(states: usize, memory: Memory) -> usize {
        match memory {
            Memory::Fast => 2 * states.div_ceil(64),
            Memory::Tight => BlockedDigits::words_needed(states, 3),
        }
    }

    pub(super) fn adopt(states: usize, memory: Memory, words: &'a mut [u64]) -> Self {
        match memory {
            Memory::Fast => Self::Bits(words.as_chunks_mut().0),
            Memory::Tight => Self::Trits(BlockedDigits::adopt(states, 3, words).expect("they fit")),
        }
    }

    #[inline(always)]
    pub(super) fn has(&self, state: usize, color: u64) -> bool {
        match self {
            Self::Bits(pairs) => matches(pairs[state / 64], color) >> (state % 64) & 1 == 1,
            Self::Trits(digits) => digits.get(state) == color,
        }
    }

    /// Which of `states`, a multiple of 64 and up to 63 after it, have `color`.
    #[inline]
    pub(super) fn mask(&self, states: Range<usize>, color: u64) -> u64 {
        match self {
            Self::Bits(pairs) => {
                matches(pairs[states.start / 64], color) & u64::MAX >> (64 - states.len())
            }
            Self::Trits(digits) => digits.mask(states, color),
        }
    }

    /// Gives `color` to those of `bits`, which stand for the states from `first`, a multiple of 64.
    #[inline]
    pub(super) fn paint(&mut self, (first, bits): (usize, u64), color: u64) {
        match self {
            Self::Bits(pairs) => {
                let [low, high] = &mut pairs[first / 64];
                *low = *low & !bits | (bits * (color & 1));
                *high = *high & !bits | (bits * (color >> 1));
            }
            Self::Trits(digits) => {
                super::ones((first, bits)).for_each(|state| digits.set(state, color))
            }
        }
    }

    #[inline]
    pub(super) fn set(&mut self, state: usize, color: u64) {
        self.paint((state - state % 64, 1 << (state % 64)), color);
    }

    #[inline]
    pub(super) fn prefetch(&self, state: usize) {
        match self {
            Self::Bits(pairs) => wordram::prefetch(pairs, state / 64),
            Self::Trits(digits) => digits.prefetch(state),
        }
    }
}

#[inline]
fn matches([low, high]: [u64; 2], color: u64) -> u64 {
    (low ^ (color & 1).wrapping_sub(1)) & (high ^ (color >> 1).wrapping_sub(1))
}
