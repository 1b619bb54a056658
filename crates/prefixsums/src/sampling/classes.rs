//! The top of Theorem 6.8: segments sorted by weight, and prefix sums over the weights.
//!
//! The elements of a colour are numbered by the weight of their segment, then by the segment's
//! number among those of that weight, then in ascending order. Those of a last, short segment come
//! after all others.
//!
//! ```text
//! entries of a colour: | 1 x segments of weight 1 | 2 x those of weight 2 | ... | the short one |
//! ```
//!
//! The segments of one weight are a *class*, which is one colour of a [`PermutedColoring`]. As with
//! the tallies, the classes of colour 0 go by what a segment lacks, and with two colours they serve
//! colour 1 too. With more, colours 1 and up share a second one, their classes interleaved, so that
//! a change of weight passes one class of each of them.

use systematic::PermutedColoring;
use wordram::{Cpu, Error, Supply, Words};

use crate::forest::{self, Forest};
use crate::kernels::LANES;
use crate::tradeoff::Tradeoff;
use crate::{take_part, words_of_parts};

/// How a universe is cut into segments.
#[derive(Clone, Copy)]
pub(crate) struct Segments {
    shift: u32,
    /// The segments of full length.
    pub(crate) full: usize,
    /// The elements after them.
    pub(crate) rest: usize,
}

impl Segments {
    /// The most blocks in a segment, in a universe of up to 2^40.
    pub(crate) const FEW_BLOCKS: usize = 4;

    /// A segment costs some `2 log n` bits a tally. As in the theorem, its length therefore grows
    /// with `log n`, so that its cost for each element falls: the limit doubles above 2^40, 2^48 and
    /// 2^56, where it is a whole group. A `PermutedColoring` has fewer than 2^32 colours.
    pub(crate) const fn new(n: usize, colors: usize, t: Tradeoff) -> Self {
        let log = usize::BITS - n.saturating_sub(1).leading_zeros();
        let mut blocks = Self::FEW_BLOCKS << log.saturating_sub(40).div_ceil(8);
        while blocks > 1
            && (blocks * t.block()) as u64 > (u32::MAX - 1) as u64 / (sharers(colors) | 1) as u64
        {
            blocks /= 2;
        }
        debug_assert!(blocks <= LANES);
        Self::of_at_most(blocks, n, t)
    }

    /// Each possible weight costs some 130 bits a colour, so the best length is near half the root
    /// of the universe. The limit keeps the time constant: four levels of prefix sums cover all the
    /// weights, and two those of four blocks at `t = 1`.
    pub(crate) const fn of_at_most(blocks: usize, n: usize, t: Tradeoff) -> Self {
        let shift = match Self::best_shift(n) {
            shift if shift < t.block().ilog2() => t.block().ilog2(),
            shift if shift > (blocks * t.block()).ilog2() => (blocks * t.block()).ilog2(),
            shift => shift,
        };
        Self { shift, full: n >> shift, rest: n % (1 << shift) }
    }

    const fn best_shift(n: usize) -> u32 {
        ((n | 4).ilog2() - 2) / 2
    }

    /// Whether a single block is already longer than a segment had best be: if `n < 4 (512 t)^2`.
    pub(crate) const fn are_too_long(n: usize, t: Tradeoff) -> bool {
        Self::best_shift(n) < t.block().ilog2()
    }

    #[inline]
    pub(crate) const fn of(self, i: usize) -> usize {
        i >> self.shift
    }

    #[inline]
    pub(crate) const fn start(self, segment: usize) -> usize {
        segment << self.shift
    }

    /// The greatest weight of a full segment, which is also the entry of the short one.
    #[inline]
    const fn capacity(self) -> usize {
        if self.full == 0 { 0 } else { 1 << self.shift }
    }

    /// The elements and the colours of a `PermutedColoring` for the classes of `sharers` colours.
    const fn shared_by(self, sharers: usize) -> (usize, usize) {
        let classes = self.capacity().saturating_mul(sharers).saturating_add(1);
        (self.full.saturating_mul(sharers), classes)
    }

    const fn parts(self, colors: usize) -> [usize; 3] {
        let (first, others) = (self.shared_by(1), self.shared_by(sharers(colors)));
        [
            forest::words_needed(colors, self.capacity() + 1),
            PermutedColoring::words_needed(first.0, first.1),
            PermutedColoring::words_needed(others.0, others.1),
        ]
    }

    pub(crate) const fn words_needed(self, colors: usize) -> usize {
        words_of_parts(&self.parts(colors))
    }
}

/// The colours that share the second `PermutedColoring`.
const fn sharers(colors: usize) -> usize {
    if colors <= 2 { 0 } else { colors - 1 }
}

#[derive(Clone)]
pub(crate) struct Classes<W> {
    segments: Segments,
    colors: usize,
    sums: Forest<W>,
    /// A segment's class is its number of elements whose colour is not 0.
    first: PermutedColoring<W>,
    others: PermutedColoring<W>,
}

impl<W: Words> Classes<W> {
    pub(crate) fn new(
        segments: Segments,
        colors: usize,
        mut supply: Supply<W>,
    ) -> Result<Self, Error> {
        let [sums, first, others] = segments.parts(colors).map(|part| take_part(&mut supply, part));
        let permuted = |sharers, words| {
            let (elements, classes) = segments.shared_by(sharers);
            PermutedColoring::new_in(elements, classes, words)
        };
        let mut classes = Self {
            segments,
            colors,
            sums: Forest::new(colors, segments.capacity() + 1, sums)?,
            first: permuted(1, first)?,
            others: permuted(sharers(colors), others)?,
        };
        classes.count_all_as_zeros();
        Ok(classes)
    }

    pub(crate) fn clear(&mut self) {
        self.sums.clear();
        self.first.clear();
        self.others.clear();
        self.count_all_as_zeros();
    }

    /// Makes fresh classes number their segments as they would in words that were not known to be
    /// zero, where a permutation shuffles what it has not reached yet.
    #[cfg(feature = "rand")]
    pub(crate) fn number_lazily(&mut self) {
        self.first.clear();
    }

    /// Gives the colours that share `others` their first elements in full segments. `gains` has a
    /// colour and a segment for each, and is used up.
    #[cfg(feature = "serde")]
    pub(crate) fn load(&mut self, gains: &mut [(usize, usize)]) {
        gains.sort_unstable();
        let (mut read, mut written) = (0, 0);
        while let Some(&(color, segment)) = gains.get(read) {
            let weight = gains[read..].partition_point(|&gain| gain == (color, segment));
            self.sums.add(color, weight - 1, weight as i64);
            gains[written] = (self.home(color).1 + segment, self.class(color, weight));
            (read, written) = (read + weight, written + 1);
        }
        self.others.assign(&mut gains[..written]);
    }

    fn count_all_as_zeros(&mut self) {
        let (segments, capacity) = (self.segments, self.segments.capacity());
        self.sums.add(0, capacity.saturating_sub(1), segments.start(segments.full) as i64);
        self.sums.add(0, capacity, segments.rest as i64);
    }

    #[inline]
    pub(crate) fn segments(&self) -> Segments {
        self.segments
    }

    #[inline]
    pub(crate) fn count(&self, color: usize) -> usize {
        self.sums.total(color) as usize
    }

    /// Where the classes of `color` are, and the element there that stands for segment 0.
    #[inline]
    fn home(&self, color: usize) -> (&PermutedColoring<W>, usize) {
        match color == 0 || self.colors == 2 {
            true => (&self.first, 0),
            false => (&self.others, (color - 1) * self.segments.full),
        }
    }

    #[inline]
    fn class(&self, color: usize, weight: usize) -> usize {
        match (color, weight) {
            (0, _) => self.segments.capacity() - weight,
            (_, 0) => 0,
            _ => (weight - 1) * (self.colors - 1) + color,
        }
    }

    /// How many elements of `color` a full segment has.
    #[inline(always)]
    pub(crate) fn weight(&self, color: usize, segment: usize) -> usize {
        let (home, offset) = self.home(color);
        let class = home.color(offset + segment);
        match (color, self.colors) {
            (0, _) => self.segments.capacity() - class,
            (_, 2) => class,
            _ => class.div_ceil(self.colors - 1),
        }
    }

    /// The number of the first element of `color` in `segment`, which must have one.
    #[inline(always)]
    pub(crate) fn first_number(&self, color: usize, segment: usize) -> usize {
        if segment == self.segments.full {
            return self.sums.sum(color, self.segments.capacity()) as usize;
        }
        let ((home, offset), weight) = (self.home(color), self.weight(color, segment));
        self.sums.sum(color, weight - 1) as usize + home.p_rank(offset + segment) * weight
    }

    /// The segment of the element of `color` with `number`, which must exist, and its rank there.
    #[inline(always)]
    pub(crate) fn locate(&self, cpu: Cpu, color: usize, number: usize) -> (usize, usize) {
        let (entry, number) = self.sums.search(cpu, color, None, number as u64);
        let (weight, number) = (entry + 1, number as usize);
        if entry == self.segments.capacity() {
            return (self.segments.full, number);
        }
        let (home, offset) = self.home(color);
        let element = home.p_select(self.class(color, weight), number / weight);
        (element.expect("the sums count the classes") - offset, number % weight)
    }

    /// Notes that `tally` has changed by `delta`, 1 or -1, in `segment`. If a full segment gains
    /// its first element of a colour or loses its last, `turned` hears the colour and which it was.
    #[inline(always)]
    pub(crate) fn reweigh(
        &mut self,
        tally: usize,
        segment: usize,
        delta: i16,
        mut turned: impl FnMut(usize, bool),
    ) {
        let (capacity, gained) = (self.segments.capacity(), (delta > 0) == (tally != 0));
        // With two colours, what colour 0 loses is what colour 1 gains.
        let mirrored = self.colors == 2;
        if segment == self.segments.full {
            let delta = if gained { 1 } else { -1 };
            self.sums.add(tally, capacity, delta);
            if mirrored {
                self.sums.add(1, capacity, -delta);
            }
            return;
        }
        let lighter = self.weight(tally, segment) - usize::from(!gained);
        let class = self.class(tally, lighter + usize::from(gained));
        let element = self.home(tally).1 + segment;
        (if tally == 0 { &mut self.first } else { &mut self.others }).set_color(element, class);
        self.move_between(tally, lighter, gained, &mut turned);
        if mirrored {
            self.move_between(1, capacity - 1 - lighter, !gained, &mut turned);
        }
    }

    /// Moves a segment's elements from the entry of weight `lighter` up to the next, with one
    /// more element, or back.
    #[inline(always)]
    fn move_between(
        &mut self,
        color: usize,
        lighter: usize,
        up: bool,
        turned: &mut impl FnMut(usize, bool),
    ) {
        let sign = if up { 1 } else { -1 };
        self.sums.add(color, lighter, sign);
        match lighter {
            0 => turned(color, up),
            _ => self.sums.pass_on(color, lighter, sign * lighter as i64),
        }
    }
}
