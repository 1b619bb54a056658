//! A store that counts, so that constant time is shown by number and not by clock.

use core::cell::Cell;
use core::ops::Range;

use crate::words::{LINE_WORDS, Sealed, Words};

/// The reads and writes made through [`Counting`] stores.
#[derive(Debug, Default)]
pub struct Counter {
    reads: Cell<u64>,
    writes: Cell<u64>,
}

impl Counter {
    /// A counter at zero.
    pub fn new() -> Self {
        Self::default()
    }

    /// Words read so far. A word that is read twice counts twice.
    pub fn reads(&self) -> u64 {
        self.reads.get()
    }

    /// Words written so far.
    pub fn writes(&self) -> u64 {
        self.writes.get()
    }

    /// Runs `operation`, and returns its result with its reads plus writes.
    ///
    /// ```
    /// use wordram::{Counter, Counting, Words};
    ///
    /// let (counter, mut buffer) = (Counter::new(), [0; 10]);
    /// let mut words = Counting::new(&mut buffer[..], &counter);
    /// let ((), touched) = counter.measure(|| words.store(3, words.load(2) + 1));
    /// assert_eq!(touched, 2);
    /// ```
    pub fn measure<R>(&self, operation: impl FnOnce() -> R) -> (R, u64) {
        let before = self.reads() + self.writes();
        let result = operation();
        (result, self.reads() + self.writes() - before)
    }
}

/// A store that reports every access to a [`Counter`].
#[derive(Debug)]
pub struct Counting<'c, W> {
    words: W,
    counter: &'c Counter,
}

impl<'c, W: Words> Counting<'c, W> {
    /// Counts the accesses to `words` in `counter`.
    pub fn new(words: W, counter: &'c Counter) -> Self {
        Self { words, counter }
    }
}

fn add(count: &Cell<u64>, words: usize) {
    count.set(count.get() + words as u64);
}

impl<W: Words> Sealed for Counting<'_, W> {
    /// Declines, so that the caller goes by whole words, which can be counted.
    fn eight_bytes(&self, _: usize) -> Option<&[u8; 8]> {
        None
    }

    fn eight_bytes_mut(&mut self, _: usize) -> Option<&mut [u8; 8]> {
        None
    }
}

#[allow(unsafe_code)]
impl<W: Words> Words for Counting<'_, W> {
    fn word_count(&self) -> usize {
        self.words.word_count()
    }

    fn load(&self, index: usize) -> u64 {
        add(&self.counter.reads, 1);
        self.words.load(index)
    }

    fn store(&mut self, index: usize, word: u64) {
        add(&self.counter.writes, 1);
        self.words.store(index, word);
    }

    fn run(&self, range: Range<usize>) -> &[u64] {
        add(&self.counter.reads, range.len());
        self.words.run(range)
    }

    fn run_mut(&mut self, range: Range<usize>) -> &mut [u64] {
        add(&self.counter.writes, range.len());
        self.words.run_mut(range)
    }

    fn load_below(&self, index: usize, limit: usize) -> Option<u64> {
        self.words.load_below(index, limit).inspect(|_| add(&self.counter.reads, 1))
    }

    fn split_front(&mut self, count: usize) -> Self {
        Self::new(self.words.split_front(count), self.counter)
    }

    fn prefetch(&self, index: usize) {
        self.words.prefetch(index);
    }

    unsafe fn word_unchecked(&mut self, index: usize) -> &mut u64 {
        add(&self.counter.reads, 1);
        add(&self.counter.writes, 1);
        // SAFETY: the caller's contract is the same.
        unsafe { self.words.word_unchecked(index) }
    }

    unsafe fn item_unchecked<T>(&self, index: usize) -> &T {
        add(&self.counter.reads, size_of::<T>().div_ceil(8));
        // SAFETY: the caller's contract is the same.
        unsafe { self.words.item_unchecked(index) }
    }

    unsafe fn line_unchecked(&mut self, line: usize) -> &mut [u64; LINE_WORDS] {
        add(&self.counter.writes, LINE_WORDS);
        // SAFETY: the caller's contract is the same.
        unsafe { self.words.line_unchecked(line) }
    }
}
