//! Small numbers need no hash table. A bit says that one occurs, and its vertex is the count of
//! those below it.

use crate::error::Result;
use crate::spill::reserve;

/// Beyond this, a file of a few large ids would spend its time on empty words.
const MOST_BYTES: usize = 16 << 20;

pub(super) struct SmallIds {
    words: Vec<u64>,
    /// The numbers below this are small.
    limit: u64,
}

impl SmallIds {
    pub(super) fn new(budget: usize) -> Self {
        Self { words: Vec::new(), limit: (budget.min(MOST_BYTES) / 8 * 64) as u64 }
    }

    #[inline]
    pub(super) fn covers(&self, number: u64) -> bool {
        number < self.limit
    }

    #[inline]
    pub(super) fn contains(&self, number: u64) -> bool {
        self.words.get((number / 64) as usize).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    #[inline]
    pub(super) fn insert(&mut self, number: u64) -> Result<()> {
        let index = (number / 64) as usize;
        if index >= self.words.len() {
            let len = (index + 1).next_power_of_two().min((self.limit / 64) as usize);
            reserve(&mut self.words, len)?;
            self.words.resize(len, 0);
        }
        self.words[index] |= 1 << (number % 64);
        Ok(())
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = u64> {
        self.words.iter().zip(0..).flat_map(|(&word, index)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            let rests = rests.take_while(|&rest| rest != 0);
            rests.map(move |rest| 64 * index + u64::from(rest.trailing_zeros()))
        })
    }

    pub(super) fn into_ranks(self) -> Result<SmallRanks> {
        let (mut before, mut count) = (Vec::new(), 0);
        reserve(&mut before, self.words.len())?;
        for word in &self.words {
            before.push(count);
            count += word.count_ones();
        }
        let first = self.iter().next().unwrap_or(0) as u32;
        let is_run = self.iter().last().is_some_and(|last| last as u32 - first == count - 1);
        Ok(SmallRanks { words: self.words, before, first: is_run.then_some(first) })
    }
}

pub(super) struct SmallRanks {
    words: Vec<u64>,
    /// The count of numbers in the words before each.
    before: Vec<u32>,
    /// The least number, if there are no gaps.
    first: Option<u32>,
}

impl SmallRanks {
    /// How many numbers are below `number`, which is one of them.
    #[inline]
    pub(super) fn rank(&self, number: u32) -> u64 {
        if let Some(first) = self.first {
            return (number - first).into();
        }
        let index = number as usize / 64;
        (self.before[index] + (self.words[index] & !(!0 << (number % 64))).count_ones()).into()
    }
}
