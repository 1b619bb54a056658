//! Walking down a tree that is stored nowhere (Lemma 7.2).
//!
//! A node's *preferred child* is its first light child, or else its first empty one. A *light path*
//! starts at a light inner node that is nobody's preferred child, its *top*, and follows preferred
//! children down to a leaf, its *proxy*. The first leaf below the top is its *historian*.
//!
//! Invariant: a proxy and its historian have exchanged slots, and every other leaf is in its own.
//! The proxy is compact, and holds the navigation vectors of the light nodes on its path. Every
//! other leaf is standard. The groups of an empty leaf are garbage.

use core::hint::select_unpredictable;

use wordram::Words;

use super::leaf::Leaf;
use super::shape::Shape;
use super::spectrum::{EMPTY, is_light};

/// An inner node that a descent has reached.
#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub(super) vector: u64,
    /// The historian of the node if it is light, and otherwise that of its lowest light ancestor.
    pub(super) historian: usize,
}

impl Shape {
    /// The root above `leaf`. All that counts of `spectrum` is whether it is full, empty or light.
    #[inline(always)]
    pub(super) fn root(&self, words: &impl Words, spectrum: u64, leaf: usize) -> Node {
        self.node(words, spectrum, self.first_leaf(leaf, self.depth), self.depth)
    }

    /// The node at `height` that has `spectrum`. Only a light one's vector is stored.
    #[inline]
    pub(super) fn node(
        &self,
        words: &impl Words,
        spectrum: u64,
        historian: usize,
        height: usize,
    ) -> Node {
        let vector = if is_light(spectrum) {
            self.vector(words, historian, height)
        } else {
            self.spectra.trivial(spectrum)
        };
        Node { vector, historian }
    }

    /// The historian for the child toward `leaf` of `parent`, which is at `height`.
    #[inline]
    pub(super) fn historian_below(&self, parent: Node, height: usize, leaf: usize) -> usize {
        let child = self.child_toward(leaf, height);
        // A light child is preferred unless another comes before it.
        let is_top = is_light(self.spectra.get(parent.vector, child))
            & self.spectra.has_light_before(parent.vector, child);
        select_unpredictable(is_top, self.first_leaf(leaf, height - 1), parent.historian)
    }

    /// The child toward `leaf` of `parent`, which is at a `height` of 2 or more.
    #[inline(always)]
    pub(super) fn child(
        &self,
        words: &impl Words,
        parent: Node,
        height: usize,
        leaf: usize,
    ) -> Node {
        let spectrum = self.spectra.get(parent.vector, self.child_toward(leaf, height));
        self.node(words, spectrum, self.historian_below(parent, height, leaf), height - 1)
    }

    /// The end of the light path through `node`, the ancestor of `leaf` at `height`.
    #[inline(always)]
    pub(super) fn proxy(
        &self,
        words: &impl Words,
        node: Node,
        mut height: usize,
        mut leaf: usize,
    ) -> usize {
        let mut vector = node.vector;
        loop {
            let child = self.spectra.preferred(vector);
            leaf = self.first_leaf_of_child(leaf, height, child);
            height -= 1;
            // Below an empty node, the preferred child is always the first.
            if height == 0 || self.spectra.get(vector, child) == EMPTY {
                return leaf;
            }
            vector = self.vector(words, node.historian, height);
        }
    }

    /// Finds `leaf` in a tree whose root has the spectrum `root`. If it is empty, the slot that is
    /// returned means nothing.
    #[inline(always)]
    pub(super) fn locate(&self, words: &impl Words, root: u64, leaf: usize) -> Leaf {
        if !is_light(root) {
            return Leaf::standard(leaf, root);
        }
        let (mut node, mut height) = (self.root(words, root, leaf), self.depth);
        loop {
            let child = self.child_toward(leaf, height);
            let spectrum = self.spectra.get(node.vector, child);
            if height > 1 && is_light(spectrum) {
                (node, height) = (self.child(words, node, height, leaf), height - 1);
                continue;
            }
            // `node` is now the lowest light ancestor, and the leaf has the spectrum of its child.
            if spectrum == EMPTY {
                return Leaf::standard(leaf, EMPTY);
            }
            // Only the proxy and the historian of the path through `node` are away from their slots.
            // One branch tests for both, since light and full leaves may alternate at random.
            let is_proxy = is_light(spectrum) & !self.spectra.has_light_before(node.vector, child);
            let is_historian = leaf == node.historian;
            if !(is_proxy | is_historian) {
                return Leaf::standard(leaf, spectrum);
            }
            let slot =
                if is_proxy { node.historian } else { self.proxy(words, node, height, leaf) };
            return Leaf { slot, spectrum, compact: is_proxy };
        }
    }

    /// The nearest leaf of the same tree above (`UP`) or below `leaf` that has `color`.
    #[inline(always)]
    pub(super) fn seek_leaf<const UP: bool>(
        &self,
        words: &impl Words,
        root: u64,
        leaf: usize,
        color: usize,
    ) -> Option<usize> {
        // On the way down to `leaf`, note the lowest node at which a sibling on the wanted side has
        // the colour: that node, its height, and the sibling's first leaf.
        let (mut node, mut turn) = (self.root(words, root, leaf), None);
        for height in (1..=self.depth).rev() {
            let own = self.child_toward(leaf, height);
            if let Some(sibling) = self.spectra.seek::<UP>(node.vector, color, Some(own)) {
                turn = Some((node, height, self.first_leaf_of_child(leaf, height, sibling)));
            }
            if height > 1 {
                node = self.child(words, node, height, leaf);
            }
        }
        // Turn off there, and keep as close to `leaf` as the colour allows.
        match turn? {
            (_, 1, sibling) => Some(sibling),
            (node, height, sibling) => {
                let node = self.child(words, node, height, sibling);
                self.outermost_leaf::<UP>(words, node, height - 1, sibling, color)
            }
        }
    }

    /// The first (`UP`) or last leaf that has `color` below `node`, the ancestor of `leaf` at
    /// `height`.
    #[inline(always)]
    pub(super) fn outermost_leaf<const UP: bool>(
        &self,
        words: &impl Words,
        mut node: Node,
        mut height: usize,
        mut leaf: usize,
        color: usize,
    ) -> Option<usize> {
        loop {
            let child = self.spectra.seek::<UP>(node.vector, color, None)?;
            leaf = self.first_leaf_of_child(leaf, height, child);
            if height == 1 {
                return Some(leaf);
            }
            (node, height) = (self.child(words, node, height, leaf), height - 1);
        }
    }
}
