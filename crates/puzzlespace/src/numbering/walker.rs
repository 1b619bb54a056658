//! From a state's number to those of its neighbours.
//!
//! Write a state as `h t`, where `t` stands for its leading digits and `h` for the rest. For a move
//! `m`, sift `t m = h' t'` once. Then every state `h t` of that run goes to `(h h') t'`, and only the
//! last few levels are left to rank.

use super::masks::MaskWalker;
use super::{Numbering, Tail};
use crate::group::{Perm, Point, apply, identity, reset};

#[derive(Clone)]
pub(crate) enum Walker<'a> {
    Sifting(Sifter<'a>),
    Masks(MaskWalker<'a>),
}

impl<'a> Walker<'a> {
    /// It is quickest for ascending states of which several lie in each `run` of numbers.
    pub(crate) fn new(numbering: &'a Numbering, moves: &'a [Perm], run: usize) -> Self {
        if let (Some(masks), Tail::Binomials(binomials)) = (&numbering.masks, &numbering.tail)
            && let Some(walker) = masks.walker(binomials, moves)
        {
            return Self::Masks(walker);
        }
        Self::Sifting(Sifter::new(numbering, moves, run))
    }

    #[inline]
    pub(crate) fn load(&mut self, state: usize) {
        match self {
            Self::Sifting(walker) => walker.load(state),
            Self::Masks(walker) => walker.load(state),
        }
    }

    /// Where move `index` takes the loaded state.
    #[inline]
    pub(crate) fn neighbor(&mut self, index: usize) -> usize {
        match self {
            Self::Sifting(walker) => walker.neighbor(index),
            Self::Masks(walker) => walker.neighbor(index),
        }
    }

    /// Its memory on the heap.
    pub(crate) fn bytes(&self) -> usize {
        if let Self::Sifting(walker) = self { walker.bytes() } else { 0 }
    }
}

/// Where a move takes a run.
#[derive(Clone, Copy)]
struct Target {
    /// The first number of the run that the move was last sifted for.
    from_run: usize,
    /// The first number of `t'`.
    to_run: usize,
}

/// The walker for any numbering.
#[derive(Clone)]
pub(crate) struct Sifter<'a> {
    numbering: &'a Numbering,
    moves: &'a [Perm],
    /// The first level of `h`. If it is 0, there is no `t`, and the next three lists are empty.
    from: usize,
    /// The first number of the run of the loaded state.
    run: usize,
    /// Its `t`.
    lead: Vec<Point>,
    targets: Vec<Target>,
    /// For each move, `h'`.
    residues: Vec<Point>,
    /// The trace of `h`, and room for another.
    trace: Vec<Point>,
    scratch: Vec<Point>,
    /// Room for the tail's element.
    tail: Vec<Point>,
}

impl<'a> Sifter<'a> {
    fn new(numbering: &'a Numbering, moves: &'a [Perm], run: usize) -> Self {
        let Numbering { degree, sifted, tail, tracked, sizes, .. } = numbering;
        // The shortest runs that are long enough. The tail is never cut.
        let from = sizes.iter().rposition(|&size| size >= run).unwrap_or(0).min(*sifted);
        let (lead_points, shared_moves) = if from > 0 { (*degree, moves.len()) } else { (0, 0) };
        let tail_points = if matches!(tail, Tail::Shortcut(_)) { 0 } else { *degree };
        let trace = tracked[numbering.start(from)..].to_vec();
        Self {
            numbering,
            moves,
            from,
            run: 0,
            lead: identity(lead_points).into(),
            targets: vec![Target { from_run: usize::MAX, to_run: 0 }; shared_moves],
            residues: vec![0; shared_moves * degree],
            scratch: trace.clone(),
            trace,
            tail: vec![0; tail_points],
        }
    }

    fn load(&mut self, state: usize) {
        let Numbering { levels, sifted, tracked, sizes, .. } = self.numbering;
        let (leading, own) = levels[..*sifted].split_at(self.from);
        let run_states = sizes[self.from];
        if !(self.run..self.run + run_states).contains(&state) {
            self.run = state - state % run_states;
            reset(&mut self.lead);
            Numbering::apply_digits(leading, state / run_states, &mut self.lead);
        }

        // The trace of `h` starts as that of the tail's element, which leaves the sets of the levels
        // where they are. Then the factors of the levels follow.
        let number = state - self.run;
        if own.is_empty() {
            return self.load_tail(number, 0);
        }
        let own_points = &tracked[self.numbering.start(self.from)..self.numbering.start(*sifted)];
        self.trace[..own_points.len()].copy_from_slice(own_points);
        self.load_tail(number % sizes[*sifted], own_points.len());
        Numbering::apply_digits(own, number / sizes[*sifted], &mut self.trace);
    }

    /// Writes the tail's part of the trace, which begins at `start`.
    #[inline(always)]
    fn load_tail(&mut self, number: usize, start: usize) {
        let Numbering { tail, tracked, .. } = self.numbering;
        let trace = &mut self.trace[start..];
        if let Tail::Shortcut(shortcut) = tail {
            return trace.copy_from_slice(shortcut.trace(number));
        }
        if let Tail::Binomials(binomials) = tail
            && binomials.subset_trace(number, trace)
        {
            return;
        }
        reset(&mut self.tail);
        tail.element(number, &mut self.tail);
        trace.copy_from_slice(&tracked[tracked.len() - trace.len()..]);
        apply(trace, &self.tail);
    }

    #[inline]
    fn neighbor(&mut self, index: usize) -> usize {
        let (g, first) = if self.from == 0 {
            (&*self.moves[index], 0)
        } else {
            if self.targets[index].from_run != self.run {
                self.sift(index);
            }
            let degree = self.numbering.degree;
            (&self.residues[index * degree..][..degree], self.targets[index].to_run)
        };
        first + self.numbering.rank(self.from, &self.trace, g, &mut self.scratch)
    }

    /// Finds `h'` and `t'` for move `index`. A pull may never ask for most moves, so it waits till then.
    #[inline(never)]
    fn sift(&mut self, index: usize) {
        let Numbering { degree, levels, tracked, sizes, .. } = self.numbering;
        let g = &mut self.residues[index * degree..][..*degree];
        g.copy_from_slice(&self.lead);
        apply(g, &self.moves[index]);
        let lead = levels[..self.from].iter().fold(0, |number, level| {
            number * level.size() + level.sift(tracked, g).expect("the move is in the group")
        });
        self.targets[index] = Target { from_run: self.run, to_run: lead * sizes[self.from] };
    }

    fn bytes(&self) -> usize {
        let lists = [&self.lead, &self.residues, &self.trace, &self.scratch, &self.tail];
        let points: usize = lists.iter().map(|list| list.len()).sum();
        size_of_val(&self.targets[..]) + points * size_of::<Point>()
    }
}
