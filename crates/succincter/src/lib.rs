// The README links to source files. These definitions come first, and so lead rustdoc to the items.
//! [DigitArray::with_runs]: DigitArray::with_runs
//!
#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "serde")]
extern crate alloc;

mod blocked;
mod radix;
mod spill;
#[cfg(feature = "serde")]
mod stored;

pub use blocked::BlockedDigits;
pub use spill::{DigitArray, DigitLayout};
pub use wordram::{Error, OwnedWords, Storage, Supply, Words};
