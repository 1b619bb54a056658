//! A puzzle as a graph on the numbers of its states.

use std::ops::Range;

use graphalgos::Graph;

use crate::Puzzle;
use crate::builtin::hanoi::Hanoi;
use crate::builtin::{cube, pancake};
use crate::puzzle::Numbers;
use crate::rules::{Direction, Rules, Walker};

/// One iterator type for all puzzles, so that a search is compiled once for them.
enum Neighbors<'a, A, B> {
    None,
    Pancake(A),
    Cube(B),
    Hanoi {
        hanoi: Hanoi,
        state: usize,
        moves: Range<usize>,
    },
    /// Boxed, so that the others stay small.
    Walk {
        walker: Box<Walker<'a>>,
        state: usize,
        moves: Range<usize>,
    },
}

impl<A: Iterator<Item = usize>, B: Iterator<Item = usize>> Iterator for Neighbors<'_, A, B> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        match self {
            Self::None => None,
            Self::Pancake(flips) => flips.next(),
            Self::Cube(turns) => turns.next(),
            Self::Hanoi { hanoi, state, moves } => {
                moves.map(|index| hanoi.neighbor(*state, index)).find(|next| next != state)
            }
            Self::Walk { walker, state, moves } => {
                moves.map(|index| walker.neighbor(index)).find(|next| next != state)
            }
        }
    }
}

impl Puzzle {
    /// The [`successors`](Graph::successors) of the state with this number, or its
    /// [`predecessors`](Graph::predecessors) if `backwards`. Both come as one type, so that code which
    /// chooses at run time is compiled once.
    ///
    /// ```
    /// use puzzlespace::{Definition, Moves, Puzzle};
    ///
    /// let puzzle = Puzzle::new(&Definition::parse("turn = (1,2,3)")?, &Moves::default())?;
    /// let turned = puzzle.number(&puzzle.scramble("turn")?)?;
    /// assert!(puzzle.neighbors(0, false).eq([turned]));
    /// assert!(puzzle.neighbors(turned, true).eq([0]));
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Panics
    /// It may, if no state has that number.
    #[inline]
    pub fn neighbors(&self, state: usize, backwards: bool) -> impl Iterator<Item = usize> {
        let direction = if backwards { Direction::Backward } else { Direction::Forward };
        let moves = 0..self.moves().len();
        match (&self.numbers, &self.rules) {
            _ if self.size.is_none() => Neighbors::None,
            (Numbers::Pancake(count), _) => Neighbors::Pancake(pancake::flips(*count, state)),
            (Numbers::Cube(turns), _) => {
                Neighbors::Cube(turns.get_or_init(cube::Turns::new).of(state))
            }
            (Numbers::Indices, &Rules::Hanoi(hanoi)) => Neighbors::Hanoi { hanoi, state, moves },
            (Numbers::Indices, rules) => {
                let mut walker = Box::new(rules.walker(direction, usize::MAX));
                walker.load(state);
                Neighbors::Walk { walker, state, moves }
            }
        }
    }

    /// Whether no move leaves a state as it is, and no two take it to the same one.
    fn has_distinct_neighbors(&self) -> bool {
        matches!(&self.rules, Rules::Group(group) if group.pattern.symmetries.is_empty())
    }
}

/// The vertices are the states' [numbers](Puzzle::number), and each move that changes a state is an
/// arc. Where a `usize` cannot count the states, every algorithm gives an error.
impl Graph for Puzzle {
    fn vertex_count(&self) -> usize {
        self.size.unwrap_or(usize::MAX)
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.neighbors(v, false)
    }

    #[inline]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some(self.neighbors(v, true))
    }

    fn is_undirected(&self) -> bool {
        Self::is_undirected(self)
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        if self.has_distinct_neighbors() { self.moves().len() } else { self.successors(v).count() }
    }

    /// Known unless some pieces are identical. Then no two arcs have the same ends.
    fn arc_count(&self) -> Option<u64> {
        let size = self.size?;
        let arcs = match self.rules {
            Rules::Hanoi(hanoi) => hanoi.arcs(size),
            Rules::Slide(slide) => slide.arcs(size),
            _ => self
                .has_distinct_neighbors()
                .then_some(size as u128 * self.moves().len() as u128)?,
        };
        arcs.try_into().ok()
    }

    fn check_source(&self) -> Result<(), graphalgos::Error> {
        let too_many =
            graphalgos::Error::Unsupported("the puzzle has too many states to number them");
        self.size.map(drop).ok_or(too_many)
    }
}
