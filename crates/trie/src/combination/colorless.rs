//! The trie of sets.
//!
//! Invariant: the upper set has exactly the nodes that hold a member. Any other node above the
//! watermark is empty, whatever the row says.

use core::fmt;

use wordram::Error;

use super::Children;
use crate::{ChoiceSet, OrderedRow, OrderedSet, Row, SetCursor, members};

const MEMBER: usize = 1;

/// A set made of a [`Row`] of small ones, `L`, and an upper set `U` of the nodes that have members
/// (section 4).
///
/// It takes the space of its parts, and an operation takes O(1) operations on them. It has cursors
/// if `U` has, and ordered search if both parts have.
///
/// ```
/// use trie::{ChoiceSet, OrderedSet, ScanRow, Trie, WordSet};
///
/// let (mut leaves, mut middle) = ([u64::MAX; 1000], [u64::MAX; 16]);
/// let upper = Trie::new(ScanRow::new_in(1000, 2, 64, &mut middle[..])?, WordSet::new(16))?;
/// let mut set = Trie::new(ScanRow::new_in(64_000, 2, 64, &mut leaves[..])?, upper)?;
/// set.insert(50_000);
/// assert_eq!((set.choice(), set.successor(3)), (Some(50_000), Some(50_000)));
/// # Ok::<(), trie::Error>(())
/// ```
#[derive(Clone)]
pub struct Trie<L, U> {
    children: Children<L>,
    upper: U,
    len: usize,
}

/// A robust iteration over a [`Trie`], from the cursors of its row and its upper set.
#[derive(Debug)]
pub struct TrieCursor<L, U> {
    /// The node under way, and its cursor.
    lower: Option<(usize, L)>,
    upper: U,
}

impl<L: Row, U: ChoiceSet> Trie<L, U> {
    /// An empty set, whatever the parts hold. It clears `upper`, and does not touch `row`.
    ///
    /// # Errors
    /// Unless the row has two colours, and `upper` an element for each of its nodes.
    pub fn new(row: L, upper: U) -> Result<Self, Error> {
        Self::assemble(row, upper, false)
    }

    /// Like [`new`](Self::new), for a row whose elements all have colour 0 already, so that
    /// `contains` never needs to ask the upper set. Any other row gives wrong answers.
    ///
    /// # Errors
    /// As for `new`.
    pub fn from_blank(row: L, upper: U) -> Result<Self, Error> {
        Self::assemble(row, upper, true)
    }

    fn assemble(row: L, mut upper: U, blank: bool) -> Result<Self, Error> {
        let children = Children::new(row, 2, blank)?;
        children.adopt(&mut upper)?;
        Ok(Self { children, upper, len: 0 })
    }
}

impl<L: Row, U: ChoiceSet> ChoiceSet for Trie<L, U> {
    #[inline]
    fn universe(&self) -> usize {
        self.children.row.universe()
    }

    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[inline]
    #[track_caller]
    fn contains(&self, i: usize) -> bool {
        self.children.color(i, &self.upper) == MEMBER
    }

    #[track_caller]
    fn insert(&mut self, i: usize) -> bool {
        let node = self.children.node_of(i);
        self.children.scrub(&self.upper);
        if !self.upper.contains(node) {
            self.upper.insert(node);
            if i >= self.children.watermark {
                self.children.row.reset(node);
            }
        }
        let absent = self.children.row.set_color(i, MEMBER) != MEMBER;
        self.len += usize::from(absent);
        absent
    }

    #[track_caller]
    fn remove(&mut self, i: usize) -> bool {
        let present = self.contains(i);
        self.children.scrub(&self.upper);
        if present {
            let node = self.children.node_of(i);
            self.children.row.set_color(i, 0);
            self.len -= 1;
            if self.children.row.choice(node, MEMBER).is_none() {
                self.upper.remove(node);
            }
        }
        present
    }

    #[inline]
    fn choice(&self) -> Option<usize> {
        self.children.row.choice(self.upper.choice()?, MEMBER)
    }

    fn clear(&mut self) {
        if self.len != 0 {
            self.upper.clear();
            (self.children.watermark, self.len) = (0, 0);
        }
    }
}

impl<L: Row, U: SetCursor> SetCursor for Trie<L, U> {
    type Cursor = TrieCursor<L::Cursor, U::Cursor>;

    fn cursor(&mut self) -> Self::Cursor {
        TrieCursor { lower: None, upper: self.upper.cursor() }
    }

    fn advance(&mut self, cursor: &mut Self::Cursor) -> Option<usize> {
        let row = &mut self.children.row;
        if let Some((node, lower)) = &mut cursor.lower
            && self.upper.contains(*node)
            && let Some(member) = row.advance(lower)
        {
            return Some(member);
        }
        cursor.lower = None;
        let node = self.upper.advance(&mut cursor.upper)?;
        let (_, lower) = cursor.lower.insert((node, row.cursor(node, MEMBER)));
        row.advance(lower)
    }
}

impl<L: OrderedRow, U: OrderedSet> OrderedSet for Trie<L, U> {
    #[track_caller]
    fn successor(&self, i: usize) -> Option<usize> {
        let (row, (node, _, after)) = (&self.children.row, self.children.split(i));
        let near = self.upper.contains(node).then(|| row.first_in(after, MEMBER)).flatten();
        near.or_else(|| row.first_in(row.span(self.upper.successor(node)?), MEMBER))
    }

    #[track_caller]
    fn predecessor(&self, i: usize) -> Option<usize> {
        let (row, (node, before, _)) = (&self.children.row, self.children.split(i));
        let near = self.upper.contains(node).then(|| row.last_in(before, MEMBER)).flatten();
        near.or_else(|| row.last_in(row.span(self.upper.predecessor(node)?), MEMBER))
    }
}

impl<L: Row, U: ChoiceSet> fmt::Debug for Trie<L, U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(members(self)).finish()
    }
}

/// Sets are equal if they have the same members, whatever their universes and parts.
impl<L: Row, U: ChoiceSet, M: Row, V: ChoiceSet> PartialEq<Trie<M, V>> for Trie<L, U> {
    fn eq(&self, other: &Trie<M, V>) -> bool {
        self.len == other.len && members(self).eq(members(other))
    }
}

impl<L: Row, U: ChoiceSet> Eq for Trie<L, U> {}
