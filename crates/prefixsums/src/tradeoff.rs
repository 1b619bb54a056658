//! The parameter `t` of Lemma 6.7 and Theorem 6.8.

use wordram::{Error, LINE_WORDS};

use crate::kernels::LANES;

/// The bits in a cache line, and the elements in a block at `t = 1`.
pub(crate) const LINE_BITS: usize = 64 * LINE_WORDS;

/// A supported `t`. A *block* has `512 t` elements, and a *group* 32 blocks.
#[derive(Clone, Copy)]
pub(crate) struct Tradeoff {
    log: u32,
}

impl Tradeoff {
    pub(crate) const ONE: Self = Self { log: 0 };
    /// Any longer, a block would not be counted in 16 bits.
    const GREATEST: u64 = 64;

    pub(crate) const fn new(t: usize) -> Result<Self, Error> {
        let (name, value) = ("trade-off parameter (1, 2, 4, 8, 16, 32 or 64) t =", t as u64);
        if value == 0 || value > Self::GREATEST {
            return Err(Error::Parameter { name, value, min: 1, max: Self::GREATEST });
        }
        if !t.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { name, value });
        }
        Ok(Self { log: t.ilog2() })
    }

    #[inline]
    pub(crate) const fn get(self) -> usize {
        1 << self.log
    }

    #[inline]
    pub(crate) const fn is_one(self) -> bool {
        self.log == 0
    }

    /// The elements in a block.
    #[inline]
    pub(crate) const fn block(self) -> usize {
        LINE_BITS << self.log
    }

    /// The elements in a group.
    #[inline]
    pub(crate) const fn group(self) -> usize {
        LANES * self.block()
    }

    #[inline]
    pub(crate) const fn block_of(self, i: usize) -> usize {
        (i / LINE_BITS) >> self.log
    }

    #[inline]
    pub(crate) const fn group_of(self, i: usize) -> usize {
        self.block_of(i) / LANES
    }

    /// The elements below `n` in the block of `i`.
    #[inline]
    pub(crate) fn block_around(self, i: usize, n: usize) -> core::ops::Range<usize> {
        let start = i & !(self.block() - 1);
        start..start + self.block().min(n - start)
    }
}
