//! `SuccinctColoring`.

use nonsystematic::SuccinctColoring;
use testkit::conformance::Subject;
use testkit::heap::size_of_built;

use crate::probes::Probes;
use crate::space::{Budget, Space};

pub(super) fn space(space: &mut Space<'_>) {
    let n = 1 << 28;
    for colors in [2, 3, 4, 5, 8, 16] {
        let minimum = (colors as f64).log2();
        let bits = minimum + if colors == 2 { 0.0001 } else { 0.002 };
        let budget = Budget { elements: n, minimum, bits, extra_bytes: 0 };
        space.row(&format!("`SuccinctColoring`, {colors} colours, n = 2^28"), budget, || {
            size_of_built(|| SuccinctColoring::new(n, colors)).1
        });
    }
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    // The groups of a leaf, and the elements of a tree.
    for (colors, depth, groups, tree) in
        [(2, 2, 4, 229_376), (3, 2, 8, 59_392), (3, 4, 16, 464 << 16)]
    {
        let bound = |operation: &str, n: usize| {
            // A group or a navigation vector counts as two words, and as four if it is written.
            let (leaf, path) = (2 * groups, 2 * depth as u64);
            // The levels of the sets over the trees, and their bits.
            let top = u64::from((colors * n.div_ceil(tree)).ilog2() / 6) + 2;
            match operation {
                "count" | "cursor" => 0,
                "new_in" | "clear" => 4,
                "color" => 2 * top + path + 2,
                // A scan, a fill, two conversions and three exchanges; four bits above the tree.
                "set_color" => 18 * leaf + 7 * path + 4 * (7 * top + 14),
                // Two leaves, five descents, and a search among the trees.
                _ => 2 * leaf + 5 * path + 7 * top,
            }
        };
        probes.dictionary(
            &format!("`SuccinctColoring`, {colors} colours, t = {depth}"),
            bound,
            |n| SuccinctColoring::words_needed_with_depth(n, colors, depth),
            |n, words| {
                let coloring = SuccinctColoring::with_depth_in(n, colors, depth, words)?;
                Ok(Subject::coloring(coloring).ordered().into())
            },
        );
    }
}
