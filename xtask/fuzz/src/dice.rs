//! The fuzzer's bytes as a source of choices.

use std::ops::Range;

use testkit::Garbage;

/// Each choice uses up as few bytes as it can. When none are left, all choices are the least.
#[derive(Debug)]
pub struct Dice<'a>(pub &'a [u8]);

impl Dice<'_> {
    /// Whether all bytes are used up.
    pub fn is_spent(&self) -> bool {
        self.0.is_empty()
    }

    /// A number of at most `width` bits, up to 64.
    pub fn bits(&mut self, width: u32) -> u64 {
        let (bytes, rest) = self.0.split_at(self.0.len().min(width.div_ceil(8) as usize));
        self.0 = rest;
        let word = bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        word & u64::MAX.unbounded_shr(64 - width)
    }

    /// A number below `end`, which is not 0.
    pub fn below(&mut self, end: usize) -> usize {
        self.bits(usize::BITS - (end - 1).leading_zeros()) as usize % end
    }

    /// A number of at most `width` bits, with each magnitude as likely as another.
    pub fn magnitude(&mut self, width: u32) -> u64 {
        let width = self.below(width as usize + 1);
        self.bits(width as u32)
    }

    /// A range in `0..n`, more often short than long.
    pub fn range(&mut self, n: usize) -> Range<usize> {
        let start = self.below(n + 1);
        start..n.min(start + self.magnitude(usize::BITS - n.leading_zeros()) as usize)
    }

    /// One of `options`.
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    /// Dirty memory of exactly `len` words, so that the sanitizer sees any step beyond it.
    pub fn garbage(&mut self, len: usize) -> Box<[u64]> {
        self.pick(&Garbage::ALL).words(len, self.bits(8)).into()
    }

    /// `count` different inputs of random bytes, as seeds for a target that only throws dice.
    pub fn seeds(count: u64, words: usize) -> Vec<Vec<u8>> {
        let bytes =
            |seed| Garbage::Random.words(words, seed).into_iter().flat_map(u64::to_le_bytes);
        (0..count).map(|seed| bytes(seed).collect()).collect()
    }
}
