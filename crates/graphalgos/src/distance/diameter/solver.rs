//! Two bounds on the diameter, and the searches that make them meet.
//!
//! A vertex's *eccentricity* is its greatest distance from another. The greatest one seen is the
//! lower bound. One search of all components drops those that are too small to beat it. In each of
//! the others:
//!
//! 1. Searches from far-flung vertices narrow down the *candidates* for the centre, which are
//!    within half the lower bound of them all.
//! 2. Two vertices within half the lower bound of the centre cannot beat it. The others are the
//!    *fringe*, and are searched from, deepest first. Twice the depth of the next is an upper bound.
//! 3. A root whose eccentricity is k below the lower bound *settles* all within k arcs of it, which
//!    then need no search. A root near the centre on the way to the fringe, a *gate*, often settles
//!    a whole branch. Without gates, half the leaves of a tree could need a search each.
//!
//! Every search from the fringe settles its root, so the work ends whatever the graph says.

use core::ops::ControlFlow::{Break, Continue};

use wordram::OwnedWords;
use wordram::bits::ones;

use super::fringe::Fringe;
use super::{Degrees, DiameterProgress, DiameterSummary, Roots, Searches, Visitor};
use crate::heap::allocated_bytes;
use crate::{Error, Visit};

/// The most candidates that are tried as the centre, at two searches each. A grid needs two.
const CANDIDATES: usize = 5;
/// A fringe this small costs no more than trying another centre.
const SMALL_FRINGE: usize = 3;
/// The most searches between two gates, where gates do not pay.
const LONGEST_PAUSE: usize = 32;

pub(super) fn solve(
    graph: &dyn Degrees,
    bfs: &mut dyn Searches,
    roots: Roots<'_>,
    vertex_transitive: bool,
    progress: &mut dyn FnMut(DiameterProgress),
) -> Result<DiameterSummary, Error> {
    let n = graph.order();
    let mut bounds = Bounds {
        bfs,
        progress,
        lower: 0,
        ends: None,
        here: 0,
        elsewhere: 0,
        searches: 0,
        search_bytes: 0,
    };
    let mut own_bytes = 0;
    if vertex_transitive {
        bounds.survey(roots, &mut |_| 0, &mut |_, _| ())?;
    } else {
        let mut hubs = Bits::new(n)?;
        let (mut widest, mut runner_up) = ((0, 0), 0);
        bounds.survey(roots, &mut |v| graph.list_length(v), &mut |hub, upper| {
            hubs.insert(hub);
            runner_up = runner_up.max(upper.min(widest.0));
            widest = widest.max((upper, hub));
        })?;
        (bounds.here, bounds.elsewhere) = (widest.0, runner_up);
        bounds.show();

        let (settled, marked, fringe) = (Bits::new(n)?, Bits::new(n)?, Fringe::new(n)?);
        own_bytes = size_of::<Solver<'_, '_>>() + 3 * hubs.bytes() + fringe.bytes();
        let mut solver = Solver { graph, bounds: &mut bounds, settled, marked, fringe };
        if !solver.bounds.have_met() {
            solver.component(widest.1)?;
        }
        for hub in hubs.iter().filter(|&hub| hub != widest.1) {
            if solver.bounds.lower >= runner_up {
                break;
            }
            solver.bounds.here = runner_up;
            solver.component(hub)?;
        }
    }
    (bounds.here, bounds.elsewhere) = (0, 0);
    bounds.show();
    let Bounds { lower: diameter, ends, searches, search_bytes, .. } = bounds;
    Ok(DiameterSummary { diameter, ends, searches, working_bytes: search_bytes + own_bytes })
}

/// A bit for each vertex.
struct Bits(OwnedWords);

impl Bits {
    fn new(vertex_count: usize) -> Result<Self, Error> {
        Ok(Self(OwnedWords::zeroed(vertex_count.div_ceil(64))?))
    }

    fn bytes(&self) -> usize {
        allocated_bytes(self.0.len())
    }

    #[inline]
    fn contains(&self, v: usize) -> bool {
        self.0[v / 64] >> (v % 64) & 1 != 0
    }

    /// Returns whether `v` is new.
    #[inline]
    fn insert(&mut self, v: usize) -> bool {
        let is_new = !self.contains(v);
        self.0[v / 64] |= 1 << (v % 64);
        is_new
    }

    #[inline]
    fn remove(&mut self, v: usize) {
        self.0[v / 64] &= !(1 << (v % 64));
    }

    fn iter(&self) -> impl Iterator<Item = usize> {
        let words = self.0.iter().enumerate();
        words.flat_map(|(index, &word)| ones(word).map(move |bit| index * 64 + bit))
    }
}

/// One tree of a search.
#[derive(Clone, Copy)]
struct Tree {
    root: usize,
    /// A deepest vertex.
    farthest: usize,
    eccentricity: usize,
    size: usize,
}

impl Tree {
    fn new(root: usize) -> Self {
        Self { root, farthest: root, eccentricity: 0, size: 0 }
    }

    #[inline]
    fn add(&mut self, visit: Visit) {
        (self.farthest, self.eccentricity) = (visit.vertex, visit.depth);
        self.size += 1;
    }

    /// No two of its vertices are farther apart.
    fn upper(self) -> usize {
        self.eccentricity.saturating_mul(2).min(self.size.saturating_sub(1))
    }
}

/// The searches, and what they have shown.
struct Bounds<'a> {
    bfs: &'a mut dyn Searches,
    progress: &'a mut dyn FnMut(DiameterProgress),
    lower: usize,
    ends: Option<[usize; 2]>,
    /// No distance in the component at hand exceeds both this and `lower`.
    here: usize,
    /// The same for all other components.
    elsewhere: usize,
    searches: usize,
    search_bytes: usize,
}

impl Bounds<'_> {
    fn have_met(&self) -> bool {
        self.here <= self.lower
    }

    fn show(&mut self) {
        let Self { lower, here, elsewhere, searches, .. } = *self;
        let upper = lower.max(here).max(elsewhere);
        (self.progress)(DiameterProgress { lower, upper, searches });
    }

    fn run(&mut self, roots: Roots<'_>, visitor: Visitor<'_>) -> Result<(), Error> {
        self.search_bytes = self.search_bytes.max(self.bfs.search(roots, visitor)?.working_bytes);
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
    fn survey(
        &mut self,
        roots: Roots<'_>,
        degree: &mut dyn FnMut(usize) -> usize,
        open: &mut dyn FnMut(usize, usize),
    ) -> Result<(), Error> {
        let (mut deepest, mut growing) = (None::<Tree>, None);
        let mut end = |grown: Option<(Tree, (usize, usize))>| {
            let Some((tree, (_, hub))) = grown else { return };
            let best = deepest.filter(|best| best.eccentricity >= tree.eccentricity);
            if tree.upper() > deepest.insert(best.unwrap_or(tree)).eccentricity {
                open(hub, tree.upper());
            }
        };
        self.run(roots, &mut |visit| {
            if visit.parent.is_none() {
                end(growing.take());
            }
            let (tree, hub) = growing.get_or_insert((Tree::new(visit.vertex), (0, visit.vertex)));
            tree.add(visit);
            *hub = (*hub).max((degree(visit.vertex), visit.vertex));
            Continue(())
        })?;
        end(growing);
        deepest.into_iter().for_each(|tree| self.raise(tree));
        self.searches += 1;
        Ok(())
    }

    /// Searches the component at hand from `root`.
    fn search(&mut self, root: usize, mut each: impl FnMut(Visit)) -> Result<Tree, Error> {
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
    fn add_ball(&mut self, root: usize, radius: usize, set: &mut Bits) -> Result<usize, Error> {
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

/// Components are disjoint, so each finds its own bits clear.
struct Solver<'s, 'a> {
    graph: &'s dyn Degrees,
    bounds: &'s mut Bounds<'a>,
    /// The vertices that need no search.
    settled: Bits,
    /// First those that are no candidates, and then those near enough to the centre to be gates.
    marked: Bits,
    fringe: Fringe,
}

impl Solver<'_, '_> {
    /// Raises the lower bound to the diameter of the component of `hub`, if that is greater.
    fn component(&mut self, hub: usize) -> Result<(), Error> {
        let mut branches = false;
        let from_hub = self.search(hub, |graph, v| branches = branches || graph.branches(v))?;
        if self.bounds.have_met() {
            return Ok(());
        }
        let from_rim = self.search(from_hub.farthest, |_, _| ())?;
        // That was an end of a path, or any vertex of a cycle.
        if !branches || self.bounds.have_met() {
            return Ok(());
        }
        match self.find_center(hub, from_rim.farthest)? {
            Some(center) => self.settle_fringe(center),
            None => Ok(()),
        }
    }

    /// A search that shows `each` the vertices, and settles its root.
    fn search(
        &mut self,
        root: usize,
        mut each: impl FnMut(&dyn Degrees, usize),
    ) -> Result<Tree, Error> {
        self.settled.insert(root);
        self.bounds.search(root, |visit| each(self.graph, visit.vertex))
    }

    /// The vertex with the smallest fringe among `hub` and some candidates, or `None` if the bounds
    /// meet on the way.
    fn find_center(&mut self, hub: usize, rim: usize) -> Result<Option<usize>, Error> {
        let mut rim = self.narrow(rim)?.0.farthest;
        let mut best = (usize::MAX, hub);
        for _ in 0..CANDIDATES {
            if self.bounds.have_met() || best.0 <= SMALL_FRINGE {
                break;
            }
            let candidate = self.narrow(rim)?.1;
            let Some(candidate) = candidate.filter(|&v| !self.settled.contains(v)) else { break };
            let (tree, size) = self.measure_fringe(candidate)?;
            (best, rim) = (best.min((size, candidate)), tree.farthest);
        }
        if !self.bounds.have_met() && best.0 > SMALL_FRINGE {
            best = best.min((self.measure_fringe(hub)?.1, hub));
        }
        Ok((!self.bounds.have_met()).then_some(best.1))
    }

    /// Drops the candidates that are beyond half the lower bound from `rim`, but not the nearest.
    /// Also returns the farthest that is left.
    fn narrow(&mut self, rim: usize) -> Result<(Tree, Option<usize>), Error> {
        let (mut radius, mut candidate) = (self.bounds.lower.div_ceil(2), None);
        self.settled.insert(rim);
        let tree = self.bounds.search(rim, |Visit { vertex, depth, .. }| {
            if candidate.is_some() && depth > radius {
                self.marked.insert(vertex);
            } else if !self.marked.contains(vertex) {
                (radius, candidate) = (radius.max(depth), Some(vertex));
            }
        })?;
        Ok((tree, candidate))
    }

    /// Searches from `center`, and counts the fringe that it would have.
    fn measure_fringe(&mut self, center: usize) -> Result<(Tree, usize), Error> {
        let (radius, mut size) = (self.bounds.lower / 2, 0);
        self.settled.insert(center);
        let tree = self.bounds.search(center, |visit| size += usize::from(visit.depth > radius))?;
        Ok((tree, size))
    }

    /// Lists the deepest vertices of the fringe that are not settled. Settles all that are not in
    /// the fringe, and marks just those within `gate_depth`.
    fn list_fringe(&mut self, center: usize, gate_depth: usize) -> Result<(), Error> {
        let Self { bounds, settled, marked, fringe, .. } = self;
        let radius = bounds.lower / 2;
        fringe.clear();
        bounds.search(center, |Visit { vertex, depth, .. }| {
            marked.remove(vertex);
            if depth <= gate_depth {
                marked.insert(vertex);
            }
            if depth <= radius {
                settled.insert(vertex);
            } else if !settled.contains(vertex) {
                fringe.push(vertex, depth);
            }
        })?;
        Ok(())
    }

    /// Settles what the search of `tree` allows, and returns how many vertices that adds.
    fn settle_around(&mut self, tree: Tree) -> Result<usize, Error> {
        let radius = self.bounds.lower - tree.eccentricity;
        self.bounds.add_ball(tree.root, radius, &mut self.settled)
    }

    fn settle_fringe(&mut self, center: usize) -> Result<(), Error> {
        // Gates move outwards while they do not pay, and at last become rare.
        let (mut gate_depth, mut pause, mut wait) = (1, 1, 1);
        self.list_fringe(center, gate_depth)?;
        loop {
            let Some((vertex, depth)) = self.fringe.pop() else {
                if !self.fringe.has_overflowed() {
                    return Ok(());
                }
                self.list_fringe(center, gate_depth)?;
                continue;
            };
            self.bounds.here = self.bounds.here.min(depth.saturating_mul(2));
            if self.bounds.have_met() {
                return Ok(());
            }
            if self.settled.contains(vertex) {
                continue;
            }
            let mut gate = None;
            let tree = self.bounds.search(vertex, |visit| {
                if gate.is_none() && self.marked.contains(visit.vertex) {
                    gate = Some(visit.vertex);
                }
            })?;
            let by_root = self.settle_around(tree)?;
            if wait > 0 {
                wait -= 1;
                continue;
            }
            let Some(gate) = gate.filter(|&gate| gate != vertex && !self.bounds.have_met()) else {
                continue;
            };
            let tree = self.bounds.search(gate, |_| ())?;
            if self.settle_around(tree)? > by_root {
                pause = 1;
            } else if gate_depth + 1 < depth {
                gate_depth = (2 * gate_depth).min(gate_depth.midpoint(depth));
                self.bounds.add_ball(center, gate_depth, &mut self.marked)?;
            } else {
                (wait, pause) = (pause, LONGEST_PAUSE.min(2 * pause));
            }
        }
    }
}
