//! From a state's number to those of its neighbours.
//!
//! Write a state as `h t`, where `t` stands for its leading digits and `h` for the rest. For a move
//! `m`, sift `t m = h' t'` once. Then every state `h t` of that run goes to `(h h') t'`, and only the
//! last few levels are left to rank.

use super::{Numbering, Tail};
use crate::group::{Perm, Point, apply, identity};

#[derive(Clone)]
pub(crate) struct Walker<'a> {
    numbering: &'a Numbering,
    moves: &'a [Perm],
    /// The first level of `h`.
    from: usize,
    /// The first number of the run of the loaded state, and its `t`.
    run: usize,
    lead: Vec<Point>,
    /// For each move, the run that it was last sifted for, and the first number of `t'`.
    targets: Vec<(usize, usize)>,
    /// For each move, `h'`.
    residues: Vec<Point>,
    /// The trace of `h`, and room for another.
    trace: Vec<Point>,
    scratch: Vec<Point>,
    /// Room for the tail's element.
    tail: Vec<Point>,
}

impl<'a> Walker<'a> {
    /// It is quickest for ascending states of which several lie in each `run` of numbers.
    pub(crate) fn new(numbering: &'a Numbering, moves: &'a [Perm], run: usize) -> Self {
        let from = numbering
            .sizes
            .iter()
            .rposition(|&size| size >= run)
            .unwrap_or(0)
            .min(numbering.sifted);
        let (degree, shared) = (numbering.degree, usize::from(from > 0));
        let trace = numbering.tracked[numbering.start(from)..].to_vec();
        let has_tail = !matches!(numbering.tail, Tail::Shortcut(_));
        Self {
            numbering,
            moves,
            from,
            run: 0,
            lead: identity(shared * degree).into(),
            targets: vec![(usize::MAX, 0); shared * moves.len()],
            residues: vec![0; shared * moves.len() * degree],
            scratch: trace.clone(),
            trace,
            tail: vec![0; usize::from(has_tail) * degree],
        }
    }

    pub(crate) fn load(&mut self, state: usize) {
        let Numbering { levels, sifted, tail, tracked, sizes, .. } = self.numbering;
        let (leading, own) = levels[..*sifted].split_at(self.from);
        let reset = |g: &mut [Point]| (0..).zip(g).for_each(|(point, image)| *image = point);
        if !(self.run..self.run + sizes[self.from]).contains(&state) {
            self.run = state - state % sizes[self.from];
            reset(&mut self.lead);
            Numbering::apply_digits(leading, state / sizes[self.from], &mut self.lead);
        }
        let (mut number, mut digits) = (state - self.run, 0);
        let (start, end) = (self.numbering.start(self.from), self.numbering.start(*sifted));
        if !own.is_empty() {
            (digits, number) = (number / sizes[*sifted], number % sizes[*sifted]);
            self.trace[..end - start].copy_from_slice(&tracked[start..end]);
        }
        let last = &mut self.trace[end - start..];
        if let Tail::Shortcut(shortcut) = tail {
            last.copy_from_slice(shortcut.trace(number));
        } else {
            reset(&mut self.tail);
            tail.element(number, &mut self.tail);
            last.iter_mut()
                .zip(&tracked[end..])
                .for_each(|(to, &p)| *to = self.tail[usize::from(p)]);
        }
        Numbering::apply_digits(own, digits, &mut self.trace);
    }

    /// Where move `index` takes the loaded state.
    #[inline]
    pub(crate) fn neighbor(&mut self, index: usize) -> usize {
        let (g, first) = if self.from == 0 {
            (&*self.moves[index], 0)
        } else {
            if self.targets[index].0 != self.run {
                self.sift(index);
            }
            let degree = self.numbering.degree;
            (&self.residues[index * degree..][..degree], self.targets[index].1)
        };
        first + self.numbering.rank(self.from, &self.trace, g, &mut self.scratch)
    }

    #[inline(never)]
    fn sift(&mut self, index: usize) {
        let Numbering { degree, levels, tracked, sizes, .. } = self.numbering;
        let g = &mut self.residues[index * degree..][..*degree];
        g.copy_from_slice(&self.lead);
        apply(g, &self.moves[index]);
        let lead = levels[..self.from].iter().fold(0, |number, level| {
            number * level.size() + level.sift(tracked, g).expect("the move is in the group")
        });
        self.targets[index] = (self.run, lead * sizes[self.from]);
    }

    pub(crate) fn bytes(&self) -> usize {
        let lists = [&self.lead, &self.residues, &self.trace, &self.scratch, &self.tail];
        size_of_val(&self.targets[..])
            + lists.map(|list| size_of_val(&list[..])).iter().sum::<usize>()
    }
}
