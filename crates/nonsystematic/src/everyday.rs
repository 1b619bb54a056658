//! The methods of the traits, for use without an import.

use crate::{InPlaceSet, SuccinctColoring, Words};

impl<W: Words> InPlaceSet<W> {
    trie::everyday!(ChoiceSet);
}

impl<W: Words> SuccinctColoring<W> {
    trie::everyday!(Coloring, OrderedColoring);
}
