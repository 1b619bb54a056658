//! From roots to trees, and from level to level: what all memory settings have in common.
//!
//! A level is expanded in one of three ways: from the queue, top-down from the marks, or bottom-up.
//! The last two are the business of a [`Store`].

use core::mem;

use super::marks::{Arc, Marks, NOBODY, NextLevel};
use super::plan::{Level, Planner};
use super::queue::Queue;
use super::report::{Reporter, Visitor};
use super::walker::{Batch, Walker};
use crate::flow::{Flow, Halt, outcome};
use crate::graph::has_predecessors;
use crate::{Error, Graph, Summary};

/// How much more an arc costs top-down than bottom-up, where the marks are only read.
pub(super) const TOP_DOWN_WEIGHT: f64 = 1.5;

/// The marks of all vertices, and the steps for levels that are too wide for the queue.
///
/// Each step starts from a level that is open, and a step that expands it leaves the next so.
pub(super) trait Store<G: ?Sized, V> {
    fn marks(&mut self) -> impl Marks;

    /// What [`top_down`](Self::top_down) would cost, in units of bottom-up work.
    fn top_down_cost(&self, level: Level) -> f64 {
        TOP_DOWN_WEIGHT * level.work
    }

    /// Whether a level is better off among the marks, even if it is narrow.
    fn prefers(&self, _level: Level) -> bool {
        false
    }

    /// Expands the level. The `scratch` words are free for any use.
    fn top_down(&mut self, crew: &mut Crew<'_, G, V>, level: Level, scratch: &mut [u64]) -> Flow;

    /// Closes the level, and opens every unseen vertex that has a closed predecessor.
    fn bottom_up(&mut self, crew: &mut Crew<'_, G, V>) -> Flow;

    /// Closes the level, which fits `slots`, lists it there, and returns its length.
    fn drain(&mut self, crew: &mut Crew<'_, G, V>, slots: &mut [u64]) -> Result<usize, Halt>;

    /// Closes whatever is still open when a tree is complete.
    fn end_tree(&mut self, crew: &mut Crew<'_, G, V>);
}

/// A thread's walker, and the batch that feeds it.
pub(super) struct Crew<'a, G: ?Sized, V> {
    pub(super) walker: Walker<'a, G, V>,
    pub(super) batch: Batch,
}

impl<'a, G: Graph + ?Sized, V: Visitor> Crew<'a, G, V> {
    pub(super) fn new(graph: &'a G, vertex_count: usize, reporter: Reporter<'a, V>) -> Self {
        Self { walker: Walker::new(graph, vertex_count, reporter), batch: Batch::new() }
    }
}

/// Which forest is wanted.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shape {
    pub(super) max_depth: Option<usize>,
    pub(super) multi_source: bool,
}

/// One search.
pub(super) struct Search<'a, 'q, G: ?Sized, V> {
    crew: Crew<'a, G, V>,
    pub(super) queue: Queue<'q>,
    planner: Planner,
    shape: Shape,
    trees: usize,
}

impl<'a, 'q, G: Graph + ?Sized, V: Visitor> Search<'a, 'q, G, V> {
    pub(super) fn new(crew: Crew<'a, G, V>, slots: &'q mut [u64], shape: Shape) -> Self {
        let Walker { graph, vertex_count, .. } = crew.walker;
        // A pruned vertex is closed, and must not be taken for a parent.
        let bottom_up =
            !V::PRUNES && graph.allows_any_vertex() && has_predecessors(graph, vertex_count);
        let planner = Planner::new(vertex_count, graph.arc_count(), bottom_up);
        Self { crew, queue: Queue::new(slots), planner, shape, trees: 0 }
    }

    /// Searches with a `store` in which every vertex is unseen. The summary counts the bytes of
    /// `self` and of the queue.
    pub(super) fn run(
        &mut self,
        store: &mut impl Store<G, V>,
        roots: impl Iterator<Item = usize>,
    ) -> Result<Summary, Error> {
        let flow = self.plant(store, roots);
        let stopped = outcome(self.crew.walker.graph, flow)?;
        let reporter = &mut self.crew.walker.reporter;
        reporter.show_progress();
        let (reached, trees) = (reporter.reached, self.trees);
        let working_bytes = size_of::<Self>() + self.queue.bytes();
        Ok(Summary { reached, trees, stopped, working_bytes })
    }

    /// Grows a tree from each root that is unseen at its turn, or one tree from all of them.
    fn plant(
        &mut self,
        store: &mut impl Store<G, V>,
        mut roots: impl Iterator<Item = usize>,
    ) -> Flow {
        let Shape { max_depth, multi_source } = self.shape;
        let mut next = roots.next();
        // A tree that is cut off leaves open vertices behind, which the next would take for its own.
        let has_one_root = max_depth.is_some() && !multi_source;
        if has_one_root && next.is_some() && roots.next().is_some() {
            let why = "a depth limit needs a single tree: give one root, or use multi_source";
            return Err(Error::Unsupported(why).into());
        }
        while let Some(root) = next {
            Error::check_vertex(root, self.crew.walker.vertex_count)?;
            if store.marks().is_unseen(root) {
                self.visit_root(store, root)?;
                if !multi_source {
                    self.grow(store, 1)?;
                }
            }
            next = if has_one_root { None } else { roots.next() };
        }
        if multi_source {
            self.grow(store, self.crew.walker.reporter.reached)?;
        }
        Ok(())
    }

    /// Makes the unseen `root` part of the next level, at depth 0.
    #[inline(always)]
    fn visit_root(&mut self, store: &mut impl Store<G, V>, root: usize) -> Flow {
        let Walker { graph, reporter, .. } = &mut self.crew.walker;
        reporter.depth = 0;
        reporter.tree = if self.shape.multi_source { 0 } else { self.trees };
        self.trees = reporter.tree + 1;
        // As the head of a loop, it takes the same way as any other vertex.
        let mut arc = [Arc { from: root, to: root }];
        self.queue.admit(&mut store.marks(), &mut arc);
        reporter.report::<true>(graph, &mut arc)?;
        if V::PRUNES {
            self.queue.prune(&mut store.marks(), &arc);
        }
        Ok(())
    }

    /// Grows a tree from its `width` vertices at depth 0.
    fn grow(&mut self, store: &mut impl Store<G, V>, mut width: usize) -> Flow {
        loop {
            let reporter = &mut self.crew.walker.reporter;
            if self.shape.max_depth == Some(reporter.depth) {
                return Ok(());
            }
            let before = reporter.reached;
            reporter.depth += 1;
            // A level in which no vertex was sampled is so narrow that a plan would cost more than it.
            let is_tiny = !self.queue.is_spilled() && reporter.sample.vertices == 0;
            if is_tiny {
                self.queue_step(store)?;
            } else {
                self.planned_step(store, width)?;
            }
            width = self.crew.walker.reporter.reached - before;
            if width == 0 {
                break;
            }
        }
        // The last step found nothing, so the tree ends a level higher.
        self.crew.walker.reporter.depth -= 1;
        if self.queue.is_spilled() {
            store.end_tree(&mut self.crew);
            self.queue.resume(0);
        }
        Ok(())
    }

    /// Expands a level of `width` vertices in whichever of the three ways should cost least.
    #[inline(never)]
    fn planned_step(&mut self, store: &mut impl Store<G, V>, width: usize) -> Flow {
        let reporter = &mut self.crew.walker.reporter;
        let sample = mem::take(&mut reporter.sample);
        let level = self.planner.survey(width, sample, reporter.reached);
        let fits_queue = !self.queue.is_spilled() || self.queue.suits(width);
        let narrow = fits_queue && !store.prefers(level);
        let cost = if narrow { TOP_DOWN_WEIGHT * level.work } else { store.top_down_cost(level) };
        if self.planner.goes_bottom_up(level, reporter.reached, cost) {
            return self.bottom_up_step(store);
        }
        if !narrow {
            self.queue.spill(&mut store.marks());
            return store.top_down(&mut self.crew, level, self.queue.idle_slots());
        }
        if self.queue.is_spilled() {
            let count = store.drain(&mut self.crew, self.queue.idle_slots())?;
            self.queue.resume(count);
        }
        self.queue_step(store)
    }

    /// Expands the level in the queue. The next one goes there too, unless it overflows to the marks.
    #[inline(never)]
    fn queue_step(&mut self, store: &mut impl Store<G, V>) -> Flow {
        let (Crew { walker, batch }, queue) = (&mut self.crew, &mut self.queue);
        let mut marks = store.marks();
        queue.begin_level();
        while queue.take(batch) {
            walker.expand(batch, &mut marks, queue)?;
        }
        Ok(())
    }

    fn bottom_up_step(&mut self, store: &mut impl Store<G, V>) -> Flow {
        self.queue.spill(&mut store.marks());
        let witnesses = self.crew.walker.reporter.witnesses;
        self.crew.walker.wasted = 0;
        store.bottom_up(&mut self.crew)?;
        let Crew { walker, batch } = &mut self.crew;
        self.planner.record_bottom_up(walker.reporter.reached, walker.wasted);
        // The step has trusted the predecessors. If they are wrong throughout, the successors of a
        // few vertices show it.
        batch.fill(witnesses.into_iter().flatten());
        let arcs = walker.unseen_successors(batch, &store.marks())?;
        match arcs.iter().find(|arc| arc.from != NOBODY) {
            Some(missed) => Err(Error::Inconsistent { vertex: missed.from }.into()),
            None => Ok(()),
        }
    }
}
