//! Set algebra on 64 words, with everything that an index over them needs to know.

use crate::Cpu;

/// What [`combine`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The bits that were set.
    pub gained: usize,
    /// The bits that were cleared.
    pub lost: usize,
    /// A bit for each word that is now zero.
    pub zero_words: u64,
    /// A bit for each word that is now all ones.
    pub full_words: u64,
}

/// Replaces each of `words` by the bitwise `operation` of it and the same word of `operand`.
#[inline(always)]
pub fn combine(
    cpu: Cpu,
    words: &mut [u64; 64],
    operand: &[u64; 64],
    operation: impl Fn(u64, u64) -> u64,
) -> Edit {
    let _ = cpu;
    let (mut gained, mut lost, mut uniform) = (0, 0, 0);
    for (word, &other) in words.iter_mut().zip(operand) {
        let (old, new) = (*word, operation(*word, other));
        *word = new;
        gained += u64::from((new & !old).count_ones());
        lost += u64::from((old & !new).count_ones());
        uniform |= if new == 0 || new == u64::MAX { u64::MAX } else { 0 };
    }
    let matching = |value| match uniform {
        0 => 0,
        _ => words
            .iter()
            .enumerate()
            .fold(0, |mask, (at, &word)| mask | u64::from(word == value) << at),
    };
    Edit {
        gained: gained as usize,
        lost: lost as usize,
        zero_words: matching(0),
        full_words: matching(u64::MAX),
    }
}
