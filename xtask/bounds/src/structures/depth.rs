use std::ops::ControlFlow::Continue;

use graphalgos::{Dfs, Error, Graph, strong_components, topological_order};
use testkit::heap;

use crate::space::{Budget, Space};

const SIZES: [u32; 3] = [14, 18, 22];

/// Graphs on which a search goes about as deep as there are vertices.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Grid,
    /// Each vertex has an arc to the one before it.
    Path {
        predecessors: bool,
    },
    /// The pairs 2i and 2i + 1 are cycles, and each has an arc to the next.
    Pairs,
}

/// A shape with so many vertices, a power of 4.
struct Deep {
    shape: Shape,
    n: usize,
}

impl Graph for Deep {
    fn vertex_count(&self) -> usize {
        self.n
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        let (n, side, before) = (self.n, 1 << (self.n.ilog2() / 2), v.wrapping_sub(1));
        let (left, right) = (!v.is_multiple_of(side), !(v + 1).is_multiple_of(side));
        let list = match self.shape {
            Shape::Grid => {
                let or_none = |exists, v| if exists { v } else { n };
                [v.wrapping_sub(side), or_none(left, before), or_none(right, v + 1), v + side]
            }
            Shape::Path { .. } => [before, n, n, n],
            Shape::Pairs => [v ^ 1, if v % 2 == 1 { v + 1 } else { n }, n, n],
        };
        list.into_iter().filter(move |&next| next < n)
    }

    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        (self.shape == Shape::Path { predecessors: true }).then(|| v + 1..self.n.min(v + 2))
    }
}

/// A packed stack grows by an eighth at a time.
const SLACK: f64 = 1.125;

/// The bits of a step of the path: its position, and its share of 9 vertices and 8 three-bit widths
/// to 256 steps.
fn step(n: usize, position_bits: f64) -> f64 {
    SLACK * (position_bits + f64::from(9 * n.ilog2() + 8 * 3) / 256.0)
}

type Search = fn(&Deep) -> Result<usize, Error>;

pub(super) fn space(space: &mut Space<'_>) {
    // The minimum is that of knowing which vertices were seen. The extra bytes are 512 open lists,
    // and the unpacked end of the list of groups.
    let mut row = |name: &str, shape, search: Search, bits: fn(usize) -> f64| {
        let budget = |n| Budget { elements: n, minimum: 1.0, bits: bits(n), extra_bytes: 64 << 10 };
        space.scaling(name, SIZES, budget, |n| {
            let (reported, usage) = heap::measure(|| search(&Deep { shape, n }));
            reported.expect("the search succeeds").max(usage.peak)
        });
    };
    let [path, bare_path] = [true, false].map(|predecessors| Shape::Path { predecessors });
    let dfs: Search = |g| Ok(Dfs::new(g).run([g.n - 1], |_| Continue(()))?.working_bytes);
    row("`Dfs`, a path", path, dfs, |n| 1.0 + step(n, 0.0));
    row("`Dfs`, a grid", Shape::Grid, dfs, |n| 1.0 + step(n, 2.0));

    let order: Search = |g| Ok(topological_order(g, |_| Continue(()))?.working_bytes);
    row("`topological_order`, a path", path, order, |n| 2.0 + step(n, 0.0));
    // Counters of two bits, and a `SystematicSet`.
    row("`topological_order`, no predecessors", bare_path, order, |_| 3.0 + 2.0 / 63.0);

    let strong: Search = |g| Ok(strong_components(g, 0..g.n, |_| Continue(()))?.working_bytes);
    // One group grows to n/1024 listed members of at most 60 bytes, and then has the only colour.
    row("`strong_components`, a grid", Shape::Grid, strong, |n| {
        2.0 + step(n, 2.0) + 60.0 * 8.0 / 1024.0
    });
    // A pair packs two members, a start and a depth. Each is 1 or 2 less than the next, which takes
    // 2 bits, and 32 share a width of 7. A segment of 128 members has five whole numbers.
    row("`strong_components`, a chain of 2-cycles", Shape::Pairs, strong, |n| {
        let packed = 2.0 * (2.0 + 7.0 / 32.0) + f64::from(5 * (n.ilog2() + 1)) / 128.0;
        2.0 + step(n, 1.0) + SLACK * packed
    });
}
