//! `DigitArray` and `BlockedDigits`.

use rand::RngExt;
use succincter::{BlockedDigits, DigitArray};
use testkit::heap::size_of_built;

use crate::probes::Probes;
use crate::space::{Budget, Space};

pub(super) fn space(space: &mut Space<'_>) {
    let n = 1 << 28;
    for radix in [3, 5, 10, 1_000_003] {
        let minimum = (radix as f64).log2();
        let budget = Budget { elements: n, minimum, bits: minimum, extra_bytes: 16 << 10 };
        space.row(&format!("`DigitArray`, radix {radix}, n = 2^28"), budget, || {
            size_of_built(|| DigitArray::new(n, radix)).1
        });
    }
    for (radix, per_word) in [(3, 40.0), (5, 27.0)] {
        let minimum = (radix as f64).log2();
        let budget = Budget { elements: n, minimum, bits: 64.0 / per_word, extra_bytes: 512 };
        space.row(&format!("`BlockedDigits`, radix {radix}, n = 2^28"), budget, || {
            size_of_built(|| BlockedDigits::new(n, radix)).1
        });
    }
}

/// The first and the last index, and random ones on every scale.
fn indices(n: usize) -> impl Iterator<Item = usize> {
    let mut rng = testkit::rng(0);
    [0, n - 1].into_iter().chain((0..1000).map(move |turn| rng.random_range(0..n) >> (turn % 30)))
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    // Two shapes of ten words, a place of three, and two memories of two. A write reads two more
    // shapes to fetch ahead, and writes the memories.
    let bound = |operation: &str, _| if operation == "get" { 27 } else { 51 };
    probes.structure("`DigitArray`, radix 3", bound, |n, tally| {
        let mut buffer = vec![0; DigitArray::words_needed(n, 3)];
        let mut array = DigitArray::new_in(n, 3, tally.words(&mut buffer)).expect("it fits");
        for i in indices(n) {
            tally.measure("get", || array.get(i));
            tally.measure("set", || array.set(i, i as u64 % 3));
        }
    });
    let bound = |operation: &str, _| if operation == "get" { 1 } else { 2 };
    probes.structure("`BlockedDigits`, radix 3", bound, |n, tally| {
        let mut buffer = vec![0; BlockedDigits::words_needed(n, 3)];
        let mut array = BlockedDigits::adopt(n, 3, tally.words(&mut buffer)).expect("it fits");
        for i in indices(n) {
            tally.measure("get", || array.get(i));
            tally.measure("set", || array.set(i, i as u64 % 3));
        }
    });
}
