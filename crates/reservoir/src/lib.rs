#![cfg_attr(feature = "alloc", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "alloc"), doc = "Everything here grows, and needs the feature `alloc`.")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod memory;
#[cfg(feature = "alloc")]
mod pool;
#[cfg(feature = "alloc")]
mod stack;

/// `len + 1`. Elements may repeat and take less than a byte, so on 32 bits the count can run out
/// before the memory does.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
fn one_more(len: usize) -> usize {
    assert!(usize::BITS >= 64 || len < usize::MAX, "there are {len} elements, and no more fit");
    len + 1
}

#[cfg(feature = "alloc")]
pub use pool::{Pool, PoolCursor};
#[cfg(feature = "alloc")]
pub use stack::{OutOfOrder, SortedStack};
#[cfg(feature = "alloc")]
pub use wordram::Error;
