// The README links to source files. These definitions come first, and so lead rustdoc to the items.
//! [Numbered::p_rank]: Numbered::p_rank
//! [Numbered::p_select]: Numbered::p_select
//!
#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod common;
mod digits;
mod everyday;
mod forest;
mod groups;
mod kernels;
#[cfg(feature = "rand")]
mod permutation;
mod ranked;
mod sampling;
#[cfg(feature = "serde")]
mod stored;
mod sums;
mod tradeoff;

#[cfg(feature = "rand")]
pub use permutation::RandomPermutation;
pub use ranked::RankedColoring;
pub use sampling::SamplingColoring;
pub use sums::{ChangeError, PrefixSums};
pub use trie::{Coloring, Numbered, OrderedColoring, OrderedCursor};
pub use wordram::{Error, OwnedWords, Storage, Supply, Words};

/// The words of parts that lie one after the other, each from the start of a cache line.
const fn words_of_parts(parts: &[usize]) -> usize {
    let (mut words, mut part) = (0usize, 0);
    while part < parts.len() {
        words = words.saturating_add(whole_lines(parts[part]));
        part += 1;
    }
    words
}

/// Takes the words of one part, as [`words_of_parts`] counts them.
fn take_part<W: Words>(supply: &mut wordram::Supply<W>, words: usize) -> wordram::Supply<W> {
    supply.take(whole_lines(words))
}

const fn whole_lines(words: usize) -> usize {
    words.div_ceil(wordram::LINE_WORDS).saturating_mul(wordram::LINE_WORDS)
}
