//! Theorem 6.3: a multiset with insert and extract-choice in O(m log(2 + n/m)) bits.
//!
//! Most elements lie in sorted, gap-coded reservoirs. New ones enter a buffer as they are. When
//! the buffer has used up its share of the space, it retires, and the insertions that fill the
//! next one halfway each do an equal part of sorting it and merging it into the reservoirs.
//!
//! Space, in bits for each element of the reservoirs, where `k` is the order of their code:
//!
//! ```text
//! reservoirs       2g + 1 - k/2 at worst, and 2 more while an iteration splits them in two
//! retired buffer   (14 + k) / 8
//! new buffer       half as much
//! sort's buckets   an eighth as much
//! ```
//!
//! That is below `2g + 6`, and the allowance of the buffered elements pays for the chunks' links.
//! `pop` takes buffered elements first, so the shares hold while the pool drains, with no work.
//!
//! Time, for elements of `w` bits. A buffer of `b` elements retires beside at most `4wb / 7` coded
//! ones, since its share is at least 14/8 bits for each. A round moves a buffered element at most
//! once to set it apart as unlisted, once in each of at most `⌈w/3⌉` passes, and once to merge it.
//! It moves a coded element once. Spread over `b / 2` insertions, and rounded up, that is
//! `2⌈w/3⌉ + ⌊8w/7⌋ + 5` moves for each.
//!
//! An iteration lists an element by moving it to the back of the buffer. So the unlisted elements
//! are a prefix of the buffer and whole reservoirs, and there are two merges to keep it so: one
//! for the unlisted elements and one for the others.

mod merge;
mod queue;
mod reservoir;
mod sorter;

use core::{fmt, mem};

use wordram::bits::field_width;
use wordram::{Cpu, Error, check_range};

use self::merge::Merge;
use self::queue::{CHUNK_BYTES, Cells};
use self::reservoir::Reservoir;
use self::sorter::Digits;
use super::memory::{self, Refused, Vec};
use super::one_more;

/// What a pool may take beyond its bits for each element: 18 KiB for partly filled chunks and
/// headers, and the rest for the least buffers.
const EXTRA_BYTES: usize = 32 << 10;
/// No buffer retires before it is this large.
const LEAST_BUFFER_BITS: u64 = 8 * (8 << 10);

/// A multiset of elements of `0..n` that hands them back in any order, and takes far fewer than
/// `log2 n` bits for each.
///
/// With `m` elements and `g = log2(2 + n/m)`, it takes at most `2g + 6` bits for each, plus
/// 32 KiB, at every moment: while it grows, merges, is iterated over or drains.
///
/// No operation stalls. A `pop` takes O(1) time and an insertion O(log n), both in the worst case:
/// with elements of `w` bits it moves at most `2⌈w/3⌉ + ⌊8w/7⌋ + 5` others, which is 63 for
/// `n = 2^32` and never more than 122. The [crate's page](crate#why-an-insertion-is-not-constant)
/// says why that is not the constant of Theorem 6.3.
///
/// ```
/// use reservoir::Pool;
///
/// let mut waiting = Pool::new(1 << 30);
/// waiting.extend([900_000_000, 7, 7]);
/// let mut popped: Vec<usize> = std::iter::from_fn(|| waiting.pop()).collect();
/// popped.sort();
/// assert_eq!(popped, [7, 7, 900_000_000]);
/// ```
#[derive(Clone)]
pub struct Pool {
    universe: usize,
    len: usize,
    buffer: Cells,
    /// How many elements at the front of the buffer are unlisted.
    unlisted_in_buffer: usize,
    /// The same for the retired buffer in `merges[0]`. They move to `merges[1]` before all else.
    unlisted_in_retired: usize,
    /// Between two rounds of merging, each holds just its new reservoir.
    merges: [Merge; 2],
    round: Option<Round>,
    /// An insertion that leaves the buffer shorter than this has nothing more to do.
    quiet_below: usize,
    /// The number of the newest iteration.
    iteration: u64,
    moves: u64,
}

/// The plan for merging one retired buffer.
#[derive(Clone, Copy)]
struct Round {
    digits: Digits,
    moves_per_insert: usize,
}

/// A robust iteration over a [`Pool`]. It borrows nothing.
#[derive(Debug)]
pub struct PoolCursor {
    iteration: u64,
}

impl Pool {
    /// An empty pool for elements of `0..n`. It allocates nothing.
    pub const fn new(n: usize) -> Self {
        let width = field_width(n);
        Self {
            universe: n,
            len: 0,
            buffer: Cells::new(width),
            unlisted_in_buffer: 0,
            unlisted_in_retired: 0,
            merges: [Merge::new(false, Cells::new(width)), Merge::new(false, Cells::new(width))],
            round: None,
            quiet_below: 0,
            iteration: 0,
            moves: 0,
        }
    }

    /// The most [`bytes`](Self::bytes) that a pool for `0..n` takes while it holds up to `len`
    /// elements: `2g + 6` bits for each, with `g` rounded up a little, plus 32 KiB.
    pub const fn max_bytes(n: usize, len: usize) -> usize {
        if len == 0 {
            return EXTRA_BYTES;
        }
        // Both carry 16 binary places. Between powers of two, log2 is within 0.09 of a line.
        let ratio = (2 << 16) + ((n as u128) << 16).div_ceil(len as u128);
        let whole = ratio.ilog2() - 16;
        let g = ((whole as u128 - 1) << 16) + (ratio >> whole) + (9 << 16) / 100;
        let bytes = ((2 * g + (6 << 16)) * len as u128).div_ceil(8 << 16) + EXTRA_BYTES as u128;
        if bytes > usize::MAX as u128 { usize::MAX } else { bytes as usize }
    }

    /// The number of possible elements.
    pub const fn universe(&self) -> usize {
        self.universe
    }

    /// The number of elements, repeats included.
    #[inline]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no element.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Adds a copy of `i`, whether or not there is one already.
    ///
    /// # Panics
    /// If `i` is not below the universe size, the pool has `usize::MAX` elements, or the memory
    /// cannot be allocated.
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, i: usize) {
        if let Err(error) = self.insert_or_clear(i) {
            error.raise();
        }
    }

    /// Like [`insert`](Self::insert), for a caller that gives its work up when memory runs out.
    ///
    /// # Errors
    /// [`Error::Allocation`] if the memory cannot be allocated. The pool is then empty, since a
    /// merge cannot stop with an element on its way.
    ///
    /// # Panics
    /// If `i` is not below the universe size, or the pool has `usize::MAX` elements.
    #[inline]
    #[track_caller]
    pub fn insert_or_clear(&mut self, i: usize) -> Result<(), Error> {
        check_range("element", i, self.universe);
        self.len = one_more(self.len);
        self.append(i).map_err(|Refused| self.give_up())
    }

    #[cold]
    fn give_up(&mut self) -> Error {
        let words = (self.bytes() + CHUNK_BYTES).div_ceil(8);
        self.clear();
        Error::Allocation { words }
    }

    /// Removes and returns any element: the paper's extract-choice.
    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        self.len = self.len.checked_sub(1)?;
        self.unlisted_in_buffer = self.unlisted_in_buffer.saturating_sub(1);
        self.buffer.pop().or_else(|| self.pop_merged(false))
    }

    /// The element that [`pop`](Self::pop) would return.
    pub fn choice(&self) -> Option<usize> {
        self.buffer.front().or_else(|| self.iter().next())
    }

    /// Removes every element and frees the memory, one chunk after the other.
    pub fn clear(&mut self) {
        *self = Self { iteration: self.iteration, moves: self.moves, ..Self::new(self.universe) };
    }

    /// Starts an iteration during which the pool may change, and ends the one before it.
    ///
    /// It lists each copy that is in the pool now, once, unless that copy is popped first. It
    /// lists nothing that is inserted later.
    ///
    /// ```
    /// use reservoir::Pool;
    ///
    /// let mut pool = Pool::new(100);
    /// pool.extend([10, 20]);
    /// let mut cursor = pool.cursor();
    /// while let Some(i) = pool.advance(&mut cursor) {
    ///     pool.insert(i + 1); // not listed, so the loop ends
    /// }
    /// assert_eq!(pool.len(), 4);
    /// ```
    pub fn cursor(&mut self) -> PoolCursor {
        self.unlisted_in_buffer = self.buffer.len();
        self.unlisted_in_retired = 0;
        self.merges.iter_mut().for_each(|merge| merge.unlisted = true);
        self.iteration += 1;
        PoolCursor { iteration: self.iteration }
    }

    /// The next element of an iteration, or `None` at its end. It costs a `pop` and an `insert`.
    ///
    /// # Panics
    /// If a newer cursor has been made, or the memory cannot be allocated.
    #[track_caller]
    pub fn advance(&mut self, cursor: &mut PoolCursor) -> Option<usize> {
        assert!(cursor.iteration == self.iteration, "only a pool's newest cursor can advance");
        let element = if self.unlisted_in_buffer > 0 {
            self.unlisted_in_buffer -= 1;
            self.buffer.pop()
        } else {
            self.pop_merged(true)
        }?;
        if self.append(element).is_err() {
            self.give_up().raise();
        }
        Some(element)
    }

    /// The elements in no particular order. This is quicker than a [`cursor`](Self::cursor).
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        let retired = self.merges.iter().flat_map(|merge| merge.sorter.iter());
        let coded = self.merges.iter().flat_map(Merge::reservoirs).flat_map(Reservoir::iter);
        self.buffer.iter().chain(retired).chain(coded)
    }

    /// The bytes that the pool occupies now, on the heap and in itself.
    pub fn bytes(&self) -> usize {
        let merges: usize = self.merges.iter().map(Merge::heap_bytes).sum();
        size_of::<Self>() + self.buffer.heap_bytes() + merges
    }

    /// How often sorting and merging have moved an element so far: a measure of the pool's work
    /// that does not depend on the machine.
    pub const fn moves(&self) -> u64 {
        self.moves
    }

    #[inline]
    fn append(&mut self, element: usize) -> Result<(), Refused> {
        self.buffer.push(element)?;
        if self.buffer.len() >= self.quiet_below { self.keep_up() } else { Ok(()) }
    }

    /// Removes an element that is not in the buffer, an uncoded one if possible.
    fn pop_merged(&mut self, only_unlisted: bool) -> Option<usize> {
        // The buffer's share shrinks with the reservoirs.
        self.quiet_below = 0;
        if self.unlisted_in_retired > 0 {
            self.unlisted_in_retired -= 1;
            return self.merges[0].sorter.pop();
        }
        let allowed = |merge: &&mut Merge| merge.unlisted || !only_unlisted;
        let uncoded = self.merges.iter_mut().filter(allowed).find_map(|merge| merge.sorter.pop());
        uncoded.or_else(|| self.merges.iter_mut().filter(allowed).find_map(Merge::pop_coded))
    }

    /// Does one insertion's part of the round, or starts one if it is due.
    fn keep_up(&mut self) -> Result<(), Refused> {
        if let Some(round) = self.round {
            return self.proceed(round);
        }
        let share = |merge: &Merge| merge.new.len() as u64 * u64::from(14 + merge.new.order()) / 8;
        let bits = LEAST_BUFFER_BITS + self.merges.iter().map(share).sum::<u64>();
        self.quiet_below = (bits / u64::from(self.buffer.width())) as usize;
        if self.buffer.len() >= self.quiet_below {
            self.retire_buffer();
        }
        Ok(())
    }

    #[cold]
    fn retire_buffer(&mut self) {
        let (buffered, width) = (self.buffer.len(), self.buffer.width());
        self.unlisted_in_retired = mem::take(&mut self.unlisted_in_buffer);
        let fresh =
            [Merge::new(false, self.buffer.take_all()), Merge::new(true, Cells::new(width))];
        for done in mem::replace(&mut self.merges, fresh) {
            self.merges[usize::from(done.unlisted)].add(done.new);
        }
        let digits = Digits::new(buffered, width);
        let sorting = self.unlisted_in_retired as u64 + buffered as u64 * u64::from(digits.passes);
        let moves_per_insert = (sorting + self.len as u64).div_ceil(buffered as u64 / 2) as usize;
        self.round = Some(Round { digits, moves_per_insert });
        self.quiet_below = 0;
    }

    fn proceed(&mut self, round: Round) -> Result<(), Refused> {
        let mut left = round.moves_per_insert;
        while left > 0 && self.unlisted_in_retired > 0 {
            let element = self.merges[0].sorter.pop().expect("the unlisted elements are there");
            self.merges[1].sorter.push(element)?;
            self.unlisted_in_retired -= 1;
            left -= 1;
        }
        let (merges, universe) = (&mut self.merges, self.universe);
        let left = Cpu::detect().run(
            #[inline(always)]
            move |_| {
                let mut left = left;
                for merge in merges {
                    if left > 0 {
                        merge.proceed(universe, round.digits, &mut left)?;
                    }
                }
                Ok(left)
            },
        )?;
        self.moves += (round.moves_per_insert - left) as u64;
        if left > 0 {
            self.round = None;
        }
        Ok(())
    }
}

impl Extend<usize> for Pool {
    fn extend<I: IntoIterator<Item = usize>>(&mut self, elements: I) {
        elements.into_iter().for_each(|i| self.insert(i));
    }
}

impl fmt::Debug for Pool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

/// Pools are equal if they have the same universe and as many copies of each element. Finding out
/// takes a sorted `Vec` of each.
impl PartialEq for Pool {
    fn eq(&self, other: &Self) -> bool {
        let sorted = |pool: &Self| {
            let mut elements: Vec<usize> = pool.iter().collect();
            elements.sort_unstable();
            elements
        };
        (self.universe, self.len) == (other.universe, other.len) && sorted(self) == sorted(other)
    }
}

impl Eq for Pool {}
