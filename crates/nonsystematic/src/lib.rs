// The README links to source files. These definitions come first, and so lead rustdoc to the items.
//! [SuccinctColoring::with_depth]: SuccinctColoring::with_depth
//! [InPlaceSet::insert_all]: InPlaceSet::insert_all
//! [InPlaceSet::remove_all]: InPlaceSet::remove_all
//! [`PackedColoring`]: systematic::PackedColoring
//! [`SystematicSet`]: systematic::SystematicSet
//!
#![doc = include_str!("../README.md")]
#![no_std]

mod everyday;
mod in_place;
#[cfg(feature = "serde")]
mod stored;
mod succinct;

pub use in_place::InPlaceSet;
pub use succinct::{SuccinctColoring, SuccinctCursor};
pub use trie::{ChoiceSet, Coloring, OrderedColoring};
pub use wordram::{Error, OwnedWords, Storage, Supply, Words};
