//! Which tables to have: those with which building them and the work ahead take least time.
//!
//! The work is estimated as by Korf, Reid and Edelkamp. At each depth, the number of sequences is
//! multiplied by the part of all states that the bounds allow with the moves that are left. Times are
//! rough, for one core of a desktop processor, and only their ratios matter.

use super::filter::{AMPLE_BITS, LEAST_BITS, false_claims};
use super::gaps::Gaps;
use super::sequences::Sequences;
use super::survey::Candidate;

/// Listing a child, and keeping or dropping it.
const CHILD_NANOSECONDS: f64 = 1.5;
/// A cache miss that overlaps with many others.
const MISS_NANOSECONDS: f64 = 7.0;
/// Stepping to a child's mark, and reading its distance.
const VIEW_NANOSECONDS: f64 = 8.0;
/// For each piece of a node that gets children: moving it, and adding to the hash after one move.
const PLACE_NANOSECONDS: f64 = 0.6;
const HASH_NANOSECONDS: f64 = 0.04;
/// Starting a search, however small.
const START_NANOSECONDS: f64 = 10_000.0;
/// For each byte of a table: getting its page from the system, and reading it from a file.
const PAGE_NANOSECONDS: f64 = 0.1;
pub(super) const LOAD_NANOSECONDS: f64 = 0.5;

/// What a pattern table takes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Costs {
    pub(super) bytes: usize,
    /// While it is made.
    pub(super) peak_bytes: usize,
    pub(super) nanoseconds: f64,
}

/// A pattern table that could be made, or has been.
#[derive(Clone, Debug)]
pub(super) struct Offer {
    pub(super) candidate: Candidate,
    pub(super) costs: Costs,
    /// Whether the costs come from the abstract puzzle's own numbering, and not from a guess.
    pub(super) is_checked: bool,
    /// What its estimated mean distance is multiplied by.
    pub(super) stretch: f64,
    /// Whether that comes from a sample of its own table, and not of another.
    pub(super) is_sampled: bool,
}

/// A set of tables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Tables {
    /// The words of the filter of each distance.
    pub(super) near: Vec<usize>,
    /// Which of the offers.
    pub(super) pattern: Option<usize>,
}

/// Whether a filter of `words` may stand in for one of `wanted`.
pub(super) fn serves(words: usize, wanted: usize) -> bool {
    (wanted - wanted / 3..=wanted).contains(&words)
}

pub(super) struct Planner<'a> {
    pub(super) sequences: &'a Sequences,
    pub(super) gaps: Option<&'a Gaps>,
    pub(super) offers: &'a [Offer],
    /// Those that are not to be made.
    pub(super) barred: &'a [usize],
    pub(super) states: f64,
    pub(super) pieces: usize,
    pub(super) moves: usize,
    pub(super) present: Tables,
    /// The words of the filters that the folder has, by distance.
    pub(super) stored: &'a [Option<usize>],
    /// The memory for all tables, and what any filter at all needs beside it.
    pub(super) room: usize,
    pub(super) hashes_bytes: usize,
    /// The iterations ahead, each with how often it comes.
    pub(super) lengths: &'a [(usize, f64)],
}

impl Planner<'_> {
    /// At most how many states have this distance.
    pub(super) fn level_states(&self, distance: usize) -> f64 {
        self.sequences.count(distance).clamp(1.0, self.states)
    }

    /// Making a child and looking it up in a filter, with its share of its parent's work.
    fn probe_nanoseconds(&self) -> f64 {
        let piece = PLACE_NANOSECONDS + HASH_NANOSECONDS * self.moves as f64;
        CHILD_NANOSECONDS + MISS_NANOSECONDS + self.pieces as f64 * piece / self.sequences.growth()
    }

    pub(super) fn filling_nanoseconds(&self, distance: usize, words: usize) -> f64 {
        let bytes = 8.0 * words as f64;
        if self.stored.get(distance).copied().flatten().is_some_and(|own| serves(own, words)) {
            return START_NANOSECONDS + bytes * LOAD_NANOSECONDS;
        }
        let filling = self.sequences.count(distance) * self.probe_nanoseconds();
        START_NANOSECONDS + bytes * PAGE_NANOSECONDS + filling
    }

    pub(super) fn iteration_nanoseconds(&self, length: usize, tables: &Tables) -> f64 {
        let offer = tables.pattern.map(|index| &self.offers[index]);
        let allowed = |left, views| {
            offer.map_or(1.0, |own| own.candidate.allowed_part(left, views, own.stretch))
        };
        self.nanoseconds_if(length, tables, allowed)
    }

    /// The same if `by_views(left, views)` is the part of the sequences that so many views let
    /// through, with so many moves left.
    fn nanoseconds_if(
        &self,
        length: usize,
        tables: &Tables,
        by_views: impl Fn(usize, usize) -> f64,
    ) -> f64 {
        let growth = self.sequences.growth();
        let listing = CHILD_NANOSECONDS + self.pieces as f64 * PLACE_NANOSECONDS / growth;
        let views = tables.pattern.map_or(0, |index| self.offers[index].candidate.views.len());
        let (mut total, mut allowed) = (0.0, 1.0);
        for (depth, left) in (1..).zip((0..length).rev()) {
            let children = self.sequences.count(depth) * allowed;
            if let Some(&words) = tables.near.get(left) {
                // Only false claims get children, and the filters nearer the goal stop those.
                let claims = false_claims(64.0 * words as f64 / self.level_states(left));
                return total + children * self.probe_nanoseconds() * (1.0 + claims * growth);
            }
            let by_gaps = self.gaps.map_or(1.0, |gaps| gaps.allowed_part(left));
            let mut lookups = 0.0;
            allowed = by_gaps;
            for view in 1..=views {
                lookups += allowed;
                allowed = by_gaps * by_views(left, view);
            }
            total += children * (listing + lookups * VIEW_NANOSECONDS);
            if allowed == 0.0 {
                break;
            }
        }
        total
    }

    /// The stretch with which the estimate for the present tables agrees with a sample of their
    /// search: the part of the sequences that they let through at each depth.
    ///
    /// Estimates err alike for all abstractions of a puzzle. Where levels grow ever more slowly they
    /// fall short, and for a short scramble of a large puzzle they promise too much.
    pub(super) fn fitted_stretch(&self, candidate: &Candidate, sampled_parts: &[f64]) -> f64 {
        /// Beyond these, the sample tells about one position more than about the table.
        const STRETCHES: [f64; 2] = [0.25, 3.0];
        /// They narrow that range to a thousandth.
        const HALVINGS: usize = 12;
        /// A table that cuts nothing fits any small stretch. This margin picks the greatest.
        const MARGIN: f64 = 0.9;
        let (length, tables) = (sampled_parts.len() - 1, self.present.clone());
        let sampled = self.nanoseconds_if(length, &tables, |left, _| sampled_parts[length - left]);
        let [mut low, mut high] = STRETCHES;
        for _ in 0..HALVINGS {
            let stretch = low.midpoint(high);
            let allowed = |left, views| candidate.allowed_part(left, views, stretch);
            let is_too_hopeful = self.nanoseconds_if(length, &tables, allowed) < MARGIN * sampled;
            *if is_too_hopeful { &mut high } else { &mut low } = stretch;
        }
        low
    }

    fn searching_nanoseconds(&self, tables: &Tables) -> f64 {
        let each =
            |&(length, times): &(usize, f64)| times * self.iteration_nanoseconds(length, tables);
        self.lengths.iter().map(each).sum()
    }

    /// The best tables, and the time of building them and of the work ahead.
    pub(super) fn choose(&self) -> (Tables, f64) {
        let mut best = (self.present.clone(), self.searching_nanoseconds(&self.present));
        let is_open =
            |&index: &usize| !self.barred.contains(&index) || self.present.pattern == Some(index);
        for pattern in [None].into_iter().chain((0..self.offers.len()).filter(is_open).map(Some)) {
            self.improve(pattern, &mut best);
        }
        best
    }

    /// Tries `pattern` with ever more filters.
    fn improve(&self, pattern: Option<usize>, best: &mut (Tables, f64)) {
        let mut costs = Costs { bytes: 0, peak_bytes: 0, nanoseconds: 0.0 };
        if let Some(index) = pattern {
            costs = self.offers[index].costs;
            if pattern == self.present.pattern {
                (costs.peak_bytes, costs.nanoseconds) = (costs.bytes, 0.0);
            }
        }
        // Filters that are in the way while the pattern table is made have to be made again.
        let Some(spared) = self.room.checked_sub(costs.peak_bytes) else { return };
        let room = self.room.saturating_sub(costs.bytes);
        let (mut tables, mut building) = (Tables { near: Vec::new(), pattern }, costs.nanoseconds);
        let (mut used, mut is_kept) = (self.hashes_bytes, true);
        while building < best.1 {
            let distance = tables.near.len();
            let words_for = |bits: f64| (self.level_states(distance) * bits / 64.0).ceil() as usize;
            let free_words = room.saturating_sub(used) / 8;
            let mut words = words_for(AMPLE_BITS).min(free_words);
            let present = self.present.near.get(distance).copied();
            let kept =
                present.filter(|&own| is_kept && serves(own, words) && used + 8 * own <= spared);
            is_kept = kept.is_some();

            // A table that is useless for a short length serves a longer one, so one is given up
            // only for its memory.
            let wastes_pattern = pattern.is_none() && self.fits_beside_pattern(used);
            if !is_kept && !wastes_pattern {
                let total = building + self.searching_nanoseconds(&tables);
                if total < best.1 {
                    *best = (tables.clone(), total);
                }
            }
            match kept {
                Some(own) => words = own,
                None if free_words < words_for(LEAST_BITS) => break,
                None => building += self.filling_nanoseconds(distance, words),
            }
            used += 8 * words;
            tables.near.push(words);
        }
    }

    /// Whether there is a pattern table, and it leaves room for `bytes`.
    fn fits_beside_pattern(&self, bytes: usize) -> bool {
        self.present
            .pattern
            .is_some_and(|index| self.offers[index].costs.bytes + bytes <= self.room)
    }
}
