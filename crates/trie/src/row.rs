//! The lower dictionaries of a trie.

use core::marker::PhantomData;
use core::ops::Range;

use wordram::{Error, check_range};

use crate::{Coloring, OrderedColoring};

/// Small colourings side by side: the lowest nodes of a [`Trie`](crate::Trie) or a
/// [`ColoredTrie`](crate::ColoredTrie). They are one value, so that a node needs no header.
///
/// Node `k` holds the `degree()` elements from `k * degree()` on, and the last node may have
/// fewer. Elements go by their number in the whole row. A node may hold anything until its first
/// [`reset`](Self::reset). A method panics, before any change, on an argument out of range.
pub trait Row {
    /// The state of a robust iteration over one colour in one node. It must stay valid across the
    /// `reset` of a node whose elements all have colour 0.
    type Cursor;

    /// The number of elements.
    fn universe(&self) -> usize;

    /// The number of colours.
    fn colors(&self) -> usize;

    /// The elements in a node: at least one.
    fn degree(&self) -> usize;

    /// Gives every element of `node` colour 0.
    fn reset(&mut self, node: usize);

    /// The colour of `i`.
    fn color(&self, i: usize) -> usize;

    /// Gives `i` a colour, and returns its old one.
    fn set_color(&mut self, i: usize, color: usize) -> usize;

    /// Any element of `color` in `node`.
    fn choice(&self, node: usize, color: usize) -> Option<usize>;

    /// Starts an iteration over `color` in `node`.
    fn cursor(&mut self, node: usize, color: usize) -> Self::Cursor;

    /// The cursor's next element, or `None` at the end.
    fn advance(&mut self, cursor: &mut Self::Cursor) -> Option<usize>;

    /// The number of nodes.
    #[inline]
    fn nodes(&self) -> usize {
        self.universe().div_ceil(self.degree())
    }

    /// The elements of `node`.
    #[inline]
    #[track_caller]
    fn span(&self, node: usize) -> Range<usize> {
        let start = node.saturating_mul(self.degree());
        if start >= self.universe() {
            check_range("node", node, self.nodes());
        }
        start..self.universe().min(start.saturating_add(self.degree()))
    }
}

/// A row whose nodes can be searched in order.
pub trait OrderedRow: Row {
    /// The least element of `color` in `range`, which must lie within one node.
    fn first_in(&self, range: Range<usize>, color: usize) -> Option<usize>;

    /// The greatest element of `color` in `range`, which must lie within one node.
    fn last_in(&self, range: Range<usize>, color: usize) -> Option<usize>;
}

/// A [`Row`] of any colourings `C`, in an array, a slice or a `Vec`.
#[derive(Clone, Debug)]
pub struct ColoringRow<C, S> {
    nodes: S,
    universe: usize,
    degree: usize,
    colors: usize,
    node: PhantomData<C>,
}

impl<C: Coloring, S: AsRef<[C]> + AsMut<[C]>> ColoringRow<C, S> {
    /// Puts `nodes` side by side.
    ///
    /// # Errors
    /// [`Error::Parameter`] if there is no node, one has no elements, or they differ in their
    /// colour counts or universes. Only the last may have a smaller universe.
    pub fn new(nodes: S) -> Result<Self, Error> {
        let all = nodes.as_ref();
        Error::check_parameter("node count", all.len() as u64, 1..=u64::MAX)?;
        let (degree, colors) = (all[0].universe(), all[0].colors());
        Error::check_parameter("degree", degree as u64, 1..=(usize::MAX / all.len()) as u64)?;
        let mut universe = 0;
        for (index, node) in all.iter().enumerate() {
            let least = if index + 1 == all.len() { 1 } else { degree as u64 };
            Error::check_parameter("node universe", node.universe() as u64, least..=degree as u64)?;
            Error::check_parameter("colour count", node.colors() as u64, exactly(colors))?;
            universe += node.universe();
        }
        Ok(Self { nodes, universe, degree, colors, node: PhantomData })
    }

    /// The node of `i`, and the number of `i` within it.
    #[inline]
    #[track_caller]
    fn locate(&self, i: usize) -> (usize, usize) {
        check_range("element", i, self.universe);
        (i / self.degree, i % self.degree)
    }
}

/// The range of a parameter that has only one right value.
pub(crate) fn exactly(value: usize) -> core::ops::RangeInclusive<u64> {
    value as u64..=value as u64
}

impl<C: Coloring, S: AsRef<[C]> + AsMut<[C]>> Row for ColoringRow<C, S> {
    type Cursor = (usize, C::Cursor);

    fn universe(&self) -> usize {
        self.universe
    }

    fn colors(&self) -> usize {
        self.colors
    }

    fn degree(&self) -> usize {
        self.degree
    }

    fn reset(&mut self, node: usize) {
        let len = self.span(node).len();
        let node = &mut self.nodes.as_mut()[node];
        if node.count(0) != len {
            node.clear();
        }
    }

    fn color(&self, i: usize) -> usize {
        let (node, i) = self.locate(i);
        self.nodes.as_ref()[node].color(i)
    }

    fn set_color(&mut self, i: usize, color: usize) -> usize {
        let (node, i) = self.locate(i);
        self.nodes.as_mut()[node].set_color(i, color)
    }

    fn choice(&self, node: usize, color: usize) -> Option<usize> {
        Some(self.span(node).start + self.nodes.as_ref()[node].choice(color)?)
    }

    fn cursor(&mut self, node: usize, color: usize) -> Self::Cursor {
        check_range("node", node, self.nodes());
        (node, self.nodes.as_mut()[node].cursor(color))
    }

    fn advance(&mut self, (node, cursor): &mut Self::Cursor) -> Option<usize> {
        Some(self.span(*node).start + self.nodes.as_mut()[*node].advance(cursor)?)
    }
}

impl<C: OrderedColoring, S: AsRef<[C]> + AsMut<[C]>> OrderedRow for ColoringRow<C, S> {
    fn first_in(&self, range: Range<usize>, color: usize) -> Option<usize> {
        let (index, i) = self.locate(range.clone().next()?);
        let node = &self.nodes.as_ref()[index];
        let found = if i == 0 { node.first(color) } else { node.successor(color, i - 1) };
        Some(index * self.degree + found?).filter(|found| range.contains(found))
    }

    fn last_in(&self, range: Range<usize>, color: usize) -> Option<usize> {
        let (index, i) = self.locate(range.clone().next_back()?);
        let node = &self.nodes.as_ref()[index];
        let found = if i + 1 == node.universe() {
            node.last(color)
        } else {
            node.predecessor(color, i + 1)
        };
        Some(index * self.degree + found?).filter(|found| range.contains(found))
    }
}
