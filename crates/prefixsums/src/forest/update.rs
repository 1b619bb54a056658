//! Changes to the entries of a tree.

use wordram::{Cpu, LINE_WORDS, Words};

use super::{FANOUT_BITS, Forest};
use crate::kernels::{self, CALM, FANOUT, LANES};

/// The lines of large sums that belong to one small vector.
const QUARTERS: usize = LANES / LINE_WORDS;
/// The largest change that goes into the pending vectors.
const SMALL: u64 = CALM as u64 / QUARTERS as u64 - 1;

impl<W: Words> Forest<W> {
    /// Gives an all-zero tree its first `len` entries, in linear time. Missing ones are zeros.
    pub(crate) fn fill(&mut self, tree: usize, len: usize, mut entries: impl Iterator<Item = u64>) {
        let total = self.fill_node(tree, self.shape.height() - 1, 0, len, &mut entries);
        self.words.store(self.shape.total(tree), total);
    }

    /// Fills the subtree of the node whose first child is number `first` of `level`.
    fn fill_node(
        &mut self,
        tree: usize,
        level: usize,
        first: usize,
        len: usize,
        entries: &mut impl Iterator<Item = u64>,
    ) -> u64 {
        let (mut offsets, mut total) = ([0; FANOUT], 0);
        let children = len.div_ceil(1 << (FANOUT_BITS * level));
        for (offset, index) in offsets.iter_mut().zip(first..) {
            *offset = total;
            total += match level {
                _ if index >= children => 0,
                0 => entries.next().unwrap_or(0),
                _ => self.fill_node(tree, level - 1, index * FANOUT, len, entries),
            };
        }
        offsets[LANES..].iter_mut().for_each(|offset| *offset = offset.wrapping_sub(total));
        let large = self.shape.place(tree, level, first).first_large_line();
        for (line, offsets) in (large..).zip(offsets.as_chunks().0) {
            *self.words.line_mut(line) = *offsets;
        }
        total
    }

    /// Adds `delta` to an entry, modulo 2^64.
    #[inline(always)]
    pub(crate) fn add(&mut self, tree: usize, index: usize, delta: i64) {
        let plain = self.words.as_plain_mut().filter(|_| delta.unsigned_abs() <= SMALL);
        let Some(words) = plain else { return self.add_slowly(tree, index, delta) };
        if self.shape.add(words, tree, index, delta as i16) {
            self.fold(tree, index);
        }
    }

    /// The same for a large change, or while some lines are stale.
    #[inline(never)]
    fn add_slowly(&mut self, tree: usize, index: usize, delta: i64) {
        let Self { words, shape } = self;
        words.store(shape.total(tree), words.load(shape.total(tree)).wrapping_add_signed(delta));
        if delta.unsigned_abs() <= SMALL {
            let mut loud = false;
            shape.for_ancestors(tree, index, |place| {
                let pending = words.line_mut(place.pending_line());
                loud |= kernels::add_small(pending, place.child, delta as i16) != 0;
            });
            if loud {
                self.fold(tree, index);
            }
            return;
        }
        let leaf = shape.place(tree, 0, index).first_large_line();
        (leaf..leaf + QUARTERS).for_each(|line| words.prefetch(line * LINE_WORDS));
        Cpu::detect().run(
            #[inline(always)]
            |_| {
                shape.for_ancestors(
                    tree,
                    index,
                    #[inline(always)]
                    |place| {
                        // The signs of a half are all alike, or 0.
                        let delta = if place.child < LANES { delta } else { delta.wrapping_neg() };
                        let signs = kernels::signs(place.child).as_chunks::<LINE_WORDS>().0;
                        for (line, signs) in (place.first_large_line()..).zip(signs) {
                            for (sum, &sign) in words.line_mut(line).iter_mut().zip(signs) {
                                *sum = sum.wrapping_add_signed(if sign == 0 { 0 } else { delta });
                            }
                        }
                    },
                );
            },
        );
    }

    /// In each vector above an entry, moves the first loud quarter into the large sums.
    #[cold]
    fn fold(&mut self, tree: usize, index: usize) {
        let Self { words, shape } = self;
        shape.for_ancestors(tree, index, |place| {
            let line = place.pending_line();
            let loud =
                kernels::lanes(words.line(line)).iter().position(|x| !(-CALM..CALM).contains(x));
            let Some(quarter) = loud.map(|lane| lane / LINE_WORDS) else { return };
            let pending = kernels::lanes_mut(words.line_mut(line)).as_chunks_mut().0;
            let changes: [i16; LINE_WORDS] = core::mem::take(&mut pending[quarter]);
            let large = words.line_mut(place.first_large_line() + quarter);
            for (sum, change) in large.iter_mut().zip(changes) {
                *sum = sum.wrapping_add_signed(change.into());
            }
        });
    }

    /// Moves `amount` from entry `index - 1` to entry `index`. Within a node that is one offset.
    #[inline(always)]
    pub(crate) fn pass_on(&mut self, tree: usize, index: usize, amount: i64) {
        if index.is_multiple_of(FANOUT) {
            self.add_slowly(tree, index - 1, -amount);
            return self.add_slowly(tree, index, amount);
        }
        let large = self.shape.place(tree, 0, index).large;
        self.words.store(large, self.words.load(large).wrapping_add_signed(-amount));
    }
}
