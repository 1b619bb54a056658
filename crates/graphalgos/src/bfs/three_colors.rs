//! The search of Theorem 8.5, over any colours: unseen is white, open is gray, closed is black.
//!
//! Three colours cannot tell this level from the next. But a black vertex has no white successor,
//! so a gray vertex belongs to this level exactly if it has a black predecessor. An *exploration*
//! round expands those, and a *consolidation* round blackens every gray vertex that has no white
//! successor left. A vertex is gray for at most two levels.
//!
//! While levels grow fast, a *sweep* is cheaper: it blackens the level and expands black vertices,
//! of which the older ones find nothing.
//!
//! Consolidation waits until the next step is known, since a sweep and a bottom-up step need none.

use super::driver::{Crew, Store, TOP_DOWN_WEIGHT};
use super::marks::Marks;
use super::plan::Level;
use super::report::Visitor;
use super::rounds::{Colors, Round, Sieve};
use super::walker::Batch;
use crate::flow::{Flow, Halt};
use crate::graph::has_predecessors;
use crate::{Error, Graph};

/// Exploration and consolidation read the lists of a vertex about three times.
const ROUNDS_WEIGHT: f64 = 4.0;
/// Each sweep takes O(n + m) time, so a fixed allowance keeps the search linear whatever the
/// estimates say. The work so far grows by a factor with each, so that real graphs use fewer.
const SWEEPS: u32 = 16;

/// A sweep reads the lists of all vertices so far, once.
fn sweep_cost(level: Level) -> f64 {
    TOP_DOWN_WEIGHT * level.total_work
}

fn rounds_cost(level: Level) -> f64 {
    ROUNDS_WEIGHT * level.work
}

/// Checks that the rounds can run on `graph`.
pub(super) fn check_predecessors(
    graph: &(impl Graph + ?Sized),
    vertex_count: usize,
) -> Result<(), Error> {
    if has_predecessors(graph, vertex_count) { Ok(()) } else { Err(Error::NoPredecessors) }
}

/// The colours of all vertices, and the threads that play rounds on them.
pub(super) trait Palette<G: ?Sized, V> {
    fn colors(&mut self) -> impl Colors;

    /// Plays `round`, which takes about `work`, and returns its count.
    fn play(
        &mut self,
        round: Round<'_>,
        crew: &mut Crew<'_, G, V>,
        work: f64,
    ) -> Result<usize, Halt>;

    /// Whether a sweep with this much work is faster than the queue.
    fn outruns_queue(&self, _work: f64) -> bool {
        false
    }
}

pub(super) struct ThreeColors<P> {
    palette: P,
    /// The work of the level before the open one, if it is still gray.
    unconsolidated: Option<f64>,
    sweeps_left: u32,
}

impl<P> ThreeColors<P> {
    /// A search in `palette`, which is all white.
    pub(super) fn new(palette: P) -> Self {
        Self { palette, unconsolidated: None, sweeps_left: SWEEPS }
    }

    /// Whether `level` is better expanded by a sweep than by the two rounds.
    fn sweeps(&self, level: Level) -> bool {
        self.sweeps_left > 0 && sweep_cost(level) <= rounds_cost(level)
    }

    /// Returns how many vertices are left gray, unless there was nothing to do.
    fn consolidate<G: ?Sized, V>(
        &mut self,
        crew: &mut Crew<'_, G, V>,
    ) -> Result<Option<usize>, Halt>
    where
        P: Palette<G, V>,
    {
        let work = self.unconsolidated.take();
        let left = work.map(|work| self.palette.play(Round::Consolidate, crew, work));
        self.palette.colors().tidy();
        left.transpose()
    }

    fn blacken<G: ?Sized, V>(&mut self, crew: &mut Crew<'_, G, V>)
    where
        P: Palette<G, V>,
    {
        self.unconsolidated = None;
        self.palette.colors().blacken(&mut crew.batch);
    }
}

/// The error for a count of gray vertices that no honest graph gives. It names one of them.
#[cold]
fn contradiction(colors: &mut impl Colors, batch: &mut Batch) -> Halt {
    let mut vertex = 0;
    colors.for_gray(batch, |_, v| vertex = v);
    Error::Inconsistent { vertex }.into()
}

impl<G: Graph + ?Sized, V: Visitor, P: Palette<G, V>> Store<G, V> for ThreeColors<P> {
    #[inline(always)]
    fn marks(&mut self) -> impl Marks {
        self.palette.colors()
    }

    fn top_down_cost(&self, level: Level) -> f64 {
        if self.sweeps(level) { sweep_cost(level) } else { rounds_cost(level) }
    }

    fn prefers(&self, level: Level) -> bool {
        // The threads share the level's work, but add that of the older levels, which the queue skips.
        let gain = 2.0 * level.work - level.total_work;
        self.sweeps(level) && self.palette.outruns_queue(gain)
    }

    fn top_down(&mut self, crew: &mut Crew<'_, G, V>, level: Level, scratch: &mut [u64]) -> Flow {
        // Sources have no black predecessor, so only a sweep finds them. They start the only tree.
        let expands_sources = crew.walker.reporter.depth == 1;
        if expands_sources || self.sweeps(level) {
            self.sweeps_left = self.sweeps_left.saturating_sub(1);
            self.blacken(crew);
            return self.palette.play(Round::Sweep, crew, level.total_work).map(drop);
        }
        // After the consolidation, just those of the level that have a white successor are gray.
        let width = self.consolidate(crew)?.unwrap_or(level.width);
        let sieve = Sieve::of_gray(&mut self.palette.colors(), width, &mut crew.batch, scratch);
        self.unconsolidated = Some(level.work);
        // In an honest graph, just those that were gray at the start have a black predecessor.
        if self.palette.play(Round::Explore(sieve), crew, level.work)? != width {
            return Err(contradiction(&mut self.palette.colors(), &mut crew.batch));
        }
        Ok(())
    }

    fn bottom_up(&mut self, crew: &mut Crew<'_, G, V>) -> Flow {
        self.blacken(crew);
        self.palette.play(Round::Adopt, crew, f64::INFINITY).map(drop)
    }

    fn drain(&mut self, crew: &mut Crew<'_, G, V>, slots: &mut [u64]) -> Result<usize, Halt> {
        self.consolidate(crew)?;
        let (mut colors, mut count) = (self.palette.colors(), 0);
        colors.for_gray(&mut crew.batch, |colors, v| {
            if let Some(slot) = slots.get_mut(count) {
                *slot = v as u64;
                colors.close_alone(v);
            }
            count += 1;
        });
        if count > slots.len() {
            Err(contradiction(&mut colors, &mut crew.batch))
        } else {
            Ok(count)
        }
    }

    fn end_tree(&mut self, crew: &mut Crew<'_, G, V>) {
        self.blacken(crew);
        self.palette.colors().tidy();
    }
}
