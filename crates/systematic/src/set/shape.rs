//! Where the leaves and the nodes lie.

use wordram::Error;

/// Enough for 2^64 elements: 2^58 leaves, and six bits a level.
const MAX_HEIGHT: usize = 10;

#[derive(Clone, Copy)]
pub(super) struct Shape {
    universe: usize,
    /// The first word of each level, from the lowest. The root is the only node of its level.
    starts: [usize; MAX_HEIGHT],
    height: u8,
    leaf_shift: u8,
}

impl Shape {
    pub(super) const fn new(universe: usize, t: usize) -> Result<Self, Error> {
        // A leaf of at most 64 words never crosses a chunk, which bulk operations rely on.
        let (name, value) = ("trade-off parameter", t as u64);
        if t == 0 || t > 64 {
            return Err(Error::Parameter { name, value, min: 1, max: 64 });
        }
        if !t.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { name, value });
        }
        let mut children = universe.div_ceil(64 * t);
        let mut starts = [children * t; MAX_HEIGHT];
        let mut height = 1;
        while children > 64 {
            children = children.div_ceil(64);
            starts[height] = starts[height - 1] + 2 * children;
            height += 1;
        }
        Ok(Self { universe, starts, height: height as u8, leaf_shift: t.ilog2() as u8 })
    }

    #[inline]
    pub(super) const fn universe(&self) -> usize {
        self.universe
    }

    /// The same words for another universe, which they must hold. The rest is room to grow into.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) const fn set_universe(&mut self, universe: usize) {
        self.universe = universe;
    }

    #[inline]
    pub(super) const fn height(&self) -> usize {
        // The limit never applies, but it spares a loop over the levels its bounds checks.
        if (self.height as usize) < MAX_HEIGHT { self.height as usize } else { MAX_HEIGHT }
    }

    #[inline]
    pub(super) const fn leaf_words(&self) -> usize {
        1 << self.leaf_shift
    }

    /// The words of the bit vector, in whole leaves.
    #[inline]
    pub(super) const fn data_words(&self) -> usize {
        self.starts[0]
    }

    #[inline]
    pub(super) const fn leaves(&self) -> usize {
        self.leaf_of(self.data_words())
    }

    #[inline]
    pub(super) const fn leaf_of(&self, word: usize) -> usize {
        word >> self.leaf_shift
    }

    #[inline]
    pub(super) const fn first_word(&self, leaf: usize) -> usize {
        leaf << self.leaf_shift
    }

    #[inline]
    pub(super) const fn words_of(&self, leaf: usize) -> core::ops::Range<usize> {
        self.first_word(leaf)..self.first_word(leaf + 1)
    }

    /// Where a node's `any` word lies. Its `full` word comes next.
    #[inline]
    pub(super) const fn node(&self, level: usize, index: usize) -> usize {
        self.starts[level] + 2 * index
    }

    #[inline]
    pub(super) const fn root(&self) -> usize {
        self.node(self.height() - 1, 0)
    }

    pub(super) const fn total_words(&self) -> usize {
        self.root() + 2
    }
}
