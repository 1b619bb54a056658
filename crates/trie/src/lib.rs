#![doc = include_str!("../README.md")]
#![no_std]

mod adapters;
mod coloring;
mod cursor;
mod set;
#[cfg(feature = "rand")]
mod uniform;

pub use adapters::{AsColoring, AsSet};
pub use coloring::{Coloring, Numbered, OrderedColoring, debug_colors, same_colors};
pub use cursor::OrderedCursor;
pub use set::{ChoiceSet, OrderedComplement, OrderedSet, SetCursor};
#[cfg(feature = "rand")]
pub use uniform::uniform_below;
pub use wordram::{Error, OwnedWords, Storage, Words};
