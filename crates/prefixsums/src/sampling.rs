//! Theorem 6.8: numbering by weight class, segment and place in the segment.
//!
//! A *segment* is a run of one to four blocks within a group, and its *weight* for a colour is how
//! many elements of that colour it has. [`Classes`] turns a number into a segment and a rank in
//! it, and the group does the rest. One bit for each colour and segment says where to iterate.

use systematic::SystematicSet;
use trie::{ChoiceSet, OrderedComplement};
#[cfg(feature = "serde")]
use wordram::stored::{Invalid, Part, try_push};
use wordram::{Cpu, Error, OwnedWords, Storage, Supply, Words};

use crate::classes::{Classes, Segments};
use crate::common::{constructors_by_parts, methods_by_groups};
use crate::groups::{self, GROUP, Groups};
use crate::{Coloring, Numbered, OrderedColoring, take_part, words_of_parts};

/// A colouring that numbers the elements of each colour, and so draws a uniform one, in a time
/// that does not grow with the universe (Theorem 6.8).
///
/// In a large universe two colours take 1.06 bits an element, and `c` colours about `c / 17` more
/// than the digits of `succincter::BlockedDigits`, which take a little over `log2 c`. The numbering
/// is its own, and not the ascending one.
///
/// `set_color` takes O(c) time. An index over segments of up to 2048 elements has
/// `log_64 (c n / 2048)` levels. Ordered search and iteration climb it, and so does `set_color` when
/// a segment gains or loses a colour.
///
/// [`RankedColoring`](crate::RankedColoring) is smaller, and faster in the benchmark: prefer it
/// unless numbering must take a time that is independent of `n`.
///
/// A method panics, before any change, on an element or a colour that is out of range.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use prefixsums::{Coloring, Numbered, SamplingColoring};
///
/// let mut cells = SamplingColoring::new(1_000_000, 2);
/// cells.set_color(17, 1);
/// cells.set_color(900_000, 1);
/// assert_eq!(cells.p_select(1, cells.p_rank(17)), Some(17));
/// assert_eq!(cells.p_select(1, 2), None);
/// # }
/// ```
pub struct SamplingColoring<W = OwnedWords> {
    groups: Groups<W>,
    classes: Classes<W>,
    /// Has `color * full + segment` if that full segment differs from its start: it has some
    /// element of the colour or, for colour 0, none.
    changed: SystematicSet<W>,
}

const fn parts(n: usize, colors: usize) -> [usize; 3] {
    let segments = Segments::new(n);
    let changed = SystematicSet::words_needed(segments.full.saturating_mul(colors));
    [groups::words_needed(n, colors), segments.words_needed(colors), changed]
}

impl SamplingColoring {
    constructors_by_parts!();
}

#[cfg(feature = "alloc")]
impl Clone for SamplingColoring {
    fn clone(&self) -> Self {
        let Self { groups, classes, changed } = self;
        Self { groups: groups.clone(), classes: classes.clone(), changed: changed.clone() }
    }
}

impl<W: Words> SamplingColoring<W> {
    /// `n` elements of colour 0 in the caller's words, whatever those hold, in a time that does not
    /// depend on `n`.
    ///
    /// # Errors
    /// If the colour count is not from 1 to 65536, or the buffer is too short.
    pub fn new_in(n: usize, colors: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        groups::check_colors(colors)?;
        let mut supply = Supply::exactly(SamplingColoring::words_needed(n, colors), words)?;
        let ([groups, classes, _], segments) = (parts(n, colors), Segments::new(n));
        Ok(Self {
            groups: Groups::new(n, colors, take_part(&mut supply, groups))?,
            classes: Classes::new(segments, colors, take_part(&mut supply, classes))?,
            changed: SystematicSet::new_in(segments.full * colors, supply)?,
        })
    }

    /// Lends the bits of a colouring with two colours. The counts do not follow changes to them, so
    /// the caller must zero them again before it uses any other method.
    #[cfg(feature = "rand")]
    #[inline]
    pub(crate) fn uncounted_bits(&mut self) -> &mut lazyinit::LazyWords<W> {
        self.groups.uncounted_bits()
    }

    /// `set_color`, which tells the classes only of the tallies that are `wanted`.
    #[inline(always)]
    #[track_caller]
    fn recolor(&mut self, i: usize, color: usize, wanted: impl Fn(usize) -> bool) -> usize {
        let segments = self.classes.segments();
        let segment = segments.of(i);
        self.groups.set_color(
            i,
            color,
            #[inline(always)]
            |tally, delta| {
                if !wanted(tally) {
                    return;
                }
                self.classes.reweigh(tally, segment, delta, |color, has| {
                    let bit = color * segments.full + segment;
                    match has == (color != 0) {
                        true => self.changed.insert(bit),
                        false => self.changed.remove(bit),
                    };
                });
            },
        )
    }

    /// Fills a fresh colouring. With many colours `set_color` would take O(c) for each element, so
    /// the full segments join their classes at the end, all at once.
    #[cfg(feature = "serde")]
    pub(crate) fn load(&mut self, part: &Part) -> Result<(), Invalid> {
        const FEW_COLORS: usize = 16;
        let (segments, mut gains) = (self.classes.segments(), alloc::vec::Vec::new());
        part.try_unpack(|i, color| {
            let (color, segment) = (color as usize, segments.of(i));
            let later = self.colors() > FEW_COLORS && segment < segments.full;
            self.recolor(i, color, |tally| tally == 0 || !later);
            if later { try_push(&mut gains, (color, segment)) } else { Ok(()) }
        })?;
        if !gains.is_empty() {
            self.changed
                .extend(gains.iter().map(|(color, segment)| color * segments.full + segment));
            self.classes.load(&mut gains);
        }
        Ok(())
    }

    /// The element of `color` that has `rank` others before it from `segment` on, in its group.
    #[inline(always)]
    fn select_from(&self, cpu: Cpu, color: usize, segment: usize, rank: usize) -> Option<usize> {
        let start = self.classes.segments().start(segment);
        self.groups.select(cpu, color, start / GROUP, self.groups.before_block(color, start) + rank)
    }

    /// The nearest full segment that has `color`, above or below `segment`.
    fn segment_with(&self, color: usize, segment: usize, above: bool) -> Option<usize> {
        let full = self.classes.segments().full;
        let has = |segment| self.changed.contains(color * full + segment) == (color != 0);
        if segment == full {
            let last = full.checked_sub(1).filter(|_| !above)?;
            return if has(last) { Some(last) } else { self.segment_with(color, last, above) };
        }
        let from = color * full + segment;
        let found = match (color, above) {
            (0, true) => self.changed.successor_absent(from),
            (0, false) => self.changed.predecessor_absent(from),
            (_, true) => self.changed.successor(from),
            (_, false) => self.changed.predecessor(from),
        };
        found?.checked_sub(color * full).filter(|&segment| segment < full)
    }
}

impl<W: Words> Coloring for SamplingColoring<W> {
    methods_by_groups!();
    trie::ordered_cursors!();

    #[inline]
    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        self.recolor(i, color, |_| true)
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        self.groups.check_color(color);
        self.classes.count(color)
    }

    fn clear(&mut self) {
        self.groups.clear();
        self.classes.clear();
        self.changed.clear();
    }
}

impl<W: Words> OrderedColoring for SamplingColoring<W> {
    #[inline]
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        self.groups.successor(color, i).or_else(|| {
            let segments = self.classes.segments();
            let rest =
                (segments.of(i) < segments.full && segments.rest > 0).then_some(segments.full);
            let segment = self.segment_with(color, segments.of(i), true).or(rest)?;
            self.select_from(Cpu::PORTABLE, color, segment, 0)
        })
    }

    #[inline]
    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        self.groups.predecessor(color, i).or_else(|| {
            let segment = self.segment_with(color, self.classes.segments().of(i), false)?;
            let weight = self.classes.weight(color, segment);
            self.select_from(Cpu::PORTABLE, color, segment, weight - 1)
        })
    }
}

impl<W: Words> Numbered for SamplingColoring<W> {
    #[inline]
    #[track_caller]
    fn p_rank(&self, i: usize) -> usize {
        let (color, segments) = (self.color(i), self.classes.segments());
        let segment = segments.of(i);
        Cpu::detect().run(
            #[inline(always)]
            |_| {
                let before = self.groups.before_block(color, segments.start(segment));
                self.classes.first_number(color, segment) + (self.groups.rank(color, i) - before)
            },
        )
    }

    #[inline]
    #[track_caller]
    fn p_select(&self, color: usize, rank: usize) -> Option<usize> {
        if rank >= self.count(color) {
            return None;
        }
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                let (segment, rank) = self.classes.locate(cpu, color, rank);
                self.select_from(cpu, color, segment, rank)
            },
        )
    }
}

trie::coloring_basics!(SamplingColoring);
