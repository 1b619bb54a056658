//! The bottom of both colourings: rank and select within *groups* of 16384 elements.
//!
//! A group is 32 *blocks* of 512 elements. It is a node of Lemma 6.6 whose sums are so small that
//! the packed vector holds them whole: one cache line for each *tally*.
//!
//! Tally `j` counts the elements of colour `j`, but tally 0 those whose colour is *not* 0, so that
//! all counts start as zeros. With two colours, tally 0 therefore serves colour 1 as well.

use lazyinit::LazyWords;
use wordram::{Cpu, Error, LINE_WORDS, Supply, Words, check_range};

use crate::digits::{self, BLOCK, Digits};
use crate::kernels::{self, LANES, Line};
use crate::{take_part, words_of_parts};

/// The elements in a group.
pub(crate) const GROUP: usize = LANES * BLOCK;

/// Each colour costs a thirtieth of a bit an element, so far fewer than these make sense.
const MAX_COLORS: u64 = 1 << 16;

pub(crate) fn check_colors(colors: usize) -> Result<(), Error> {
    Error::check_parameter("colour count", colors as u64, 1..=MAX_COLORS)
}

pub(crate) const fn tallies(colors: usize) -> usize {
    if colors <= 2 { 1 } else { colors }
}

const fn count_words(n: usize, colors: usize) -> usize {
    (n.div_ceil(GROUP) * LINE_WORDS).saturating_mul(tallies(colors))
}

pub(crate) const fn words_needed(n: usize, colors: usize) -> usize {
    let counts = LazyWords::words_needed(count_words(n, colors));
    words_of_parts(&[digits::words_needed(n, colors), counts])
}

/// The colours of the elements, with their counts in each group.
#[derive(Clone)]
pub(crate) struct Groups<W> {
    digits: Digits<W>,
    counts: LazyWords<W>,
    universe: usize,
    colors: usize,
    tallies: usize,
}

impl<W: Words> Groups<W> {
    pub(crate) fn new(n: usize, colors: usize, mut supply: Supply<W>) -> Result<Self, Error> {
        let digits = take_part(&mut supply, digits::words_needed(n, colors));
        Ok(Self {
            digits: Digits::new(n, colors, digits)?,
            counts: LazyWords::new_in(count_words(n, colors), supply)?,
            universe: n,
            colors,
            tallies: tallies(colors),
        })
    }

    #[inline]
    pub(crate) fn universe(&self) -> usize {
        self.universe
    }

    #[inline]
    pub(crate) fn colors(&self) -> usize {
        self.colors
    }

    #[inline]
    #[track_caller]
    pub(crate) fn check_element(&self, i: usize) {
        check_range("element", i, self.universe);
    }

    #[inline]
    #[track_caller]
    pub(crate) fn check_color(&self, color: usize) {
        check_range("colour", color, self.colors);
    }

    /// The tally that counts `color`, or its complement.
    #[inline]
    pub(crate) fn tally(&self, color: usize) -> usize {
        if self.tallies == 1 { 0 } else { color }
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn color(&self, i: usize) -> usize {
        self.check_element(i);
        self.digits.get(i)
    }

    #[inline]
    pub(crate) fn prefetch(&self, i: usize) {
        self.digits.prefetch(i);
    }

    /// Gives `i` a colour, and returns its old one. Each tally that gains or loses one by that is
    /// passed to `changed`, with 1 or -1.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn set_color(
        &mut self,
        i: usize,
        color: usize,
        mut changed: impl FnMut(usize, i16),
    ) -> usize {
        self.check_element(i);
        self.check_color(color);
        let old = self.digits.replace(i, color);
        if old == color {
            return old;
        }
        // The new colour goes first: with two colours nothing then waits for the old one.
        for turn in 0..self.tallies.min(2) {
            let (color, gain) = if turn == 0 { (color, 1) } else { (old, -1) };
            let (tally, delta) = (self.tally(color), if color == 0 { -gain } else { gain });
            let counts = self.counts.line_mut(i / GROUP * self.tallies + tally);
            kernels::add_small(counts, i / BLOCK % LANES, delta);
            changed(tally, delta);
        }
        old
    }

    pub(crate) fn clear(&mut self) {
        self.digits.clear();
        self.counts.clear();
    }

    /// Lends the bits of two colours. The counts do not follow changes to them.
    #[cfg(feature = "rand")]
    #[inline]
    pub(crate) fn uncounted_bits(&mut self) -> &mut LazyWords<W> {
        self.digits.bits()
    }

    #[inline]
    fn counts(&self, color: usize, group: usize) -> &Line {
        self.counts.line(group * self.tallies + self.tally(color))
    }

    /// How many elements of `color` the group of `i` has before the block of `i`.
    #[inline]
    pub(crate) fn before_block(&self, color: usize, i: usize) -> usize {
        before(self.counts(color, i / GROUP), color, i / BLOCK % LANES)
    }

    /// How many elements of `color` the group of `i` has before `i`.
    #[inline(always)]
    pub(crate) fn rank(&self, color: usize, i: usize) -> usize {
        self.before_block(color, i) + self.digits.rank(color, i)
    }

    /// The element of `color` that has `rank` others before it in `group`, if there is one.
    #[inline(always)]
    pub(crate) fn select(
        &self,
        cpu: Cpu,
        color: usize,
        group: usize,
        rank: usize,
    ) -> Option<usize> {
        let counts = self.counts(color, group);
        let capacity = (color == 0).then_some(BLOCK as i16);
        let block = (kernels::rank_small(cpu, counts, capacity, rank as i16) - 1) % LANES;
        let start = group * GROUP + block * BLOCK;
        if start >= self.universe {
            return None;
        }
        let found = self.digits.select(cpu, color, start, rank - before(counts, color, block));
        found.filter(|&i| i < self.universe)
    }

    /// The least element of `color` above `i` in the same group.
    #[inline]
    #[track_caller]
    pub(crate) fn successor(&self, color: usize, i: usize) -> Option<usize> {
        self.check_color(color);
        let own = usize::from(self.color(i) == color);
        Cpu::detect().run(
            #[inline(always)]
            |cpu| self.select(cpu, color, i / GROUP, self.rank(color, i) + own),
        )
    }

    /// The greatest element of `color` below `i` in the same group.
    #[inline]
    #[track_caller]
    pub(crate) fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        self.check_color(color);
        self.check_element(i);
        Cpu::detect().run(
            #[inline(always)]
            |cpu| self.select(cpu, color, i / GROUP, self.rank(color, i).checked_sub(1)?),
        )
    }
}

#[inline]
fn before(counts: &Line, color: usize, block: usize) -> usize {
    let tallied = kernels::lanes(counts)[block] as usize;
    if color == 0 { block * BLOCK - tallied } else { tallied }
}
