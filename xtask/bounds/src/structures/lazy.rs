//! The lazy arrays, the permutations and `InPlaceSet`.

use lazyinit::{InPlaceArray, LazyArray, LazyIndex, LazyWords};
use nonsystematic::InPlaceSet;
use permutation::{LazyPermutation, Permutation};
use rand::RngExt;
use testkit::conformance::Subject;
use testkit::heap::size_of_built;

use crate::probes::{Probes, Tally};
use crate::space::{Budget, Space};

pub(super) fn space(space: &mut Space<'_>) {
    let n = 1 << 22;
    let budget = |minimum, bits| Budget { elements: n, minimum, bits, extra_bytes: 512 };
    let flagged = |bits: f64| bits * (1.0 + 1.0 / 512.0);
    // log2(n!) / n, by Stirling's formula.
    let ordering = 22.0 - std::f64::consts::LOG2_E;
    space.row("`LazyArray`, 5 bits, n = 2^22", budget(5.0, flagged(5.0)), || {
        size_of_built(|| LazyArray::new(n, 5, 0)).1
    });
    space.row("`LazyWords`, n = 2^22", budget(64.0, flagged(64.0)), || {
        size_of_built(|| LazyWords::new(n)).1
    });
    space.row("`InPlaceArray`, n = 2^22", budget(64.0, 64.0), || {
        size_of_built(|| InPlaceArray::new(n, 0)).1
    });
    space.row("`LazyIndex`, n = 2^22", budget(ordering, 44.0), || {
        size_of_built(|| LazyIndex::new(n)).1
    });
    space.row("`LazyPermutation`, n = 2^22", budget(ordering, 44.0), || {
        size_of_built(|| LazyPermutation::new(n)).1
    });
    space.row("`Permutation`, n = 2^22", budget(ordering, flagged(44.0)), || {
        size_of_built(|| Permutation::new(n)).1
    });
    let budget = Budget { elements: 1 << 28, minimum: 1.0, bits: 1.0, extra_bytes: 192 };
    space.row("`InPlaceSet`, n = 2^28", budget, || size_of_built(|| InPlaceSet::new(1 << 28)).1);
}

/// Two rounds of indices, the second in what the first has left: the last ones, from the top down,
/// each with a random one.
fn rounds(n: usize) -> [Vec<[usize; 2]>; 2] {
    let mut rng = testkit::rng(1);
    [(); 2].map(|()| (1..=n.min(1000)).map(|i| [n - i, rng.random_range(0..n)]).collect())
}

/// The words of the largest structures add up to gigabytes, of which a few pages are touched.
fn in_buffer(
    probes: &mut Probes<'_>,
    name: &str,
    bounds: &[(&str, u64)],
    words_needed: fn(usize) -> usize,
    round: impl Fn(usize, &mut [u64], &[[usize; 2]], &mut Tally<'_>) -> Result<(), wordram::Error>,
) {
    probes.structure(name, listed(bounds), |n, tally| {
        let mut buffer = vec![0; words_needed(n)];
        for indices in rounds(n) {
            round(n, &mut buffer, &indices, tally).expect("words_needed is enough");
        }
    });
}

/// Bounds that do not depend on n. An operation that is not listed may touch nothing.
pub(super) fn listed(bounds: &[(&str, u64)]) -> impl Fn(&str, usize) -> u64 {
    |operation, _| bounds.iter().find(|(name, _)| *name == operation).map_or(0, |&(_, words)| words)
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    let bounds = [("new_in", 7), ("get", 12), ("set", 120), ("fill", 7)];
    let words_needed = |n| LazyArray::words_needed(n, 5);
    in_buffer(probes, "`LazyArray`, 5 bits", &bounds, words_needed, |n, buffer, indices, tally| {
        let words = tally.words(buffer);
        let mut array = tally.measure("new_in", || LazyArray::new_in(n, 5, 3, words))?;
        for &i in indices.as_flattened() {
            tally.measure("get", || array.get(i));
            tally.measure("set", || array.set(i, 9));
        }
        tally.measure("fill", || array.fill(1));
        Ok(())
    });

    let bounds = [("get", 4), ("allocate", 12)];
    in_buffer(probes, "`LazyIndex`", &bounds, LazyIndex::words_needed, |n, buffer, keys, tally| {
        let words = tally.words(buffer);
        let mut index = tally.measure("new_in", || LazyIndex::new_in(n, words))?;
        for &key in keys.as_flattened() {
            tally.measure("allocate", || index.allocate(key));
            tally.measure("get", || index.get(key));
        }
        tally.measure("clear", || index.clear());
        Ok(())
    });

    let bounds = [("get", 4), ("inverse", 4), ("consolidate", 12), ("rotate of 2", 92)];
    let words_needed = LazyPermutation::words_needed;
    in_buffer(probes, "`LazyPermutation`", &bounds, words_needed, |n, buffer, pairs, tally| {
        let words = tally.words(buffer);
        let mut permutation = tally.measure("new_in", || LazyPermutation::new_in(n, words))?;
        for pair @ &[_, low] in pairs.iter().filter(|[a, b]| a != b) {
            tally.measure("consolidate", || permutation.consolidate());
            tally.measure("rotate of 2", || permutation.rotate(pair));
            tally.measure("get", || permutation.get(low));
            tally.measure("inverse", || permutation.inverse(low));
        }
        tally.measure("reset", || permutation.reset());
        Ok(())
    });

    let bounds = [("new_in", 14), ("get", 12), ("swap", 500), ("reset", 14)];
    in_buffer(
        probes,
        "`Permutation`",
        &bounds,
        Permutation::words_needed,
        |n, buffer, pairs, tally| {
            let words = tally.words(buffer);
            let mut permutation = tally.measure("new_in", || Permutation::new_in(n, words))?;
            for &[a, b] in pairs {
                tally.measure("swap", || permutation.swap(a, b));
                tally.measure("get", || permutation.get(b));
            }
            tally.measure("reset", || permutation.reset());
            Ok(())
        },
    );

    let bounds = [("new_in", 7), ("color", 5), ("set_color", 40), ("choice", 10), ("clear", 7)];
    probes.dictionary("`InPlaceSet`", listed(&bounds), InPlaceSet::words_needed, |n, words| {
        Ok(Subject::plain_set(InPlaceSet::new_in(n, words)?).into())
    });
}
