//! Graphs that exist only as a successor function: puzzles, whose vertex 0 is solved, and the grid.

mod grid;

use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::path::Path;

use graphalgos::Graph;
use graphfile::Options;
use puzzlespace::{Moves, Puzzle};
use rayon::iter::Either;

use crate::args::Common;
use crate::failure::{Failure, Result};
use crate::puzzle;
use grid::Grid;

const TOO_LARGE: &str = "it is too large: its edges or vertices cannot be counted in a word";

/// One type for all of them, so that a search is compiled once.
pub(crate) enum Computed {
    Puzzle(Box<Puzzle>),
    Grid(Grid),
}

fn grid_size(graph: &Path) -> Option<&str> {
    graph.to_str()?.strip_prefix("grid:")
}

/// Whether the argument names a built-in graph, and so no file.
pub(crate) fn is_builtin(graph: &Path) -> bool {
    grid_size(graph).is_some() || puzzle::builtin_name(graph).is_some()
}

impl Computed {
    /// `None` if the argument is a file of edges.
    pub(crate) fn open(common: &Common) -> Result<Option<Self>> {
        let (path, mut options, moves) = (&common.graph, common.options(), common.moves.moves());
        let name = &path.display().to_string();
        let graph = match grid_size(path) {
            Some(size) => Some(Self::Grid(Grid::parse(name, size)?)),
            None if is_builtin(path)
                || options.format.is_none() && puzzle::is_file_of_one(path) =>
            {
                Some(Self::Puzzle(Box::new(puzzle::open(path, &moves)?)))
            }
            None => None,
        };
        match graph.as_ref().and_then(Self::puzzle) {
            Some(puzzle) => {
                let arcs = puzzle
                    .states()
                    .to_u128()
                    .and_then(|n| n.checked_mul(puzzle.moves().len() as u128));
                if puzzle.arc_count().is_none()
                    && arcs.is_none_or(|arcs| arcs >= usize::MAX as u128)
                {
                    let states = puzzle.states();
                    return Err(Failure::about(
                        name,
                        format_args!("{TOO_LARGE}: it has {states:#} states"),
                    ));
                }
            }
            None if moves != Moves::default() => {
                return Err(Failure::Usage(format!(
                    "{name} is no puzzle, so it has no --metric or --moves"
                )));
            }
            None => {}
        }
        let Some(graph) = graph else { return Ok(None) };
        options.directed.take_if(|directed| *directed != graph.is_undirected());
        if options != Options::default() {
            let what = if is_builtin(path) { "a built-in graph" } else { "this puzzle" };
            let how = if graph.is_undirected() { "undirected" } else { "directed" };
            return Err(Failure::Usage(format!("{what} is {how}, and takes no reading options")));
        }
        Ok(Some(graph))
    }

    pub(crate) fn puzzle(&self) -> Option<&Puzzle> {
        if let Self::Puzzle(puzzle) = self { Some(puzzle) } else { None }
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
            Self::Puzzle(puzzle) => puzzle.vertex_count(),
            Self::Grid(grid) => grid.cells,
        }
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        match self {
            Self::Puzzle(puzzle) => Either::Left(puzzle.successors(v)),
            Self::Grid(grid) => Either::Right(grid.steps(v)),
        }
    }

    #[inline]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        match self {
            Self::Puzzle(puzzle) => puzzle.predecessors(v).map(Either::Left),
            Self::Grid(grid) => Some(Either::Right(grid.steps(v))),
        }
    }

    fn is_undirected(&self) -> bool {
        self.puzzle().is_none_or(Puzzle::is_undirected)
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        match self {
            Self::Puzzle(puzzle) => puzzle.degree(v),
            Self::Grid(grid) => grid.steps(v).count(),
        }
    }

    fn arc_count(&self) -> Option<u64> {
        match self {
            Self::Puzzle(puzzle) => puzzle.arc_count(),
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
