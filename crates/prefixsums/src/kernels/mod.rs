//! Update and search in the nodes of a prefix-sum tree, and in [`fields`] of digits.
//!
//! A *small vector* is a cache line seen as 32 lanes of 16 bits. Lane `k` stands for the border
//! before child `k`. A search counts the borders whose sum is at most a target. With
//! `Some(capacity)` it searches the complements instead: what the children lack, if each could hold
//! `capacity`.

#![allow(unsafe_code)]

pub(crate) mod fields;
mod shape;

pub(crate) use shape::{FANOUT, Place, Shape, next_in_node};
use wordram::{Cpu, LINE_WORDS};

/// A cache line.
pub(crate) type Line = [u64; LINE_WORDS];

/// The lanes of a small vector.
pub(crate) const LANES: usize = 32;

/// A lane outside `-CALM..CALM` is *loud*: it has used up half of its range.
pub(crate) const CALM: i16 = 1 << 14;

/// The 32 entries from `63 - child` on are the signs with which a change to `child` meets the lanes.
static SIGNS: [i16; 3 * LANES] = {
    let mut signs = [0; 3 * LANES];
    let mut lane = 0;
    while lane < LANES {
        (signs[lane], signs[2 * LANES + lane]) = (-1, 1);
        lane += 1;
    }
    signs
};

/// What adding 1 to `child` does to each lane. For a child below 32, the lanes after it gain 1. For
/// one from 32 to 63, whose vector counts back from its end, the lanes up to `child - 32` lose 1.
#[inline]
pub(crate) fn signs(child: usize) -> &'static [i16; LANES] {
    SIGNS[2 * LANES - 1 - child % (2 * LANES)..].first_chunk().expect("32 signs remain")
}

/// The sum of the lanes of at most a line of words, as numbers without a sign.
#[inline(always)]
pub(crate) fn sum_lanes(words: &[u64]) -> usize {
    const EVEN: u64 = 0x0000_ffff_0000_ffff;
    let mut halves = 0;
    for word in words {
        halves += (word & EVEN) + (word >> 16 & EVEN);
    }
    (halves as u32 + (halves >> 32) as u32) as usize
}

/// The same for the first `count` lanes of a line, for a count below 32.
#[inline(always)]
pub(crate) fn sum_first_lanes(line: &Line, count: usize) -> usize {
    let mut wanted = [0; LINE_WORDS];
    lanes_mut(&mut wanted).copy_from_slice(&SIGNS[LANES - count % LANES..][..LANES]);
    for word in 0..LINE_WORDS {
        wanted[word] &= line[word];
    }
    sum_lanes(&wanted)
}

/// Words as lanes, four to each.
#[inline]
pub(crate) fn lanes(words: &[u64]) -> &[i16] {
    // SAFETY: the sizes are equal, the alignment only drops, and all bits are valid in both.
    unsafe { core::slice::from_raw_parts(words.as_ptr().cast(), 4 * words.len()) }
}

/// A line as a small vector, for writing.
#[inline]
pub(crate) fn lanes_mut(line: &mut Line) -> &mut [i16; LANES] {
    // SAFETY: as for `lanes`.
    unsafe { &mut *core::ptr::from_mut(line).cast() }
}

/// Adds `delta` times the [`signs`] of `child` to a small vector, and returns 0 unless a lane is
/// now loud. It needs only SSE2, so it takes no [`Cpu`] and inlines anywhere.
#[inline(always)]
pub(crate) fn add_small(line: &mut Line, child: usize, delta: i16) -> u32 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
    return x86::add_signed(line, signs(child), delta);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))))]
    add_signed(line, *signs(child), delta)
}

/// The signs come by value, so that the compiler knows them apart from the lanes and vectorises.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))))]
#[inline(always)]
fn add_signed(line: &mut Line, signs: [i16; LANES], delta: i16) -> u32 {
    let (lanes, mut tops) = (lanes_mut(line), 0);
    for lane in 0..LANES {
        lanes[lane] = lanes[lane].wrapping_add(delta.wrapping_mul(signs[lane]));
        tops |= lanes[lane].wrapping_add(CALM);
    }
    u32::from(tops < 0)
}

/// How many lanes of a small vector are at most `target`.
#[inline(always)]
pub(crate) fn rank_small(cpu: Cpu, line: &Line, capacity: Option<i16>, target: i16) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
    if cpu.is_wide() {
        // SAFETY: a wide `Cpu` proves AVX2 and POPCNT.
        return unsafe { x86::rank_small(line, capacity, target) };
    }
    let _ = cpu;
    let mut rank = 0u16;
    for (child, &lane) in (0i16..).zip(lanes(line)) {
        let sum = capacity.map_or(lane, |each| each.wrapping_mul(child).wrapping_sub(lane));
        rank += u16::from(sum <= target);
    }
    rank.into()
}

/// How many of eight borders have a sum of at most `target`. That of border `k` is `base` plus its
/// [`offset`]. Sums wrap, and compare as unsigned.
#[inline(always)]
pub(crate) fn rank_large(
    cpu: Cpu,
    large: &Line,
    pending: &[i16; LINE_WORDS],
    base: u64,
    capacity: Option<u64>,
    target: u64,
) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
    if cpu.is_wide() {
        // SAFETY: a wide `Cpu` proves AVX2 and POPCNT.
        return unsafe { x86::rank_large(large, pending, base, capacity, target) };
    }
    let _ = cpu;
    let mut rank = 0;
    for k in 0..LINE_WORDS {
        rank += usize::from(base.wrapping_add(offset(large[k], pending[k], k, capacity)) <= target);
    }
    rank
}

/// The two parts of a sum together, or what they lack of the capacity of so many `children`.
#[inline]
pub(crate) fn offset(large: u64, pending: i16, children: usize, capacity: Option<u64>) -> u64 {
    let sum = large.wrapping_add_signed(pending.into());
    capacity.map_or(sum, |each| each.wrapping_mul(children as u64).wrapping_sub(sum))
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod x86 {
    use core::arch::x86_64::*;
    use core::mem::transmute;

    use super::{CALM, LANES, LINE_WORDS, Line};

    #[inline(always)]
    pub(super) fn add_signed(line: &mut Line, signs: &[i16; LANES], delta: i16) -> u32 {
        let (lanes, signs) =
            (line.as_mut_ptr().cast::<__m128i>(), signs.as_ptr().cast::<__m128i>());
        // SAFETY: SSE2 is enabled, and each array is four vectors long.
        unsafe {
            let (delta, calm) = (_mm_set1_epi16(delta), _mm_set1_epi16(CALM));
            let mut tops = _mm_setzero_si128();
            for part in 0..4 {
                let change = _mm_mullo_epi16(_mm_loadu_si128(signs.add(part)), delta);
                let sums = _mm_add_epi16(_mm_loadu_si128(lanes.add(part)), change);
                _mm_storeu_si128(lanes.add(part), sums);
                tops = _mm_or_si128(tops, _mm_add_epi16(sums, calm));
            }
            _mm_movemask_epi8(tops) as u32 & 0xaaaa
        }
    }

    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    pub(super) fn rank_small(line: &Line, capacity: Option<i16>, target: i16) -> usize {
        // SAFETY: the sizes are equal, and all bits are valid in both.
        let [mut low, mut high]: [__m256i; 2] = unsafe { transmute(*line) };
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
        base: u64,
        capacity: Option<u64>,
        target: u64,
    ) -> usize {
        // SAFETY: the sizes are equal, and all bits are valid in both.
        let large: [__m256i; 2] = unsafe { transmute(*large) };
        // SAFETY: the same.
        let pending: [i64; 2] = unsafe { transmute(*pending) };
        // AVX2 compares signed numbers only, so both sides have their top bits flipped.
        let base = _mm256_set1_epi64x(base as i64 ^ i64::MIN);
        let target = _mm256_set1_epi64x(target as i64 ^ i64::MIN);
        let above = |half: usize| {
            let pending = _mm256_cvtepi16_epi64(_mm_cvtsi64_si128(pending[half]));
            let mut sums = _mm256_add_epi64(large[half], pending);
            if let Some(each) = capacity {
                let full = |k: usize| each.wrapping_mul((4 * half + k) as u64) as i64;
                sums =
                    _mm256_sub_epi64(_mm256_setr_epi64x(full(0), full(1), full(2), full(3)), sums);
            }
            _mm256_cmpgt_epi64(_mm256_add_epi64(sums, base), target)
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
    fn adding_changes_one_side_and_notices_loud_ones() {
        let changes = [(0, 7), (CALM - 2, 1), (CALM - 1, 1), (1 - CALM, -1), (-CALM, -1)];
        for (child, (start, delta)) in (0..2 * LANES).flat_map(|k| changes.map(|each| (k, each))) {
            let expected: [i16; LANES] = core::array::from_fn(|k| match child.checked_sub(LANES) {
                None if k > child => start + delta,
                Some(child) if k <= child => start - delta,
                _ => start,
            });
            let loud = expected.iter().any(|lane| !(-CALM..CALM).contains(lane));
            let mut line = [0; LINE_WORDS];
            lanes_mut(&mut line).fill(start);
            let mut twin = line;
            assert_eq!(add_small(&mut line, child, delta) != 0, loud);
            assert_eq!(add_signed(&mut twin, *signs(child), delta) != 0, loud);
            assert_eq!((lanes(&line), twin), (&expected[..], line));
        }
    }

    #[test]
    fn ranks_agree_with_their_twins() {
        for (line, other) in lines().zip(lines().skip(64)) {
            for (target, capacity) in lanes(&line).iter().flat_map(|&x| [(x, None), (x, Some(512))])
            {
                let rank = |cpu| rank_small(cpu, &line, capacity, target);
                assert_eq!(rank(Cpu::detect()), rank(Cpu::PORTABLE));
            }
            let pending = lanes(&other).first_chunk().unwrap();
            for (k, capacity) in (0..8).flat_map(|k| [(k, None), (k, Some(1 << 40))]) {
                let sum = other[7].wrapping_add(offset(line[k], pending[k], k, capacity));
                for target in [sum.wrapping_sub(1), sum] {
                    let rank = |cpu| rank_large(cpu, &line, pending, other[7], capacity, target);
                    assert_eq!(rank(Cpu::detect()), rank(Cpu::PORTABLE));
                }
            }
        }
    }
}
