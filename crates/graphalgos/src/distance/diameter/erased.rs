//! The graph and its searches as trait objects, so that the solver is compiled once.

use core::ops::ControlFlow;

use crate::{Bfs, Error, Graph, Summary, Visit};

pub(super) type Roots<'a> = &'a mut dyn Iterator<Item = usize>;
pub(super) type Visitor<'a> = &'a mut dyn FnMut(Visit) -> ControlFlow<()>;

/// [`Bfs::run`], as a trait object.
pub(super) trait Searches {
    fn search(&mut self, roots: Roots<'_>, visitor: Visitor<'_>) -> Result<Summary, Error>;
}

impl<G: Graph> Searches for Bfs<'_, G> {
    fn search(&mut self, roots: Roots<'_>, visitor: Visitor<'_>) -> Result<Summary, Error> {
        self.run(roots, visitor)
    }
}

/// What the solver asks of the graph itself.
pub(super) trait Degrees {
    fn order(&self) -> usize;

    fn list_length(&self, v: usize) -> usize;

    /// Whether `v` has three different neighbours other than itself.
    fn branches(&self, v: usize) -> bool;
}

impl<G: Graph> Degrees for G {
    fn order(&self) -> usize {
        self.vertex_count()
    }

    fn list_length(&self, v: usize) -> usize {
        self.degree(v)
    }

    fn branches(&self, v: usize) -> bool {
        // The last entry stays `v`, so that a self-loop is always known.
        let (mut known, mut count) = ([v; 3], 0);
        for neighbor in self.successors(v) {
            if !known.contains(&neighbor) {
                if count == 2 {
                    return true;
                }
                known[count] = neighbor;
                count += 1;
            }
        }
        false
    }
}
