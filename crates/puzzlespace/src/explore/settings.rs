//! How a search is run, and which engine that leads to.

use std::num::NonZero;

use super::Engine;
use super::blocks::{Blocks, Layout};
use super::states::States;
use crate::depths::Coding;
use crate::error::Result;
use crate::{Puzzle, memory};

/// How the states are marked. Tables and buffers add up to 8 MiB.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Memory {
    /// At most 2.1 bits a state.
    #[default]
    Fast,
    /// At most 1.65 bits a state.
    Tight,
}

impl Memory {
    pub(super) fn most_bits(self) -> f64 {
        if self == Self::Fast { 2.1 } else { 1.65 }
    }
}

/// How an [`Exploration`](crate::Exploration) is run. By default it is in [`Memory::Fast`], on all
/// cores, without a table, and within the memory that the system has free.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    memory: Memory,
    threads: usize,
    pub(super) has_table: bool,
    limit: Option<u64>,
}

impl Settings {
    /// Sets how the states are marked.
    #[must_use]
    pub fn memory(self, memory: Memory) -> Self {
        Self { memory, ..self }
    }

    /// Sets the number of threads; 0 is one for each core. More than 1,024 are not used.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Says whether to make a [`DistanceTable`](crate::DistanceTable) too. That takes 1.6 more bits
    /// a state. For a directed puzzle it takes the bits of the greatest depth, and a second search.
    #[must_use]
    pub fn table(self, has_table: bool) -> Self {
        Self { has_table, ..self }
    }

    /// Sets the most bytes to use, whatever the system has. Under a tight limit the search takes
    /// smaller tables, and is slower.
    #[must_use]
    pub fn limit(self, bytes: u64) -> Self {
        Self { limit: Some(bytes), ..self }
    }

    pub(crate) fn bytes_allowed(&self) -> Option<u64> {
        self.limit.or_else(memory::available)
    }

    /// What exploring `puzzle` would take, without doing any of it.
    ///
    /// # Errors
    /// If that is more memory than there is. The message gives the number of states and the bytes.
    pub fn plan(&self, puzzle: &Puzzle) -> Result<Plan> {
        let limit = self.bytes_allowed();
        let count = puzzle.states().to_f64();
        // No directed puzzle is shallower than one whose every state has only new successors.
        let depth = count.log2() / (puzzle.moves().len() as f64 + 1.0).log2();
        let coding = Coding::new(puzzle.is_undirected(), depth as usize);
        let Some(states) = puzzle.size else {
            let table = if self.has_table {
                coding.words(1 << 24) as f64 * 64.0 / (1 << 24) as f64
            } else {
                0.0
            };
            let bits = table + if self.memory == Memory::Fast { 2.0 } else { 1.6 };
            return memory::refusal(puzzle.states(), count * bits / 8.0, limit);
        };
        let threads = match self.threads {
            0 => std::thread::available_parallelism().map_or(1, NonZero::get),
            threads => threads,
        };
        let threads = threads.min(1024);
        let table = if self.has_table { 8 * coding.words(states) } else { 0 };
        let common = table + puzzle.rules.bytes() as u128;
        let mut ways: Vec<_> = Layout::all(puzzle, self.memory, threads)
            .into_iter()
            .map(|l| (Some(l), l.bytes))
            .collect();
        if ways.is_empty() {
            ways.push((None, States::bytes(puzzle, states, self.memory, threads)));
        }
        let most = limit.unwrap_or(u64::MAX).min(isize::MAX as u64);
        let Some(&(layout, bytes)) = ways.iter().find(|(_, bytes)| common + bytes <= most.into())
        else {
            let least = ways.iter().map(|(_, bytes)| common + bytes).min().unwrap_or(common);
            return memory::refusal(puzzle.states(), least as f64, limit);
        };
        let (bytes, table) = ((common + bytes) as usize, table as usize);
        Ok(Plan { states, memory: self.memory, threads, layout, bytes, table, limit })
    }
}

/// What an [`Exploration`](crate::Exploration) takes, from [`Settings::plan`].
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) states: usize,
    memory: Memory,
    pub(super) threads: usize,
    layout: Option<Layout>,
    pub(super) bytes: usize,
    /// The part of them that is the table's.
    pub(super) table: usize,
    pub(super) limit: Option<u64>,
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

    /// `None` if the memory cannot be had.
    pub(super) fn engine<'a>(&self, puzzle: &'a Puzzle) -> Option<Box<dyn Engine + 'a>> {
        Some(match self.layout {
            Some(layout) => Box::new(Blocks::new(puzzle, layout, self.threads)?),
            None => Box::new(States::new(puzzle, self.states, self.memory, self.threads)?),
        })
    }
}
