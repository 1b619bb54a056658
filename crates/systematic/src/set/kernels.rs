//! Set algebra on up to 64 words, with everything that an index over them needs to know.

#![allow(unsafe_code)]

use wordram::Cpu;

/// What [`combine`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Edit {
    /// The bits that were set.
    pub(super) gained: usize,
    /// The bits that were cleared.
    pub(super) lost: usize,
    /// A bit for each word that is now zero.
    pub(super) zero_words: u64,
    /// A bit for each word that is now all ones.
    pub(super) full_words: u64,
}

/// Replaces each of `words` by the bitwise `operation` of it and the same word of `operand`.
/// The operation maps two zeros to zero. Call this inside [`Cpu::run`].
#[inline(always)]
pub(super) fn combine(
    cpu: Cpu,
    words: &mut [u64],
    operand: &[u64],
    operation: impl Fn(u64, u64) -> u64,
) -> Edit {
    let (mut edit, mut done) = (Edit { gained: 0, lost: 0, zero_words: 0, full_words: 0 }, 0);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if cpu.is_wide() {
        // SAFETY: a wide processor has AVX2.
        edit = unsafe { avx2::combine(words.as_chunks_mut().0, operand.as_chunks().0, &operation) };
        done = words.len() / 4 * 4;
    }
    let _ = (cpu, &mut done);
    for (at, (word, &other)) in (done..).zip(words[done..].iter_mut().zip(&operand[done..])) {
        let (old, new) = (*word, operation(*word, other));
        *word = new;
        edit.gained += (new & !old).count_ones() as usize;
        edit.lost += (old & !new).count_ones() as usize;
        edit.zero_words |= u64::from(new == 0) << at;
        edit.full_words |= u64::from(new == u64::MAX) << at;
    }
    edit
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2 {
    use core::arch::x86_64::*;

    use super::Edit;

    #[inline]
    #[target_feature(enable = "avx2")]
    fn load(words: &[u64; 4]) -> __m256i {
        // SAFETY: four words are 32 readable bytes.
        unsafe { _mm256_loadu_si256(words.as_ptr().cast()) }
    }

    /// Adds the set bits of each byte of `bits` to that byte of `counts`.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn count_bytes(counts: __m256i, bits: __m256i) -> __m256i {
        const LOW: i64 = 0x0302_0201_0201_0100;
        const HIGH: i64 = 0x0403_0302_0302_0201;
        let (table, nibble) = (_mm256_set_epi64x(HIGH, LOW, HIGH, LOW), _mm256_set1_epi8(15));
        let low = _mm256_shuffle_epi8(table, _mm256_and_si256(bits, nibble));
        let high =
            _mm256_shuffle_epi8(table, _mm256_and_si256(_mm256_srli_epi16::<4>(bits), nibble));
        _mm256_add_epi8(counts, _mm256_add_epi8(low, high))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn sum_lanes(lanes: __m256i) -> u64 {
        let sums =
            _mm_add_epi64(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256::<1>(lanes));
        _mm_cvtsi128_si64(sums) as u64 + _mm_extract_epi64::<1>(sums) as u64
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn sum_bytes(counts: __m256i) -> usize {
        sum_lanes(_mm256_sad_epu8(counts, _mm256_setzero_si256())) as usize
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn combine(
        words: &mut [[u64; 4]],
        operand: &[[u64; 4]],
        operation: impl Fn(u64, u64) -> u64,
    ) -> Edit {
        // The operation's truth table. These are constants, so most of the logic below folds away.
        let row = |ours, theirs| _mm256_set1_epi64x(operation(ours, theirs) as i64);
        let (only_ours, only_theirs, both) = (row(!0, 0), row(0, !0), row(!0, !0));
        let (zero, ones) = (_mm256_setzero_si256(), _mm256_set1_epi64x(-1));
        // Sixteen steps add at most 128 to a byte.
        let (mut gained, mut lost, mut uniform) = (zero, zero, zero);
        for (ours, theirs) in words.iter_mut().zip(operand) {
            let (old, theirs) = (load(ours), load(theirs));
            let gain = _mm256_and_si256(_mm256_andnot_si256(old, theirs), only_theirs);
            let loss = _mm256_or_si256(
                _mm256_andnot_si256(only_ours, _mm256_andnot_si256(theirs, old)),
                _mm256_andnot_si256(both, _mm256_and_si256(theirs, old)),
            );
            let new = _mm256_xor_si256(old, _mm256_or_si256(gain, loss));
            // SAFETY: four words are 32 writable bytes.
            unsafe { _mm256_storeu_si256(ours.as_mut_ptr().cast(), new) };
            (gained, lost) = (count_bytes(gained, gain), count_bytes(lost, loss));
            // A word is uniform if each of its halves is its own sign. A false alarm does no harm.
            uniform =
                _mm256_or_si256(uniform, _mm256_cmpeq_epi64(new, _mm256_srai_epi32::<31>(new)));
        }
        let (mut zero_words, mut full_words) = (0, 0);
        if _mm256_testz_si256(uniform, uniform) == 0 {
            // Each lane collects every fourth bit of a mask. A word that is equal compares as -1.
            let mut masks = [zero; 2];
            for new in words.iter().rev() {
                for (mask, value) in masks.iter_mut().zip([zero, ones]) {
                    let equal = _mm256_cmpeq_epi64(load(new), value);
                    *mask = _mm256_sub_epi64(_mm256_slli_epi64::<4>(*mask), equal);
                }
            }
            let lanes = _mm256_set_epi64x(3, 2, 1, 0);
            zero_words = sum_lanes(_mm256_sllv_epi64(masks[0], lanes));
            full_words = sum_lanes(_mm256_sllv_epi64(masks[1], lanes));
        }
        Edit { gained: sum_bytes(gained), lost: sum_bytes(lost), zero_words, full_words }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, RngExt};
    use testkit::{check, rng};

    use super::*;

    #[test]
    fn combine_agrees_with_its_twin() {
        fn property(seed: u64) {
            let rng = &mut rng(seed);
            let kinds = rng.random_range(1..=4);
            let [words, operand] = [(); 2].map(|()| {
                [(); 64].map(|()| {
                    [rng.next_u64(), 0, u64::MAX, u64::MAX << 32][rng.random_range(0..kinds)]
                })
            });
            let len = [64, rng.random_range(10..64)][rng.random_range(0..2)];
            let operations: [fn(u64, u64) -> u64; 5] =
                [|a, b| a | b, |a, b| a & b, |a, b| a & !b, |a, b| a ^ b, |_, b| b];
            for operation in operations {
                let [ours, twin] = [Cpu::detect(), Cpu::PORTABLE].map(|cpu| {
                    let mut words = words;
                    (
                        cpu.run(|cpu| combine(cpu, &mut words[..len], &operand[..len], operation)),
                        words,
                    )
                });
                assert_eq!(ours, twin);
                assert_eq!(ours.1[9], operation(words[9], operand[9]));
            }
        }
        check(200, property as fn(u64));
    }
}
