//! Theorem 5.5: packed colours, and for each colour a summary of the leaves that hold it.
//!
//! ```text
//! words:   | leaf 0 | leaf 1 | ... | count of colour 0, less n | count of colour 1 | ... |
//! summary: | leaves that lack colour 0 | leaves that hold colour 1 | ... hold colour 2 | ... |
//! ```
//!
//! All of it is zero when every element has colour 0. The summaries are one ordered set, in which
//! a search that leaves its colour's stretch has found nothing. The fields that fill up the last
//! two windows count as elements of colour 0 there, and are filtered out of the results.

mod batch;
mod recent;
mod search;
mod shape;

use lazyinit::LazyWords;
use recent::Recent;
use shape::{Shape, default_tradeoff};
use trie::Coloring;
use wordram::{Error, Fields, LINE_WORDS, OwnedWords, Storage, Supply, Words, bits, check_range};

use crate::SystematicSet;

/// A colouring as a plain packed array with a small index, which finds and orders the elements of
/// every colour (Theorem 5.5).
///
/// A leaf has `64 t` elements, and the whole takes `ceil(log2 c) + c / 64t` bits an element and a
/// little more: 2.02 with four colours at the default `t = 4`. From 128 colours on the default `t`
/// grows with `c`, up to 64. With `h = log64(c n / 64t)` levels, never more than 10:
///
/// | operation | words touched |
/// |---|---|
/// | `new`, `new_in`, `clear`, `count`, `color` | O(1) |
/// | `set_color`, each pair of `set_colors` | O(1), or O(t log c + h) if a word gains or loses a colour |
/// | `choice`, `successor`, `predecessor`, a step of an iteration | O(t log c + h) |
///
/// ```
/// use systematic::{Coloring, OrderedColoring, PackedColoring};
///
/// let mut words = [u64::MAX; PackedColoring::words_needed(10_000, 4)];
/// let mut coloring = PackedColoring::new_in(10_000, 4, &mut words[..])?;
/// coloring.set_color(9000, 3);
/// coloring.set_color(12, 3);
/// assert!(coloring.ascending(3).eq([12, 9000]));
/// assert_eq!((coloring.choice(2), coloring.count(0)), (None, 9998));
/// # Ok::<(), systematic::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an element or a colour out of range.
pub struct PackedColoring<W = OwnedWords> {
    words: LazyWords<W>,
    summary: SystematicSet<W>,
    shape: Shape,
    fields: Fields,
    recent: Recent,
}

impl PackedColoring {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows, and 0 if
    /// it would refuse the colour count.
    pub const fn words_needed(n: usize, colors: usize) -> usize {
        Self::words_needed_with_tradeoff(n, colors, default_tradeoff(colors))
    }

    /// The words that [`with_tradeoff_in`](Self::with_tradeoff_in) needs; `usize::MAX` if the size
    /// overflows, and 0 if it would refuse the colour count or `t`.
    pub const fn words_needed_with_tradeoff(n: usize, colors: usize, t: usize) -> usize {
        match Shape::new(n, colors, t) {
            Ok(shape) => shape.total_words(),
            Err(_) => 0,
        }
    }
}

#[cfg(feature = "alloc")]
impl PackedColoring {
    wordram::constructors! {
        /// `n` elements of colour 0 on the heap, in O(1) time.
        pub fn new;
        /// Unless there are from 1 to 65,536 colours, or if the memory cannot be allocated.
        pub fn try_new(n: usize, colors: usize) -> Result<Self, Error> {
            Self::try_with_tradeoff(n, colors, default_tradeoff(colors))
        }

        /// Like [`new`](Self::new), with `64 t` elements to a leaf.
        pub fn with_tradeoff;
        /// As for [`try_new`](Self::try_new), and if `t` is not a power of two from 1 to 4096.
        pub fn try_with_tradeoff(n: usize, colors: usize, t: usize) -> Result<Self, Error> {
            let supply = Supply::allocate(Shape::new(n, colors, t)?.total_words())?;
            Self::with_tradeoff_in(n, colors, t, supply)
        }
    }
}

impl<W: Words> PackedColoring<W> {
    /// `n` elements of colour 0 in the caller's words, whatever they hold, in O(1) time.
    ///
    /// # Errors
    /// Unless there are from 1 to 65,536 colours, or if the buffer is too short.
    pub fn new_in(n: usize, colors: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        Self::with_tradeoff_in(n, colors, default_tradeoff(colors), words)
    }

    /// Like [`new_in`](Self::new_in), with `64 t` elements to a leaf. The index shrinks as `t`
    /// grows, and a search scans up to two leaves.
    ///
    /// # Errors
    /// Also unless `t` is a power of two from 1 to 4096.
    pub fn with_tradeoff_in(
        n: usize,
        colors: usize,
        t: usize,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        let shape = Shape::new(n, colors, t)?;
        let mut supply = Supply::exactly(shape.total_words(), words)?;
        let lazy = supply.take(LazyWords::words_needed(shape.lazy_words()));
        Ok(Self {
            recent: Recent::NONE,
            words: LazyWords::new_in(shape.lazy_words(), lazy)?,
            summary: SystematicSet::new_in(colors * shape.leaves, supply)?,
            fields: Fields::new(shape.width)?,
            shape,
        })
    }

    /// The trade-off parameter: a leaf has 64 times as many elements.
    #[inline]
    pub fn tradeoff(&self) -> usize {
        1 << (self.shape.leaf_shift - 6)
    }

    #[inline]
    fn window(&self, index: usize) -> u64 {
        match self.shape.window_width {
            64 => self.words.load(index),
            width => self.words.read_bits_at(bits::position(index, width), width),
        }
    }

    /// `set_color` while some words are stale.
    #[cold]
    #[inline(never)]
    fn recolor_lazily(&mut self, i: usize, color: usize) -> usize {
        let (width, old) = (self.shape.width, self.color(i));
        self.words.write_bits_at(bits::position(i, width), width, color as u64);
        self.change_count(old, -1);
        self.change_count(color, 1);
        self.window_gained(i, color);
        self.window_lost(i, old);
        old
    }

    #[inline]
    fn change_count(&mut self, color: usize, change: i64) {
        let at = self.shape.field_words + color;
        self.words.store(at, self.words.load(at).wrapping_add_signed(change));
    }

    #[cold]
    fn store_recent(&mut self) {
        let recent = core::mem::replace(&mut self.recent, Recent::NONE);
        (0..self.shape.colors).for_each(|color| self.change_count(color, recent.change(color)));
    }

    /// Records whether `leaf` holds `color`.
    #[inline(always)]
    fn record(&mut self, leaf: usize, color: usize, holds: bool) {
        let bit = color * self.shape.leaves + leaf;
        if holds == (color != 0) {
            self.summary.insert(bit)
        } else {
            self.summary.remove(bit)
        };
    }

    #[cold]
    #[inline(never)]
    fn window_gained(&mut self, i: usize, color: usize) {
        self.record(i >> self.shape.leaf_shift, color, true);
    }

    #[cold]
    #[inline(never)]
    fn window_lost(&mut self, i: usize, color: usize) {
        let leaf = i >> self.shape.leaf_shift;
        let (shape, mut windows) = (&self.shape, self.shape.windows_of(leaf));
        let holds = if shape.window_width == 64 && windows.len().is_multiple_of(LINE_WORDS) {
            (windows.start / LINE_WORDS..windows.end / LINE_WORDS)
                .any(|line| shape.any_holds(self.words.line(line), color))
        } else {
            windows.any(|index| shape.holds(self.window(index), color))
        };
        if !holds {
            self.record(leaf, color, false);
        }
    }

    #[inline]
    #[track_caller]
    fn check(&self, i: usize, color: usize) {
        check_range("element", i, self.shape.universe);
        check_range("colour", color, self.shape.colors);
    }

    /// Checks the index against the colours.
    ///
    /// It is for tests and fuzzing, and takes time linear in the universe times the colours.
    ///
    /// # Panics
    /// Only if the structure has a fault.
    pub fn check_invariants(&self) {
        for (color, leaf) in
            (0..self.colors()).flat_map(|c| (0..self.shape.leaves).map(move |l| (c, l)))
        {
            let holds = self.scan::<true>(color, leaf << self.shape.leaf_shift).is_some();
            let bit = self.summary.contains(color * self.shape.leaves + leaf);
            assert_eq!(bit, holds == (color != 0), "colour {color} in leaf {leaf}");
        }
    }
}

impl<W: Words> Coloring for PackedColoring<W> {
    trie::ordered_cursors!();

    #[inline]
    fn universe(&self) -> usize {
        self.shape.universe
    }

    #[inline]
    fn colors(&self) -> usize {
        self.shape.colors
    }

    #[inline]
    #[track_caller]
    fn color(&self, i: usize) -> usize {
        let Shape { universe, width, window_width, field_mask, .. } = self.shape;
        check_range("element", i, universe);
        let start = bits::position(i, width);
        if window_width != 64 {
            return self.words.read_bits_at(start, width) as usize;
        }
        (self.words.load(bits::word_of(start)) >> (start % 64) & field_mask) as usize
    }

    #[inline(always)]
    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        self.check(i, color);
        let shape = &self.shape;
        let Some(words) = self.words.as_plain_mut() else { return self.recolor_lazily(i, color) };
        let (old, gained, lost);
        if shape.window_width == 64 {
            let start = bits::position(i, shape.width);
            let (window, offset) = (words.load(bits::word_of(start)), start % 64);
            old = (window >> offset & shape.field_mask) as usize;
            let changed = window ^ ((old ^ color) as u64) << offset;
            words.store(bits::word_of(start), changed);
            (gained, lost) = (!shape.holds(window, color), !shape.holds(changed, old));
        } else {
            let (index, width, offset) =
                (i >> shape.window_shift, shape.window_width, shape.offset(i));
            let window = bits::read_short(words, bits::position(index, width), width);
            // These windows are short, and one alone would often raise a false alarm.
            let other = bits::read_short(words, bits::position(index ^ 1, width), width);
            old = (window >> offset & shape.field_mask) as usize;
            let change = ((old ^ color) as u64) << offset;
            bits::flip_short(words, bits::position(index, width), width, change);
            gained = !shape.any_holds(&[window, other], color);
            lost = !shape.any_holds(&[window ^ change, other], old);
        }
        if shape.colors > recent::MOST_COLORS {
            self.change_count(old, -1);
            self.change_count(color, 1);
        } else if !self.recent.note(old, color) {
            self.store_recent();
        }
        if gained {
            self.window_gained(i, color);
        }
        if lost {
            self.window_lost(i, old);
        }
        old
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        check_range("colour", color, self.colors());
        let at_start = if color == 0 { self.universe() } else { 0 };
        let stored = self.words.load(self.shape.field_words + color);
        at_start.wrapping_add(stored.wrapping_add_signed(self.recent.change(color)) as usize)
    }

    #[inline]
    #[track_caller]
    fn choice(&self, color: usize) -> Option<usize> {
        self.first(color)
    }

    #[inline]
    fn clear(&mut self) {
        if self.count(0) != self.universe() {
            self.words.clear();
            self.recent = Recent::NONE;
            self.summary.clear();
        }
    }

    #[inline]
    fn prefetch(&self, i: usize) {
        self.words.prefetch(bits::word_of(bits::position(i, self.shape.width)));
    }
}

#[cfg(feature = "alloc")]
impl Clone for PackedColoring {
    fn clone(&self) -> Self {
        Self { words: self.words.clone(), summary: self.summary.clone(), ..*self }
    }
}

trie::coloring_basics!(PackedColoring, |a, b| {
    // The stored counts are left out: they lag by what is in `recent`.
    (a.universe(), a.colors()) == (b.universe(), b.colors())
        && (0..a.shape.field_words).all(|at| a.words.load(at) == b.words.load(at))
});
