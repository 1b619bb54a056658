//! The number of vertices at each depth.

use std::collections::{HashMap, TryReserveError};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A count in one byte a level, so that a very deep graph does not outweigh its search.
#[derive(Default)]
pub(crate) struct Levels {
    low_bytes: Vec<u8>,
    /// The rest of each count that is 256 or more.
    carries: HashMap<usize, usize>,
}

impl Levels {
    fn add(&mut self, depth: usize, count: usize) -> Result<(), TryReserveError> {
        if depth >= self.low_bytes.len() {
            if depth >= self.low_bytes.capacity() {
                // An eighth to spare, since doubling could ask for more than the search itself has.
                self.low_bytes.try_reserve_exact(depth + depth / 8 + 64 - self.low_bytes.len())?;
            }
            self.low_bytes.resize(depth + 1, 0);
        }
        let sum = usize::from(self.low_bytes[depth]) + count;
        self.low_bytes[depth] = sum as u8;
        if sum >= 256 {
            self.carries.try_reserve(1)?;
            *self.carries.entry(depth).or_default() += sum - sum % 256;
        }
        Ok(())
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = usize> {
        let carry = |depth| self.carries.get(&depth).copied().unwrap_or(0);
        self.low_bytes.iter().enumerate().map(move |(depth, &low)| usize::from(low) + carry(depth))
    }
}

impl TryFrom<&[usize]> for Levels {
    type Error = TryReserveError;

    fn try_from(counts: &[usize]) -> Result<Self, TryReserveError> {
        let mut levels = Self::default();
        counts.iter().enumerate().try_for_each(|(depth, &count)| levels.add(depth, count))?;
        Ok(levels)
    }
}

/// One thread's visits in a row at one depth. No other thread writes to its cache line.
#[derive(Default)]
#[repr(align(128))]
struct Run {
    depth: AtomicUsize,
    count: AtomicUsize,
}

/// Counts visits on several threads, with a lock only where a thread changes depth.
pub(crate) struct LevelCounter {
    runs: Vec<Run>,
    levels: Mutex<Levels>,
}

impl LevelCounter {
    pub(crate) fn new(threads: usize) -> Self {
        Self { runs: (0..threads).map(|_| Run::default()).collect(), levels: Mutex::default() }
    }

    #[inline]
    pub(crate) fn count(&self, thread: usize, depth: usize) -> Result<(), TryReserveError> {
        let run = &self.runs[thread];
        if run.depth.load(Relaxed) != depth {
            self.end(run)?;
            run.depth.store(depth, Relaxed);
        }
        run.count.store(run.count.load(Relaxed) + 1, Relaxed);
        Ok(())
    }

    fn end(&self, run: &Run) -> Result<(), TryReserveError> {
        let count = run.count.load(Relaxed);
        if count == 0 {
            return Ok(());
        }
        run.count.store(0, Relaxed);
        self.levels.lock().expect("no thread panicked").add(run.depth.load(Relaxed), count)
    }

    pub(crate) fn finish(self) -> Result<Levels, TryReserveError> {
        self.runs.iter().try_for_each(|run| self.end(run))?;
        Ok(self.levels.into_inner().expect("no thread panicked"))
    }
}
