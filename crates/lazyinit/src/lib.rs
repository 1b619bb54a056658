#![doc = include_str!("../README.md")]
#![no_std]

mod array;
mod cells;
mod in_place;
mod index;
mod words;

pub use array::LazyArray;
pub use in_place::InPlaceArray;
pub use index::LazyIndex;
pub use wordram::{Error, OwnedWords, Storage, Supply, Words};
pub use words::LazyWords;
