//! Chunks of one size, cut from pages that never move, with a free list through their first words.

use alloc::vec::Vec;

use wordram::bits::low_mask;
use wordram::{Error, OwnedWords, Supply, Words};

/// A page has about this many words. Larger pages would waste more in a small colouring, and
/// smaller ones more on the allocator's bookkeeping.
const PAGE_WORDS: usize = 1024;

const NO_CHUNK: u32 = u32::MAX;

/// Where a [`SparseColoring`](crate::SparseColoring) gets its memory, about 8 KiB at a time: the
/// [`Heap`], a [`Supply`] of the caller's words, or an arena of your own.
pub trait PageSource {
    /// The store that a page is.
    type Words: Words;

    /// A page of exactly `words` words, which may hold anything.
    ///
    /// # Errors
    /// If there is no room for it.
    fn page(&mut self, words: usize) -> Result<Self::Words, Error>;
}

/// The global allocator, as a [`PageSource`].
#[derive(Clone, Debug)]
pub struct Heap;

impl PageSource for Heap {
    type Words = OwnedWords;

    fn page(&mut self, words: usize) -> Result<OwnedWords, Error> {
        OwnedWords::zeroed(words)
    }
}

impl<W: Words> PageSource for Supply<W> {
    type Words = W;

    fn page(&mut self, words: usize) -> Result<W, Error> {
        Ok(self.try_take(words)?.into_words())
    }
}

#[derive(Clone)]
pub(super) struct Chunks<W> {
    pages: Vec<W>,
    chunk_words: usize,
    /// The logarithm of the chunks in a page.
    page_shift: u32,
    /// The chunks from this one on have not been handed out since the last `clear`.
    unused: u32,
    first_free: u32,
    live: usize,
}

impl<W: Words> Chunks<W> {
    pub(super) fn new(chunk_words: usize) -> Self {
        let page_shift = (PAGE_WORDS / chunk_words).max(1).ilog2();
        Self {
            pages: Vec::new(),
            chunk_words,
            page_shift,
            unused: 0,
            first_free: NO_CHUNK,
            live: 0,
        }
    }

    /// The page of `chunk`, and its first word there.
    #[inline]
    pub(super) fn get(&self, chunk: u32) -> (&W, usize) {
        (&self.pages[(chunk >> self.page_shift) as usize], self.slot(chunk) * self.chunk_words)
    }

    #[inline]
    pub(super) fn get_mut(&mut self, chunk: u32) -> (&mut W, usize) {
        let start = self.slot(chunk) * self.chunk_words;
        (&mut self.pages[(chunk >> self.page_shift) as usize], start)
    }

    /// The number of `chunk` within its page.
    #[inline]
    pub(super) fn slot(&self, chunk: u32) -> usize {
        (chunk & ((1 << self.page_shift) - 1)) as usize
    }

    /// Field number `index` of `chunk`, seen as fields of `WIDTH` bits, a power of two.
    #[inline]
    pub(super) fn field<const WIDTH: usize>(&self, chunk: u32, index: usize) -> u32 {
        let (page, start) = self.get(chunk);
        let word = page.load(start + index / (64 / WIDTH));
        (word >> (index % (64 / WIDTH) * WIDTH) & low_mask(WIDTH as u32)) as u32
    }

    /// XORs such a field with `change`.
    #[inline]
    pub(super) fn flip<const WIDTH: usize>(&mut self, chunk: u32, index: usize, change: u32) {
        let (page, start) = self.get_mut(chunk);
        let at = start + index / (64 / WIDTH);
        page.store(at, page.load(at) ^ u64::from(change) << (index % (64 / WIDTH) * WIDTH));
    }

    pub(super) fn is_zero(&self, chunk: u32) -> bool {
        let (page, start) = self.get(chunk);
        page.run(start..start + self.chunk_words).iter().all(|&word| word == 0)
    }

    /// Makes sure that `count` calls of `allocate` will find a chunk.
    pub(super) fn reserve(
        &mut self,
        count: usize,
        source: &mut impl PageSource<Words = W>,
    ) -> Result<(), Error> {
        Error::check_parameter("chunk count", (self.live + count) as u64, 0..=NO_CHUNK.into())?;
        let words = self.chunk_words << self.page_shift;
        while self.pages.len() << self.page_shift < self.live + count {
            self.pages.try_reserve(1).map_err(|_| Error::Allocation { words })?;
            self.pages.push(source.page(words)?);
        }
        Ok(())
    }

    /// A chunk of zeros.
    pub(super) fn allocate(&mut self) -> u32 {
        let chunk = self.first_free;
        self.live += 1;
        if chunk == NO_CHUNK {
            let words = self.chunk_words;
            let (page, start) = self.get_mut(self.unused);
            page.run_mut(start..start + words).fill(0);
            self.unused += 1;
            return self.unused - 1;
        }
        let (page, start) = self.get_mut(chunk);
        let next = page.load(start) as u32;
        page.store(start, 0);
        self.first_free = next;
        chunk
    }

    /// Takes back a chunk that is all zeros again.
    pub(super) fn free(&mut self, chunk: u32) {
        let next = core::mem::replace(&mut self.first_free, chunk);
        let (page, start) = self.get_mut(chunk);
        page.store(start, next.into());
        self.live -= 1;
    }

    /// Takes back all chunks, and keeps the pages.
    pub(super) fn clear(&mut self) {
        (self.unused, self.first_free, self.live) = (0, NO_CHUNK, 0);
    }
}
