//! A permutation and its inverse in two lazy arrays. Entries are stored XOR their index, so that
//! zeros are the identity.

use lazyinit::LazyArray;
use wordram::bits::field_width;
use wordram::{Error, OwnedWords, Storage, Supply, Words, check_range};

/// A permutation of `0..len` and its inverse, which starts as the identity in O(1) time in any
/// memory, and whose [`swap`](Self::swap) is always exact.
///
/// It takes `2 len ceil(log2 len)` bits and 1/512 more. Everything takes O(1) time, and panics,
/// before any change, on a position or value out of range.
///
/// ```
/// use permutation::Permutation;
///
/// let mut words = [0; Permutation::words_needed(10)];
/// let mut order = Permutation::new_in(10, &mut words[..])?;
/// order.swap(0, 9); // two positions
/// order.swap(0, 4);
/// assert_eq!((order.get(0), order.inverse(9)), (4, 4));
/// # Ok::<(), permutation::Error>(())
/// ```
#[derive(Clone)]
pub struct Permutation<W = OwnedWords> {
    values: LazyArray<W>,
    positions: LazyArray<W>,
}

impl Permutation {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(len: usize) -> usize {
        LazyArray::words_needed(len, field_width(len)).saturating_mul(2)
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// The identity on the heap, in O(1) time.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(len: usize) -> Result<Self, Error> {
            Self::new_in(len, Supply::allocate(Self::words_needed(len))?)
        }
    }
}

impl<W: Words> Permutation<W> {
    /// The identity in the caller's words, whatever they hold, in O(1) time.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(len: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let needed = Permutation::words_needed(len);
        let mut supply = Supply::exactly(needed, words)?;
        let mut table = || LazyArray::new_in(len, field_width(len), 0, supply.take(needed / 2));
        Ok(Self { values: table()?, positions: table()? })
    }

    /// The number of positions.
    #[inline]
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// The value at `position`.
    #[inline]
    #[track_caller]
    pub fn get(&self, position: usize) -> usize {
        check_range("position", position, self.len());
        self.values.get(position) as usize ^ position
    }

    /// The position of `value`.
    #[inline]
    #[track_caller]
    pub fn inverse(&self, value: usize) -> usize {
        check_range("value", value, self.len());
        self.positions.get(value) as usize ^ value
    }

    /// Exchanges the values at two positions.
    #[inline]
    #[track_caller]
    pub fn swap(&mut self, a: usize, b: usize) {
        for (position, value) in [(a, self.get(b)), (b, self.get(a))] {
            self.values.set(position, (value ^ position) as u64);
            self.positions.set(value, (value ^ position) as u64);
        }
    }

    /// Goes back to the identity.
    #[inline]
    pub fn reset(&mut self) {
        self.values.reset();
        self.positions.reset();
    }
}

wordram::array_basics!(Permutation of usize, |a, b| a.values == b.values);
