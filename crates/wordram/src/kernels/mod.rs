//! Loops over runs of words that the crates above need in SIMD. Each has a portable twin, and the
//! [`Cpu`](crate::Cpu) argument picks between them.
//!
//! They follow those crates' private layouts, so they are not part of the stable interface.

pub mod bitmap;
pub mod digits;
pub mod sums;
