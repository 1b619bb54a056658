//! The order of a round: which slab pulls next, and from which others.

use std::ops::Range;

use super::ledger::Ledger;
use crate::Puzzle;
use crate::rules::Walker;

/// A slab pulls from as many others at once as fit the memory. Mostly that is all of them.
pub(super) struct Pass {
    pub(super) slab: usize,
    pub(super) origins: Vec<usize>,
    pub(super) is_first: bool,
    pub(super) is_last: bool,
}

pub(super) struct Schedule<'a> {
    ledger: &'a Ledger,
    moves: usize,
    /// With the search, and against it.
    forward: Walker<'a>,
    backward: Walker<'a>,
    /// The slabs that have not begun.
    waiting: Range<usize>,
    /// The slab in hand, and the origins that are left for it.
    slab: usize,
    origins: Vec<usize>,
    most_origins: usize,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(
        puzzle: &'a Puzzle,
        ledger: &'a Ledger,
        slabs: Range<usize>,
        most_origins: usize,
    ) -> Self {
        let walker = |direction| puzzle.rules.walker(direction, usize::MAX);
        Self {
            ledger,
            moves: puzzle.moves().len(),
            forward: walker(ledger.direction),
            backward: walker(ledger.direction.reversed()),
            slab: slabs.start,
            waiting: slabs,
            origins: Vec::new(),
            most_origins,
        }
    }

    /// The next pass of the slab in hand, if it has one.
    pub(super) fn proceed(&mut self) -> Option<Pass> {
        (!self.origins.is_empty()).then(|| self.pass(false))
    }

    /// The first pass of the next slab that has anything to do.
    pub(super) fn begin(&mut self, is_done: impl Fn(usize) -> bool) -> Option<Pass> {
        let ledger = self.ledger;
        while let Some(slab) = self.waiting.next() {
            if ledger.is_full(slab) || is_done(slab) {
                continue;
            }
            self.slab = slab;
            self.list_origins();
            let has_solved_state = slab == 0 && ledger.depth() == 0;
            if !self.origins.is_empty() || has_solved_state {
                return Some(self.pass(true));
            }
        }
        None
    }

    fn pass(&mut self, is_first: bool) -> Pass {
        let count = self.origins.len().min(self.most_origins);
        let origins = self.origins.drain(..count).collect();
        Pass { slab: self.slab, origins, is_first, is_last: self.origins.is_empty() }
    }

    /// Lists the live slabs that a move leads from. The slab itself comes first if it has seen a
    /// state, since its next plane is made from that one.
    fn list_origins(&mut self) {
        let Self { ledger, slab, backward, origins, .. } = self;
        let cut = &ledger.cut;
        let mut others = std::collections::BTreeSet::new();
        for first in (*slab * cut.slab..).step_by(cut.coset).take(cut.slab / cut.coset) {
            backward.load(first);
            let neighbors = (0..self.moves).map(|index| backward.neighbor(index) / cut.slab);
            others.extend(neighbors.filter(|&other| other != *slab && ledger.is_live(other)));
        }
        origins.extend(ledger.level_of(*slab).map(|_| *slab));
        origins.extend(others);
    }

    /// The first slab that has not begun and will need `origin`, or `usize::MAX`. It only guides the
    /// cache, so it looks at one coset.
    pub(super) fn next_use(&mut self, origin: usize) -> usize {
        let Self { ledger, forward, waiting, .. } = self;
        forward.load(origin * ledger.cut.slab);
        let targets = (0..self.moves).map(|index| forward.neighbor(index) / ledger.cut.slab);
        let is_due = |slab: &usize| waiting.contains(slab) && !ledger.is_full(*slab);
        targets.chain([origin]).filter(is_due).min().unwrap_or(usize::MAX)
    }

    /// How many slabs have not begun.
    pub(super) fn waiting(&self) -> usize {
        self.waiting.len()
    }
}
