//! serde.

use alloc::vec::Vec;

use trie::Coloring;
use trie::stored::{
    blank_coloring, impl_serde, read_coloring, read_set, write_coloring, write_listed,
    write_ordered, write_set,
};
use wordram::stored::{Invalid, Stored, try_push};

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
impl_serde!(PackedColoring<W>, |coloring| write_ordered(coloring), |stored| read_coloring(
    &stored,
    Self::try_new
));
impl_serde!(
    ScanColoring<W>,
    |coloring| write_coloring(coloring, trie::colored(coloring)),
    |stored| read_coloring(&stored, Self::try_new)
);
impl_serde!(PermutedColoring<W>, |coloring| write_listed(coloring, coloring.colored()), |stored| {
    read_permuted(&stored)
});
impl_serde!(SparseColoring, |coloring| write_coloring(coloring, coloring.colored()), |stored| {
    let (mut coloring, part) = blank_coloring(&stored, Self::try_new)?;
    part.try_unpack(|i, color| coloring.try_set_color(i, color as usize).map(drop))?;
    Ok(coloring)
});

/// With so few colours, passing through them is as quick as sorting, and needs no list.
const FEW_COLORS: usize = 16;

fn read_permuted(stored: &Stored) -> Result<PermutedColoring, Invalid> {
    let (mut coloring, part) = blank_coloring(stored, PermutedColoring::try_new)?;
    if coloring.colors() <= FEW_COLORS {
        part.unpack(|i, color| _ = coloring.set_color(i, color as usize))?;
    } else {
        let mut colored = Vec::new();
        part.try_unpack(|i, color| try_push(&mut colored, (i, color as usize)))?;
        coloring.assign(&mut colored);
    }
    Ok(coloring)
}
