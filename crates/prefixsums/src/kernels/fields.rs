//! Search in the fields of dense digits, which are fractions of up to 110 bits.
//!
//! A scan cuts each of 16 fields into *lanes*: fractions of 32 bits with the same leading digits as
//! a stretch of the field. Then one vector multiplication gives a digit of each of eight fields.
//!
//! A lane is the top of what is left of its field, rounded towards the middle of its last digit: up
//! if the rest is below a half, and otherwise down. A digit string has at least two bit patterns, so
//! that keeps the digits.

use wordram::Cpu;

pub(crate) const GREATEST_RADIX: u64 = 1 << 16;
/// The fields that a scan takes at once.
pub(crate) const BATCH: usize = 16;
/// A field times a signed difference of two digits fits 128 bits.
const WIDEST_FIELD: u32 = 110;

/// How digits lie in a field.
#[derive(Clone, Copy)]
pub(crate) struct Packing {
    radix: u32,
    digits: u32,
    width: u32,
    lane_digits: u32,
    /// `radix^lane_digits`: at most 2^31.
    lane_values: u32,
}

/// The lanes whose leading digit is the one sought.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    least: u32,
    count: u32,
}

#[inline(always)]
pub(crate) fn join(low: u64, high: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

impl Packing {
    /// The longest field among those that waste least, for a radix from 3 to [`GREATEST_RADIX`].
    /// Its digits have a bit each in one word.
    pub(crate) const fn of(radix: usize) -> Self {
        let radix = radix as u32;
        let lane_digits = (1u32 << 31).ilog(radix);
        let lane_values = radix.pow(lane_digits);
        let mut best = Self { radix, digits: 0, width: 1, lane_digits, lane_values };
        let (mut digits, mut values) = (1, radix as u128);
        while digits <= u64::BITS && values <= 1 << WIDEST_FIELD {
            let width = (values - 1).ilog2() + 1;
            if width * best.digits <= best.width * digits {
                (best.digits, best.width) = (digits, width);
            }
            (digits, values) = (digits + 1, values * radix as u128);
        }
        best
    }

    #[inline]
    pub(crate) const fn radix(self) -> u32 {
        self.radix
    }

    #[inline]
    pub(crate) const fn digits(self) -> usize {
        self.digits as usize
    }

    /// The bits of a field.
    #[inline]
    pub(crate) const fn width(self) -> u32 {
        self.width
    }

    /// The bits of a fraction of 2^128 that are its field's.
    #[inline]
    fn mask(self) -> u128 {
        u128::MAX << (128 - self.width)
    }

    /// The field that ends 128 bits after bit `shift % 64` of the words, as a fraction of 2^128.
    #[inline(always)]
    pub(crate) fn fraction(self, words: &[u64; 3], shift: u32) -> u128 {
        let half = |k: usize| (join(words[k], words[k + 1]) >> (shift % 64)) as u64;
        join(half(0), half(1)) & self.mask()
    }

    #[inline]
    pub(crate) fn wanted(self, digit: usize) -> Wanted {
        let least = |digit: usize| ((digit as u64) << 32).div_ceil(self.radix.into());
        Wanted { least: least(digit) as u32, count: (least(digit + 1) - least(digit)) as u32 }
    }

    /// For each of 16 fields, a bit for each digit that is `wanted`, with the leading digit's
    /// highest. The first field ends 128 bits after bit `shift % 64` of the words.
    ///
    /// # Panics
    /// If the words lack one of the three that [`fraction`](Self::fraction) takes for a field.
    #[inline(always)]
    pub(crate) fn marks(self, cpu: Cpu, words: &[u64], shift: u32, wanted: Wanted) -> [u64; BATCH] {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
        if cpu.is_wide() {
            // SAFETY: a wide `Cpu` proves AVX2.
            return unsafe { x86::marks(self, words, shift % 64, wanted) };
        }
        let _ = cpu;
        self.marks_portably(words, shift % 64, wanted)
    }

    #[inline(never)]
    fn marks_portably(self, words: &[u64], shift: u32, wanted: Wanted) -> [u64; BATCH] {
        let mut fractions: [u128; BATCH] = core::array::from_fn(|field| {
            let start = shift + field as u32 * self.width;
            self.fraction(words[start as usize / 64..].first_chunk().expect("three words"), start)
        });
        let (mut marks, mut left) = ([0u64; BATCH], self.digits);
        while left > 0 {
            let (mut lanes, mut hits) = ([0u32; BATCH], [0u32; BATCH]);
            for (lane, fraction) in lanes.iter_mut().zip(&mut fractions) {
                let rest = fraction.wrapping_mul(self.lane_values.into());
                (*lane, *fraction) = ((*fraction >> 96) as u32 + u32::from(rest >> 127 == 0), rest);
            }
            let digits = left.min(self.lane_digits);
            for _ in 0..digits {
                for k in 0..BATCH {
                    let hit = lanes[k].wrapping_sub(wanted.least) < wanted.count;
                    (hits[k], lanes[k]) =
                        (2 * hits[k] + u32::from(hit), lanes[k].wrapping_mul(self.radix));
                }
            }
            for k in 0..BATCH {
                marks[k] = marks[k] << digits | u64::from(hits[k]);
            }
            left -= digits;
        }
        marks
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod x86 {
    use core::arch::x86_64::*;
    use core::mem::transmute;

    use super::{BATCH, Packing, Wanted};

    /// Four fractions, as four limbs each from the least significant. A limb is the low half of a
    /// 64-bit element, which is all that a multiplication reads.
    type Limbs = [__m256i; 4];

    /// The four fields from number `first` on.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn load(packing: Packing, words: &[u64], shift: u32, first: u32) -> Limbs {
        let start = |k: u32| shift + (first + k) * packing.width;
        assert!(start(3) as usize / 64 + 3 <= words.len(), "three words");
        // SAFETY: the 16 bytes that a field ends in lie within its three words.
        let bytes = |k: u32| unsafe {
            _mm_loadu_si128(words.as_ptr().byte_add(start(k).div_ceil(8) as usize).cast())
        };
        let (even, odd) =
            (_mm256_set_m128i(bytes(2), bytes(0)), _mm256_set_m128i(bytes(3), bytes(1)));
        let (low, high) = (_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd));
        let width = i64::from(packing.width);
        let later = _mm256_setr_epi64x(0, width, 2 * width, 3 * width);
        let up = _mm256_sub_epi64(_mm256_set1_epi64x(-i64::from(start(0))), later);
        let up = _mm256_and_si256(up, _mm256_set1_epi64x(7));
        let carried = _mm256_srlv_epi64(low, _mm256_sub_epi64(_mm256_set1_epi64x(64), up));
        let high = _mm256_or_si256(_mm256_sllv_epi64(high, up), carried);
        let high = _mm256_and_si256(high, _mm256_set1_epi64x((packing.mask() >> 64) as i64));
        let low =
            _mm256_and_si256(_mm256_sllv_epi64(low, up), _mm256_set1_epi64x(packing.mask() as i64));
        [low, _mm256_srli_epi64::<32>(low), high, _mm256_srli_epi64::<32>(high)]
    }

    /// Multiplies the fractions by `factor`, and returns the lanes of what that pushes out.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn next_lanes(limbs: &mut Limbs, factor: __m256i) -> __m256i {
        let (top, mut carry) = (limbs[3], _mm256_setzero_si256());
        for limb in &mut *limbs {
            *limb = _mm256_add_epi64(_mm256_mul_epu32(*limb, factor), carry);
            carry = _mm256_srli_epi64::<32>(*limb);
        }
        _mm256_sub_epi32(top, _mm256_cmpgt_epi32(limbs[3], _mm256_set1_epi32(-1)))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn marks(
        packing: Packing,
        words: &[u64],
        shift: u32,
        wanted: Wanted,
    ) -> [u64; BATCH] {
        let zero = _mm256_setzero_si256();
        let mut limbs = [[zero; 4]; BATCH / 4];
        for (first, limbs) in (0..).step_by(4).zip(&mut limbs) {
            *limbs = load(packing, words, shift, first);
        }
        let factor = _mm256_set1_epi32(packing.lane_values as i32);
        let radix = _mm256_set1_epi32(packing.radix as i32);
        // Moves the wanted lanes to the bottom of the signed range, so that one comparison does.
        let offset = _mm256_set1_epi32((1u32 << 31).wrapping_sub(wanted.least) as i32);
        let limit = _mm256_set1_epi32(wanted.count as i32 ^ i32::MIN);
        let (mut marks, mut left) = ([zero; BATCH / 4], packing.digits);
        while left > 0 {
            let (mut lanes, mut hits) = ([zero; 2], [zero; 2]);
            for half in 0..2 {
                let even = next_lanes(&mut limbs[2 * half], factor);
                let odd = _mm256_slli_epi64::<32>(next_lanes(&mut limbs[2 * half + 1], factor));
                lanes[half] = _mm256_blend_epi32::<0b1010_1010>(even, odd);
            }
            let digits = left.min(packing.lane_digits);
            for _ in 0..digits {
                for half in 0..2 {
                    let hit = _mm256_cmpgt_epi32(limit, _mm256_add_epi32(lanes[half], offset));
                    hits[half] = _mm256_sub_epi32(_mm256_add_epi32(hits[half], hits[half]), hit);
                    lanes[half] = _mm256_mullo_epi32(lanes[half], radix);
                }
            }
            for (k, marks) in marks.iter_mut().enumerate() {
                let hits = match k % 2 {
                    0 => _mm256_blend_epi32::<0b1010_1010>(hits[k / 2], zero),
                    _ => _mm256_srli_epi64::<32>(hits[k / 2]),
                };
                *marks = _mm256_or_si256(
                    _mm256_sll_epi64(*marks, _mm_cvtsi32_si128(digits as i32)),
                    hits,
                );
            }
            left -= digits;
        }
        // SAFETY: the sizes are equal, and all bits are valid in both.
        unsafe { transmute(marks) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_the_tightest_that_fit() {
        let field = |radix| (Packing::of(radix).digits, Packing::of(radix).width);
        assert_eq!(
            [3, 5, 7, 10, 65536].map(field),
            [(41, 65), (31, 72), (26, 73), (31, 103), (6, 96)]
        );
    }

    /// Words of all zeros and all ones put fractions at the very ends of their digits.
    #[test]
    fn marks_agree_with_their_twin_and_with_long_multiplication() {
        for (radix, shift) in (3..300).chain([1291, 46341, 65535, 65536]).zip((0..64).cycle()) {
            let words: [u64; 30] = core::array::from_fn(|k| match (k + radix) % 7 {
                0 | 1 => (radix as u64 % 2).wrapping_neg(),
                _ => ((k * radix) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29),
            });
            let packing = Packing::of(radix);
            for digit in [0, 1, radix / 2, radix - 1] {
                let expected = core::array::from_fn(|field| {
                    let start = shift + field as u32 * packing.width;
                    let window = words[start as usize / 64..].first_chunk().unwrap();
                    let mut fraction = packing.fraction(window, start) >> 16;
                    (0..packing.digits).fold(0, |marks, _| {
                        let product = fraction * radix as u128;
                        fraction = product % (1 << 112);
                        marks << 1 | u64::from(product >> 112 == digit as u128)
                    })
                });
                for cpu in [Cpu::detect(), Cpu::PORTABLE] {
                    assert_eq!(packing.marks(cpu, &words, shift, packing.wanted(digit)), expected);
                }
            }
        }
    }
}
