//! Which engine some settings lead to, and how much memory it takes.

use hostio::memory;

use super::blocks::{Blocks, Layout};
use super::engine::Engine;
use super::marking::Marking;
use super::settings::{Memory, Settings};
use super::states::States;
use crate::Puzzle;
use crate::depths::Coding;
use crate::error::Result;
use crate::refusal::{Remedies, Shortage};

/// A larger search is not advised to go on disk. This is a few of the largest disks.
const MOST_DISK_BYTES: f64 = 1e14;

/// The bits a state that the table of a directed puzzle takes at least. No puzzle is shallower than
/// one in which every move leads to a new state.
pub(super) fn least_table_bits(puzzle: &Puzzle) -> u32 {
    let growth = puzzle.moves().len() as f64 + 1.0;
    let depth = puzzle.states().to_f64().log2() / growth.log2();
    Coding::whole_bits(depth as usize)
}

impl Settings {
    fn marking(&self, puzzle: &Puzzle) -> Marking {
        match self.memory {
            _ if self.has_table && puzzle.is_undirected() => Marking::Residues,
            Memory::Fast => Marking::Bits,
            Memory::Tight => Marking::Trits,
        }
    }

    /// What exploring `puzzle` would take, without doing any of it.
    ///
    /// ```
    /// use puzzlespace::{ErrorKind, Moves, Puzzle, Settings};
    ///
    /// let puzzle = Puzzle::builtin("pancake:12", &Moves::default())?;
    /// let plan = Settings::default().threads(1).limit(1 << 30).plan(&puzzle)?;
    /// assert!(plan.is_by_blocks() && plan.bytes() < 125_000_000);
    ///
    /// let refusal = Settings::default().limit(50_000_000).plan(&puzzle).unwrap_err();
    /// assert_eq!(refusal.kind(), ErrorKind::TooLarge);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// If that is more memory than there is. The message gives the number of states and the bytes,
    /// and says what can be done instead.
    pub fn plan(&self, puzzle: &Puzzle) -> Result<Plan> {
        let limit = self.bytes_allowed();
        self.plan_within(puzzle, limit).map_err(|bytes| {
            let fits = |other: Self| other != *self && other.plan_within(puzzle, limit).is_ok();
            let is_free = |free: u64| bytes <= free as f64;
            let remedies = Remedies {
                higher_limit: self.given_limit().is_some()
                    && memory::available().is_some_and(is_free),
                tight_memory: fits(self.clone().memory(Memory::Tight)),
                no_table: fits(self.clone().table(false)),
                disk: bytes < MOST_DISK_BYTES
                    && self.plan_within(puzzle, None).is_ok_and(|plan| plan.is_by_blocks()),
            };
            Shortage { states: puzzle.states(), bytes, limit }.with_advice(remedies)
        })
    }

    /// The fastest way that keeps the `limit`, or else the fewest bytes that any way needs.
    fn plan_within(&self, puzzle: &Puzzle, limit: Option<u64>) -> std::result::Result<Plan, f64> {
        let marking = self.marking(puzzle);
        let has_table_apart = self.has_table && marking != Marking::Residues;
        let table_bits = if has_table_apart { least_table_bits(puzzle) } else { 0 };
        let Some(states) = puzzle.size else {
            let bits = marking.least_bits() + f64::from(table_bits);
            return Err(puzzle.states().to_f64() * bits / 8.0);
        };
        let threads = self.thread_count();
        let table = 8 * Coding::Whole(table_bits).words(states);
        let common = table + puzzle.rules.bytes() as u128;

        // Each way with all its bytes, the fastest first. Going state by state would save little.
        let plain = States::nanoseconds(puzzle, states);
        let layouts = Layout::all(puzzle, states, marking, threads, plain).into_iter();
        let mut ways: Vec<_> =
            layouts.map(|layout| (Some(layout), common + layout.bytes)).collect();
        if ways.is_empty() {
            ways.push((None, common + States::bytes(puzzle, states, marking, threads)));
        }
        let most = limit.unwrap_or(u64::MAX).min(isize::MAX as u64);
        let Some(&(layout, bytes)) = ways.iter().find(|&&(_, bytes)| bytes <= most.into()) else {
            let least = ways.iter().map(|&(_, bytes)| bytes).min().unwrap_or(common);
            return Err(least as f64);
        };
        let (bytes, table) = (bytes as usize, table as usize);
        let searches = if has_table_apart { 2.0 } else { 1.0 };
        let nanoseconds = searches * layout.map_or(plain, |layout| layout.nanoseconds);
        Ok(Plan { states, marking, threads, layout, bytes, table, limit, nanoseconds })
    }
}

/// What an [`Exploration`](crate::Exploration) takes, from [`Settings::plan`].
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) states: usize,
    marking: Marking,
    pub(super) threads: usize,
    layout: Option<Layout>,
    pub(super) bytes: usize,
    /// The part of them that is a table beside the marks.
    pub(super) table: usize,
    pub(super) limit: Option<u64>,
    nanoseconds: f64,
}

impl Plan {
    /// The memory. The table of a directed puzzle may need more, since its depth is not known yet.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The number of states, which is also how many marks there are.
    pub fn states(&self) -> usize {
        self.states
    }

    /// The number of threads.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// Whether the search goes by blocks of states, which is many times faster than one by one.
    pub fn is_by_blocks(&self) -> bool {
        self.layout.is_some()
    }

    /// A rough estimate of the whole search on one thread, with any table.
    pub(crate) fn nanoseconds(&self) -> f64 {
        self.nanoseconds
    }

    /// `None` if the memory cannot be had.
    pub(super) fn engine<'a>(&self, puzzle: &'a Puzzle) -> Option<Box<dyn Engine + 'a>> {
        Some(match self.layout {
            Some(layout) => Box::new(Blocks::new(puzzle, layout, self.threads)?),
            None => Box::new(States::new(puzzle, self.states, self.marking, self.threads)?),
        })
    }
}
