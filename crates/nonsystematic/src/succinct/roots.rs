//! All that is kept outside the leaves: two bits for each root, and a dictionary of the trees for
//! each colour (Theorems 7.6 and 7.9). Both start and clear in O(1) time, so the trees do too.

use systematic::SystematicSet;
use wordram::bits::ones;
use wordram::{Error, Supply, Words};

use super::spectrum::{EMPTY, FULL, Spectra, is_light};

/// Stands for the spectrum of a light root, which its history gives in full.
const LIGHT: u64 = EMPTY + 1;

pub(super) struct Roots<W> {
    trees: usize,
    /// Has `2 * tree` if the root is light, and `2 * tree + 1` if it is full.
    status: SystematicSet<W>,
    /// Has `color * trees + tree` if the tree has that colour; for colour 0, if it lacks it. So
    /// two empty sets stand for trees that are all empty.
    colors: SystematicSet<W>,
}

impl Roots<wordram::OwnedWords> {
    pub(super) const fn words_needed(trees: usize, colors: usize) -> usize {
        SystematicSet::words_needed(2 * trees) + SystematicSet::words_needed(colors * trees)
    }
}

#[cfg(feature = "alloc")]
impl Clone for Roots<wordram::OwnedWords> {
    fn clone(&self) -> Self {
        Self { trees: self.trees, status: self.status.clone(), colors: self.colors.clone() }
    }
}

impl<W: Words> Roots<W> {
    pub(super) fn new_in(
        trees: usize,
        colors: usize,
        supply: &mut Supply<W>,
    ) -> Result<Self, Error> {
        let mut set = |n| SystematicSet::new_in(n, supply.take(SystematicSet::words_needed(n)));
        Ok(Self { trees, status: set(2 * trees)?, colors: set(colors * trees)? })
    }

    pub(super) fn clear(&mut self) {
        self.status.clear();
        self.colors.clear();
    }

    /// A spectrum that is full, empty or light as the root of `tree` is.
    #[inline]
    pub(super) fn get(&self, tree: usize) -> u64 {
        if self.status.contains(2 * tree) {
            LIGHT
        } else if self.status.contains(2 * tree + 1) {
            FULL
        } else {
            EMPTY
        }
    }

    /// Records that the root of `tree` has gone from one spectrum to another.
    #[inline(never)]
    pub(super) fn change(&mut self, spectra: Spectra, tree: usize, old: u64, new: u64) {
        if is_light(old) != is_light(new) {
            self.status.toggle(2 * tree);
        }
        if (old == FULL) != (new == FULL) {
            self.status.toggle(2 * tree + 1);
        }
        for color in ones(spectra.colors(old) ^ spectra.colors(new)) {
            self.colors.toggle(color * self.trees + tree);
        }
    }

    #[inline]
    pub(super) fn has_color(&self, tree: usize, color: usize) -> bool {
        self.colors.contains(color * self.trees + tree) != (color == 0)
    }

    /// The nearest tree above (`UP`) or below `tree` that has `color`.
    #[inline]
    pub(super) fn seek<const UP: bool>(&self, tree: usize, color: usize) -> Option<usize> {
        let start = color * self.trees;
        let found = match (UP, color) {
            (true, 0) => self.colors.successor_absent(tree),
            (false, 0) => self.colors.predecessor_absent(tree),
            (true, _) => self.colors.successor(start + tree),
            (false, _) => self.colors.predecessor(start + tree),
        };
        // The search may have run on into the stretch of another colour.
        found?.checked_sub(start).filter(|&tree| tree < self.trees)
    }
}
