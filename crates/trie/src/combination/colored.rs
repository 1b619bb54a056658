//! The trie of colourings.
//!
//! Invariants: for each colour but 0, its upper set has exactly the nodes that hold it. A node has
//! colour 0 in `zeros` exactly if it holds colour 0. The set in the place of colour 0 has the nodes
//! above the watermark that have been reset, and any other node there has only colour 0.

use core::fmt;
use core::ops::Range;

use wordram::{Error, check_range};

use super::Children;
use crate::{Coloring, OrderedColoring, OrderedRow, OrderedSet, Row, SetCursor};

/// The index of the upper set that tells which nodes have been reset: the paper's D*.
const LIVE: usize = 0;

/// A colouring with `C` colours, made of a [`Row`] of small ones, `L`, and an upper dictionary for
/// each colour of the nodes that hold it (section 4).
///
/// At the start all nodes hold colour 0, so that colour's upper dictionary is a colouring `Z` with
/// two colours, whose colour 0 stands for "holds colour 0". The other colours have sets `U`, and
/// one more such set tells which nodes have been reset.
///
/// It takes the space of its parts. An operation takes O(1) operations on them, and a start or
/// `clear` one on each. It has ordered search if all parts have.
///
/// ```
/// use trie::{AsColoring, ColoredTrie, Coloring, ScanRow, WordSet};
///
/// let mut words = [u64::MAX; ScanRow::words_needed(2000, 3)];
/// let row = ScanRow::new_in(2000, 3, 32, &mut words[..])?;
/// let upper = || WordSet::new(63);
/// let mut coloring = ColoredTrie::new(row, AsColoring::new(upper()), [upper(), upper(), upper()])?;
/// coloring.set_color(1234, 2);
/// assert_eq!((coloring.choice(2), coloring.choice(1)), (Some(1234), None));
/// # Ok::<(), trie::Error>(())
/// ```
#[derive(Clone)]
pub struct ColoredTrie<L, Z, U, const C: usize> {
    children: Children<L>,
    zeros: Z,
    uppers: [U; C],
    counts: [usize; C],
}

/// A robust iteration over one colour of a [`ColoredTrie`], from the cursors of its parts.
#[derive(Debug)]
pub struct ColoredTrieCursor<L, Z, U> {
    /// The node under way, and its cursor.
    lower: Option<(usize, L)>,
    upper: UpperCursor<Z, U>,
}

#[derive(Debug)]
enum UpperCursor<Z, U> {
    Zeros(Z),
    Color(usize, U),
}

impl<L: Row, Z: Coloring, U: SetCursor, const C: usize> ColoredTrie<L, Z, U, C> {
    /// Every element has colour 0, whatever the parts hold. It clears the upper dictionaries, and
    /// does not touch `row`.
    ///
    /// # Errors
    /// Unless the row has `C` colours, `zeros` has two, and it and each of `uppers` have an element
    /// for each node of the row.
    pub fn new(row: L, zeros: Z, uppers: [U; C]) -> Result<Self, Error> {
        Self::assemble(row, zeros, uppers, false)
    }

    /// Like [`new`](Self::new), for a row whose elements all have colour 0 already, so that `color`
    /// never needs to ask an upper set. Any other row gives wrong answers.
    ///
    /// # Errors
    /// As for `new`.
    pub fn from_blank(row: L, zeros: Z, uppers: [U; C]) -> Result<Self, Error> {
        Self::assemble(row, zeros, uppers, true)
    }

    fn assemble(row: L, mut zeros: Z, mut uppers: [U; C], blank: bool) -> Result<Self, Error> {
        let children = Children::new(row, C, blank)?;
        Error::check_parameter("upper colour count", zeros.colors() as u64, 2..=2)?;
        children.check_upper(zeros.universe())?;
        uppers.iter_mut().try_for_each(|upper| children.adopt(upper))?;
        if zeros.count(1) != 0 {
            zeros.clear();
        }
        Ok(Self { counts: blank_counts(&children.row), children, zeros, uppers })
    }

    /// Makes `node` hold its true colours.
    fn awaken(&mut self, node: usize) {
        if !self.children.is_valid(self.children.row.span(node).start, &self.uppers[LIVE]) {
            self.children.row.reset(node);
            self.uppers[LIVE].insert(node);
        }
    }

    /// Records whether `node` holds `color`.
    fn record(&mut self, node: usize, color: usize, holds: bool) {
        match color {
            0 if (self.zeros.color(node) == 0) == holds => (),
            0 => _ = self.zeros.set_color(node, usize::from(!holds)),
            _ if self.uppers[color].contains(node) == holds => (),
            _ if holds => _ = self.uppers[color].insert(node),
            _ => _ = self.uppers[color].remove(node),
        }
    }

    /// Searches `range`, a part of one node, with `scan`. If the node has not been reset, all of it
    /// has colour 0, and `pick` says which element to take.
    #[inline]
    fn search(
        &self,
        mut range: Range<usize>,
        color: usize,
        scan: impl FnOnce(&L, Range<usize>, usize) -> Option<usize>,
        pick: impl FnOnce(&mut Range<usize>) -> Option<usize>,
    ) -> Option<usize> {
        if self.children.is_valid(range.clone().next()?, &self.uppers[LIVE]) {
            return scan(&self.children.row, range, color);
        }
        pick(&mut range).filter(|_| color == 0)
    }
}

fn blank_counts<const C: usize>(row: &impl Row) -> [usize; C] {
    core::array::from_fn(|color| if color == 0 { row.universe() } else { 0 })
}

impl<L: Row, Z: Coloring, U: SetCursor, const C: usize> Coloring for ColoredTrie<L, Z, U, C> {
    type Cursor = ColoredTrieCursor<L::Cursor, Z::Cursor, U::Cursor>;

    #[inline]
    fn universe(&self) -> usize {
        self.children.row.universe()
    }

    #[inline]
    fn colors(&self) -> usize {
        C
    }

    #[inline]
    #[track_caller]
    fn color(&self, i: usize) -> usize {
        self.children.color(i, &self.uppers[LIVE])
    }

    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        let node = self.children.node_of(i);
        check_range("colour", color, C);
        self.children.scrub(&self.uppers[LIVE]);
        self.awaken(node);
        let old = self.children.row.set_color(i, color);
        if old != color {
            self.counts[old] -= 1;
            self.counts[color] += 1;
            self.record(node, color, true);
            if self.children.row.choice(node, old).is_none() {
                self.record(node, old, false);
            }
        }
        old
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        check_range("colour", color, C);
        self.counts[color]
    }

    #[track_caller]
    fn choice(&self, color: usize) -> Option<usize> {
        check_range("colour", color, C);
        let node = if color == 0 { self.zeros.choice(0) } else { self.uppers[color].choice() }?;
        let span = self.children.row.span(node);
        self.search(span, color, |row, _, color| row.choice(node, color), Range::next)
    }

    #[track_caller]
    fn cursor(&mut self, color: usize) -> Self::Cursor {
        check_range("colour", color, C);
        let upper = match color {
            0 => UpperCursor::Zeros(self.zeros.cursor(0)),
            _ => UpperCursor::Color(color, self.uppers[color].cursor()),
        };
        ColoredTrieCursor { lower: None, upper }
    }

    fn advance(&mut self, cursor: &mut Self::Cursor) -> Option<usize> {
        if let Some((node, lower)) = &mut cursor.lower {
            // After a `clear` the node is stale again.
            self.awaken(*node);
            if let Some(element) = self.children.row.advance(lower) {
                return Some(element);
            }
        }
        cursor.lower = None;
        let (color, node) = match &mut cursor.upper {
            UpperCursor::Zeros(upper) => (0, self.zeros.advance(upper)?),
            UpperCursor::Color(color, upper) => (*color, self.uppers[*color].advance(upper)?),
        };
        self.awaken(node);
        let (_, lower) = cursor.lower.insert((node, self.children.row.cursor(node, color)));
        self.children.row.advance(lower)
    }

    fn clear(&mut self) {
        if self.counts[0] != self.universe() {
            self.zeros.clear();
            self.uppers.iter_mut().for_each(U::clear);
            (self.children.watermark, self.counts) = (0, blank_counts(&self.children.row));
        }
    }
}

impl<L, Z, U, const C: usize> OrderedColoring for ColoredTrie<L, Z, U, C>
where
    L: OrderedRow,
    Z: OrderedColoring,
    U: SetCursor + OrderedSet,
{
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("colour", color, C);
        let (node, _, after) = self.children.split(i);
        let first_in = |range| self.search(range, color, L::first_in, Range::next);
        first_in(after).or_else(|| {
            let next = match color {
                0 => self.zeros.successor(0, node),
                _ => self.uppers[color].successor(node),
            };
            first_in(self.children.row.span(next?))
        })
    }

    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("colour", color, C);
        let (node, before, _) = self.children.split(i);
        let last_in = |range| self.search(range, color, L::last_in, Range::next_back);
        last_in(before).or_else(|| {
            let previous = match color {
                0 => self.zeros.predecessor(0, node),
                _ => self.uppers[color].predecessor(node),
            };
            last_in(self.children.row.span(previous?))
        })
    }
}

impl<L: Row, Z: Coloring, U: SetCursor, const C: usize> fmt::Debug for ColoredTrie<L, Z, U, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::debug_colors(self, f)
    }
}

impl<L: Row, Z: Coloring, U: SetCursor, const C: usize, O: Coloring> PartialEq<O>
    for ColoredTrie<L, Z, U, C>
{
    fn eq(&self, other: &O) -> bool {
        crate::same_colors(self, other)
    }
}

impl<L: Row, Z: Coloring, U: SetCursor, const C: usize> Eq for ColoredTrie<L, Z, U, C> {}
