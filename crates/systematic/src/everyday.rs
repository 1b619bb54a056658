//! The methods of the traits, for use without an import.

use trie::everyday;

use crate::composed::{SimpleSet, TradeoffSet};
use crate::{PackedColoring, PermutedColoring, ScanColoring, Words};

impl<W: Words> PackedColoring<W> {
    everyday!(Coloring, OrderedColoring);
}

impl<W: Words> PermutedColoring<W> {
    everyday!(Coloring, Numbered);
}

impl<W: Words> ScanColoring<W> {
    everyday!(Coloring, OrderedColoring);
}

#[cfg(feature = "alloc")]
impl<S: crate::PageSource> crate::SparseColoring<S> {
    everyday!(Coloring, OrderedColoring);
}

impl<W: Words> SimpleSet<W> {
    everyday!(ChoiceSet, SetCursor);
}

impl<W: Words> TradeoffSet<W> {
    everyday!(ChoiceSet, SetCursor);
}
