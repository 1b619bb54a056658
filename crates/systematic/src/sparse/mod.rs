//! Theorem 5.5's second bound: a trie that exists only above the elements of a colour other than 0,
//! in chunks that are reused when they empty.
//!
//! The `forest` module describes the trie. The places beyond the universe have colour 0 in it, and
//! are filtered out of the results.

mod buckets;
mod check;
mod chunks;
mod far;
mod forest;
mod leaves;
mod link;
mod nodes;
mod search;
mod shape;
mod update;

use alloc::vec::Vec;
use core::fmt;

pub use chunks::{Heap, PageSource};
use far::FarIndex;
use forest::{Forest, MEMBER, Sought};
use leaves::block_start;
use link::Link;
use trie::{Coloring, OrderedColoring};
use wordram::{Error, bits, check_range};

use crate::palette;

/// Each colour has a count, which `new` and `clear` write.
const MOST_COLORS: u64 = 1 << 16;

/// A colouring whose space follows the number of *members*, the elements that do not have colour 0,
/// so that the universe may be as large as `usize` allows (Theorem 5.5).
///
/// It is a trie of degree 16 that skips the levels where it would not branch. Up to 16 members that
/// are alone in their part of the universe are a sorted list, and a crowded block of 256 elements is
/// a packed array. With `h = ceil((log2 n - 8) / 4)` levels, at least 1 and never more than 14:
///
/// | operation | words touched, in the worst case |
/// |---|---|
/// | `count` | O(1) |
/// | `color` | O(h) |
/// | `set_color`, `choice`, `successor`, `predecessor`, a step of an iteration | O(h + log c) |
/// | `new`, `clear` | O(c) |
/// | `==`, `Debug`, `shrink_to_fit` | that of `set_color` for each member |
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
/// # Space
/// With `b = ceil(log2 c)`, a scattered member takes about two words, or three if `log2 n + b > 64`,
/// and two more if its colour is 64 or above. With few colours, one in a long run takes little more
/// than `b` bits. Memory that falls empty is reused, and [`shrink_to_fit`](Self::shrink_to_fit)
/// gives it back.
///
/// Whatever the members are and however they come and go, if there were never more than `m` at once
/// it takes at most `8.7 w (m + 32) + 8.1 c` bytes and 18 KiB, where `w` is the sum of these words:
///
/// | for | words | because |
/// |---|---|---|
/// | lists | `6.72 e` | An entry has `e = 1` word, or 2 if `ceil(log2 n) + b > 64`. A list has room for 1, 2, 4, 8 or 16 and is over half full, and each size may have had all members in its time. |
/// | arrays | `max(2 e, 4 b / 13)` | One has `4 b` words. It is no larger than a list of its members, or has 13 of them. |
/// | nodes | `s h / (h + 11)` | One has `s = 18 + floor(min(c, 64) / 4)` words. A lowest node has 13 members and fewer than `h` nodes above it, each of which branches. |
/// | an index, if `c > 64` | `8.72 + 18 h / (h + 11)` | It is a second trie, of two colours, with at most one entry for each member. |
///
/// # Panics
/// A method panics, before any change, on an element or a colour out of range, and `set_color` also
/// if it cannot allocate. [`try_set_color`](Self::try_set_color) gives an error instead.
pub struct SparseColoring<S: PageSource = Heap> {
    source: S,
    trie: Forest<S::Words>,
    root: Link,
    far: FarIndex<S::Words>,
    counts: Vec<usize>,
    universe: usize,
}

/// `vec![item; len]`, with an error for want of memory.
fn filled<T: Clone>(len: usize, item: T) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    items.try_reserve_exact(len).map_err(|_| Error::Allocation { words: len })?;
    items.resize(len, item);
    Ok(items)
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
    /// Like [`try_new`](SparseColoring::try_new), with the members in pages from `source`. A word or
    /// so for each colour and the list of the pages are still on the heap.
    ///
    /// ```
    /// use systematic::{SparseColoring, Supply};
    ///
    /// let mut arena = vec![0; 8192];
    /// let pages = Supply::exactly(arena.len(), &mut arena[..])?;
    /// let mut coloring = SparseColoring::with_pages_from(1 << 30, 3, pages)?;
    /// coloring.set_color(123_456_789, 2);
    /// assert_eq!(coloring.choice(2), Some(123_456_789));
    /// # Ok::<(), systematic::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there are from 1 to 65,536 colours, or if their counts cannot be allocated.
    pub fn with_pages_from(n: usize, colors: usize, source: S) -> Result<Self, Error> {
        let fields = palette::fields(colors, MOST_COLORS)?;
        let (key_bits, mut counts) = (bits::width_for(n as u64), filled(colors, 0)?);
        counts[0] = n;
        Ok(Self {
            source,
            trie: Forest::new(key_bits, colors, fields),
            root: Link::EMPTY,
            far: FarIndex::new(key_bits, colors)?,
            counts,
            universe: n,
        })
    }

    /// Like `set_color`, where memory may run out.
    ///
    /// # Errors
    /// If no page can be had. The colouring is then unchanged. A change to colour 0 never fails.
    /// Free pieces are joined only when the colouring is empty, so a change may need a page although
    /// smaller pieces are free. A source as large as the [bound](Self#space) is always enough.
    #[track_caller]
    pub fn try_set_color(&mut self, i: usize, color: usize) -> Result<usize, Error> {
        check_range("element", i, self.universe);
        check_range("colour", color, self.colors());
        let key = i as u64;
        let indexed =
            !self.trie.has_mask(color) && self.far.insert(color, key, &mut self.source)?;
        let old = self.trie.set(&mut self.root, key, color, &mut self.source);
        if old.is_err() && indexed {
            self.far.remove(color, key, &mut self.source);
        }
        let old = old?;
        self.counts[old] -= 1;
        self.counts[color] += 1;
        if !self.trie.has_mask(old) {
            let next = self.seek_nearby::<true>(old, block_start(key));
            if next.map(block_start) != Some(block_start(key)) {
                self.far.remove(old, key, &mut self.source);
            }
        }
        if self.root == Link::EMPTY {
            // All chunks are free, and this joins the small ones again.
            self.trie.chunks.clear();
            self.far.pairs.chunks.clear();
        }
        Ok(old)
    }

    /// Each element whose colour is not 0, with its colour, in ascending order.
    pub fn colored(&self) -> impl Iterator<Item = (usize, usize)> {
        let from = |i| self.seek::<true>(MEMBER, i);
        core::iter::successors(from(0), move |&i| from(i + 1)).map(|i| (i, self.color(i)))
    }

    /// The nearest element with what is sought, from `i` on.
    fn seek<const UP: bool>(&self, sought: Sought, i: usize) -> Option<usize> {
        let within = |&key: &u64| key < self.universe as u64;
        let key = Some(i as u64).filter(within)?;
        let found = match self.trie.has_mask(sought) {
            true => self.trie.seek::<UP>(self.root, sought, key),
            false => self.seek_nearby::<UP>(sought, key).or_else(|| {
                self.seek_nearby::<UP>(sought, self.far.next_block::<UP>(sought, key)?)
            }),
        };
        found.filter(within).map(|key| key as usize)
    }

    /// The nearest member of `color` from `key` on, in the bucket or leaf that has its block.
    fn seek_nearby<const UP: bool>(&self, color: usize, key: u64) -> Option<u64> {
        self.trie.seek_in_holder::<UP>(self.trie.holder(self.root, key), color, key)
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
        self.trie.color_in(self.trie.holder(self.root, i as u64), i as u64)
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
        self.trie.chunks.clear();
        self.root = Link::EMPTY;
        self.far.clear();
        self.counts.fill(0);
        self.counts[0] = self.universe;
    }
}

impl<S: PageSource> OrderedColoring for SparseColoring<S> {
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("element", i, self.universe);
        check_range("colour", color, self.colors());
        self.seek::<true>(color, i + 1)
    }

    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("element", i, self.universe);
        check_range("colour", color, self.colors());
        self.seek::<false>(color, i.checked_sub(1)?)
    }

    #[track_caller]
    fn first(&self, color: usize) -> Option<usize> {
        check_range("colour", color, self.colors());
        self.seek::<true>(color, 0)
    }
}

impl Clone for SparseColoring {
    fn clone(&self) -> Self {
        let (trie, far) = (self.trie.clone(), self.far.clone());
        Self { source: Heap, trie, far, counts: self.counts.clone(), ..*self }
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
