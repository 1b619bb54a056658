//! The towers of Hanoi with four pegs. Digit `i` of a state in base 4 is the peg of disc `i`, and
//! disc 0 is the smallest. A move names two pegs: the smallest disc on either goes to the other.

use crate::Count;
use crate::group::{Perm, Point};

pub(crate) const MOVES: [&str; 6] = ["ab", "ac", "ad", "bc", "bd", "cd"];
pub(crate) const PEGS: [&str; 4] = ["a", "b", "c", "d"];
const PAIRS: [(Point, Point); 6] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hanoi {
    pub(crate) discs: usize,
}

impl Hanoi {
    pub(crate) fn states(self) -> Count {
        Count::product(vec![PEGS.len(); self.discs])
    }

    /// Each of the six pairs of pegs allows one move, unless both are empty.
    pub(crate) fn arcs(self, states: usize) -> u128 {
        6 * (states as u128 - (1 << self.discs))
    }

    /// The disc that a move takes, and the peg that it goes to.
    #[inline]
    pub(crate) fn moved_disc(pegs: &[Point], index: usize) -> Option<(usize, Point)> {
        let (a, b) = PAIRS[index];
        let disc = pegs.iter().position(|peg| [a, b].contains(peg))?;
        Some((disc, pegs[disc] ^ a ^ b))
    }

    pub(crate) fn turned(pegs: &[Point], index: usize) -> Option<Perm> {
        let ((disc, peg), mut pegs) = (Self::moved_disc(pegs, index)?, Perm::from(pegs));
        pegs[disc] = peg;
        Some(pegs)
    }

    pub(crate) fn number(pegs: &[Point]) -> usize {
        pegs.iter().rev().fold(0, |high, &peg| 4 * high + usize::from(peg))
    }

    pub(crate) fn pegs(self, state: usize) -> Perm {
        (0..self.discs).map(|disc| (state >> (2 * disc) & 3) as Point).collect()
    }

    /// `state` itself if both pegs are empty.
    #[inline]
    pub(crate) fn neighbor(self, state: usize, index: usize) -> usize {
        let digits = ((1 << (2 * self.discs)) - 1) / 3;
        let (a, b) = (usize::from(PAIRS[index].0), usize::from(PAIRS[index].1));
        let elsewhere = |peg: usize| (state ^ (peg * digits)) | (state ^ (peg * digits)) >> 1;
        let on_either = !(elsewhere(a) & elsewhere(b)) & digits;
        state ^ ((a ^ b) * (on_either & on_either.wrapping_neg()))
    }
}
