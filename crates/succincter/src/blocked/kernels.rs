//! Search among trits that lie five to a byte.

#![allow(unsafe_code)]

/// The least byte whose leading trit, read as a fraction of 256, is 0, 1, 2 and 3.
const THIRDS: [u16; 4] = [0, 86, 171, 256];

/// Reads each byte as a fraction of 256, and marks which of its five leading trits equal `trit`:
/// bit 4 of the byte for the first, down to bit 0 for the fifth.
///
/// It needs no dispatch, since SSE2 is part of x86-64.
#[inline(always)]
pub(super) fn mark_trits(words: [u64; 2], trit: usize) -> [u64; 2] {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: SSE2 is enabled, and any 16 bytes are a valid `__m128i` and a valid `[u64; 2]`.
    unsafe {
        use core::arch::x86_64::*;
        use core::mem::transmute;
        // Moves the wanted third to the bottom of the signed range, so that one comparison does.
        let shift = _mm_set1_epi8(128u16.wrapping_sub(THIRDS[trit]) as i8);
        let limit = _mm_set1_epi8((128 + THIRDS[trit + 1] - THIRDS[trit]) as i8);
        let mut bytes = transmute::<[u64; 2], __m128i>(words);
        let mut marks = _mm_setzero_si128();
        for _ in 0..5 {
            let hits = _mm_cmpgt_epi8(limit, _mm_add_epi8(bytes, shift));
            marks = _mm_sub_epi8(_mm_add_epi8(marks, marks), hits);
            bytes = _mm_add_epi8(_mm_add_epi8(bytes, bytes), bytes);
        }
        transmute::<__m128i, [u64; 2]>(marks)
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    words.map(|word| mark_trits_portably(word, trit))
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn mark_trits_portably(word: u64, trit: usize) -> u64 {
    u64::from_le_bytes(word.to_le_bytes().map(|mut byte| {
        let mut marks = 0;
        for _ in 0..5 {
            marks = marks << 1 | u8::from((THIRDS[trit]..THIRDS[trit + 1]).contains(&byte.into()));
            byte = byte.wrapping_mul(3);
        }
        marks
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marking_trits_agrees_with_its_twin() {
        for byte in 0..=255u8 {
            let word = u64::from_le_bytes(core::array::from_fn(|i| byte.wrapping_add(i as u8)));
            for trit in 0..3 {
                let twin = [word, !word].map(|word| mark_trits_portably(word, trit));
                assert_eq!(mark_trits([word, !word], trit), twin);
            }
        }
    }
}
