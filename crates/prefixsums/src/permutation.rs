//! Theorem 8.1: draw from the elements that have not come yet, and mark each.
//!
//! The marks are the bits of a [`SamplingColoring`]. With a trade-off parameter, that loop is all.
//! Without one, there are three phases, because while free elements are common, rejection finds one
//! sooner than `p_select` would, and needs no counts:
//!
//! 1. Down to a quarter, a candidate is a uniform element. It is rejected if it is marked.
//! 2. Then a candidate is a uniform word and a uniform rank below a *cap*, which no word's number of
//!    free elements exceeds. It is rejected unless the word has a free element of that rank. Each
//!    time that half of the free elements have gone, a pass over the words lowers the cap.
//! 3. For the last 256th, one more pass makes the counts, and the rest is the theorem's loop.
//!
//! In the first two, each free element is exactly one of at most `n + 63` equally likely candidates.
//! Those are drawn and prefetched some way ahead of their turn. They are independent of each other
//! and of all that decides when they are tried, so neither that nor dropping some changes the odds.

use core::fmt;
use core::iter::FusedIterator;

use rand::Rng;
use trie::uniform_below;
use wordram::bits::low_mask;
use wordram::{Cpu, Error, OwnedWords, Storage, Words};

use crate::SamplingColoring;
use crate::sampling::marks::words_for_rejection;

/// The candidates in flight: enough to keep the memory busy.
const AHEAD: usize = 64;
/// The first phase ends when `n >> FIRST_HALVING` elements are left. Any sooner, the cap is near 64.
const FIRST_HALVING: u32 = 2;
/// The second ends at `n >> LAST_HALVING`. About there, the candidates that an element takes cost as
/// much as sampling and marking it.
const LAST_HALVING: u32 = 8;

/// The numbers `0..n` in an exactly uniform random order, in little over one bit each (Theorem 8.1
/// and Corollary 8.2).
///
/// It starts in O(1) time, so `take(k)` draws a `k`-permutation of any range. There are two kinds:
///
/// - [`new`](Self::new) is the faster, at 1.07 bits an element. The first `k` elements take O(k)
///   expected time in all, but a single `next` may be slow: in the last quarter, seven of them pass
///   over all the bits.
/// - [`with_tradeoff`](Self::with_tradeoff) takes O(t) time and one random number for every `next`,
///   and [less space](crate#trading-time-for-space) as `t` grows. Only to keep the odds exact does it
///   ask for another number, with a chance below `n / 2^64`.
///
/// The order depends only on the kind, `n`, `t` and the generator's `next_u64`, on every platform and
/// in any memory. The first kind asks the generator for numbers a little ahead of need.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use prefixsums::RandomPermutation;
/// use rand::SeedableRng;
/// use rand::rngs::Xoshiro256PlusPlus;
///
/// let rng = Xoshiro256PlusPlus::seed_from_u64(1);
/// let mut deck: Vec<usize> = RandomPermutation::new(52, rng).collect();
/// deck.sort();
/// assert!(deck.into_iter().eq(0..52));
/// # }
/// ```
pub struct RandomPermutation<R, W = OwnedWords> {
    rng: R,
    /// During rejection, bits that are set for the drawn elements.
    marks: SamplingColoring<W>,
    /// The colour of the undrawn elements in the theorem's loop: 0, or 1 after rejection.
    free: u8,
    /// The next pass is due when `n >> halvings` elements are left.
    halvings: u32,
    cap: usize,
    undrawn: usize,
    /// Each is 64 times a word, plus a bit or a rank in it.
    candidates: [usize; AHEAD],
    /// Drawn elements, of which those in `next..end` are still to be handed out.
    drawn: [usize; AHEAD],
    next: usize,
    end: usize,
}

impl RandomPermutation<()> {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(n: usize) -> usize {
        words_for_rejection(n)
    }

    /// The words that [`with_tradeoff_in`](Self::with_tradeoff_in) needs; 0 if it would refuse `t`,
    /// and `usize::MAX` if the size overflows.
    pub const fn words_needed_with_tradeoff(n: usize, t: usize) -> usize {
        SamplingColoring::words_needed_with_tradeoff(n, 2, t)
    }
}

#[cfg(feature = "alloc")]
impl<R: Rng> RandomPermutation<R> {
    wordram::constructors! {
        /// A permutation of `0..n` with its marks on the heap, in O(1) time. `rng` may be a generator
        /// or a mutable reference to one.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(n: usize, rng: R) -> Result<Self, Error> {
            Self::new_in(n, rng, wordram::Supply::allocate(RandomPermutation::words_needed(n))?)
        }

        /// A permutation of `0..n` by the theorem's loop alone, in about `1 + 0.07 / t` bits an
        /// element on the heap. Every draw takes O(t) time. Even at `t = 1` the order is not that of
        /// [`new`](Self::new).
        pub fn with_tradeoff;
        /// Unless `t` is 1, 2, 4, 8, 16, 32 or 64, or if the memory cannot be allocated.
        pub fn try_with_tradeoff(n: usize, t: usize, rng: R) -> Result<Self, Error> {
            let words = RandomPermutation::words_needed_with_tradeoff(n, t);
            Self::with_tradeoff_in(n, t, rng, wordram::Supply::allocate(words)?)
        }
    }
}

impl<R: Rng, W: Words> RandomPermutation<R, W> {
    /// A permutation of `0..n` with its marks in the caller's words, whatever those hold, in O(1)
    /// time.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(n: usize, rng: R, words: impl Storage<Words = W>) -> Result<Self, Error> {
        Ok(Self::start(rng, SamplingColoring::for_rejection(n, words)?, FIRST_HALVING))
    }

    /// A permutation of `0..n` by the theorem's loop alone, with its marks in the caller's words,
    /// whatever those hold. It starts in O(1) time, and every draw takes O(t).
    ///
    /// # Errors
    /// Unless `t` is 1, 2, 4, 8, 16, 32 or 64, or if the buffer is too short.
    pub fn with_tradeoff_in(
        n: usize,
        t: usize,
        rng: R,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        Ok(Self::start(rng, SamplingColoring::for_sampling(n, t, words)?, LAST_HALVING + 1))
    }

    fn start(rng: R, marks: SamplingColoring<W>, halvings: u32) -> Self {
        Self {
            rng,
            undrawn: marks.universe(),
            marks,
            free: 0,
            halvings,
            cap: 64,
            candidates: [0; AHEAD],
            drawn: [0; AHEAD],
            next: 0,
            end: 0,
        }
    }

    /// The trade-off parameter `t`, which is 1 after `new` or `new_in`.
    #[inline]
    pub fn tradeoff(&self) -> usize {
        self.marks.tradeoff()
    }

    /// Draws at least one more element, if any is left.
    fn draw(&mut self) -> Option<()> {
        let n = self.marks.universe();
        if self.undrawn == 0 {
            return None;
        }
        if self.undrawn == n && self.halvings <= LAST_HALVING {
            self.renew_candidates();
        }
        while self.halvings <= LAST_HALVING && self.undrawn <= n >> self.halvings {
            if self.halvings == LAST_HALVING {
                self.count_undrawn()
            } else {
                self.lower_cap()
            }
            self.halvings += 1;
        }
        (self.next, self.end) = (0, 0);
        if self.halvings > LAST_HALVING {
            self.drawn[0] = self.marks.sample(self.free.into(), &mut self.rng)?;
            self.marks.mark(self.drawn[0], usize::from(1 - self.free));
            self.end = 1;
        }
        while self.end == 0 {
            // Batches start small, so that `take(k)` touches at most 2k pages.
            self.end = self.try_candidates(AHEAD.min(n - self.undrawn + 1));
        }
        self.undrawn -= self.end;
        Some(())
    }

    fn renew_candidates(&mut self) {
        let n = self.marks.universe();
        let source = Candidates::new(n, self.cap);
        self.candidates[..n.min(AHEAD)].fill_with(|| source.draw(&mut self.rng));
    }

    /// Tries and replaces the first `batch` candidates, and returns how many were accepted.
    #[inline]
    fn try_candidates(&mut self, batch: usize) -> usize {
        let source = Candidates::new(self.marks.universe(), self.cap);
        let Self { rng, marks, candidates, drawn, .. } = self;
        let bits = marks.uncounted_bits();
        Cpu::detect().run(
            #[inline(always)]
            move |cpu| {
                let mut found = 0;
                for candidate in &mut candidates[..batch] {
                    let later = source.draw(rng);
                    bits.prefetch(later / 64);
                    let mut i = core::mem::replace(candidate, later);
                    let (word, rank) = (bits.load(i / 64), i as u32 % 64);
                    if source.cap < 64 {
                        if rank >= word.count_zeros() {
                            continue;
                        }
                        i = i / 64 * 64 + cpu.select(!word, rank).expect("it is there") as usize;
                    }
                    bits.store(i / 64, word | 1 << (i % 64));
                    drawn[found % AHEAD] = i;
                    found += (!word >> (i % 64) & 1) as usize;
                }
                found
            },
        )
    }

    #[cold]
    fn lower_cap(&mut self) {
        let n = self.marks.universe();
        let (bits, last) = (self.marks.uncounted_bits(), (n - 1) / 64);
        // What follows the last element must never be picked by its rank.
        bits.store(last, bits.load(last) | !low_mask((n - 64 * last) as u32));
        let most = (0..=last).map(|word| bits.load(word).count_zeros()).max();
        self.cap = most.unwrap_or(0).max(2) as usize;
        self.renew_candidates();
    }

    /// Takes the marks back a word at a time, and properly gives the unmarked elements colour 1.
    #[cold]
    fn count_undrawn(&mut self) {
        self.free = 1;
        let n = self.marks.universe();
        for start in (0..n).step_by(64) {
            let bits = self.marks.uncounted_bits();
            let mut undrawn = !bits.load(start / 64) & low_mask((n - start).min(64) as u32);
            bits.store(start / 64, 0);
            while undrawn != 0 {
                self.marks.mark(start + undrawn.trailing_zeros() as usize, 1);
                undrawn &= undrawn - 1;
            }
        }
    }
}

/// Where candidates come from: the elements if the cap is 64, and otherwise words and ranks.
#[derive(Clone, Copy)]
struct Candidates {
    count: usize,
    cap: usize,
    /// `2^64 / cap`, rounded up. It divides exactly below 2^58, which no memory's bits reach.
    reciprocal: u64,
}

impl Candidates {
    #[inline]
    fn new(n: usize, cap: usize) -> Self {
        let count = if cap == 64 { n } else { n.div_ceil(64) * cap };
        Self { count, cap, reciprocal: u64::MAX / cap as u64 + 1 }
    }

    #[inline]
    fn draw(self, rng: &mut impl Rng) -> usize {
        let number = uniform_below(self.count, rng).expect("an element is left");
        let word = ((number as u128 * u128::from(self.reciprocal)) >> 64) as usize;
        number + word * (64 - self.cap)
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
