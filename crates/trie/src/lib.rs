#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "serde")]
extern crate alloc;

mod adapters;
mod coloring;
mod combination;
mod cursor;
mod everyday;
mod macros;
mod row;
mod scan_row;
mod set;
#[cfg(feature = "serde")]
pub mod stored;
mod swappable;
#[cfg(feature = "rand")]
mod uniform;
mod word_set;

pub use adapters::{AsColoring, AsSet};
pub use coloring::{Coloring, Numbered, OrderedColoring, colored, debug_colors, same_colors};
pub use combination::{ColoredTrie, ColoredTrieCursor, Trie, TrieCursor};
pub use cursor::OrderedCursor;
#[cfg(feature = "rand")]
pub use rand::Rng;
pub use row::{ColoringRow, OrderedRow, Row};
pub use scan_row::ScanRow;
pub use set::{ChoiceSet, OrderedComplement, OrderedSet, SetCursor, members};
pub use swappable::{Swappable, SwappableCursor};
#[cfg(feature = "rand")]
pub use uniform::uniform_below;
pub use word_set::WordSet;
pub use wordram::{Error, OwnedWords, Storage, Supply, Words};
