//! Lemma 6.7: for each tally, a tree of prefix sums over its counts in the groups.

use wordram::{Cpu, Error, OwnedWords, Storage, Supply, Words, check_range};

use crate::common::{constructors_by_parts, methods_by_groups};
use crate::forest::{self, Forest};
use crate::groups::{self, GROUP, Groups};
use crate::{Coloring, Numbered, OrderedColoring, take_part, words_of_parts};

/// A colouring with true rank and select for each colour, under recolouring (Lemma 6.7).
///
/// Two colours take 1.04 bits an element, and `c` colours about `c / 27` more than the digits of
/// `succincter::BlockedDigits`, which take a little over `log2 c`. `color` and
/// `count` take O(1) time. The other operations look at one block of 512 elements, and at one node
/// on each of `1 + log_64 (n / 16384)` levels. Its [`Numbered`] order is the ascending one.
///
/// A method panics, before any change, on an element or a colour that is out of range.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use prefixsums::{Coloring, RankedColoring};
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
pub struct RankedColoring<W = OwnedWords> {
    groups: Groups<W>,
    trees: Forest<W>,
}

const fn parts(n: usize, colors: usize) -> [usize; 2] {
    let trees = forest::words_needed(groups::tallies(colors), n.div_ceil(GROUP));
    [groups::words_needed(n, colors), trees]
}

impl RankedColoring {
    constructors_by_parts!();
}

impl<W: Words> RankedColoring<W> {
    /// `n` elements of colour 0 in the caller's words, whatever those hold, in O(1) time.
    ///
    /// # Errors
    /// If the colour count is not from 1 to 65536, or the buffer is too short.
    pub fn new_in(n: usize, colors: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        groups::check_colors(colors)?;
        let mut supply = Supply::exactly(RankedColoring::words_needed(n, colors), words)?;
        Ok(Self {
            groups: Groups::new(n, colors, take_part(&mut supply, parts(n, colors)[0]))?,
            trees: Forest::new(groups::tallies(colors), n.div_ceil(GROUP), supply)?,
        })
    }

    /// How many elements in `0..end` have `color`, for an `end` up to and including the universe.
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
        Cpu::detect().run(
            #[inline(always)]
            |_| self.before_group(color, end / GROUP) + self.groups.rank(color, end),
        )
    }

    /// The element of `color` that has `rank` others below it, or `None` if there are too few.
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
                    0 => self.trees.search(cpu, tally, Some(GROUP as u64), rank),
                    _ => self.trees.search(cpu, tally, None, rank),
                };
                self.groups.select(cpu, color, group, rank as usize)
            },
        )
    }

    #[inline(always)]
    fn before_group(&self, color: usize, group: usize) -> usize {
        let tallied = self.trees.sum(self.groups.tally(color), group) as usize;
        if color == 0 { group * GROUP - tallied } else { tallied }
    }
}

impl<W: Words> Coloring for RankedColoring<W> {
    methods_by_groups!();
    trie::ordered_cursors!();

    #[inline]
    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        self.groups.set_color(
            i,
            color,
            #[inline(always)]
            |tally, delta| self.trees.add(tally, i / GROUP, delta.into()),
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
        self.groups.successor(color, i).or_else(|| self.select(color, self.rank(color, i + 1)))
    }

    #[inline]
    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        let near = self.groups.predecessor(color, i);
        near.or_else(|| self.select(color, self.before_group(color, i / GROUP).checked_sub(1)?))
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
