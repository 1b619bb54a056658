//! The breadth-first search of all states, a level at a time.

mod blocks;
mod checkpoint;
mod colors;
mod crew;
mod queue;
mod settings;
mod states;

use std::fmt;
use std::ops::ControlFlow;

use crew::Crew;
pub use settings::{Memory, Plan, Settings};

use crate::depths::{Depths, Recorder};
use crate::error::{Error, Result};
use crate::rules::Direction;
use crate::stored::{Sink, Source};
use crate::{DistanceTable, Position, Puzzle, memory};

/// How many states of the last level are kept.
const EXAMPLES: usize = 8;

/// The marks of a search, and a way to find its next level.
trait Engine: Send {
    /// Says which way the moves are followed. It is forward at first.
    fn aim(&mut self, direction: Direction);

    /// Makes all states unseen again, between rounds.
    fn clear(&mut self);

    /// Makes the solved state seen, where none is.
    fn start(&mut self);

    /// Finds the next level, and says whether it is whole. If not, the next call goes on with it.
    fn round(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool;

    /// Whether [`save`](Self::save) writes a second bitmap.
    fn knows_frontier(&self) -> bool;

    /// Writes a bitmap of the states of all whole levels, and perhaps one of those in the last level
    /// that may have unseen successors.
    fn save(&mut self, sink: &mut Sink<'_>) -> Result<()>;

    /// Reads what any engine saved, where no state is seen. Gives the number of states.
    fn load(&mut self, source: &mut Source<'_>, has_frontier: bool) -> Result<usize>;
}

/// The states in a word of bits that starts at `first`.
#[inline]
fn ones((first, mut word): (usize, u64)) -> impl ExactSizeIterator<Item = usize> {
    (0..word.count_ones()).map(move |_| {
        let bit = word.trailing_zeros() as usize;
        word &= word - 1;
        first + bit
    })
}

/// What a round has found so far.
#[derive(Default)]
struct Finds {
    count: usize,
    /// The least of them, in order.
    examples: Vec<usize>,
}

/// Where an engine reports to.
struct Tally<'a> {
    finds: &'a mut Finds,
    recorder: Option<Recorder<'a>>,
    progress: &'a mut dyn FnMut(usize) -> ControlFlow<()>,
}

impl Tally<'_> {
    /// Takes `count` new states, as ascending words of bits with their first states.
    #[inline]
    fn add(&mut self, count: usize, words: impl Iterator<Item = (usize, u64)> + Clone) {
        let Finds { count: total, examples } = &mut *self.finds;
        *total += count;
        let bound = |examples: &[usize]| examples.get(EXAMPLES - 1).copied().unwrap_or(usize::MAX);
        let limit = bound(examples);
        for state in words.clone().take_while(|&(first, _)| first < limit).flat_map(ones) {
            if state < bound(examples) {
                examples.truncate(EXAMPLES - 1);
                examples.insert(examples.partition_point(|&other| other < state), state);
            }
        }
        if let Some(recorder) = &mut self.recorder {
            words.for_each(|word| recorder.record(ones(word)));
        }
    }

    fn should_pause(&mut self) -> bool {
        (self.progress)(self.finds.count).is_break()
    }
}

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
    depths: Option<Depths>,
    /// Whether the search in hand writes the depths.
    is_recording: bool,
}

#[derive(Default)]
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
        exploration.is_recording = settings.has_table && puzzle.is_undirected();
        Ok(exploration)
    }

    fn blank(puzzle: &'a Puzzle, settings: &Settings) -> Result<Self> {
        let plan = settings.plan(puzzle)?;
        let crew = Crew::new(plan.threads)?;
        let depths = settings.has_table.then(|| Depths::new(plan.states, puzzle.is_undirected()));
        let (Some(engine), None | Some(Some(_))) = (plan.engine(puzzle), &depths) else {
            return memory::refusal(puzzle.states(), plan.bytes as f64, None);
        };
        let (outward, homeward, deepest, finds) = Default::default();
        let depths = depths.flatten();
        Ok(Self {
            puzzle,
            plan,
            crew,
            engine,
            outward,
            homeward,
            deepest,
            finds,
            depths,
            is_recording: false,
        })
    }

    /// The levels of the search in hand.
    fn current(&self) -> &Levels {
        if self.homeward.total == 0 { &self.outward } else { &self.homeward }
    }

    /// Whether every state is found, and the table is whole if one was asked for.
    pub fn is_finished(&self) -> bool {
        self.current().total == self.plan.states && (self.depths.is_none() || self.is_recording)
    }

    fn make_room(&mut self, depth: usize) -> Result<()> {
        let used = self.working_bytes();
        let Some(depths) = self.depths.as_mut().filter(|_| self.is_recording) else {
            return Ok(());
        };
        let needed = used as u64 + 8 * depths.growth(depth) as u64;
        if self.plan.limit.is_some_and(|limit| needed > limit) || depths.make_room(depth).is_none()
        {
            return memory::refusal(self.puzzle.states(), needed as f64, self.plan.limit);
        }
        Ok(())
    }

    /// Finds the next level.
    ///
    /// `progress` is called every few milliseconds with the number of states that the search in hand
    /// has reached. If it breaks, a search [by blocks](Plan::is_by_blocks) pauses at once, and any
    /// other finishes its level.
    ///
    /// # Errors
    /// If the table of a directed puzzle outgrows the memory, or the checkpoint that this search was
    /// resumed from turns out to be false.
    pub fn step(&mut self, mut progress: impl FnMut(usize) -> ControlFlow<()>) -> Result<Step> {
        if self.current().total == self.plan.states && !self.is_finished() {
            self.engine.clear();
            self.engine.aim(Direction::Backward);
            self.engine.start();
            self.homeward.push(1);
            self.is_recording = true;
        }
        if self.is_finished() {
            return Ok(Step::Finished);
        }
        let (depth, reached) = (self.current().counts.len(), self.current().total);
        self.make_room(depth)?;
        let depths = self.depths.as_mut().filter(|_| self.is_recording);
        let recorder = depths.and_then(|depths| depths.recorder(depth));
        let mut tally = Tally {
            finds: &mut self.finds,
            recorder,
            progress: &mut |found| progress(reached + found),
        };
        if !self.engine.round(&self.crew, &mut tally) {
            return Ok(Step::Paused);
        }
        let Finds { count, examples } = std::mem::take(&mut self.finds);
        if count == 0 {
            return Err(checkpoint::FORMAT.damaged("the states that it lacks cannot be reached"));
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
    pub fn deepest(&self) -> Vec<Position> {
        self.deepest.iter().map(|&index| Position(self.puzzle.rules.cells(index))).collect()
    }

    /// How the search is run.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The memory in use: the marks, the tables and any depths.
    pub fn working_bytes(&self) -> usize {
        self.plan.bytes - self.plan.table
            + self.depths.as_ref().map_or(0, |depths| 8 * depths.word_count())
    }

    /// Takes all remaining steps, and gives the table.
    ///
    /// # Errors
    /// If the [`Settings`] asked for none, or as for [`step`](Self::step).
    pub fn into_table(mut self) -> Result<DistanceTable<'a>> {
        if self.depths.is_some() {
            self.run()?;
        }
        let depth = self.current().counts.len() - 1;
        let depths = self.depths.ok_or_else(|| Error::invalid("the settings ask for no table"))?;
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
    /// # Errors
    /// As for [`Exploration::new`] and [`Exploration::step`].
    pub fn explore(&self, settings: &Settings) -> Result<Exploration<'_>> {
        let mut exploration = Exploration::new(self, settings)?;
        exploration.run().map(|()| exploration)
    }
}
