//! Groups whose top part lies in a spill-over array, so that none is rounded up to whole bits
//! (Lemma 7.8).
//!
//! ```text
//! a group = spill * 2^bits + rest     the rest: in the slot, where a whole group would be
//!                                     the spill: a digit of the array, one for each group of a slot
//! words: | slots | spill-over array |
//! ```
//!
//! The paper puts a leaf into the array whole. Leaving the low bits out costs no space, since they
//! are whole bits already, and keeps a history in plain bits: a descent never reads the array.
//! Both representations use the same spills, and a compact group has a shorter rest.

use succincter::DigitLayout;
use wordram::Words;

use super::code::Code;
use super::shape::{Shape, Spot};

impl Shape {
    #[inline]
    fn spill_index(&self, slot: usize, group: usize) -> usize {
        slot * self.groups() + group
    }

    /// A group of `slot`, whose bits in the slot start at `at`.
    #[inline(always)]
    pub(super) fn load_group(
        &self,
        words: &impl Words,
        code: &Code,
        at: u64,
        [slot, group]: [usize; 2],
    ) -> u128 {
        let mut value = code.load(words, at);
        if let Some(spills) = &self.spills {
            core::hint::cold_path();
            value |= u128::from(get(words, spills, self.spill_index(slot, group))) << code.bits;
        }
        value
    }

    /// The inverse of [`load_group`](Self::load_group).
    #[inline(always)]
    pub(super) fn store_group(
        &self,
        words: &mut impl Words,
        code: &Code,
        at: u64,
        [slot, group]: [usize; 2],
        mut value: u128,
    ) {
        if let Some(spills) = &self.spills {
            core::hint::cold_path();
            replace(words, spills, self.spill_index(slot, group), (value >> code.bits) as u64);
            value &= (1 << code.bits) - 1;
        }
        code.store(words, at, value);
    }

    #[inline]
    pub(super) fn zero_spills(&self, words: &mut impl Words, slot: usize) {
        let Some(spills) = &self.spills else { return };
        for group in 0..self.groups() {
            replace(words, spills, self.spill_index(slot, group), 0);
        }
    }

    #[inline]
    pub(super) fn swap_spills(&self, words: &mut impl Words, a: usize, b: usize) {
        let Some(spills) = &self.spills else { return };
        for group in 0..self.groups() {
            let [a, b] = [a, b].map(|slot| self.spill_index(slot, group));
            let from_a = get(words, spills, a);
            let from_b = replace(words, spills, b, from_a);
            if from_b != from_a {
                replace(words, spills, a, from_b);
            }
        }
    }

    /// Fetches the spill of `spot` for a leaf in its own slot. The array's tables must be written.
    #[inline]
    pub(super) fn prefetch_spill(&self, words: &impl Words, spot: Spot) {
        if let Some(spills) = &self.spills {
            spills.prefetch(words, self.spill_index(spot.leaf, spot.group));
        }
    }
}

// These two stay out of line, so that the loops of shapes without spills stay small.
#[inline(never)]
fn get(words: &impl Words, spills: &DigitLayout, index: usize) -> u64 {
    spills.get(words, index)
}

#[inline(never)]
fn replace(words: &mut impl Words, spills: &DigitLayout, index: usize, spill: u64) -> u64 {
    spills.replace(words, index, spill)
}
