//! The wide steps of `Memory::Fast` and `Memory::Tight`, shared among threads.
//!
//! The threads take runs of regions from a counter. Top-down, an atomic write decides which of them
//! has found a vertex. In all other steps, each writes only to its own regions.

use core::ops::{ControlFlow, Range};
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use super::driver::{Crew, Store};
use super::marks::Marks;
use super::plan::Level;
use super::report::{Reporter, Sample, Visitor};
use super::rounds::{Colors, Round};
use super::three_colors::Palette;
use super::trits::{Trits, View};
use super::two_bits::{Planes, TwoBits};
use crate::Graph;
use crate::flow::{Flow, Halt};

/// With less work than this, some 100 microseconds, waking a thread costs more than it saves.
const LEAST_WORK: f64 = 32768.0;
/// Enough runs to even out the threads' loads, and few enough for each to fill many batches.
const RUNS_EACH: usize = 64;
/// No region of either kind of marks has fewer vertices.
const LEAST_REGION: usize = 64 * 64;
/// A level that could stay in the queue pays for the move to the marks and back, and for waking the
/// threads. So it needs a few times the work at which waking them breaks even.
const LEAST_WORK_OFF_QUEUE: f64 = 4.0 * LEAST_WORK;
/// Such a level also pays for scans of the summary: about one unit of work for this many vertices.
const SUMMARIZED_PER_UNIT: usize = 1024;

/// Keeps all threads from the visitor once it has said `Break`.
#[derive(Default)]
pub(super) struct Gate {
    shut: AtomicBool,
    refused: AtomicUsize,
}

impl Gate {
    #[inline]
    pub(super) fn pass(&self, visit: impl FnOnce() -> ControlFlow<()>) -> ControlFlow<()> {
        if self.shut.load(Relaxed) {
            self.refused.fetch_add(1, Relaxed);
            return ControlFlow::Break(());
        }
        visit().map_break(|()| self.shut.store(true, Relaxed))
    }

    /// The visits that the search has counted but the visitor has not seen.
    pub(super) fn refused(&self) -> usize {
        self.refused.load(Relaxed)
    }
}

/// The threads of a search, the calling one included.
#[derive(Clone, Copy)]
pub(super) struct Team(usize);

/// A step's work on some regions.
type Step<'a, G, V> = &'a (dyn Fn(&mut Crew<'_, G, V>, Range<usize>) -> Flow + Sync);

/// What the other threads have done in a step.
struct Help {
    reached: usize,
    sample: Sample,
    wasted: u64,
    flow: Flow,
}

impl Team {
    /// At most `threads` threads, or with 0 as many as the pool has.
    pub(super) fn new(threads: usize, vertex_count: usize) -> Self {
        Self(match threads.min(vertex_count.div_ceil(LEAST_REGION)) {
            // Asking rayon would start its pool.
            1 => 1,
            0 => rayon::current_num_threads(),
            wanted => wanted.min(rayon::current_num_threads() + 1),
        })
    }

    /// The threads besides the calling one.
    pub(super) fn helpers(self) -> usize {
        self.0 - 1
    }

    fn outruns_queue(self, work: f64, vertex_count: usize) -> bool {
        let scans = (vertex_count / SUMMARIZED_PER_UNIT) as f64;
        self.0 > 1 && work >= LEAST_WORK_OFF_QUEUE + scans
    }

    /// Runs `step` over all `regions`, on the calling thread and, if there is enough `work`, on
    /// others from rayon's pool.
    fn share<G: Graph + Sync + ?Sized, V: Visitor + Copy + Sync>(
        self,
        crew: &mut Crew<'_, G, V>,
        work: f64,
        regions: usize,
        step: Step<'_, G, V>,
    ) -> Flow {
        let threads = self.0.min(regions);
        if threads <= 1 || work < LEAST_WORK {
            return step(crew, 0..regions);
        }

        // Every thread takes runs until none is left. One that halts takes all the rest, so that the
        // others end after the run that they are in.
        let run = regions.div_ceil(threads * RUNS_EACH);
        let next = AtomicUsize::new(0);
        let work = |crew: &mut Crew<'_, G, V>| loop {
            let start = next.fetch_add(run, Relaxed);
            if start >= regions {
                return Ok(());
            }
            step(crew, start..regions.min(start + run))
                .inspect_err(|_| next.store(regions, Relaxed))?;
        };

        // A helper has a crew of its own, and adds its counts to `help` when it is done.
        let (graph, vertex_count) = (crew.walker.graph, crew.walker.vertex_count);
        let Reporter { visitor, depth, tree, .. } = crew.walker.reporter;
        let help =
            Mutex::new(Help { reached: 0, sample: Sample::default(), wasted: 0, flow: Ok(()) });
        let assist = || {
            let mut reporter = Reporter::new(visitor, None);
            (reporter.depth, reporter.tree) = (depth, tree);
            let mut crew = Crew::new(graph, vertex_count, reporter);
            let flow = work(&mut crew);
            let mut help = help.lock().unwrap_or_else(PoisonError::into_inner);
            help.reached += crew.walker.reporter.reached;
            help.sample.merge(crew.walker.reporter.sample);
            help.wasted += crew.walker.wasted;
            help.flow = graver(help.flow, flow);
        };
        let flow = rayon::in_place_scope(|scope| {
            (1..threads).for_each(|_| scope.spawn(|_| assist()));
            work(crew)
        });

        // All threads have been joined. From here on, the calling one's crew speaks for them.
        let help = help.into_inner().unwrap_or_else(PoisonError::into_inner);
        crew.walker.reporter.reached += help.reached;
        crew.walker.reporter.sample.merge(help.sample);
        crew.walker.wasted += help.wasted;
        graver(flow, help.flow)
    }
}

/// An error before a stop, and a stop before neither.
fn graver(one: Flow, other: Flow) -> Flow {
    if matches!(other, Err(Halt::Failed(_))) { other } else { one.and(other) }
}

/// Marks, and the team that works on them.
pub(super) struct Parallel<'a, M>(pub(super) &'a mut M, pub(super) Team);

impl<G: Graph + Sync + ?Sized, V: Visitor + Copy + Sync> Store<G, V> for Parallel<'_, TwoBits> {
    #[inline(always)]
    fn marks(&mut self) -> impl Marks {
        self.0.planes()
    }

    fn prefers(&self, level: Level) -> bool {
        self.1.outruns_queue(level.work, self.0.vertex_count)
    }

    fn top_down(&mut self, crew: &mut Crew<'_, G, V>, level: Level, _: &mut [u64]) -> Flow {
        let Self(bits, team) = self;
        bits.planes().promote();
        let planes = Planes::new(bits.words.as_atomic(), bits.vertex_count);
        team.share(crew, level.work, planes.regions().end, &|crew, regions| {
            planes.top_down(crew, regions)
        })
    }

    fn bottom_up(&mut self, crew: &mut Crew<'_, G, V>) -> Flow {
        let Self(bits, team) = self;
        bits.planes().close_level(|_, _| ());
        let planes = Planes::new(bits.words.as_atomic(), bits.vertex_count);
        team.share(crew, f64::INFINITY, planes.regions().end, &|crew, regions| {
            planes.bottom_up(crew, regions)
        })
    }

    fn drain(&mut self, crew: &mut Crew<'_, G, V>, slots: &mut [u64]) -> Result<usize, Halt> {
        self.0.drain(crew, slots)
    }

    fn end_tree(&mut self, crew: &mut Crew<'_, G, V>) {
        self.0.end_tree(crew);
    }
}

impl<G: Graph + Sync + ?Sized, V: Visitor + Copy + Sync> Palette<G, V> for Parallel<'_, Trits> {
    #[inline(always)]
    fn colors(&mut self) -> impl Colors {
        self.0.view()
    }

    fn play(
        &mut self,
        round: Round<'_>,
        crew: &mut Crew<'_, G, V>,
        work: f64,
    ) -> Result<usize, Halt> {
        let Self(trits, team) = self;
        let (view, count) =
            (View::new(trits.words.as_atomic(), trits.vertex_count), AtomicUsize::new(0));
        team.share(crew, work, view.regions().end, &|crew, regions| {
            count.fetch_add(round.play(&mut view.part(regions), crew)?, Relaxed);
            Ok(())
        })?;
        Ok(count.into_inner())
    }

    fn outruns_queue(&self, work: f64) -> bool {
        self.1.outruns_queue(work, self.0.vertex_count)
    }
}
