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
