//! A group of digits as one number, which wastes less than a bit on the whole group.
//!
//! Digit `place` has weight `radix^place`, so a write is one addition. A read turns the number into
//! a fraction and multiplies digits off its top. A number too wide for a word is first divided into
//! two *limbs*.

use wordram::bits::{low_mask, mul_high, read_padded, write_padded};
use wordram::{Reciprocal, Words};

/// The greatest radix that has a table.
pub(super) const MAX_RADIX: u64 = 16;
/// A limb's fraction, rounded up to 64 bits, is then off by less than the weight of its last digit.
const MAX_LIMB_BITS: u32 = 63;
/// No limb of radix 3 or more has more digits. A power of two makes the bounds check a mask.
const MAX_LIMB_DIGITS: usize = 32;
/// The most values of a *chunk*: the digits that a search decodes with one multiplication and one
/// look-up. That is six trits. More would make the table of a radix crowd the first-level cache.
const MAX_CHUNK_VALUES: u64 = 729;
/// A spill has nearly `2^SPILL_BITS` values. With fewer, rounding their number up wastes more. With
/// more, the two that share a node of the array leave it less room, and the array wastes more.
const SPILL_BITS: u32 = 22;

const fn chunk_digits(radix: u64) -> u32 {
    MAX_CHUNK_VALUES.ilog(radix)
}

/// Where the part of [`PLACES`] for `radix` starts.
const fn table_start(radix: u64) -> usize {
    let (mut start, mut earlier) = (0, 3);
    while earlier < radix {
        start += earlier.pow(chunk_digits(earlier)) as usize;
        earlier += 1;
    }
    start
}

const TABLE_LEN: usize = table_start(MAX_RADIX + 1);

/// For each radix from 3 on and each chunk of `k` digits: bit `digit * k + place` is set if the
/// chunk has that digit at that place.
static PLACES: [u32; TABLE_LEN] = {
    let (mut table, mut radix) = ([0; TABLE_LEN], 3);
    while radix <= MAX_RADIX {
        let (digits, start) = (chunk_digits(radix), table_start(radix));
        let mut chunk = 0;
        while chunk < radix.pow(digits) {
            let (mut rest, mut place) = (chunk, 0);
            while place < digits {
                let digit = (rest % radix) as u32;
                table[start + chunk as usize] |= 1 << (digit * digits + place);
                (rest, place) = (rest / radix, place + 1);
            }
            chunk += 1;
        }
        radix += 1;
    }
    table
};

/// Each byte, with its bits read as trits.
static AS_TRITS: [u16; 256] = {
    let (mut table, mut byte) = ([0; 256], 1);
    while byte < 256 {
        table[byte] = table[byte / 2] * 3 + byte as u16 % 2;
        byte += 1;
    }
    table
};

/// The bits that tell so many `values` apart.
const fn bits_for(values: u128) -> u32 {
    u128::BITS - (values - 1).leading_zeros()
}

/// How a group of digits is written. Radix 1 takes no bits, and radix 2 needs no arithmetic.
#[derive(Clone, Debug)]
pub(super) struct Code {
    radix: u64,
    digits: u32,
    /// What a group takes in a slot: all its bits, unless its top part is spilled.
    pub(super) bits: u32,
    /// Whether a group has two limbs.
    is_wide: bool,
    /// The group whose digits are all 1.
    ones: u128,
    /// The digits of the only limb, or of the lower one.
    limb_digits: u32,
    limb_values: u64,
    by_limb_values: Reciprocal,
    /// The weight of each place of a limb.
    powers: [u64; MAX_LIMB_DIGITS],
    chunk_digits: u32,
    chunk_values: u64,
    /// The chunks that cover a limb. The last may reach below its lowest digit.
    chunks: u32,
    table_start: usize,
}

impl Code {
    pub(super) const fn new(radix: u64, digits: u32) -> Self {
        let values = (radix as u128).pow(digits);
        let bits = bits_for(values);
        let is_wide = bits > MAX_LIMB_BITS;
        let limb_digits = if is_wide { digits.div_ceil(2) } else { digits };
        let (mut powers, mut place) = ([1; MAX_LIMB_DIGITS], 1);
        while radix > 2 && place < limb_digits as usize {
            powers[place] = powers[place - 1] * radix;
            place += 1;
        }
        let chunk_digits = if radix > 2 { chunk_digits(radix) } else { 1 };
        Self {
            radix,
            digits,
            bits,
            is_wide,
            ones: if radix > 1 { (values - 1) / (radix as u128 - 1) } else { 0 },
            limb_digits,
            limb_values: radix.pow(limb_digits),
            by_limb_values: Reciprocal::of(radix.pow(limb_digits)),
            powers,
            chunk_digits,
            chunk_values: radix.pow(chunk_digits),
            chunks: limb_digits.div_ceil(chunk_digits),
            table_start: table_start(radix),
        }
    }

    /// How many values a group has.
    const fn values(&self) -> u128 {
        (self.radix as u128).pow(self.digits)
    }

    /// The values of a spill, if this is the standard code.
    pub(super) const fn spill_radix(&self) -> u64 {
        self.values().div_ceil(1 << (self.bits - SPILL_BITS)) as u64
    }

    /// The same code with the fewest bits in the slot that leave a spill below `radix`.
    pub(super) const fn spilling(self, radix: u64) -> Self {
        let rests = self.values().div_ceil(radix as u128);
        Self { bits: bits_for(rests), ..self }
    }

    #[inline]
    fn power(&self, exponent: u32) -> u64 {
        self.powers[exponent as usize % MAX_LIMB_DIGITS]
    }

    /// The bits of a group that lie in its slot, from bit `at` on.
    #[inline(always)]
    pub(super) fn load(&self, words: &impl Words, at: u64) -> u128 {
        if self.bits > MAX_LIMB_BITS {
            // In two halves, each of which one load reads. `% 64` spares the shift a case.
            let (low, high) = (self.bits / 2, self.bits.div_ceil(2));
            let top = read_padded(words, at + u64::from(low), high);
            u128::from(top) << (low % 64) | u128::from(read_padded(words, at, low))
        } else if self.bits == 0 {
            0
        } else {
            read_padded(words, at, self.bits).into()
        }
    }

    #[inline(always)]
    pub(super) fn store(&self, words: &mut impl Words, at: u64, group: u128) {
        if self.bits > MAX_LIMB_BITS {
            let (low, high) = (self.bits / 2, self.bits.div_ceil(2));
            write_padded(words, at, low, group as u64 & low_mask(low));
            write_padded(words, at + u64::from(low), high, (group >> (low % 64)) as u64);
        } else if self.bits != 0 {
            write_padded(words, at, self.bits, group as u64);
        }
    }

    /// The low and the high limb of a wide group.
    #[inline]
    fn limbs(&self, group: u128) -> [u64; 2] {
        // The quotient is the top word of the group times the reciprocal, both of two words.
        let (low, high) = (group as u64, (group >> 64) as u64);
        let by = self.by_limb_values;
        let middle = u128::from(high) * u128::from(by.low) + u128::from(low) * u128::from(by.high);
        // The product of the low words is left out, so this may be one too small.
        let quotient = high * by.high + (middle >> 64) as u64;
        let rest = low.wrapping_sub(quotient.wrapping_mul(self.limb_values));
        let short = u64::from(rest >= self.limb_values);
        [rest - short * self.limb_values, quotient + short]
    }

    #[inline]
    pub(super) fn digit(&self, group: u128, place: u32) -> usize {
        if self.radix <= 2 {
            return (group as u64 >> place & 1) as usize;
        }
        let (limb, place) = if self.is_wide {
            let upper = place >= self.limb_digits;
            (self.limbs(group)[usize::from(upper)], place - u32::from(upper) * self.limb_digits)
        } else {
            (group as u64, place)
        };
        let fraction = self.by_limb_values.fraction(limb);
        // The first product pushes the digits above `place` out, and the second the one wanted.
        let above = self.limb_digits - 1 - place;
        mul_high(fraction.wrapping_mul(self.power(above)), self.radix) as usize
    }

    /// `group` with `new` in the place of `old`.
    #[inline]
    pub(super) fn changed(&self, group: u128, place: u32, old: usize, new: usize) -> u128 {
        let weight = if self.radix <= 2 {
            u128::from(1u64 << place)
        } else if self.is_wide && place >= self.limb_digits {
            u128::from(self.power(place - self.limb_digits)) * u128::from(self.limb_values)
        } else {
            self.power(place).into()
        };
        // It may be negative, which is right modulo 2^128.
        let change = (new as u128).wrapping_sub(old as u128);
        group.wrapping_add(weight.wrapping_mul(change))
    }

    /// A bit for each place at which `group` has `digit`.
    #[inline(always)]
    pub(super) fn places(&self, group: u128, digit: usize) -> u64 {
        let places = if self.radix <= 2 {
            // The bits themselves for the digit 1, and their inverse for 0.
            group as u64 ^ (digit as u64).wrapping_sub(1)
        } else if self.is_wide {
            let [low, high] = self.limbs(group);
            self.places_in_limb(low, digit) | self.places_in_limb(high, digit) << self.limb_digits
        } else {
            self.places_in_limb(group as u64, digit)
        };
        places & low_mask(self.digits)
    }

    #[inline(always)]
    fn places_in_limb(&self, limb: u64, digit: usize) -> u64 {
        let mut fraction = self.by_limb_values.fraction(limb);
        let (mut places, shift) = (0, digit as u32 * self.chunk_digits);
        // Chunks come off the top of the fraction, the highest places first.
        for _ in 0..self.chunks {
            let chunk = mul_high(fraction, self.chunk_values) as usize;
            fraction = fraction.wrapping_mul(self.chunk_values);
            let found = PLACES[self.table_start + chunk] >> shift & ((1 << self.chunk_digits) - 1);
            places = places << self.chunk_digits | u64::from(found);
        }
        let surplus = self.chunks * self.chunk_digits - self.limb_digits;
        places >> surplus
    }

    /// Whether `group` is all least or all greatest digits, and those are not `digit`. It spares a
    /// search the decoding of long runs.
    #[inline]
    pub(super) fn plainly_lacks(&self, group: u128, digit: usize) -> bool {
        let top = self.radix - 1;
        (group == 0 && digit != 0) || (group == self.ones * u128::from(top) && digit as u64 != top)
    }

    /// The same group in the code `to`, whose radix is one less or one more: the digits above
    /// `missing` move down to close its gap, or those from `missing` on move up to open it.
    #[inline(always)]
    pub(super) fn recoded(&self, group: u128, to: &Self, missing: usize) -> u128 {
        let map = |digit: usize| {
            if to.radix < self.radix { skip(missing, digit) } else { unskip(missing, digit) }
        };
        // A run of one colour needs no decoding.
        let leading = self.digit(group, self.digits - 1);
        if group == self.ones * leading as u128 {
            return to.ones * map(leading) as u128;
        }
        match (self.radix, to.radix) {
            // Three colours, which searches use, go a chunk or a byte at a time. A binary group is
            // the places of the greater colour that is left.
            (3, 2) => self.places(group, unskip(missing, 1)).into(),
            (2, 3) => {
                let bytes = (group as u32).to_be_bytes().map(|byte| AS_TRITS[usize::from(byte)]);
                let ones = bytes.iter().fold(0, |sum, &trits| sum * 3u64.pow(8) + u64::from(trits));
                // Every place gets the lesser colour, and those with a 1 the step to the greater.
                let (lesser, step) = (map(0), map(1) - map(0));
                to.ones * lesser as u128 + u128::from(ones * step as u64)
            }
            _ => (0..self.digits).rev().fold(0, |sum, place| {
                sum * u128::from(to.radix) + map(self.digit(group, place)) as u128
            }),
        }
    }
}

/// The digit for `color` where the colour `missing` has none.
#[inline]
pub(super) fn skip(missing: usize, color: usize) -> usize {
    color - usize::from(color > missing)
}

/// The inverse of [`skip`].
#[inline]
pub(super) fn unskip(missing: usize, digit: usize) -> usize {
    digit + usize::from(digit >= missing)
}
