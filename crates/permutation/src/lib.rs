#![doc = include_str!("../README.md")]
#![no_std]

mod lazy;
mod plain;

pub use lazy::LazyPermutation;
pub use plain::Permutation;
pub use wordram::{Error, OwnedWords, Storage, Supply, Words};

/// The bits in a field that holds a number below `len`.
const fn width(len: usize) -> u32 {
    if len < 2 { 1 } else { wordram::bits::width_for(len as u64) }
}
