#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(target_has_atomic = "32")]
mod atomics;
pub mod bits;
mod counting;
mod cpu;
mod error;
mod fenced;
mod fields;
mod macros;
mod owned;
mod packed;
mod reciprocal;
#[cfg(feature = "serde")]
pub mod stored;
mod supply;
mod words;

#[cfg(target_has_atomic = "32")]
pub use atomics::{AtomicWord, Atomics};
pub use counting::{Counter, Counting};
pub use cpu::{Cpu, prefetch};
pub use error::{Error, check_range};
pub use fenced::Fenced;
pub use fields::{Fields, Test};
pub use owned::OwnedWords;
pub use packed::PackedArray;
pub use reciprocal::Reciprocal;
pub use supply::{Storage, Supply};
pub use words::{LINE_WORDS, Words};
