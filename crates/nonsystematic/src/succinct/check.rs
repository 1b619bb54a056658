//! The invariant checker. It works from the definitions, with loops over children, and shares no
//! navigation code with the operations.

use wordram::Words;

use super::SuccinctColoring;
use super::leaf::Leaf;
use super::shape::{MAX_COLORS, MAX_DEPTH, Spot};
use super::spectrum::{EMPTY, FULL, has_color, is_light};

/// The most children that a node can have: 64 bits of spectra for two colours.
const MAX_DEGREE: usize = 32;

/// What the checker has worked out for a subtree.
#[derive(Clone, Copy, Default)]
struct Subtree {
    spectrum: u64,
    /// The leaf at the end of the chain of preferred children, and its spectrum.
    end: (usize, u64),
    /// The navigation vectors of the light nodes on that chain, by height.
    history: [Option<u64>; MAX_DEPTH + 1],
}

struct Checker<'a, W, F> {
    coloring: &'a SuccinctColoring<W>,
    color: F,
    counts: [usize; MAX_COLORS],
}

impl<W: Words> SuccinctColoring<W> {
    /// Checks the navigation data and the counts against the colours.
    ///
    /// It is for tests and fuzzing, and takes time linear in the universe.
    ///
    /// # Panics
    /// Only if the structure has a fault.
    pub fn check_invariants(&self) {
        self.check_against(|i| trie::Coloring::color(self, i));
    }

    /// Panics unless the words are just what the invariant demands for the given colours.
    pub(super) fn check_against(&self, color: impl Fn(usize) -> usize) {
        let shape = &self.shape;
        let mut checker = Checker { coloring: self, color, counts: [0; MAX_COLORS] };
        for tree in 0..shape.trees(self.universe) {
            let first = tree * shape.span(shape.depth);
            let root = checker.subtree(first, shape.depth);
            checker.finish(first, root, is_light(root.spectrum));
            let kind = |spectrum| (spectrum == FULL, is_light(spectrum));
            assert_eq!(kind(self.roots.get(tree)), kind(root.spectrum), "root bits of {tree}");
            for color in 0..shape.colors {
                assert_eq!(self.roots.has_color(tree, color), has_color(root.spectrum, color));
            }
        }
        assert_eq!(checker.counts, self.counts);
    }
}

impl<W: Words, F: Fn(usize) -> usize> Checker<'_, W, F> {
    fn elements(&self, leaf: usize) -> core::ops::Range<usize> {
        let len = self.coloring.shape.leaf_len();
        leaf * len..self.coloring.universe.min((leaf + 1).saturating_mul(len))
    }

    /// Checks all below a node but for two leaves, whose slots depend on the nodes above it: the
    /// first, and the end of its chain.
    fn subtree(&mut self, first: usize, height: usize) -> Subtree {
        let (shape, universe) = (&self.coloring.shape, self.coloring.universe);
        let all_colors = (1 << shape.colors) - 1;
        if first >= universe.div_ceil(shape.leaf_len()) {
            return Subtree { spectrum: EMPTY, end: (first, EMPTY), ..Subtree::default() };
        }
        if height == 0 {
            // What pads the last leaf has colour 0.
            let mut colors = u64::from(self.elements(first).len() < shape.leaf_len());
            for i in self.elements(first) {
                let color = (self.color)(i);
                colors |= 1 << color;
                self.counts[color] += 1;
            }
            let spectrum = if colors == all_colors { FULL } else { colors };
            return Subtree { spectrum, end: (first, spectrum), ..Subtree::default() };
        }

        // An inner node: first its children, and from them its vector and its preferred child.
        let start = |child: usize| first + child * shape.span(height - 1);
        let mut children = [Subtree::default(); MAX_DEGREE];
        let children = &mut children[..shape.span(1)];
        let (mut vector, mut colors) = (0, 0);
        for (index, child) in children.iter_mut().enumerate() {
            *child = self.subtree(start(index), height - 1);
            vector |= child.spectrum << (index * shape.colors);
            colors |= if child.spectrum == FULL { all_colors } else { child.spectrum };
        }
        let preferred = (children.iter().position(|child| is_light(child.spectrum)))
            .or_else(|| children.iter().position(|child| child.spectrum == EMPTY))
            .unwrap_or(0);
        // The first child passes its first leaf up, and the preferred one the end of its chain. All
        // else that the children have left open is settled here.
        for (index, child) in children.iter().enumerate() {
            if index != preferred && index != 0 {
                self.finish(start(index), *child, height > 1 && is_light(child.spectrum));
            } else if index != 0 && child.end.0 != start(index) {
                self.check_standard(start(index), start(index));
            }
        }
        let mut node = children[preferred];
        node.spectrum = if vector == 0 { FULL } else { colors };
        node.history[height] = is_light(node.spectrum).then_some(vector);
        node
    }

    /// Checks the two leaves that `subtree` left, for a node that is no preferred child.
    fn finish(&self, first: usize, node: Subtree, is_top: bool) {
        let (proxy, spectrum) = node.end;
        if proxy != first {
            assert!(is_top, "only a light node has a chain that leaves its first leaf");
            self.check_standard(first, proxy);
        }
        if !is_top {
            return self.check_standard(first, first);
        }
        if spectrum != EMPTY {
            self.check_leaf(proxy, Leaf { slot: first, spectrum, compact: true });
        }
        for (height, vector) in node.history.into_iter().enumerate() {
            let stored = |_| self.coloring.shape.vector(&self.coloring.words, first, height);
            assert_eq!(vector.map(stored), vector, "history in slot {first}, height {height}");
        }
    }

    fn check_standard(&self, leaf: usize, slot: usize) {
        if self.elements(leaf).any(|i| (self.color)(i) != 0) {
            self.check_leaf(leaf, Leaf::standard(slot, FULL));
        }
    }

    fn check_leaf(&self, leaf: usize, stored: Leaf) {
        let shape = &self.coloring.shape;
        for (offset, i) in self.elements(leaf).enumerate() {
            let (group, place) = (offset / shape.group_len, (offset % shape.group_len) as u32);
            let color = shape.color_in(&self.coloring.words, stored, Spot { leaf, group, place });
            assert_eq!(color, (self.color)(i), "element {i}, in slot {}", stored.slot);
        }
    }
}
