//! Finding and counting a digit, two words at a time.

use core::ops::Range;

use wordram::{Cpu, Words};

use super::BlockedDigits;
use super::layout::{Layout, Pattern};
use crate::radix::check_digit;

/// A digit to look for in a range that is not empty.
struct Scan<'a, W> {
    words: &'a W,
    layout: &'a Layout,
    pattern: Pattern,
    first: usize,
    last: usize,
    /// The marks of the first and of the last word that lie in the range.
    head: u64,
    tail: u64,
}

impl<W: Words> Scan<'_, W> {
    /// The marks of `word` and of the word after it, within the range.
    #[inline(always)]
    fn pair(&self, word: usize) -> [u64; 2] {
        let next = self.last.min(word + 1);
        let both = [self.words.load(word), self.words.load(next)];
        let [mut low, mut high] = self.layout.marks(both, self.pattern);
        if word == self.first {
            low &= self.head;
        }
        if next == self.last {
            [low, high] = if word == next { [low & self.tail, 0] } else { [low, high & self.tail] };
        }
        [low, high]
    }

    /// Calls `visit` with each pair of words, upwards, until it has an answer.
    #[inline(always)]
    fn find<R>(&self, mut visit: impl FnMut(usize, [u64; 2]) -> Option<R>) -> Option<R> {
        let mut word = self.first;
        while word <= self.last {
            if let found @ Some(_) = visit(word, self.pair(word)) {
                return found;
            }
            word += 2;
        }
        None
    }
}

impl<W: Words> BlockedDigits<W> {
    #[inline(always)]
    #[track_caller]
    fn scan<'a>(
        &'a self,
        layout: &'a Layout,
        range: &Range<usize>,
        digit: u64,
    ) -> Option<Scan<'a, W>> {
        self.check_span(range);
        check_digit(digit, layout.radix);
        if range.is_empty() {
            return None;
        }
        let (first, last) = (layout.spot(range.start), layout.spot(range.end - 1));
        Some(Scan {
            words: &self.words,
            layout,
            pattern: layout.pattern(digit),
            first: first.word,
            last: last.word,
            head: u64::MAX << first.mark(),
            tail: u64::MAX >> (63 - last.mark()),
        })
    }

    /// The first index in `range` that holds `digit`.
    #[inline]
    #[track_caller]
    pub fn first(&self, range: Range<usize>, digit: u64) -> Option<usize> {
        with_layout!(self, |layout| self.scan(layout, &range, digit)?.find(
            #[inline(always)]
            |word, [low, high]| {
                let (word, marks) = if low != 0 { (word, low) } else { (word + 1, high) };
                (marks != 0).then(|| layout.index(word, marks.trailing_zeros()))
            }
        ))
    }

    /// The last index in `range` that holds `digit`.
    #[inline]
    #[track_caller]
    pub fn last(&self, range: Range<usize>, digit: u64) -> Option<usize> {
        with_layout!(self, |layout| {
            let scan = self.scan(layout, &range, digit)?;
            let mut word = scan.last;
            loop {
                word = scan.first.max(word.saturating_sub(1));
                match scan.pair(word) {
                    [0, 0] if word == scan.first => return None,
                    [0, 0] => word -= 1,
                    [low, 0] => return Some(layout.index(word, low.ilog2())),
                    [_, high] => return Some(layout.index(word + 1, high.ilog2())),
                }
            }
        })
    }

    /// How often `digit` occurs in `range`.
    #[inline]
    #[track_caller]
    pub fn count(&self, range: Range<usize>, digit: u64) -> usize {
        Cpu::detect()
            .run(
                #[inline(always)]
                |_| {
                    let mut total = 0;
                    with_layout!(self, |layout| self.scan(layout, &range, digit)?.find(
                        #[inline(always)]
                        |_, [low, high]| {
                            total += (low.count_ones() + high.count_ones()) as usize;
                            None::<()>
                        }
                    ));
                    Some(total)
                },
            )
            .unwrap_or(0)
    }

    /// The index in `range` that holds `digit` with `rank` earlier occurrences in the range.
    ///
    /// ```
    /// use succincter::BlockedDigits;
    ///
    /// let mut words = [0; BlockedDigits::words_needed(100, 3)];
    /// let mut trits = BlockedDigits::new_in(100, 3, &mut words[..])?;
    /// for i in [5, 50, 70] {
    ///     trits.set(i, 2);
    /// }
    /// assert_eq!(trits.select(10..100, 2, 1), Some(70));
    /// # Ok::<(), succincter::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn select(&self, range: Range<usize>, digit: u64, mut rank: usize) -> Option<usize> {
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                with_layout!(self, |layout| self.scan(layout, &range, digit)?.find(
                    #[inline(always)]
                    |word, [low, high]| {
                        let in_low = low.count_ones() as usize;
                        let in_both = in_low + high.count_ones() as usize;
                        if rank >= in_both {
                            rank -= in_both;
                            return None;
                        }
                        let later = usize::from(rank >= in_low);
                        let marks = core::hint::select_unpredictable(later == 1, high, low);
                        let mark = cpu.select(marks, (rank - later * in_low) as u32)?;
                        Some(layout.index(word + later, mark))
                    }
                ))
            },
        )
    }

    /// Where `digit` occurs in a window of at most 64 digits: bit `k` stands for index
    /// `window.start + k`.
    ///
    /// ```
    /// use succincter::BlockedDigits;
    ///
    /// let mut words = [0; BlockedDigits::words_needed(100, 3)];
    /// let mut trits = BlockedDigits::new_in(100, 3, &mut words[..])?;
    /// trits.set(50, 2);
    /// trits.set(53, 2);
    /// assert_eq!(trits.mask(50..60, 2), 0b1001);
    /// # Ok::<(), succincter::Error>(())
    /// ```
    ///
    /// # Panics
    /// Also if the window is longer.
    #[inline]
    #[track_caller]
    pub fn mask(&self, window: Range<usize>, digit: u64) -> u64 {
        assert!(window.len() <= 64, "a window of {} digits is longer than 64", window.len());
        let mut mask = 0;
        with_layout!(self, |layout| {
            let Some(scan) = self.scan(layout, &window, digit) else { return 0 };
            scan.find(
                #[inline(always)]
                |word, [low, high]| {
                    let start = word * layout.per_word;
                    let low = layout.squeeze(low) >> window.start.saturating_sub(start);
                    mask |= low << start.saturating_sub(window.start);
                    let offset =
                        start.wrapping_sub(window.start).wrapping_add(layout.per_word) as u32;
                    mask |= layout.squeeze(high).unbounded_shl(offset);
                    None::<()>
                },
            )
        });
        mask
    }
}
