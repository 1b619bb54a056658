//! Section 4: a [`Row`] of small dictionaries, under an upper dictionary of the nodes that hold
//! what is sought. The upper one may be a trie again.
//!
//! Children are lazy: a node is reset when it is first needed, so a trie starts, and is cleared,
//! with its upper dictionaries alone. Each update also resets one node at a watermark, below which
//! the row can be read without asking them.

mod colored;
mod colorless;

use core::ops::Range;

pub use colored::{ColoredTrie, ColoredTrieCursor};
pub use colorless::{Trie, TrieCursor};
use wordram::{Error, check_range};

use crate::row::exactly;
use crate::{ChoiceSet, Row};

/// A row, and how much of it is known to have been reset.
#[derive(Clone)]
struct Children<L> {
    row: L,
    /// The first element of a node, or the universe size.
    watermark: usize,
}

impl<L: Row> Children<L> {
    fn new(row: L, colors: usize, blank: bool) -> Result<Self, Error> {
        Error::check_parameter("colour count", row.colors() as u64, exactly(colors))?;
        Ok(Self { watermark: if blank { row.universe() } else { 0 }, row })
    }

    /// Checks that `upper` has an element for each node, and empties it.
    fn adopt(&self, upper: &mut impl ChoiceSet) -> Result<(), Error> {
        self.check_upper(upper.universe())?;
        // A needless `clear` would cost a fresh set its fast path.
        if !upper.is_empty() {
            upper.clear();
        }
        Ok(())
    }

    fn check_upper(&self, universe: usize) -> Result<(), Error> {
        Error::check_parameter("upper universe size", universe as u64, exactly(self.row.nodes()))
    }

    #[inline]
    #[track_caller]
    fn node_of(&self, i: usize) -> usize {
        check_range("element", i, self.row.universe());
        i / self.row.degree()
    }

    /// Whether the node of `i` holds its true colours. `live` has the nodes above the watermark
    /// that do.
    #[inline]
    #[track_caller]
    fn is_valid(&self, i: usize, live: &impl ChoiceSet) -> bool {
        i < self.watermark || live.contains(self.node_of(i))
    }

    #[inline]
    #[track_caller]
    fn color(&self, i: usize, live: &impl ChoiceSet) -> usize {
        if self.is_valid(i, live) { self.row.color(i) } else { 0 }
    }

    /// Moves the watermark past one more node.
    #[inline]
    fn scrub(&mut self, live: &impl ChoiceSet) {
        if self.watermark < self.row.universe() {
            let node = self.node_of(self.watermark);
            if !live.contains(node) {
                self.row.reset(node);
            }
            self.watermark = self.row.span(node).end;
        }
    }

    /// The node of `i`, and its elements before and after `i`.
    #[inline]
    #[track_caller]
    fn split(&self, i: usize) -> (usize, Range<usize>, Range<usize>) {
        let node = self.node_of(i);
        let span = self.row.span(node);
        (node, span.start..i, i + 1..span.end)
    }
}
