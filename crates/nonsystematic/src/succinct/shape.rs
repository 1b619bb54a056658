//! The sizes of groups, leaves and trees for a colour count and a depth.

use succincter::DigitLayout;
use wordram::Reciprocal;

use super::code::{Code, MAX_RADIX};
use super::spectrum::Spectra;

/// With this many, four spectra fill a navigation vector. With more, a node would have two children.
pub(super) const MAX_COLORS: usize = MAX_RADIX as usize;
/// At this depth a tree for two colours has 2^30 leaves.
pub(super) const MAX_DEPTH: usize = 6;
/// At this depth the data outside the leaves is below 0.001 bits an element for every colour count.
/// Each further level costs an operation one more read, and makes the leaves longer.
pub(super) const DEFAULT_DEPTH: usize = 2;

/// The elements in a group, for 2 to 16 colours. Each is a count at which `colors^count` falls just
/// short of a power of two, and at which one colour less frees at least a bit.
const GROUP_LEN: [u32; MAX_COLORS - 1] =
    [56, 29, 28, 31, 29, 26, 16, 35, 31, 13, 29, 27, 26, 11, 11];

/// The shape that graph searches use. Code that is given this constant is compiled for it.
pub(super) const THREE_COLORS: Shape = Shape::new(3, DEFAULT_DEPTH);

#[derive(Clone, Debug)]
pub(super) struct Shape {
    /// Whether it equals [`THREE_COLORS`].
    pub(super) is_constant: bool,
    pub(super) colors: usize,
    pub(super) depth: usize,
    pub(super) spectra: Spectra,
    pub(super) group_len: usize,
    by_group_len: Reciprocal,
    /// The base-2 logarithms of the children of a node and of the groups of a leaf.
    degree_log: usize,
    groups_log: usize,
    /// The code of a group with a digit for every colour, and that with one digit less.
    pub(super) standard: Code,
    pub(super) compact: Code,
    /// The values of a group's spill, if groups spill.
    pub(super) spill_radix: Option<u64>,
    /// Where the spills are. It alone depends on the universe, and the colouring fills it in.
    pub(super) spills: Option<DigitLayout>,
}

/// Where an element is.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) leaf: usize,
    /// Its group within the leaf.
    pub(super) group: usize,
    /// Its place within the group.
    pub(super) place: u32,
}

/// The greatest degree at which a navigation vector fits a word.
const fn widest_degree(colors: usize) -> usize {
    1 << (64 / colors).ilog2()
}

impl Shape {
    pub(super) const fn is_supported(colors: usize, depth: usize) -> bool {
        2 <= colors && colors <= MAX_COLORS && 1 <= depth && depth <= MAX_DEPTH
    }

    /// Beyond the default depth, rounding each group up to whole bits would take far more space than
    /// all that is outside the leaves, so the groups spill. A power of two has nothing to round.
    pub(super) const fn new(colors: usize, depth: usize) -> Self {
        let spilled = depth > DEFAULT_DEPTH && !colors.is_power_of_two();
        Self::with_degree(colors, depth, widest_degree(colors), spilled)
    }

    /// The shape with the shortest leaves that can hold a history. The degree is a power of two.
    pub(super) const fn with_degree(
        colors: usize,
        depth: usize,
        degree: usize,
        spilled: bool,
    ) -> Self {
        let group_len = GROUP_LEN[colors - 2];
        let mut standard = Code::new(colors as u64, group_len);
        let mut compact = Code::new(colors as u64 - 1, group_len);
        let spill_radix = if spilled { Some(standard.spill_radix()) } else { None };
        if let Some(radix) = spill_radix {
            (standard, compact) = (standard.spilling(radix), compact.spilling(radix));
        }
        // A leaf has as many groups as it takes to free the bits of a history.
        let history_bits = colors * degree * depth;
        let freed_by_group = (standard.bits - compact.bits) as usize;
        let groups = history_bits.div_ceil(freed_by_group);
        let is_default = depth == DEFAULT_DEPTH && degree == widest_degree(colors) && !spilled;
        Self {
            is_constant: colors == 3 && is_default,
            colors,
            depth,
            spectra: Spectra::new(colors, degree),
            group_len: group_len as usize,
            by_group_len: Reciprocal::of(group_len as u64),
            degree_log: degree.ilog2() as usize,
            groups_log: groups.next_power_of_two().ilog2() as usize,
            standard,
            compact,
            spill_radix,
            spills: None,
        }
    }

    /// The groups in a leaf.
    #[inline]
    pub(super) const fn groups(&self) -> usize {
        1 << self.groups_log
    }

    /// The elements in a leaf.
    #[inline]
    pub(super) const fn leaf_len(&self) -> usize {
        self.group_len << self.groups_log
    }

    #[inline]
    pub(super) const fn leaf_bits(&self) -> usize {
        (self.standard.bits as usize) << self.groups_log
    }

    /// The leaves below a node of `height`.
    #[inline]
    pub(super) const fn span(&self, height: usize) -> usize {
        1 << (self.degree_log * height)
    }

    /// The first leaf below the ancestor of `leaf` at `height`.
    #[inline]
    pub(super) fn first_leaf(&self, leaf: usize, height: usize) -> usize {
        leaf & !(self.span(height) - 1)
    }

    /// Which child of its ancestor at `height` leads to `leaf`.
    #[inline]
    pub(super) fn child_toward(&self, leaf: usize, height: usize) -> usize {
        let node_below = leaf >> (self.degree_log * (height - 1));
        node_below & (self.span(1) - 1)
    }

    /// The first leaf below a child of the ancestor of `leaf` at `height`.
    #[inline]
    pub(super) fn first_leaf_of_child(&self, leaf: usize, height: usize, child: usize) -> usize {
        self.first_leaf(leaf, height) + child * self.span(height - 1)
    }

    #[inline]
    pub(super) fn tree_of(&self, leaf: usize) -> usize {
        leaf >> (self.degree_log * self.depth)
    }

    #[inline]
    pub(super) fn spot(&self, i: usize) -> Spot {
        let group = self.by_group_len.index_quotient(i);
        Spot {
            leaf: group >> self.groups_log,
            group: group & (self.groups() - 1),
            place: (i - group * self.group_len) as u32,
        }
    }

    pub(super) const fn trees(&self, n: usize) -> usize {
        n.div_ceil(self.leaf_len()).div_ceil(self.span(self.depth))
    }

    /// The last tree is padded with empty leaves. Only the first of those can become a proxy, so
    /// only that one has a slot.
    pub(super) const fn slots(&self, n: usize) -> usize {
        n.div_ceil(self.leaf_len()) + 1
    }

    /// The words for the slots of `n` elements; `usize::MAX` if their bit positions overflow. A last
    /// word lets every field be read with one load.
    pub(super) const fn slot_words(&self, n: usize) -> usize {
        wordram::bits::packed_words(self.slots(n), self.leaf_bits() as u32).saturating_add(1)
    }

    /// The spill-over array for `n` elements, if this shape has one and its size does not overflow.
    pub(super) const fn spill_layout(&self, n: usize) -> Option<DigitLayout> {
        let Some(radix) = self.spill_radix else { return None };
        DigitLayout::new(self.slots(n) * self.groups(), radix, self.slot_words(n))
    }

    /// The words for the slots and the spills.
    pub(super) const fn leaf_words(&self, n: usize) -> usize {
        match (self.spill_radix, self.spill_layout(n)) {
            (None, _) => self.slot_words(n),
            (_, Some(spills)) => spills.end(),
            (_, None) => usize::MAX,
        }
    }
}
