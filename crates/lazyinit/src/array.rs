//! A packed array over [`LazyWords`]. A field holds its value XOR its default, so zero words mean
//! the default everywhere.

use core::fmt;

use wordram::{Error, Fields, OwnedWords, Storage, Words, bits, check_range};

use crate::LazyWords;

#[derive(Clone)]
enum Fill<F> {
    Constant(u64),
    Function(F),
}

/// An array of `len` values of `bits` bits each, which is filled in O(1) time: with a constant, or
/// with a function of the index.
///
/// It takes `len * bits` bits and 1/512 more. Reads and writes take O(1) time. A method panics,
/// before any change, on an index out of range or a value too wide for its field, be it an
/// argument or a result of the function. The function must always give the same value for an index.
///
/// ```
/// use lazyinit::LazyArray;
///
/// let mut words = [u64::MAX; LazyArray::words_needed(1000, 10)];
/// let mut parent = LazyArray::with_default_in(1000, 10, |i| i as u64, &mut words[..])?;
/// parent.set(7, 3);
/// assert_eq!((parent.get(7), parent.get(8)), (3, 8));
/// parent.reset();
/// assert_eq!(parent.get(7), 7);
/// # Ok::<(), lazyinit::Error>(())
/// ```
#[derive(Clone)]
pub struct LazyArray<W = OwnedWords, F = fn(usize) -> u64> {
    words: LazyWords<W>,
    len: usize,
    fields: Fields,
    default: Fill<F>,
}

impl LazyArray {
    /// The words that [`new_in`](Self::new_in) and [`with_default_in`](Self::with_default_in)
    /// need; `usize::MAX` if the size overflows.
    pub const fn words_needed(len: usize, bits: u32) -> usize {
        LazyWords::words_needed(bits::packed_words(len, bits))
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// An array on the heap with `value` everywhere, in O(1) time.
        pub fn new;
        /// If `bits` is not from 1 to 64, the value is too wide, or the memory cannot be allocated.
        pub fn try_new(len: usize, bits: u32, value: u64) -> Result<Self, Error> {
            Self::new_in(len, bits, value, allocate(len, bits)?)
        }
    }
}

#[cfg(feature = "alloc")]
fn allocate(len: usize, bits: u32) -> Result<wordram::Supply<OwnedWords>, Error> {
    Fields::new(bits)?;
    wordram::Supply::allocate(LazyArray::words_needed(len, bits))
}

#[cfg(feature = "alloc")]
impl<F: Fn(usize) -> u64> LazyArray<OwnedWords, F> {
    wordram::constructors! {
        /// An array on the heap with `default(i)` at each index `i`, in O(1) time.
        pub fn with_default;
        /// If `bits` is not from 1 to 64, or the memory cannot be allocated.
        pub fn try_with_default(len: usize, bits: u32, default: F) -> Result<Self, Error> {
            Self::with_default_in(len, bits, default, allocate(len, bits)?)
        }
    }
}

impl<W: Words> LazyArray<W> {
    /// An array in the caller's words, whatever they hold, with `value` everywhere, in O(1) time.
    ///
    /// # Errors
    /// If `bits` is not from 1 to 64, the value is too wide, or the buffer is too short.
    pub fn new_in(
        len: usize,
        bits: u32,
        value: u64,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        Error::check_parameter("fill value", value, 0..=Fields::new(bits)?.max_value())?;
        Self::build(len, bits, Fill::Constant(value), words)
    }
}

impl<W: Words, F: Fn(usize) -> u64> LazyArray<W, F> {
    /// An array in the caller's words, whatever they hold, with `default(i)` at each index `i`, in
    /// O(1) time.
    ///
    /// ```
    /// use lazyinit::LazyArray;
    ///
    /// // The parents of a union-find structure: at first each element is its own.
    /// let mut words = [0; LazyArray::words_needed(1000, 10)];
    /// let mut parent = LazyArray::with_default_in(1000, 10, |i| i as u64, &mut words[..])?;
    /// parent.set(7, 3);
    /// assert_eq!((parent.get(7), parent.get(8)), (3, 8));
    /// parent.reset();
    /// assert_eq!(parent.get(7), 7);
    /// # Ok::<(), lazyinit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `bits` is not from 1 to 64, or the buffer is too short.
    pub fn with_default_in(
        len: usize,
        bits: u32,
        default: F,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        Self::build(len, bits, Fill::Function(default), words)
    }

    fn build(
        len: usize,
        bits: u32,
        default: Fill<F>,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        let fields = Fields::new(bits)?;
        Ok(Self {
            words: LazyWords::new_in(bits::packed_words(len, bits), words)?,
            len,
            fields,
            default,
        })
    }

    /// The number of values.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no values.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bits in each value.
    #[inline]
    pub fn width(&self) -> u32 {
        self.fields.width()
    }

    #[inline(always)]
    #[track_caller]
    fn default_at(&self, index: usize) -> u64 {
        check_range("index", index, self.len);
        match &self.default {
            Fill::Constant(value) => *value,
            Fill::Function(function) => {
                let value = function(index);
                self.fields.check_value(value);
                value
            }
        }
    }

    /// The value at `index`.
    #[inline(always)]
    #[track_caller]
    pub fn get(&self, index: usize) -> u64 {
        self.default_at(index)
            ^ self.words.read_bits_at(bits::position(index, self.width()), self.width())
    }

    /// Stores `value` at `index`.
    #[inline(always)]
    #[track_caller]
    pub fn set(&mut self, index: usize, value: u64) {
        let stored = value ^ self.default_at(index);
        self.fields.check_value(value);
        self.words.write_bits_at(bits::position(index, self.width()), self.width(), stored);
    }

    /// Stores `value` everywhere, in O(1) time.
    #[inline]
    #[track_caller]
    pub fn fill(&mut self, value: u64) {
        self.fields.check_value(value);
        self.default = Fill::Constant(value);
        self.reset();
    }

    /// Stores `default(i)` at each index `i`, in O(1) time.
    #[inline]
    pub fn fill_with(&mut self, default: F) {
        self.default = Fill::Function(default);
        self.reset();
    }

    /// Undoes every [`set`](Self::set) since the start or the last fill, in O(1) time.
    #[inline]
    pub fn reset(&mut self) {
        self.words.clear();
    }

    /// Hints that `index` will be used soon. Any index is allowed.
    #[inline]
    pub fn prefetch(&self, index: usize) {
        self.words.prefetch(bits::word_of(bits::position(index, self.width())));
    }

    /// The values in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        (0..self.len).map(|index| self.get(index))
    }
}

impl<W: Words, F: Fn(usize) -> u64> fmt::Debug for LazyArray<W, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// Arrays are equal if they have the same width and the same values.
impl<W: Words, V: Words, F: Fn(usize) -> u64, G: Fn(usize) -> u64> PartialEq<LazyArray<V, G>>
    for LazyArray<W, F>
{
    fn eq(&self, other: &LazyArray<V, G>) -> bool {
        (self.len, self.width()) == (other.len, other.width()) && self.iter().eq(other.iter())
    }
}

impl<W: Words, F: Fn(usize) -> u64> Eq for LazyArray<W, F> {}
