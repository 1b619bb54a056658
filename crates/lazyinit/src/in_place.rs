//! An array of words with O(1) `fill` and no extra words, on [`Cells`].
//!
//! A word is stored XOR the fill value, so a fill is a clearing. The last `len % CELL` words belong
//! to no cell and are plain.
//!
//! Invariants: a cell is occupied exactly if one of its words is not zero. Below the watermark
//! `clean`, a vacant cell really is zero but for a host's link and head. So there every word is its
//! own value, unless it is a link or follows one.

use wordram::{Error, Fenced, OwnedWords, Storage, Supply, Words, check_range};

use crate::cells::{CELL, Cells, PAIR_WORDS, may_be_link};

/// An array of `len` words in exactly `len` words, which is filled in O(1) time.
///
/// It also finds the words that differ from the fill value, each in O(1) time. Reads and writes
/// take O(1) time, and panic, before any change, on an index out of range.
///
/// ```
/// use lazyinit::InPlaceArray;
///
/// let mut words = [0xdead_beef; 1000];
/// let mut array = InPlaceArray::new_in(1000, 7, &mut words[..])?;
/// array.set(400, u64::MAX);
/// assert_eq!((array.get(399), array.get(400)), (7, u64::MAX));
/// assert!(array.changed().eq([(400, u64::MAX)]));
/// array.fill(1);
/// assert_eq!(array.get(400), 1);
/// # Ok::<(), lazyinit::Error>(())
/// ```
#[derive(Clone)]
pub struct InPlaceArray<W = OwnedWords> {
    /// Fenced at the end of the cells once all are clean, and at 0 before.
    cells: Cells<Fenced<W>>,
    /// In words: a multiple of `CELL`.
    clean: usize,
    fill: u64,
}

impl InPlaceArray {
    /// The words that [`new_in`](Self::new_in) needs: `len`.
    pub const fn words_needed(len: usize) -> usize {
        len
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// An array on the heap with `value` everywhere, in O(1) time.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(len: usize, value: u64) -> Result<Self, Error> {
            Self::new_in(len, value, Supply::allocate(len)?)
        }
    }
}

/// Whether the words of a clean cell show that it is occupied, whatever `slot` holds.
#[inline]
fn has_company(cell: &[u64; CELL], slot: usize) -> bool {
    let own = core::hint::select_unpredictable(slot < PAIR_WORDS, 0, cell[slot]);
    cell[PAIR_WORDS..].iter().fold(0u64, |sum, &word| sum.wrapping_add(word)) != own
}

impl<W: Words> InPlaceArray<W> {
    /// An array in the caller's words, whatever they hold, with `value` everywhere, in O(1) time.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(len: usize, value: u64, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let supply = Supply::exactly(len, words)?;
        let zeroed = supply.is_zeroed();
        let cells = Cells::new(Fenced::new(supply.into_words()));
        let mut array = Self { cells, clean: 0, fill: value };
        if zeroed {
            array.move_watermark(array.tail());
        } else {
            array.fill(value);
        }
        Ok(array)
    }

    /// The number of words.
    #[inline]
    pub fn len(&self) -> usize {
        self.cells.words.word_count()
    }

    /// The first word that is in no cell.
    #[inline]
    fn tail(&self) -> usize {
        self.cells.count() * CELL
    }

    /// Stores `value` everywhere, in O(1) time.
    #[inline]
    pub fn fill(&mut self, value: u64) {
        self.cells.vacate_all();
        self.cells.words.run_mut(self.tail()..self.len()).fill(0);
        self.move_watermark(0);
        self.fill = value;
    }

    /// The word at `index`.
    #[inline(always)]
    #[track_caller]
    pub fn get(&self, index: usize) -> u64 {
        self.plain_word(index).unwrap_or_else(|| self.word(index)) ^ self.fill
    }

    /// The stored word at `index`, if it is plainly in its place. Testing the even word of its two,
    /// wherever in the cell, spares a branch on the index, which a processor cannot predict.
    #[inline(always)]
    fn plain_word(&self, index: usize) -> Option<u64> {
        let word = self.cells.words.load_below(index, self.clean)?;
        let even = self.cells.words.load_below(index - index % PAIR_WORDS, self.clean)?;
        (!may_be_link(even)).then_some(word)
    }

    #[cold]
    #[inline]
    #[track_caller]
    fn word(&self, index: usize) -> u64 {
        check_range("index", index, self.len());
        self.place(index).map_or(0, |place| self.cells.words.load(place))
    }

    /// Where the word at `index` lies, or `None` if its cell is vacant.
    #[inline]
    fn place(&self, index: usize) -> Option<usize> {
        if index >= self.tail() {
            return Some(index);
        }
        let head = self.cells.head(index / CELL)?;
        Some(if index.is_multiple_of(CELL) { head } else { index })
    }

    /// Stores `value` at `index`.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, index: usize, value: u64) {
        self.update(index, |_| value);
    }

    /// Replaces the word at `index` by `change` of it, and returns the old word.
    #[inline(always)]
    #[track_caller]
    pub fn update(&mut self, index: usize, change: impl FnOnce(u64) -> u64) -> u64 {
        let fill = self.fill;
        self.update_difference(index, |old| change(old ^ fill) ^ fill) ^ fill
    }

    /// Like [`update`](Self::update) on the word XOR the fill value, which is how it is stored. With
    /// a fill value of 0 that is the same, and a little faster.
    #[inline(always)]
    #[track_caller]
    pub fn update_difference(&mut self, index: usize, change: impl FnOnce(u64) -> u64) -> u64 {
        // Once all is clean, no vacant cell holds garbage with which the new word could fake a pair.
        let words = &mut self.cells.words;
        let plain = words.with_even_before_fence(index).filter(|&(even, _)| !may_be_link(even));
        let Some((_, word)) = plain else {
            let old = self.word(index);
            self.write(index, change(old));
            return old;
        };
        let (old, new) = (*word, change(*word));
        if old != 0 && new != 0 {
            *word = new;
        } else if has_company(words.block(index - index % CELL), index % CELL) {
            words.store(index, new);
        } else {
            self.write(index, new);
        }
        old
    }

    #[cold]
    fn write(&mut self, index: usize, word: u64) {
        self.scrub();
        if index >= self.tail() {
            return self.cells.words.store(index, word);
        }
        let cell = index / CELL;
        let head = match self.cells.head(cell) {
            Some(head) => head,
            None if word == 0 => return,
            None => self.cells.occupy(cell),
        };
        self.cells.store(if index.is_multiple_of(CELL) { head } else { index }, word);
        if word == 0 && self.contents(cell, head).into_iter().fold(0, |all, word| all | word) == 0 {
            self.cells.vacate(cell);
        }
    }

    #[inline]
    fn move_watermark(&mut self, clean: usize) {
        self.clean = clean;
        self.cells.words.set_fence(if clean == self.tail() { clean } else { 0 });
    }

    /// Moves the watermark past one more cell.
    #[inline]
    fn scrub(&mut self) {
        if self.clean < self.tail() {
            self.cells.scrub(self.clean / CELL);
            self.move_watermark(self.clean + CELL);
        }
    }

    /// The words of an occupied cell.
    #[inline]
    fn contents(&self, cell: usize, head: usize) -> [u64; CELL] {
        let mut words = *self.cells.words.block(cell * CELL);
        words[0] = self.cells.words.load(head);
        words
    }

    /// The index and value of each word that differs from the fill value, in no particular order.
    /// Each step takes O(1) time.
    ///
    /// ```
    /// use lazyinit::InPlaceArray;
    ///
    /// let mut words = [u64::MAX; 1000];
    /// let mut counts = InPlaceArray::new_in(1000, 0, &mut words[..])?;
    /// counts.update(700, |count| count + 1);
    /// counts.update(700, |count| count + 1);
    /// assert!(counts.changed().eq([(700, 2)]));
    /// # Ok::<(), lazyinit::Error>(())
    /// ```
    #[inline]
    pub fn changed(&self) -> impl Iterator<Item = (usize, u64)> {
        let in_cells = self.cells.occupied().flat_map(move |(cell, head)| {
            let start = cell * CELL;
            (start..start + CELL).map(move |i| (i, if i == start { head } else { i }))
        });
        in_cells.chain((self.tail()..self.len()).map(|i| (i, i))).filter_map(|(index, place)| {
            let word = self.cells.words.load(place);
            (word != 0).then_some((index, word ^ self.fill))
        })
    }

    /// Hints that `index` will be used soon. Any index is allowed.
    #[inline]
    pub fn prefetch(&self, index: usize) {
        self.cells.words.prefetch(index);
    }
}

wordram::array_basics!(InPlaceArray of u64, |a, b| a.len() == b.len() && a.iter().eq(b.iter()));
