#![doc = include_str!("../README.md")]
#![no_std]

mod blocked;
mod radix;
mod spill;

pub use blocked::BlockedDigits;
pub use spill::DigitArray;
pub use wordram::{Error, OwnedWords, Storage, Words};
