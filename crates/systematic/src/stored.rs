//! serde.

use trie::stored::{impl_serde, read_coloring, read_set, write_coloring, write_set};

use crate::composed::{SimpleSet, TradeoffSet};
use crate::{PackedColoring, PermutedColoring, ScanColoring, SparseColoring, SystematicSet};

impl_serde!(SystematicSet<W>, |set| write_set(set, set.iter()), |stored| read_set(
    &stored,
    Self::try_new
));
impl_serde!(SimpleSet<W>, |set| write_set(set, trie::members(set)), |stored| read_set(
    &stored,
    Self::try_new
));
impl_serde!(TradeoffSet<W>, |set| write_set(set, trie::members(set)), |stored| read_set(
    &stored,
    Self::try_new
));
impl_serde!(SparseColoring, |coloring| write_coloring(coloring, coloring.colored()), |stored| {
    read_coloring(&stored, Self::try_new)
});
trie::serde_for_colorings!(PackedColoring, PermutedColoring, ScanColoring);
