//! The three graphs of the benchmarks, and the search that they are timed beside.

use rand::RngExt;

use super::{Lists, grid, kronecker, uniform};
use crate::rng;

/// In a parent array: not reached.
pub const NO_PARENT: u32 = u32::MAX;

/// A graph of [`Workload::VERTICES`] vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// Skewed degrees and few levels; 16 edges a vertex.
    Kronecker,
    /// Even degrees and few levels; 16 edges a vertex.
    Uniform,
    /// Thousands of narrow levels: a square grid with a fifth of its edges missing.
    Grid,
}

impl Workload {
    /// All three.
    pub const ALL: [Self; 3] = [Self::Kronecker, Self::Uniform, Self::Grid];
    /// The size of each.
    pub const VERTICES: usize = 1 << 22;

    /// What a table calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Kronecker => "Kronecker graph",
            Self::Uniform => "uniform graph",
            Self::Grid => "grid",
        }
    }

    /// Generates it.
    pub fn lists(self) -> Lists {
        match self {
            Self::Kronecker => kronecker(22, 16, 1),
            Self::Uniform => uniform(Self::VERTICES, 16, 2),
            Self::Grid => grid(2048, 2048, 0.2, 3),
        }
    }
}

impl Lists {
    /// An endless, repeatable supply of random vertices that each reach a thousand others, and so
    /// lie in the giant component of a [`Workload`].
    pub fn random_roots(&self) -> impl Iterator<Item = usize> {
        let mut rng = rng(4);
        std::iter::repeat_with(move || rng.random_range(0..self.vertex_count())).filter(|&root| {
            let (mut seen, mut stack) = (std::collections::HashSet::from([root]), vec![root]);
            while let Some(v) = stack.pop().filter(|_| seen.len() <= 1000) {
                stack.extend(self.neighbors(v).take(1000).filter(|&next| seen.insert(next)));
            }
            seen.len() > 1000
        })
    }

    /// The textbook search from `root`. It fills in `parents`, in which [`NO_PARENT`] marks the
    /// unvisited vertices and a root is its own parent. `queue` has a slot for every vertex.
    pub fn queue_search(&self, root: usize, parents: &mut [u32], queue: &mut [u32]) {
        (parents[root], queue[0]) = (root as u32, root as u32);
        let (mut head, mut tail) = (0, 1);
        while head < tail {
            let parent = queue[head];
            head += 1;
            for v in self.neighbors(parent as usize) {
                if parents[v] == NO_PARENT {
                    (parents[v], queue[tail]) = (parent, v as u32);
                    tail += 1;
                }
            }
        }
    }
}
