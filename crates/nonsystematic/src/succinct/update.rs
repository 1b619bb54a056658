//! The part of `set_color` that follows a change in a leaf's spectrum (Lemma 7.2).
//!
//! All that can change is the light path through the leaf's parent, and one other path that it
//! shortens or lengthens. The cases ask whether the *parent* is on a path before and after. The
//! paper asks that of the leaf, but with two colours a leaf goes from empty to full in one step, and
//! the path that this makes ends at its sibling.

use wordram::Words;

use super::descent::Node;
use super::leaf::Leaf;
use super::shape::{MAX_DEPTH, Shape, Spot};
use super::spectrum::{EMPTY, FULL, is_light};

/// What an update did to the light paths. `light` says whether the sibling that loses or gains the
/// path is light rather than empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Case {
    /// Case 1: the paths stay as they are, and the leaf is a proxy or is not.
    Kept { proxy: bool },
    /// Case 2: a new path, from a new top.
    Created,
    /// Case 2: the leaf takes over as proxy from a sibling.
    TakenFromLeaf { light: bool },
    /// Case 2: a path is diverted from an inner node, which becomes a top if it is light.
    TakenFromNode { light: bool },
    /// Case 3: a path goes, since its top is no longer light.
    Destroyed,
    /// Case 3: a sibling takes over as proxy.
    GivenToLeaf { light: bool },
    /// Case 3: a path is diverted to an inner node, which stops being a top if it is light.
    GivenToNode { light: bool },
}

/// The result of an update.
pub(super) struct Outcome {
    pub(super) old_root: u64,
    pub(super) new_root: u64,
    pub(super) case: Case,
}

/// The ancestors of a leaf, by height. Entry 0 is not used.
type Ancestors = [Node; MAX_DEPTH + 1];

/// The light path through a leaf's parent.
#[derive(Clone, Copy)]
struct Path {
    top_height: usize,
    historian: usize,
    proxy: usize,
    proxy_spectrum: u64,
}

impl Shape {
    /// Whether the ancestor of `leaf` at `height` prefers the child toward it.
    #[inline]
    fn follows(&self, nodes: &Ancestors, height: usize, leaf: usize) -> bool {
        self.spectra.preferred(nodes[height].vector) == self.child_toward(leaf, height)
    }

    /// The path on which the parent of `leaf` lies, if any.
    #[inline(always)]
    fn path_through_parent(&self, nodes: &Ancestors, leaf: usize) -> Option<Path> {
        let parent = nodes[1].vector;
        if parent == self.spectra.trivial(FULL) {
            return None;
        }
        // Climb for as long as the node is a preferred child. Where that ends is a top if it is light.
        let mut top_height = 1;
        while top_height < self.depth && self.follows(nodes, top_height + 1, leaf) {
            top_height += 1;
        }
        let child = self.spectra.preferred(parent);
        self.spectra.is_light_node(nodes[top_height].vector).then(|| Path {
            top_height,
            historian: self.first_leaf(leaf, top_height),
            proxy: self.first_leaf(leaf, 1) + child,
            proxy_spectrum: self.spectra.get(parent, child),
        })
    }

    /// Where the path from the top of `path` leaves the ancestors of `leaf` in the state `nodes`:
    /// the height of the sibling that it goes to, the sibling's first leaf, and its spectrum.
    #[inline(always)]
    fn fork(&self, nodes: &Ancestors, path: Path, leaf: usize) -> (usize, usize, u64) {
        let mut height = path.top_height;
        while self.follows(nodes, height, leaf) {
            height -= 1;
        }
        let vector = nodes[height].vector;
        let sibling = self.spectra.preferred(vector);
        (
            height - 1,
            self.first_leaf_of_child(leaf, height, sibling),
            self.spectra.get(vector, sibling),
        )
    }

    /// Changes the element at `spot` from `old_color` to `color`, which gives its leaf the new
    /// `spectrum`, in a tree whose root has the spectrum `root`.
    #[inline(always)]
    pub(super) fn update(
        &self,
        words: &mut impl Words,
        root: u64,
        spot: Spot,
        [old_color, color]: [usize; 2],
        spectrum: u64,
    ) -> Outcome {
        let (leaf, spectra) = (spot.leaf, self.spectra);
        // Step 1: read the ancestors, before any history moves.
        let mut old = Ancestors::default();
        old[self.depth] = self.root(words, root, leaf);
        for height in (1..self.depth).rev() {
            old[height] = self.child(words, old[height + 1], height + 1, leaf);
        }

        // Step 2: work out what they will be. Spectra pass upwards, and historians downwards.
        let (mut new, mut new_root) = (old, spectrum);
        for (height, node) in (1..=self.depth).zip(&mut new[1..]) {
            node.vector = spectra.with(node.vector, self.child_toward(leaf, height), new_root);
            new_root = spectra.of_node(node.vector);
        }
        for height in (1..self.depth).rev() {
            new[height].historian = self.historian_below(new[height + 1], height + 1, leaf);
        }

        // Step 3: change the element. Only a standard leaf is sure to have a digit for its colour.
        let before = self.path_through_parent(&old, leaf);
        let slot = self.open(words, &old, before, leaf);
        self.paint(words, Leaf::standard(slot, spectrum), spot, old_color, color);

        // Step 4: move the leaves. Every proxy is then compact and in its historian's slot, so there
        // is room for the new vectors.
        let case = self.reroute(words, [&old, &new], before, leaf);
        for (height, node) in (1..=self.depth).zip(&new[1..]) {
            if spectra.is_light_node(node.vector) {
                self.set_vector(words, node.historian, height, node.vector);
            }
        }
        Outcome { old_root: spectra.of_node(old[self.depth].vector), new_root, case }
    }

    /// Gives `leaf` the standard representation where it lies, and returns that slot.
    #[inline(always)]
    fn open(
        &self,
        words: &mut impl Words,
        old: &Ancestors,
        path: Option<Path>,
        leaf: usize,
    ) -> usize {
        let spectrum = self.spectra.get(old[1].vector, self.child_toward(leaf, 1));
        let is_proxy = path.is_some_and(|path| path.proxy == leaf);
        let is_light_at = |&height: &usize| self.spectra.is_light_node(old[height].vector);
        let slot = if is_proxy {
            old[1].historian
        } else if leaf == old[1].historian
            && let Some(lowest_light) = (1..=self.depth).find(is_light_at)
        {
            self.proxy(words, old[lowest_light], lowest_light, leaf)
        } else {
            leaf
        };
        // An empty leaf's groups are garbage, even if it is a proxy.
        if spectrum == EMPTY {
            self.zero(words, slot);
        } else if is_proxy {
            self.convert(words, Leaf { slot, spectrum, compact: true });
        }
        slot
    }

    /// Moves and converts leaves for the new paths, given that `leaf` is standard. The navigation
    /// vectors of its ancestors are left to the caller.
    #[inline(always)]
    fn reroute(
        &self,
        words: &mut impl Words,
        [old, new]: [&Ancestors; 2],
        before: Option<Path>,
        leaf: usize,
    ) -> Case {
        let after = self.path_through_parent(new, leaf);
        let case = match (before, after) {
            // No leaf moves. If `leaf` is the proxy, it only has to become compact again.
            (Some(before), Some(after)) if before.proxy == after.proxy => {
                if after.proxy != leaf {
                    return Case::Kept { proxy: false };
                }
                Case::Kept { proxy: true }
            }
            // The path stays, and ends at another child of the parent.
            (Some(before), Some(after)) => {
                self.release(words, before, leaf);
                self.swap(words, after.historian, after.proxy);
                if after.proxy == leaf {
                    Case::TakenFromLeaf { light: is_light(before.proxy_spectrum) }
                } else {
                    Case::GivenToLeaf { light: is_light(after.proxy_spectrum) }
                }
            }
            // A path comes to the parent. If its top had one before, that ran to a sibling higher
            // up, which now needs a historian of its own.
            (None, Some(after)) => {
                let was_top = self.spectra.is_light_node(old[after.top_height].vector);
                let case = if was_top {
                    let (height, sibling, spectrum) = self.fork(old, after, leaf);
                    self.rehouse(words, [after.historian, sibling], height, sibling, spectrum);
                    Case::TakenFromNode { light: is_light(spectrum) }
                } else {
                    Case::Created
                };
                self.swap(words, after.historian, after.proxy);
                case
            }
            // The reverse: the path leaves the parent, and ends or takes over a sibling's.
            (Some(before), None) => {
                self.release(words, before, leaf);
                let stays_top = self.spectra.is_light_node(new[before.top_height].vector);
                if !stays_top {
                    return Case::Destroyed;
                }
                let (height, sibling, spectrum) = self.fork(new, before, leaf);
                self.rehouse(words, [sibling, before.historian], height, sibling, spectrum);
                return Case::GivenToNode { light: is_light(spectrum) };
            }
            (None, None) => unreachable!("the parent is light before or after, so on a path"),
        };
        // The new proxy lies in the historian's slot, still standard. An empty one has no groups to convert.
        if let Some(path) = after.filter(|path| is_light(path.proxy_spectrum)) {
            self.convert(words, Leaf::standard(path.historian, path.proxy_spectrum));
        }
        case
    }

    /// Sends the proxy and the historian of `path` home, both standard, as `leaf` is already.
    #[inline]
    fn release(&self, words: &mut impl Words, path: Path, leaf: usize) {
        self.swap(words, path.historian, path.proxy);
        if path.proxy != leaf && is_light(path.proxy_spectrum) {
            self.convert(
                words,
                Leaf { slot: path.proxy, spectrum: path.proxy_spectrum, compact: true },
            );
        }
    }

    /// Moves the proxy below an inner node, with the node's history, from one historian to another.
    /// The node is at `height` and has the first leaf `first`. If it is empty, that leaf is both
    /// its proxy and one of the historians, so that exchange does nothing.
    #[inline(always)]
    fn rehouse(
        &self,
        words: &mut impl Words,
        historians: [usize; 2],
        height: usize,
        first: usize,
        spectrum: u64,
    ) {
        let node = self.node(words, spectrum, historians[0], height);
        let proxy = self.proxy(words, node, height, first);
        // The first exchange sends the proxy and the old historian home, and the second pairs anew.
        for historian in historians {
            self.swap(words, historian, proxy);
        }
    }
}
