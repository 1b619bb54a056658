//! The spill-over tree of one run of digits.
//!
//! The nodes are numbered from 1 in symmetric order, so that a node's height is the number of
//! trailing zeros of its number, and all nodes of one height have the same *shape*. A parent beyond
//! the last node is stored too, at most one for each height: its big digit is 0, so it spills
//! nothing.
//!
//! ```text
//! height 2         4                  a big digit:     spill * kept + rest
//! height 1     2       (6)            a node's memory: rest + kept * (left + spills * right)
//! height 0   1   3   5
//!
//! words: | 3 for each place in a big digit | a shape for each height | height 0 | height 1 | ...
//! ```

use wordram::bits::{mul_high, read_padded, width_for, word_of, write_padded};
use wordram::{Reciprocal, Words};

use crate::radix::digits_within;

const PLACE_WORDS: usize = 3;
const SHAPE_WORDS: usize = 10;

/// The most values of a big digit, and of a node's memory before it is rounded up to whole bits.
///
/// What the second leaves over is for the spills, and a node wastes about `1 / spills` bits. Up to
/// 57 bits take one load. But if that fits only one digit, there are twice as many nodes with small
/// spills, so the greatest radices get 63 bits.
const fn limits(radix: u64) -> (u64, u64) {
    if radix < 1 << 21 { (1 << 43, 1 << 56) } else { (1 << 50, 1 << 62) }
}

/// A shape in the table: the first bit of the height, the bits in a node, `kept`, `spills`, and the
/// reciprocals of the values that the lowest one, two and all three parts of a memory have.
#[derive(Clone, Copy)]
struct Shape<'a>(&'a [u64]);

impl Shape<'_> {
    #[inline]
    fn start(self, rank: usize) -> u64 {
        self.0[0] + rank as u64 * self.0[1]
    }

    #[inline]
    fn bits(self) -> u32 {
        self.0[1] as u32
    }

    /// How many values the rest of a big digit has.
    #[inline]
    fn kept(self) -> u64 {
        self.0[2]
    }

    /// How many values the spill of a child has.
    #[inline]
    fn spills(self) -> u64 {
        self.0[3]
    }

    /// How many values a memory has.
    #[inline]
    fn values(self) -> u64 {
        self.kept() * self.spills() * self.spills()
    }

    #[inline]
    fn by_parts(self, parts: usize) -> Reciprocal {
        Reciprocal { low: self.0[2 + 2 * parts], high: self.0[3 + 2 * parts] }
    }
}

/// Where a digit is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    /// The words at which the tables describe its node and its place in the big digit.
    shape: usize,
    place: usize,
    /// The number of its node among those of the same height.
    rank: usize,
}

/// A big digit in its two parts, and the memories of the node and the parent that hold them.
struct Parts {
    rest: u64,
    spill: u64,
    memories: [u64; 2],
}

impl Spot {
    #[inline]
    fn shapes(self, words: &impl Words) -> [Shape<'_>; 2] {
        let (own, parent) = words.block::<{ 2 * SHAPE_WORDS }>(self.shape).split_at(SHAPE_WORDS);
        [Shape(own), Shape(parent)]
    }

    #[inline(always)]
    fn parts(self, words: &impl Words, [own, parent]: [Shape<'_>; 2]) -> Parts {
        let memories = [
            read_padded(words, own.start(self.rank), own.bits()),
            read_padded(words, parent.start(self.rank / 2), parent.bits()),
        ];
        let below = parent.by_parts(2 + self.rank % 2).fraction(memories[1]);
        Parts {
            rest: mul_high(own.by_parts(1).fraction(memories[0]), own.kept()),
            spill: mul_high(below, parent.spills()),
            memories,
        }
    }

    /// The digit in `big`, and its weight.
    #[inline]
    fn digit(self, words: &impl Words, big: u64, radix: u64) -> (u64, u64) {
        let &[low, high, weight] = words.block(self.place);
        (mul_high(Reciprocal { low, high }.fraction(big), radix), weight)
    }

    #[inline(always)]
    pub(super) fn get(self, words: &impl Words, radix: u64) -> u64 {
        let shapes = self.shapes(words);
        let Parts { rest, spill, .. } = self.parts(words, shapes);
        self.digit(words, spill * shapes[0].kept() + rest, radix).0
    }

    /// Stores `digit`, and returns the old one. Nodes that may hold garbage need `big_values`.
    ///
    /// Garbage may exceed the values of a memory or of a big digit, though by less than their
    /// number. A read ignores the excess. A write takes it off first, so that nothing overflows.
    #[inline(always)]
    pub(super) fn replace(
        self,
        words: &mut impl Words,
        radix: u64,
        digit: u64,
        big_values: Option<u64>,
    ) -> u64 {
        let [own, parent] = self.shapes(words);
        let Parts { rest, spill, mut memories } = self.parts(words, [own, parent]);
        let mut big = spill * own.kept() + rest;
        if let Some(big_values) = big_values {
            let reduced = |value: u64, values| value.checked_sub(values).unwrap_or(value);
            big = reduced(big, big_values);
            memories = [reduced(memories[0], own.values()), reduced(memories[1], parent.values())];
        }
        let (old, weight) = self.digit(words, big, radix);
        // A plain array does not guess at this. Whoever moves whole runs of digits gains by it.
        if big_values.is_some() && old == digit {
            return old;
        }
        let big = big + digit * weight - old * weight;
        let new_spill = own.by_parts(1).quotient(big);
        let new_rest = big - new_spill * own.kept();
        let unit = parent.kept() * [1, parent.spills()][self.rank % 2];
        let above = memories[1] - spill * unit + new_spill * unit;
        let (parent_start, parent_bits) = (parent.start(self.rank / 2), parent.bits());
        write_padded(words, own.start(self.rank), own.bits(), memories[0] - rest + new_rest);
        write_padded(words, parent_start, parent_bits, above);
        old
    }

    #[inline(always)]
    pub(super) fn prefetch(self, words: &impl Words) {
        let [own, parent] = self.shapes(words);
        words.prefetch(word_of(own.start(self.rank)));
        words.prefetch(word_of(parent.start(self.rank / 2)));
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Tree {
    pub(super) radix: u64,
    nodes: usize,
    /// The digits in a big digit.
    per_node: usize,
    by_per_node: Reciprocal,
    /// The words at which the two tables start.
    places: usize,
    shapes: usize,
}

impl Tree {
    pub(super) const fn new(len: usize, radix: u64, first_word: usize) -> Self {
        let per_node = digits_within(radix, limits(radix).0).0 as usize;
        Self {
            radix,
            nodes: len.div_ceil(per_node),
            per_node,
            by_per_node: Reciprocal::of(per_node as u64),
            places: first_word,
            shapes: first_word + PLACE_WORDS * per_node,
        }
    }

    #[inline]
    pub(super) fn spot(&self, index: usize) -> Spot {
        let before = self.by_per_node.index_quotient(index);
        let height = (before + 1).trailing_zeros() as usize;
        Spot {
            shape: self.shapes + SHAPE_WORDS * height,
            place: self.places + PLACE_WORDS * (index - before * self.per_node),
            rank: before >> height >> 1,
        }
    }

    /// How many values a big digit has.
    pub(super) const fn big_values(&self) -> u64 {
        self.radix.pow(self.per_node as u32)
    }

    /// Those of the nodes, and one more for the spill of the highest.
    const fn heights(&self) -> usize {
        (usize::BITS - self.nodes.leading_zeros()) as usize + 1
    }

    /// The nodes of `height`, from those below them.
    const fn level(&self, height: usize, below: Option<Level>) -> Level {
        let big_values = self.big_values();
        let (start, spills) = match below {
            Some(below) => (below.end, big_values.div_ceil(below.kept)),
            None => (64 * (self.shapes + SHAPE_WORDS * self.heights()) as u128, 1),
        };
        // Rounding `kept` down wastes about `1 / kept` bits, and rounding the node's own spills up
        // as much for those. So both should be near the square root of the big digit, as far as the
        // parent has room. A leaf rounds nothing down, and spills all that it may.
        let (root, room) = (big_values.isqrt(), limits(self.radix).1);
        let most_spills = min(room / big_values, (room / root).isqrt());
        let needed = big_values.div_ceil(most_spills);
        let kept = if height == 0 || needed > root { needed } else { root };
        let bits = width_for(spills * spills * kept) as u64;
        let count = (self.nodes as u128 >> height).div_ceil(2) + 1;
        let (end, kept) = (start + count * bits as u128, (1 << bits) / (spills * spills));
        Level { start, end, bits, kept, spills }
    }

    /// The word after the tree. The last one is spare, so that every field takes one load.
    pub(super) const fn end(&self) -> u128 {
        let (mut level, mut height) = (self.level(0, None), 1);
        while height < self.heights() {
            (level, height) = (self.level(height, Some(level)), height + 1);
        }
        level.end.div_ceil(64) + 1
    }

    pub(super) fn write_tables(&self, words: &mut impl Words) {
        for place in 0..self.per_node {
            let weight = self.radix.pow(place as u32);
            let Reciprocal { low, high } = Reciprocal::of(weight * self.radix);
            *words.block_mut(self.places + PLACE_WORDS * place) = [low, high, weight];
        }
        let mut below = None;
        for height in 0..self.heights() {
            let level = self.level(height, below);
            below = Some(level);
            let Level { start, bits, kept, spills, .. } = level;
            let [a, b, c] = [kept, kept * spills, kept * spills * spills].map(Reciprocal::of);
            *words.block_mut(self.shapes + SHAPE_WORDS * height) =
                [start as u64, bits, kept, spills, a.low, a.high, b.low, b.high, c.low, c.high];
        }
    }
}

/// The nodes of one height, while the tree is laid out.
#[derive(Clone, Copy)]
struct Level {
    start: u128,
    end: u128,
    bits: u64,
    kept: u64,
    spills: u64,
}

const fn min(a: u64, b: u64) -> u64 {
    if a < b { a } else { b }
}
