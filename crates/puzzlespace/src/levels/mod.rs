//! The first levels of a puzzle of any size, found without an array over all its states.

mod level;
mod round;
mod shape;

use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::AtomicUsize;

use hostio::{message, size};

use crate::crew::{Crew, Stop};
use crate::error::{Error, Result};
use crate::explore::EXAMPLES;
use crate::packing::Packing;
use crate::refusal::LIMIT;
use crate::{Exploration, Position, Puzzle, Settings, Step};
use level::Level;
use round::{Found, Round};
use shape::Load;

/// For the smallest buffers, the lists of runs, and buckets that pass their margins.
const SPARE_BYTES: usize = 1 << 20;
/// Buffers get at least this part of the memory, since the passes grow as it shrinks.
const LEAST_BUFFER_PART: usize = 8;
/// Buffers beyond this and four times the known levels would spare few passes.
const AMPLE_BUFFER_BYTES: usize = 1 << 30;
/// What a neighbour takes here, for comparing with a search of all states.
const NEIGHBOR_NANOSECONDS: f64 = 20.0;

/// The levels as sets of packed states.
struct Sets<'a> {
    packing: Packing<'a>,
    crew: Crew,
    /// Those that may hold a neighbour of the last: two if the puzzle is undirected, and else all.
    known: Vec<Level>,
    /// The memory that keeping the last level would have taken, if it was only counted.
    wanted: Option<usize>,
    examples: Box<[u64]>,
}

enum Engine<'a> {
    Sets(Box<Sets<'a>>),
    /// Of a puzzle that fits the memory, once that is quicker.
    Marks(Box<Exploration<'a>>),
}

/// A breadth-first search to a given depth, in a [`Puzzle`] of any size.
///
/// Its memory follows the levels, not the puzzle. A state takes a few words: two for the 3x3x3
/// cube. An undirected search keeps two levels and a directed one all, but the deepest level is only
/// counted, in as many passes as the [limit](Settings::limit) calls for. Where an [`Exploration`]
/// fits and would be quicker, it changes to that by itself.
///
/// ```
/// use puzzlespace::{FirstLevels, Moves, Puzzle, Settings};
///
/// let puzzle = Puzzle::builtin("pancake:30", &Moves::default())?;
/// let mut search = FirstLevels::new(&puzzle, 3, &Settings::default())?;
/// search.run()?;
/// assert_eq!(search.levels(), [1, 29, 812, 22_735]);
/// assert!(!search.is_complete());
/// # Ok::<(), puzzlespace::Error>(())
/// ```
pub struct FirstLevels<'a> {
    puzzle: &'a Puzzle,
    settings: Settings,
    max_depth: usize,
    /// The memory for the levels and the buffers, and for all else.
    room: usize,
    fixed_bytes: usize,
    /// What a search of all states would take, if it could serve.
    marks_nanoseconds: Option<f64>,
    spent_nanoseconds: f64,
    engine: Engine<'a>,
    counts: Vec<usize>,
    peak_bytes: usize,
}

impl<'a> FirstLevels<'a> {
    /// A search that has found the solved state, and will stop at `max_depth`.
    ///
    /// # Errors
    /// If the memory is too small to start, or the threads cannot.
    pub fn new(puzzle: &'a Puzzle, max_depth: usize, settings: &Settings) -> Result<Self> {
        Self::around(puzzle, &[puzzle.solved()], max_depth, settings)
    }

    /// The same with `starts` at depth 0.
    ///
    /// # Errors
    /// As for [`new`](Self::new), or if there is no start, or one is not a state of the puzzle.
    pub fn around(
        puzzle: &'a Puzzle,
        starts: &[Position],
        max_depth: usize,
        settings: &Settings,
    ) -> Result<Self> {
        starts.iter().try_for_each(|start| puzzle.rules.check_reachable(&start.0))?;
        if starts.is_empty() {
            return Err(Error::invalid("a search needs a position to start from"));
        }
        let packing = Packing::new(&puzzle.rules, puzzle.moves().len());
        let mut keys: Vec<_> = starts.iter().map(|start| packing.pack(&start.0)).collect();
        keys.sort_unstable();
        keys.dedup();
        let run = round::sorted(&keys.concat(), packing.words())?;
        let examples = run.iter().take(EXAMPLES * packing.words()).copied().collect();
        let known = vec![Level::new(packing.words(), vec![run])];

        let settings = settings.clone().table(false).pausable(true);
        let is_from_solved = starts.iter().all(|start| *start == puzzle.solved());
        let plan = is_from_solved.then(|| settings.plan(puzzle).ok()).flatten();
        let fixed_bytes = puzzle.bytes() + packing.bytes() + SPARE_BYTES;
        let limit = settings.bytes_allowed().unwrap_or(u64::MAX).try_into().unwrap_or(usize::MAX);
        let crew = Crew::new(settings.thread_count())?;
        Ok(Self {
            puzzle,
            settings,
            max_depth,
            room: limit.saturating_sub(fixed_bytes),
            fixed_bytes,
            marks_nanoseconds: plan.map(|plan| plan.nanoseconds()),
            spent_nanoseconds: 0.0,
            engine: Engine::Sets(Box::new(Sets { packing, crew, known, wanted: None, examples })),
            counts: vec![keys.len()],
            peak_bytes: 0,
        })
    }

    /// How many states have each depth, as far as they are found.
    pub fn levels(&self) -> &[usize] {
        &self.counts
    }

    /// Whether the [`levels`](Self::levels) hold all states of the puzzle.
    pub fn is_complete(&self) -> bool {
        self.puzzle.size == Some(self.reached())
    }

    /// Whether it has come to its depth, or is [complete](Self::is_complete).
    pub fn is_finished(&self) -> bool {
        self.counts.len() > self.max_depth || self.is_complete()
    }

    /// Up to eight states of the last of the [`levels`](Self::levels).
    pub fn deepest(&self) -> Vec<Position> {
        match &self.engine {
            Engine::Marks(marks) => marks.deepest(),
            Engine::Sets(sets) => {
                let keys = sets.examples.chunks(sets.packing.words());
                keys.map(|key| Position(sets.packing.unpack(key))).collect()
            }
        }
    }

    /// The most memory that the levels and the buffers have taken.
    pub fn working_bytes(&self) -> usize {
        self.peak_bytes
    }

    fn reached(&self) -> usize {
        self.counts.iter().sum()
    }

    /// Takes all remaining steps.
    ///
    /// # Errors
    /// As for [`step`](Self::step).
    pub fn run(&mut self) -> Result<()> {
        while self.step(|_| ControlFlow::Continue(()))? != Step::Finished {}
        Ok(())
    }

    /// Finds the next level.
    ///
    /// `progress` is called every few milliseconds with the number of states reached. If it breaks,
    /// the step is [`Step::Paused`], and the next one may have to begin that level again.
    ///
    /// # Errors
    /// If the last level did not fit the memory. The message says how much would do.
    pub fn step(&mut self, mut progress: impl FnMut(usize) -> ControlFlow<()>) -> Result<Step> {
        if self.is_finished() {
            return Ok(Step::Finished);
        }
        if self.are_marks_better() {
            self.change_to_marks()?;
        }
        let Engine::Marks(marks) = &mut self.engine else { return self.step_by_sets(progress) };
        // After the change it finds the known levels again, which are small beside the next.
        while marks.levels().len() <= self.counts.len() {
            if marks.step(&mut progress)? == Step::Paused {
                return Ok(Step::Paused);
            }
        }
        self.counts.push(marks.levels()[self.counts.len()]);
        Ok(Step::Level)
    }

    fn candidates(&self) -> usize {
        self.counts[self.counts.len() - 1].saturating_mul(self.puzzle.moves().len())
    }

    fn are_marks_better(&self) -> bool {
        /// The first levels take a small part of a whole search's time.
        const FIRST_LEVELS_PART: f64 = 0.25;
        let (Engine::Sets(sets), Some(whole)) = (&self.engine, self.marks_nanoseconds) else {
            return false;
        };
        let next = self.candidates() as f64 * NEIGHBOR_NANOSECONDS;
        let is_stuck = sets.wanted.is_some() || self.room == 0;
        is_stuck || self.spent_nanoseconds + next > FIRST_LEVELS_PART * whole
    }

    fn change_to_marks(&mut self) -> Result<()> {
        if let Engine::Sets(sets) = &mut self.engine {
            // The marks may need this memory. If they fail, the next step tries them again.
            sets.known.clear();
            sets.wanted.get_or_insert(0);
        }
        let marks = Exploration::new(self.puzzle, &self.settings)?;
        self.peak_bytes = self.peak_bytes.max(marks.working_bytes());
        self.engine = Engine::Marks(Box::new(marks));
        Ok(())
    }

    fn step_by_sets(&mut self, mut progress: impl FnMut(usize) -> ControlFlow<()>) -> Result<Step> {
        let (depth, reached, candidates) = (self.counts.len(), self.reached(), self.candidates());
        let Engine::Sets(sets) = &mut self.engine else { unreachable!("the caller has checked") };
        let Sets { packing, crew, known, wanted, examples } = &mut **sets;
        if wanted.is_some() || self.room == 0 {
            return Err(refusal(depth, self.fixed_bytes + wanted.unwrap_or(SPARE_BYTES)));
        }

        // Divide the free memory between the buffers and the new level, whose size is not known yet.
        let (words, known_bytes) = (packing.words(), known.iter().map(Level::bytes).sum());
        let free = self.room.saturating_sub(known_bytes);
        let most_new = if depth < self.max_depth { candidates } else { 0 };
        let beside_all_new = free.saturating_sub(most_new.saturating_mul(8 * words));
        let buffer_bytes = beside_all_new
            .max(self.room / LEAST_BUFFER_PART)
            .min(AMPLE_BUFFER_BYTES.max(known_bytes.saturating_mul(4)));
        let known_states = known.iter().map(Level::len).sum();
        let load = Load { words, threads: crew.threads(), candidates, known: known_states };
        let shape = load.shape(buffer_bytes);
        let most_kept = most_new.min(free.saturating_sub(buffer_bytes) / (8 * words));

        let round = Round { packing, known, shape, most_kept, count: AtomicUsize::new(0) };
        let Found { count, level, examples: least } =
            match round.run(crew, |found| Stop::if_asked(progress(reached + found))) {
                Ok(found) => found,
                Err(Stop::Asked) => return Ok(Step::Paused),
                Err(Stop::Failed(error)) => return Err(error),
            };
        let held = known_bytes + 8 * words * count.min(most_kept);
        self.peak_bytes = self.peak_bytes.max(held + shape.bytes);
        self.spent_nanoseconds += candidates as f64 * NEIGHBOR_NANOSECONDS;
        self.counts.push(count);
        *examples = least;
        match level {
            Some(level) => known.push(level),
            None => {
                let levels = known_bytes.saturating_add(count.saturating_mul(8 * words));
                *wanted = Some(levels + levels / (LEAST_BUFFER_PART - 1) + SPARE_BYTES);
            }
        }
        if self.puzzle.is_undirected() && known.len() > 2 {
            known.remove(0);
        }
        Ok(Step::Level)
    }
}

fn refusal(depth: usize, bytes: usize) -> Error {
    let enough = LIMIT.to(size::enough(bytes as u64));
    Error::too_large(message!["the memory is too small for depth {depth}: ", enough, " would do"])
}

impl fmt::Debug for FirstLevels<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FirstLevels").field("levels", &self.counts).finish_non_exhaustive()
    }
}
