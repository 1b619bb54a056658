//! The search a state at a time, for the puzzles that have no blocks.
//!
//! A state is white until it is found, gray while it may have white successors, and then black. A
//! narrow round *pushes* from the gray states. Once few states are white, a round makes all gray ones
//! black, and each white one *pulls*: it looks for a black predecessor. A *cell* is a short run of
//! states, which is *live* if it has one of the last level.
//!
//! | marking | gray | found in this round |
//! |---|---|---|
//! | `Bits` | 2 and 3 by turns | the other of the two |
//! | `Trits` | 2 | gray too |
//! | `Residues` | the residue of the last level; nothing turns black | the next residue |
//!
//! Trits follow Theorem 8.5: the older gray states are those with a black predecessor, and a second
//! pass makes those black that have no white successor. Both tests are needed only in a live cell
//! that has gained new states. Neither is needed if the level fits a small [`Queue`].
//!
//! States go in batches: all threads look at neighbours while nothing changes, so that their cache
//! misses overlap, and then one thread writes.

mod colors;
mod look;
mod queue;
mod sizes;

use std::mem;

use hostio::memory;
use systematic::SystematicSet;

use super::engine::{Engine, Tally, Word, ones};
use super::marking::{Marking, residue};
use super::residues::Residues;
use crate::Puzzle;
use crate::crew::Crew;
use crate::error::Result;
use crate::rules::Direction;
use crate::stored::{Sink, Source};
use colors::{Colors, WHITE};
use look::{Candidate, Job, Look, Pass, Walkers};
use queue::Queue;
use sizes::{RUN, Sizes, WORD_STATES};

const BLACK: u64 = 1;
const GRAY: u64 = 2;

/// A push from one state costs about as much as pulls by this many, since a pull stops at its first
/// hit and writes in order.
const PULLS_PER_PUSH: usize = 2;
/// The same among trits without the queue, where a push looks at each arc about thrice.
const PULLS_PER_TRIT_PUSH: usize = 4;
/// A typical time for one arc. It goes from 5 to over 100 with the numbering.
const ARC_NANOSECONDS: f64 = 25.0;

/// How far a round has come.
#[derive(Clone, Copy)]
enum Round {
    NotBegun,
    /// `next` is the first cell that has not had its turn, or in a pull the first state.
    Passing {
        pass: Pass,
        next: usize,
    },
    /// The marks are ready for the next round, but the search has not heard of it.
    Ended,
}

pub(super) struct States<'a> {
    puzzle: &'a Puzzle,
    sizes: Sizes,
    /// Those of the [`Colors`].
    words: Vec<u64>,
    /// That of the last level.
    depth: usize,
    live: SystematicSet,
    /// The cells that will be live in the next round.
    gained: SystematicSet,
    /// How many states the last level has; 0 if it is not known which they are.
    frontier: usize,
    /// How many states no whole level has.
    white: usize,
    round: Round,
    queue: Queue,
    walkers: Vec<Walkers<'a>>,
    jobs: Vec<Job>,
}

impl<'a> States<'a> {
    /// All that a search of `states` allocates.
    pub(super) fn bytes(puzzle: &Puzzle, states: usize, marking: Marking, threads: usize) -> u128 {
        Sizes::new(puzzle, states, marking, threads).bytes(puzzle, threads)
    }

    /// The estimated time on one thread.
    pub(super) fn nanoseconds(puzzle: &Puzzle, states: usize) -> f64 {
        ARC_NANOSECONDS * states as f64 * puzzle.moves().len().max(1) as f64
    }

    /// With no state seen. `None` if the memory cannot be had.
    pub(super) fn new(
        puzzle: &'a Puzzle,
        states: usize,
        marking: Marking,
        threads: usize,
    ) -> Option<Self> {
        let sizes = Sizes::new(puzzle, states, marking, threads);
        let job = |_| Job {
            candidates: Vec::with_capacity(sizes.candidates),
            results: Vec::with_capacity(sizes.arcs),
        };
        let set = || SystematicSet::try_new(sizes.cells()).ok();
        // The marks come last: what is small then cannot fail for want of what they took.
        Some(Self {
            puzzle,
            sizes,
            depth: 0,
            frontier: 0,
            white: states,
            round: Round::NotBegun,
            walkers: vec![Self::walkers(puzzle, Direction::Forward); threads],
            jobs: (0..sizes.jobs).map(job).collect(),
            queue: Queue::new(sizes.queue_bytes)?,
            live: set()?,
            gained: set()?,
            words: memory::zeros(Colors::words_needed(states, marking))?,
        })
    }

    fn walkers(puzzle: &'a Puzzle, direction: Direction) -> Walkers<'a> {
        Walkers {
            forward: puzzle.rules.walker(direction, RUN),
            backward: puzzle.rules.walker(direction.reversed(), RUN),
        }
    }

    /// Lends the colours to `work`, beside the rest of the engine.
    fn with_marks<T>(&mut self, work: impl FnOnce(&mut Self, &mut Colors<'_>) -> T) -> T {
        let Sizes { states, marking, .. } = self.sizes;
        let mut words = mem::take(&mut self.words);
        let result = work(self, &mut Colors::adopt(states, marking, &mut words));
        self.words = words;
        result
    }

    /// The colour that the states at `depth` get when they are found.
    fn gray_at(&self, depth: usize) -> u64 {
        match self.sizes.marking {
            Marking::Bits => GRAY + depth as u64 % 2,
            Marking::Trits => GRAY,
            Marking::Residues => residue(depth),
        }
    }

    /// The colour that the last level has once it is pushed from, or while it is pulled from.
    fn black(&self) -> u64 {
        if self.sizes.marking == Marking::Residues { residue(self.depth) } else { BLACK }
    }

    /// The states that have `color`, among at most `length` from `first` on.
    #[inline]
    fn select(&self, marks: &Colors<'_>, first: usize, length: usize, color: u64) -> Word {
        marks.select(first..self.sizes.states.min(first + length), color)
    }

    #[inline]
    fn in_cell(&self, marks: &Colors<'_>, cell: usize, color: u64) -> Word {
        self.select(marks, cell * self.sizes.cell, self.sizes.cell, color)
    }

    #[inline]
    fn cell_of(&self, state: usize) -> usize {
        state >> self.sizes.cell.trailing_zeros()
    }

    /// The gray states of each live cell.
    fn gray_words(&self, marks: &Colors<'_>) -> impl Iterator<Item = Word> {
        let gray = self.gray_at(self.depth);
        self.live.iter().map(move |cell| self.in_cell(marks, cell, gray))
    }

    /// The first pass of a round.
    fn choose(&mut self, marks: &Colors<'_>) -> Pass {
        let white = self.white;
        let pull_wins = |pushed: usize, pulls_per_push: usize| white / pulls_per_push < pushed;
        let push_or_pull = |pulls| if pulls { Pass::Pull } else { Pass::Push };
        if self.frontier == 0 || pull_wins(self.frontier, PULLS_PER_PUSH) {
            return Pass::Pull;
        }
        match self.sizes.marking {
            Marking::Bits => Pass::Push,
            Marking::Trits => {
                let mut queue = mem::take(&mut self.queue);
                let fits = queue.fill(self.gray_words(marks).flat_map(ones));
                self.queue = queue;
                if fits {
                    return Pass::Queued;
                }
                push_or_pull(pull_wins(self.frontier, PULLS_PER_TRIT_PUSH))
            }
            Marking::Residues => {
                // The older states with the last level's residue are counted only if it may matter.
                let at_most = self.live.len().saturating_mul(self.sizes.cell);
                let count = || self.gray_words(marks).map(|word| ones(word).len()).sum();
                push_or_pull(
                    pull_wins(at_most, PULLS_PER_PUSH) && pull_wins(count(), PULLS_PER_PUSH),
                )
            }
        }
    }

    fn blacken_all(&self, marks: &mut Colors<'_>) {
        let gray = self.gray_at(self.depth);
        if gray != self.black() {
            self.live.iter().for_each(|cell| marks.paint(self.in_cell(marks, cell, gray), BLACK));
        }
    }

    /// Fills a job with the white states from `next` on, which it moves past them.
    fn gather_white(&self, marks: &Colors<'_>, next: &mut usize, job: &mut Vec<Candidate>) {
        while *next < self.sizes.states && job.len() + WORD_STATES <= job.capacity() {
            let white = self.select(marks, *next, WORD_STATES, WHITE);
            job.extend(ones(white).map(|state| Candidate { state, is_old: true }));
            *next += WORD_STATES;
        }
    }

    /// Fills a job with the gray states of the live cells from `next` on, which it moves past them.
    /// Those that need no further look turn black.
    fn gather_gray(
        &self,
        marks: &mut Colors<'_>,
        pass: Pass,
        next: &mut usize,
        job: &mut Vec<Candidate>,
    ) {
        let (gray, marking) = (self.gray_at(self.depth), self.sizes.marking);
        for cell in self.live.range(*next..) {
            let word = self.in_cell(marks, cell, gray);
            let is_old = marking != Marking::Trits || !self.gained.contains(cell);
            // A push has left the old states no white successor, so they need not be settled.
            let is_settled = pass == Pass::Settle && is_old;
            if !is_settled {
                job.extend(ones(word).map(|state| Candidate { state, is_old }));
            }
            // Trits stay gray during the push, in which black must mean the level before.
            if is_settled || marking == Marking::Bits {
                marks.paint(word, BLACK);
            }
            *next = cell + 1;
            if job.len() + WORD_STATES > job.capacity() {
                return;
            }
        }
    }

    /// Fills the jobs with the next candidates of a pass, and gives how many jobs have any.
    fn gather(&mut self, marks: &mut Colors<'_>, pass: Pass, next: &mut usize) -> usize {
        let mut jobs = mem::take(&mut self.jobs);
        let mut count = 0;
        for Job { candidates, .. } in &mut jobs {
            candidates.clear();
            match pass {
                Pass::Push | Pass::Settle => self.gather_gray(marks, pass, next, candidates),
                Pass::Pull => self.gather_white(marks, next, candidates),
                Pass::Queued => {
                    let states = self.queue.by_ref().take(candidates.capacity());
                    candidates.extend(states.map(|state| Candidate { state, is_old: true }));
                }
            }
            count += usize::from(!candidates.is_empty());
        }
        self.jobs = jobs;
        count
    }

    /// Takes the next batch of a pass, and says whether there may be another.
    fn batch(
        &mut self,
        marks: &mut Colors<'_>,
        pass: Pass,
        next: &mut usize,
        crew: &Crew,
        tally: &mut Tally<'_>,
    ) -> bool {
        let (moves, is_undirected) = (self.puzzle.moves().len(), self.puzzle.is_undirected());
        let count = self.gather(marks, pass, next);
        let look = Look { marks, moves, is_undirected, behind: self.black() };
        crew.share(&mut self.walkers, self.jobs[..count].iter_mut(), |walkers, job| {
            look.run(pass, walkers, job);
        });

        let found = self.gray_at(self.depth + 1);
        for &state in self.jobs[..count].iter().flat_map(|job| &job.results) {
            if pass == Pass::Settle {
                marks.set(state, BLACK);
            } else if marks.has(state, WHITE) {
                marks.set(state, found);
                self.gained.insert(self.cell_of(state));
                tally.add(state);
            }
        }
        count == self.jobs.len()
    }

    /// Takes the round one step further.
    fn advance(&mut self, marks: &mut Colors<'_>, crew: &Crew, tally: &mut Tally<'_>) -> Round {
        match self.round {
            Round::NotBegun => {
                let pass = self.choose(marks);
                if pass != Pass::Push {
                    self.blacken_all(marks);
                }
                Round::Passing { pass, next: 0 }
            }
            Round::Passing { pass, mut next } => {
                if self.batch(marks, pass, &mut next, crew, tally) {
                    return Round::Passing { pass, next };
                }
                if pass == Pass::Push && self.sizes.marking == Marking::Trits {
                    return Round::Passing { pass: Pass::Settle, next: 0 };
                }
                mem::swap(&mut self.live, &mut self.gained);
                self.gained.clear();
                self.frontier = tally.finds.count;
                self.white -= self.frontier;
                self.depth += 1;
                Round::Ended
            }
            Round::Ended => Round::Ended,
        }
    }

    /// Takes the round to its end unless it has to pause, and says whether it got there.
    fn run(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool {
        self.with_marks(|this, marks| {
            loop {
                let has_worked = matches!(this.round, Round::Passing { .. });
                this.round = this.advance(marks, crew, tally);
                let is_asked_to_pause = has_worked && tally.should_pause();
                let has_ended = matches!(this.round, Round::Ended);
                if has_ended || is_asked_to_pause {
                    return has_ended;
                }
            }
        })
    }

    /// The first state of each word of bits, and how many it has.
    fn word_spans(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let states = self.sizes.states;
        (0..states)
            .step_by(WORD_STATES)
            .map(move |first| (first, (states - first).min(WORD_STATES)))
    }

    /// Gives `color` to the states of a bitmap.
    fn load_bitmap(
        &mut self,
        marks: &mut Colors<'_>,
        source: &mut Source<'_>,
        color: u64,
    ) -> Result<()> {
        let is_gray = color == self.gray_at(self.depth);
        for (first, length) in self.word_spans() {
            let bits = source.bits(length)?;
            let (_, white) = self.select(marks, first, length, WHITE);
            self.white -= (white & bits).count_ones() as usize;
            marks.paint((first, bits), color);
            if is_gray {
                self.frontier += bits.count_ones() as usize;
                ones((first, bits)).for_each(|state| _ = self.live.insert(self.cell_of(state)));
            }
        }
        source.align();
        Ok(())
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
        (self.depth, self.frontier, self.white) = (0, 1, self.sizes.states - 1);
        self.with_marks(|this, marks| marks.set(0, this.gray_at(0)));
        self.live.insert(0);
    }

    fn round(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool {
        let has_ended = self.run(crew, tally);
        if has_ended {
            self.round = Round::NotBegun;
        }
        has_ended
    }

    fn prepare_to_save(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool {
        !matches!(self.round, Round::NotBegun) && self.run(crew, tally)
    }

    fn knows_frontier(&self) -> bool {
        self.frontier > 0 && self.sizes.marking != Marking::Residues
    }

    fn save(&mut self, sink: &mut Sink<'_>) -> Result<()> {
        self.with_marks(|this, marks| {
            for (first, length) in this.word_spans() {
                let (_, white) = this.select(marks, first, length, WHITE);
                sink.bits(!white, length)?;
            }
            sink.align()?;
            if this.knows_frontier() {
                for (first, length) in this.word_spans() {
                    let (_, gray) = this.select(marks, first, length, this.gray_at(this.depth));
                    sink.word(gray)?;
                }
            }
            Ok(())
        })
    }

    fn load(&mut self, source: &mut Source<'_>, depth: usize, has_frontier: bool) -> Result<usize> {
        self.depth = depth;
        self.with_marks(|this, marks| {
            // Among residues black is gray, so all that is seen counts as the last level.
            this.load_bitmap(marks, source, this.black())?;
            match (has_frontier, this.sizes.marking) {
                (false, _) => Ok(()),
                (true, Marking::Residues) => source.skip(this.sizes.states.div_ceil(WORD_STATES)),
                (true, _) => this.load_bitmap(marks, source, this.gray_at(depth)),
            }
        })?;
        Ok(self.sizes.states - self.white)
    }

    fn residues(&mut self) -> Residues<'_> {
        Residues { marks: &mut self.words, states: self.sizes.states, run: WORD_STATES }
    }
}
