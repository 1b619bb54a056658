//! Chunks of words, cut from pages that never move, with a free list for each size.
//!
//! An *address* is a page's number times [`PAGE_WORDS`], plus a word's place in that page.
//!
//! Invariant: a chunk of some size is made, by a cut or by halving a larger one, only while none of
//! that size is free. So there is at most one more of each size than was ever in use at once.

use alloc::vec::Vec;

use wordram::{Error, OwnedWords, Supply, Words};

/// Larger pages would waste more in a small colouring, and smaller ones more on the allocator's
/// bookkeeping.
const PAGE_WORDS: usize = 1024;

const NO_CHUNK: usize = usize::MAX;

/// Where a [`SparseColoring`](crate::SparseColoring) gets its memory, 8 KiB at a time: the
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

/// Any source, so that the code that allocates exists once for each kind of store.
pub(super) type Source<'s, W> = &'s mut dyn PageSource<Words = W>;

/// The sizes of chunks. Those below `NODE` are for buckets, and size `k` has `2^k` words.
pub(super) type Size = usize;
pub(super) const NODE: Size = 6;
pub(super) const LEAF: Size = 7;

#[derive(Clone)]
pub(super) struct Chunks<W> {
    pages: Vec<W>,
    /// The words from this address on have not been handed out since the last `clear`.
    unused: usize,
    /// The first word of a free chunk is the address of the next.
    first_free: [usize; LEAF + 1],
    /// Whether a page has been refused since the last `clear`.
    pub(super) starved: bool,
}

impl<W: Words> Chunks<W> {
    pub(super) fn new() -> Self {
        Self { pages: Vec::new(), unused: 0, first_free: [NO_CHUNK; _], starved: false }
    }

    /// The page of `address`, and its place there.
    #[inline]
    pub(super) fn get(&self, address: usize) -> (&W, usize) {
        (&self.pages[address / PAGE_WORDS], address % PAGE_WORDS)
    }

    #[inline]
    pub(super) fn get_mut(&mut self, address: usize) -> (&mut W, usize) {
        (&mut self.pages[address / PAGE_WORDS], address % PAGE_WORDS)
    }

    /// Word number `index` of the chunk at `address`.
    #[inline]
    pub(super) fn load(&self, address: usize, index: usize) -> u64 {
        let (page, start) = self.get(address);
        page.load(start + index)
    }

    #[inline]
    pub(super) fn store(&mut self, address: usize, index: usize, word: u64) {
        let (page, start) = self.get_mut(address);
        page.store(start + index, word);
    }

    /// The first `words` words of the chunk at `address`.
    #[inline]
    pub(super) fn run(&self, address: usize, words: usize) -> &[u64] {
        let (page, start) = self.get(address);
        page.run(start..start + words)
    }

    #[inline]
    pub(super) fn run_mut(&mut self, address: usize, words: usize) -> &mut [u64] {
        let (page, start) = self.get_mut(address);
        page.run_mut(start..start + words)
    }

    /// A chunk of `size`, which has `words` words that may hold anything. It cannot fail if one of
    /// that size, or a larger bucket for a bucket, is free.
    pub(super) fn allocate(
        &mut self,
        size: Size,
        words: usize,
        source: Source<'_, W>,
    ) -> Result<usize, Error> {
        let mut usable = size..NODE.max(size + 1);
        let Some(found) = usable.find(|&size| self.first_free[size] != NO_CHUNK) else {
            return self.cut(words, source).inspect_err(|_| self.starved = true);
        };
        let address = self.first_free[found];
        self.first_free[found] = self.load(address, 0) as usize;
        (size..found).for_each(|half| self.free(half, address + (1 << half)));
        Ok(address)
    }

    fn cut(&mut self, words: usize, source: Source<'_, W>) -> Result<usize, Error> {
        let fits = self.unused % PAGE_WORDS + words <= PAGE_WORDS;
        let address = if fits { self.unused } else { self.unused.next_multiple_of(PAGE_WORDS) };
        if address / PAGE_WORDS == self.pages.len() {
            self.pages.try_reserve(1).map_err(|_| Error::Allocation { words: PAGE_WORDS })?;
            self.pages.push(source.page(PAGE_WORDS)?);
        }
        self.unused = address + words;
        Ok(address)
    }

    pub(super) fn free(&mut self, size: Size, address: usize) {
        let next = core::mem::replace(&mut self.first_free[size], address);
        self.store(address, 0, next as u64);
    }

    /// Takes back all chunks, and keeps the pages.
    pub(super) fn clear(&mut self) {
        (self.unused, self.first_free, self.starved) = (0, [NO_CHUNK; _], false);
    }
}
