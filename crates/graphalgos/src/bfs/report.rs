//! Visits on their way to the caller, and what is counted as they pass.

use core::ops::ControlFlow;

use super::marks::{Arc, NOBODY};
use crate::flow::{Flow, Halt};
use crate::visit::PROGRESS_STRIDE;
use crate::{Graph, Progress, Visit};

/// One find in this many has its degree looked up. That tells the arcs of a wide level closely
/// enough, for a sixty-fourth of the cache misses.
const SAMPLE_STRIDE: usize = 64;
/// The vertices whose successors are checked after a bottom-up step. Predecessors that are wrong
/// throughout show at almost any vertex, so a few are enough.
const WITNESSES: usize = 4;

/// What a visitor that can prune tells the search: see `Bfs::steer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Steer<B = ()> {
    /// Go on.
    Continue,
    /// Go on, but follow no arc out of this vertex. Its successors may still be reached otherwise.
    Prune,
    /// End the search with this value.
    Break(B),
}

pub(super) trait Visitor {
    /// Whether it may say [`Steer::Prune`].
    const PRUNES: bool;

    fn visit(&mut self, visit: Visit) -> Steer;
}

impl<V: FnMut(Visit) -> ControlFlow<()>> Visitor for V {
    const PRUNES: bool = false;

    #[inline(always)]
    fn visit(&mut self, visit: Visit) -> Steer {
        if self(visit).is_break() { Steer::Break(()) } else { Steer::Continue }
    }
}

/// Some vertices and their degrees.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub(super) vertices: usize,
    pub(super) arcs: f64,
}

impl Sample {
    #[inline]
    pub(super) fn merge(&mut self, other: Self) {
        self.vertices += other.vertices;
        self.arcs += other.arcs;
    }

    #[inline]
    pub(super) fn mean_degree(self) -> f64 {
        self.arcs / self.vertices.max(1) as f64
    }
}

pub(super) struct Reporter<'a, V> {
    pub(super) visitor: V,
    progress: Option<&'a mut dyn FnMut(Progress)>,
    next_progress: usize,
    pub(super) reached: usize,
    /// The depth of the visits that come now.
    pub(super) depth: usize,
    pub(super) tree: usize,
    /// A sample of the finds since the driver last took it.
    pub(super) sample: Sample,
    /// The latest sampled vertices.
    pub(super) witnesses: [Option<usize>; WITNESSES],
}

impl<'a, V: Visitor> Reporter<'a, V> {
    pub(super) fn new(visitor: V, progress: Option<&'a mut dyn FnMut(Progress)>) -> Self {
        Self {
            visitor,
            progress,
            next_progress: PROGRESS_STRIDE,
            reached: 0,
            depth: 0,
            tree: 0,
            sample: Sample::default(),
            witnesses: [None; _],
        }
    }

    /// Reports the heads of `arcs`, with their tails as parents unless they are `ROOTS`. The tail
    /// of a vertex that is pruned becomes [`NOBODY`].
    #[inline(always)]
    pub(super) fn report<const ROOTS: bool>(
        &mut self,
        graph: &impl Graph,
        arcs: &mut [Arc],
    ) -> Flow {
        let (depth, tree) = (self.depth, self.tree);
        for (index, arc) in arcs.iter_mut().enumerate() {
            let parent = (!ROOTS).then_some(arc.from);
            match self.visitor.visit(Visit { vertex: arc.to, parent, depth, tree }) {
                Steer::Continue => {}
                Steer::Prune => arc.from = NOBODY,
                Steer::Break(()) => {
                    self.reached += index + 1;
                    return Err(Halt::Stopped);
                }
            }
        }
        // The last find of each stride is sampled, wherever the batches end.
        let first_sampled = SAMPLE_STRIDE - 1 - self.reached % SAMPLE_STRIDE;
        self.reached += arcs.len();
        if first_sampled < arcs.len() {
            self.take_note(graph, &arcs[first_sampled..]);
        }
        Ok(())
    }

    /// Samples the first of `arcs` and one in each stride after it. Progress is due far less often,
    /// so this is also the place to look at that.
    fn take_note(&mut self, graph: &impl Graph, arcs: &[Arc]) {
        for arc in arcs.iter().step_by(SAMPLE_STRIDE) {
            self.witnesses[self.sample.vertices % self.witnesses.len()] = Some(arc.to);
            let degree = if arc.from == NOBODY { 0 } else { graph.degree(arc.to) };
            self.sample.merge(Sample { vertices: 1, arcs: degree as f64 });
        }
        if self.reached >= self.next_progress {
            self.show_progress();
        }
    }

    pub(super) fn show_progress(&mut self) {
        self.next_progress = self.reached.saturating_add(PROGRESS_STRIDE);
        if let Some(progress) = &mut self.progress {
            progress(Progress { reached: self.reached, depth: self.depth, tree: self.tree });
        }
    }
}
