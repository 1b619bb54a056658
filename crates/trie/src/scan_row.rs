//! A row of Lemma 5.3's dictionaries: nothing but the colours, packed without gaps.

use core::fmt;
use core::ops::Range;

use wordram::{Error, Fields, OwnedWords, Storage, Supply, Test, Words, bits, check_range};

use crate::{OrderedRow, Row};

/// A [`Row`] that is only its colours, in `ceil(log2 c)` bits each, and is searched by scanning
/// (Lemma 5.3). With two colours it is a plain bit vector.
///
/// Reading or changing a colour takes O(1) time, and all else O(1) for each word of a node.
#[derive(Clone)]
pub struct ScanRow<W = OwnedWords> {
    words: W,
    universe: usize,
    colors: usize,
    degree: usize,
    fields: Fields,
}

fn check_shape(colors: usize, degree: usize) -> Result<Fields, Error> {
    Error::check_parameter("colour count", colors as u64, 1..=u64::MAX)?;
    Error::check_parameter("degree", degree as u64, 1..=u64::MAX)?;
    Fields::new(bits::field_width(colors))
}

impl ScanRow {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(n: usize, colors: usize) -> usize {
        bits::packed_words(n, bits::field_width(colors))
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// `n` elements of colour 0 on the heap, `degree` to a node, in O(1) time.
        pub fn new;
        /// If the colour count or the degree is 0, or the memory cannot be allocated.
        pub fn try_new(n: usize, colors: usize, degree: usize) -> Result<Self, Error> {
            check_shape(colors, degree)?;
            Self::new_in(n, colors, degree, Supply::allocate(Self::words_needed(n, colors))?)
        }
    }
}

impl<W: Words> ScanRow<W> {
    /// `n` elements in the caller's words, `degree` to a node. It touches none of the words, so a
    /// node holds whatever they held until it is [`reset`](Row::reset).
    ///
    /// # Errors
    /// If the colour count or the degree is 0, or the buffer is too short.
    pub fn new_in(
        n: usize,
        colors: usize,
        degree: usize,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        let fields = check_shape(colors, degree)?;
        let words = Supply::exactly(ScanRow::words_needed(n, colors), words)?.into_words();
        Ok(Self { words, universe: n, colors, degree, fields })
    }

    #[inline]
    #[track_caller]
    fn test(&self, range: Range<usize>, color: usize) -> Test {
        check_range("colour", color, self.colors);
        if let Some(last) = range.last() {
            check_range("element", last, self.universe);
        }
        Test::Equal(color as u64)
    }
}

impl<W: Words> Row for ScanRow<W> {
    /// The colour, and the elements that may still come.
    type Cursor = (usize, Range<usize>);

    #[inline]
    fn universe(&self) -> usize {
        self.universe
    }

    #[inline]
    fn colors(&self) -> usize {
        self.colors
    }

    #[inline]
    fn degree(&self) -> usize {
        self.degree
    }

    fn reset(&mut self, node: usize) {
        let (span, width) = (self.span(node), self.fields.width());
        let (start, end) = (bits::position(span.start, width), bits::position(span.end, width));
        let whole_start = end.min(start.div_ceil(64).saturating_mul(64));
        let whole_end = whole_start.max(end / 64 * 64);
        self.words.run_mut(bits::word_of(whole_start)..bits::word_of(whole_end)).fill(0);
        for ragged in [start..whole_start, whole_end..end] {
            if !ragged.is_empty() {
                bits::write_at(
                    &mut self.words,
                    ragged.start,
                    (ragged.end - ragged.start) as u32,
                    0,
                );
            }
        }
    }

    #[inline]
    #[track_caller]
    fn color(&self, i: usize) -> usize {
        check_range("element", i, self.universe);
        let width = self.fields.width();
        let start = bits::position(i, width);
        if width.is_power_of_two() {
            return (self.words.load(bits::word_of(start)) >> (start % 64) & self.fields.max_value())
                as usize;
        }
        bits::read_at(&self.words, start, width) as usize
    }

    #[inline]
    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        let (old, width) = (self.color(i), self.fields.width());
        check_range("colour", color, self.colors);
        bits::write_at(&mut self.words, bits::position(i, width), width, color as u64);
        old
    }

    #[inline]
    fn choice(&self, node: usize, color: usize) -> Option<usize> {
        self.first_in(self.span(node), color)
    }

    #[inline]
    fn cursor(&mut self, node: usize, color: usize) -> Self::Cursor {
        check_range("colour", color, self.colors);
        (color, self.span(node))
    }

    #[inline]
    fn advance(&mut self, (color, rest): &mut Self::Cursor) -> Option<usize> {
        let found = self.first_in(rest.clone(), *color);
        rest.start = found.map_or(rest.end, |i| i + 1);
        found
    }
}

impl<W: Words> OrderedRow for ScanRow<W> {
    #[inline]
    #[track_caller]
    fn first_in(&self, range: Range<usize>, color: usize) -> Option<usize> {
        self.fields.first(&self.words, range.clone(), self.test(range, color))
    }

    #[inline]
    #[track_caller]
    fn last_in(&self, range: Range<usize>, color: usize) -> Option<usize> {
        self.fields.last(&self.words, range.clone(), self.test(range, color))
    }
}

/// Only the shape: the row does not know which of its nodes mean anything.
impl<W> fmt::Debug for ScanRow<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ScanRow")
            .field("universe", &self.universe)
            .field("colors", &self.colors)
            .field("degree", &self.degree)
            .finish_non_exhaustive()
    }
}
