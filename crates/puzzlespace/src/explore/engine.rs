//! What a search asks of the two engines, and where they report to.

use std::ops::ControlFlow;

use super::residues::Residues;
use crate::crew::Crew;
use crate::depths::Recorder;
use crate::error::Result;
use crate::rules::Direction;
use crate::stored::{Sink, Source};

/// How many states of the last level are kept. Checkpoints hold no more.
pub(crate) const EXAMPLES: usize = 8;

/// The marks of a search, and a way to find its next level.
pub(super) trait Engine: Send {
    /// Says which way the moves are followed. It is forward at first.
    fn aim(&mut self, direction: Direction);

    /// Makes all states unseen again, between rounds.
    fn clear(&mut self);

    /// Makes the solved state seen, where none is.
    fn start(&mut self);

    /// Finds the next level, and says whether it is whole. If not, the next call goes on with it.
    fn round(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool;

    /// Makes the marks ready to [`save`](Self::save), and says whether they are now one level ahead.
    ///
    /// Where the marks cannot tell the states of a paused round from older ones, that round has to
    /// find the rest of its level. Only a later call of [`round`](Self::round) says that it is whole.
    /// The tally must not ask for a pause.
    fn prepare_to_save(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool;

    /// Whether [`save`](Self::save) writes a second bitmap.
    fn knows_frontier(&self) -> bool;

    /// Writes a bitmap of the states of all whole levels, and perhaps one of those in the last level
    /// that may have unseen successors.
    fn save(&mut self, sink: &mut Sink<'_>) -> Result<()>;

    /// Reads what any engine saved at `depth`, where no state is seen. Gives the number of states.
    /// Residues are all that of `depth` afterwards.
    fn load(&mut self, source: &mut Source<'_>, depth: usize, has_frontier: bool) -> Result<usize>;

    /// The marks, which must be residues.
    fn residues(&mut self) -> Residues<'_>;
}

/// Up to 64 states: the first one's number, and a bit for it and for each that follows.
pub(super) type Word = (usize, u64);

/// The states whose bits are set.
#[inline]
pub(super) fn ones((first, mut bits): Word) -> impl ExactSizeIterator<Item = usize> {
    (0..bits.count_ones()).map(move |_| {
        let bit = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        first + bit
    })
}

/// What a round has found so far.
#[derive(Default)]
pub(super) struct Finds {
    pub(super) count: usize,
    /// The least of them, in order, so that they do not depend on the engine or the threads.
    pub(super) examples: Vec<usize>,
}

impl Finds {
    /// Only a lesser state can still become an example.
    #[inline]
    fn bound(&self) -> usize {
        self.examples.get(EXAMPLES - 1).copied().unwrap_or(usize::MAX)
    }

    #[inline]
    fn offer(&mut self, state: usize) {
        if state < self.bound() {
            self.examples.truncate(EXAMPLES - 1);
            let place = self.examples.partition_point(|&other| other < state);
            self.examples.insert(place, state);
        }
    }
}

/// Where an engine reports to.
pub(super) struct Tally<'a> {
    pub(super) finds: &'a mut Finds,
    /// For a table that is kept beside the marks.
    pub(super) recorder: Option<Recorder<'a>>,
    /// Takes the number of states that the round has found.
    pub(super) progress: &'a mut dyn FnMut(usize) -> ControlFlow<()>,
}

impl Tally<'_> {
    /// Takes one new state.
    #[inline]
    pub(super) fn add(&mut self, state: usize) {
        self.finds.count += 1;
        self.finds.offer(state);
        if let Some(recorder) = &mut self.recorder {
            recorder.record(state);
        }
    }

    /// Takes `count` new states, in ascending words. Most calls look at the first word alone.
    #[inline]
    pub(super) fn add_all(&mut self, count: usize, words: impl Iterator<Item = Word> + Clone) {
        self.finds.count += count;
        let bound = self.finds.bound();
        let early = words.clone().take_while(|&(first, _)| first < bound);
        early.flat_map(ones).for_each(|state| self.finds.offer(state));
        if let Some(recorder) = &mut self.recorder {
            words.flat_map(ones).for_each(|state| recorder.record(state));
        }
    }

    /// Reports the progress, and gives the answer.
    pub(super) fn should_pause(&mut self) -> bool {
        (self.progress)(self.finds.count).is_break()
    }
}
