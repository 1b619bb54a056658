//! `DigitArray` and `BlockedDigits`.

use rand::RngExt;
use succincter::{BlockedDigits, DigitArray};
use testkit::heap::size_of_built;

use crate::probes::Probes;
use crate::space::{BIT_SIZES, Budget, HEADERS, Space};

pub(super) fn space(space: &mut Space<'_>) {
    for radix in [3, 5, 10, 1_000_003] {
        // A node holds 43 bits of digits or less, and wastes under 2^-11 bits: each of its two
        // roundings costs log2(1 + 1/k) bits, with k at least 2^12.
        let minimum = (radix as f64).log2();
        let per_node = (43.0 / minimum) as usize;
        let bits = minimum + 1.0 / (2048 * per_node) as f64;
        // Three words for each place in a node. For each height, a shape of ten and two spare nodes.
        let tables = |n: usize| 8 * (3 * per_node + 12 * (n.ilog2() as usize + 1));
        let extra_bytes = |n| size_of::<DigitArray>() + HEADERS + tables(n);
        space.scaling(
            &format!("`DigitArray`, radix {radix}"),
            BIT_SIZES,
            |n| Budget { elements: n, minimum, bits, extra_bytes: extra_bytes(n) },
            |n| size_of_built(|| DigitArray::new(n, radix)).1,
        );
    }
    for (radix, per_word) in [(3, 40.0), (5, 27.0)] {
        let minimum = (radix as f64).log2();
        space.scaling(
            &format!("`BlockedDigits`, radix {radix}"),
            BIT_SIZES,
            |n| Budget { elements: n, minimum, bits: 64.0 / per_word, extra_bytes: HEADERS },
            |n| size_of_built(|| BlockedDigits::new(n, radix)).1,
        );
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
    let (shapes, place, memories) = (2 * 10, 3, 2 * 2);
    let get = shapes + place + memories;
    let bound = |operation: &str, _| if operation == "get" { get } else { get + shapes + memories };
    probes.structure("`DigitArray`, radix 3", bound, |n, tally| {
        let mut buffer = vec![0; DigitArray::words_needed(n, 3)];
        let mut array = DigitArray::new_in(n, 3, tally.words(&mut buffer)).expect("it fits");
        for i in indices(n) {
            tally.measure("get", || array.get(i));
            tally.measure("set", || array.set(i, i as u64 % 3));
        }
    });
    // A block lies within one word, which a write reads first.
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
