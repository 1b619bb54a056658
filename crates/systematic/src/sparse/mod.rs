//! Theorem 5.5's second bound: a trie whose nodes exist only above elements of a colour other than
//! 0, in chunks that are reused when they empty.
//!
//! A leaf is the packed colours of 256 elements. A missing child has only colour 0, and so have the
//! places beyond the universe, which are filtered out of the results.
//!
//! Invariants: a leaf or node exists exactly if it is above an element whose colour is not 0, and
//! every mask of a node is exact.

mod chunks;
mod masks;
mod nodes;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use chunks::Chunks;
pub use chunks::{Heap, PageSource};
use nodes::{DEGREE, DEGREE_BITS, Nodes, Sought};
use trie::{Coloring, OrderedColoring};
use wordram::{Error, Fields, Test, bits, check_range};

use crate::palette;

/// With four colours a leaf is a cache line, and the nodes add 9% to a dense colouring.
const LEAF_BITS: u32 = 8;
const LEAF: usize = 1 << LEAF_BITS;
const MAX_HEIGHT: usize = ((usize::BITS - LEAF_BITS) / DEGREE_BITS) as usize;

/// Each colour has a count, which `new` and `clear` write.
const MOST_COLORS: u64 = 1 << 16;

/// A colouring whose space follows the number of elements that do not have colour 0, so that the
/// universe may be as large as `usize` allows (Theorem 5.5).
///
/// With `h = (log2 n - 8) / 4` levels, never more than 14, such an element takes at most `h` nodes
/// of about `66 + 2 min(c, 64)` bytes and a leaf of `32 ceil(log2 c)` bytes, which its neighbours
/// share. A colour from 64 on adds up to 256 bytes to each node above it.
/// Memory that falls empty is reused, and [`shrink_to_fit`](Self::shrink_to_fit) gives it back.
///
/// | operation | words touched |
/// |---|---|
/// | `count` | O(1) |
/// | `color` | O(h) |
/// | `set_color`, `choice`, `successor`, `predecessor`, a step of an iteration | O(h + log c), or O(h log c) for a colour from 64 on |
/// | `new`, `clear` | O(c) |
/// | `==`, `Debug`, `shrink_to_fit` | that of `set_color` for each element not of colour 0 |
///
/// ```
/// use systematic::{Coloring, SparseColoring};
///
/// let mut pages = SparseColoring::new(usize::MAX, 3);
/// pages.set_color(1 << 31, 2);
/// pages.set_color(77, 1);
/// assert_eq!(pages.choice(2), Some(1 << 31));
/// assert!(pages.colored().eq([(77, 1), (1 << 31, 2)]));
/// ```
///
/// # Panics
/// A method panics, before any change, on an element or a colour out of range, and `set_color` also
/// if it cannot allocate. [`try_set_color`](Self::try_set_color) gives an error instead.
pub struct SparseColoring<S: PageSource = Heap> {
    source: S,
    nodes: Nodes<S::Words>,
    leaves: Chunks<S::Words>,
    /// A node, or a leaf if the height is 0.
    root: Option<u32>,
    counts: Vec<usize>,
    universe: usize,
    height: usize,
    fields: Fields,
}

/// The elements below a child of a node at `level`, which is 0 just above the leaves.
#[inline]
fn span(level: usize) -> usize {
    LEAF << (DEGREE_BITS as usize * level)
}

/// The child of a node at `level` that `i` lies below.
#[inline]
fn digit(i: usize, level: usize) -> usize {
    (i >> span(level).ilog2()) % DEGREE
}

impl SparseColoring {
    wordram::constructors! {
        /// `n` elements of colour 0, in O(colours) time and space, whatever `n` is.
        pub fn new;
        /// Unless there are from 1 to 65,536 colours, or if their counts cannot be allocated.
        pub fn try_new(n: usize, colors: usize) -> Result<Self, Error> {
            Self::with_pages_from(n, colors, Heap)
        }
    }

    /// Gives back the memory that the present colours do not need.
    pub fn shrink_to_fit(&mut self) {
        let mut compact = Self::new(self.universe, self.colors());
        self.colored().for_each(|(i, color)| _ = compact.set_color(i, color));
        *self = compact;
    }
}

impl<S: PageSource> SparseColoring<S> {
    /// Like [`try_new`](SparseColoring::try_new), with the nodes and leaves in pages from `source`.
    /// The counts of the colours and the list of the pages are still on the heap.
    ///
    /// # Errors
    /// Unless there are from 1 to 65,536 colours, or if their counts cannot be allocated.
    pub fn with_pages_from(n: usize, colors: usize, source: S) -> Result<Self, Error> {
        let fields = palette::fields(colors, MOST_COLORS)?;
        let mut counts = Vec::new();
        counts.try_reserve_exact(colors).map_err(|_| Error::Allocation { words: colors })?;
        counts.resize(colors, 0);
        counts[0] = n;
        Ok(Self {
            source,
            nodes: Nodes::new(colors),
            leaves: Chunks::new(bits::words_for(LEAF, fields.width())),
            root: None,
            counts,
            universe: n,
            height: bits::width_for(n as u64).saturating_sub(LEAF_BITS).div_ceil(DEGREE_BITS)
                as usize,
            fields,
        })
    }

    /// Like `set_color`, where memory may run out.
    ///
    /// # Errors
    /// If no page can be had. The colouring is then unchanged.
    #[track_caller]
    pub fn try_set_color(&mut self, i: usize, color: usize) -> Result<usize, Error> {
        check_range("element", i, self.universe);
        check_range("colour", color, self.colors());
        self.nodes.reserve_color(color, self.height, &mut self.source)?;
        let mut path = [0; MAX_HEIGHT];
        let leaf = match self.walk(i, &mut path) {
            Some(leaf) => leaf,
            None if color == 0 => return Ok(0),
            None => self.grow(i, &mut path)?,
        };
        let (path, old) = (&path[..self.height], self.color_in(leaf, i));
        if old == color {
            return Ok(old);
        }
        let start = self.field_start(leaf, i);
        bits::write(self.leaves.get_mut(leaf).0, start, self.fields.width(), color as u64);
        self.counts[old] -= 1;
        self.counts[color] += 1;
        self.record(i, path, color, true);
        if self.scan::<true>(leaf, old, 0).is_none() {
            self.record(i, path, old, false);
            if color == 0 && self.scan::<true>(leaf, self.any_color(), 0).is_none() {
                self.prune(i, path, leaf);
            }
        }
        Ok(old)
    }

    /// Each element whose colour is not 0, with its colour, in ascending order.
    pub fn colored(&self) -> impl Iterator<Item = (usize, usize)> {
        let from = |i| self.first_from(self.any_color(), i);
        core::iter::successors(from(0), move |&i| from(i + 1)).map(|i| (i, self.color(i)))
    }

    #[inline]
    fn any_color(&self) -> Sought {
        self.colors()
    }

    /// The page of `leaf`, and the numbers of its fields there.
    #[inline]
    fn leaf(&self, leaf: u32) -> (&S::Words, Range<usize>) {
        let (page, _) = self.leaves.get(leaf);
        let first = self.leaves.slot(leaf) * LEAF;
        (page, first..first + LEAF)
    }

    /// The nearest place in `leaf` with what is sought, from place `from` on.
    fn scan<const UP: bool>(&self, leaf: u32, sought: Sought, from: usize) -> Option<usize> {
        let (page, Range { start, end }) = self.leaf(leaf);
        let test =
            if sought == self.any_color() { Test::NotEqual(0) } else { Test::Equal(sought as u64) };
        let found = match UP {
            true => self.fields.first(page, start + from..end, test),
            false => self.fields.last(page, start..start + from + 1, test),
        };
        Some(found? - start)
    }

    /// The nearest element with what is sought from `i` on, below `chunk`, which is above `i` and
    /// has `height` levels of nodes.
    fn seek<const UP: bool>(
        &self,
        chunk: Option<u32>,
        height: usize,
        sought: Sought,
        i: usize,
    ) -> Option<usize> {
        let Some(chunk) = chunk else { return (sought == 0).then_some(i) };
        let Some(level) = height.checked_sub(1) else {
            return Some(i - i % LEAF + self.scan::<UP>(chunk, sought, i % LEAF)?);
        };
        let (holders, own) = (u32::from(self.nodes.holders(chunk, sought)), digit(i, level));
        let below = |digit, i| self.seek::<UP>(self.nodes.child(chunk, digit), level, sought, i);
        if holders >> own & 1 != 0
            && let Some(found) = below(own, i)
        {
            return Some(found);
        }
        let next = match UP {
            true => Some(holders >> (own + 1) << (own + 1)).filter(|&m| m != 0)?.trailing_zeros(),
            false => (holders & ((1 << own) - 1)).checked_ilog2()?,
        } as usize;
        let start = (i / span(level) - own + next) * span(level);
        below(next, if UP { start } else { start + (span(level) - 1) })
    }

    fn first_from(&self, sought: Sought, i: usize) -> Option<usize> {
        let within = |&i: &usize| i < self.universe;
        self.seek::<true>(self.root, self.height, sought, Some(i).filter(within)?).filter(within)
    }

    /// Fills in the nodes above `i` from the top, as far as they exist, and returns its leaf.
    #[inline]
    fn walk(&self, i: usize, path: &mut [u32; MAX_HEIGHT]) -> Option<u32> {
        (0..self.height).rev().try_fold(self.root?, |node, level| {
            path[level] = node;
            self.nodes.child(node, digit(i, level))
        })
    }

    /// Like `walk`, but makes what is missing.
    fn grow(&mut self, i: usize, path: &mut [u32; MAX_HEIGHT]) -> Result<u32, Error> {
        self.nodes.chunks.reserve(self.height, &mut self.source)?;
        self.leaves.reserve(1, &mut self.source)?;
        let mut chunk = self.root.unwrap_or_else(|| self.allocate(self.height));
        self.root = Some(chunk);
        for level in (0..self.height).rev() {
            let (node, digit) = (chunk, digit(i, level));
            path[level] = node;
            chunk = self.nodes.child(node, digit).unwrap_or_else(|| {
                let child = self.allocate(level);
                self.nodes.toggle_child(node, digit, child);
                self.nodes.record(node, digit, self.any_color(), true);
                child
            });
        }
        Ok(chunk)
    }

    fn allocate(&mut self, height: usize) -> u32 {
        if height == 0 { self.leaves.allocate() } else { self.nodes.chunks.allocate() }
    }

    /// Frees an empty leaf, and the nodes that this leaves without a child.
    fn prune(&mut self, i: usize, path: &[u32], leaf: u32) {
        self.leaves.free(leaf);
        let mut child = leaf;
        for (level, &node) in path.iter().enumerate() {
            self.nodes.toggle_child(node, digit(i, level), child);
            if !self.nodes.record(node, digit(i, level), self.any_color(), false) {
                return;
            }
            self.nodes.chunks.free(node);
            child = node;
        }
        self.root = None;
    }

    /// Records along `path` whether the leaf of `i` holds `color`.
    fn record(&mut self, i: usize, path: &[u32], color: usize, holds: bool) {
        for (level, &node) in path.iter().enumerate() {
            if !self.nodes.record(node, digit(i, level), color, holds) {
                return;
            }
        }
    }

    #[inline]
    fn field_start(&self, leaf: u32, i: usize) -> usize {
        (self.leaf(leaf).1.start + i % LEAF) * self.fields.width() as usize
    }

    #[inline]
    fn color_in(&self, leaf: u32, i: usize) -> usize {
        bits::read(self.leaf(leaf).0, self.field_start(leaf, i), self.fields.width()) as usize
    }
}

impl<S: PageSource> Coloring for SparseColoring<S> {
    trie::ordered_cursors!();

    #[inline]
    fn universe(&self) -> usize {
        self.universe
    }

    #[inline]
    fn colors(&self) -> usize {
        self.counts.len()
    }

    #[inline]
    #[track_caller]
    fn color(&self, i: usize) -> usize {
        check_range("element", i, self.universe);
        self.walk(i, &mut [0; MAX_HEIGHT]).map_or(0, |leaf| self.color_in(leaf, i))
    }

    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        match self.try_set_color(i, color) {
            Ok(old) => old,
            Err(error) => error.raise(),
        }
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        check_range("colour", color, self.colors());
        self.counts[color]
    }

    #[inline]
    #[track_caller]
    fn choice(&self, color: usize) -> Option<usize> {
        self.first(color)
    }

    /// It keeps the memory for reuse.
    fn clear(&mut self) {
        self.nodes.clear();
        self.leaves.clear();
        self.root = None;
        self.counts.fill(0);
        self.counts[0] = self.universe;
    }
}

impl<S: PageSource> OrderedColoring for SparseColoring<S> {
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("element", i, self.universe);
        check_range("colour", color, self.colors());
        self.first_from(color, i + 1)
    }

    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("element", i, self.universe);
        check_range("colour", color, self.colors());
        self.seek::<false>(self.root, self.height, color, i.checked_sub(1)?)
    }

    #[track_caller]
    fn first(&self, color: usize) -> Option<usize> {
        check_range("colour", color, self.colors());
        self.first_from(color, 0)
    }
}

impl Clone for SparseColoring {
    fn clone(&self) -> Self {
        let (nodes, leaves) = (self.nodes.clone(), self.leaves.clone());
        Self { source: Heap, nodes, leaves, counts: self.counts.clone(), ..*self }
    }
}

impl<S: PageSource> fmt::Debug for SparseColoring<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.colored()).finish()
    }
}

impl<S: PageSource> PartialEq for SparseColoring<S> {
    fn eq(&self, other: &Self) -> bool {
        self.counts == other.counts && self.colored().eq(other.colored())
    }
}

impl<S: PageSource> Eq for SparseColoring<S> {}
