//! A subject in step with a naive model: each operation is done to both, and compared.

use rand::RngExt;

use super::Subject;
use crate::TestRng;

/// What a robust iteration owes an element.
#[derive(Clone, Copy, PartialEq)]
enum Owed {
    /// It has had the colour since the start.
    Must,
    May,
    Came,
}

pub(super) struct Checked<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) rng: TestRng,
    pub(super) boundaries: &'a [usize],
    pub(super) model: Vec<usize>,
    counts: Vec<usize>,
    iterations: Vec<Option<Vec<Owed>>>,
    steps: usize,
    context: String,
}

impl Drop for Checked<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("conformance failed at {}, after {} steps", self.context, self.steps);
        }
    }
}

impl<'a> Checked<'a> {
    pub(super) fn new(
        subject: Subject<'a>,
        n: usize,
        boundaries: &'a [usize],
        rng: TestRng,
        context: String,
    ) -> Self {
        assert_eq!(subject.universe(), n);
        let mut counts = vec![0; subject.colors()];
        counts[0] = n;
        let iterations = vec![None; subject.colors()];
        Self { subject, rng, boundaries, model: vec![0; n], counts, iterations, steps: 0, context }
    }

    pub(super) fn any_color(&mut self) -> usize {
        self.rng.random_range(0..self.subject.colors())
    }

    pub(super) fn any_listed_color(&mut self) -> usize {
        self.rng.random_range(self.subject.listed())
    }

    /// Half the time, an element next to a multiple of a boundary.
    pub(super) fn any_element(&mut self) -> usize {
        let n = self.model.len();
        let i = self.rng.random_range(0..n);
        if self.rng.random() {
            return i;
        }
        let boundary = self.any_boundary();
        (i - i % boundary + n + self.rng.random_range(0..3) - 1) % n
    }

    pub(super) fn any_boundary(&mut self) -> usize {
        self.boundaries[self.rng.random_range(0..self.boundaries.len())]
    }

    pub(super) fn set_color(&mut self, i: usize, color: usize) {
        assert_eq!(self.subject.set_color(i, color), self.model[i], "old colour of {i}");
        self.record(i, color);
    }

    pub(super) fn pop(&mut self) {
        match self.subject.pop() {
            Some(Some(i)) => {
                assert_eq!(self.model[i], 1, "pop gave {i}");
                self.record(i, 0);
            }
            Some(None) => assert_eq!(self.counts[1], 0, "pop gave nothing"),
            None => (),
        }
    }

    fn record(&mut self, i: usize, color: usize) {
        let old = std::mem::replace(&mut self.model[i], color);
        self.counts[old] -= 1;
        self.counts[color] += 1;
        if let Some(owed) = &mut self.iterations[old]
            && old != color
            && owed[i] == Owed::Must
        {
            owed[i] = Owed::May;
        }
        assert_eq!(self.subject.color(i), color, "new colour of {i}");
        self.verify_choice(old);
        self.verify_choice(color);
        self.step();
    }

    fn step(&mut self) {
        self.steps += 1;
        // A checker takes linear time, so this keeps a script of n steps linear too.
        if self
            .steps
            .is_multiple_of((self.model.len() / 301 + 1).pow(2).min(self.model.len().max(1)))
        {
            self.subject.check();
        }
    }

    /// Iterations go on. That over colour 0 still owes all that it did, and the others nothing.
    pub(super) fn clear(&mut self) {
        self.subject.clear();
        self.model.fill(0);
        self.counts.fill(0);
        self.counts[0] = self.model.len();
        let others = self.iterations[1..].iter_mut().flatten().flatten();
        others.filter(|owed| **owed == Owed::Must).for_each(|owed| *owed = Owed::May);
        self.step();
    }

    /// Checks the count and the choice of `color`, and returns the choice.
    pub(super) fn verify_choice(&self, color: usize) -> Option<usize> {
        assert_eq!(self.subject.count(color), self.counts[color], "count of colour {color}");
        if !self.subject.listed().contains(&color) {
            return None;
        }
        let choice = self.subject.choice(color);
        let expected = (self.counts[color] > 0).then_some(color);
        assert_eq!(choice.map(|i| self.model[i]), expected, "choice({color}) gave {choice:?}");
        choice
    }

    pub(super) fn verify_order(&self, color: usize, i: usize) {
        if let Some(found) = self.subject.successor(color, i) {
            let expected = self.model[i + 1..].iter().position(|&c| c == color).map(|d| i + 1 + d);
            assert_eq!(found, expected, "successor({color}, {i})");
            let expected = self.model[..i].iter().rposition(|&c| c == color);
            assert_eq!(
                self.subject.predecessor(color, i),
                Some(expected),
                "predecessor({color}, {i})"
            );
        }
    }

    /// `p_select` undoes `p_rank`. Over all elements, that makes both bijections.
    pub(super) fn verify_element(&self, i: usize) {
        let color = self.model[i];
        assert_eq!(self.subject.color(i), color, "colour of {i}");
        if let Some(rank) = self.subject.p_rank(i) {
            assert!(rank < self.counts[color], "p_rank({i}) is {rank}");
            assert_eq!(
                self.subject.p_select(color, rank),
                Some(Some(i)),
                "p_select({color}, {rank})"
            );
        }
    }

    pub(super) fn verify_all(&self) {
        self.subject.check();
        (0..self.model.len()).for_each(|i| self.verify_element(i));
        for (color, &count) in self.counts.iter().enumerate() {
            self.verify_choice(color);
            for rank in [count, usize::MAX] {
                assert_eq!(self.subject.p_select(color, rank).flatten(), None, "rank {rank}");
            }
        }
    }

    pub(super) fn start_iteration(&mut self, color: usize) {
        if self.subject.start_cursor(color) {
            let owed = |&c: &usize| if c == color { Owed::Must } else { Owed::May };
            self.iterations[color] = Some(self.model.iter().map(owed).collect());
        }
    }

    /// One step of the iteration over `color`, if one is under way.
    pub(super) fn advance(&mut self, color: usize) -> Option<usize> {
        let owed = self.iterations[color].as_mut()?;
        let next = self.subject.advance(color);
        if let Some(i) = next {
            assert_eq!(self.model[i], color, "the cursor gave {i}, which has another colour");
            assert!(owed[i] != Owed::Came, "the cursor of colour {color} gave {i} twice");
            owed[i] = Owed::Came;
        } else {
            let missed = owed.iter().position(|&owed| owed == Owed::Must);
            assert_eq!(missed, None, "the cursor of colour {color} missed an element");
            self.iterations[color] = None;
        }
        self.step();
        next
    }
}
