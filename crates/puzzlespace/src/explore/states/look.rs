//! What the threads do: look at the neighbours of some states, while no colour changes.

use super::colors::{Colors, WHITE};
use crate::numbering::{self, MaskWalker};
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

/// A walker. One by masks takes so few instructions that the loops are compiled for it alone.
trait Walk {
    fn load(&mut self, state: usize);
    fn neighbor(&mut self, index: usize) -> usize;
}

impl Walk for Walker<'_> {
    #[inline(always)]
    fn load(&mut self, state: usize) {
        Walker::load(self, state);
    }

    #[inline(always)]
    fn neighbor(&mut self, index: usize) -> usize {
        Walker::neighbor(self, index)
    }
}

impl Walk for MaskWalker<'_> {
    #[inline(always)]
    fn load(&mut self, state: usize) {
        MaskWalker::load(self, state);
    }

    #[inline(always)]
    fn neighbor(&mut self, index: usize) -> usize {
        MaskWalker::neighbor(self, index)
    }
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
    #[inline(always)]
    fn has_neighbor(&self, walker: &mut impl Walk, state: usize, color: u64) -> bool {
        walker.load(state);
        for index in 0..self.moves {
            if self.marks.has(walker.neighbor(index), color) {
                return true;
            }
        }
        false
    }

    /// Fills the job's results.
    pub(super) fn run(&self, pass: Pass, walkers: &mut Walkers<'_>, job: &mut Job) {
        use numbering::Walker::Masks;
        match (&mut walkers.forward, &mut walkers.backward) {
            (Walker::Chain(Masks(forward)), Walker::Chain(Masks(backward))) => {
                // Copies can stay in registers.
                self.run_with(pass, &mut { *forward }, &mut { *backward }, job);
            }
            (forward, backward) => self.run_with(pass, forward, backward, job),
        }
    }

    #[inline(always)]
    fn run_with<W: Walk>(&self, pass: Pass, forward: &mut W, backward: &mut W, job: &mut Job) {
        job.results.clear();
        let states = job.candidates.iter().map(|candidate| candidate.state);
        match pass {
            Pass::Push | Pass::Queued => self.push(forward, backward, job),
            Pass::Pull => {
                let is_found = |&state: &_| self.has_neighbor(backward, state, self.behind);
                job.results.extend(states.filter(is_found));
            }
            Pass::Settle => {
                let is_done = |&state: &_| !self.has_neighbor(forward, state, WHITE);
                job.results.extend(states.filter(is_done));
            }
        }
    }

    #[inline(always)]
    fn push<W: Walk>(&self, forward: &mut W, backward: &mut W, job: &mut Job) {
        job.results.resize(job.candidates.len() * self.moves, 0);
        let (successors, mut listed) = (&mut job.results[..], 0);

        // First list all successors, so that their cache misses overlap. A candidate in doubt is
        // of the last level only if it has a predecessor behind it.
        for &Candidate { state, is_old } in &job.candidates {
            let asks_predecessors = !is_old && !self.is_undirected;
            if asks_predecessors && !self.has_neighbor(backward, state, self.behind) {
                continue;
            }
            let own = &mut successors[listed..][..self.moves];
            forward.load(state);
            for (index, next) in own.iter_mut().enumerate() {
                *next = forward.neighbor(index);
                self.marks.prefetch(*next);
            }
            // In an undirected puzzle, the successors are the predecessors too.
            let asks_successors = !is_old && self.is_undirected;
            if !asks_successors || own.iter().any(|&next| self.marks.has(next, self.behind)) {
                listed += self.moves;
            }
        }

        // Then keep the white ones, without a branch that could not be predicted.
        let mut kept = 0;
        for index in 0..listed {
            let next = successors[index];
            successors[kept] = next;
            kept += usize::from(self.marks.has(next, WHITE));
        }
        job.results.truncate(kept);
    }
}
