//! Undirected graphs that exist only as a successor function. Vertex 0 is the solved state.

mod cube;
mod grid;
mod hanoi;
mod pancake;

use std::collections::VecDeque;
use std::io::{self, Read, Write};

use graphalgos::Graph;

use crate::failure::{Failure, Result};

pub(crate) struct Builtin {
    rules: Rules,
    vertices: usize,
    edges: u64,
}

enum Rules {
    Pancake(usize),
    Cube(cube::Turns),
    Hanoi(u32),
    Grid { width: usize },
}

impl Builtin {
    /// `None` if `text` does not start with the name of a built-in graph and a colon.
    pub(crate) fn parse(text: &str) -> Option<Result<Self>> {
        let (name, size) = text.split_once(':')?;
        let number = |digits: &str| match digits.parse::<usize>() {
            Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => Some(usize::MAX),
            parsed => parsed.ok().filter(|&number| number > 0),
        };
        let (form, built) = match name {
            "pancake" => ("pancake:N, with N from 1", number(size).map(Self::pancake)),
            "cube" => ("cube:2", (size == "2").then(Self::cube)),
            "hanoi" => ("hanoi:N, with N from 1", number(size).map(Self::hanoi)),
            "grid" => {
                let sides = size.split_once(['x', 'X']).and_then(|(w, h)| number(w).zip(number(h)));
                (
                    "grid:WxH, with W and H from 1",
                    sides.map(|(width, height)| Self::grid(width, height)),
                )
            }
            _ => return None,
        };
        Some(match built {
            Some(Some(builtin)) => Ok(builtin),
            Some(None) => Err(Failure::about(
                text,
                "it is too large: its edges or vertices cannot be counted in a word",
            )),
            None => Err(Failure::Usage(format!("{text} is no built-in graph: the form is {form}"))),
        })
    }

    /// Both ends of every edge must be countable.
    fn new(rules: Rules, vertices: usize, arcs: u128) -> Option<Self> {
        Some(Self { rules, vertices, edges: u64::try_from(arcs).ok()? / 2 })
    }

    fn pancake(count: usize) -> Option<Self> {
        let vertices = usize::try_from(*pancake::FACTORIALS.get(count)?).ok()?;
        Self::new(Rules::Pancake(count), vertices, vertices as u128 * (count as u128 - 1))
    }

    fn cube() -> Option<Self> {
        Self::new(
            Rules::Cube(cube::Turns::new()),
            cube::STATES,
            (cube::STATES * cube::TURNS) as u128,
        )
    }

    fn hanoi(discs: usize) -> Option<Self> {
        let discs = u32::try_from(discs).ok()?;
        let vertices = 4usize.checked_pow(discs)?;
        // Each of the six pairs of pegs allows one move, unless both are empty.
        Self::new(Rules::Hanoi(discs), vertices, 6 * (vertices as u128 - (1 << discs)))
    }

    fn grid(width: usize, height: usize) -> Option<Self> {
        let vertices = width.checked_mul(height)?;
        Self::new(
            Rules::Grid { width },
            vertices,
            2 * (2 * vertices as u128 - width as u128 - height as u128),
        )
    }

    pub(crate) fn edge_count(&self) -> u64 {
        self.edges
    }

    /// The graph as the text of an edge list.
    pub(crate) fn edge_list(&self) -> impl Read {
        EdgeList { graph: self, next: 0, text: VecDeque::new() }
    }
}

/// One iterator type for all the graphs, so that a search is compiled once for them.
enum Successors<A, B, C, D> {
    Pancake(A),
    Cube(B),
    Hanoi(C),
    Grid(D),
}

impl<A, B, C, D> Iterator for Successors<A, B, C, D>
where
    A: Iterator<Item = usize>,
    B: Iterator<Item = usize>,
    C: Iterator<Item = usize>,
    D: Iterator<Item = usize>,
{
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        match self {
            Self::Pancake(flips) => flips.next(),
            Self::Cube(turns) => turns.next(),
            Self::Hanoi(moves) => moves.next(),
            Self::Grid(steps) => steps.next(),
        }
    }
}

impl Graph for Builtin {
    fn vertex_count(&self) -> usize {
        self.vertices
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        match &self.rules {
            Rules::Pancake(count) => Successors::Pancake(pancake::flips(*count, v)),
            Rules::Cube(turns) => Successors::Cube(turns.of(v)),
            Rules::Hanoi(discs) => Successors::Hanoi(hanoi::moves(*discs, v)),
            Rules::Grid { width } => Successors::Grid(grid::steps(*width, self.vertices, v)),
        }
    }

    fn is_undirected(&self) -> bool {
        true
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        match self.rules {
            Rules::Pancake(count) => count - 1,
            Rules::Cube(_) => cube::TURNS,
            _ => self.successors(v).count(),
        }
    }

    fn arc_count(&self) -> Option<u64> {
        Some(2 * self.edges)
    }
}

struct EdgeList<'a> {
    graph: &'a Builtin,
    next: usize,
    text: VecDeque<u8>,
}

impl Read for EdgeList<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.len() < buffer.len() && self.next < self.graph.vertices {
            let v = self.next;
            // An edge list can name a lone vertex only by a loop.
            let lone = (self.graph.vertices == 1).then_some(v);
            for neighbor in self.graph.successors(v).filter(|&neighbor| neighbor > v).chain(lone) {
                writeln!(self.text, "{v} {neighbor}")?;
            }
            self.next += 1;
        }
        self.text.read(buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_edge_is_listed_once_at_each_end() {
        let small = [
            "pancake:1",
            "pancake:2",
            "pancake:7",
            "hanoi:1",
            "hanoi:5",
            "grid:1x1",
            "grid:1x4",
            "grid:5x3",
        ];
        let huge = ["cube:2", "pancake:19", "hanoi:30", "grid:4000000x3000000"];
        for name in small.into_iter().chain(huge) {
            let graph = Builtin::parse(name).unwrap().unwrap();
            let (step, mut arcs) = (graph.vertices / 6007 + 1, 0);
            for v in (0..graph.vertices).rev().step_by(step) {
                assert_eq!(graph.successors(v).count(), graph.degree(v));
                for w in graph.successors(v) {
                    assert!(w != v && w < graph.vertices, "{name}: {v} lists {w}");
                    assert_eq!(
                        graph.successors(w).filter(|&back| back == v).count(),
                        1,
                        "{name}: {v}, {w}"
                    );
                    arcs += 1;
                }
            }
            assert!(step > 1 || graph.arc_count() == Some(arcs), "{name} has {arcs} arcs");
        }
    }
}
