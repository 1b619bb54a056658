#![doc = include_str!("../README.md")]
#![no_std]

mod succinct;

pub use succinct::SuccinctColoring;
pub use trie::{Coloring, OrderedColoring, OrderedCursor};
pub use wordram::{Error, OwnedWords, Storage, Words};
