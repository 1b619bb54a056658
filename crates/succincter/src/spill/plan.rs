//! The shapes of the nodes of one spill-over tree.
//!
//! Nodes are numbered from 1 as in a binary heap, and node 0 takes the spill of the root. A node's
//! *level* is the bit length of its number. Within a level, the nodes left of the last node's
//! ancestor are alike, and so are those right of it: three shapes to a level.

use wordram::bits::width_for;
use wordram::kernels::digits::Reciprocal;

use crate::radix::digits_within;

/// A big digit has at most this many values. More would leave too little of a word for the spills,
/// and each node loses about `1 / spill` bits.
const MAX_BIG_VALUES: u64 = 1 << 50;
/// A node's memory is at most one bit wider than this, so that a `Reciprocal` can divide it.
const MEMORY_VALUES: u64 = 1 << 62;

pub(super) const SHAPE_WORDS: usize = 9;

/// What a node keeps and what it spills.
///
/// Its big digit is `spill * kept + rest`, and its memory holds
/// `rest + kept * (left spill + left spills * right spill)`.
#[derive(Clone, Copy)]
struct Shape {
    bits: u32,
    kept: u64,
    /// How many values the spills of its children have.
    children: [u64; 2],
    /// How many values its own spill has.
    spills: u64,
}

impl Shape {
    const ABSENT: Self = Self { bits: 0, kept: 1, children: [1, 1], spills: 1 };

    /// Rounding `kept` down wastes about `1 / kept` bits and rounding `spills` up `1 / spills`, so
    /// both should be near the square root of the big digit, as far as the parent has room.
    const fn new(big_values: u64, children: [u64; 2]) -> Self {
        let (root, room) = (big_values.isqrt(), MEMORY_VALUES / big_values);
        let most_spills = min(room, (MEMORY_VALUES / root).isqrt());
        let below = children[0] * children[1];
        let needed = big_values.div_ceil(most_spills);
        let kept = if below == 1 || needed > root { needed } else { root };
        let bits = width_for(below * if kept < 2 { 2 } else { kept });
        let kept = (1 << bits) / below;
        Self { bits, kept, children, spills: big_values.div_ceil(kept) }
    }

    /// The words that [`Stored`] reads. `origin` is where node 0 would start if all had this shape.
    const fn stored(self, origin: u64) -> [u64; SHAPE_WORDS] {
        let [left, right] = self.children;
        let by = [
            Reciprocal::of(self.kept),
            Reciprocal::of(self.kept * left),
            Reciprocal::of(self.kept * left * right),
        ];
        let sizes = self.kept << 8 | self.bits as u64;
        [
            origin,
            sizes,
            right << 32 | left,
            by[0].low,
            by[0].high,
            by[1].low,
            by[1].high,
            by[2].low,
            by[2].high,
        ]
    }
}

const fn min(a: u64, b: u64) -> u64 {
    if a < b { a } else { b }
}

/// A shape in the table of a tree.
#[derive(Clone, Copy)]
pub(super) struct Stored<'a>(pub(super) &'a [u64; SHAPE_WORDS]);

impl Stored<'_> {
    #[inline(always)]
    pub(super) fn bits(self) -> u32 {
        (self.0[1] as u8).into()
    }

    /// The first bit of the memory of `node`.
    #[inline(always)]
    pub(super) fn start(self, node: usize) -> usize {
        (self.0[0] as usize).wrapping_add(node.wrapping_mul(self.bits() as usize))
    }

    #[inline(always)]
    pub(super) fn kept(self) -> u64 {
        self.0[1] >> 8
    }

    /// How many values the spill of the left (0) or right (1) child has.
    #[inline(always)]
    pub(super) fn spills(self, side: usize) -> u64 {
        (self.0[2] >> (32 * side)) & u64::from(u32::MAX)
    }

    /// The reciprocal of the values that the first 1, 2 or all 3 parts of the memory have together.
    #[inline(always)]
    pub(super) fn by_parts(self, parts: usize) -> Reciprocal {
        Reciprocal { low: self.0[1 + 2 * parts], high: self.0[2 + 2 * parts] }
    }
}

/// The dimensions of the tree for one run of digits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// The digits in a big digit.
    pub(super) per_node: usize,
    pub(super) big_values: u64,
    /// The number of the last node.
    pub(super) nodes: usize,
    /// Its level.
    pub(super) levels: u32,
}

impl Plan {
    pub(super) const fn new(len: usize, radix: u64) -> Self {
        let (per_node, big_values) = digits_within(radix, MAX_BIG_VALUES);
        let nodes = len.div_ceil(per_node as usize);
        Self {
            per_node: per_node as usize,
            big_values,
            nodes,
            levels: usize::BITS - nodes.leading_zeros(),
        }
    }

    /// The ancestor of the last node on `level`.
    #[inline(always)]
    const fn border(&self, level: u32) -> usize {
        self.nodes >> (self.levels - level)
    }

    /// 0, 1 or 2 for a node left of, on or right of the border.
    #[inline(always)]
    const fn class(node: usize, border: usize) -> usize {
        (node >= border) as usize + (node > border) as usize
    }

    /// Where the shapes of `node` (from 1) and of its parent start in the table.
    #[inline(always)]
    pub(super) fn shapes_of(&self, node: usize) -> [usize; 2] {
        let level = node.ilog2() as usize;
        let border = self.nodes >> (self.levels as usize - 1 - level);
        [3 * (level + 1) + Self::class(node, border), 3 * level + Self::class(node / 2, border / 2)]
            .map(|shape| shape * SHAPE_WORDS)
    }

    pub(super) const fn table_words(&self) -> usize {
        3 * SHAPE_WORDS * (self.levels as usize + 1)
    }

    /// Lays the nodes out from bit `start` on, the lowest level first, and returns their end. It
    /// writes the shapes to `table` if there is one.
    pub(super) const fn lay_out(&self, mut start: u128, mut table: Option<&mut [u64]>) -> u128 {
        let mut below = [Shape::ABSENT; 3];
        let mut level = self.levels + 1;
        while level > 0 {
            level -= 1;
            let (border, is_last) = (self.border(level), level == self.levels);
            let end = if is_last { border + 1 } else { 1 << level };
            let bounds = [1 << level >> 1, border, border + 1, end];
            let border_below = if is_last { 0 } else { self.border(level + 1) };
            let (mut shapes, mut class) = ([Shape::ABSENT; 3], 0);
            while class < 3 {
                let children = match class {
                    1 if level == 0 => [1, below[1].spills],
                    1 => [below[1 - border_below % 2].spills, below[2 - border_below % 2].spills],
                    _ => [below[class].spills; 2],
                };
                if !(is_last && class == 2) {
                    shapes[class] =
                        Shape::new(if level == 0 { 1 } else { self.big_values }, children);
                }
                let (shape, first) = (shapes[class], bounds[class]);
                if let Some(table) = &mut table {
                    let origin =
                        (start as u64).wrapping_sub((first as u64).wrapping_mul(shape.bits as u64));
                    let at = (3 * level as usize + class) * SHAPE_WORDS;
                    table
                        .split_at_mut(at)
                        .1
                        .split_at_mut(SHAPE_WORDS)
                        .0
                        .copy_from_slice(&shape.stored(origin));
                }
                start += (bounds[class + 1] - first) as u128 * shape.bits as u128;
                class += 1;
            }
            below = shapes;
        }
        start
    }
}
