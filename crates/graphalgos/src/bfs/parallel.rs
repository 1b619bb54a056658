//! The wide steps of [`Memory::Fast`](super::Memory::Fast), shared among threads.
//!
//! The threads take runs of regions from a counter. Top-down, an atomic write decides which of them
//! has found a vertex. Bottom-up, each writes only to its own regions. The end of a step joins the
//! threads, so no access needs an ordering of its own.

use core::ops::{ControlFlow, Range};
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use super::driver::{Crew, Store};
use super::marks::Marks;
use super::report::{Flow, Halt, Reporter, Sample, Visitor};
use super::two_bits::{Planes, TwoBits, Word};
use crate::Graph;

/// With less work than this, some 100 microseconds, waking a thread costs more than it saves.
const LEAST_WORK: f64 = 32768.0;
/// Enough runs to even out the threads' loads, and few enough for each to fill many batches.
const RUNS_EACH: usize = 64;

impl Word for AtomicU64 {
    #[inline]
    fn read(&self) -> u64 {
        self.load(Relaxed)
    }

    #[inline]
    fn write(&self, bits: u64) {
        self.store(bits, Relaxed);
    }

    #[inline]
    fn set_bits(&self, bits: u64) -> u64 {
        self.fetch_or(bits, Relaxed)
    }

    #[inline]
    fn clear_bits(&self, bits: u64) {
        self.fetch_and(!bits, Relaxed);
    }
}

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

pub(super) struct Parallel<'a> {
    bits: &'a mut TwoBits,
    threads: usize,
}

/// What the other threads have done in a step.
struct Help {
    reached: usize,
    sample: Sample,
    wasted: u64,
    flow: Flow,
}

impl<'a> Parallel<'a> {
    /// At most `threads` threads, or with 0 as many as the pool has.
    pub(super) fn new(bits: &'a mut TwoBits, threads: usize) -> Self {
        let threads = match threads.min(bits.planes().regions().end) {
            1 => 1,
            0 => rayon::current_num_threads(),
            wanted => wanted.min(rayon::current_num_threads() + 1),
        };
        Self { bits, threads }
    }

    /// The threads besides the calling one.
    pub(super) fn helpers(&self) -> usize {
        self.threads - 1
    }

    /// Runs `step` over all regions, on the calling thread and on others from rayon's pool.
    fn share<G: Graph + Sync + ?Sized, V: Visitor + Copy + Sync>(
        &mut self,
        crew: &mut Crew<'_, G, V>,
        step: impl Fn(Planes<'_, AtomicU64>, &mut Crew<'_, G, V>, Range<usize>) -> Flow + Sync,
    ) -> Flow {
        let vertex_count = self.bits.vertex_count;
        let planes = Planes::new(self.bits.words.as_atomic(), vertex_count);
        let regions = planes.regions().end;
        let threads = self.threads.min(regions);
        let run = regions.div_ceil(threads * RUNS_EACH);
        let next = AtomicUsize::new(0);
        let work = |crew: &mut Crew<'_, G, V>| loop {
            let start = next.fetch_add(run, Relaxed);
            if start >= regions {
                return Ok(());
            }
            step(planes, crew, start..regions.min(start + run))
                .inspect_err(|_| next.store(regions, Relaxed))?;
        };
        let graph = crew.walker.graph;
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

impl<G: Graph + Sync + ?Sized, V: Visitor + Copy + Sync> Store<G, V> for Parallel<'_> {
    #[inline(always)]
    fn marks(&mut self) -> impl Marks {
        self.bits.planes()
    }

    fn prefers(&self, work: f64) -> bool {
        // Levels that come from the marks pay for a scan of the summary.
        let scan = self.bits.vertex_count / 1024;
        self.threads > 1 && work >= 4.0 * LEAST_WORK + scan as f64
    }

    fn top_down(&mut self, crew: &mut Crew<'_, G, V>, work: f64, scratch: &mut [u64]) -> Flow {
        if self.threads == 1 || work < LEAST_WORK {
            return self.bits.top_down(crew, work, scratch);
        }
        self.bits.planes().promote();
        self.share(crew, |planes, crew, regions| planes.top_down(crew, regions))
    }

    fn bottom_up(&mut self, crew: &mut Crew<'_, G, V>) -> Flow {
        if self.threads == 1 {
            return self.bits.bottom_up(crew);
        }
        self.bits.planes().close_level(|_, _| ());
        self.share(crew, |planes, crew, regions| planes.bottom_up(crew, regions))
    }

    fn drain(&mut self, crew: &mut Crew<'_, G, V>, slots: &mut [u64]) -> Result<usize, Halt> {
        self.bits.drain(crew, slots)
    }

    fn end_tree(&mut self, crew: &mut Crew<'_, G, V>) {
        self.bits.end_tree(crew);
    }
}
