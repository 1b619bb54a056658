//! Graphs that exist only as a successor function: puzzles, whose vertex 0 is solved, and the grid.

use std::collections::VecDeque;
use std::io::{self, Read, Write};

use graphalgos::Graph;
use puzzlespace::Puzzle;
use rayon::iter::Either::{Left, Right};

use super::grid::Grid;

/// One type for all of them, so that a search is compiled once.
#[derive(Debug)]
pub(crate) enum Computed {
    Puzzle { puzzle: Box<Puzzle>, is_reversed: bool },
    Grid(Grid),
}

impl Computed {
    pub(super) fn of_puzzle(puzzle: Puzzle, reverse: bool) -> Self {
        // An undirected puzzle is its own reverse, and keeps the order of its neighbours.
        Self::Puzzle { is_reversed: reverse && !puzzle.is_undirected(), puzzle: puzzle.into() }
    }

    pub(crate) fn puzzle(&self) -> Option<&Puzzle> {
        match self {
            Self::Puzzle { puzzle, .. } => Some(puzzle),
            Self::Grid(_) => None,
        }
    }

    /// Whether a word can count its vertices and arcs, as every algorithm needs.
    pub(crate) fn is_countable(&self) -> bool {
        let Some(puzzle) = self.puzzle() else { return true };
        let moves = puzzle.moves().len() as u128;
        let most_arcs = puzzle.states().to_u128().and_then(|states| states.checked_mul(moves));
        puzzle.arc_count().is_some() || most_arcs.is_some_and(|arcs| arcs < usize::MAX as u128)
    }

    /// The number of edges, if it is known without listing them.
    pub(crate) fn edge_count(&self) -> Option<u64> {
        Some(self.arc_count()? >> u32::from(self.is_undirected()))
    }

    /// The other ends of the edges that belong to `v`, each once.
    pub(crate) fn own_edges(&self, v: usize) -> Vec<usize> {
        let mut ends: Vec<_> =
            self.successors(v).filter(|&w| w > v || !self.is_undirected()).collect();
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    /// The graph as the text of an edge list.
    pub(crate) fn edge_list(&self) -> impl Read {
        EdgeList { graph: self, next: 0, text: VecDeque::new() }
    }
}

impl Graph for Computed {
    fn vertex_count(&self) -> usize {
        match self {
            Self::Puzzle { puzzle, .. } => puzzle.vertex_count(),
            Self::Grid(grid) => grid.cells,
        }
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        match self {
            Self::Puzzle { puzzle, is_reversed } => Left(puzzle.neighbors(v, *is_reversed)),
            Self::Grid(grid) => Right(grid.steps(v)),
        }
    }

    #[inline]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some(match self {
            Self::Puzzle { puzzle, is_reversed } => Left(puzzle.neighbors(v, !is_reversed)),
            Self::Grid(grid) => Right(grid.steps(v)),
        })
    }

    fn is_undirected(&self) -> bool {
        self.puzzle().is_none_or(Puzzle::is_undirected)
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        match self {
            // A move and its inverse leave the same states as they are.
            Self::Puzzle { puzzle, .. } => puzzle.degree(v),
            Self::Grid(grid) => grid.steps(v).count(),
        }
    }

    fn arc_count(&self) -> Option<u64> {
        match self {
            Self::Puzzle { puzzle, .. } => puzzle.arc_count(),
            Self::Grid(grid) => Some(grid.arcs),
        }
    }
}

struct EdgeList<'a> {
    graph: &'a Computed,
    next: usize,
    text: VecDeque<u8>,
}

impl Read for EdgeList<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.len() < buffer.len() && self.next < self.graph.vertex_count() {
            let v = self.next;
            // An edge list can name a lone vertex only by a loop.
            let lone = (self.graph.vertex_count() == 1).then_some(v);
            for neighbor in self.graph.own_edges(v).into_iter().chain(lone) {
                writeln!(self.text, "{v} {neighbor}")?;
            }
            self.next += 1;
        }
        self.text.read(buffer)
    }
}
