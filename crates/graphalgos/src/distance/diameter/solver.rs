//! The choice of the searches that make the two bounds on the diameter meet.
//!
//! One search of all components drops those that are too small to beat the lower bound. In each of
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

use super::bounds::{Bounds, DiameterProgress, DiameterSummary, Tree};
use super::erased::{Degrees, Roots, Searches};
use super::fringe::Fringe;
use crate::vertex_bits::{VertexBits, vertices_in};
use crate::{Error, Visit};

/// The most candidates that are tried as the centre, at two searches each. A grid needs two.
const CANDIDATES: usize = 5;
/// A fringe this small costs no more than trying another centre.
const SMALL_FRINGE: usize = 3;
/// The most searches between two gates, where gates do not pay. They then add 3% to the searches.
const LONGEST_PAUSE: usize = 32;

pub(super) fn solve(
    graph: &dyn Degrees,
    bfs: &mut dyn Searches,
    roots: Roots<'_>,
    vertex_transitive: bool,
    progress: &mut dyn FnMut(DiameterProgress),
) -> Result<DiameterSummary, Error> {
    let mut bounds = Bounds::new(bfs, progress);
    if vertex_transitive {
        // All eccentricities in a component are equal, so the survey has seen the greatest.
        bounds.survey(roots, &mut |_| 0, &mut |_, _| ())?;
        return Ok(bounds.conclude(0));
    }

    // A component that may beat the lower bound is remembered by its hub. Of their upper bounds,
    // only the two greatest are kept.
    let n = graph.order();
    let mut hubs = VertexBits::new(n)?;
    let (mut widest, mut widest_hub, mut runner_up) = (0, 0, 0);
    bounds.survey(roots, &mut |v| graph.list_length(v), &mut |hub, upper| {
        hubs.insert(hub);
        runner_up = runner_up.max(upper.min(widest));
        (widest, widest_hub) = (widest, widest_hub).max((upper, hub));
    })?;
    (bounds.here, bounds.elsewhere) = (widest, runner_up);
    bounds.show();

    // The widest comes first, since its diameter mostly rules out all the others.
    let (settled, marked, fringe) = (VertexBits::new(n)?, VertexBits::new(n)?, Fringe::new(n)?);
    let sets_bytes = hubs.bytes() + settled.bytes() + marked.bytes();
    let own_bytes = size_of::<Solver<'_, '_>>() + sets_bytes + fringe.bytes();
    let mut solver = Solver { graph, bounds: &mut bounds, settled, marked, fringe };
    if !solver.bounds.have_met() {
        solver.component(widest_hub)?;
    }
    for hub in vertices_in(hubs.words()).filter(|&hub| hub != widest_hub) {
        if solver.bounds.lower >= runner_up {
            break;
        }
        solver.bounds.here = runner_up;
        solver.component(hub)?;
    }
    Ok(bounds.conclude(own_bytes))
}

/// A vertex that has been tried as the centre. The lesser of two is the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Center {
    fringe_size: usize,
    vertex: usize,
}

impl Center {
    fn is_good_enough(self) -> bool {
        self.fringe_size <= SMALL_FRINGE
    }
}

/// Components are disjoint, so each finds its own bits clear.
struct Solver<'s, 'a> {
    graph: &'s dyn Degrees,
    bounds: &'s mut Bounds<'a>,
    /// The vertices that need no search.
    settled: VertexBits,
    /// First those that are no candidates, and then those near enough to the centre to be gates.
    marked: VertexBits,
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
        let (from_rim, _) = self.narrow(rim)?;
        let mut rim = from_rim.farthest;
        let mut best = Center { fringe_size: usize::MAX, vertex: hub };
        // What lies farthest from a poor candidate rules it out, and its like with it.
        for _ in 0..CANDIDATES {
            if self.bounds.have_met() || best.is_good_enough() {
                break;
            }
            let (_, candidate) = self.narrow(rim)?;
            // One that is settled has been tried, so the narrowing has come to a stand.
            let Some(candidate) = candidate.filter(|&v| !self.settled.contains(v)) else { break };
            let (tree, center) = self.try_center(candidate)?;
            (best, rim) = (best.min(center), tree.farthest);
        }
        // In a network, the hub is often more central than the middle of any long path.
        if !self.bounds.have_met() && !best.is_good_enough() {
            let (_, center) = self.try_center(hub)?;
            best = best.min(center);
        }
        Ok((!self.bounds.have_met()).then_some(best.vertex))
    }

    /// Drops the candidates that are beyond half the lower bound from `rim`, but not the nearest.
    /// Also returns the farthest that is left.
    fn narrow(&mut self, rim: usize) -> Result<(Tree, Option<usize>), Error> {
        let (mut radius, mut candidate) = (self.bounds.lower.div_ceil(2), None);
        self.settled.insert(rim);
        let tree = self.bounds.search(rim, |Visit { vertex, depth, .. }| {
            // Until a candidate has been met the radius gives way, so that one is always left.
            if candidate.is_some() && depth > radius {
                self.marked.insert(vertex);
            } else if !self.marked.contains(vertex) {
                (radius, candidate) = (radius.max(depth), Some(vertex));
            }
        })?;
        Ok((tree, candidate))
    }

    /// Searches from `center`, and counts the fringe that it would have.
    fn try_center(&mut self, center: usize) -> Result<(Tree, Center), Error> {
        let (radius, mut size) = (self.bounds.lower / 2, 0);
        self.settled.insert(center);
        let tree = self.bounds.search(center, |visit| size += usize::from(visit.depth > radius))?;
        Ok((tree, Center { fringe_size: size, vertex: center }))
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

    /// Searches from the fringe of `center`, deepest first, until the bounds meet.
    fn settle_fringe(&mut self, center: usize) -> Result<(), Error> {
        // Gates move outwards while they do not pay, and at last become rare: `wait` searches pass
        // before the next is tried, and `pause` is how long the wait after that will be.
        let (mut gate_depth, mut pause, mut wait) = (1, 1, 1);
        self.list_fringe(center, gate_depth)?;
        loop {
            let Some((vertex, depth)) = self.fringe.pop() else {
                if !self.fringe.has_overflowed() {
                    return Ok(());
                }
                // The list held only the deepest, which are all settled now.
                self.list_fringe(center, gate_depth)?;
                continue;
            };
            // No unsettled vertex is deeper, and any two of them are joined through the centre.
            self.bounds.here = self.bounds.here.min(depth.saturating_mul(2));
            if self.bounds.have_met() {
                return Ok(());
            }
            if self.settled.contains(vertex) {
                continue;
            }

            // The first marked vertex that its search comes to is this vertex's gate.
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

            // A gate pays if it settles more than the search from the fringe did.
            let tree = self.bounds.search(gate, |_| ())?;
            let by_gate = self.settle_around(tree)?;
            let can_move_outwards = gate_depth + 1 < depth;
            if by_gate > by_root {
                pause = 1;
            } else if can_move_outwards {
                gate_depth = (2 * gate_depth).min(gate_depth.midpoint(depth));
                self.bounds.add_ball(center, gate_depth, &mut self.marked)?;
            } else {
                (wait, pause) = (pause, LONGEST_PAUSE.min(2 * pause));
            }
        }
    }
}
