#![cfg_attr(feature = "alloc", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "alloc"), doc = "Everything here grows, and needs the feature `alloc`.")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod pool;
#[cfg(feature = "alloc")]
mod stack;

#[cfg(feature = "alloc")]
pub use pool::{Pool, PoolCursor};
#[cfg(feature = "alloc")]
pub use stack::{OutOfOrder, SortedStack};
