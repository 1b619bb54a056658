//! Shortest paths and the diameter.

mod diameter;
mod path;

use alloc::vec::Vec;

pub use diameter::{Diameter, DiameterProgress, DiameterSummary, diameter};
pub use path::{PathSummary, ShortestPath, shortest_path};
use wordram::LINE_WORDS;

use crate::Error;

/// Gives `list` room for `capacity` items in all, and no more.
fn reserve<T>(list: &mut Vec<T>, capacity: usize) -> Result<(), Error> {
    let words = capacity.saturating_mul(size_of::<T>()).div_ceil(8);
    list.try_reserve_exact(capacity - list.len())
        .map_err(|_| wordram::Error::Allocation { words }.into())
}

/// What an allocation of `words` takes: it is padded to a cache line, and has a header of less.
fn allocated_bytes(words: usize) -> usize {
    8 * (words + 2 * LINE_WORDS)
}
