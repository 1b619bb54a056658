//! The solving of one position: which method takes each next step.
//!
//! Every step rules out one more length. The search from both ends starts, since it needs no
//! preparation, and goes on while its next level is quicker than IDA* would be. A table of all
//! distances takes over from either once the work has cost as much as making it.

use std::ops::ControlFlow;

use hostio::{message, size};

use super::additive::{AdditiveTree, Discs, Tiles};
use super::both_ends::{Advance, BothEnds};
use super::event::{Event, Turn};
use super::folder::Folder;
use super::goal::Goal;
use super::group::GroupTree;
use super::iteration::{Effort, Iteration, Wanted};
use super::tree::{History, Outlook, Tree, Workshop};
use crate::crew::{Crew, Flow, Stop};
use crate::error::Error;
use crate::group::Perm;
use crate::packing::Packing;
use crate::refusal::LIMIT;
use crate::rules::Rules;
use crate::{DistanceTable, Puzzle, Settings};

/// Finding and storing a neighbour in the search from both ends.
const NEIGHBOR_NANOSECONDS: f64 = 50.0;
/// A node of IDA*, mostly.
const NODE_NANOSECONDS: f64 = 8.0;
/// About what IDA* takes to prepare, and a table of all distances to be planned.
const FREE_NANOSECONDS: f64 = 5e6;
/// The methods are compared again when the search from both ends has grown by this factor.
const CHOICE_INTERVAL: f64 = 1.25;
/// What IDA* needs beside its tables, at the least.
const LEAST_TREE_BYTES: usize = 3 << 19;
/// For the small allocations that nothing counts, where the limit is large enough to spare it.
const SPARE_BYTES: usize = 1 << 19;
/// The folder's name for the table of all distances.
const TABLE_NAME: &str = "all.bwt";

/// What a solver has been told.
pub(super) struct Means<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) settings: Settings,
    pub(super) limit: usize,
    pub(super) crew: Crew,
    pub(super) packing: Packing<'a>,
    pub(super) folder: Folder,
    pub(super) goal: Goal,
    pub(super) max_depth: usize,
}

impl Means<'_> {
    fn fixed_bytes(&self) -> usize {
        self.puzzle.bytes() + self.packing.bytes() + SPARE_BYTES.min(self.limit / 4)
    }

    /// The memory for searches and tables.
    fn room(&self) -> usize {
        self.limit.saturating_sub(self.fixed_bytes())
    }
}

/// What a solver has built and learnt.
#[derive(Default)]
pub(super) struct Stock<'a> {
    pub(super) table: Option<DistanceTable<'a>>,
    pub(super) tree: Option<Box<dyn Tree + 'a>>,
    pub(super) history: History,
    /// What making the table would take, once that has been asked. It is infinite if it cannot be made.
    table_nanoseconds: Option<f64>,
    table_bytes: usize,
    /// Estimates, not times, so that the same positions always get the same solutions.
    spent_nanoseconds: f64,
    nodes: u64,
}

impl Stock<'_> {
    pub(super) fn bytes(&self) -> usize {
        self.tree.as_ref().map_or(0, |tree| tree.bytes()) + self.table_bytes
    }
}

type Report<'r, 'a> = &'r mut dyn FnMut(Event<'_, 'a>) -> ControlFlow<()>;

pub(super) struct Quest<'q, 'a> {
    means: &'q Means<'a>,
    stock: &'q mut Stock<'a>,
    cells: Perm,
    /// No solution is shorter.
    length: usize,
    /// Of the last iteration.
    effort: Effort,
    report: Report<'q, 'a>,
}

impl<'q, 'a> Quest<'q, 'a> {
    pub(super) fn new(
        means: &'q Means<'a>,
        stock: &'q mut Stock<'a>,
        cells: Perm,
        report: Report<'q, 'a>,
    ) -> Self {
        Self { means, stock, cells, length: 1, effort: Effort::default(), report }
    }

    /// Reports a first solution, and then the others.
    pub(super) fn run(mut self) -> Flow {
        let is_solved = self.cells == self.means.goal.cells;
        let first = if is_solved { Some(Vec::new()) } else { self.first_solution()? };
        self.stock.history.record(first.as_ref().map_or(self.length - 1, Vec::len));
        let Some(first) = first.filter(|first| first.len() <= self.means.max_depth) else {
            return Ok(());
        };
        Self::announce(self.means, self.report, &first)?;
        if is_solved {
            return Ok(());
        }
        self.length = first.len();
        self.other_solutions(&first)
    }

    fn announce(means: &Means<'a>, report: Report<'_, 'a>, turns: &[Turn]) -> Flow {
        let names = means.puzzle.moves();
        let moves: Vec<&str> =
            turns.iter().map(|&turn| names[usize::from(turn)].as_str()).collect();
        Stop::if_asked(report(Event::Solution(&moves)))
    }

    fn first_solution(&mut self) -> Flow<Option<Vec<Turn>>> {
        if let Some(solution) = self.search_both_ends()? {
            return Ok(Some(solution));
        }
        while self.stock.table.is_none() && self.length <= self.means.max_depth {
            let mut solution = None;
            self.iterate(Wanted::First, &mut |_, found| {
                solution = Some(found);
                Ok(())
            })?;
            if solution.is_some() {
                return Ok(solution);
            }
        }
        let mut solution = None;
        if let Some(table) = &self.stock.table {
            _ = table.each_solution(&self.cells, |turns| {
                solution = Some(turns.to_vec());
                ControlFlow::Break(())
            })?;
        }
        Ok(solution)
    }

    fn other_solutions(&mut self, first: &[Turn]) -> Flow {
        let means = self.means;
        let mut announce = |report: Report<'_, 'a>, turns: Vec<Turn>| {
            if turns == first { Ok(()) } else { Self::announce(means, report, &turns) }
        };
        if self.stock.table.is_none() {
            self.iterate(Wanted::All, &mut announce)?;
        }
        let Some(table) = &self.stock.table else { return Ok(()) };
        let ending = table.each_solution(&self.cells, |turns| {
            announce(self.report, turns.to_vec())
                .map_or(ControlFlow::Break(()), ControlFlow::Continue)
        })?;
        Stop::if_asked(ending)
    }

    /// Goes on while it is the quickest way, and there is memory for it.
    fn search_both_ends(&mut self) -> Flow<Option<Vec<Turn>>> {
        let means = self.means;
        let mut search = BothEnds::new(&means.packing, &self.cells, &means.goal.cells);
        let (mut spent, mut next_choice) = (0.0, 0.0);
        while self.stock.table.is_none() && self.length <= means.max_depth {
            let nanoseconds = search.next_neighbors() * NEIGHBOR_NANOSECONDS;
            let is_free = self.stock.spent_nanoseconds + nanoseconds < FREE_NANOSECONDS;
            spent += nanoseconds;
            // Choosing takes longer than a thin level, of which there may be millions.
            if !is_free && spent >= next_choice {
                next_choice = spent * CHOICE_INTERVAL;
                let by_tree = self.tree_nanoseconds(search.bytes())?;
                if by_tree < nanoseconds || self.does_table_pay(nanoseconds) {
                    break;
                }
            }
            self.stock.spent_nanoseconds += nanoseconds;
            let (bytes, length) = (means.room().saturating_sub(self.stock.bytes()), self.length);
            let poll = &mut || Stop::if_asked((self.report)(Event::Searching { length }));
            match search.advance(bytes, poll)? {
                Advance::Met(solution) => return Ok(Some(solution)),
                Advance::Apart => self.length += 1,
                Advance::OutOfMemory => break,
            }
        }
        Ok(None)
    }

    /// Calls `work` with what tables are built with.
    fn in_workshop<T>(&mut self, work: impl FnOnce(&mut Stock<'a>, &mut Workshop<'_>) -> T) -> T {
        let (Means { crew, settings, folder, .. }, length) = (self.means, self.length);
        let report = &mut |bytes| (self.report)(Event::Building { length, bytes });
        let room = self.means.room();
        let mut shop = Workshop { crew, settings, folder, room, spent_nanoseconds: 0.0, report };
        let result = work(self.stock, &mut shop);
        self.stock.spent_nanoseconds += shop.spent_nanoseconds;
        result
    }

    /// What IDA* would take for the next length: for ever if there is no memory for it. It starts a
    /// tree if there is none, unless the `used_bytes` of another search leave too little.
    fn tree_nanoseconds(&mut self, used_bytes: usize) -> Flow<f64> {
        let (Means { puzzle, goal, .. }, length) = (self.means, self.length);
        self.in_workshop(|stock, shop| {
            let has_room = shop.room >= LEAST_TREE_BYTES && used_bytes <= shop.room / 2;
            if stock.tree.is_none() && has_room {
                stock.tree = Some(match &puzzle.rules {
                    Rules::Group(group) => {
                        Box::new(GroupTree::new(puzzle, group, &goal.cells, shop)?)
                    }
                    Rules::Slide(slide) => {
                        Box::new(AdditiveTree::new(Tiles::new(*slide, &goal.cells)))
                    }
                    Rules::Hanoi(_) => Box::new(AdditiveTree::new(Discs(goal.cells.clone()))),
                });
            }
            Ok(stock.tree.as_ref().map_or(f64::INFINITY, |tree| tree.nanoseconds(length, shop)))
        })
    }

    /// Whether the table of all distances is quicker than the work so far, a next step of
    /// `nanoseconds`, and the like for the positions to come.
    fn does_table_pay(&mut self, nanoseconds: f64) -> bool {
        /// Planning the table takes memory and time, so it waits until the work is near this for each state.
        const LEAST_STATE_NANOSECONDS: f64 = 2.0;
        let Means { puzzle, settings, limit, folder, goal, .. } = self.means;
        let work =
            (self.stock.spent_nanoseconds + nanoseconds) * (1.0 + self.stock.history.repeats());
        if puzzle.size.is_none() || !goal.is_solved(puzzle) {
            return false;
        }
        if folder.find(TABLE_NAME).is_some() {
            return true;
        }
        let states = puzzle.states().to_f64();
        if work < states * LEAST_STATE_NANOSECONDS || states / 8.0 > *limit as f64 {
            return false;
        }
        let making = self.stock.table_nanoseconds.get_or_insert_with(|| {
            let plan = settings.clone().table(true).limit(*limit as u64).plan(puzzle);
            plan.map_or(f64::INFINITY, |plan| plan.nanoseconds())
        });
        making.is_finite() && *making <= work
    }

    /// Makes the table of all distances, unless it turns out too large, as a directed puzzle's can.
    fn make_table(&mut self) -> Flow {
        let Means { puzzle, limit, .. } = self.means;
        self.stock.tree = None;
        match self.in_workshop(|_, shop| shop.distance_table(puzzle, TABLE_NAME, *limit)) {
            Ok(table) => (self.stock.table_bytes, self.stock.table) = (table.bytes(), Some(table)),
            Err(stop) if stop.is_too_large() => self.stock.table_nanoseconds = Some(f64::INFINITY),
            Err(stop) => return Err(stop),
        }
        Ok(())
    }

    /// Searches the next length that the bounds allow, or else makes the table of all distances.
    fn iterate(
        &mut self,
        wanted: Wanted,
        found: &mut dyn FnMut(Report<'_, 'a>, Vec<Turn>) -> Flow,
    ) -> Flow {
        let nanoseconds = self.tree_nanoseconds(0)?;
        if self.does_table_pay(nanoseconds) {
            self.make_table()?;
            if self.stock.table.is_some() {
                return Ok(());
            }
            self.tree_nanoseconds(0)?;
        }
        let Some(tree) = &self.stock.tree else { return Err(self.refusal().into()) };
        let root = tree.root(&self.cells)?;

        // Both before and after: a bound may spare building a table, and a new table may raise it.
        self.length = tree.least_length(&root, self.length);
        if self.length > self.means.max_depth {
            return Ok(());
        }
        let (length, last_nodes) = (self.length, self.effort.nodes);
        self.in_workshop(|Stock { tree, history, nodes, .. }, shop| {
            let outlook =
                Outlook { root: &root, length, wanted, nodes: *nodes, last_nodes, history };
            tree.as_mut().expect("it is there").prepare(&outlook, shop)
        })?;
        let tree = self.stock.tree.as_ref().expect("it is there");
        self.length = tree.least_length(&root, length);
        if self.length > length {
            return Ok(());
        }

        let mut report = |solutions: Vec<Vec<Turn>>| {
            if solutions.is_empty() {
                return Stop::if_asked((self.report)(Event::Searching { length }));
            }
            solutions.into_iter().try_for_each(|solution| found(self.report, solution))
        };
        let iteration = Iteration { length, wanted };
        self.effort = iteration
            .run(&self.means.crew, &self.effort, &mut report, |run| tree.descend(&root, run))?;
        self.stock.nodes += self.effort.nodes;
        self.stock.spent_nanoseconds += self.effort.nodes as f64 * NODE_NANOSECONDS;
        self.length += 1;
        Ok(())
    }

    fn refusal(&self) -> Error {
        let ruled_out = self.length - 1;
        let bytes = self.means.fixed_bytes() + SPARE_BYTES + LEAST_TREE_BYTES;
        Error::too_large(message![
            "no solution has up to {ruled_out} moves, and the memory is too small to search further: ",
            LIMIT.to(size::enough(bytes as u64)),
            " would do"
        ])
    }
}
