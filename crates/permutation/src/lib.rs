// The README links to source files. These definitions come first, and so lead rustdoc to the items.
//! [LazyPermutation::consolidate]: LazyPermutation::consolidate
//!
#![doc = include_str!("../README.md")]
#![no_std]

mod lazy;
mod plain;

pub use lazy::LazyPermutation;
pub use plain::Permutation;
pub use wordram::{Error, OwnedWords, Storage, Supply, Words};
