//! A colour for each vertex, in as few bits as the colours in use allow.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::Error;
use crate::depth::bit_stack::heap_bytes;

/// It starts with two bits a vertex, all 0, and doubles them in place when asked to.
pub(super) struct Palette {
    words: Vec<u64>,
    /// The logarithm of the bits of a colour.
    log_bits: u32,
    greatest: u32,
}

fn make_room(words: &mut Vec<u64>, len: usize) -> Result<(), Error> {
    let refused = wordram::Error::Allocation { words: len };
    words.try_reserve_exact(len - words.len()).map_err(|_| refused.into())
}

impl Palette {
    pub(super) fn new(vertex_count: usize) -> Result<Self, Error> {
        // Only `vec!` gets untouched zero pages, but it cannot report a refusal: ask first.
        let (len, mut probe) = (vertex_count.div_ceil(32), Vec::new());
        make_room(&mut probe, len)?;
        drop(core::hint::black_box(probe));
        Ok(Self { words: vec![0; len], log_bits: 1, greatest: 3 })
    }

    /// The word and the bit at which the colour of `v` starts.
    #[inline]
    fn place(&self, v: usize) -> (usize, u64) {
        let bit = (v as u64) << self.log_bits;
        ((bit / 64) as usize, bit % 64)
    }

    #[inline]
    pub(super) fn get(&self, v: usize) -> u32 {
        let (word, bit) = self.place(v);
        (self.words[word] >> bit) as u32 & self.greatest
    }

    /// Gives `v`, which has the colour `from`, the colour `to`.
    #[inline]
    pub(super) fn change(&mut self, v: usize, from: u32, to: u32) {
        let (word, bit) = self.place(v);
        self.words[word] ^= u64::from(from ^ to) << bit;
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
        let (log_bits, top_bit) = (self.log_bits, (1 << self.log_bits) - 1);
        let ones = u64::MAX / u64::from(self.greatest);
        let tops = ones << top_bit;
        let (first, last) = (self.place(*span.start()).0, self.place(*span.end()).0);
        for (index, word) in (first..).zip(&mut self.words[first..=last]) {
            let differing = *word ^ (ones * u64::from(from));
            let mut found = tops & !(((differing & !tops) + !tops) | differing);
            *word ^= (found >> top_bit) * u64::from(from ^ to);
            while found != 0 {
                each((index << (6 - log_bits)) + (found.trailing_zeros() >> log_bits) as usize)?;
                found &= found - 1;
            }
        }
        Ok(())
    }

    /// Makes room for `color`, which is at most one more than fits, and below 2^16.
    pub(super) fn admit(&mut self, color: u32) -> Result<(), Error> {
        if color <= self.greatest {
            return Ok(());
        }
        let (len, bits) = (self.words.len(), 1 << self.log_bits);
        make_room(&mut self.words, 2 * len)?;
        self.words.resize(2 * len, 0);
        let spread = |mut half: u64| {
            let steps = [0x0000_ffff_0000_ffff, 0x00ff_00ff_00ff_00ff, u64::MAX / 17, u64::MAX / 5];
            for (shift, mask) in [16, 8, 4, 2].into_iter().zip(steps) {
                if shift >= bits {
                    half = (half | half << shift) & mask;
                }
            }
            half
        };
        for index in (0..len).rev() {
            let word = self.words[index];
            self.words[2 * index] = spread(word & 0xffff_ffff);
            self.words[2 * index + 1] = spread(word >> 32);
        }
        self.log_bits += 1;
        self.greatest |= self.greatest << bits;
        Ok(())
    }

    pub(super) fn bytes(&self) -> usize {
        heap_bytes(&self.words)
    }
}
