//! How digits lie in one word.
//!
//! A word is cut into equal blocks, and a block of `w` bits holds `k` digits. Their value `v` is
//! kept as a fraction, `ceil(v * 2^w / radix^k)`, so that a multiplication by the radix pushes the
//! leading digit out at the top. That needs no division, and works on all blocks at once. It also
//! makes every bit pattern a valid string of digits.
//!
//! ```text
//! radix 5:  | - | block 8 | ... | block 1 | block 0 |     7 bits and 3 digits to a block
//! marks:    | 0 | 0000mmm | ... | 0000mmm | 0000mmm |     one bit to a digit, in order
//! ```

use wordram::Reciprocal;
use wordram::bits::low_mask;

use super::kernels::mark_trits;
use crate::radix::digits_within;

/// With at most half a word to a block, the product of two block values fits a word.
const MAX_BLOCK_BITS: u32 = 32;
/// No radix is best served by more digits to a block than this.
const MAX_BLOCK_DIGITS: usize = 16;

/// The layout of trits. Code that is given this constant is compiled for it.
pub(super) const TRITS: Layout = Layout::of(3);

/// The trits of each byte, in two bits each.
static UNPACKED: [u16; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        let v = byte as u16 * 243 / 256;
        table[byte] = v % 3 + v / 3 % 3 * 4 + v / 9 % 3 * 16 + v / 27 % 3 * 64 + v / 81 * 256;
        byte += 1;
    }
    table
};

/// The inverse of `UNPACKED`.
static PACKED: [u8; 1024] = {
    let mut table = [0; 1024];
    let mut byte = 256;
    while byte > 0 {
        byte -= 1;
        table[UNPACKED[byte] as usize] = byte as u8;
    }
    table
};

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) radix: u64,
    pub(super) per_word: usize,
    by_per_word: Reciprocal,
    block_bits: u32,
    block_digits: u32,
    /// Factors that divide a number below 64 by the two fields above, after a shift by 16.
    by_block_bits: u32,
    by_block_digits: u32,
    /// `radix^block_digits`.
    block_values: u64,
    by_block_values: Reciprocal,
    powers: [u32; MAX_BLOCK_DIGITS],
    /// The lowest bit of blocks 0, 2, 4 and so on.
    even_ones: u64,
    /// For each step of `squeeze`, the marks that stay where they are.
    staying: [u64; 5],
}

/// Where a digit is.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) word: usize,
    /// The lowest bit of its block.
    shift: u32,
    /// Its place within the block, from the least significant.
    place: u32,
}

impl Spot {
    /// The position of the digit's mark.
    #[inline]
    pub(super) fn mark(self) -> u32 {
        self.shift + self.place
    }
}

/// `width` set bits at every multiple of `period`.
const fn stripes(width: u32, period: u32) -> u64 {
    let (mut word, mut at) = (0, 0);
    while at < 64 {
        word |= low_mask(width) << at;
        at += period;
    }
    word
}

impl Layout {
    /// The narrowest blocks among those that put the most digits in a word.
    pub(super) const fn of(radix: u64) -> Self {
        let (mut block_bits, mut per_word, mut bits) = (0, 0, 1);
        while bits <= MAX_BLOCK_BITS {
            let digits = 64 / bits * digits_within(radix, 1 << bits).0;
            if digits > per_word {
                (block_bits, per_word) = (bits, digits);
            }
            bits += 1;
        }
        let (block_digits, block_values) = digits_within(radix, 1 << block_bits);
        let (mut powers, mut place) = ([0; MAX_BLOCK_DIGITS], 0);
        while place < block_digits {
            powers[place as usize] = radix.pow(place) as u32;
            place += 1;
        }
        let (mut staying, mut step) = ([0; 5], 0);
        while step < staying.len() {
            staying[step] = stripes(block_bits << step, 2 * (block_bits << step));
            step += 1;
        }
        Self {
            radix,
            per_word: per_word as usize,
            by_per_word: Reciprocal::of(per_word as u64),
            block_bits,
            block_digits,
            by_block_bits: (1 << 16) / block_bits + 1,
            by_block_digits: (1 << 16) / block_digits + 1,
            block_values,
            by_block_values: Reciprocal::of(block_values),
            powers,
            even_ones: stripes(1, 2 * block_bits) & low_mask(64 / block_bits * block_bits),
            staying,
        }
    }

    #[inline]
    pub(super) fn word_of(&self, index: usize) -> usize {
        self.by_per_word.index_quotient(index)
    }

    #[inline]
    pub(super) fn spot(&self, index: usize) -> Spot {
        if self.radix == 3 {
            let byte = index / 5;
            return Spot { word: byte / 8, shift: byte as u32 % 8 * 8, place: (index % 5) as u32 };
        }
        let word = self.word_of(index);
        let within = (index - word * self.per_word) as u32;
        let block = (within * self.by_block_digits) >> 16;
        Spot { word, shift: block * self.block_bits, place: within - block * self.block_digits }
    }

    #[inline]
    fn block_mask(&self) -> u64 {
        (1 << self.block_bits) - 1
    }

    #[inline]
    fn power(&self, exponent: u32) -> u64 {
        self.powers[exponent as usize % MAX_BLOCK_DIGITS].into()
    }

    #[inline]
    pub(super) fn get(&self, word: u64, spot: Spot) -> u64 {
        let block = word >> spot.shift & self.block_mask();
        if self.radix == 3 {
            return u64::from(UNPACKED[block as usize]) >> (2 * spot.place) & 3;
        }
        let fraction = (block * self.power(self.block_digits - 1 - spot.place)) & self.block_mask();
        (fraction * self.radix) >> self.block_bits
    }

    /// `word` with `new` in the place of `old`.
    #[inline]
    pub(super) fn put(&self, word: u64, spot: Spot, old: u64, new: u64) -> u64 {
        let block = word >> spot.shift & self.block_mask();
        let changed = if self.radix == 3 {
            let trits = u64::from(UNPACKED[block as usize]) ^ (old ^ new) << (2 * spot.place);
            PACKED[trits as usize % PACKED.len()].into()
        } else if self.radix.is_power_of_two() {
            new
        } else {
            let power = self.power(spot.place);
            let value =
                ((block * self.block_values) >> self.block_bits) + new * power - old * power;
            self.by_block_values.quotient((value << self.block_bits) + self.block_values - 1)
        };
        word ^ (block ^ changed) << spot.shift
    }

    /// What [`marks`](Self::marks) needs to know of `digit`.
    #[inline]
    pub(super) fn pattern(&self, digit: u64) -> Pattern {
        // Adding this carries out of a block exactly if its leading digit is at least `digit`.
        let carrier = |digit: u64| {
            let rest = self.radix - digit;
            let scaled = if self.radix.is_power_of_two() {
                rest
            } else {
                let values = rest * self.power(self.block_digits - 1);
                self.by_block_values.quotient(values << self.block_bits)
            };
            scaled * self.even_ones
        };
        Pattern { digit, from: carrier(digit), beyond: carrier(digit + 1) }
    }

    /// Marks the digits of two words that match.
    #[inline(always)]
    pub(super) fn marks(&self, words: [u64; 2], pattern: Pattern) -> [u64; 2] {
        if self.radix == 3 {
            return mark_trits(words, pattern.digit as usize);
        }
        let bits = self.block_bits;
        let (blocks, carries) = (self.even_ones * self.block_mask(), self.even_ones << bits);
        // Even and odd blocks go apart, which leaves each of them room to carry into.
        let mut halves = [words[0], words[0] >> bits, words[1], words[1] >> bits];
        let mut marks = [0; 4];
        for _ in 0..self.block_digits {
            for (half, marks) in halves.iter_mut().zip(&mut marks) {
                let fractions = *half & blocks;
                let hits = ((fractions + pattern.from) ^ (fractions + pattern.beyond)) & carries;
                *marks = *marks << 1 | hits >> bits;
                *half = fractions.wrapping_mul(self.radix);
            }
        }
        let used = low_mask(((64 * self.by_block_bits) >> 16) * bits);
        [(marks[0] | marks[1] << bits) & used, (marks[2] | marks[3] << bits) & used]
    }

    /// The index of the digit that bit `mark` of the marks of word `word` stands for.
    #[inline]
    pub(super) fn index(&self, word: usize, mark: u32) -> usize {
        let block = (mark * self.by_block_bits) >> 16;
        word * self.per_word + (mark - block * (self.block_bits - self.block_digits)) as usize
    }

    /// Closes the gaps between the marks of a word.
    #[inline(always)]
    pub(super) fn squeeze(&self, mut marks: u64) -> u64 {
        for (step, staying) in self.staying.iter().enumerate() {
            if self.block_bits << step < 64 {
                let gap = (self.block_bits - self.block_digits) << step;
                marks = marks & staying | (marks & !staying) >> gap;
            }
        }
        marks
    }
}

/// A digit to search for.
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    digit: u64,
    from: u64,
    beyond: u64,
}
