//! The depth of every state, as a table keeps it.

use hostio::memory;
use succincter::BlockedDigits;

pub(crate) const TRITS_PER_WORD: usize = BlockedDigits::digits_per_word(3);
pub(crate) const TRITS_PER_BYTE: usize = TRITS_PER_WORD / 8;

/// The trit at `place` in a word of a [`BlockedDigits`], without the cost of making one.
///
/// A byte is a fraction of 256 whose leading digit in base 3 is its last trit. Each tripling drops
/// one digit.
#[inline(always)]
fn trit(word: u64, place: usize) -> usize {
    const DROPPING: [u8; TRITS_PER_BYTE] = [81, 27, 9, 3, 1];
    let byte = (word >> (place / TRITS_PER_BYTE * 8)) as u8;
    let fraction = byte.wrapping_mul(DROPPING[place % TRITS_PER_BYTE]);
    3 * usize::from(fraction) / 256
}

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
        if is_undirected { Self::Modular } else { Self::Whole(Self::whole_bits(depth)) }
    }

    /// The bits that every depth up to `depth` fits in.
    pub(crate) fn whole_bits(depth: usize) -> u32 {
        depth.max(1).ilog2() + 1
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
            return Ok(trit(word(state / TRITS_PER_WORD)?, state % TRITS_PER_WORD));
        };
        let (first_word, mut depth) = (state / 64 * bits as usize, 0);
        for bit in 0..bits as usize {
            let is_set = word(first_word + bit)? >> (state % 64) & 1 == 1;
            depth |= usize::from(is_set) << bit;
        }
        Ok(depth)
    }
}

/// Depths in memory. Whole ones gain a plane of bits whenever the depth needs it.
pub(crate) struct Depths {
    is_modular: bool,
    /// Modular depths have just one.
    planes: Vec<Vec<u64>>,
}

impl Depths {
    /// From the words of a [`BlockedDigits`].
    pub(crate) fn modular(words: Vec<u64>) -> Self {
        Self { is_modular: true, planes: vec![words] }
    }

    /// All 0. `None` if the memory cannot be had.
    pub(crate) fn zeros(states: usize, coding: Coding) -> Option<Self> {
        let (count, words) = match coding {
            Coding::Modular => (1, states.div_ceil(TRITS_PER_WORD)),
            Coding::Whole(bits) => (bits, states.div_ceil(64)),
        };
        let planes = (0..count).map(|_| memory::zeros(words)).collect::<Option<_>>()?;
        Some(Self { is_modular: coding == Coding::Modular, planes })
    }

    pub(crate) fn word_count(&self) -> usize {
        self.planes.len() * self.planes[0].len()
    }

    /// The memory in use.
    pub(crate) fn bytes(&self) -> usize {
        8 * self.word_count()
    }

    /// What is kept for `state`: its depth, or that modulo 3.
    #[inline(always)]
    pub(crate) fn entry(&self, state: usize) -> usize {
        if self.is_modular {
            return trit(self.planes[0][state / TRITS_PER_WORD], state % TRITS_PER_WORD);
        }
        let bit = |plane: &Vec<u64>| (plane[state / 64] >> (state % 64) & 1) as usize;
        self.planes.iter().rev().fold(0, |higher, plane| 2 * higher + bit(plane))
    }

    /// Hints that the entry of `state` will be read soon.
    #[inline(always)]
    pub(crate) fn prefetch(&self, state: usize) {
        match self.is_modular {
            true => wordram::prefetch(&self.planes[0], state / TRITS_PER_WORD),
            false => self.planes.iter().for_each(|plane| wordram::prefetch(plane, state / 64)),
        }
    }

    /// The planes that every depth up to `depth` fits in.
    fn planes_for(&self, depth: usize) -> usize {
        match Coding::new(self.is_modular, depth) {
            Coding::Modular => 1,
            Coding::Whole(bits) => bits as usize,
        }
    }

    /// The words that making room for `depth` would add.
    pub(crate) fn growth(&self, depth: usize) -> usize {
        self.planes_for(depth).saturating_sub(self.planes.len()) * self.planes[0].len()
    }

    /// `None` if the memory cannot be had.
    pub(crate) fn make_room(&mut self, depth: usize) -> Option<()> {
        while self.planes.len() < self.planes_for(depth) {
            self.planes.push(memory::zeros(self.planes[0].len())?);
        }
        Some(())
    }

    #[inline]
    pub(crate) fn word(&self, index: usize) -> u64 {
        match &self.planes[..] {
            [only] => only[index],
            planes => planes[index % planes.len()][index / planes.len()],
        }
    }

    pub(crate) fn word_mut(&mut self, index: usize) -> &mut u64 {
        match self.planes.len() {
            1 => &mut self.planes[0][index],
            count => &mut self.planes[index % count][index / count],
        }
    }

    /// The words of a table that is no deeper than `depth`. A plane that was added for the next
    /// level is left out.
    pub(crate) fn words_up_to(&self, depth: usize) -> impl Iterator<Item = u64> {
        let planes = &self.planes[..self.planes_for(depth)];
        (0..planes[0].len()).flat_map(move |index| planes.iter().map(move |plane| plane[index]))
    }

    /// Something to give the whole `depth` to states that have 0 or the same.
    pub(crate) fn recorder(&mut self, depth: usize) -> Recorder<'_> {
        let planes = self.planes.iter_mut().enumerate().filter(|(bit, _)| depth >> bit & 1 == 1);
        Recorder(planes.map(|(_, plane)| &mut plane[..]).collect())
    }
}

/// The planes in which a depth has a 1.
pub(crate) struct Recorder<'a>(Vec<&'a mut [u64]>);

impl Recorder<'_> {
    #[inline]
    pub(crate) fn record(&mut self, state: usize) {
        self.0.iter_mut().for_each(|plane| plane[state / 64] |= 1 << (state % 64));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trits_are_read_as_the_digit_array_reads_them() {
        for byte in 0..=255u8 {
            let word = u64::from_le_bytes(std::array::from_fn(|i| byte.wrapping_add(31 * i as u8)));
            let mut words = [word];
            let digits = BlockedDigits::adopt(TRITS_PER_WORD, 3, &mut words[..]).unwrap();
            (0..TRITS_PER_WORD)
                .for_each(|place| assert_eq!(trit(word, place) as u64, digits.get(place)));
        }
    }
}
