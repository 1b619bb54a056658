//! The pattern tables that could be made, and what each would cost.
//!
//! Knowing that takes time itself, so it is found out in steps, each when the work ahead pays for it.
//! A survey gives candidates with guessed costs. One that the planner likes is checked, by numbering
//! its puzzle. If the planner still likes it, it is built.

use super::pattern::{Layout, PatternTable};
use super::planner::{Costs, LOAD_NANOSECONDS, Offer};
use super::survey::{Candidate, Survey};
use crate::Puzzle;
use crate::crew::Flow;
use crate::error::{Error, Result};
use crate::group::Point;
use crate::hash::hash;
use crate::rules::Group;
use crate::solve::tree::Workshop;

/// Numbering a puzzle lists up to 4 MiB of sets, and tries a few ways to go on with copies of them.
const NUMBERING_BYTES: usize = 12 << 20;
/// That memory is kept free if it is at most this part of all. If not, tables make way for it, and
/// those are then small enough to be made again.
const RESERVED_PART: usize = 16;
/// Less work ahead would not pay for a survey, a check and a table.
const LEAST_SURVEYED_NANOSECONDS: f64 = 5e8;
/// A new survey, for larger tables, comes when the work ahead has grown by this factor.
const SURVEY_INTERVAL: f64 = 4.0;
/// The part of the work ahead that a survey may take.
const SURVEY_PART: f64 = 0.02;
/// Making a table by blocks, for each state and move.
const GUESSED_NANOSECONDS: f64 = 0.6;
/// The states of a block, mostly.
const GUESSED_BLOCK: f64 = 1000.0;
/// The costs of what cannot be made.
const IMPOSSIBLE: Costs =
    Costs { bytes: usize::MAX, peak_bytes: usize::MAX, nanoseconds: f64::MAX };

const NAME_START: &str = "pattern-";

/// The names of the files with an abstraction's colours, and with its table.
fn names(colors: &[Point]) -> [String; 2] {
    let hash = hash(&colors.iter().map(|&color| color.into()).collect::<Vec<u64>>());
    ["bwp", "bwt"].map(|extension| format!("{NAME_START}{hash:016x}.{extension}"))
}

/// The bits that a table has for each state, and the most that it takes while it is made.
fn bits(puzzle: &Puzzle, mean_distance: f64) -> [f64; 2] {
    /// The deepest states are seldom further than this times the mean.
    const DEPTH_OVER_MEAN: f64 = 2.0;
    let whole = (DEPTH_OVER_MEAN * mean_distance.max(1.0)).log2().floor() + 1.0;
    if puzzle.is_undirected() { [1.6, 2.1] } else { [whole, whole + 2.1] }
}

#[derive(Debug, Default)]
pub(super) struct Offers {
    /// None is ever removed, so an index keeps its meaning.
    offers: Vec<Offer>,
    /// The work that was ahead at the last survey.
    surveyed_nanoseconds: f64,
    has_read_folder: bool,
    /// Of the table that was last sampled.
    last_stretch: Option<f64>,
}

impl Offers {
    pub(super) fn all(&self) -> &[Offer] {
        &self.offers
    }

    /// What a survey or a check needs for a while.
    pub(super) fn working_bytes(puzzle: &Puzzle) -> usize {
        NUMBERING_BYTES + 2 * puzzle.bytes()
    }

    /// What is kept free for that, out of `room`.
    pub(super) fn reserve(puzzle: &Puzzle, room: usize) -> usize {
        Some(Self::working_bytes(puzzle))
            .filter(|&bytes| bytes <= room / RESERVED_PART)
            .unwrap_or(0)
    }

    fn is_survey_due(&self, nanoseconds: f64) -> bool {
        nanoseconds > LEAST_SURVEYED_NANOSECONDS.max(SURVEY_INTERVAL * self.surveyed_nanoseconds)
    }

    /// With `nanoseconds` of work ahead.
    pub(super) fn wants_survey(
        &self,
        puzzle: &Puzzle,
        nanoseconds: f64,
        shop: &Workshop<'_>,
    ) -> bool {
        let has_news = shop.folder.is_kept() && !self.has_read_folder;
        let has_room = Self::working_bytes(puzzle) <= shop.room / 4 * 3;
        has_room && (has_news || self.is_survey_due(nanoseconds))
    }

    /// Adds the abstractions that the folder has tables of, or else the best that the work pays for.
    pub(super) fn survey(
        &mut self,
        puzzle: &Puzzle,
        group: &Group,
        goal: &[Point],
        nanoseconds: f64,
        shop: &mut Workshop<'_>,
    ) -> Flow {
        /// Beyond this, more work ahead changes nothing: the largest table pays, and all orders are tried.
        const ENDLESS_NANOSECONDS: f64 = 1e13;
        let mut survey = Survey::new(group, goal);
        let mut candidates = Vec::new();
        if !std::mem::replace(&mut self.has_read_folder, true) {
            for name in shop.folder.names(NAME_START, ".bwp")? {
                let colors: Vec<Point> = shop.folder.load(&name, goal.len(), |source| {
                    goal.iter().map(|_| Ok(source.word()? as Point)).collect()
                })?;
                candidates.extend(survey.like(&colors));
            }
        } else {
            let affordable =
                nanoseconds / 2.0 / (GUESSED_NANOSECONDS * puzzle.moves().len() as f64);
            let [_, peak_bits] = bits(puzzle, puzzle.states().to_f64().min(f64::MAX).log2());
            let largest = affordable.min(8.0 * shop.room as f64 / peak_bits);
            // The smaller size leaves most of the memory to the near states.
            let sizes = [largest, largest / 4.0];
            candidates = survey.best(&sizes, SURVEY_PART * nanoseconds, || shop.poll(0))?;
            self.surveyed_nanoseconds =
                if nanoseconds < ENDLESS_NANOSECONDS { nanoseconds } else { f64::INFINITY };
        }
        shop.spent_nanoseconds += survey.spent_nanoseconds;
        candidates.into_iter().for_each(|candidate| self.add(candidate, puzzle, shop));
        Ok(())
    }

    pub(super) fn add(&mut self, candidate: Candidate, puzzle: &Puzzle, shop: &Workshop<'_>) {
        if self.offers.iter().any(|offer| offer.candidate.colors == candidate.colors) {
            return;
        }
        let steps = candidate.states * puzzle.moves().len() as f64;
        let guess = Costs {
            bytes: (steps / GUESSED_BLOCK * size_of::<u32>() as f64) as usize,
            peak_bytes: 0,
            nanoseconds: steps * GUESSED_NANOSECONDS,
        };
        let costs = Self::with_table(guess, 0.0, &candidate, puzzle, shop);
        let stretch = self.last_stretch.unwrap_or(1.0);
        self.offers.push(Offer { candidate, costs, is_checked: false, stretch, is_sampled: false });
    }

    /// Takes the `stretch` that a sample has shown for one offer, also for those that have had none.
    pub(super) fn correct(&mut self, index: usize, stretch: f64) {
        self.offers[index].is_sampled = false;
        self.offers
            .iter_mut()
            .filter(|offer| !offer.is_sampled)
            .for_each(|offer| offer.stretch = stretch);
        (self.offers[index].is_sampled, self.last_stretch) = (true, Some(stretch));
    }

    /// Adds to the costs of `making` a table its own memory, and the time for what comes `after`.
    fn with_table(
        making: Costs,
        after: f64,
        candidate: &Candidate,
        puzzle: &Puzzle,
        shop: &Workshop<'_>,
    ) -> Costs {
        let [table, peak] = bits(puzzle, candidate.spread.mean)
            .map(|bits| (candidate.states * bits / 8.0) as usize);
        let bytes = making.bytes.saturating_add(table);
        let is_stored = shop.folder.find(&names(&candidate.colors)[1]).is_some();
        let (peak_bytes, nanoseconds) = match is_stored {
            true => (bytes, table as f64 * LOAD_NANOSECONDS),
            false => (bytes.max(peak).max(making.peak_bytes), making.nanoseconds),
        };
        Costs { bytes, peak_bytes, nanoseconds: nanoseconds + after }
    }

    fn abstract_puzzle(&self, index: usize, puzzle: &Puzzle) -> Result<(Puzzle, Layout)> {
        let smaller = puzzle.recolored(self.offers[index].candidate.colors.clone())?;
        smaller.checked_size()?;
        let layout =
            Layout::new(&smaller).ok_or_else(|| Error::too_large("it has too many blocks"))?;
        Ok((smaller, layout))
    }

    /// Replaces the guessed costs of an offer.
    pub(super) fn check(&mut self, index: usize, puzzle: &Puzzle, shop: &Workshop<'_>) {
        let costs = self.abstract_puzzle(index, puzzle).and_then(|(smaller, layout)| {
            let plan = shop.table_settings(shop.room).plan(&smaller)?;
            let bytes = layout.bytes.saturating_add(smaller.rules.bytes());
            let making = Costs { bytes, peak_bytes: plan.bytes(), nanoseconds: plan.nanoseconds() };
            Ok(Self::with_table(
                making,
                layout.nanoseconds,
                &self.offers[index].candidate,
                puzzle,
                shop,
            ))
        });
        let offer = &mut self.offers[index];
        (offer.costs, offer.is_checked) = (costs.unwrap_or(IMPOSSIBLE), true);
    }

    /// Makes the table of an offer, within `bytes`. If that is too little, the offer is withdrawn.
    pub(super) fn build(
        &mut self,
        index: usize,
        puzzle: &Puzzle,
        bytes: usize,
        shop: &mut Workshop<'_>,
    ) -> Flow<Option<PatternTable>> {
        let Candidate { colors, views, .. } = self.offers[index].candidate.clone();
        let [colors_name, table_name] = names(&colors);
        let table = self.abstract_puzzle(index, puzzle).map_err(Into::into).and_then(
            |(smaller, layout)| PatternTable::new(smaller, layout, views, &table_name, bytes, shop),
        );
        let table = match table {
            // The size of a directed puzzle's table shows only while it is made.
            Err(stop) if stop.is_too_large() => {
                self.offers[index].costs = IMPOSSIBLE;
                return Ok(None);
            }
            table => table?,
        };
        self.offers[index].costs.bytes = table.bytes();
        if shop.folder.find(&colors_name).is_none() {
            shop.folder.save(&colors_name, colors.len(), |sink| {
                colors.iter().try_for_each(|&color| sink.word(color.into()))
            })?;
        }
        Ok(Some(table))
    }
}
