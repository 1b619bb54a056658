//! What the searches so far have shown of the diameter.
//!
//! A vertex's *eccentricity* is its greatest distance from another. No distance in its component
//! exceeds twice that, so each search gives an upper bound as well as a lower one.

use core::ops::ControlFlow::{Break, Continue};

use super::erased::{Roots, Searches, Visitor};
use crate::vertex_bits::VertexBits;
use crate::{Error, Visit};

/// What is known of the diameter so far: see [`Diameter::progress`](crate::Diameter::progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiameterProgress {
    /// It is at least this. The bound never falls.
    pub lower: usize,
    /// It is at most this. The bound never rises.
    pub upper: usize,
    /// The searches that have ended.
    pub searches: usize,
}

/// What [`Diameter::run`](crate::Diameter::run) found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiameterSummary {
    /// The greatest finite distance, or 0 if there is no vertex.
    pub diameter: usize,
    /// Two vertices that far apart, the lesser first, or `None` if there is no vertex.
    pub ends: Option<[usize; 2]>,
    /// The breadth-first searches: one of all components, and then each of a whole component. Those
    /// that stop near their root, at most two for each of these, are not counted.
    pub searches: usize,
    /// The most memory that the searches worked in, without the graph.
    pub working_bytes: usize,
}

/// One tree of a search.
#[derive(Clone, Copy)]
pub(super) struct Tree {
    pub(super) root: usize,
    /// A deepest vertex.
    pub(super) farthest: usize,
    pub(super) eccentricity: usize,
    size: usize,
}

impl Tree {
    fn new(root: usize) -> Self {
        Self { root, farthest: root, eccentricity: 0, size: 0 }
    }

    /// Visits come by ascending depth, so the latest is a deepest.
    #[inline]
    fn add(&mut self, visit: Visit) {
        (self.farthest, self.eccentricity) = (visit.vertex, visit.depth);
        self.size += 1;
    }

    /// No two of its vertices are farther apart.
    fn upper(self) -> usize {
        let through_root = self.eccentricity.saturating_mul(2);
        let through_all = self.size.saturating_sub(1);
        through_root.min(through_all)
    }
}

/// A component that the survey is in.
struct Surveyed {
    tree: Tree,
    /// The greatest degree so far, and a vertex that has it.
    hub: (usize, usize),
}

/// The searches, and what they have shown.
pub(super) struct Bounds<'a> {
    bfs: &'a mut dyn Searches,
    progress: &'a mut dyn FnMut(DiameterProgress),
    /// The greatest eccentricity seen.
    pub(super) lower: usize,
    ends: Option<[usize; 2]>,
    /// No distance in the component at hand exceeds both this and `lower`.
    pub(super) here: usize,
    /// The same for all other components.
    pub(super) elsewhere: usize,
    searches: usize,
    search_bytes: usize,
}

impl<'a> Bounds<'a> {
    pub(super) fn new(
        bfs: &'a mut dyn Searches,
        progress: &'a mut dyn FnMut(DiameterProgress),
    ) -> Self {
        Self {
            bfs,
            progress,
            lower: 0,
            ends: None,
            here: 0,
            elsewhere: 0,
            searches: 0,
            search_bytes: 0,
        }
    }

    /// Whether the component at hand cannot beat the lower bound.
    pub(super) fn have_met(&self) -> bool {
        self.here <= self.lower
    }

    pub(super) fn show(&mut self) {
        let Self { lower, here, elsewhere, searches, .. } = *self;
        let upper = lower.max(here).max(elsewhere);
        (self.progress)(DiameterProgress { lower, upper, searches });
    }

    /// Takes the lower bound for the diameter. The solver has worked in `own_bytes`.
    pub(super) fn conclude(mut self, own_bytes: usize) -> DiameterSummary {
        (self.here, self.elsewhere) = (0, 0);
        self.show();
        let Self { lower: diameter, ends, searches, search_bytes, .. } = self;
        DiameterSummary { diameter, ends, searches, working_bytes: search_bytes + own_bytes }
    }

    fn run(&mut self, roots: Roots<'_>, visitor: Visitor<'_>) -> Result<(), Error> {
        let summary = self.bfs.search(roots, visitor)?;
        self.search_bytes = self.search_bytes.max(summary.working_bytes);
        Ok(())
    }

    fn raise(&mut self, Tree { root, farthest, eccentricity, .. }: Tree) {
        if eccentricity > self.lower || self.ends.is_none() {
            self.lower = eccentricity;
            self.ends = Some([root.min(farthest), root.max(farthest)]);
        }
    }

    /// Searches the components of `roots`. For each that may yet beat the lower bound, it tells
    /// `open` a vertex of the greatest `degree`, and an upper bound.
    pub(super) fn survey(
        &mut self,
        roots: Roots<'_>,
        degree: &mut dyn FnMut(usize) -> usize,
        open: &mut dyn FnMut(usize, usize),
    ) -> Result<(), Error> {
        let (mut deepest, mut growing) = (None::<Tree>, None);
        let mut end = |grown: Option<Surveyed>| {
            let Some(Surveyed { tree, hub: (_, hub) }) = grown else { return };
            let best =
                deepest.filter(|best| best.eccentricity >= tree.eccentricity).unwrap_or(tree);
            deepest = Some(best);
            if tree.upper() > best.eccentricity {
                open(hub, tree.upper());
            }
        };
        self.run(roots, &mut |visit| {
            // Only the next root shows that a tree has ended.
            if visit.parent.is_none() {
                end(growing.take());
            }
            let v = visit.vertex;
            let Surveyed { tree, hub } =
                growing.get_or_insert(Surveyed { tree: Tree::new(v), hub: (0, v) });
            tree.add(visit);
            *hub = (*hub).max((degree(v), v));
            Continue(())
        })?;
        end(growing);
        if let Some(tree) = deepest {
            self.raise(tree);
        }
        self.searches += 1;
        Ok(())
    }

    /// Searches the component at hand from `root`.
    pub(super) fn search(
        &mut self,
        root: usize,
        mut each: impl FnMut(Visit),
    ) -> Result<Tree, Error> {
        let mut tree = Tree::new(root);
        self.run(&mut [root].into_iter(), &mut |visit| {
            tree.add(visit);
            each(visit);
            Continue(())
        })?;
        self.raise(tree);
        self.here = self.here.min(tree.upper());
        self.searches += 1;
        self.show();
        Ok(tree)
    }

    /// Adds the vertices within `radius` of `root` to `set`, and counts the new ones.
    pub(super) fn add_ball(
        &mut self,
        root: usize,
        radius: usize,
        set: &mut VertexBits,
    ) -> Result<usize, Error> {
        let mut added = usize::from(set.insert(root));
        if radius > 0 {
            self.run(&mut [root].into_iter(), &mut |visit| {
                if visit.depth > radius {
                    return Break(());
                }
                added += usize::from(set.insert(visit.vertex));
                Continue(())
            })?;
        }
        Ok(added)
    }
}
