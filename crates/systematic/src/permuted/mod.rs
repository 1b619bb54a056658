//! Theorem 5.2: a permutation that keeps the elements sorted by colour.
//!
//! ```text
//! | colour 0: pending | done | colour 1: pending | done | ... | last colour: pending | done |
//!                            ^ end(0)                   ^ end(1)
//! ```
//!
//! The *pending* elements of a colour are those that its iteration has yet to give, and an element
//! that joins a colour is never pending. An element changes colour by one swap at each border on
//! its way.
//!
//! Invariants: the permutation's boundary lies within the first non-empty segment of colour 0, so
//! what the permutation shuffles is all alike. The stored colour of an element is right unless
//! the element has colour 0 and is below `unscrubbed`.

mod assign;
mod records;

use permutation::LazyPermutation;
use trie::{Coloring, Numbered};
use wordram::{Error, OwnedWords, Storage, Supply, Words, bits, check_range};

use crate::palette;
use records::Records;

const MOST_COLORS: u64 = u32::MAX as u64;

/// A colouring that keeps its elements sorted by colour, and so can number and sample them in O(1)
/// time (Theorem 5.2).
///
/// It takes `2 ceil(log2 n)` bits an element, `ceil(log2 c)` more if there are over two colours,
/// and `2 ceil(log2 (n + 1)) + 64` bits a colour. A change from colour `a` to colour `b` takes
/// O(|a - b| + 1) time, and everything else O(1). To give many elements distant colours,
/// [`assign`](Self::assign) is quicker.
///
/// ```
/// use systematic::{Coloring, Numbered, PermutedColoring};
///
/// let mut words = [u64::MAX; PermutedColoring::words_needed(100, 3)];
/// let mut coloring = PermutedColoring::new_in(100, 3, &mut words[..])?;
/// coloring.set_color(70, 2);
/// coloring.set_color(9, 2);
/// assert_eq!(coloring.count(2), 2);
/// assert_eq!(coloring.p_select(2, coloring.p_rank(70)), Some(70));
/// # Ok::<(), systematic::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an element or a colour out of range. Each colour has one
/// iteration at a time: a new cursor replaces the older ones of its colour, and `advance` panics on
/// such a one while the new iteration has elements left.
#[derive(Clone)]
pub struct PermutedColoring<W = OwnedWords> {
    order: LazyPermutation<W>,
    /// Each element's colour. With two colours its position tells, and there are no words.
    stored: W,
    /// The watermark of the stored colours. Each update lowers it by one.
    unscrubbed: usize,
    records: Records<W>,
    /// `end(0)`, which nearly every operation needs.
    zeros: usize,
    colors: usize,
    color_width: u32,
}

/// A robust iteration over one colour of a [`PermutedColoring`].
#[derive(Debug)]
pub struct PermutedCursor {
    color: usize,
    /// `None` after the end.
    ticket: Option<u64>,
}

/// The elements whose colour is stored.
const fn stored_elements(n: usize, colors: usize) -> usize {
    if colors > 2 { n } else { 0 }
}

const fn stored_words(n: usize, colors: usize) -> usize {
    bits::packed_words(stored_elements(n, colors), bits::field_width(colors))
}

impl PermutedColoring {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(n: usize, colors: usize) -> usize {
        LazyPermutation::words_needed(n)
            .saturating_add(stored_words(n, colors))
            .saturating_add(records::words_needed(n, colors))
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// `n` elements of colour 0 on the heap, in O(1) time.
        pub fn new;
        /// Unless there are from 1 to 2^32 - 1 colours, or if the memory cannot be allocated.
        pub fn try_new(n: usize, colors: usize) -> Result<Self, Error> {
            palette::fields(colors, MOST_COLORS)?;
            Self::new_in(n, colors, Supply::allocate(Self::words_needed(n, colors))?)
        }
    }
}

impl<W: Words> PermutedColoring<W> {
    /// `n` elements of colour 0 in the caller's words, whatever they hold, in O(1) time.
    ///
    /// # Errors
    /// Unless there are from 1 to 2^32 - 1 colours, or if the buffer is too short.
    pub fn new_in(n: usize, colors: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let color_width = palette::fields(colors, MOST_COLORS)?.width();
        let mut supply = Supply::exactly(PermutedColoring::words_needed(n, colors), words)?;
        let unscrubbed = if supply.is_zeroed() { 0 } else { stored_elements(n, colors) };
        Ok(Self {
            order: LazyPermutation::new_in(n, supply.take(LazyPermutation::words_needed(n)))?,
            stored: supply.take(stored_words(n, colors)).into_words(),
            unscrubbed,
            records: Records::new_in(n, colors, supply)?,
            zeros: n,
            colors,
            color_width,
        })
    }

    #[inline]
    fn start(&self, color: usize) -> usize {
        color.checked_sub(1).map_or(0, |below| self.end(below))
    }

    #[inline]
    fn end(&self, color: usize) -> usize {
        match color {
            0 => self.zeros,
            _ if color + 1 == self.colors => self.universe(),
            _ => self.universe() - self.records.above(color),
        }
    }

    #[inline]
    fn set_end(&mut self, color: usize, end: usize) {
        match color {
            0 => self.zeros = end,
            _ => self.records.set_above(color, self.universe() - end),
        }
    }

    #[inline]
    fn store_color(&mut self, i: usize, color: usize) {
        if self.colors > 2 {
            let width = self.color_width;
            bits::write_at(&mut self.stored, bits::position(i, width), width, color as u64);
        }
    }

    /// Lowers the permutation's boundary, before the segment that it lies in may shrink, and the
    /// watermark of the stored colours.
    #[inline(never)]
    fn consolidate(&mut self) {
        self.order.consolidate();
        if let Some(i) = self.unscrubbed.checked_sub(1) {
            self.unscrubbed = i;
            if self.order.inverse(i) < self.zeros {
                self.store_color(i, 0);
            }
        }
    }

    /// Takes `i`, which has `color`, out of the pending elements, and puts it right after them.
    fn retire(&mut self, i: usize, color: usize) {
        let (start, pending) = (self.start(color), self.records.pending(color));
        if self.order.inverse(i) < start + pending {
            self.order.bring(i, start + pending - 1);
            self.records.set_pending(color, pending, pending - 1);
        }
    }

    /// Moves `i`, which is not pending, from `color` to the next, where it is not pending either.
    #[inline]
    fn step_up(&mut self, i: usize, color: usize) {
        let last = self.end(color) - 1;
        self.order.bring(i, last);
        self.set_end(color, last);
        self.pass_pending(i, color + 1, last);
    }

    /// The same towards the colour before.
    #[inline]
    fn step_down(&mut self, i: usize, color: usize) {
        let first = self.end(color - 1);
        self.pass_pending(i, color, first);
        self.order.bring(i, first);
        self.set_end(color - 1, first + 1);
    }

    /// Puts `i` as far behind `start` as `color` has pending elements. They pass it by one swap.
    #[inline(always)]
    fn pass_pending(&mut self, i: usize, color: usize, start: usize) {
        match self.records.pending(color) {
            0 => (),
            pending => self.order.bring(i, start + pending),
        }
    }

    /// The elements whose colour is not 0, in no particular order.
    #[cfg(feature = "serde")]
    pub(crate) fn colored(&self) -> impl Iterator<Item = usize> {
        (self.zeros..self.universe()).map(|position| self.order.get(position))
    }

    #[inline(never)]
    fn recolor(&mut self, i: usize, color: usize) -> usize {
        let old = self.color(i);
        if old != color {
            self.consolidate();
            if self.records.is_iterating() {
                self.retire(i, old);
            }
            (old..color).for_each(|from| self.step_up(i, from));
            (color..old).rev().for_each(|to| self.step_down(i, to + 1));
            self.store_color(i, color);
        }
        old
    }
}

impl<W: Words> Coloring for PermutedColoring<W> {
    type Cursor = PermutedCursor;

    #[inline]
    fn universe(&self) -> usize {
        self.order.len()
    }

    #[inline]
    fn colors(&self) -> usize {
        self.colors
    }

    #[inline(always)]
    #[track_caller]
    fn color(&self, i: usize) -> usize {
        check_range("element", i, self.universe());
        if self.colors <= 2 {
            return usize::from(self.order.inverse(i) >= self.zeros);
        }
        if i < self.unscrubbed && self.order.inverse(i) < self.zeros {
            return 0;
        }
        bits::read_at(&self.stored, bits::position(i, self.color_width), self.color_width) as usize
    }

    #[inline(always)]
    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        check_range("element", i, self.universe());
        check_range("colour", color, self.colors);
        if self.colors != 2 || self.records.is_iterating() || self.order.boundary() != 0 {
            return self.recolor(i, color);
        }
        let position = self.order.inverse(i);
        let old = usize::from(position >= self.zeros);
        if old != color {
            let border = self.zeros - color;
            if position != border {
                self.order.bring(i, border);
            }
            self.zeros = border + old;
        }
        old
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        check_range("colour", color, self.colors);
        self.end(color) - self.start(color)
    }

    /// It is next to a border, so that the likeliest change of its colour needs no swap.
    #[inline(always)]
    #[track_caller]
    fn choice(&self, color: usize) -> Option<usize> {
        check_range("colour", color, self.colors);
        let mut positions = self.start(color)..self.end(color);
        let position = if color + 1 == self.colors { positions.next() } else { positions.last() };
        Some(self.order.get(position?))
    }

    #[track_caller]
    fn cursor(&mut self, color: usize) -> PermutedCursor {
        let count = self.count(color);
        self.records.set_pending(color, self.records.pending(color), count);
        PermutedCursor { color, ticket: Some(self.records.renew_ticket(color)) }
    }

    #[track_caller]
    fn advance(&mut self, cursor: &mut PermutedCursor) -> Option<usize> {
        let color = cursor.color;
        check_range("colour", color, self.colors);
        let pending = self.records.pending(color);
        cursor.ticket = cursor.ticket.filter(|_| pending != 0);
        assert!(
            cursor.ticket? == self.records.ticket(color),
            "this cursor of colour {color} has been replaced by a newer one"
        );
        self.consolidate();
        self.records.set_pending(color, pending, pending - 1);
        Some(self.order.get(self.start(color) + pending - 1))
    }

    #[inline]
    fn clear(&mut self) {
        // The pending elements of colour 0 keep their places. All others count as done.
        if self.records.pending(0) == 0 {
            self.order.reset();
        }
        self.records.clear();
        self.zeros = self.universe();
        self.unscrubbed = stored_elements(self.universe(), self.colors);
    }

    #[inline]
    fn prefetch(&self, i: usize) {
        self.order.prefetch_inverse(i);
        if self.colors > 2 {
            self.stored.prefetch(bits::word_of(bits::position(i, self.color_width)));
        }
    }
}

impl<W: Words> Numbered for PermutedColoring<W> {
    #[inline]
    #[track_caller]
    fn p_rank(&self, i: usize) -> usize {
        let start = self.start(self.color(i));
        self.order.inverse(i) - start
    }

    #[inline]
    #[track_caller]
    fn p_select(&self, color: usize, rank: usize) -> Option<usize> {
        check_range("colour", color, self.colors);
        (self.start(color)..self.end(color)).nth(rank).map(|position| self.order.get(position))
    }
}

trie::coloring_basics!(PermutedColoring);
