//! Pseudo-random elements of a group. They are the same in every run, since the numbering of states
//! depends on them.

use super::{Perm, apply, identity, product};

/// A word that looks random, and differs for each `seed`: the finaliser of SplitMix64.
#[inline]
pub(crate) const fn scatter(seed: u64) -> u64 {
    let mut z = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// Slots beyond the generators, since two or three alone mix badly.
const EXTRA_SLOTS: usize = 8;
/// The words double in length about once for each pass over the slots.
const WARMING_PASSES: usize = 32;

/// Product replacement: a generating set whose members are multiplied into each other at random,
/// and into a running product, which is handed out.
#[derive(Clone)]
pub(crate) struct Mixer {
    slots: Vec<Perm>,
    running: Perm,
    draws: u64,
}

impl Mixer {
    pub(crate) fn new(degree: usize, generators: &[Perm]) -> Self {
        let mut slots = generators.to_vec();
        slots.resize(generators.len() + EXTRA_SLOTS, identity(degree));
        let mut mixer = Self { slots, running: identity(degree), draws: 0 };
        (0..WARMING_PASSES * mixer.slots.len()).for_each(|_| mixer.stir());
        mixer
    }

    fn below(&mut self, limit: usize) -> usize {
        self.draws += 1;
        (scatter(self.draws) % limit as u64) as usize
    }

    fn stir(&mut self) {
        let count = self.slots.len();
        let changed = self.below(count);
        let other = (changed + 1 + self.below(count - 1)) % count;
        self.slots[changed] = product(&self.slots[changed], &self.slots[other]);
        let taken = self.below(count);
        apply(&mut self.running, &self.slots[taken]);
    }

    /// Two steps apart, so that one element tells little about the next.
    pub(crate) fn draw(&mut self) -> Perm {
        self.stir();
        self.stir();
        self.running.clone()
    }
}
