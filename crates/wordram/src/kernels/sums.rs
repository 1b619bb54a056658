//! Update and search in the nodes of a prefix-sum tree.
//!
//! A *small vector* is a cache line seen as 32 lanes of 16 bits. Lane `k` holds a sum over the
//! children before child `k`, so lane 0 is always zero. A search finds the last lane whose sum is
//! at most a target. With `Some(capacity)` it searches the complements instead: what the children
//! lack, if each could hold `capacity`.

#![allow(unsafe_code)]

use crate::{Cpu, LINE_WORDS};

/// A cache line.
pub type Line = [u64; LINE_WORDS];

/// The lanes of a small vector.
pub const LANES: usize = 32;

/// A lane outside `-CALM..CALM` is *loud*: it has used up half of its range.
pub const CALM: i16 = 1 << 14;

/// The 32 entries from `31 - child` on select the lanes after `child`.
static AFTER: [i16; 2 * LANES] = {
    let mut masks = [0; 2 * LANES];
    let mut lane = LANES;
    while lane < 2 * LANES {
        masks[lane] = -1;
        lane += 1;
    }
    masks
};

/// A line as a small vector.
#[inline(always)]
pub fn lanes(line: &Line) -> &[i16; LANES] {
    // SAFETY: the sizes are equal, the alignment only drops, and all bits are valid in both.
    unsafe { &*core::ptr::from_ref(line).cast() }
}

/// A line as a small vector, for writing.
#[inline(always)]
pub fn lanes_mut(line: &mut Line) -> &mut [i16; LANES] {
    // SAFETY: as for `lanes`.
    unsafe { &mut *core::ptr::from_mut(line).cast() }
}

/// Adds `delta` to the lanes after `child`, and returns whether any lane is now loud.
///
/// It needs only SSE2, so it takes no [`Cpu`] and inlines anywhere.
#[inline(always)]
pub fn add_after(lanes: &mut [i16; LANES], child: usize, delta: i16) -> bool {
    let masks = AFTER[LANES - 1 - child % LANES..].first_chunk().expect("32 masks remain");
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
    return x86::add_masked(lanes, masks, delta);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))))]
    add_masked(lanes, masks, delta)
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))))]
#[inline(always)]
fn add_masked(lanes: &mut [i16; LANES], masks: &[i16; LANES], delta: i16) -> bool {
    let mut signs = 0;
    for (lane, mask) in lanes.iter_mut().zip(masks) {
        *lane = lane.wrapping_add(delta & mask);
        signs |= lane.wrapping_add(CALM);
    }
    signs < 0
}

/// How many lanes of a small vector are at most `target`.
#[inline(always)]
pub fn rank_small(cpu: Cpu, lanes: &[i16; LANES], capacity: Option<i16>, target: i16) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
    if cpu.is_wide() {
        // SAFETY: a wide `Cpu` proves AVX2 and POPCNT.
        return unsafe { x86::rank_small(lanes, capacity, target) };
    }
    let _ = cpu;
    let mut rank = 0u16;
    for (child, &lane) in (0i16..).zip(lanes) {
        let sum = capacity.map_or(lane, |each| each.wrapping_mul(child).wrapping_sub(lane));
        rank += u16::from(sum <= target);
    }
    rank.into()
}

/// How many of the eight sums `large[k] + pending[k]`, which are those before the children
/// `first + k`, are at most `target`. Sums wrap, and compare as unsigned.
#[inline(always)]
pub fn rank_large(
    cpu: Cpu,
    large: &Line,
    pending: &[i16; LINE_WORDS],
    first: usize,
    capacity: Option<u64>,
    target: u64,
) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
    if cpu.is_wide() {
        // SAFETY: a wide `Cpu` proves AVX2 and POPCNT.
        return unsafe { x86::rank_large(large, pending, first, capacity, target) };
    }
    let _ = cpu;
    let mut rank = 0;
    for k in 0..LINE_WORDS {
        rank += usize::from(sum_before(large[k], pending[k], first + k, capacity) <= target);
    }
    rank
}

/// The sum before `child`, or its complement, from its two parts.
#[inline(always)]
pub fn sum_before(large: u64, pending: i16, child: usize, capacity: Option<u64>) -> u64 {
    let sum = large.wrapping_add_signed(pending.into());
    capacity.map_or(sum, |each| each.wrapping_mul(child as u64).wrapping_sub(sum))
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod x86 {
    use core::arch::x86_64::*;
    use core::mem::transmute;

    use super::{CALM, LANES, LINE_WORDS, Line};

    #[inline(always)]
    pub(super) fn add_masked(lanes: &mut [i16; LANES], masks: &[i16; LANES], delta: i16) -> bool {
        let (lanes, masks) =
            (lanes.as_mut_ptr().cast::<__m128i>(), masks.as_ptr().cast::<__m128i>());
        // SAFETY: SSE2 is enabled, and each array is four vectors long.
        unsafe {
            let (delta, calm) = (_mm_set1_epi16(delta), _mm_set1_epi16(CALM));
            let mut signs = _mm_setzero_si128();
            for part in 0..4 {
                let change = _mm_and_si128(_mm_loadu_si128(masks.add(part)), delta);
                let sums = _mm_add_epi16(_mm_loadu_si128(lanes.add(part)), change);
                _mm_storeu_si128(lanes.add(part), sums);
                signs = _mm_or_si128(signs, _mm_add_epi16(sums, calm));
            }
            _mm_movemask_epi8(signs) & 0xaaaa != 0
        }
    }

    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    pub(super) fn rank_small(lanes: &[i16; LANES], capacity: Option<i16>, target: i16) -> usize {
        // SAFETY: the sizes are equal, and all bits are valid in both.
        let [mut low, mut high]: [__m256i; 2] = unsafe { transmute(*lanes) };
        if let Some(each) = capacity {
            let children = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            let full = _mm256_mullo_epi16(children, _mm256_set1_epi16(each));
            low = _mm256_sub_epi16(full, low);
            high = _mm256_sub_epi16(_mm256_add_epi16(full, _mm256_set1_epi16(each << 4)), high);
        }
        let target = _mm256_set1_epi16(target);
        let above =
            _mm256_packs_epi16(_mm256_cmpgt_epi16(low, target), _mm256_cmpgt_epi16(high, target));
        _mm256_movemask_epi8(above).count_zeros() as usize
    }

    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    pub(super) fn rank_large(
        large: &Line,
        pending: &[i16; LINE_WORDS],
        first: usize,
        capacity: Option<u64>,
        target: u64,
    ) -> usize {
        // SAFETY: the sizes are equal, and all bits are valid in both.
        let large: [__m256i; 2] = unsafe { transmute(*large) };
        // SAFETY: the same.
        let pending: [i64; 2] = unsafe { transmute(*pending) };
        // AVX2 compares signed numbers only, so both sides have their top bits flipped.
        let top = _mm256_set1_epi64x(i64::MIN);
        let target = _mm256_set1_epi64x(target as i64 ^ i64::MIN);
        let above = |half: usize| {
            let pending = _mm256_cvtepi16_epi64(_mm_cvtsi64_si128(pending[half]));
            let mut sums = _mm256_add_epi64(large[half], pending);
            if let Some(each) = capacity {
                let full = |k: usize| each.wrapping_mul((first + 4 * half + k) as u64) as i64;
                sums =
                    _mm256_sub_epi64(_mm256_setr_epi64x(full(0), full(1), full(2), full(3)), sums);
            }
            _mm256_cmpgt_epi64(_mm256_xor_si256(sums, top), target)
        };
        let both = _mm256_blend_epi32::<0b1010_1010>(above(0), above(1));
        LINE_WORDS - _mm256_movemask_ps(_mm256_castsi256_ps(both)).count_ones() as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lines of words that look random, shifted right to give every magnitude.
    fn lines() -> impl Iterator<Item = Line> {
        let word = |i: u64| (i ^ i << 7).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
        (0..400).map(move |i| core::array::from_fn(|k| word(8 * i + k as u64) >> (i % 64)))
    }

    #[test]
    fn adding_changes_the_later_lanes_and_notices_loud_ones() {
        for child in 0..LANES {
            for (start, delta) in
                [(0, 7), (CALM - 2, 1), (CALM - 1, 1), (1 - CALM, -1), (-CALM, -1)]
            {
                let masks = core::array::from_fn(|k| -i16::from(k > child));
                let expected = masks.map(|mask| start + (delta & mask));
                let loud = expected.iter().any(|lane| !(-CALM..CALM).contains(lane));
                let (mut fast, mut twin) = ([start; LANES], [start; LANES]);
                assert_eq!((add_after(&mut fast, child, delta), fast), (loud, expected));
                assert_eq!((add_masked(&mut twin, &masks, delta), twin), (loud, expected));
            }
        }
    }

    #[test]
    fn ranks_agree_with_their_twins() {
        for (line, other) in lines().zip(lines().skip(64)) {
            let small = lanes(&line);
            for (target, capacity) in small.iter().flat_map(|&x| [(x, None), (x, Some(512))]) {
                let rank = |cpu| rank_small(cpu, small, capacity, target);
                assert_eq!(rank(Cpu::detect()), rank(Cpu::PORTABLE));
            }
            let pending = lanes(&other).first_chunk().unwrap();
            for (k, capacity) in (0..8).flat_map(|k| [(k, None), (k, Some(1 << 40))]) {
                let sum = sum_before(line[k], pending[k], 16 + k, capacity);
                for target in [sum.wrapping_sub(1), sum] {
                    let rank = |cpu| rank_large(cpu, &line, pending, 16, capacity, target);
                    assert_eq!(rank(Cpu::detect()), rank(Cpu::PORTABLE));
                }
            }
        }
    }
}
