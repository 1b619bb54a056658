//! How a search is run.

use std::num::NonZero;

/// More threads than any machine has cores would only use up its memory.
const MOST_THREADS: usize = 1024;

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

/// How an [`Exploration`](crate::Exploration) is run. By default it is in [`Memory::Fast`], on all
/// cores, without a table, and within the memory that the system has free.
///
/// ```
/// use puzzlespace::{Memory, Moves, Puzzle, Settings};
///
/// let settings = Settings::default().memory(Memory::Tight).threads(1).limit(16 << 20);
/// let puzzle = Puzzle::builtin("burnt:5", &Moves::default())?;
/// assert_eq!(puzzle.explore(&settings)?.levels().len() - 1, 10);
/// # Ok::<(), puzzlespace::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub(super) memory: Memory,
    threads: usize,
    pub(super) has_table: bool,
    limit: Option<u64>,
    pub(super) is_pausable: bool,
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

    /// Says whether to make a [`DistanceTable`](crate::DistanceTable) too.
    ///
    /// For an undirected puzzle the marks become the table, and both together take at most 2.1 bits
    /// a state, whatever the [`Memory`]. For a directed one the table adds the bits of the greatest
    /// depth, and a second search.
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

    /// Says whether a search state by state pauses within a level too, when the progress of a
    /// [`step`](crate::Exploration::step) breaks. One by blocks always does.
    #[must_use]
    pub fn pausable(self, is_pausable: bool) -> Self {
        Self { is_pausable, ..self }
    }

    /// The limit, if the user has set one.
    pub(crate) fn given_limit(&self) -> Option<u64> {
        self.limit
    }

    /// The limit, or else the memory that is free, if the system tells.
    pub(crate) fn bytes_allowed(&self) -> Option<u64> {
        self.limit.or_else(hostio::memory::available)
    }

    /// The threads to use, at least one.
    pub(crate) fn thread_count(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        NonZero::new(self.threads).map_or_else(cores, NonZero::get).min(MOST_THREADS)
    }
}
