//! Groups at `t > 1`, whose sums outgrow 16 bits. A lane counts just its own block, and a block is
//! scanned from its nearer end.

use core::hint::select_unpredictable;
use core::ops::Range;

use wordram::{Cpu, Words};

use super::Groups;
use crate::digits::Nth;
use crate::kernels::{self, LANES, Line};

/// The lanes that are summed at once.
const QUARTER: usize = LANES / 4;

#[inline(always)]
fn lanes(counts: &Line) -> &[i16; LANES] {
    kernels::lanes(counts).first_chunk().expect("a line is 32 lanes")
}

/// The sum of the lanes before `block`.
#[inline(always)]
pub(super) fn tallied_before(counts: &Line, block: usize) -> usize {
    let (lanes, mut sum) = (lanes(counts), 0);
    let wanted = kernels::first_lanes(block);
    for lane in 0..LANES {
        sum += u32::from((lanes[lane] & wanted[lane]) as u16);
    }
    sum as usize
}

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
        let tallied = usize::from(lanes(counts)[self.t.block_of(i) % LANES] as u16);
        let weight = if color == 0 { block.len() - tallied } else { tallied };
        (block, weight)
    }

    #[inline(always)]
    pub(super) fn rank_long(&self, color: usize, i: usize) -> usize {
        let counts = self.counts(color, self.t.group_of(i));
        let (block, weight) = self.block(counts, color, i);
        let late = i - block.start >= block.len() / 2;
        let nearer = select_unpredictable(late, i..block.end, block.start..i);
        let count = self.digits.count(color, nearer);
        self.before(counts, color, i) + select_unpredictable(late, weight - count, count)
    }

    #[inline(always)]
    pub(super) fn select_long(
        &self,
        cpu: Cpu,
        color: usize,
        group: usize,
        rank: usize,
    ) -> Option<usize> {
        let (counts, each) = (self.counts(color, group), self.t.block());
        let of_color = |tallied, blocks| if color == 0 { blocks * each - tallied } else { tallied };
        let quarters = lanes(counts).as_chunks::<QUARTER>().0;
        let (quarter, rank) = locate::<4>(
            #[inline(always)]
            |k| {
                let sum = quarters[k].iter().fold(0, |sum, &lane| sum + u32::from(lane as u16));
                of_color(sum as usize, QUARTER)
            },
            rank,
        );
        let lanes = &quarters[quarter];
        let (lane, rank) = locate::<QUARTER>(|k| of_color(usize::from(lanes[k] as u16), 1), rank);
        let start = group * self.t.group() + (quarter * QUARTER + lane) * each;
        if start >= self.universe {
            return None;
        }
        let (block, weight) = self.block(counts, color, start);
        let after = weight.checked_sub(rank + 1)?;
        let nth = Nth { passed: rank.min(after), backwards: after < rank };
        self.digits.find(cpu, color, block, nth)
    }

    /// The nearest element of `color` above or below `i` in the same group. The scan starts at `i`,
    /// so that an iteration passes over each block once.
    #[inline(never)]
    pub(super) fn neighbor_long(&self, color: usize, i: usize, backwards: bool) -> Option<usize> {
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                let group = self.t.group_of(i);
                let counts = self.counts(color, group);
                let (block, weight) = self.block(counts, color, i);
                let rest = if backwards { block.start..i } else { i + 1..block.end };
                if weight != 0 {
                    let near = self.digits.find(cpu, color, rest, Nth { passed: 0, backwards });
                    if near.is_some() {
                        return near;
                    }
                }
                let before = self.before(counts, color, i);
                let rank = if backwards { before.checked_sub(1)? } else { before + weight };
                self.select_long(cpu, color, group, rank)
            },
        )
    }
}
