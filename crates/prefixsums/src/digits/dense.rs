//! Digits with almost no loss from rounding: 41 trits in 65 bits, 31 digits of radix 5 in 72.
//!
//! ```text
//! | radix^0 | ... | radix^k | field 0 | field 1 | ... | room for a batch |     a power is two words
//! ```
//!
//! A *field* of `w` bits holds `k` digits, and pays no heed to the ends of words. It is a fraction
//! of `2^w`, whose first `k` places in the radix are the digits, the last element's first. So a
//! multiplication by the radix pushes a digit out at the top, and every bit pattern is valid.

use core::ops::Range;

use wordram::bits::{self, low_mask};
use wordram::{Cpu, Reciprocal, Words};

use super::Nth;
use crate::kernels::fields::{BATCH, GREATEST_RADIX, Packing, join};

const fn table_words(packing: Packing) -> usize {
    2 * (packing.digits() + 1)
}

pub(super) const fn supports(radix: usize) -> bool {
    3 <= radix && radix as u64 <= GREATEST_RADIX
}

/// For a radix that it [`supports`]. A scan may read a whole batch from the last field on.
pub(super) const fn words_needed(len: usize, radix: usize) -> usize {
    let packing = Packing::of(radix);
    let fields = bits::packed_words(len.div_ceil(packing.digits()) + BATCH - 1, packing.width());
    fields.saturating_add(table_words(packing) + 1)
}

/// The caller keeps indices and digits in range.
#[derive(Clone)]
pub(super) struct DenseDigits<W> {
    words: W,
    packing: Packing,
    by_digits: Reciprocal,
}

impl<W: Words> DenseDigits<W> {
    /// Writes the powers, and takes the fields as they are.
    pub(super) fn adopt(radix: usize, mut words: W) -> Self {
        let (packing, mut power) = (Packing::of(radix), 1u128);
        for entry in words.run_mut(0..table_words(packing)).as_chunks_mut().0 {
            *entry = [power as u64, (power >> 64) as u64];
            power *= radix as u128;
        }
        Self { words, packing, by_digits: Reciprocal::of(packing.digits() as u64) }
    }

    /// The digits in a field.
    #[inline]
    pub(super) fn field(&self) -> usize {
        self.packing.digits()
    }

    #[inline]
    fn power(&self, exponent: usize) -> u128 {
        let &[low, high] = self.words.block(2 * exponent);
        join(low, high)
    }

    /// The bit at which a field starts.
    #[inline]
    fn start(&self, field: usize) -> u64 {
        64 * table_words(self.packing) as u64 + bits::position(field, self.packing.width())
    }

    /// The first of the three words that have the 128 bits up to the end of a field, and where
    /// those bits start in it.
    #[inline]
    fn window(&self, field: usize) -> (usize, u32) {
        let start = self.start(field + 1) - 128;
        (bits::word_of(start), start as u32 % 64)
    }

    /// The field of `index`, and its place there.
    #[inline]
    fn locate(&self, index: usize) -> (usize, usize) {
        let field = self.by_digits.index_quotient(index);
        (field, index - field * self.field())
    }

    #[inline]
    fn fraction(&self, field: usize) -> u128 {
        let (word, shift) = self.window(field);
        self.packing.fraction(self.words.block(word), shift)
    }

    #[inline]
    fn digit(&self, fraction: u128, place: usize) -> usize {
        let leading = fraction.wrapping_mul(self.power(self.field() - 1 - place));
        // No field reaches the bits that are shifted out.
        (((leading >> 16) * u128::from(self.packing.radix())) >> 112) as usize
    }

    #[inline(never)]
    pub(super) fn get(&self, index: usize) -> usize {
        let (field, place) = self.locate(index);
        self.digit(self.fraction(field), place)
    }

    #[inline(never)]
    pub(super) fn replace(&mut self, index: usize, digit: usize) -> usize {
        let ((field, place), width) = (self.locate(index), self.packing.width());
        let fraction = self.fraction(field);
        let old = self.digit(fraction, place);
        if old == digit {
            return old;
        }
        let difference = (digit as i128 - old as i128) << width;
        let step = difference.div_euclid(self.power(self.field() - place) as i128) as u128;
        // The step is rounded down. If it lacks more than the field has beyond its last digit, one
        // more unit makes up for that.
        let (step, values) = (step << (128 - width), self.power(self.field()));
        let short = fraction.wrapping_mul(values) < step.wrapping_mul(values).wrapping_neg();
        let new = fraction.wrapping_add(step).wrapping_add(u128::from(short) << (128 - width));
        let (change, (word, shift)) = (fraction ^ new, self.window(field));
        let (low, high) = (change << shift, (change >> 64) << shift >> 64);
        let words: &mut [u64; 3] = self.words.block_mut(word);
        *words = [words[0] ^ low as u64, words[1] ^ (low >> 64) as u64, words[2] ^ high as u64];
        old
    }

    pub(super) fn zero(&mut self, fields: Range<usize>) {
        let (start, end) = (self.start(fields.start), self.start(fields.end));
        let words = self.words.run_mut(bits::word_of(start)..bits::word_of(end) + 1);
        let last = words.len() - 1;
        let before = words[0] & low_mask(start as u32 % 64);
        let after = words[last] & !low_mask(end as u32 % 64);
        words.fill(0);
        words[0] = before;
        words[last] |= after;
    }

    #[inline]
    pub(super) fn prefetch(&self, index: usize) {
        self.words.prefetch(self.window(self.by_digits.index_quotient(index)).0 + 1);
    }

    /// Calls `visit` with the first field and the marks of each batch of a range that is not empty,
    /// until it has an answer.
    #[inline(always)]
    fn scan(
        &self,
        cpu: Cpu,
        digit: usize,
        range: Range<usize>,
        backwards: bool,
        mut visit: impl FnMut(usize, &[u64]) -> Option<usize>,
    ) -> Option<usize> {
        let ((first, head), (last, tail)) = (self.locate(range.start), self.locate(range.end - 1));
        let (packing, mut left) = (self.packing, first..last + 1);
        let wanted = packing.wanted(digit);
        while !left.is_empty() {
            let len = left.len().min(BATCH);
            let start = if backwards { left.end - len } else { left.start };
            left = if backwards { left.start..start } else { start + len..left.end };
            let (word, shift) = self.window(start);
            let words = self.words.run(word..self.window(start + BATCH - 1).0 + 3);
            let mut marks = packing.marks(cpu, words, shift, wanted);
            if start == first {
                marks[0] &= u64::MAX << head;
            }
            if start + len > last {
                marks[len - 1] &= u64::MAX >> (63 - tail);
            }
            if let found @ Some(_) = visit(start, &marks[..len]) {
                return found;
            }
        }
        None
    }

    /// How often `digit` occurs in a range that is not empty.
    #[inline(never)]
    pub(super) fn count(&self, digit: usize, range: Range<usize>) -> usize {
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                let mut count = 0;
                self.scan(
                    cpu,
                    digit,
                    range,
                    false,
                    #[inline(always)]
                    |_, marks| {
                        count += super::plain::ones_in(marks);
                        None
                    },
                );
                count
            },
        )
    }

    /// An occurrence of `digit` in a range that is not empty.
    #[inline(never)]
    pub(super) fn find(&self, digit: usize, range: Range<usize>, mut nth: Nth) -> Option<usize> {
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                self.scan(
                    cpu,
                    digit,
                    range,
                    nth.backwards,
                    #[inline(always)]
                    |start, marks| {
                        let count = super::plain::ones_in(marks);
                        if nth.passed >= count {
                            nth.passed -= count;
                            return None;
                        }
                        let (mut field, mut rank) = (0, nth.rank_among(count) as u32);
                        while rank >= marks[field].count_ones() {
                            (field, rank) = (field + 1, rank - marks[field].count_ones());
                        }
                        let place = cpu.select(marks[field], rank)? as usize;
                        Some((start + field) * self.field() + place)
                    },
                )
            },
        )
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::vec::Vec;

    use super::*;

    /// Long stretches of the least and of the greatest digit lie nearest to a wrong rounding.
    #[test]
    fn any_words_are_digits_that_agree_with_an_array() {
        let mut state = 1u64;
        let mut random = move || {
            state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            state ^ state >> 32
        };
        for radix in (3..40).chain([100, 255, 256, 1290, 1291, 46340, 46341, 65535, 65536]) {
            let each = Packing::of(radix).digits();
            let len = 37 * each - radix % 3;
            let mut words: Vec<u64> = (0..words_needed(len, radix)).map(|_| random()).collect();
            let mut digits = DenseDigits::adopt(radix, &mut words[..]);
            let mut model: Vec<usize> = (0..len).map(|i| digits.get(i)).collect();
            let mut below = |limit: usize| (random() % limit as u64) as usize;
            for round in 0..24 {
                let (start, digit) = (below(len), [0, radix - 1, below(radix)][round % 3]);
                for i in (start..len).take(below(4 * each)) {
                    assert_eq!(digits.replace(i, digit), core::mem::replace(&mut model[i], digit));
                }
                if round % 5 == 4 {
                    let first = below(35);
                    let end = first + 1 + below(2);
                    digits.zero(first..end);
                    model[first * each..end * each].fill(0);
                }
                assert!((0..len).all(|i| digits.get(i) == model[i]), "radix {radix}");
                let range = if round < 3 { 0..len } else { below(start + 1)..start + 1 };
                let found: Vec<usize> = range.clone().filter(|&i| model[i] == digit).collect();
                assert_eq!(digits.count(digit, range.clone()), found.len());
                for passed in [0, below(found.len() + 1), found.len()] {
                    let find =
                        |backwards| digits.find(digit, range.clone(), Nth { passed, backwards });
                    assert_eq!(find(false).as_ref(), found.get(passed));
                    assert_eq!(find(true).as_ref(), found.iter().nth_back(passed));
                }
            }
        }
    }
}
