//! One iteration of IDA*: the depth-first search for the solutions of one length, on all threads.
//!
//! Every thread walks the top of the tree, and so meets the same nodes in the same order at the
//! *split depth*. It goes below only those whose number it has drawn as a *ticket*.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::event::Turn;
use crate::crew::{Crew, Flow, Pulse, Stop};

/// Nodes between two looks at the clock: a fraction of a millisecond.
const BEAT_NODES: u64 = 1 << 14;
/// A smaller search is over before other threads would wake.
const LEAST_SHARED_NODES: u64 = 1 << 16;
/// Subtrees differ much in size, so the last one should be a small part of a thread's work.
const SUBTREES_PER_THREAD: u64 = 128;
/// Threads wait while the caller has this many solutions to take, which bounds their memory.
const MOST_WAITING_SOLUTIONS: usize = 256;

/// Which solutions an iteration looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wanted {
    /// The first in the order of the moves, however many threads there are.
    First,
    All,
}

/// How large an iteration was.
#[derive(Clone, Debug, Default)]
pub(super) struct Effort {
    /// All that were looked at.
    pub(super) nodes: u64,
    /// Those at each depth that no bound cut off.
    widths: Vec<u64>,
}

impl Effort {
    /// Of a tree that is known to have so many nodes at each depth.
    pub(super) fn of_widths(widths: Vec<u64>) -> Self {
        Self { nodes: widths.iter().copied().fold(0, u64::saturating_add), widths }
    }

    /// Where a somewhat larger search should be divided, if at all.
    fn split_depth(&self, threads: usize) -> Option<usize> {
        (threads > 1 && self.nodes >= LEAST_SHARED_NODES).then_some(())?;
        let widest = self.widths.iter().copied().max()?;
        let enough = widest.min(SUBTREES_PER_THREAD * threads as u64);
        self.widths.iter().position(|&width| width >= enough)
    }
}

struct Shared {
    tickets: AtomicUsize,
    /// The least ticket that has led to a solution, if only the first is wanted.
    winner: AtomicUsize,
    solutions: Mutex<Vec<Vec<Turn>>>,
}

impl Shared {
    fn solutions(&self) -> std::sync::MutexGuard<'_, Vec<Vec<Turn>>> {
        self.solutions.lock().expect("no thread panicked")
    }
}

/// Why a thread leaves the tree early.
pub(super) enum Exit {
    /// What it could still find is not wanted.
    Done,
    Stop(Stop),
}

impl From<Stop> for Exit {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// One thread's part in an iteration.
pub(super) struct Run<'r, 'p> {
    pub(super) iteration: Iteration,
    pub(super) split_depth: Option<usize>,
    shared: &'r Shared,
    pulse: &'r mut Pulse<'p>,
    effort: &'r mut Effort,
    next_beat: u64,
    /// The nodes that it has met at the split depth.
    passed: usize,
    ticket: Option<usize>,
}

impl Run<'_, '_> {
    /// Whether this thread is to go below its next node at the split depth.
    pub(super) fn claims(&mut self) -> Result<bool, Exit> {
        let node = self.passed;
        self.passed += 1;
        if self.ticket.is_none_or(|ticket| ticket < node) {
            self.ticket = Some(self.shared.tickets.fetch_add(1, Relaxed));
        }
        self.check_ticket().map(|()| self.ticket == Some(node))
    }

    fn check_ticket(&self) -> Result<(), Exit> {
        let is_beaten = self.ticket.is_some_and(|own| own > self.shared.winner.load(Relaxed));
        if is_beaten { Err(Exit::Done) } else { Ok(()) }
    }

    /// Notes that `nodes` were looked at, at `depth`, and that `kept` of them go on.
    #[inline]
    pub(super) fn count(&mut self, depth: usize, nodes: usize, kept: usize) -> Result<(), Exit> {
        self.effort.nodes += nodes as u64;
        self.effort.widths[depth] += kept as u64;
        if self.effort.nodes < self.next_beat {
            return Ok(());
        }
        self.next_beat = self.effort.nodes + BEAT_NODES;
        self.pulse.beat()?;
        self.check_ticket()
    }

    pub(super) fn found(&mut self, solution: Vec<Turn>) -> Result<(), Exit> {
        if self.iteration.wanted == Wanted::First {
            let (mut best, ticket) = (self.shared.solutions(), self.ticket.unwrap_or(0));
            if ticket < self.shared.winner.fetch_min(ticket, Relaxed) {
                *best = vec![solution];
            }
            return Err(Exit::Done);
        }
        self.shared.solutions().push(solution);
        while self.shared.solutions().len() >= MOST_WAITING_SOLUTIONS {
            self.pulse.beat_now()?;
            std::thread::yield_now();
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Iteration {
    /// At least 1.
    pub(super) length: usize,
    pub(super) wanted: Wanted,
}

impl Iteration {
    /// Runs `descend` on as many threads as `earlier`, a smaller search of the same tree, calls for.
    ///
    /// `report` is called regularly on the caller's thread, with any new solutions.
    pub(super) fn run(
        self,
        crew: &Crew,
        earlier: &Effort,
        report: &mut dyn FnMut(Vec<Vec<Turn>>) -> Flow,
        descend: impl Fn(&mut Run<'_, '_>) -> Result<(), Exit> + Sync,
    ) -> Flow<Effort> {
        let split_depth = earlier.split_depth(crew.threads());
        let split_depth = split_depth.map(|depth| depth.min(self.length - 1));
        let threads = if split_depth.is_some() { crew.threads() } else { 1 };
        let shared = &Shared {
            tickets: AtomicUsize::new(0),
            winner: AtomicUsize::new(usize::MAX),
            solutions: Mutex::default(),
        };
        let take = || std::mem::take(&mut *shared.solutions());
        // Until all threads have ended, an earlier solution may yet replace the first.
        let mut poll = || report(if self.wanted == Wanted::All { take() } else { Vec::new() });
        let mut efforts = vec![Effort { nodes: 0, widths: vec![0; self.length + 1] }; threads];
        crew.watch(&mut efforts, &mut poll, |own, pulse| {
            // On the thread's own stack, the counters share no cache line with another's.
            let effort = &mut own.clone();
            let (iteration, next_beat, passed, ticket) = (self, BEAT_NODES, 0, None);
            let mut run =
                Run { iteration, split_depth, shared, pulse, effort, next_beat, passed, ticket };
            let ending = descend(&mut run);
            own.clone_from(effort);
            match ending {
                Ok(()) | Err(Exit::Done) => Ok(()),
                Err(Exit::Stop(stop)) => Err(stop),
            }
        })?;
        report(take())?;

        let width = |depth: usize| {
            let widths = efforts.iter().map(|effort| effort.widths[depth]);
            let is_met_by_all = split_depth.is_some_and(|split| depth <= split);
            if is_met_by_all { widths.max().unwrap_or(0) } else { widths.sum() }
        };
        let nodes = efforts.iter().map(|effort| effort.nodes).sum();
        Ok(Effort { nodes, widths: (0..=self.length).map(width).collect() })
    }
}
