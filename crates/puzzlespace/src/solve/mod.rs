//! Optimal solutions within a given memory, for a puzzle of any size.
//!
//! [`Solver`] is the public face, and [`quest`] chooses among the methods: a search from
//! [both ends](both_ends), IDA* over a [`tree`], and a table of all distances.

mod additive;
mod both_ends;
mod event;
mod folder;
mod goal;
mod group;
mod iteration;
mod quest;
#[cfg(test)]
mod samples;
mod tree;

use std::fmt;
use std::ops::ControlFlow;
use std::path::Path;

use crate::crew::{Crew, Stop};
use crate::error::{Error, Result};
use crate::packing::Packing;
use crate::{DistanceTable, Position, Puzzle, Settings};
pub use event::Event;
use folder::Folder;
use goal::Goal;
use quest::{Means, Quest, Stock};

/// Finds shortest solutions of a [`Puzzle`] of any size, within a given memory.
///
/// It builds tables as the positions call for them, and keeps them for the next. So a short scramble
/// takes milliseconds and little memory, and a long one takes what pays, up to the
/// [limit](Settings::limit) or else half of the free memory. Less memory means more time, never a
/// longer solution. The time grows exponentially with the length, so use [`search`](Self::search) or
/// [`max_depth`](Self::max_depth) where a position may be out of reach.
///
/// ```
/// use puzzlespace::{Moves, Puzzle, Settings, Solver};
///
/// let puzzle = Puzzle::builtin("pancake:24", &Moves::default())?;
/// let mut solver = Solver::new(&puzzle, &Settings::default().limit(64 << 20))?;
/// let stack = puzzle.arrange("9 22 3 17 12 1 20 6 15 24 11 4 19 8 14 2 23 10 18 5 13 21 7 16")?;
/// let flips = solver.solve(&stack)?.expect("no depth was set");
/// assert_eq!(flips.len(), 24);
/// assert_eq!(puzzle.apply(&stack, &flips.join(" "))?, puzzle.solved());
/// assert_eq!(solver.max_depth(23).solve(&stack)?, None);
/// # Ok::<(), puzzlespace::Error>(())
/// ```
pub struct Solver<'a> {
    means: Means<'a>,
    stock: Stock<'a>,
}

impl<'a> Solver<'a> {
    /// The bytes that each file in its [`folder`](Self::folder) starts with, unless it is a [`DistanceTable`].
    pub const MAGIC: [u8; 8] = folder::MAGIC;

    /// A solver that has no tables yet. It takes its threads and its limit from `settings`.
    ///
    /// # Errors
    /// If the threads cannot start.
    pub fn new(puzzle: &'a Puzzle, settings: &Settings) -> Result<Self> {
        /// The default limit where the system does not tell how much it has.
        const FALLBACK_BYTES: u64 = 1 << 30;
        let limit = match (settings.given_limit(), hostio::memory::available()) {
            (Some(given), free) => given.min(free.unwrap_or(given)),
            (None, free) => free.map_or(FALLBACK_BYTES, |free| free / 2),
        };
        let goal = Goal::new(puzzle, &puzzle.solved())?;
        let means = Means {
            puzzle,
            settings: settings.clone(),
            limit: limit.try_into().unwrap_or(usize::MAX),
            crew: Crew::new(settings.thread_count())?,
            packing: Packing::new(&puzzle.rules, puzzle.moves().len()),
            folder: Folder { path: None, owner: goal.hash(puzzle) },
            goal,
            max_depth: usize::MAX,
        };
        Ok(Self { means, stock: Stock::default() })
    }

    /// Makes solutions lead to `target` instead of the solved position.
    ///
    /// # Errors
    /// If it is not one of the puzzle's states.
    pub fn target(mut self, target: &Position) -> Result<Self> {
        let goal = Goal::new(self.means.puzzle, target)?;
        let owner = goal.hash(self.means.puzzle);
        if owner != self.means.folder.owner {
            self.stock = Stock::default();
        }
        (self.means.goal, self.means.folder.owner) = (goal, owner);
        Ok(self)
    }

    /// Makes it give up on a position that has no solution of up to `moves`.
    #[must_use]
    pub fn max_depth(mut self, moves: usize) -> Self {
        self.means.max_depth = moves;
        self
    }

    /// Makes it keep the tables that it builds in a folder, and use those that are there. Puzzles
    /// may share a folder. A file in it that is damaged gives an error, and is left as it is.
    ///
    /// # Errors
    /// If the folder is missing and cannot be made, or cannot be read.
    pub fn folder(mut self, path: impl AsRef<Path>) -> Result<Self> {
        Folder::create(path.as_ref())?;
        self.means.folder.path = Some(path.as_ref().to_owned());
        self.stock.tree = None;
        Ok(self)
    }

    /// Makes it answer from `table`, and build none. Set any [`target`](Self::target) first.
    ///
    /// # Errors
    /// If the table is another puzzle's, or the target is not the solved position with its pieces renamed.
    pub fn table(mut self, table: DistanceTable<'a>) -> Result<Self> {
        if !std::ptr::eq(table.puzzle(), self.means.puzzle) {
            return Err(Error::invalid("the table was made or opened for another puzzle"));
        }
        if !self.means.goal.is_solved(self.means.puzzle) {
            return Err(Error::invalid(
                "a distance table of this puzzle leads only to the solved position",
            ));
        }
        (self.stock.table, self.stock.tree) = (Some(table), None);
        Ok(self)
    }

    /// Says how many positions are to come, so that tables which pay only for all of them are built
    /// early. Without it, as many are expected as have come.
    pub fn expect(&mut self, positions: usize) {
        self.stock.history.remaining = positions.checked_sub(1);
    }

    /// A shortest sequence of the puzzle's [moves](Puzzle::moves) that solves `position`, or `None`
    /// if there is none within the [`max_depth`](Self::max_depth).
    ///
    /// # Errors
    /// As for [`search`](Self::search).
    pub fn solve(&mut self, position: &Position) -> Result<Option<Vec<&'a str>>> {
        let mut solution = None;
        self.search(position, |event| {
            let Event::Solution(moves) = event else { return ControlFlow::Continue(()) };
            solution = Some(moves.to_vec());
            ControlFlow::Break(())
        })?;
        Ok(solution)
    }

    /// Reports every shortest solution of `position`, each once, until `report` breaks.
    ///
    /// It also reports its progress, on this thread, some dozens of times a second. After a break
    /// the solver can be used again. The solutions after the first come in no fixed order.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use puzzlespace::{Event, Moves, Puzzle, Settings, Solver};
    ///
    /// let puzzle = Puzzle::builtin("pancake:3", &Moves::default())?;
    /// let mut all = Vec::new();
    /// Solver::new(&puzzle, &Settings::default())?.search(&puzzle.arrange("1 3 2")?, |event| {
    ///     if let Event::Solution(moves) = event {
    ///         all.push(moves.join(" "));
    ///     }
    ///     ControlFlow::Continue(())
    /// })?;
    /// all.sort();
    /// assert_eq!(all, ["F2 F3 F2", "F3 F2 F3"]);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the position is not one of the puzzle's states, a table's file fails, or the memory is too
    /// small for any search. The message then says how much would do, which is a few MiB.
    pub fn search(
        &mut self,
        position: &Position,
        mut report: impl FnMut(Event<'_, 'a>) -> ControlFlow<()>,
    ) -> Result<()> {
        self.means.puzzle.rules.check_reachable(&position.0)?;
        let cells = self.means.goal.start(&position.0);
        match Quest::new(&self.means, &mut self.stock, cells, &mut report).run() {
            Ok(()) | Err(Stop::Asked) => Ok(()),
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    /// The memory of its tables and buffers. That of a search from both ends is given back at once.
    pub fn working_bytes(&self) -> usize {
        self.stock.bytes()
    }
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Solver");
        fields.field("limit", &self.means.limit).field("working_bytes", &self.working_bytes());
        fields.finish_non_exhaustive()
    }
}

impl Puzzle {
    /// A shortest sequence of the puzzle's [moves](Self::moves) that solves `position`.
    ///
    /// It takes as long as that needs, which for a random position of a large puzzle may be years.
    /// A [`Solver`] can be bounded and stopped, and keeps its tables for the next position.
    ///
    /// # Errors
    /// As for [`Solver::search`].
    pub fn solve(&self, position: &Position, settings: &Settings) -> Result<Vec<&str>> {
        let mut solver = Solver::new(self, settings)?;
        solver.expect(1);
        Ok(solver.solve(position)?.expect("every state has a solution"))
    }
}
