//! A search from its start to its table, a level at a time.

mod checkpoint;

use std::fmt;
use std::ops::ControlFlow;

use super::engine::{Engine, Finds, Tally};
use super::plan::Plan;
use super::settings::Settings;
use crate::crew::Crew;
use crate::depths::{Coding, Depths, Recorder};
use crate::error::{Error, Result};
use crate::refusal::{Remedies, Shortage};
use crate::rules::Direction;
use crate::stored::Format;
use crate::{DistanceTable, Position, Puzzle};

const CHECKPOINT: Format = Format { magic: Exploration::MAGIC, name: "checkpoint" };

/// What [`Exploration::step`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// It found a level, which is now the last of [`Exploration::levels`].
    Level,
    /// It found a level of the second search, which a table needs if the puzzle is directed or the
    /// first search began without one.
    TableLevel,
    /// It was asked to pause. The next step goes on from there.
    Paused,
    /// Nothing: all is found.
    Finished,
}

/// A breadth-first search of all of a [`Puzzle`]'s states, from the solved one.
///
/// [`Puzzle::explore`] runs one to its end. To show progress or keep checkpoints, go step by step:
///
/// ```
/// use std::ops::ControlFlow;
/// use puzzlespace::{Exploration, Moves, Puzzle, Settings};
///
/// let (puzzle, settings) = (Puzzle::builtin("burnt:4", &Moves::default())?, Settings::default());
/// let mut first = Exploration::new(&puzzle, &settings)?;
/// first.step(|_reached| ControlFlow::Continue(()))?;
/// let mut checkpoint = Vec::new();
/// first.save(&mut checkpoint)?;
///
/// let mut second = Exploration::resume(&puzzle, &settings, &checkpoint[..])?;
/// assert_eq!(second.levels(), [1, 4]);
/// second.run()?;
/// assert_eq!(second.levels().iter().sum::<usize>(), 384);
/// # Ok::<(), puzzlespace::Error>(())
/// ```
pub struct Exploration<'a> {
    puzzle: &'a Puzzle,
    plan: Plan,
    crew: Crew,
    engine: Box<dyn Engine + 'a>,
    /// The levels of the first search.
    outward: Levels,
    /// Those of the second, towards the solved state; empty until it starts.
    homeward: Levels,
    deepest: Vec<usize>,
    finds: Finds,
    table: Table,
    /// Whether the search in hand has given every seen state its depth.
    is_recording: bool,
    /// Whether it heeds a request to pause within a level.
    is_pausable: bool,
}

/// Where the depths are kept.
enum Table {
    Unwanted,
    /// The marks are residues, which are all that an undirected puzzle needs.
    InMarks,
    /// A directed puzzle needs whole depths, and those of the second search.
    Apart(Depths),
}

impl Table {
    /// Something to give `depth` to the states that a round finds, unless the marks do that.
    fn recorder(&mut self, depth: usize) -> Option<Recorder<'_>> {
        if let Self::Apart(depths) = self { Some(depths.recorder(depth)) } else { None }
    }
}

/// The number of states at each depth, and their sum.
#[derive(Clone, Default)]
struct Levels {
    counts: Vec<usize>,
    total: usize,
}

impl Levels {
    fn push(&mut self, count: usize) {
        self.counts.push(count);
        self.total += count;
    }
}

impl<'a> Exploration<'a> {
    /// A search that has found the solved state.
    ///
    /// # Errors
    /// If it needs more memory than there is, or the threads cannot start.
    pub fn new(puzzle: &'a Puzzle, settings: &Settings) -> Result<Self> {
        let mut exploration = Self::blank(puzzle, settings)?;
        exploration.engine.start();
        exploration.outward.push(1);
        exploration.deepest.push(0);
        exploration.is_recording = matches!(exploration.table, Table::InMarks);
        Ok(exploration)
    }

    /// A search that has its memory, and has found nothing.
    fn blank(puzzle: &'a Puzzle, settings: &Settings) -> Result<Self> {
        let plan = settings.plan(puzzle)?;
        let table = match (settings.has_table, puzzle.is_undirected()) {
            (false, _) => Some(Table::Unwanted),
            (true, true) => Some(Table::InMarks),
            (true, false) => Depths::zeros(plan.states, Coding::Whole(1)).map(Table::Apart),
        };
        let (Some(table), Some(engine)) = (table, plan.engine(puzzle)) else {
            let shortage =
                Shortage { states: puzzle.states(), bytes: plan.bytes as f64, limit: None };
            return Err(shortage.with_advice(Remedies::default()));
        };
        // The threads come after the marks, since each reserves much address space if it can.
        let crew = Crew::new(plan.threads)?;
        Ok(Self {
            puzzle,
            is_pausable: settings.is_pausable || plan.is_by_blocks(),
            plan,
            crew,
            engine,
            outward: Levels::default(),
            homeward: Levels::default(),
            deepest: Vec::new(),
            finds: Finds::default(),
            table,
            is_recording: false,
        })
    }

    fn wants_table(&self) -> bool {
        !matches!(self.table, Table::Unwanted)
    }

    /// The levels of the search in hand.
    fn current(&self) -> &Levels {
        if self.homeward.total == 0 { &self.outward } else { &self.homeward }
    }

    /// Whether every state is found, and the table is whole if one was asked for.
    pub fn is_finished(&self) -> bool {
        self.has_seen_all() && (self.is_recording || !self.wants_table())
    }

    fn has_seen_all(&self) -> bool {
        self.current().total == self.plan.states
    }

    /// Lets a table that is apart from the marks hold `depth`.
    fn make_room(&mut self, depth: usize) -> Result<()> {
        let used = self.working_bytes();
        let (Table::Apart(depths), true) = (&mut self.table, self.is_recording) else {
            return Ok(());
        };
        let needed = used as u64 + 8 * depths.growth(depth) as u64;
        let is_allowed = self.plan.limit.is_none_or(|limit| needed <= limit);
        if is_allowed && depths.make_room(depth).is_some() {
            return Ok(());
        }
        let (states, limit) = (self.puzzle.states(), self.plan.limit.filter(|_| !is_allowed));
        let remedies = Remedies { no_table: true, ..Remedies::default() };
        Err(Shortage { states, bytes: needed as f64, limit }.with_advice(remedies))
    }

    /// Starts the second search, which measures the distances to the solved state.
    fn turn_homeward(&mut self) {
        self.engine.clear();
        self.engine.aim(Direction::Backward);
        self.engine.start();
        self.homeward.push(1);
        self.is_recording = true;
    }

    /// Finds the next level.
    ///
    /// `progress` is called every few milliseconds with the number of states that the search in hand
    /// has reached. If it breaks, a search [by blocks](Plan::is_by_blocks) pauses at once. Any
    /// other finishes its level, unless it is [pausable](Settings::pausable).
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use puzzlespace::{Exploration, Moves, Puzzle, Settings, Step};
    ///
    /// let puzzle = Puzzle::builtin("pancake:8", &Moves::default())?;
    /// let mut search = Exploration::new(&puzzle, &Settings::default())?;
    /// let up_to_half = |reached| match reached < 20_000 {
    ///     true => ControlFlow::Continue(()),
    ///     false => ControlFlow::Break(()),
    /// };
    /// while search.step(up_to_half)? == Step::Level {}
    /// assert!(!search.is_finished());
    ///
    /// search.run()?;
    /// assert_eq!(search.levels().last(), Some(&455));
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the table of a directed puzzle outgrows the memory, or the checkpoint that this search was
    /// resumed from turns out to be false.
    pub fn step(&mut self, mut progress: impl FnMut(usize) -> ControlFlow<()>) -> Result<Step> {
        if self.is_finished() {
            return Ok(Step::Finished);
        }
        if self.has_seen_all() {
            self.turn_homeward();
            // A puzzle of one state has no second level.
            return self.step(progress);
        }
        let (depth, reached) = (self.current().counts.len(), self.current().total);
        self.make_room(depth)?;
        let is_pausable = self.is_pausable;
        let progress = &mut |found| {
            let answer = progress(reached + found);
            if is_pausable { answer } else { ControlFlow::Continue(()) }
        };
        let recorder = self.table.recorder(depth).filter(|_| self.is_recording);
        let mut tally = Tally { finds: &mut self.finds, recorder, progress };
        if !self.engine.round(&self.crew, &mut tally) {
            return Ok(Step::Paused);
        }
        let Finds { count, examples } = std::mem::take(&mut self.finds);
        if count == 0 {
            return Err(CHECKPOINT.damaged("the states that it lacks cannot be reached"));
        }
        if self.homeward.total > 0 {
            self.homeward.push(count);
            return Ok(Step::TableLevel);
        }
        self.outward.push(count);
        self.deepest = examples;
        Ok(Step::Level)
    }

    /// Takes all remaining steps.
    ///
    /// # Errors
    /// As for [`step`](Self::step).
    pub fn run(&mut self) -> Result<()> {
        while self.step(|_| ControlFlow::Continue(()))? != Step::Finished {}
        Ok(())
    }

    /// How many states have each depth, as far as they are found. The first is the solved state.
    pub fn levels(&self) -> &[usize] {
        &self.outward.counts
    }

    /// Up to eight states of the last of the [`levels`](Self::levels), the same ones in every run.
    ///
    /// ```
    /// use puzzlespace::{Moves, Puzzle, Settings};
    ///
    /// let puzzle = Puzzle::builtin("pancake:3", &Moves::default())?;
    /// let deepest = puzzle.explore(&Settings::default())?.deepest();
    /// assert_eq!(puzzle.describe(&deepest[0])?, "1 3 2");
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    pub fn deepest(&self) -> Vec<Position> {
        self.deepest.iter().map(|&index| Position(self.puzzle.rules.cells(index))).collect()
    }

    /// How the search is run.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The memory in use: the marks, the tables and any depths.
    pub fn working_bytes(&self) -> usize {
        let table = if let Table::Apart(depths) = &self.table { depths.bytes() } else { 0 };
        self.plan.bytes - self.plan.table + table
    }

    /// Takes all remaining steps, and gives the table. That of an undirected puzzle is made in the
    /// memory of the marks.
    ///
    /// ```
    /// use puzzlespace::{Moves, Puzzle, Settings};
    ///
    /// let puzzle = Puzzle::builtin("pancake:6", &Moves::default())?;
    /// let search = puzzle.explore(&Settings::default().table(true))?;
    /// let hardest = search.deepest().remove(0);
    /// assert_eq!(search.into_table()?.solve(&hardest)?.len(), 7);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the [`Settings`] asked for none, or as for [`step`](Self::step).
    pub fn into_table(mut self) -> Result<DistanceTable<'a>> {
        if self.wants_table() {
            self.run()?;
        }
        let depth = self.current().counts.len() - 1;
        let depths = match self.table {
            Table::Unwanted => return Err(Error::invalid("the settings ask for no table")),
            Table::InMarks => self.engine.residues().into_depths(),
            Table::Apart(depths) => depths,
        };
        Ok(DistanceTable::from_depths(self.puzzle, self.plan.states, depth, depths))
    }
}

impl fmt::Debug for Exploration<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Exploration");
        fields.field("levels", &self.levels()).field("plan", &self.plan).finish_non_exhaustive()
    }
}

impl Puzzle {
    /// Finds all states, and gives the finished search.
    ///
    /// ```
    /// use puzzlespace::{Moves, Puzzle, Settings};
    ///
    /// let puzzle = Puzzle::builtin("pancake:4", &Moves::default())?;
    /// assert_eq!(puzzle.explore(&Settings::default())?.levels(), [1, 3, 6, 11, 3]);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Exploration::new`] and [`Exploration::step`].
    pub fn explore(&self, settings: &Settings) -> Result<Exploration<'_>> {
        let mut exploration = Exploration::new(self, settings)?;
        exploration.run().map(|()| exploration)
    }
}
