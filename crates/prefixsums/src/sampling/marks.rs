//! What [`RandomPermutation`](crate::RandomPermutation) needs of a colouring with two colours.
//!
//! The numbering decides which permutation a seed gives, so nothing here may change it.

use lazyinit::LazyWords;
use wordram::{Error, Storage, Supply, Words};

use super::classes::Segments;
use super::weighted::{self, Weighted};
use super::{Kind, SamplingColoring};
use crate::tradeoff::Tradeoff;

/// The orders that rejection gives are those of segments that never grow beyond a few blocks.
const fn segments_for_rejection(n: usize) -> Segments {
    Segments::of_at_most(Segments::FEW_BLOCKS, n, Tradeoff::ONE)
}

pub(crate) const fn words_for_rejection(n: usize) -> usize {
    weighted::words_needed(n, 2, Tradeoff::ONE, segments_for_rejection(n))
}

impl<W: Words> SamplingColoring<W> {
    pub(crate) fn for_rejection(n: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let supply = Supply::exactly(words_for_rejection(n), words)?;
        let weighted = Weighted::new(n, 2, Tradeoff::ONE, segments_for_rejection(n), supply)?;
        Ok(Self(Kind::Weighted(weighted)))
    }

    /// A colouring that numbers colour 0 alike in any memory.
    pub(crate) fn for_sampling(
        n: usize,
        t: usize,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        let mut marks = Self::with_tradeoff_in(n, 2, t, words)?;
        if let Kind::Weighted(inner) = &mut marks.0 {
            inner.classes.number_lazily();
        }
        Ok(marks)
    }

    /// Lends the bits at `t = 1`. The counts do not follow changes to them, so the caller must zero
    /// them again before it uses any other method.
    #[inline]
    pub(crate) fn uncounted_bits(&mut self) -> &mut LazyWords<W> {
        self.weighted().groups.uncounted_bits()
    }

    /// `set_color` in O(t) time, without the index that only ordered search needs.
    pub(crate) fn mark(&mut self, i: usize, color: usize) {
        match &mut self.0 {
            Kind::Weighted(inner) => inner.set_color_unindexed(i, color),
            Kind::Ranked(inner) => inner.set_color(i, color),
        };
    }
}
