//! `PackedArray` and `SystematicSet`.

use systematic::{AtomicSet, SystematicSet};
use testkit::conformance::Subject;
use testkit::heap::size_of_built;
use wordram::PackedArray;

use super::costs::LINE;
use crate::probes::Probes;
use crate::space::{BIT_SIZES, Budget, HEADERS, Space};

pub(super) fn space(space: &mut Space<'_>) {
    let budget = |n, minimum, bits| Budget { elements: n, minimum, bits, extra_bytes: HEADERS };
    space.scaling(
        "`PackedArray`, 3 bits",
        BIT_SIZES,
        |n| budget(n, 3.0, 3.0),
        |n| size_of_built(|| PackedArray::new(n, 3)).1,
    );
    // Two bits for each leaf of 64t elements, and two for each node, which has `degree` children.
    let with_index = |t: f64, degree: f64| 1.0 + 2.0 / (64.0 * t) * degree / (degree - 1.0);
    for t in [1, 8, 64] {
        space.scaling(
            &format!("`SystematicSet`, t = {t}"),
            BIT_SIZES,
            |n| budget(n, 1.0, with_index(t as f64, 64.0)),
            |n| size_of_built(|| SystematicSet::with_tradeoff(n, t)).1,
        );
    }
    // Half of a node's word is its version. Each level of each tree is padded to a line.
    let padding = |n: usize| 2 * 64 * n.ilog2().div_ceil(5) as usize;
    space.scaling(
        "`AtomicSet`",
        BIT_SIZES,
        |n| Budget { extra_bytes: HEADERS + padding(n), ..budget(n, 1.0, with_index(0.5, 32.0)) },
        |n| size_of_built(|| AtomicSet::new(n)).1,
    );
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    for t in [1, 8, 64] {
        let name = format!("`SystematicSet`, t = {t}");
        let words_needed = |n| SystematicSet::words_needed_with_tradeoff(n, t);
        let bound = |operation: &str, n: usize| {
            let (t, height) = (t as u64, u64::from((n / (64 * t)).max(2).ilog2().div_ceil(6)));
            match operation {
                "count" | "cursor" => 0,
                // The two words of the root.
                "new_in" | "clear" => 2,
                // The way down, to see whether the leaf is stale; and a word, or a scan of the leaf.
                "color" => height + 1,
                "choice" => height + t + 1,
                // The scrubbing goes down, zeroes the nodes on its way, reads one, and zeroes a line
                // or a leaf. The change goes down, reads and writes its word, scans or zeroes the
                // leaf, and reads and writes a word on each level.
                "set_color" => (3 * height - 1 + t.max(LINE)) + (height + 2 + t + 2 * height),
                // Down to the first leaf, up from it, and down to the second; both are scanned.
                _ => 3 * height + 2 * t,
            }
        };
        let worst = probes.dictionary(&name, bound, words_needed, |n, words| {
            Ok(Subject::set(SystematicSet::with_tradeoff_in(n, t, words)?).ordered_set().into())
        });
        probes.floor(&name, &worst, |n| 64 * words_needed(n) + 8 * size_of::<SystematicSet>() - n);
    }
}
