//! serde.

use trie::stored::{impl_serde, read_coloring, read_set, write_ordered, write_set};

use crate::{InPlaceSet, SuccinctColoring};

impl_serde!(InPlaceSet<W>, |set| write_set(set, set.ascending()), |stored| read_set(
    &stored,
    Self::try_new
));
impl_serde!(SuccinctColoring<W>, |coloring| write_ordered(coloring), |stored| read_coloring(
    &stored,
    Self::try_new
));
