//! serde.

use trie::stored::{blank_coloring, impl_serde, read_coloring, write_ordered};

use crate::{RankedColoring, SamplingColoring};

impl_serde!(RankedColoring<W>, |coloring| write_ordered(coloring), |stored| read_coloring(
    &stored,
    Self::try_new
));
impl_serde!(SamplingColoring<W>, |coloring| write_ordered(coloring), |stored| {
    let (mut coloring, part) = blank_coloring(&stored, Self::try_new)?;
    coloring.load(part).map(|()| coloring)
});
