//! Numbering by weight class, segment and place in the segment.
//!
//! A *segment* is a run of one or more blocks within a group, and its *weight* for a colour is how
//! many elements of that colour it has. [`Classes`] turns a number into a segment and a rank in
//! it, and the group does the rest. One bit for each colour and segment says where to iterate.

use systematic::SystematicSet;
#[cfg(feature = "serde")]
use wordram::stored::{Invalid, Part, try_push};
use wordram::{Cpu, Error, Supply, Words};

use super::classes::{Classes, Segments};
use crate::groups::{self, Groups};
use crate::tradeoff::Tradeoff;
use crate::{take_part, words_of_parts};

#[repr(C)]
pub(crate) struct Weighted<W> {
    pub(super) groups: Groups<W>,
    pub(super) classes: Classes<W>,
    /// Has `color * full + segment` if that full segment differs from its start: it has some
    /// element of the colour or, for colour 0, none.
    changed: SystematicSet<W>,
}

const fn parts(n: usize, colors: usize, t: Tradeoff, segments: Segments) -> [usize; 3] {
    let changed = SystematicSet::words_needed(segments.full.saturating_mul(colors));
    [groups::words_needed(n, colors, t), segments.words_needed(colors), changed]
}

pub(crate) const fn words_needed(
    n: usize,
    colors: usize,
    t: Tradeoff,
    segments: Segments,
) -> usize {
    words_of_parts(&parts(n, colors, t, segments))
}

#[cfg(feature = "alloc")]
impl Clone for Weighted<wordram::OwnedWords> {
    fn clone(&self) -> Self {
        let Self { groups, classes, changed } = self;
        Self { groups: groups.clone(), classes: classes.clone(), changed: changed.clone() }
    }
}

impl<W: Words> Weighted<W> {
    pub(crate) fn new(
        n: usize,
        colors: usize,
        t: Tradeoff,
        segments: Segments,
        mut supply: Supply<W>,
    ) -> Result<Self, Error> {
        let [groups, classes, _] = parts(n, colors, t, segments);
        Ok(Self {
            groups: Groups::new(n, colors, t, take_part(&mut supply, groups))?,
            classes: Classes::new(segments, colors, take_part(&mut supply, classes))?,
            changed: SystematicSet::new_in(segments.full * colors, supply)?,
        })
    }

    /// `set_color` in constant time for two colours. Ordered search must not be used afterwards.
    #[cfg(feature = "rand")]
    #[inline]
    pub(super) fn set_color_unindexed(&mut self, i: usize, color: usize) -> usize {
        let segment = self.classes.segments().of(i);
        self.groups.set_color(
            i,
            color,
            #[inline(always)]
            |tally, delta| self.classes.reweigh(tally, segment, delta, |_, _| ()),
        )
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
            let later = self.groups.colors() > FEW_COLORS && segment < segments.full;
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
        let (group, before) =
            (self.groups.t().group_of(start), self.groups.before_block(color, start));
        self.groups.select(cpu, color, group, before + rank)
    }

    /// The same in a segment that an ordered search has found.
    #[inline(never)]
    fn select_in(&self, color: usize, segment: usize, rank: usize) -> Option<usize> {
        Cpu::detect().run(
            #[inline(always)]
            |cpu| self.select_from(cpu, color, segment, rank),
        )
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

    #[inline]
    #[track_caller]
    pub(super) fn set_color(&mut self, i: usize, color: usize) -> usize {
        self.recolor(i, color, |_| true)
    }

    #[inline]
    #[track_caller]
    pub(super) fn count(&self, color: usize) -> usize {
        self.groups.check_color(color);
        self.classes.count(color)
    }

    pub(super) fn clear(&mut self) {
        self.groups.clear();
        self.classes.clear();
        self.changed.clear();
    }

    #[inline]
    #[track_caller]
    pub(super) fn successor(&self, color: usize, i: usize) -> Option<usize> {
        self.groups.neighbor(color, i, false).or_else(|| {
            let segments = self.classes.segments();
            let rest =
                (segments.of(i) < segments.full && segments.rest > 0).then_some(segments.full);
            let segment = self.segment_with(color, segments.of(i), true).or(rest)?;
            self.select_in(color, segment, 0)
        })
    }

    #[inline]
    #[track_caller]
    pub(super) fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        self.groups.neighbor(color, i, true).or_else(|| {
            let segment = self.segment_with(color, self.classes.segments().of(i), false)?;
            let weight = self.classes.weight(color, segment);
            self.select_in(color, segment, weight - 1)
        })
    }

    #[inline]
    #[track_caller]
    pub(super) fn p_rank(&self, i: usize) -> usize {
        let (color, segments) = (self.groups.color(i), self.classes.segments());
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
    pub(super) fn p_select(&self, color: usize, rank: usize) -> Option<usize> {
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
