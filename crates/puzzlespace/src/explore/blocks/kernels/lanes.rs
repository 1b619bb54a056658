//! Thirty-two bytes at a time: with AVX2, with NEON, and for any processor.

#![allow(unsafe_code)]

use wordram::Cpu;

pub(crate) const LANES: usize = 32;

/// The operations on vectors of bytes. Holding a value proves that the processor has them.
pub(crate) trait Lanes: Copy {
    type Bytes: Copy;

    fn load(self, bytes: &[u8; LANES]) -> Self::Bytes;
    fn store(self, bytes: Self::Bytes) -> [u8; LANES];
    fn splat(self, byte: u8) -> Self::Bytes;
    /// `table[index]` for each index, all of which are below 16.
    fn look_up(self, table: &[u8; 16], indices: Self::Bytes) -> Self::Bytes;
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn add(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn sub(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn high_nibbles(self, bytes: Self::Bytes) -> Self::Bytes;
    /// 255 where they are equal, and else 0.
    fn equal(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// The same where `a` is greater, as signed numbers.
    fn greater(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// One bit for each byte, which is 0 or 255.
    fn bits(self, truths: Self::Bytes) -> u32;
}

/// Work that is written once for all kinds of [`Lanes`].
pub(crate) trait Kernel {
    /// Everything that it calls with `lanes` must be inlined, to be compiled for them.
    fn run<L: Lanes>(self, lanes: L);
}

pub(crate) fn dispatch(cpu: Cpu, kernel: impl Kernel) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(lanes) = avx2::Avx2::new(cpu) {
        return cpu.run(
            #[inline(always)]
            |_| kernel.run(lanes),
        );
    }
    let _ = cpu;
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    return kernel.run(neon::Neon);
    #[cfg(not(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")))]
    kernel.run(portable::Portable);
}

/// Implements the methods that take two vectors and give one.
macro_rules! pairwise {
    (|$a:ident, $b:ident| $($name:ident => $body:expr,)*) => {$(
        #[inline(always)]
        fn $name(self, $a: Self::Bytes, $b: Self::Bytes) -> Self::Bytes {
            $body
        }
    )*};
}

#[cfg(any(
    test,
    not(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))
))]
pub(super) mod portable {
    use std::array::from_fn;

    use super::{LANES, Lanes};

    #[derive(Clone, Copy)]
    pub(crate) struct Portable;

    impl Lanes for Portable {
        type Bytes = [u8; LANES];

        #[inline]
        fn load(self, bytes: &[u8; LANES]) -> Self::Bytes {
            *bytes
        }

        #[inline]
        fn store(self, bytes: Self::Bytes) -> [u8; LANES] {
            bytes
        }

        #[inline]
        fn splat(self, byte: u8) -> Self::Bytes {
            [byte; LANES]
        }

        #[inline]
        fn look_up(self, table: &[u8; 16], indices: Self::Bytes) -> Self::Bytes {
            from_fn(|i| table[usize::from(indices[i] % 16)])
        }

        pairwise! {
            |a, b|
            and => from_fn(|i| a[i] & b[i]),
            or => from_fn(|i| a[i] | b[i]),
            add => from_fn(|i| a[i].wrapping_add(b[i])),
            sub => from_fn(|i| a[i].wrapping_sub(b[i])),
            equal => from_fn(|i| 255 * u8::from(a[i] == b[i])),
            greater => from_fn(|i| 255 * u8::from(a[i] as i8 > b[i] as i8)),
        }

        #[inline]
        fn high_nibbles(self, bytes: Self::Bytes) -> Self::Bytes {
            from_fn(|i| bytes[i] >> 4)
        }

        #[inline]
        fn bits(self, truths: Self::Bytes) -> u32 {
            // Each byte keeps its own bit, and the product sums them in the top byte.
            let gather = |eight: [u8; 8]| {
                (u64::from_le_bytes(eight) & 0x8040_2010_0804_0201).wrapping_mul(u64::MAX / 255)
                    >> 56
            };
            u32::from_le_bytes(from_fn(|i| gather(truths.as_chunks().0[i]) as u8))
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{Cpu, LANES, Lanes};

    #[derive(Clone, Copy)]
    pub(super) struct Avx2(());

    impl Avx2 {
        pub(super) fn new(cpu: Cpu) -> Option<Self> {
            cpu.is_wide().then_some(Self(()))
        }
    }

    /// For intrinsics that touch no memory, in the methods of `Avx2`.
    macro_rules! proved {
        ($intrinsics:expr) => {
            // SAFETY: an `Avx2` exists, so the processor has AVX2.
            unsafe { $intrinsics }
        };
    }

    impl Lanes for Avx2 {
        type Bytes = __m256i;

        #[inline(always)]
        fn load(self, bytes: &[u8; LANES]) -> __m256i {
            bytemuck::cast(*bytes)
        }

        #[inline(always)]
        fn store(self, bytes: __m256i) -> [u8; LANES] {
            bytemuck::cast(bytes)
        }

        #[inline(always)]
        fn splat(self, byte: u8) -> __m256i {
            proved!(_mm256_set1_epi8(byte as i8))
        }

        #[inline(always)]
        fn look_up(self, table: &[u8; 16], indices: __m256i) -> __m256i {
            proved!(_mm256_shuffle_epi8(
                _mm256_broadcastsi128_si256(bytemuck::cast(*table)),
                indices
            ))
        }

        pairwise! {
            |a, b|
            and => proved!(_mm256_and_si256(a, b)),
            or => proved!(_mm256_or_si256(a, b)),
            add => proved!(_mm256_add_epi8(a, b)),
            sub => proved!(_mm256_sub_epi8(a, b)),
            equal => proved!(_mm256_cmpeq_epi8(a, b)),
            greater => proved!(_mm256_cmpgt_epi8(a, b)),
        }

        #[inline(always)]
        fn high_nibbles(self, bytes: __m256i) -> __m256i {
            self.and(proved!(_mm256_srli_epi16::<4>(bytes)), self.splat(15))
        }

        #[inline(always)]
        fn bits(self, truths: __m256i) -> u32 {
            proved!(_mm256_movemask_epi8(truths)) as u32
        }
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon {
    use std::arch::aarch64::*;

    use super::{LANES, Lanes};

    #[derive(Clone, Copy)]
    pub(super) struct Neon;

    /// For intrinsics that touch no memory.
    macro_rules! proved {
        ($intrinsics:expr) => {
            // SAFETY: this module is compiled only for targets with NEON.
            unsafe { $intrinsics }
        };
    }

    impl Lanes for Neon {
        type Bytes = [uint8x16_t; 2];

        #[inline]
        fn load(self, bytes: &[u8; LANES]) -> Self::Bytes {
            // SAFETY: any 32 bytes are two vectors.
            unsafe { std::mem::transmute::<[u8; LANES], Self::Bytes>(*bytes) }
        }

        #[inline]
        fn store(self, bytes: Self::Bytes) -> [u8; LANES] {
            // SAFETY: any two vectors are 32 bytes.
            unsafe { std::mem::transmute::<Self::Bytes, [u8; LANES]>(bytes) }
        }

        #[inline]
        fn splat(self, byte: u8) -> Self::Bytes {
            self.load(&[byte; LANES])
        }

        #[inline]
        fn look_up(self, table: &[u8; 16], indices: Self::Bytes) -> Self::Bytes {
            let [table, _] = self.load(&bytemuck::cast([*table; 2]));
            indices.map(|half| proved!(vqtbl1q_u8(table, half)))
        }

        pairwise! {
            |a, b|
            and => [0, 1].map(|i| proved!(vandq_u8(a[i], b[i]))),
            or => [0, 1].map(|i| proved!(vorrq_u8(a[i], b[i]))),
            add => [0, 1].map(|i| proved!(vaddq_u8(a[i], b[i]))),
            sub => [0, 1].map(|i| proved!(vsubq_u8(a[i], b[i]))),
            equal => [0, 1].map(|i| proved!(vceqq_u8(a[i], b[i]))),
            greater => [0, 1].map(|i| proved!(vcgtq_s8(vreinterpretq_s8_u8(a[i]), vreinterpretq_s8_u8(b[i])))),
        }

        #[inline]
        fn high_nibbles(self, bytes: Self::Bytes) -> Self::Bytes {
            bytes.map(|half| proved!(vshrq_n_u8::<4>(half)))
        }

        #[inline]
        fn bits(self, truths: Self::Bytes) -> u32 {
            let [low, high] = self.and(truths, self.load(&std::array::from_fn(|i| 1 << (i % 8))));
            let pairs = proved!(vpaddq_u8(low, high));
            let fours = proved!(vpaddq_u8(pairs, pairs));
            proved!(vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours))))
        }
    }
}
