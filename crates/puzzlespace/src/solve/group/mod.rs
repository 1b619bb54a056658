//! IDA* for a puzzle whose moves form a group: its bounds, and when and how their tables are made.
//!
//! | bound | holds | good for |
//! |---|---|---|
//! | [`filter`] | the states at each of the first distances | every puzzle: it halves the depth of the search |
//! | [`pattern`] | the distances in an [`abstraction`] | long solutions, which no near states reach |
//! | [`gaps`] | nothing | pieces in a row, such as pancakes |

mod abstraction;
mod descent;
mod filter;
mod gaps;
mod hashes;
mod offers;
mod pattern;
mod pieces;
mod planner;
mod sequences;
mod survey;
mod symmetry;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use super::iteration::{Effort, Exit, Iteration, Run, Wanted};
use super::tree::{Outlook, Tree, Workshop};
use crate::Puzzle;
use crate::crew::{Flow, Stop};
use crate::error::Result;
use crate::group::{Perm, Point, identity, inverse, product};
use crate::rules::{Group, unreachable};
use descent::{Descent, Purpose};
use filter::Filter;
use gaps::Gaps;
use hashes::Hashes;
use offers::Offers;
use pattern::PatternTable;
use pieces::Pieces;
use planner::{Planner, Tables, serves};
use sequences::{BUILDING_BYTES_PER_EDGE, MOST_EDGES, Sequences};

/// The automata, and the layers of all threads, each get at most this part of the memory.
const OVERHEAD_PART: usize = 8;
/// The layers of a thread gain nothing from more.
const AMPLE_LAYER_BYTES: usize = 4 << 20;
/// No puzzle's filters go further, since each is larger than the one before.
const MOST_STORED_FILTERS: usize = 256;

fn filter_name(distance: usize) -> String {
    format!("near-{distance}.bwp")
}

pub(super) struct GroupTree<'a> {
    puzzle: &'a Puzzle,
    group: &'a Group,
    goal: Perm,
    /// It takes the goal to the solved state.
    from_goal: Perm,
    pieces: Pieces,
    gaps: Option<Gaps>,
    most_edges: usize,
    /// For the first solution, and for all.
    sequences: (Sequences, OnceLock<Sequences>),
    /// For each thread, and for all that is no table.
    layer_bytes: usize,
    fixed_bytes: usize,
    hashes: Option<Hashes>,
    near: Vec<Filter>,
    /// The words of the filters that the folder has.
    stored: Vec<Option<usize>>,
    /// With its index among the offers.
    pattern: Option<(usize, PatternTable)>,
    offers: Offers,
}

impl<'a> GroupTree<'a> {
    /// Without any table yet. `goal` is a state of the puzzle, which has a move.
    pub(super) fn new(
        puzzle: &'a Puzzle,
        group: &'a Group,
        goal: &[Point],
        shop: &Workshop<'_>,
    ) -> Result<Self> {
        let building_bytes = (shop.room / OVERHEAD_PART).min(MOST_EDGES * BUILDING_BYTES_PER_EDGE);
        let most_edges = building_bytes / BUILDING_BYTES_PER_EDGE;
        let sequences = Sequences::new(&group.moves[0], Wanted::First, most_edges);
        // Gaps cost about as much as a lookup, so they must reach about as far as the near states.
        let least_length = puzzle.states().to_f64().min(f64::MAX).log(sequences.growth());
        let gaps = Gaps::new(group, goal, (least_length / 2.0).max(1.0));
        let threads = shop.crew.threads();
        let layer_bytes = (shop.room / OVERHEAD_PART / threads).min(AMPLE_LAYER_BYTES);
        // Up to two more automata are built later: for all solutions, and for the way back.
        let automata_bytes = building_bytes + 2 * sequences.bytes();
        let stored =
            (0..MOST_STORED_FILTERS).map(|distance| shop.folder.words(&filter_name(distance)));
        Ok(Self {
            puzzle,
            group,
            goal: goal.into(),
            from_goal: inverse(&group.pattern.reach(goal)?.ok_or_else(unreachable)?),
            pieces: Pieces::new(group, goal, gaps.is_some()),
            fixed_bytes: automata_bytes
                + threads * layer_bytes
                + gaps.as_ref().map_or(0, Gaps::bytes),
            gaps,
            most_edges,
            sequences: (sequences, OnceLock::new()),
            layer_bytes,
            hashes: None,
            near: Vec::new(),
            // The first word of a file is not the filter's own.
            stored: stored
                .map(|words| Ok(words?.and_then(|words| words.checked_sub(1))))
                .collect::<Result<_>>()?,
            pattern: None,
            offers: Offers::default(),
        })
    }

    fn sequences(&self, wanted: Wanted) -> &Sequences {
        let for_all = || Sequences::new(&self.group.moves[0], Wanted::All, self.most_edges);
        match wanted {
            Wanted::First => &self.sequences.0,
            Wanted::All => self.sequences.1.get_or_init(for_all),
        }
    }

    fn hashes_bytes(&self) -> usize {
        let directions = if self.puzzle.is_undirected() { 1 } else { 2 };
        directions * Hashes::bytes(&self.group.moves[0])
    }

    fn planner<'p>(&'p self, lengths: &'p [(usize, f64)], shop: &Workshop<'_>) -> Planner<'p> {
        let near = self.near.iter().map(Filter::words).collect();
        let set_aside = self.fixed_bytes + Offers::reserve(self.puzzle, shop.room);
        Planner {
            sequences: &self.sequences.0,
            gaps: self.gaps.as_ref(),
            offers: self.offers.all(),
            barred: &[],
            states: self.puzzle.states().to_f64(),
            pieces: self.pieces.len(),
            moves: self.group.moves[0].len(),
            present: Tables { near, pattern: self.pattern.as_ref().map(|(index, _)| *index) },
            stored: &self.stored,
            room: shop.room.saturating_sub(set_aside),
            hashes_bytes: self.hashes_bytes(),
            lengths,
        }
    }

    /// Drops tables, the quickest to make again first, until `bytes` are free.
    fn make_room(&mut self, bytes: usize, shop: &Workshop<'_>) {
        while self.bytes() + bytes > shop.room && self.near.pop().is_some() {}
        if self.near.is_empty() {
            self.hashes = None;
        }
        if self.bytes() + bytes > shop.room {
            self.pattern = None;
        }
    }

    /// Comes one step nearer to having `tables`, and says whether it has them.
    ///
    /// A new pattern table is a step of its own, since trying it out may change the plan.
    fn approach(&mut self, tables: &Tables, shop: &mut Workshop<'_>) -> Flow<bool> {
        let pairs = self.near.iter().zip(&tables.near);
        self.near.truncate(pairs.take_while(|(own, words)| own.words() == **words).count());
        self.pattern.take_if(|(index, _)| Some(*index) != tables.pattern);
        if let (Some(index), None) = (tables.pattern, &self.pattern) {
            self.make_room(self.offers.all()[index].costs.peak_bytes, shop);
            let bytes = shop.room.saturating_sub(self.bytes());
            self.pattern =
                self.offers.build(index, self.puzzle, bytes, shop)?.map(|table| (index, table));
            return Ok(false);
        }
        for &words in &tables.near[self.near.len()..] {
            self.add_filter(words, shop)?;
        }
        Ok(true)
    }

    /// Tries the pattern table out on the search ahead, unless that is short even without it.
    fn correct_estimates(
        &mut self,
        root: &[Point],
        length: usize,
        shop: &Workshop<'_>,
    ) -> Result<()> {
        /// Some dozens of times what a sample takes.
        const WORTH_SAMPLING_NANOSECONDS: f64 = 1e8;
        let Some((index, table)) = &self.pattern else { return Ok(()) };
        let planner = self.planner(&[], shop);
        let without = Tables { pattern: None, ..planner.present.clone() };
        let is_long = planner.iteration_nanoseconds(length, &without) > WORTH_SAMPLING_NANOSECONDS;
        if is_long && self.least_length(root, length) == length {
            let parts = table.sample(table.marks(root)?, &self.sequences.0, length);
            let stretch = planner.fitted_stretch(&self.offers.all()[*index].candidate, &parts);
            self.offers.correct(*index, stretch);
        }
        Ok(())
    }

    /// Adds the filter of the next distance, in up to `words`.
    fn add_filter(&mut self, words: usize, shop: &mut Workshop<'_>) -> Flow {
        let (distance, planner) = (self.near.len(), self.planner(&[], shop));
        let (name, states) = (filter_name(distance), planner.level_states(distance));
        shop.spent_nanoseconds += planner.filling_nanoseconds(distance, words);
        self.hashes.get_or_insert_with(|| Hashes::new(self.pieces.colors(), &self.group.moves[0]));
        let filter = match self.stored.get(distance).copied().flatten() {
            Some(own) if serves(own, words) => {
                shop.poll(8 * own)?;
                shop.folder.load(&name, own + 1, |source| Filter::load(own, source))?
            }
            _ => {
                let filter = Filter::new(words, states)?;
                self.fill(&filter, distance, shop)?;
                shop.folder.save(&name, words + 1, |sink| filter.save(sink))?;
                if let Some(stored) = self.stored.get_mut(distance) {
                    *stored = shop.folder.is_kept().then_some(words);
                }
                filter
            }
        };
        self.near.push(filter);
        Ok(())
    }

    /// Puts into `filter` where each sequence of `distance` moves leads, backwards from the goal.
    fn fill(&self, filter: &Filter, distance: usize, shop: &mut Workshop<'_>) -> Flow {
        let goal = identity(self.goal.len());
        let mut descent = Descent {
            purpose: Purpose::Fill(filter),
            near: &[],
            gaps: None,
            pattern: None,
            ..self.descent(Wanted::First)
        };
        if distance == 0 {
            let hash =
                descent.hashes.expect("the caller has made them").of(&self.pieces.places(&goal));
            filter.insert(filter.probe(hash), true);
            return Ok(());
        }
        let backward;
        if !self.puzzle.is_undirected() {
            let moves = &self.group.moves[1];
            let sequences = Sequences::new(moves, Wanted::First, self.most_edges);
            backward = (sequences, Hashes::new(self.pieces.colors(), moves));
            descent =
                Descent { moves, sequences: &backward.0, hashes: Some(&backward.1), ..descent };
        }
        let widths = (0..=distance).map(|depth| descent.sequences.count(depth) as u64).collect();
        let (iteration, crew) = (Iteration { length: distance, wanted: Wanted::All }, shop.crew);
        let report = &mut |_| shop.poll(8 * filter.words());
        iteration
            .run(crew, &Effort::of_widths(widths), report, |run| descent.run(&goal, &[], run))?;
        Ok(())
    }

    fn descent(&self, wanted: Wanted) -> Descent<'_> {
        Descent {
            purpose: Purpose::Solve,
            moves: &self.group.moves[0],
            sequences: self.sequences(wanted),
            pieces: &self.pieces,
            hashes: self.hashes.as_ref(),
            near: &self.near,
            gaps: self.gaps.as_ref(),
            pattern: self.pattern.as_ref().map(|(_, table)| table),
            bytes: self.layer_bytes,
        }
    }

    fn marks(&self, root: &[Point]) -> Result<Vec<pattern::Mark>> {
        self.pattern.as_ref().map_or(Ok(Vec::new()), |(_, table)| table.marks(root))
    }
}

impl Tree for GroupTree<'_> {
    /// An element that carries the goal to the position.
    fn root(&self, cells: &[Point]) -> Result<Perm> {
        Ok(product(&self.from_goal, &self.group.pattern.reach(cells)?.ok_or_else(unreachable)?))
    }

    fn least_length(&self, root: &[Point], length: usize) -> usize {
        let by_gaps =
            self.gaps.as_ref().map(|gaps| gaps.bound(gaps.count(&self.pieces.cells(root))));
        let by_views = self.marks(root).into_iter().flatten().map(|mark| mark.distance.into());
        by_views.chain(by_gaps).fold(length, usize::max)
    }

    fn nanoseconds(&self, length: usize, shop: &Workshop<'_>) -> f64 {
        self.planner(&[(length, 1.0)], shop).choose().1
    }

    fn prepare(&mut self, outlook: &Outlook<'_>, shop: &mut Workshop<'_>) -> Flow {
        let mut lengths = outlook.lengths();
        // A table also shortens the iterations after the next, of which there are many if each is
        // only a little longer. Those before it have taken about as long as this adds.
        let growth = self.sequences.0.growth();
        let for_all = self.sequences(outlook.wanted).count(outlook.length / 2)
            / self.sequences.0.count(outlook.length / 2).max(1.0);
        lengths.last_mut().expect("the next is last").1 *= for_all * growth / (growth - 1.0);
        // Estimates change as tables are tried out, so none is made twice, or this might never end.
        let mut had = Vec::new();
        loop {
            had.extend(self.pattern.as_ref().map(|(index, _)| *index));
            self.correct_estimates(outlook.root, outlook.length, shop)?;
            let (tables, nanoseconds) =
                Planner { barred: &had, ..self.planner(&lengths, shop) }.choose();
            let unchecked = tables.pattern.filter(|&index| !self.offers.all()[index].is_checked);
            let wants_survey = self.offers.wants_survey(self.puzzle, nanoseconds, shop);
            if wants_survey || unchecked.is_some() {
                self.make_room(Offers::working_bytes(self.puzzle), shop);
            }
            if wants_survey {
                self.offers.survey(self.puzzle, self.group, &self.goal, nanoseconds, shop)?;
            } else if let Some(index) = unchecked {
                self.offers.check(index, self.puzzle, shop);
            } else if self.approach(&tables, shop)? {
                return Ok(());
            }
        }
    }

    fn descend(&self, root: &[Point], run: &mut Run<'_, '_>) -> std::result::Result<(), Exit> {
        let marks = self.marks(root).map_err(Stop::from)?;
        self.descent(run.iteration.wanted).run(root, &marks, run)
    }

    fn bytes(&self) -> usize {
        let near: usize = self.near.iter().map(|filter| 8 * filter.words()).sum();
        let hashes = if self.hashes.is_some() { self.hashes_bytes() } else { 0 };
        let pattern = self.pattern.as_ref().map_or(0, |(_, table)| table.bytes());
        self.fixed_bytes + hashes + near + pattern
    }
}

#[cfg(test)]
impl GroupTree<'_> {
    /// Gets filters of these `words`, and a table of the abstraction that the folder has or else `colors` give.
    pub(super) fn force(
        &mut self,
        near: Vec<usize>,
        colors: &[Point],
        shop: &mut Workshop<'_>,
    ) -> Flow {
        self.offers.survey(self.puzzle, self.group, &self.goal, 0.0, shop)?;
        let candidate =
            survey::Survey::new(self.group, &self.goal).like(colors).expect("it is small");
        self.offers.add(candidate, self.puzzle, shop);
        assert_eq!(self.offers.all().len(), 1);
        self.offers.check(0, self.puzzle, shop);
        let tables = Tables { near, pattern: Some(0) };
        while !self.approach(&tables, shop)? {}
        Ok(())
    }
}
