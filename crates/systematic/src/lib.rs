// The README links to source files. These definitions come first, and so lead rustdoc to the items.
//! [SystematicSet::flush]: SystematicSet::flush
//! [SystematicSet::from_bits_in]: SystematicSet::from_bits_in
//!
#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(target_has_atomic = "32")]
mod atomic;
pub mod composed;
mod everyday;
mod packed;
mod palette;
mod permuted;
mod scan;
pub mod set;
#[cfg(feature = "alloc")]
mod sparse;
#[cfg(feature = "serde")]
mod stored;

#[cfg(target_has_atomic = "32")]
pub use atomic::AtomicSet;
pub use packed::PackedColoring;
pub use permuted::{PermutedColoring, PermutedCursor};
pub use scan::ScanColoring;
pub use set::{SmallSet, SystematicSet};
#[cfg(feature = "alloc")]
pub use sparse::{Heap, PageSource, SparseColoring};
pub use trie::{
    AsColoring, AsSet, ChoiceSet, Coloring, Error, Numbered, OrderedColoring, OrderedComplement,
    OrderedCursor, OrderedSet, OwnedWords, SetCursor, Storage, Supply, Swappable, Words,
};
