//! The methods of the traits, for use without an import.

use crate::{RankedColoring, SamplingColoring, Words};

impl<W: Words> RankedColoring<W> {
    trie::everyday!(Coloring, OrderedColoring, Numbered);
}

impl<W: Words> SamplingColoring<W> {
    trie::everyday!(Coloring, OrderedColoring, Numbered);
}
