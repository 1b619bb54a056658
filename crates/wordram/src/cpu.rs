//! Run-time dispatch: code is written once, and compiled both for any CPU and for those with
//! POPCNT, LZCNT, BMI1, BMI2 and AVX2.

#![allow(unsafe_code)]

use crate::bits;

/// What the processor can do. Holding a value proves it.
///
/// ```
/// use wordram::Cpu;
///
/// let words = [0b1011, u64::MAX];
/// let ones: u32 = Cpu::detect().run(
///     #[inline(always)]
///     |_| words.iter().map(|word: &u64| word.count_ones()).sum(),
/// );
/// assert_eq!(ones, 67);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cpu {
    wide: bool,
    fast_deposit: bool,
}

impl Cpu {
    /// No extensions: every kernel runs its portable twin.
    pub const PORTABLE: Self = Self { wide: false, fast_deposit: false };

    /// This processor. After the first call it costs one load, with or without `std`.
    ///
    /// An SGX enclave may not ask its processor, and gets the features that it was compiled for.
    #[inline]
    pub fn detect() -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
        return x86::detect();
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))))]
        Self::PORTABLE
    }

    /// Whether POPCNT, LZCNT, BMI1, BMI2 and AVX2 may all be used.
    #[inline]
    pub const fn is_wide(self) -> bool {
        self.wide
    }

    /// Calls `kernel`, compiled with this processor's extensions.
    ///
    /// Only code that is inlined into the kernel benefits, so mark the closure, and what it calls
    /// in its loops, `#[inline(always)]`. Its argument is `self` with [`is_wide`](Self::is_wide) a
    /// constant, so that nested dispatch costs nothing.
    #[inline(always)]
    pub fn run<R>(self, kernel: impl FnOnce(Self) -> R) -> R {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
        if self.wide {
            // SAFETY: only `detect` sets `wide`, and only if the processor has these features.
            return unsafe { x86::run_wide(self.fast_deposit, kernel) };
        }
        kernel(Self::PORTABLE)
    }

    /// The position of the set bit of `word` that has `rank` set bits below it, if there is one.
    #[inline(always)]
    pub fn select(self, word: u64, rank: u32) -> Option<u32> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
        if self.fast_deposit {
            // SAFETY: only `detect` sets `fast_deposit`, and only if the processor has BMI2.
            return unsafe { x86::select(word, rank) };
        }
        bits::select(word, rank)
    }
}

/// Hints that `items[index]` will be read soon. Any index is allowed.
#[inline]
pub fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: a prefetch never faults, whatever the address, and SSE is enabled.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    let _ = address;
}

// Targets without SSE2 are kernels and firmware, where the vector registers are not ours to use.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod x86 {
    use core::arch::x86_64::{__cpuid, __cpuid_count, _pdep_u64, _xgetbv};
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

    use super::Cpu;

    const KNOWN: u8 = 1;
    const WIDE: u8 = 2;
    const FAST_DEPOSIT: u8 = 4;

    const COMPILED_WIDE: bool = cfg!(all(
        target_feature = "popcnt",
        target_feature = "lzcnt",
        target_feature = "bmi1",
        target_feature = "bmi2",
        target_feature = "avx2"
    ));

    static FEATURES: AtomicU8 = AtomicU8::new(0);

    #[inline]
    pub(super) fn detect() -> Cpu {
        let features = match FEATURES.load(Relaxed) {
            0 => probe(),
            known => known,
        };
        Cpu { wide: features & WIDE != 0, fast_deposit: features & FAST_DEPOSIT != 0 }
    }

    #[cold]
    fn probe() -> u8 {
        // In an SGX enclave CPUID is an illegal instruction, so only the compiler's word counts.
        let (wide, microcoded) = if cfg!(target_env = "sgx") {
            (COMPILED_WIDE, false)
        } else {
            (has_wide(), has_microcoded_deposit())
        };
        let features = match (wide, microcoded) {
            (false, _) => KNOWN,
            (true, true) => KNOWN | WIDE,
            (true, false) => KNOWN | WIDE | FAST_DEPOSIT,
        };
        FEATURES.store(features, Relaxed);
        features
    }

    fn has_wide() -> bool {
        const POPCNT_OSXSAVE_AVX: u32 = 1 << 23 | 1 << 27 | 1 << 28;
        const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
        const LZCNT: u32 = 1 << 5;
        const SAVES_XMM_YMM: u64 = 0b110;
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & POPCNT_OSXSAVE_AVX == POPCNT_OSXSAVE_AVX
            && __cpuid_count(7, 0).ebx & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2
            && __cpuid(0x8000_0001).ecx & LZCNT != 0
            // SAFETY: OSXSAVE, tested above, says that XGETBV is available.
            && unsafe { _xgetbv(0) } & SAVES_XMM_YMM == SAVES_XMM_YMM
    }

    /// Before Zen 3 (family 0x19), AMD's PDEP is a loop over the bits of its mask.
    fn has_microcoded_deposit() -> bool {
        let vendor = __cpuid(0).ebx.to_le_bytes();
        let version = __cpuid(1).eax;
        let family = (version >> 8 & 0xf) + (version >> 20 & 0xff);
        matches!(&vendor, b"Auth" | b"Hygo") && family < 0x19
    }

    #[inline]
    #[target_feature(enable = "popcnt,lzcnt,bmi1,bmi2,avx2")]
    pub(super) fn run_wide<R>(fast_deposit: bool, kernel: impl FnOnce(Cpu) -> R) -> R {
        kernel(Cpu { wide: true, fast_deposit })
    }

    #[inline]
    #[target_feature(enable = "bmi2")]
    pub(super) fn select(word: u64, rank: u32) -> Option<u32> {
        let bit = _pdep_u64(1u64.unbounded_shl(rank), word);
        (bit != 0).then(|| bit.trailing_zeros())
    }

    #[cfg(test)]
    mod tests {
        extern crate std;
        use std::is_x86_feature_detected as has;

        use super::*;

        #[test]
        fn detection_agrees_with_the_standard_library() {
            let wide =
                has!("popcnt") && has!("lzcnt") && has!("bmi1") && has!("bmi2") && has!("avx2");
            assert_eq!(detect().wide, wide);
        }

        /// Forces PDEP even where it is slow, so that every BMI2 machine tests it.
        #[test]
        fn select_by_deposit_agrees_with_its_twin() {
            let cpu = Cpu { fast_deposit: detect().wide, ..detect() };
            for word in (0..2000u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)) {
                for rank in 0..70 {
                    assert_eq!(cpu.select(word, rank), crate::bits::select(word, rank));
                }
            }
        }
    }
}
