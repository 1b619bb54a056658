//! All operations on both sides of each large size at which a structure gains a level or changes
//! its layout. The conformance tests have the small ones.

use systematic::composed::{SimpleSet, TradeoffSet};
use systematic::{AsColoring, PackedColoring, PermutedColoring, SystematicSet};
use testkit::conformance::{Subject, Suite};

/// The index gains a level at `64^k` leaves of `64 t` elements.
#[test]
fn a_systematic_set_gains_levels() {
    for (t, thresholds) in
        [(1, [1 << 18, 1 << 24]), (8, [1 << 15, 1 << 21]), (64, [1 << 18, 1 << 24])]
    {
        Suite::new(
            |n| SystematicSet::words_needed_with_tradeoff(n, t),
            |n, words| {
                let coloring = AsColoring::new(SystematicSet::with_tradeoff_in(n, t, words)?);
                Ok(Subject::coloring(coloring)
                    .ordered()
                    .checked(|c| c.inner().check_invariants())
                    .into())
            },
        )
        .run_around(&thresholds);
    }
}

/// The second layer gains a node, and then the root an element.
#[test]
fn the_composed_sets_fill_their_layers() {
    Suite::new(SimpleSet::words_needed, |n, words| {
        Ok(Subject::set(SimpleSet::new_in(n, words)?).into())
    })
    .run_around(&[1 << 12, 1 << 18]);
    Suite::new(TradeoffSet::words_needed, |n, words| {
        Ok(Subject::set(TradeoffSet::new_in(n, words)?).into())
    })
    .run_around(&[192 * 192, 192 * 192 * 64]);
}

/// The summaries are a set with an element for each colour and leaf, which gains a level at 2^12 and
/// 2^18. Up to 8 colours recent counts are kept apart, and from 128 on the leaves are longer.
#[test]
fn a_packed_colouring_gains_levels_and_colours() {
    let leaves = |count: usize| count * 256;
    for (colors, thresholds) in [
        (4, &[leaves(1 << 10), leaves(1 << 16)][..]),
        (8, &[leaves(1 << 9)]),
        (9, &[leaves(4096 / 9)]),
        (127, &[leaves(4096 / 127), leaves((1 << 18) / 127)]),
        (128, &[leaves(1 << 6), leaves(1 << 12)]),
    ] {
        Suite::new(
            |n| PackedColoring::words_needed(n, colors),
            |n, words| {
                Ok(Subject::coloring(PackedColoring::new_in(n, colors, words)?).ordered().into())
            },
        )
        .run_around(thresholds);
    }
}

/// A pair of positions outgrows 32 bits.
#[test]
fn a_permuted_colouring_widens_its_fields() {
    for colors in [2, 3, 17] {
        Suite::new(
            |n| PermutedColoring::words_needed(n, colors),
            |n, words| {
                Ok(Subject::coloring(PermutedColoring::new_in(n, colors, words)?).numbered().into())
            },
        )
        .run_around(&[1 << 16]);
    }
}

/// The trie gains a level at `256 * 16^k`, and beyond 64 colours the others have an index apart.
#[test]
#[cfg(feature = "alloc")]
fn a_sparse_colouring_gains_levels_and_colours() {
    use systematic::SparseColoring;

    for colors in [3, 64, 65, 129] {
        Suite::new(
            |_| 0,
            |n, _| Ok(Subject::coloring(SparseColoring::new(n, colors)).ordered().into()),
        )
        .run_around(&[1 << 16, 1 << 20, 1 << 28]);
    }
}
