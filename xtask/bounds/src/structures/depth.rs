use std::ops::ControlFlow::Continue;

use graphalgos::{Dfs, Error, Graph, strong_components, topological_order};
use testkit::heap;

use crate::space::{Budget, Space};

const LOG_N: usize = 22;
const N: usize = 1 << LOG_N;
const SIDE: usize = 1 << (LOG_N / 2);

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

impl Graph for Shape {
    fn vertex_count(&self) -> usize {
        N
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        let before = v.wrapping_sub(1);
        let (left, right) = (!v.is_multiple_of(SIDE), !(v + 1).is_multiple_of(SIDE));
        let list = match self {
            Self::Grid => {
                let or_none = |exists, v| if exists { v } else { N };
                [v.wrapping_sub(SIDE), or_none(left, before), or_none(right, v + 1), v + SIDE]
            }
            Self::Path { .. } => [before, N, N, N],
            Self::Pairs => [v ^ 1, if v % 2 == 1 { v + 1 } else { N }, N, N],
        };
        list.into_iter().filter(|&next| next < N)
    }

    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        (*self == Self::Path { predecessors: true }).then(|| v + 1..N.min(v + 2))
    }
}

/// A packed stack grows by an eighth at a time.
const SLACK: f64 = 1.125;

/// The bits of a step of the path: its position, and its share of 9 vertices and 8 three-bit widths
/// to 256 steps.
fn step(position_bits: f64) -> f64 {
    SLACK * (position_bits + (9 * LOG_N + 8 * 3) as f64 / 256.0)
}

pub(super) fn space(space: &mut Space<'_>) {
    // The minimum is that of knowing which vertices were seen. The extra bytes are 512 open lists,
    // and the unpacked end of the list of groups.
    let mut row = |name: &str, bits, search: &dyn Fn() -> Result<usize, Error>| {
        let budget = Budget { elements: N, minimum: 1.0, bits, extra_bytes: 64 << 10 };
        space.row(&format!("{name}, n = 2^{LOG_N}"), budget, || {
            let (reported, usage) = heap::measure(search);
            reported.expect("the search succeeds").max(usage.peak)
        });
    };
    let [path, bare_path] = [true, false].map(|predecessors| Shape::Path { predecessors });
    let dfs = |shape, root| Ok(Dfs::new(&shape).run([root], |_| Continue(()))?.working_bytes);
    row("Dfs, a path", 1.0 + step(0.0), &|| dfs(path, N - 1));
    row("Dfs, a grid", 1.0 + step(2.0), &|| dfs(Shape::Grid, 0));

    let order = |shape| Ok(topological_order(&shape, |_| Continue(()))?.working_bytes);
    row("topological_order, a path", 2.0 + step(0.0), &|| order(path));
    // Counters of two bits, and a `SystematicSet`.
    row("topological_order, a path without predecessors", 3.0 + 1.0 / 32.0, &|| order(bare_path));

    let strong = |shape| Ok(strong_components(&shape, 0..N, |_| Continue(()))?.working_bytes);
    // One group grows to n/1024 listed members of at most 60 bytes, and then has the only colour.
    let listed = 60.0 * 8.0 / 1024.0;
    row("strong_components, a grid", 2.0 + step(2.0) + listed, &|| strong(Shape::Grid));
    // A pair packs two members, a start and a depth. Each is 1 or 2 less than the next, which takes
    // 2 bits, and 32 share a width of 7. A segment of 128 members or more has five whole numbers.
    let packed = SLACK * (2.0 * (2.0 + 7.0 / 32.0) + (5 * (LOG_N + 1)) as f64 / 128.0);
    row("strong_components, a chain of 2-cycles", 2.0 + step(1.0) + packed, &|| {
        strong(Shape::Pairs)
    });
}
