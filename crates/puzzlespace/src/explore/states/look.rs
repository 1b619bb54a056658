//! What the threads do: look at the neighbours of some states, while no colour changes.

use super::colors::{Colors, WHITE};
use crate::rules::Walker;

/// What is done to the states of a batch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    /// The gray ones give their white successors.
    Push,
    /// The same for the states in the queue, which are black already.
    Queued,
    /// The white ones are found if they have a predecessor in the last level.
    Pull,
    /// After a push among trits, the gray ones without a white successor become black.
    Settle,
}

/// A state that a pass looks at.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) state: usize,
    /// Whether it cannot have been found in this round. Only trits leave that in doubt.
    pub(super) is_old: bool,
}

/// A share of a batch.
pub(super) struct Job {
    pub(super) candidates: Vec<Candidate>,
    /// The states to change. A push may give one several times.
    pub(super) results: Vec<usize>,
}

/// A thread's way along the arcs of the search, and against them.
#[derive(Clone)]
pub(super) struct Walkers<'a> {
    pub(super) forward: Walker<'a>,
    pub(super) backward: Walker<'a>,
}

pub(super) struct Look<'a, 'b> {
    pub(super) marks: &'a Colors<'b>,
    pub(super) moves: usize,
    pub(super) is_undirected: bool,
    /// A colour that no state of this round has. In a pull, all of the last level have it. In a
    /// push among trits, those of the level before do.
    pub(super) behind: u64,
}

impl Look<'_, '_> {
    #[inline]
    fn has_neighbor(&self, walker: &mut Walker<'_>, state: usize, color: u64) -> bool {
        walker.load(state);
        (0..self.moves).any(|index| self.marks.has(walker.neighbor(index), color))
    }

    /// Fills the job's results.
    pub(super) fn run(&self, pass: Pass, walkers: &mut Walkers<'_>, job: &mut Job) {
        job.results.clear();
        let states = job.candidates.iter().map(|candidate| candidate.state);
        match pass {
            Pass::Push | Pass::Queued => self.push(walkers, job),
            Pass::Pull => {
                let is_found =
                    |&state: &_| self.has_neighbor(&mut walkers.backward, state, self.behind);
                job.results.extend(states.filter(is_found));
            }
            Pass::Settle => {
                let is_done = |&state: &_| !self.has_neighbor(&mut walkers.forward, state, WHITE);
                job.results.extend(states.filter(is_done));
            }
        }
    }

    fn push(&self, Walkers { forward, backward }: &mut Walkers<'_>, job: &mut Job) {
        let Job { candidates, results } = job;
        // First list all successors, so that their cache misses overlap. A candidate in doubt is
        // of the last level only if it has a predecessor behind it.
        for &Candidate { state, is_old } in candidates.iter() {
            let asks_predecessors = !is_old && !self.is_undirected;
            if asks_predecessors && !self.has_neighbor(backward, state, self.behind) {
                continue;
            }
            let first = results.len();
            forward.load(state);
            results.extend((0..self.moves).map(|index| {
                let next = forward.neighbor(index);
                self.marks.prefetch(next);
                next
            }));
            // In an undirected puzzle, the successors are the predecessors too.
            let asks_successors = !is_old && self.is_undirected;
            let is_behind = |&next: &usize| self.marks.has(next, self.behind);
            if asks_successors && !results[first..].iter().any(is_behind) {
                results.truncate(first);
            }
        }

        // Then keep the white ones, without a branch that could not be predicted.
        let mut kept = 0;
        for index in 0..results.len() {
            results[kept] = results[index];
            kept += usize::from(self.marks.has(results[index], WHITE));
        }
        results.truncate(kept);
    }
}
