//! Lemma 6.2: a sorted stack, stored as the gaps between its elements.
//!
//! Each element is the Elias delta code of one more than its gap to the element below, or to 0.
//! The codes form one long number whose low end is the top of the stack:
//!
//! ```text
//! older codes | gap + 1, less its top bit | its length, less the top bit | 1 | 0 ... 0
//!                     length - 1 bits                 z bits                   z bits
//! ```

use alloc::collections::LinkedList;
use core::fmt;

use wordram::bits::low_mask;
use wordram::check_range;

/// The code leaves almost two bits an element of the bound unused. At this size the two links of
/// a chunk take 1.6%, which is less than that even for the longest codes.
const CHUNK_WORDS: usize = 128;

/// A stack of elements of `0..n` in which none is smaller than the one below it.
///
/// With `m` elements and `g = log2(2 + n/m)`, it takes at most `g + 2 log2 g + 3` bits for each,
/// plus 1.2 KiB. [`push`](Self::push) and [`pop`](Self::pop) take constant time in the worst case,
/// and memory is taken and returned 1 KiB at a time.
///
/// ```
/// use reservoir::SortedStack;
///
/// let mut stack = SortedStack::new(1000);
/// for position in [3, 3, 640] {
///     stack.push(position)?;
/// }
/// assert!(stack.push(5).is_err());
/// assert_eq!((stack.pop(), stack.peek()), (Some(640), Some(3)));
/// # Ok::<(), reservoir::OutOfOrder>(())
/// ```
#[derive(Clone)]
pub struct SortedStack {
    universe: usize,
    len: usize,
    /// The top element, or 0.
    top: usize,
    window: Window,
    words: WordStack,
}

/// The error of [`SortedStack::push`]: the element is smaller than the top one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutOfOrder {
    /// The element that was refused.
    pub element: usize,
    /// The top of the stack.
    pub top: usize,
}

impl fmt::Display for OutOfOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot push {} on a sorted stack whose top is {}", self.element, self.top)
    }
}

impl core::error::Error for OutOfOrder {}

impl SortedStack {
    /// An empty stack for elements of `0..n`. It allocates nothing.
    pub const fn new(n: usize) -> Self {
        let words = WordStack { chunks: LinkedList::new(), len: 0 };
        Self { universe: n, len: 0, top: 0, window: Window { bits: 0, held: 0 }, words }
    }

    /// The number of possible elements.
    pub const fn universe(&self) -> usize {
        self.universe
    }

    /// The number of elements, repeats included.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no element.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The top element, which is the greatest.
    #[inline]
    pub fn peek(&self) -> Option<usize> {
        (self.len > 0).then_some(self.top)
    }

    /// Puts `i` on top. It may equal the top element.
    ///
    /// # Errors
    /// [`OutOfOrder`] if `i` is smaller than the top element. The stack stays as it was.
    ///
    /// # Panics
    /// If `i` is not below the universe size, or the stack has `usize::MAX` elements.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, i: usize) -> Result<(), OutOfOrder> {
        check_range("element", i, self.universe);
        let gap = i.checked_sub(self.top).ok_or(OutOfOrder { element: i, top: self.top })?;
        self.len = crate::one_more(self.len);
        self.window.put_gap(gap, &mut self.words);
        self.top = i;
        Ok(())
    }

    /// Removes and returns the top element.
    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        let top = self.peek()?;
        self.top -= self.window.take_gap(|| self.words.pop());
        self.len -= 1;
        Some(top)
    }

    /// Removes every element and frees the memory, one chunk after the other.
    pub fn clear(&mut self) {
        *self = Self::new(self.universe);
    }

    /// The elements from the top down, as [`pop`](Self::pop) would return them.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = usize> + '_ {
        let (mut window, mut words, mut next) = (self.window, self.words.iter(), self.top);
        (0..self.len).map(move |_| {
            let element = next;
            next -= window.take_gap(|| words.next());
            element
        })
    }

    /// The bytes that the stack occupies now, on the heap and in itself.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.words.chunks.len() * size_of::<([u64; CHUNK_WORDS], [usize; 2])>()
    }
}

impl fmt::Debug for SortedStack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl PartialEq for SortedStack {
    fn eq(&self, other: &Self) -> bool {
        (self.universe, self.len) == (other.universe, other.len) && self.iter().eq(other.iter())
    }
}

impl Eq for SortedStack {}

/// The newest `held` bits of the codes. The bits above them are zero.
#[derive(Clone, Copy)]
struct Window {
    bits: u128,
    held: u32,
}

impl Window {
    #[inline]
    fn put_gap(&mut self, gap: usize, older: &mut WordStack) {
        let number = gap as u64 + 1;
        let length = number.ilog2() + 1;
        let zeros = length.ilog2();
        self.put(number & low_mask(length - 1), length - 1, older);
        self.put(
            (u64::from(length) & low_mask(zeros)) << 1 << zeros | 1 << zeros,
            2 * zeros + 1,
            older,
        );
    }

    #[inline]
    fn put(&mut self, field: u64, width: u32, older: &mut WordStack) {
        if self.held + width > u128::BITS {
            self.held -= 64;
            older.push((self.bits >> self.held) as u64);
            self.bits &= (1 << self.held) - 1;
        }
        self.bits = self.bits << width | u128::from(field);
        self.held += width;
    }

    #[inline]
    fn take_gap(&mut self, mut older: impl FnMut() -> Option<u64>) -> usize {
        /// The longest code of a length, that of 64.
        const LENGTH_BITS: u32 = 13;
        self.fill(LENGTH_BITS, &mut older);
        let zeros = (self.bits as u64).trailing_zeros();
        let length = (self.take(2 * zeros + 1) >> zeros >> 1 | 1 << zeros) as u32;
        self.fill(length - 1, &mut older);
        ((self.take(length - 1) | 1 << (length - 1)) - 1) as usize
    }

    #[inline]
    fn fill(&mut self, width: u32, older: impl FnOnce() -> Option<u64>) {
        if self.held < width
            && let Some(word) = older()
        {
            self.bits |= u128::from(word) << self.held;
            self.held += 64;
        }
    }

    #[inline]
    fn take(&mut self, width: u32) -> u64 {
        let field = self.bits as u64 & low_mask(width);
        self.bits >>= width;
        self.held -= width;
        field
    }
}

/// Words in chunks, of which only the last is not full, and none is empty.
#[derive(Clone)]
struct WordStack {
    chunks: LinkedList<[u64; CHUNK_WORDS]>,
    len: usize,
}

impl WordStack {
    fn push(&mut self, word: u64) {
        let slot = self.len % CHUNK_WORDS;
        if slot == 0 {
            self.chunks.push_back([0; CHUNK_WORDS]);
        }
        self.chunks.back_mut().expect("a chunk has room")[slot] = word;
        self.len += 1;
    }

    fn pop(&mut self) -> Option<u64> {
        self.len = self.len.checked_sub(1)?;
        let slot = self.len % CHUNK_WORDS;
        let word = self.chunks.back()?[slot];
        if slot == 0 {
            self.chunks.pop_back();
        }
        Some(word)
    }

    /// From the top down.
    fn iter(&self) -> impl Iterator<Item = u64> + '_ {
        let unused = self.chunks.len() * CHUNK_WORDS - self.len;
        self.chunks.iter().flatten().rev().skip(unused).copied()
    }
}
