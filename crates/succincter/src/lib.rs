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
