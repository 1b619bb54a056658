//! `PrefixSums`, `RankedColoring`, `SamplingColoring` and `RandomPermutation`.

use prefixsums::{
    Numbered, OrderedColoring, PrefixSums, RandomPermutation, RankedColoring, SamplingColoring,
};
use rand::RngExt;
use testkit::conformance::Subject;
use testkit::heap::{measure, size_of_built};

use crate::probes::{Probes, Tally};
use crate::space::{Budget, Space};

pub(super) fn space(space: &mut Space<'_>) {
    let budget = |elements, minimum, bits| Budget { elements, minimum, bits, extra_bytes: 0 };
    let n = 1 << 24;
    // The entries, in order, are 2^24 of the 2^64 + 2^24 positions in a unary code.
    let minimum = 64.0 - 24.0 + std::f64::consts::LOG2_E;
    space.row("`PrefixSums`, n = 2^24", budget(n, minimum, 81.5), || {
        size_of_built(|| PrefixSums::new(n)).1
    });
    for (colors, ranked, sampling) in [(2, 1.08, 1.1), (3, 1.8, 1.8)] {
        let (n, minimum) = (1 << 28, (colors as f64).log2());
        let name = |name| format!("`{name}`, {colors} colours, n = 2^28");
        space.row(&name("RankedColoring"), budget(n, minimum, ranked), || {
            size_of_built(|| RankedColoring::new(n, colors)).1
        });
        space.row(&name("SamplingColoring"), budget(n, minimum, sampling), || {
            size_of_built(|| SamplingColoring::new(n, colors)).1
        });
    }
    // Theorem 8.3: any algorithm needs n - log2(n + 1) bits.
    let floor = 1.0 - (n as f64 + 1.0).log2() / n as f64;
    space.row("`RandomPermutation`, all of n = 2^24", budget(n, floor, 1.1), || {
        let (count, usage) = measure(|| RandomPermutation::new(n, testkit::rng(1)).count());
        assert_eq!(count, n);
        usage.peak + size_of::<RandomPermutation<testkit::TestRng>>()
    });
}

/// The levels of a tree of degree 64 over `entries`.
fn height(entries: usize) -> u64 {
    entries.max(2).next_power_of_two().ilog2().div_ceil(6).into()
}

/// A node is ten lines of eight words, which a search borrows whole. Until the stale lines are
/// gone, each line that is written also scrubs one and sets a flag.
pub(super) fn probes(probes: &mut Probes<'_>) {
    let bound = |operation: &str, n: usize| match (operation, height(n / 64)) {
        ("new_in" | "clear", _) => 12,
        ("sum", height) => 20 * height,
        ("add, large", height) => 200 * height,
        (_, height) => 100 * height,
    };
    probes.structure("`PrefixSums` of n / 64 entries", bound, prefix_sums);
    probes.dictionary(
        "`RankedColoring`, 3 colours",
        |operation, n| match (operation, height(n / 16384)) {
            ("new_in" | "clear" | "color" | "count" | "cursor", _) => 18,
            ("set_color", height) => 200 + 160 * height,
            ("p_rank", height) => 40 + 20 * height,
            ("choice" | "p_select", height) => 30 + 100 * height,
            (_, height) => 100 + 100 * height,
        },
        |n| RankedColoring::words_needed(n, 3),
        |n, words| Ok(subject(RankedColoring::new_in(n, 3, words)?)),
    );
    probes.dictionary(
        "`SamplingColoring`, 2 colours",
        |operation, n| match operation {
            "color" | "count" | "cursor" => 12,
            "p_rank" => 100,
            "choice" | "p_select" => 230,
            "new_in" | "clear" | "set_color" => 420,
            _ => 70 + 10 * height(n / 2048),
        },
        |n| SamplingColoring::words_needed(n, 2),
        |n, words| Ok(subject(SamplingColoring::new_in(n, 2, words)?)),
    );
}

fn subject<'a>(coloring: impl Numbered + OrderedColoring + 'a) -> Subject<'a> {
    Subject::coloring(coloring).ordered().numbered().into()
}

/// Scattered changes of both sizes, each repeated until the pending vectors have to be folded.
fn prefix_sums(n: usize, tally: &mut Tally<'_>) {
    let (len, mut rng) = (n / 64, testkit::rng(1));
    let mut buffer = vec![0; PrefixSums::words_needed(len)];
    let words = tally.words(&mut buffer);
    let mut sums = tally.measure("new_in", || PrefixSums::new_in(len, words)).expect("it fits");
    for _ in 0..2 {
        for i in (0..300).map(|_| rng.random_range(0..len)).chain([0, len - 1]) {
            let deltas = [1 << 40].into_iter().chain([4095; 9]).chain([-1, -(1 << 39)]);
            for (step, delta) in deltas.enumerate() {
                // A large tree makes each change in the call after, so step 1 counts as large too.
                let name = if i64::abs(delta) < 4096 && step != 1 { "add" } else { "add, large" };
                tally.measure(name, || sums.add(i, delta)).expect("the entry is large enough");
            }
            let sum = tally.measure("sum", || sums.sum(i));
            assert_eq!(tally.measure("search", || sums.search(sum)), Some(i));
        }
        tally.measure("clear", || sums.clear());
    }
}
