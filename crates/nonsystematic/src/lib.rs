#![doc = include_str!("../README.md")]
#![no_std]

mod succinct;

pub use succinct::{SuccinctColoring, SuccinctCursor};
pub use trie::{Coloring, OrderedColoring};
pub use wordram::{Error, OwnedWords, Storage, Words};
