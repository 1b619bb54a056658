//! Numbers the states of a puzzle exactly, from 0 for the solved state.
//!
//! Let G be the group of the moves, and S the symmetries of the solved state, which only exchange
//! identical pieces. A state is a coset S g. The numbering follows a chain of subgroups from G down
//! to S. Each [`Level`] fixes one more set of points, and gives one digit: where g takes that set. The
//! first level's digit is the most significant. With distinct pieces, each set is one point.
//!
//! What is left when every remaining set has too many images to list is numbered by a [`Tail`].
//! Where that gives no blocks, a [`Product`] of two such numberings may.
//!
//! The numbers are stored in tables and checkpoints. Any change to them, down to the choice of a set
//! or of a random element, needs a new version of those formats.

mod binomials;
mod cosets;
mod level;
mod masks;
mod plan;
mod product;
mod shortcut;
mod walker;

use binomials::Binomials;
use cosets::Cosets;
use level::Level;
pub(crate) use masks::MaskWalker;
use masks::Masks;
pub(crate) use plan::MOST_WORD_STATES;
pub(crate) use product::{LOCAL_STATES, Product, ProductWalker, Split};
use shortcut::Shortcut;
pub(crate) use walker::Walker;

use crate::group::{Perm, Point, apply, identity, product};

#[derive(Clone, Debug)]
enum Tail {
    /// There is no tail, and the levels from `sifted` on are ranked at once.
    Shortcut(Shortcut),
    /// The remaining pieces take every arrangement.
    Binomials(Binomials),
    /// Any other case, and several times slower.
    Cosets(Cosets),
}

impl Tail {
    #[inline]
    fn rank(&self, trace: impl Iterator<Item = Point>) -> usize {
        match self {
            Self::Shortcut(tail) => tail.rank(trace),
            Self::Binomials(tail) => tail.rank(trace),
            Self::Cosets(tail) => tail.rank(&trace.collect::<Perm>()),
        }
    }

    /// Makes the identity `g` the factor for what the levels leave of a number.
    fn element(&self, number: usize, g: &mut [Point]) {
        match self {
            Self::Shortcut(_) => {}
            Self::Binomials(tail) => tail.element(number, g),
            Self::Cosets(tail) => tail.element(number, g),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    degree: usize,
    levels: Box<[Level]>,
    /// How many of them a trace is sifted through.
    sifted: usize,
    tail: Tail,
    /// The points whose images give the digits: those of each sifted level in turn, then the tail's. A
    /// state's *trace* is their images.
    tracked: Box<[Point]>,
    /// Entry `i` counts the states that agree in the digits before level `i`. The last is the tail's.
    sizes: Box<[usize]>,
    /// From this level on, S is normal in the level's group, whose states then form a group too.
    regular_from: usize,
    /// Whether the random elements of the plan missed its last level, which then came from a tail.
    is_mended: bool,
    /// A quicker way to the same numbers, for two kinds of piece.
    masks: Option<Box<Masks>>,
}

impl Numbering {
    pub(crate) fn states(&self) -> usize {
        self.sizes[0]
    }

    /// The states of each subgroup in the chain, descending. A move takes each run of so many numbers
    /// to one other.
    pub(crate) fn run_sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// The orders of the subgroups in the chain whose states form a group, descending. Each has the
    /// first so many numbers, and each later run of as many is one of its cosets.
    pub(crate) fn subgroup_sizes(&self) -> &[usize] {
        &self.sizes[self.regular_from..]
    }

    /// The [`subgroup_sizes`](Self::subgroup_sizes) that the plan knew of. The choice among numberings
    /// goes by these, so the stored numbers depend on them.
    pub(crate) fn planned_sizes(&self) -> &[usize] {
        if self.is_mended { &[] } else { self.subgroup_sizes() }
    }

    /// Where level `from` starts in `tracked`.
    fn start(&self, from: usize) -> usize {
        from.checked_sub(1).map_or(0, |before| self.levels[before].span.end)
    }

    /// The number that the levels `from..` give to their part of a trace, after `g`. `scratch` is as
    /// long as that part.
    #[inline]
    fn rank(&self, from: usize, trace: &[Point], g: &[Point], mut scratch: &mut [Point]) -> usize {
        // Each level reads its digit off the front of the trace, and divides its factor out of the
        // rest. `g` and the last factor are applied on the fly, which spares two passes.
        let images = trace.iter().map(|&point| g[usize::from(point)]);
        let Some((last, levels)) = self.levels[from..self.sifted].split_last() else {
            return self.tail.rank(images);
        };
        scratch.iter_mut().zip(images).for_each(|(to, image)| *to = image);
        let mut number = 0;
        for level in levels {
            let digit = level.take_digit(&mut scratch);
            apply(scratch, level.homeward(digit));
            number = number * level.size() + digit;
        }
        let digit = last.take_digit(&mut scratch);
        let homeward = last.homeward(digit);
        let rest = self.tail.rank(scratch.iter().map(|&point| homeward[usize::from(point)]));
        (number * last.size() + digit) * self.sizes[self.sifted] + rest
    }

    /// Appends to `points` the factors of `number` that belong to `levels`.
    #[inline]
    fn apply_digits(levels: &[Level], mut number: usize, points: &mut [Point]) {
        for level in levels.iter().rev() {
            apply(points, level.outward(number % level.size()));
            number /= level.size();
        }
    }

    /// A permutation that carries the solved state to state `number`.
    pub(crate) fn element(&self, number: usize) -> Perm {
        let tail_size = self.sizes[self.levels.len()];
        let mut g = identity(self.degree);
        self.tail.element(number % tail_size, &mut g);
        Self::apply_digits(&self.levels, number / tail_size, &mut g);
        g
    }

    /// The number of the state to which `g`, an element of the group, carries the solved one.
    pub(crate) fn number(&self, g: &[Point]) -> usize {
        self.rank(0, &self.tracked, g, &mut self.tracked.clone())
    }

    /// For the subgroup of `size` states, calls `visit(right, left * right)` for each of its states
    /// `right` and every `step`-th of them `left`, in that order.
    pub(crate) fn products(&self, size: usize, step: usize, mut visit: impl FnMut(usize, usize)) {
        let from = self.sizes.iter().position(|&known| known == size).expect("it is a subgroup");
        // A subgroup within the shortcut is ranked by all of that.
        let from = from.min(self.sifted);
        let tracked = &self.tracked[self.start(from)..];
        let lefts: Vec<Perm> =
            (0..size).step_by(step).map(|left| product(tracked, &self.element(left))).collect();
        let mut scratch = tracked.to_vec();
        for right in 0..size {
            let g = self.element(right);
            for left in &lefts {
                visit(right, self.rank(from, left, &g, &mut scratch));
            }
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let tail = match &self.tail {
            Tail::Shortcut(tail) => tail.bytes(),
            Tail::Binomials(tail) => tail.bytes(),
            Tail::Cosets(tail) => tail.bytes(),
        };
        let lists = size_of_val(&self.tracked[..]) + size_of_val(&self.sizes[..]);
        let masks = self.masks.as_ref().map_or(0, |masks| size_of::<Masks>() + masks.bytes());
        tail + masks + 2 * lists + self.levels.iter().map(Level::bytes).sum::<usize>()
    }
}
