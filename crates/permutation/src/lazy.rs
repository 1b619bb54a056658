//! Lemma 5.1: a permutation and its inverse, in two tables that need no initialising.
//!
//! ```text
//! | value at position 0 | ... | value at n - 1 | position of value 0 | ... | position of n - 1 |
//! ```
//!
//! An entry is *proper* if the other table confirms it, and it or its index is at or above the
//! boundary. A number whose entries are not proper maps to itself. Entries are stored XOR their
//! index, so that zero words are the identity, proper throughout.
//!
//! Invariants: a number is proper in both tables or in neither, and in both if it is at or above
//! the boundary.

use core::mem::replace;

use wordram::{Error, OwnedWords, Storage, Supply, Words, bits, check_range};

#[derive(Clone, Copy)]
enum Table {
    Values,
    Positions,
}
use Table::{Positions, Values};

/// A permutation of `0..len` and its inverse in `2 len ceil(log2 len)` bits, which starts as the
/// identity in O(1) time in any memory (Lemma 5.1).
///
/// The price is that updates are exact only from the [`boundary`](Self::boundary) on: the values
/// that an update leaves at lower positions may be shuffled among those. Each call of
/// [`consolidate`](Self::consolidate) lowers the boundary by one. If updates must always be exact,
/// use a [`Permutation`](crate::Permutation).
///
/// A method panics, before any change, on a position or value out of range.
#[derive(Clone)]
pub struct LazyPermutation<W = OwnedWords> {
    words: W,
    len: usize,
    boundary: usize,
    /// At most 57, as `bits::read_short` needs: wider tables would take over 2^60 bytes.
    width: u32,
    mask: usize,
    owed: Owed,
}

/// A change to the table of values that the latest swap has put off until the next swap. Its place
/// is read from the other table, so making it at once would mean two cache misses in a row.
#[derive(Clone, Copy, Default)]
struct Owed {
    position: usize,
    change: usize,
}

impl LazyPermutation {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(len: usize) -> usize {
        bits::packed_words(len, 2 * bits::field_width(len))
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// The identity on the heap, in O(1) time. The boundary is 0, so all updates are exact.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(len: usize) -> Result<Self, Error> {
            Self::new_in(len, Supply::allocate(Self::words_needed(len))?)
        }
    }
}

impl<W: Words> LazyPermutation<W> {
    /// The identity in the caller's words, whatever they hold. It touches none of them. The
    /// boundary is `len`, or 0 if they come from a zeroed [`Supply`].
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(len: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let supply = Supply::exactly(LazyPermutation::words_needed(len), words)?;
        let boundary = if supply.is_zeroed() { 0 } else { len };
        let width = bits::field_width(len);
        let mask = bits::low_mask(width) as usize;
        Ok(Self { words: supply.into_words(), len, boundary, width, mask, owed: Owed::default() })
    }

    /// The number of positions.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The least position at which updates are exact: the paper's μ.
    #[inline]
    pub fn boundary(&self) -> usize {
        self.boundary
    }

    /// Goes back to the identity, with the boundary at `len`, in O(1) time.
    #[inline]
    pub fn reset(&mut self) {
        self.boundary = self.len;
    }

    #[inline]
    fn start(&self, table: Table, index: usize) -> u64 {
        bits::position(table as usize * self.len + index, self.width)
    }

    #[inline]
    fn entry(&self, table: Table, index: usize) -> usize {
        let stored = bits::read_short(&self.words, self.start(table, index), self.width) as usize;
        stored & self.mask ^ self.key(table, index)
    }

    /// What is stored for an entry, XOR the entry.
    #[inline]
    fn key(&self, table: Table, index: usize) -> usize {
        if matches!(table, Values) && index == self.owed.position {
            core::hint::cold_path();
            return index ^ self.owed.change;
        }
        index
    }

    #[inline]
    fn set_entry(&mut self, table: Table, index: usize, entry: usize) {
        let (start, stored) = (self.start(table, index), entry ^ self.key(table, index));
        bits::write_at(&mut self.words, start, self.width, stored as u64);
    }

    /// XORs an entry with `change`, which is cheaper than writing it if the old entry is known.
    #[inline(always)]
    fn flip_entry(&mut self, table: Table, index: usize, change: usize) {
        let start = self.start(table, index);
        bits::flip_short(&mut self.words, start, self.width, change as u64);
    }

    #[inline(always)]
    fn link(&mut self, position: usize, value: usize) {
        self.set_entry(Values, position, value);
        self.set_entry(Positions, value, position);
    }

    #[inline(always)]
    fn look_up(&self, table: Table, other: Table, index: usize) -> usize {
        let entry = self.entry(table, index);
        let proper = index >= self.boundary
            || (self.boundary..self.len).contains(&entry) && self.entry(other, entry) == index;
        if proper { entry } else { index }
    }

    /// The value at `position`, in O(1) time.
    #[inline(always)]
    #[track_caller]
    pub fn get(&self, position: usize) -> usize {
        check_range("position", position, self.len);
        self.look_up(Values, Positions, position)
    }

    /// The position of `value`, in O(1) time.
    #[inline(always)]
    #[track_caller]
    pub fn inverse(&self, value: usize) -> usize {
        check_range("value", value, self.len);
        self.look_up(Positions, Values, value)
    }

    /// Writes out the entries of a position that maps to itself only for want of proper ones.
    #[inline]
    fn spell_out(&mut self, position: usize) {
        if position < self.boundary && self.get(position) == position {
            self.link(position, position);
        }
    }

    /// Lowers the boundary by one, unless it is 0, in O(1) time. The permutation stays as it is.
    #[inline]
    pub fn consolidate(&mut self) {
        if let Some(position) = self.boundary.checked_sub(1) {
            self.spell_out(position);
            self.boundary = position;
        }
    }

    /// Gives each of `positions` the value of the next, and the last that of the first, in O(1)
    /// time for each.
    ///
    /// At every position from the boundary on, listed or not, the result is exactly that. The
    /// positions below the boundary share the remaining values in an unspecified order.
    ///
    /// # Panics
    /// Before any change, if a position is out of range or is listed twice.
    #[track_caller]
    pub fn rotate(&mut self, positions: &[usize]) {
        let Some(&first) = positions.first() else { return };
        positions.iter().for_each(|&position| check_range("position", position, self.len));
        positions.iter().for_each(|&position| self.spell_out(position));
        if let Some(position) = self.mark_all(positions) {
            panic!("position {position} is repeated in the arguments of rotate");
        }
        let mut value = self.entry(Values, first);
        for &position in positions.iter().rev() {
            let displaced = self.entry(Values, position);
            self.link(position, value);
            value = displaced;
        }
        positions.iter().for_each(|&position| self.repair(position));
    }

    /// Finds a repeated position in linear time and no space: it marks each by spoiling the entry
    /// that confirms it. If it finds one it takes the marks back; if not, the rotation overwrites
    /// them.
    fn mark_all(&mut self, positions: &[usize]) -> Option<usize> {
        for (marked, &position) in positions.iter().enumerate() {
            let value = self.entry(Values, position);
            if self.entry(Positions, value) != position {
                positions[..marked].iter().for_each(|&p| self.link(p, self.entry(Values, p)));
                return Some(position);
            }
            self.flip_entry(Positions, value, 1);
        }
        None
    }

    /// A rotation may leave chains `high -> low -> ... -> low -> high`, whose steps from low to low
    /// are not proper. If `position` is the first low of one, it takes over the last one's value,
    /// and the others map to themselves again.
    #[inline]
    fn repair(&mut self, position: usize) {
        if position >= self.boundary || self.entry(Positions, position) < self.boundary {
            return;
        }
        let mut value = self.entry(Values, position);
        if value < self.boundary {
            while value < self.boundary {
                value = self.entry(Values, value);
            }
            self.link(position, value);
        }
    }

    /// Swaps `value` with the value at `position`, in O(1) time. It is the [`rotate`](Self::rotate)
    /// of their two positions, with the same guarantee, but faster.
    ///
    /// ```
    /// use permutation::LazyPermutation;
    ///
    /// let mut words = [u64::MAX; LazyPermutation::words_needed(10)];
    /// let mut order = LazyPermutation::new_in(10, &mut words[..])?;
    /// // Fix the positions from the last on, as a shuffle does.
    /// for value in [3, 9, 0] {
    ///     order.consolidate();
    ///     order.bring(value, order.boundary());
    /// }
    /// assert_eq!([9, 8, 7].map(|position| order.get(position)), [3, 9, 0]);
    /// # Ok::<(), permutation::Error>(())
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn bring(&mut self, value: usize, position: usize) {
        check_range("position", position, self.len);
        let origin = self.inverse(value);
        if origin.min(position) < self.boundary {
            return self.swap_below_boundary(origin, position);
        }
        let displaced = self.entry(Values, position);
        let owed = replace(&mut self.owed, Owed { position: origin, change: value ^ displaced });
        self.flip_entry(Values, owed.position, owed.change);
        self.flip_entry(Values, position, value ^ displaced);
        self.flip_entry(Positions, value, origin ^ position);
        self.flip_entry(Positions, displaced, origin ^ position);
    }

    #[inline(never)]
    fn swap_below_boundary(&mut self, a: usize, b: usize) {
        let (at_a, at_b) = (self.get(a), self.get(b));
        self.link(a, at_b);
        self.link(b, at_a);
        self.repair(a);
        self.repair(b);
    }

    /// Hints that the position of `value` will be asked for soon. Any value is allowed.
    #[inline]
    pub fn prefetch_inverse(&self, value: usize) {
        self.words
            .prefetch(bits::word_of(bits::position(self.len.wrapping_add(value), self.width)));
    }
}

wordram::array_basics!(
    LazyPermutation of usize,
    /// Permutations are equal if they have the same values, wherever their boundaries are.
    |a, b| a.len() == b.len() && a.iter().eq(b.iter())
);
