//! Lemma 5.3: only the colours, searched a word at a time.

use trie::{Coloring, OrderedColoring};
use wordram::{Error, OwnedWords, PackedArray, Storage, Test, Words, bits, check_range};

use crate::palette;

/// A colouring that is nothing but its colours, in `ceil(log2 c)` bits each (Lemma 5.3). It suits
/// universes of a few hundred elements.
///
/// `color` and `set_color` take O(1) time. `count`, `choice`, ordered search, `clear` and `new_in`
/// take O(1) for each word.
///
/// ```
/// use systematic::{Coloring, OrderedColoring, ScanColoring};
///
/// let mut words = [0; ScanColoring::words_needed(64, 8)];
/// let mut board = ScanColoring::new_in(64, 8, &mut words[..])?;
/// board.set_color(60, 6);
/// assert_eq!((board.successor(6, 4), board.count(0)), (Some(60), 63));
/// # Ok::<(), systematic::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an element or a colour out of range.
#[derive(Clone)]
pub struct ScanColoring<W = OwnedWords> {
    array: PackedArray<W>,
    colors: usize,
}

impl ScanColoring {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(n: usize, colors: usize) -> usize {
        PackedArray::words_needed(n, bits::field_width(colors))
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// `n` elements of colour 0 on the heap, in O(1) time.
        pub fn new;
        /// If there is no colour, or the memory cannot be allocated.
        pub fn try_new(n: usize, colors: usize) -> Result<Self, Error> {
            let width = palette::fields(colors, u64::MAX)?.width();
            Ok(Self { array: PackedArray::try_new(n, width)?, colors })
        }
    }
}

impl<W: Words> ScanColoring<W> {
    /// `n` elements of colour 0 in the caller's words, which it zeroes in linear time.
    ///
    /// # Errors
    /// If there is no colour, or the buffer is too short.
    pub fn new_in(n: usize, colors: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let width = palette::fields(colors, u64::MAX)?.width();
        Ok(Self { array: PackedArray::new_in(n, width, words)?, colors })
    }

    /// The colours, as a plain array.
    #[inline]
    pub fn as_array(&self) -> &PackedArray<W> {
        &self.array
    }

    #[inline]
    #[track_caller]
    fn has(&self, color: usize) -> Test {
        check_range("colour", color, self.colors);
        Test::Equal(color as u64)
    }
}

impl<W: Words> Coloring for ScanColoring<W> {
    trie::ordered_cursors!();

    #[inline]
    fn universe(&self) -> usize {
        self.array.len()
    }

    #[inline]
    fn colors(&self) -> usize {
        self.colors
    }

    #[inline]
    #[track_caller]
    fn color(&self, i: usize) -> usize {
        check_range("element", i, self.universe());
        self.array.get(i) as usize
    }

    #[inline]
    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        let old = self.color(i);
        check_range("colour", color, self.colors);
        self.array.set(i, color as u64);
        old
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        self.array.count(0..self.universe(), self.has(color))
    }

    #[inline]
    #[track_caller]
    fn choice(&self, color: usize) -> Option<usize> {
        self.array.first(0..self.universe(), self.has(color))
    }

    fn clear(&mut self) {
        self.array.fill(0);
    }

    #[inline]
    fn prefetch(&self, i: usize) {
        self.array.prefetch(i);
    }
}

impl<W: Words> OrderedColoring for ScanColoring<W> {
    #[inline]
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("element", i, self.universe());
        self.array.first(i + 1..self.universe(), self.has(color))
    }

    #[inline]
    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("element", i, self.universe());
        self.array.last(0..i, self.has(color))
    }
}

trie::coloring_basics!(ScanColoring, |a, b| a.colors == b.colors && a.array == b.array);
