//! The move sequences that are worth trying, as an automaton (Taylor and Korf's duplicate pruning).
//!
//! A sequence is not worth it if a part of it does the same as a shorter one, or as one that is as
//! long and comes earlier in the order of the moves. That covers moves that cancel, merge or
//! commute, and the puzzle's short relations. The first shortest solution has no such part.
//!
//! Each state is a short sequence that is worth trying: the longest that the moves so far end with.

use std::collections::HashMap;

use crate::group::{Perm, Point, apply, identity, scatter};
use crate::solve::event::Turn;
use crate::solve::iteration::Wanted;

/// While it is built, an edge has an entry in a hash table, and a state has its sequence.
pub(super) const BUILDING_BYTES_PER_EDGE: usize = 64;
/// More edges would prune little more, and fall out of the second-level cache.
pub(super) const MOST_EDGES: usize = 1 << 16;
/// A puzzle with few sequences could have states of any length, each slower to make than the last.
const LONGEST_WORD: u16 = 64;
/// From this length on, the number of sequences is taken to grow by a fixed factor.
const COUNTED_LENGTHS: usize = 48;

pub(super) type State = u16;

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) turn: Turn,
    pub(super) next: State,
}

#[derive(Debug)]
pub(super) struct Sequences {
    /// Where each state's edges start, and where the last one's end. State 0 is the empty sequence.
    starts: Vec<u32>,
    edges: Vec<Edge>,
    /// How many there are of each length.
    counts: Vec<f64>,
}

/// A state, while the automaton is built.
#[derive(Clone, Copy)]
struct Word {
    /// The state and the move that it extends.
    prefix: State,
    last: Turn,
    length: u16,
    /// The longest shorter state that it ends with.
    suffix: State,
}

struct Words<'a> {
    moves: &'a [Perm],
    words: Vec<Word>,
}

impl Words<'_> {
    /// What the sequence does.
    fn element(&self, mut word: Word) -> Perm {
        let mut turns = Vec::new();
        while word.length > 0 {
            turns.push(usize::from(word.last));
            word = self.words[usize::from(word.prefix)];
        }
        let mut g = identity(self.moves[0].len());
        turns.iter().rev().for_each(|&turn| apply(&mut g, &self.moves[turn]));
        g
    }
}

impl Sequences {
    /// With about `most_edges`. If all solutions are wanted, only a shorter sequence replaces another.
    pub(super) fn new(moves: &[Perm], wanted: Wanted, most_edges: usize) -> Self {
        let most_states = (most_edges / moves.len()).clamp(1, State::MAX.into());
        let weights: Vec<u64> = (0..moves[0].len() as u64).map(scatter).collect();
        let hash = |images: &mut dyn Iterator<Item = Point>| {
            let terms =
                images.zip(&weights).map(|(image, weight)| weight.wrapping_mul(image.into()));
            terms.fold(0, u64::wrapping_add)
        };
        let empty = Word { prefix: 0, last: 0, length: 0, suffix: 0 };
        let mut known = Words { moves, words: vec![empty] };
        // The first sequence that does each thing. A hash only suggests one, which is then compared.
        let mut firsts = HashMap::from([(hash(&mut known.element(empty).into_iter()), empty)]);
        let mut automaton = Self { starts: vec![0], edges: Vec::new(), counts: Vec::new() };

        // States are made in the order of length and then of moves, so that the sequences which
        // could replace a new one, and the edges of its suffix, are known when it is met.
        let mut state = 0;
        while let Some(&word) = known.words.get(state) {
            let g = known.element(word);
            let inherited: Vec<Edge> = match state {
                0 => (0..moves.len() as Turn).map(|turn| Edge { turn, next: 0 }).collect(),
                _ => automaton.after(word.suffix).to_vec(),
            };
            for Edge { turn, next: suffix } in inherited {
                let longer =
                    Word { prefix: state as State, last: turn, length: word.length + 1, suffix };
                let mut images =
                    g.iter().map(|&point| moves[usize::from(turn)][usize::from(point)]);
                let first = *firsts.entry(hash(&mut images)).or_insert(longer);
                let is_other = (first.prefix, first.last, first.length)
                    != (longer.prefix, turn, longer.length);
                let is_better =
                    is_other && (wanted == Wanted::First || first.length < longer.length);
                if is_better && known.element(first) == known.element(longer) {
                    continue;
                }
                let mut next = suffix;
                if known.words.len() < most_states && longer.length <= LONGEST_WORD {
                    next = known.words.len() as State;
                    known.words.push(longer);
                }
                automaton.edges.push(Edge { turn, next });
            }
            automaton.starts.push(automaton.edges.len() as u32);
            state += 1;
        }
        automaton.edges.shrink_to_fit();
        automaton.counts = automaton.count_all();
        automaton
    }

    fn count_all(&self) -> Vec<f64> {
        let mut ways = vec![0.0; self.starts.len() - 1];
        ways[0] = 1.0;
        let mut counts = vec![1.0];
        while counts.len() <= COUNTED_LENGTHS {
            let mut longer = vec![0.0; ways.len()];
            for (state, &count) in (0..=State::MAX).zip(&ways) {
                self.after(state).iter().for_each(|edge| longer[usize::from(edge.next)] += count);
            }
            counts.push(longer.iter().sum());
            ways = longer;
        }
        counts
    }

    /// The moves that may follow, in order.
    #[inline(always)]
    pub(super) fn after(&self, state: State) -> &[Edge] {
        let state = usize::from(state);
        &self.edges[self.starts[state] as usize..self.starts[state + 1] as usize]
    }

    /// By how much one more move multiplies the sequences, in the long run. It is above 1.
    pub(super) fn growth(&self) -> f64 {
        /// Keeps estimates finite for a puzzle whose sequences do not multiply.
        const LEAST_GROWTH: f64 = 1.05;
        // Over two moves, since the factors of some puzzles alternate.
        (self.counts[COUNTED_LENGTHS] / self.counts[COUNTED_LENGTHS - 2]).sqrt().max(LEAST_GROWTH)
    }

    /// About how many sequences have this length. It is finite.
    pub(super) fn count(&self, length: usize) -> f64 {
        /// No search gets there, and sums of such counts do not overflow.
        const COUNTLESS: f64 = 1e200;
        let beyond = length.saturating_sub(COUNTED_LENGTHS);
        (self.counts[length - beyond] * self.growth().powi(beyond as i32)).min(COUNTLESS)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.edges[..]) + 4 * self.starts.capacity()
    }
}
