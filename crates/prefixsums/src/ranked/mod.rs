//! Lemma 6.7: for each tally, a tree of prefix sums over its counts in the groups.

mod load;

use wordram::{Cpu, Error, OwnedWords, Storage, Supply, Words, check_range};

use crate::common::{constructors, methods_by_groups};
use crate::digits::of_color;
use crate::forest::{self, Forest};
use crate::groups::{self, Groups};
use crate::tradeoff::Tradeoff;
use crate::{Coloring, Numbered, OrderedColoring, take_part, words_of_parts};

/// A colouring with true rank and select for each colour, under recolouring (Lemma 6.7).
///
/// `color` and `count` take O(1) time. The other operations look at one block of `512 t` elements,
/// and at one node on each of `1 + log_64 (n / 16384 t)` levels. Its [`Numbered`] order is the
/// ascending one.
///
/// The trade-off parameter `t` is 1 unless [`with_tradeoff`](Self::with_tradeoff) says otherwise.
/// Two colours take `1 + 0.038 / t` bits an element, and `c` colours about `c / 27t` more than
/// their digits: see [the table of sizes](crate#trading-time-for-space).
///
/// A method panics, before any change, on an element or a colour that is out of range.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use prefixsums::RankedColoring;
///
/// let mut rows = RankedColoring::new(1_000_000, 3);
/// for row in [10, 500_000, 999_999] {
///     rows.set_color(row, 2);
/// }
/// assert_eq!(rows.rank(2, 600_000), 2);
/// assert_eq!(rows.select(2, 1), Some(500_000));
/// assert_eq!(rows.select(0, 10), Some(11));
/// # }
/// ```
#[derive(Clone)]
#[repr(C)]
pub struct RankedColoring<W = OwnedWords> {
    groups: Groups<W>,
    trees: Forest<W>,
}

pub(crate) const fn words_needed(n: usize, colors: usize, t: Tradeoff) -> usize {
    let trees = forest::words_needed(groups::tallies(colors), n.div_ceil(t.group()));
    words_of_parts(&[groups::words_needed(n, colors, t), trees])
}

constructors!(RankedColoring);

impl<W: Words> RankedColoring<W> {
    pub(crate) fn build(
        n: usize,
        colors: usize,
        t: Tradeoff,
        mut supply: Supply<W>,
    ) -> Result<Self, Error> {
        let groups = take_part(&mut supply, groups::words_needed(n, colors, t));
        Ok(Self {
            groups: Groups::new(n, colors, t, groups)?,
            trees: Forest::new(groups::tallies(colors), n.div_ceil(t.group()), supply)?,
        })
    }

    #[inline]
    pub(crate) fn groups(&self) -> &Groups<W> {
        &self.groups
    }

    /// How many elements in `0..end` have `color`, for an `end` up to and including the universe.
    ///
    /// ```
    /// use prefixsums::RankedColoring;
    ///
    /// let mut words = [0; RankedColoring::words_needed(100, 2)];
    /// let mut seats = RankedColoring::new_in(100, 2, &mut words[..])?;
    /// seats.set_color(10, 1);
    /// seats.set_color(30, 1);
    /// assert_eq!((seats.rank(1, 30), seats.rank(1, 31)), (1, 2));
    /// assert_eq!(seats.rank(0, 30), 29);
    /// # Ok::<(), prefixsums::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn rank(&self, color: usize, end: usize) -> usize {
        if end >= self.universe() {
            if end > self.universe() {
                check_range("end", end, self.universe() + 1);
            }
            return self.count(color);
        }
        self.groups.check_color(color);
        if !self.groups.t().is_one() {
            return self.rank_long(color, end);
        }
        Cpu::detect().run(
            #[inline(always)]
            |_| {
                self.before_group(color, self.groups.t().group_of(end))
                    + self.groups.rank(color, end)
            },
        )
    }

    /// The groups dispatch on the processor themselves at `t > 1`, so this need not.
    #[inline(never)]
    fn rank_long(&self, color: usize, end: usize) -> usize {
        self.before_group(color, self.groups.t().group_of(end)) + self.groups.rank(color, end)
    }

    /// The element of `color` that has `rank` others below it, or `None` if there are too few.
    ///
    /// ```
    /// use prefixsums::RankedColoring;
    ///
    /// let mut words = [0; RankedColoring::words_needed(100, 2)];
    /// let mut seats = RankedColoring::new_in(100, 2, &mut words[..])?;
    /// seats.set_color(10, 1);
    /// seats.set_color(30, 1);
    /// assert_eq!((seats.select(1, 1), seats.select(1, 2)), (Some(30), None));
    /// assert_eq!(seats.select(0, 10), Some(11));
    /// # Ok::<(), prefixsums::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn select(&self, color: usize, rank: usize) -> Option<usize> {
        if rank >= self.count(color) {
            return None;
        }
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                let (tally, rank) = (self.groups.tally(color), rank as u64);
                // Two calls, so that each is compiled for its own case.
                let (group, rank) = match color {
                    0 => self.trees.search(cpu, tally, Some(self.groups.t().group() as u64), rank),
                    _ => self.trees.search(cpu, tally, None, rank),
                };
                self.groups.select(cpu, color, group, rank as usize)
            },
        )
    }

    #[inline(always)]
    fn before_group(&self, color: usize, group: usize) -> usize {
        let tallied = self.trees.sum(self.groups.tally(color), group) as usize;
        of_color(color, tallied, group * self.groups.t().group())
    }
}

impl<W: Words> Coloring for RankedColoring<W> {
    methods_by_groups!();
    trie::ordered_cursors!();

    #[inline]
    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        let group = self.groups.t().group_of(i);
        self.groups.set_color(
            i,
            color,
            #[inline(always)]
            |tally, delta| self.trees.add(tally, group, delta.into()),
        )
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        self.groups.check_color(color);
        let tallied = self.trees.total(self.groups.tally(color)) as usize;
        if color == 0 { self.universe() - tallied } else { tallied }
    }

    fn clear(&mut self) {
        self.groups.clear();
        self.trees.clear();
    }
}

impl<W: Words> OrderedColoring for RankedColoring<W> {
    #[inline]
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        self.groups.neighbor(color, i, false).or_else(|| {
            let next =
                Some(self.groups.t().group_of(i) + 1).filter(|&next| next < self.trees.len());
            self.select(color, self.before_group(color, next?))
        })
    }

    #[inline]
    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        self.groups.neighbor(color, i, true).or_else(|| {
            let before = self.before_group(color, self.groups.t().group_of(i));
            self.select(color, before.checked_sub(1)?)
        })
    }
}

impl<W: Words> Numbered for RankedColoring<W> {
    #[inline]
    #[track_caller]
    fn p_rank(&self, i: usize) -> usize {
        self.rank(self.color(i), i)
    }

    #[inline]
    #[track_caller]
    fn p_select(&self, color: usize, rank: usize) -> Option<usize> {
        self.select(color, rank)
    }
}

trie::coloring_basics!(RankedColoring);
