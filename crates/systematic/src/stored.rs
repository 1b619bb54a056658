//! serde.

use alloc::vec::Vec;

use trie::stored::{
    blank_coloring, impl_serde, read_coloring, read_set, write_coloring, write_listed,
    write_ordered, write_set,
};
use wordram::Error;
use wordram::stored::serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use wordram::stored::{Invalid, Stored, try_push};

use crate::composed::{SimpleSet, TradeoffSet};
use crate::set::SmallSet;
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

impl<const WORDS: usize> Serialize for SmallSet<WORDS> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored::new(write_set(self, self.iter())).serialize(serializer)
    }
}

/// It reads any set whose universe is no larger than its own.
impl<'de, const WORDS: usize> Deserialize<'de> for SmallSet<WORDS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let new = |n| {
            Error::check_parameter("universe size", n as u64, 0..=Self::UNIVERSE as u64)?;
            Ok(Self::new())
        };
        read_set(&Stored::deserialize(deserializer)?, new).map_err(de::Error::custom)
    }
}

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
