//! The bottom of both colourings: rank and select within a *group* of 32 *blocks* of `512 t`
//! elements, with a cache line of 16-bit counts for each *tally*.
//!
//! At `t = 1` a group is a node of Lemma 6.6 whose sums are so small that the packed vector holds
//! them whole: a lane counts the blocks before its own. For the other `t`, see [`long`].
//!
//! Tally `j` counts the elements of colour `j`, but tally 0 those whose colour is *not* 0, so that
//! all counts start as zeros. With two colours, tally 0 therefore serves colour 1 as well.

mod load;
mod long;

use lazyinit::LazyWords;
use wordram::{Cpu, Error, LINE_WORDS, Supply, Words, check_range};

use crate::digits::{self, Digits, of_color};
use crate::kernels::{self, LANES, Line};
use crate::tradeoff::Tradeoff;
use crate::{take_part, words_of_parts};

const ONE: Tradeoff = Tradeoff::ONE;

/// At `t = 1` each colour costs a thirtieth of a bit an element, so far fewer than these make sense.
const MAX_COLORS: u64 = 1 << 16;

pub(crate) fn check_colors(colors: usize) -> Result<(), Error> {
    Error::check_parameter("colour count", colors as u64, 1..=MAX_COLORS)
}

pub(crate) const fn tallies(colors: usize) -> usize {
    if colors <= 2 { 1 } else { colors }
}

const fn count_words(n: usize, colors: usize, t: Tradeoff) -> usize {
    (n.div_ceil(t.group()) * LINE_WORDS).saturating_mul(tallies(colors))
}

pub(crate) const fn words_needed(n: usize, colors: usize, t: Tradeoff) -> usize {
    let counts = LazyWords::words_needed(count_words(n, colors, t));
    words_of_parts(&[digits::words_needed(n, colors, t), counts])
}

/// The colours of the elements, with their counts in each group.
#[derive(Clone)]
pub(crate) struct Groups<W> {
    digits: Digits<W>,
    counts: LazyWords<W>,
    universe: usize,
    colors: usize,
    tallies: usize,
    t: Tradeoff,
}

impl<W: Words> Groups<W> {
    pub(crate) fn new(
        n: usize,
        colors: usize,
        t: Tradeoff,
        mut supply: Supply<W>,
    ) -> Result<Self, Error> {
        let digits = take_part(&mut supply, digits::words_needed(n, colors, t));
        Ok(Self {
            digits: Digits::new(n, colors, t, digits)?,
            counts: LazyWords::new_in(count_words(n, colors, t), supply)?,
            universe: n,
            colors,
            tallies: tallies(colors),
            t,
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
    pub(crate) fn t(&self) -> Tradeoff {
        self.t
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
            if self.t.is_one() {
                let counts = self.counts.line_mut(ONE.group_of(i) * self.tallies + tally);
                kernels::add_small(counts, ONE.block_of(i) % LANES, delta);
            } else {
                core::hint::cold_path();
                self.count_in_block(tally, i, delta);
            }
            changed(tally, delta);
        }
        old
    }

    /// Adds to just the lane of the block of `i`, which counts up to 2^15 without a sign.
    #[inline]
    fn count_in_block(&mut self, tally: usize, i: usize, delta: i16) {
        let counts = self.counts.line_mut(self.t.group_of(i) * self.tallies + tally);
        let lane = &mut kernels::lanes_mut(counts)[self.t.block_of(i) % LANES];
        *lane = lane.wrapping_add(delta);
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
    #[inline(always)]
    pub(crate) fn before_block(&self, color: usize, i: usize) -> usize {
        match self.t.is_one() {
            true => before(self.counts(color, ONE.group_of(i)), color, i),
            false => self.before_block_long(color, i),
        }
    }

    /// How many elements of `color` the group of `i` has before `i`.
    #[inline(always)]
    pub(crate) fn rank(&self, color: usize, i: usize) -> usize {
        if !self.t.is_one() {
            return self.rank_long(color, i);
        }
        before(self.counts(color, ONE.group_of(i)), color, i) + self.digits.rank(color, i)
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
        if !self.t.is_one() {
            return self.select_long(color, group, rank);
        }
        let counts = self.counts(color, group);
        let capacity = (color == 0).then_some(ONE.block() as i16);
        let block = (kernels::rank_small(cpu, counts, capacity, rank as i16) - 1) % LANES;
        let start = group * ONE.group() + block * ONE.block();
        if start >= self.universe {
            return None;
        }
        let found = self.digits.select(cpu, color, start, rank - before(counts, color, start));
        found.filter(|&i| i < self.universe)
    }

    /// The nearest element of `color` above or below `i` in the same group. The scan starts at `i`,
    /// so that an iteration passes over each block once.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn neighbor(&self, color: usize, i: usize, backwards: bool) -> Option<usize> {
        self.check_color(color);
        self.check_element(i);
        let block = self.t.block_around(i, self.universe);
        let rest = if backwards { block.start..i } else { i + 1..block.end };
        if !rest.is_empty() && (self.t.is_one() || self.occurs_long(color, i)) {
            let near = self.digits.nearest(color, rest, backwards);
            if near.is_some() {
                return near;
            }
        }
        self.beyond_block(color, i, backwards)
    }

    /// The same beyond the block of `i`.
    #[inline(never)]
    fn beyond_block(&self, color: usize, i: usize, backwards: bool) -> Option<usize> {
        let (group, end) = (self.t.group_of(i), self.t.block_around(i, self.universe).end);
        let rank = match backwards {
            true => self.before_block(color, i).checked_sub(1)?,
            false if end == self.universe || self.t.group_of(end) != group => return None,
            false => self.before_block(color, end),
        };
        Cpu::detect().run(
            #[inline(always)]
            |cpu| self.select(cpu, color, group, rank),
        )
    }
}

/// At `t = 1`, how many elements of `color` a group has before the block of `i`.
#[inline]
fn before(counts: &Line, color: usize, i: usize) -> usize {
    let block = ONE.block_of(i) % LANES;
    let tallied = kernels::lanes(counts)[block] as usize;
    of_color(color, tallied, block * ONE.block())
}
