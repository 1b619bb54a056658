//! The search a state at a time, for the puzzles that have no blocks.
//!
//! A state is white until it is found, gray while it may have white successors, and then black. A
//! narrow round *pushes* from the gray states. Once few states are white, a round makes all gray ones
//! black, and each white one *pulls*: it looks for a black predecessor.
//!
//! `Fast` has a fourth colour for what a round finds. `Tight` makes that gray too, and follows Theorem
//! 8.5: the older gray states are those with a black predecessor, and a second pass makes those black
//! that have no white successor. Both tests are needed only in a *cell*, a short run of states, that
//! is both live (it has older gray states) and has gained new ones. Neither is needed if the level
//! fits a small [`Queue`].
//!
//! States go in batches: all threads look at neighbours while nothing changes, so that their cache
//! misses overlap, and then one thread writes.

use systematic::SystematicSet;

use super::colors::Colors;
use super::crew::Crew;
use super::queue::Queue;
use super::{Engine, Tally, ones};
use crate::error::Result;
use crate::rules::{Direction, Walker};
use crate::stored::{Sink, Source};
use crate::{Memory, Puzzle, memory};

const WHITE: u64 = 0;
const BLACK: u64 = 1;
/// In `Fast`, gray is 2 and 3 by turns.
const GRAY: u64 = 2;
/// A word of bits. The two sets of cells take 0.033 bits a state.
const CELL: usize = 64;
/// States of one run of this many share the work on their leading digits.
const RUN: usize = 256;
/// The arcs in a thread's share of a batch, unless a cell has more.
const JOB_ARCS: usize = 4096;
const MOST_BATCH_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Push,
    Pull,
    /// A push from the states in the queue, which are black already.
    Queued,
    /// `Tight`'s second pass after a push.
    Settle,
}

/// A share of a batch.
struct Job {
    /// Each with whether it is known to be an older gray one.
    states: Vec<(usize, bool)>,
    /// The states to change.
    results: Vec<usize>,
}

/// One for the moves, and one for their inverses.
type Walkers<'a> = [Walker<'a>; 2];

pub(super) struct States<'a> {
    puzzle: &'a Puzzle,
    size: usize,
    memory: Memory,
    words: Vec<u64>,
    gray: u64,
    /// The cells with gray states.
    live: SystematicSet,
    gained: SystematicSet,
    /// How many states are gray; 0 if it is not known which.
    frontier: usize,
    white: usize,
    queue: Queue,
    walkers: Vec<Walkers<'a>>,
    jobs: Vec<Job>,
}

/// Up to a third of a bit a state, so that `Tight` stays smaller than `Fast`.
fn queue_bytes(size: usize, memory: Memory) -> usize {
    if memory == Memory::Tight { (size / 24).min((3 << 19) + size / 1024) } else { 0 }
}

/// How many jobs a batch has, and the states and the arcs of each.
fn batch(puzzle: &Puzzle, threads: usize) -> (usize, usize, usize) {
    let moves = puzzle.moves().len().max(1);
    let states = (JOB_ARCS / moves).max(1) + CELL;
    let jobs = if threads == 1 { 1 } else { 16 * threads };
    let most = MOST_BATCH_BYTES / (states * (moves + 2) * size_of::<usize>());
    (jobs.min(most).max(1), states, states * moves)
}

impl<'a> States<'a> {
    pub(super) fn bytes(puzzle: &Puzzle, size: usize, memory: Memory, threads: usize) -> u128 {
        let words = Colors::words_needed(size, memory) as u128
            + 2 * (SystematicSet::words_needed(size.div_ceil(CELL)) as u128 + 8);
        let (jobs, states, arcs) = batch(puzzle, threads);
        let scratch = queue_bytes(size, memory)
            + jobs * (size_of::<Job>() + (2 * states + arcs) * size_of::<usize>());
        8 * words
            + (scratch + 2 * threads * puzzle.rules.walker(Direction::Forward, RUN).bytes()) as u128
    }

    /// With no state seen. `None` if the memory cannot be had.
    pub(super) fn new(
        puzzle: &'a Puzzle,
        size: usize,
        memory: Memory,
        threads: usize,
    ) -> Option<Self> {
        let (jobs, states, arcs) = batch(puzzle, threads);
        let job = |_| Job { states: Vec::with_capacity(states), results: Vec::with_capacity(arcs) };
        let set = || SystematicSet::try_new(size.div_ceil(CELL)).ok();
        Some(Self {
            puzzle,
            size,
            memory,
            words: memory::zeros(Colors::words_needed(size, memory))?,
            gray: GRAY,
            live: set()?,
            gained: set()?,
            frontier: 0,
            white: size,
            queue: Queue::new(queue_bytes(size, memory)),
            walkers: vec![Self::walkers(puzzle, Direction::Forward); threads],
            jobs: (0..jobs).map(job).collect(),
        })
    }

    fn walkers(puzzle: &'a Puzzle, direction: Direction) -> Walkers<'a> {
        [direction, direction.reversed()].map(|direction| puzzle.rules.walker(direction, RUN))
    }

    fn with_marks<T>(&mut self, work: impl FnOnce(&mut Self, &mut Colors<'_>) -> T) -> T {
        let mut words = std::mem::take(&mut self.words);
        let result = work(self, &mut Colors::adopt(self.size, self.memory, &mut words));
        self.words = words;
        result
    }

    /// The states of a cell that have `color`, as a word of bits with its first state.
    #[inline]
    fn cell(&self, marks: &Colors<'_>, cell: usize, color: u64) -> (usize, u64) {
        (cell * CELL, marks.mask(cell * CELL..self.size.min((cell + 1) * CELL), color))
    }

    fn blacken(&self, marks: &mut Colors<'_>, cell: usize) {
        marks.paint(self.cell(marks, cell, self.gray), BLACK);
    }

    /// The first pass of a round. A pull stops at the first black predecessor, and a push in `Tight`
    /// looks at each arc about thrice.
    fn choose(&mut self, marks: &Colors<'_>) -> Pass {
        if self.frontier == 0 || self.white / 2 < self.frontier {
            return Pass::Pull;
        }
        if self.memory == Memory::Fast {
            return Pass::Push;
        }
        let mut queue = std::mem::take(&mut self.queue);
        let gray = self.live.iter().flat_map(|cell| ones(self.cell(marks, cell, GRAY)));
        let fits = queue.fill(gray);
        self.queue = queue;
        match fits {
            true => Pass::Queued,
            false if self.white / 4 < self.frontier => Pass::Pull,
            false => Pass::Push,
        }
    }

    /// Fills the jobs with the states that the pass looks at, from cell `next` on. Gives how many
    /// jobs there are.
    fn gather(&mut self, marks: &mut Colors<'_>, pass: Pass, next: &mut usize) -> usize {
        let mut jobs = std::mem::take(&mut self.jobs);
        let (mut live, mut all) = (self.live.range(*next..), *next..self.size.div_ceil(CELL));
        let mut count = 0;
        for Job { states, .. } in &mut jobs {
            states.clear();
            if pass == Pass::Queued {
                states
                    .extend(self.queue.by_ref().take(states.capacity()).map(|state| (state, true)));
            }
            while pass != Pass::Queued && states.len() + CELL <= states.capacity() {
                let Some(cell) = (if pass == Pass::Pull { all.next() } else { live.next() }) else {
                    break;
                };
                *next = cell + 1;
                let is_old = self.memory == Memory::Fast || !self.gained.contains(cell);
                let chosen =
                    self.cell(marks, cell, if pass == Pass::Pull { WHITE } else { self.gray });
                if pass != Pass::Settle || !is_old {
                    states.extend(ones(chosen).map(|state| (state, is_old)));
                }
                if is_old
                    && pass == if self.memory == Memory::Fast { Pass::Push } else { Pass::Settle }
                {
                    marks.paint(chosen, BLACK);
                }
            }
            count += usize::from(!states.is_empty());
        }
        drop(live);
        self.jobs = jobs;
        count
    }

    fn pass(&mut self, marks: &mut Colors<'_>, pass: Pass, crew: &Crew, tally: &mut Tally<'_>) {
        let (moves, is_undirected) = (self.puzzle.moves().len(), self.puzzle.is_undirected());
        let found = if self.memory == Memory::Fast { self.gray ^ 1 } else { GRAY };
        let mut next = 0;
        loop {
            let count = self.gather(marks, pass, &mut next);
            let look = Look { marks, moves, is_undirected };
            crew.share(&mut self.walkers, self.jobs[..count].iter_mut(), |walkers, job| {
                look.run(pass, walkers, job);
            });
            for &state in self.jobs[..count].iter().flat_map(|job| &job.results) {
                if pass == Pass::Settle {
                    marks.set(state, BLACK);
                } else if marks.has(state, WHITE) {
                    marks.set(state, found);
                    self.gained.insert(state / CELL);
                    self.white -= 1;
                    tally.add(1, [(state, 1)].into_iter());
                }
            }
            // Half a round cannot be saved, so it goes on whatever the answer.
            tally.should_pause();
            if count < self.jobs.len() {
                return;
            }
        }
    }
}

/// What the threads do with a job.
struct Look<'a, 'b> {
    marks: &'a Colors<'b>,
    moves: usize,
    is_undirected: bool,
}

impl Look<'_, '_> {
    #[inline]
    fn has_neighbor(&self, walker: &mut Walker<'_>, state: usize, color: u64) -> bool {
        walker.load(state);
        (0..self.moves).any(|index| self.marks.has(walker.neighbor(index), color))
    }

    fn run(
        &self,
        pass: Pass,
        [forward, backward]: &mut Walkers<'_>,
        Job { states, results }: &mut Job,
    ) {
        results.clear();
        let all = states.iter().map(|&(state, _)| state);
        match pass {
            Pass::Pull => {
                results.extend(all.filter(|&state| self.has_neighbor(backward, state, BLACK)))
            }
            Pass::Settle => {
                results.extend(all.filter(|&state| !self.has_neighbor(forward, state, WHITE)))
            }
            Pass::Push | Pass::Queued => {
                for &(state, is_old) in states.iter() {
                    if !is_old && !self.is_undirected && !self.has_neighbor(backward, state, BLACK)
                    {
                        continue;
                    }
                    let first = results.len();
                    forward.load(state);
                    for index in 0..self.moves {
                        let next = forward.neighbor(index);
                        self.marks.prefetch(next);
                        results.push(next);
                    }
                    let is_black = |&next: &usize| self.marks.has(next, BLACK);
                    if !is_old && self.is_undirected && !results[first..].iter().any(is_black) {
                        results.truncate(first);
                    }
                }
                let mut kept = 0;
                for index in 0..results.len() {
                    results[kept] = results[index];
                    kept += usize::from(self.marks.has(results[index], WHITE));
                }
                results.truncate(kept);
            }
        }
    }
}

impl Engine for States<'_> {
    fn aim(&mut self, direction: Direction) {
        self.walkers.fill(Self::walkers(self.puzzle, direction));
    }

    fn clear(&mut self) {
        self.words.fill(0);
        self.live.clear();
    }

    fn start(&mut self) {
        self.with_marks(|this, marks| marks.set(0, this.gray));
        self.live.insert(0);
        (self.frontier, self.white) = (1, self.size - 1);
    }

    fn round(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool {
        let white = self.white;
        self.with_marks(|this, marks| {
            let pass = this.choose(marks);
            if pass != Pass::Push {
                this.live.iter().for_each(|cell| this.blacken(marks, cell));
            }
            this.pass(marks, pass, crew, tally);
            if pass == Pass::Push && this.memory == Memory::Tight {
                this.pass(marks, Pass::Settle, crew, tally);
            }
        });
        std::mem::swap(&mut self.live, &mut self.gained);
        self.gained.clear();
        self.frontier = white - self.white;
        self.gray ^= u64::from(self.memory == Memory::Fast);
        true
    }

    fn knows_frontier(&self) -> bool {
        self.frontier > 0
    }

    fn save(&mut self, sink: &mut Sink<'_>) -> Result<()> {
        self.with_marks(|this, marks| {
            let cells = 0..this.size.div_ceil(CELL);
            for (first, white) in cells.clone().map(|cell| this.cell(marks, cell, WHITE)) {
                sink.bits(!white, (this.size - first).min(CELL))?;
            }
            sink.align()?;
            let mut cells = cells.take_while(|_| this.knows_frontier());
            cells.try_for_each(|cell| sink.word(this.cell(marks, cell, this.gray).1))
        })
    }

    fn load(&mut self, source: &mut Source<'_>, has_frontier: bool) -> Result<usize> {
        self.with_marks(|this, marks| {
            for color in [BLACK, this.gray].into_iter().take(1 + usize::from(has_frontier)) {
                for (cell, first) in (0..this.size).step_by(CELL).enumerate() {
                    let bits = source.bits((this.size - first).min(CELL))?;
                    this.white -= (this.cell(marks, cell, WHITE).1 & bits).count_ones() as usize;
                    marks.paint((first, bits), color);
                    if color != BLACK && bits != 0 {
                        this.live.insert(cell);
                        this.frontier += bits.count_ones() as usize;
                    }
                }
                source.align();
            }
            Ok(this.size - this.white)
        })
    }
}
