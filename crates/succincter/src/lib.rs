#![doc = include_str!("../README.md")]
#![no_std]

mod blocked;
mod radix;

pub use blocked::BlockedDigits;
pub use wordram::{Error, OwnedWords, Storage, Words};
