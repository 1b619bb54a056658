//! `PackedArray` and `SystematicSet`.

use systematic::SystematicSet;
use testkit::conformance::Subject;
use testkit::heap::size_of_built;
use wordram::PackedArray;

use crate::probes::Probes;
use crate::space::{Budget, Space};

pub(super) fn space(space: &mut Space<'_>) {
    let n = 1 << 28;
    let budget = Budget { elements: n, minimum: 3.0, bits: 3.0, extra_bytes: 256 };
    space.row("`PackedArray`, 3 bits, n = 2^28", budget, || {
        size_of_built(|| PackedArray::new(n, 3)).1
    });
    for (t, bits) in [(1, 1.035), (8, 1.005)] {
        let budget = Budget { elements: n, minimum: 1.0, bits, extra_bytes: 0 };
        space.row(&format!("`SystematicSet`, t = {t}, n = 2^28"), budget, || {
            size_of_built(|| SystematicSet::with_tradeoff(n, t)).1
        });
    }
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    for t in [1, 8] {
        let name = format!("`SystematicSet`, t = {t}");
        let words_needed = |n| SystematicSet::words_needed_with_tradeoff(n, t);
        let bound = |operation: &str, n: usize| {
            let (t, height) = (t as u64, u64::from((n / (64 * t)).ilog2().div_ceil(6)));
            match operation {
                "count" | "cursor" => 0,
                "new_in" | "clear" => 2,
                "color" => height + 1,
                "choice" => height + t + 1,
                // A scrubbed line, the element's own leaf and the way up.
                "set_color" => 7 * height + 2 * t + 12,
                _ => 3 * height + 2 * t,
            }
        };
        let worst = probes.dictionary(&name, bound, words_needed, |n, words| {
            Ok(Subject::set(SystematicSet::with_tradeoff_in(n, t, words)?).ordered_set().into())
        });
        probes.floor(&name, &worst, |n| 64 * words_needed(n) + 8 * size_of::<SystematicSet>() - n);
    }
}
