//! serde.

use trie::stored::{impl_serde, read_set, write_set};

use crate::{InPlaceSet, SuccinctColoring};

impl_serde!(InPlaceSet<W>, |set| write_set(set, set.ascending()), |stored| read_set(
    &stored,
    Self::try_new
));
trie::serde_for_colorings!(SuccinctColoring);
