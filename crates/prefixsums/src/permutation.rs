//! Theorem 8.1: draw from the elements that have not come yet, and mark each.
//!
//! The marks are the bits of a [`SamplingColoring`]. While free elements are common, a uniform
//! candidate that is rejected if marked finds one sooner than `p_select` would, and needs no
//! counts. When they have become rare, one pass over the bits makes the counts, and the rest is
//! the theorem's loop.
//!
//! Candidates are drawn and prefetched some way ahead of their turn. They are independent of each
//! other and of everything that decides when they are tried, so neither that nor dropping the last
//! few changes the distribution.

use core::fmt;
use core::iter::FusedIterator;

use rand::Rng;
use trie::uniform_below;
use wordram::bits::low_mask;
use wordram::{Error, OwnedWords, Storage, Words};

use crate::{Coloring, Numbered, SamplingColoring};

/// The candidates in flight: enough to keep the memory busy.
const AHEAD: usize = 64;
/// Rejection ends when one element in this many is left, after `ln TAIL` candidates an element. At
/// about that point, the candidates that one element takes cost as much as sampling and marking it.
const TAIL: usize = 64;

/// The numbers `0..n` in an exactly uniform random order, in about 1.05 bits each (Theorem 8.1 and
/// Corollary 8.2).
///
/// It starts in O(1) time, and the first `k` elements take O(k) expected time in all, so
/// `take(k)` draws a `k`-permutation of any range. A single `next` may be slow: once, with `n / 64`
/// elements to go, it passes over all the bits.
///
/// The order depends only on `n` and on the generator's `next_u64`, on every platform. The
/// generator is asked for numbers a little ahead of need.
///
/// ```
/// use prefixsums::RandomPermutation;
/// use rand::SeedableRng;
/// use rand::rngs::Xoshiro256PlusPlus;
///
/// let rng = Xoshiro256PlusPlus::seed_from_u64(1);
/// let mut deck: Vec<usize> = RandomPermutation::new(52, rng).collect();
/// deck.sort();
/// assert!(deck.into_iter().eq(0..52));
/// ```
pub struct RandomPermutation<R, W = OwnedWords> {
    rng: R,
    /// During rejection, bits that are set for the drawn elements. Then, colour 1 for the others.
    marks: SamplingColoring<W>,
    counted: bool,
    undrawn: usize,
    candidates: [usize; AHEAD],
    /// Drawn elements, of which those in `next..end` are still to be handed out.
    drawn: [usize; AHEAD],
    next: usize,
    end: usize,
}

impl RandomPermutation<()> {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(n: usize) -> usize {
        SamplingColoring::words_needed(n, 2)
    }
}

#[cfg(feature = "alloc")]
impl<R: Rng> RandomPermutation<R> {
    /// A permutation of `0..n` with its marks on the heap, in O(1) time. `rng` may be a generator
    /// or a mutable reference to one.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) gives an error.
    #[track_caller]
    pub fn new(n: usize, rng: R) -> Self {
        Self::try_new(n, rng).unwrap_or_else(|error| error.raise())
    }

    /// A permutation of `0..n` with its marks on the heap, in O(1) time.
    ///
    /// # Errors
    /// If the memory cannot be allocated.
    pub fn try_new(n: usize, rng: R) -> Result<Self, Error> {
        Self::new_in(n, rng, wordram::Supply::allocate(RandomPermutation::words_needed(n))?)
    }
}

impl<R: Rng, W: Words> RandomPermutation<R, W> {
    /// A permutation of `0..n` with its marks in the caller's words, whatever those hold, in O(1)
    /// time.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(n: usize, rng: R, words: impl Storage<Words = W>) -> Result<Self, Error> {
        Ok(Self {
            rng,
            marks: SamplingColoring::new_in(n, 2, words)?,
            counted: false,
            undrawn: n,
            candidates: [0; AHEAD],
            drawn: [0; AHEAD],
            next: 0,
            end: 0,
        })
    }

    /// Draws at least one more element, if any is left.
    fn draw(&mut self) -> Option<()> {
        let n = self.marks.universe();
        let rejecting = self.undrawn - self.undrawn.min(n / TAIL);
        let found = if rejecting > 0 {
            if self.undrawn == n {
                for candidate in self.candidates.iter_mut().take(n) {
                    *candidate = uniform_below(n, &mut self.rng)?;
                }
            }
            // Batches start small, so that `take(k)` touches at most 2k pages.
            let batch = AHEAD.min(rejecting).min(n - self.undrawn + 1);
            core::iter::repeat_with(|| self.try_candidates(batch)).find(|&found| found > 0)?
        } else {
            self.drawn[0] = self.sample()?;
            1
        };
        (self.next, self.end) = (0, found);
        self.undrawn -= found;
        Some(())
    }

    /// Tries and replaces the first `batch` candidates, and returns how many were free.
    #[inline]
    fn try_candidates(&mut self, batch: usize) -> usize {
        let n = self.marks.universe();
        let bits = self.marks.uncounted_bits();
        let mut found = 0;
        for candidate in &mut self.candidates[..batch] {
            let later = uniform_below(n, &mut self.rng).expect("an element is left");
            bits.prefetch(later / 64);
            let i = core::mem::replace(candidate, later);
            let word = bits.load(i / 64);
            bits.store(i / 64, word | 1 << (i % 64));
            self.drawn[found % AHEAD] = i;
            found += (!word >> (i % 64) & 1) as usize;
        }
        found
    }

    fn sample(&mut self) -> Option<usize> {
        if !self.counted && self.undrawn > 0 {
            self.count_undrawn();
        }
        let i = self.marks.sample(1, &mut self.rng)?;
        self.marks.set_color(i, 0);
        Some(i)
    }

    /// Takes the marks back a word at a time, and properly gives the unmarked elements colour 1.
    #[cold]
    fn count_undrawn(&mut self) {
        let n = self.marks.universe();
        for start in (0..n).step_by(64) {
            let bits = self.marks.uncounted_bits();
            let mut undrawn = !bits.load(start / 64) & low_mask((n - start).min(64) as u32);
            bits.store(start / 64, 0);
            while undrawn != 0 {
                self.marks.set_color(start + undrawn.trailing_zeros() as usize, 1);
                undrawn &= undrawn - 1;
            }
        }
        self.counted = true;
    }
}

impl<R: Rng, W: Words> Iterator for RandomPermutation<R, W> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.next == self.end {
            self.draw()?;
        }
        self.next += 1;
        Some(self.drawn[(self.next - 1) % AHEAD])
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.undrawn + (self.end - self.next);
        (left, Some(left))
    }
}

impl<R: Rng, W: Words> ExactSizeIterator for RandomPermutation<R, W> {}

impl<R: Rng, W: Words> FusedIterator for RandomPermutation<R, W> {}

#[cfg(feature = "alloc")]
impl<R: Clone> Clone for RandomPermutation<R> {
    fn clone(&self) -> Self {
        Self { rng: self.rng.clone(), marks: self.marks.clone(), ..*self }
    }
}

impl<R: Rng, W: Words> fmt::Debug for RandomPermutation<R, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("RandomPermutation");
        fields.field("n", &self.marks.universe()).field("left", &self.len()).finish_non_exhaustive()
    }
}
