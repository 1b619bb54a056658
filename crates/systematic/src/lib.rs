#![doc = include_str!("../README.md")]
#![no_std]

mod palette;
mod permuted;
pub mod set;

pub use permuted::{PermutedColoring, PermutedCursor};
pub use set::SystematicSet;
pub use trie::{
    AsColoring, AsSet, ChoiceSet, Coloring, Error, Numbered, OrderedColoring, OrderedComplement,
    OrderedCursor, OrderedSet, OwnedWords, SetCursor, Storage, Words,
};
