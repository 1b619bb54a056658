//! Every operation at a size that is too large for a model of each element. The model here is a
//! map of the elements whose colour is not 0.

use std::collections::BTreeMap;

use rand::RngExt;

use super::Subject;
use crate::{TestRng, rng};

/// The longest run of one colour: more than the 4,096 elements below a node of 64 words.
const LONGEST_RUN: usize = 5000;
/// The changes in each of the two rounds.
const STEPS: usize = 120;

struct Large<'a> {
    subject: Subject<'a>,
    n: usize,
    model: BTreeMap<usize, usize>,
    rng: TestRng,
}

pub(super) fn play(subject: Subject<'_>) {
    let n = subject.universe();
    let mut large = Large { subject, n, model: BTreeMap::new(), rng: rng(n as u64) };
    // The second round starts among what a `clear` has left behind.
    for _ in 0..2 {
        for step in 0..STEPS {
            large.change(step);
            large.query();
        }
        large.verify_all();
        large.subject.clear();
        large.model.clear();
        large.query();
    }
}

impl Large<'_> {
    /// An element near an end of the universe, or near a multiple of a power of two.
    fn any_element(&mut self) -> usize {
        let log = self.rng.random_range(0..=self.n.ilog2() + 1);
        let border = (self.rng.random_range(0..self.n) >> log << log) + self.rng.random_range(0..3);
        let i = border.saturating_sub(1).min(self.n - 1);
        if self.rng.random_ratio(1, 4) { self.n - 1 - i } else { i }
    }

    fn color(&self, i: usize) -> usize {
        self.model.get(&i).copied().unwrap_or(0)
    }

    fn count(&self, color: usize) -> usize {
        match color {
            0 => self.n - self.model.len(),
            _ => self.model.values().filter(|&&own| own == color).count(),
        }
    }

    fn set_color(&mut self, i: usize, color: usize) {
        let old = if color == 0 { self.model.remove(&i) } else { self.model.insert(i, color) };
        assert_eq!(self.subject.set_color(i, color), old.unwrap_or(0), "n = {}, i = {i}", self.n);
    }

    fn change(&mut self, step: usize) {
        let (i, colors) = (self.any_element(), self.subject.colors());
        let color = self.rng.random_range(0..colors);
        if step == STEPS / 2 {
            // A run at the very end, where the newest part of the structure lies.
            let run = self.n.saturating_sub(LONGEST_RUN)..self.n;
            run.for_each(|i| self.set_color(i, colors - 1));
        } else if step % 5 == 4
            && let Some(popped) = self.subject.pop()
        {
            assert!(popped.map_or(self.model.is_empty(), |i| self.model.remove(&i).is_some()));
        } else {
            self.set_color(i, color);
        }
    }

    fn query(&mut self) {
        let (n, i) = (self.n, self.any_element());
        let color = self.rng.random_range(self.subject.listed());
        let (subject, count) = (&self.subject, self.count(color));
        let context = format!("n = {n}, i = {i}, colour {color}");
        assert_eq!((subject.color(i), subject.count(color)), (self.color(i), count), "{context}");
        let chosen = subject.choice(color).map(|i| self.color(i));
        assert_eq!(chosen, (count > 0).then_some(color), "{context}");
        if let Some(rank) = subject.p_rank(i) {
            assert_eq!(subject.p_select(self.color(i), rank), Some(Some(i)), "{context}");
            assert_eq!(subject.p_select(color, count), Some(None), "{context}");
        }
        if let Some(found) = subject.successor(color, i).zip(subject.predecessor(color, i)) {
            assert_eq!(found, self.neighbors(color, i), "{context}");
        }
    }

    /// The nearest elements of `color` above and below `i`.
    fn neighbors(&self, color: usize, i: usize) -> (Option<usize>, Option<usize>) {
        if color == 0 {
            let is_blank = |j: &usize| !self.model.contains_key(j);
            return ((i + 1..self.n).find(is_blank), (0..i).rfind(is_blank));
        }
        let fitting = |(&j, &own): (&usize, &usize)| (own == color).then_some(j);
        let (mut above, below) = (self.model.range(i + 1..), self.model.range(..i));
        (above.find_map(fitting), below.rev().find_map(fitting))
    }

    /// The structure's own checker, and an iteration over each colour but 0.
    fn verify_all(&mut self) {
        self.subject.check();
        for color in 1..self.subject.colors() {
            if self.subject.start_cursor(color) {
                let mut came: Vec<_> = std::iter::from_fn(|| self.subject.advance(color)).collect();
                came.sort_unstable();
                let expected = self.model.iter().filter(|&(_, &own)| own == color);
                assert!(expected.map(|(&i, _)| i).eq(came), "n = {}, colour {color}", self.n);
            }
        }
    }
}
