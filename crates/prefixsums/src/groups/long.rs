//! Groups at `t > 1`, whose sums outgrow 16 bits. A lane counts just its own block, and a block is
//! scanned from its nearer end.
//!
//! Counting and selection are cold and out of line, so that the code for `t = 1` does not pay for them.

use core::hint::select_unpredictable;
use core::ops::Range;

use wordram::{Cpu, Words};

use super::Groups;
use crate::digits::{Nth, Side, of_color};
use crate::kernels::{self, LANES, Line};

/// The lanes that are summed at once.
const QUARTER: usize = LANES / 4;

/// The first of `N` counts that takes their sum above `rank`, or else the last, and what is left of
/// the rank there.
#[inline(always)]
fn locate<const N: usize>(count: impl Fn(usize) -> usize, rank: usize) -> (usize, usize) {
    let (mut sums, mut index) = ([0; N], 0);
    for k in 1..N {
        sums[k] = sums[k - 1] + count(k - 1);
        index += usize::from(sums[k] <= rank);
    }
    (index, rank - sums[index])
}

impl<W: Words> Groups<W> {
    /// The block of `i`, and how many of its elements have `color`.
    #[inline(always)]
    fn block(&self, counts: &Line, color: usize, i: usize) -> (Range<usize>, usize) {
        let block = self.t.block_around(i, self.universe);
        let tallied = usize::from(kernels::lanes(counts)[self.t.block_of(i) % LANES] as u16);
        let weight = of_color(color, tallied, block.len());
        (block, weight)
    }

    /// How many elements of `color` a group has before the block of `i`.
    #[inline(always)]
    fn before(&self, counts: &Line, color: usize, i: usize) -> usize {
        let block = self.t.block_of(i) % LANES;
        of_color(color, kernels::sum_first_lanes(counts, block), block * self.t.block())
    }

    #[cold]
    #[inline(never)]
    pub(super) fn before_block_long(&self, color: usize, i: usize) -> usize {
        self.before(self.counts(color, self.t.group_of(i)), color, i)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn rank_long(&self, color: usize, i: usize) -> usize {
        Cpu::detect().run(
            #[inline(always)]
            |_| {
                let counts = self.counts(color, self.t.group_of(i));
                let (block, weight) = self.block(counts, color, i);
                let upper = i - block.start >= block.len() / 2;
                let edge = select_unpredictable(upper, block.end, block.start);
                let count = self.digits.count(color, Side { at: i, edge, upper });
                self.before(counts, color, i) + select_unpredictable(upper, weight - count, count)
            },
        )
    }

    #[cold]
    #[inline(never)]
    pub(super) fn select_long(&self, color: usize, group: usize, rank: usize) -> Option<usize> {
        Cpu::detect().run(
            #[inline(always)]
            |cpu| self.select_by_lanes(cpu, color, group, rank),
        )
    }

    #[inline(always)]
    fn select_by_lanes(&self, cpu: Cpu, color: usize, group: usize, rank: usize) -> Option<usize> {
        let (counts, each) = (self.counts(color, group), self.t.block());
        let in_blocks = |tallied, blocks| of_color(color, tallied, blocks * each);
        let quarters = counts.as_chunks::<{ QUARTER / 4 }>().0;
        let (quarter, rank) =
            locate::<4>(|k| in_blocks(kernels::sum_lanes(&quarters[k]), QUARTER), rank);
        let lanes = kernels::lanes(&quarters[quarter]);
        let (lane, rank) = locate::<QUARTER>(|k| in_blocks(usize::from(lanes[k] as u16), 1), rank);
        let start = group * self.t.group() + (quarter * QUARTER + lane) * each;
        if start >= self.universe {
            return None;
        }
        let (block, weight) = self.block(counts, color, start);
        let after = weight.checked_sub(rank + 1)?;
        let nth = Nth { passed: rank.min(after), backwards: after < rank };
        self.digits.find(cpu, color, block, nth)
    }

    /// Whether the block of `i` has `color`.
    #[inline]
    pub(super) fn occurs_long(&self, color: usize, i: usize) -> bool {
        self.block(self.counts(color, self.t.group_of(i)), color, i).1 != 0
    }
}
