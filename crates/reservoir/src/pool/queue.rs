//! A queue of bit fields that takes and returns its memory a chunk at a time.
//!
//! A field lies in the chunk in which it starts: each chunk has a spare word for the end of its
//! last field. The writer and the reader both move on once they are past `CHUNK_BITS`.

use wordram::bits::low_mask;

use super::memory::linked_list::{self, LinkedList};
use super::memory::{Block, Refused, reserved};

/// Links and the spare word add 4.7% at this size. Larger chunks would add less, but a pool has
/// some thirty partly filled ones even when it is small.
const CHUNK_WORDS: usize = 64;
const CHUNK_BITS: usize = 64 * CHUNK_WORDS;

type Chunk = Block<{ CHUNK_WORDS + 1 }>;

/// A chunk with its links, as the list allocates it.
type Link = (Chunk, [usize; 2]);

pub(super) const CHUNK_BYTES: usize = size_of::<Link>();

/// Reads fields in the order in which they were written. The caller knows how many there are.
pub(super) trait Source {
    /// The next field in the low bits, and anything above it.
    fn peek(&self) -> u64;

    /// Passes the next field.
    fn skip(&mut self, width: u32);

    #[inline]
    fn take(&mut self, width: u32) -> u64 {
        let field = self.peek() & low_mask(width);
        self.skip(width);
        field
    }
}

#[inline]
fn word_at(chunk: Option<&Chunk>, position: usize) -> u64 {
    let chunk = chunk.expect("a field is left");
    let (index, shift) = (position / 64 % CHUNK_WORDS, position % 64);
    chunk.load(index) >> shift | chunk.load(index + 1) << 1 << (63 - shift)
}

#[derive(Clone)]
pub(super) struct BitQueue {
    chunks: LinkedList<Chunk>,
    /// Where the oldest field starts in the first chunk.
    head: usize,
    /// Where the newest field ends in the last chunk, which is zero from there on.
    tail: usize,
}

impl BitQueue {
    pub(super) const fn new() -> Self {
        Self { chunks: LinkedList::new(), head: 0, tail: CHUNK_BITS }
    }

    /// Appends `field`, which fits in `width` bits, from 1 to 64.
    #[inline]
    pub(super) fn put(&mut self, field: u64, width: u32) -> Result<(), Refused> {
        if self.tail >= CHUNK_BITS {
            self.add_chunk()?;
        }
        let (index, shift) = (self.tail / 64 % CHUNK_WORDS, self.tail % 64);
        self.tail += width as usize;
        let chunk = self.chunks.back_mut().expect("a chunk has room");
        chunk.store(index, chunk.load(index) | field << shift);
        chunk.store(index + 1, field >> 1 >> (63 - shift));
        Ok(())
    }

    /// Fields that start within this many bits may move to `other` together, as if they were one.
    #[inline]
    pub(super) fn room_to_move(&self, other: &Self) -> u32 {
        let written = if other.tail < CHUNK_BITS { other.tail } else { 0 };
        (CHUNK_BITS - written.max(self.head)) as u32
    }

    #[cold]
    fn add_chunk(&mut self) -> Result<(), Refused> {
        // A list cannot report a refusal. So ask for a block of the same layout first, and free it
        // for the list to take.
        drop(core::hint::black_box(reserved::<Link>(1)?));
        self.chunks.push_back(Chunk::zeroed());
        self.tail = 0;
        Ok(())
    }

    #[cold]
    fn free_chunk(&mut self) {
        self.chunks.pop_front();
        self.head = 0;
    }

    pub(super) fn reader(&self) -> Reader<'_> {
        let mut later = self.chunks.iter();
        Reader { chunk: later.next(), later, head: self.head }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.chunks.len() * CHUNK_BYTES
    }
}

impl Source for BitQueue {
    #[inline]
    fn peek(&self) -> u64 {
        word_at(self.chunks.front(), self.head)
    }

    #[inline]
    fn skip(&mut self, width: u32) {
        self.head += width as usize;
        if self.head >= CHUNK_BITS {
            self.free_chunk();
        }
    }
}

/// Reads a queue and leaves it as it is.
pub(super) struct Reader<'a> {
    chunk: Option<&'a Chunk>,
    later: linked_list::Iter<'a, Chunk>,
    head: usize,
}

impl Source for Reader<'_> {
    #[inline]
    fn peek(&self) -> u64 {
        word_at(self.chunk, self.head)
    }

    #[inline]
    fn skip(&mut self, width: u32) {
        self.head += width as usize;
        if self.head >= CHUNK_BITS {
            (self.chunk, self.head) = (self.later.next(), 0);
        }
    }
}

/// A queue of elements as they are, in cells of one width.
#[derive(Clone)]
pub(super) struct Cells {
    bits: BitQueue,
    len: usize,
    width: u32,
}

impl Cells {
    pub(super) const fn new(width: u32) -> Self {
        Self { bits: BitQueue::new(), len: 0, width }
    }

    #[inline]
    pub(super) const fn len(&self) -> usize {
        self.len
    }

    pub(super) const fn width(&self) -> u32 {
        self.width
    }

    #[inline]
    pub(super) fn push(&mut self, element: usize) -> Result<(), Refused> {
        self.bits.put(element as u64, self.width)?;
        self.len += 1;
        Ok(())
    }

    #[inline]
    pub(super) fn front(&self) -> Option<usize> {
        (self.len > 0).then(|| (self.bits.peek() & low_mask(self.width)) as usize)
    }

    /// The last chunk stays, so that a queue that is often empty does not allocate each time.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<usize> {
        self.len = self.len.checked_sub(1)?;
        Some(self.bits.take(self.width) as usize)
    }

    /// Moves the elements and their memory out.
    pub(super) fn take_all(&mut self) -> Self {
        core::mem::replace(self, Self::new(self.width))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        let mut reader = self.bits.reader();
        (0..self.len).map(move |_| reader.take(self.width) as usize)
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.bits.heap_bytes()
    }
}
