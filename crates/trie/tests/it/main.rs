//! The tests of `trie`, and of the conformance suite itself.

mod adapters;
mod combination;
mod planted_faults;
mod swappable;
#[cfg(feature = "rand")]
mod uniform;
mod words_needed;

use trie::{AsColoring, ColoredTrie, Error, Row, ScanRow, Storage, WordSet};

type Small<L, const C: usize> = ColoredTrie<L, AsColoring<WordSet>, WordSet, C>;

/// A colouring over a row of up to 64 nodes.
fn over<L: Row, const C: usize>(row: L) -> Result<Small<L, C>, Error> {
    let root = WordSet::new(row.nodes());
    ColoredTrie::new(row, AsColoring::new(root.clone()), std::array::from_fn(|_| root.clone()))
}

/// A colouring of up to 448 elements, in nodes that do not align with words.
fn small<S: Storage, const C: usize>(
    n: usize,
    words: S,
) -> Result<Small<ScanRow<S::Words>, C>, Error> {
    over(ScanRow::new_in(n, C, 7, words)?)
}
