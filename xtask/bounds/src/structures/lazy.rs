//! The lazy arrays, the permutations and `InPlaceSet`.

use lazyinit::{InPlaceArray, LazyArray, LazyIndex, LazyWords};
use nonsystematic::InPlaceSet;
use permutation::{LazyPermutation, Permutation};
use rand::RngExt;
use testkit::conformance::Subject;
use testkit::heap::size_of_built;

use super::costs::{
    FIELD_READ, FIELD_WRITE, IN_PLACE_CHOICE, IN_PLACE_FILL, IN_PLACE_GET, IN_PLACE_UPDATE,
    LAZY_LOAD, LAZY_VALIDATE, PERMUTATION_CONSOLIDATE, PERMUTATION_GET, PERMUTATION_LINK,
};
use crate::probes::{Probes, Tally};
use crate::space::{BIT_SIZES, Budget, HEADERS, Space, WORD_SIZES};

pub(super) fn space(space: &mut Space<'_>) {
    let budget = |n, minimum, bits| Budget { elements: n, minimum, bits, extra_bytes: HEADERS };
    // One flag for each line of 512 bits.
    let flagged = |bits: f64| bits * (1.0 + 1.0 / 512.0);
    space.scaling(
        "`LazyArray`, 5 bits",
        BIT_SIZES,
        |n| budget(n, 5.0, flagged(5.0)),
        |n| size_of_built(|| LazyArray::new(n, 5, 0)).1,
    );
    space.scaling(
        "`LazyWords`",
        WORD_SIZES,
        |n| budget(n, 64.0, flagged(64.0)),
        |n| size_of_built(|| LazyWords::new(n)).1,
    );
    space.scaling(
        "`InPlaceArray`",
        WORD_SIZES,
        |n| budget(n, 64.0, 64.0),
        |n| size_of_built(|| InPlaceArray::new(n, 0)).1,
    );
    space.scaling(
        "`InPlaceSet`",
        BIT_SIZES,
        |n| Budget { extra_bytes: 192, ..budget(n, 1.0, 1.0) },
        |n| size_of_built(|| InPlaceSet::new(n)).1,
    );

    // Two tables of n numbers, against log2(n!) by Stirling's formula.
    let tables = |n: usize, factor: f64| {
        let log = f64::from(n.ilog2());
        budget(n, log - std::f64::consts::LOG2_E, 2.0 * log * factor)
    };
    space.scaling(
        "`LazyIndex`",
        WORD_SIZES,
        |n| tables(n, 1.0),
        |n| size_of_built(|| LazyIndex::new(n)).1,
    );
    space.scaling(
        "`LazyPermutation`",
        WORD_SIZES,
        |n| tables(n, 1.0),
        |n| size_of_built(|| LazyPermutation::new(n)).1,
    );
    space.scaling(
        "`Permutation`",
        WORD_SIZES,
        |n| tables(n, flagged(1.0)),
        |n| size_of_built(|| Permutation::new(n)).1,
    );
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
    // A field may lie in two lines.
    let (get, set, fill) = (2 * LAZY_LOAD, 2 * LAZY_VALIDATE + FIELD_WRITE, IN_PLACE_FILL);
    let bounds = [("new_in", fill), ("get", get), ("set", set), ("fill", fill)];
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

    // A field of each of the two tables is read, and perhaps written.
    let bounds = [("get", 2 * FIELD_READ), ("allocate", 2 * (FIELD_READ + FIELD_WRITE))];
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

    // Each position is written out, marked against repeats, moved and repaired. The repairs' walks
    // share no entry, and make one step for each position in all.
    let (mark, step) = (3 * FIELD_READ + FIELD_WRITE, FIELD_READ + PERMUTATION_LINK);
    let repair = 3 * FIELD_READ + PERMUTATION_LINK;
    let bounds = [
        ("get", PERMUTATION_GET),
        ("inverse", PERMUTATION_GET),
        ("consolidate", PERMUTATION_CONSOLIDATE),
        ("rotate of 2", FIELD_READ + 2 * (PERMUTATION_CONSOLIDATE + mark + step + repair)),
    ];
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

    // It is two of those arrays, and a swap writes two fields of each.
    let bounds =
        [("new_in", 2 * fill), ("get", get), ("swap", 2 * get + 4 * set), ("reset", 2 * fill)];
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

    let bounds = [
        ("new_in", IN_PLACE_FILL),
        ("color", IN_PLACE_GET),
        ("set_color", IN_PLACE_UPDATE),
        ("choice", IN_PLACE_CHOICE),
        ("clear", IN_PLACE_FILL),
    ];
    probes.dictionary("`InPlaceSet`", listed(&bounds), InPlaceSet::words_needed, |n, words| {
        Ok(Subject::plain_set(InPlaceSet::new_in(n, words)?).into())
    });
}
