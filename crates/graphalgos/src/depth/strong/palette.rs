//! A colour for each vertex, in as few bits as the colours in use allow.
//!
//! A word's first vertex has its highest bits. So one shift brings a colour to the top, where it can
//! be compared without a mask.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::Error;
use crate::heap::{ask_for, heap_bytes, reserve_total};

/// A colour to compare with, at the top of a word.
#[derive(Clone, Copy)]
pub(super) struct Floor(u64);

/// It starts with two bits a vertex, all 0, and doubles them in place when asked to. The vertices
/// of the [last](Self::last) colour then get the new last one, and all others keep theirs.
pub(super) struct Palette {
    words: Vec<u64>,
    /// The logarithm of the bits of a colour.
    log_bits: u32,
    /// The bits of a word that lie below its first colour.
    below: u32,
}

impl Palette {
    pub(super) fn new(vertex_count: usize) -> Result<Self, Error> {
        const BITS: u32 = 2;
        let len = vertex_count.div_ceil(64 / BITS as usize);
        // Only `vec!` gets untouched zero pages, but it cannot report a refusal.
        ask_for(len)?;
        Ok(Self { words: vec![0; len], log_bits: BITS.ilog2(), below: 64 - BITS })
    }

    /// The greatest colour that fits.
    #[inline]
    pub(super) fn last(&self) -> u32 {
        (u64::MAX >> self.below) as u32
    }

    /// The word that has the colour of `v`, and the bits above it there.
    #[inline]
    fn place(&self, v: usize) -> (usize, u64) {
        let bit = (v as u64) << self.log_bits;
        ((bit / 64) as usize, bit % 64)
    }

    #[inline]
    fn at_top(&self, v: usize) -> u64 {
        let (word, above) = self.place(v);
        self.words[word] << above
    }

    #[inline]
    pub(super) fn get(&self, v: usize) -> u32 {
        (self.at_top(v) >> self.below) as u32
    }

    /// It holds until the colours are next doubled.
    #[inline]
    pub(super) fn floor(&self, color: u32) -> Floor {
        Floor(u64::from(color) << self.below)
    }

    /// Whether the colour of `v` is that of `floor`, or a greater one.
    #[inline]
    pub(super) fn reaches(&self, v: usize, floor: Floor) -> bool {
        self.at_top(v) >= floor.0
    }

    /// Gives `v`, which has the colour `from`, the colour `to`.
    #[inline]
    pub(super) fn change(&mut self, v: usize, from: u32, to: u32) {
        let (word, above) = self.place(v);
        self.words[word] ^= self.floor(from ^ to).0 >> above;
    }

    /// Changes every vertex of the colour `from`, all of which lie in `span`, and shows it to
    /// `each`.
    pub(super) fn change_all<E>(
        &mut self,
        span: RangeInclusive<usize>,
        from: u32,
        to: u32,
        mut each: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<(), E> {
        let (log_bits, top_bit) = (self.log_bits, 63 - self.below);
        // The lowest bit of every colour in a word, and the highest.
        let ones = u64::MAX / u64::from(self.last());
        let tops = ones << top_bit;
        let (first, last) = (self.place(*span.start()).0, self.place(*span.end()).0);
        for (index, word) in (first..).zip(&mut self.words[first..=last]) {
            let differing = *word ^ (ones * u64::from(from));
            // The sum carries into the top bit of each colour that differs in a lower bit.
            let differing_below = (differing & !tops) + !tops;
            let mut found = tops & !(differing_below | differing);
            // Pages that the search never came to stay untouched.
            if found != 0 {
                *word ^= (found >> top_bit) * u64::from(from ^ to);
            }
            while found != 0 {
                let above = 63 - found.trailing_zeros();
                let first_of_word = index << (u64::BITS.ilog2() - log_bits);
                each(first_of_word + (above >> log_bits) as usize)?;
                found &= found - 1;
            }
        }
        Ok(())
    }

    /// Doubles the bits, from at most 8.
    pub(super) fn double(&mut self) -> Result<(), Error> {
        let (len, bits, last) = (self.words.len(), 1 << self.log_bits, u64::from(self.last()));
        reserve_total(&mut self.words, 2 * len)?;
        self.words.resize(2 * len, 0);
        // The lowest bit of every wide colour.
        let ones = u64::MAX / (last << bits | last);
        // Turns the colours in the low half of a word into a word of wide ones.
        let spread = |mut half: u64| {
            // Each step splits every piece in two, and leaves as many zeros above each part.
            for shift in [16, 8, 4, 2].into_iter().filter(|&shift| shift >= bits) {
                let low_parts = u64::MAX / ((1 << shift) + 1);
                half = (half | half << shift) & low_parts;
            }
            // Only the last colour carries into its new bits, and it gets them all set.
            let carries = (half + ones) & (ones << bits);
            half | (carries * last)
        };
        // From the end, no word is overwritten before it is read.
        for index in (0..len).rev() {
            let word = self.words[index];
            self.words[2 * index] = spread(word >> 32);
            self.words[2 * index + 1] = spread(word & 0xffff_ffff);
        }
        (self.log_bits, self.below) = (self.log_bits + 1, self.below - bits);
        Ok(())
    }

    pub(super) fn bytes(&self) -> usize {
        heap_bytes(&self.words)
    }
}
