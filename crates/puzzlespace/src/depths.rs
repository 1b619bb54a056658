//! The depth of every state, as a table keeps it.

use succincter::BlockedDigits;

use crate::memory;

const TRITS_PER_WORD: usize = BlockedDigits::digits_per_word(3);

/// How depths are written into words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coding {
    /// Modulo 3, as a [`BlockedDigits`].
    Modular,
    /// Whole, in so many bits. Each 64 states have a word for each bit, the lowest first.
    Whole(u32),
}

impl Coding {
    /// What a table of a puzzle takes whose deepest state has `depth`.
    pub(crate) fn new(is_undirected: bool, depth: usize) -> Self {
        if is_undirected { Self::Modular } else { Self::Whole(depth.max(1).ilog2() + 1) }
    }

    pub(crate) fn words(self, states: usize) -> u128 {
        match self {
            Self::Modular => states.div_ceil(TRITS_PER_WORD) as u128,
            Self::Whole(bits) => states.div_ceil(64) as u128 * u128::from(bits),
        }
    }

    /// What is kept for `state`, from a table whose words `word` gives.
    pub(crate) fn read<E>(
        self,
        state: usize,
        word: impl Fn(usize) -> Result<u64, E>,
    ) -> Result<usize, E> {
        let Self::Whole(bits) = self else {
            let mut words = [word(state / TRITS_PER_WORD)?];
            let digits = BlockedDigits::adopt(TRITS_PER_WORD, 3, &mut words[..]).expect("they fit");
            return Ok(digits.get(state % TRITS_PER_WORD) as usize);
        };
        (0..bits as usize).try_fold(0, |depth, bit| {
            Ok(depth
                | ((word(state / 64 * bits as usize + bit)? >> (state % 64) & 1) as usize) << bit)
        })
    }
}

/// Depths in memory. Whole ones gain a plane of bits whenever the depth needs it.
pub(crate) struct Depths {
    states: usize,
    is_modular: bool,
    planes: Vec<Vec<u64>>,
}

impl Depths {
    /// All 0. `None` if the memory cannot be had.
    pub(crate) fn new(states: usize, is_undirected: bool) -> Option<Self> {
        let words = Coding::new(is_undirected, 0).words(states) as usize;
        Some(Self { states, is_modular: is_undirected, planes: vec![memory::zeros(words)?] })
    }

    pub(crate) fn coding(&self) -> Coding {
        if self.is_modular { Coding::Modular } else { Coding::Whole(self.planes.len() as u32) }
    }

    pub(crate) fn word_count(&self) -> usize {
        self.planes.len() * self.planes[0].len()
    }

    /// The words that making room for `depth` would add.
    pub(crate) fn growth(&self, depth: usize) -> usize {
        (Coding::new(self.is_modular, depth).words(self.states) as usize)
            .saturating_sub(self.word_count())
    }

    /// `None` if the memory cannot be had.
    pub(crate) fn make_room(&mut self, depth: usize) -> Option<()> {
        while self.growth(depth) > 0 {
            self.planes.push(memory::zeros(self.planes[0].len())?);
        }
        Some(())
    }

    pub(crate) fn word(&self, index: usize) -> u64 {
        self.planes[index % self.planes.len()][index / self.planes.len()]
    }

    pub(crate) fn word_mut(&mut self, index: usize) -> &mut u64 {
        let count = self.planes.len();
        &mut self.planes[index % count][index / count]
    }

    /// Something to give `depth` to states that have 0 or the same.
    pub(crate) fn recorder(&mut self, depth: usize) -> Option<Recorder<'_>> {
        if !self.is_modular {
            let planes =
                self.planes.iter_mut().enumerate().filter(|(bit, _)| depth >> bit & 1 == 1);
            return Some(Recorder::Whole(planes.map(|(_, plane)| &mut plane[..]).collect()));
        }
        let digits =
            BlockedDigits::adopt(self.states, 3, &mut self.planes[0][..]).expect("they fit");
        (!depth.is_multiple_of(3)).then_some(Recorder::Modular(digits, depth as u64 % 3))
    }
}

pub(crate) enum Recorder<'a> {
    Modular(BlockedDigits<&'a mut [u64]>, u64),
    /// The planes in which the depth has a 1.
    Whole(Vec<&'a mut [u64]>),
}

impl Recorder<'_> {
    #[inline]
    pub(crate) fn record(&mut self, states: impl Iterator<Item = usize>) {
        match self {
            Self::Modular(digits, digit) => states.for_each(|state| digits.set(state, *digit)),
            Self::Whole(planes) => {
                states.for_each(|state| {
                    planes.iter_mut().for_each(|plane| plane[state / 64] |= 1 << (state % 64))
                });
            }
        }
    }
}
