//! Many positions at once, on all cores, as rows of [pieces](Puzzle::pieces).

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::crew::{Crew, Stop};
use crate::depths::Coding;
use crate::error::{Error, Result};
use crate::{DistanceTable, Puzzle, Settings};

/// The rows that a thread takes at a time. It decides which positions a seed gives, so it is fixed.
const ROWS_PER_JOB: usize = 256;

/// Does each of `jobs`, which together have `rows`, on whichever thread is free.
fn share<J: Send>(
    jobs: impl ExactSizeIterator<Item = J> + Send,
    rows: usize,
    settings: &Settings,
    mut progress: impl FnMut(usize) -> ControlFlow<()>,
    work: impl Fn(J) -> Result<()> + Sync,
) -> Result<ControlFlow<()>> {
    let threads = settings.thread_count().min(jobs.len()).max(1);
    let (jobs, finished) = (Mutex::new(jobs), AtomicUsize::new(0));
    let next = || jobs.lock().expect("no thread panicked").next();
    let mut poll = || Stop::if_asked(progress(rows.min(finished.load(Relaxed) * ROWS_PER_JOB)));
    let flow = Crew::new(threads)?.watch(&mut vec![(); threads], &mut poll, |(), pulse| {
        std::iter::from_fn(next).try_for_each(|job| {
            work(job)?;
            finished.fetch_add(1, Relaxed);
            pulse.beat()
        })
    });
    match flow {
        Ok(()) => Ok(ControlFlow::Continue(())),
        Err(Stop::Asked) => Ok(ControlFlow::Break(())),
        Err(Stop::Failed(error)) => Err(error),
    }
}

impl Puzzle {
    /// Fills `rows` with the [`pieces`](Self::pieces) of [`random`](Self::random) states, one after
    /// the other. They depend on `seed`, and not on the threads of `settings`.
    ///
    /// `progress` is called on this thread with the rows that are done. If it breaks, so does this.
    ///
    /// ```
    /// use std::ops::ControlFlow::Continue;
    /// use puzzlespace::{Moves, Puzzle, Settings};
    ///
    /// let puzzle = Puzzle::builtin("pancake:30", &Moves::default())?;
    /// let mut rows = vec![0; 1000 * puzzle.slots()];
    /// puzzle.random_pieces(7, &mut rows, &Settings::default(), |_| Continue(()))?;
    /// assert!(rows.chunks(30).all(|row| puzzle.with_pieces(row).is_ok()));
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `rows` ends within a row, or the threads cannot start.
    pub fn random_pieces(
        &self,
        seed: u64,
        rows: &mut [usize],
        settings: &Settings,
        progress: impl FnMut(usize) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>> {
        let slots = self.slots().max(1);
        if !rows.len().is_multiple_of(slots) {
            return Err(Error::invalid(format!("each row must have {slots} pieces")));
        }
        // The jobs are handed out in order, so each gets the same seed on any thread.
        let (count, mut seeds) = (rows.len() / slots, Xoshiro256PlusPlus::seed_from_u64(seed));
        let jobs = rows.chunks_mut(ROWS_PER_JOB * slots).map(|rows| (rows, seeds.next_u64()));
        share(jobs, count, settings, progress, |(rows, seed)| {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
            for row in rows.chunks_mut(slots) {
                row.copy_from_slice(&self.pieces(&self.random(&mut rng))?);
            }
            Ok(())
        })
    }
}

impl DistanceTable<'_> {
    /// Writes the [`distance`](Self::distance) of one position to each of `distances`, on the threads
    /// of `settings`. `read(i, row)` puts the [pieces](Puzzle::pieces) of position `i` in `row`.
    ///
    /// `progress` is called on this thread with the rows that are done. If it breaks, so does this.
    ///
    /// ```
    /// use std::ops::ControlFlow::Continue;
    /// use puzzlespace::{DistanceTable, Moves, Puzzle, Settings};
    ///
    /// let (puzzle, settings) = (Puzzle::builtin("pancake:3", &Moves::default())?, Settings::default());
    /// let (stacks, mut distances) = ([[0, 1, 2], [0, 2, 1]], [0; 2]);
    /// let read = |i: usize, row: &mut [usize]| row.copy_from_slice(&stacks[i]);
    /// DistanceTable::new(&puzzle, &settings)?.distances(read, &mut distances, &settings, |_| Continue(()))?;
    /// assert_eq!(distances, [0, 3]);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a row, which the message names, is none of the puzzle's states, if the file is damaged, or
    /// if the threads cannot start.
    pub fn distances(
        &self,
        read: impl Fn(usize, &mut [usize]) + Sync,
        distances: &mut [usize],
        settings: &Settings,
        progress: impl FnMut(usize) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>> {
        let count = distances.len();
        let jobs = distances.chunks_mut(ROWS_PER_JOB).enumerate();
        share(jobs, count, settings, progress, |(job, distances)| {
            let mut row = vec![0; self.puzzle().slots()];
            for (index, distance) in (job * ROWS_PER_JOB..).zip(distances) {
                read(index, &mut row);
                let found = self.distance_of_pieces(&row);
                *distance = found.map_err(|error| error.within(format_args!("row {index}")))?;
            }
            Ok(())
        })
    }

    fn distance_of_pieces(&self, pieces: &[usize]) -> Result<usize> {
        let rules = &self.puzzle().rules;
        let cells = rules.with_numbers(pieces)?;
        if let Coding::Whole(_) = self.coding() {
            return self.entry(rules.index(&cells)?);
        }
        let mut distance = 0;
        let _ = self.each_solution(&cells, |moves| {
            distance = moves.len();
            ControlFlow::Break(())
        })?;
        Ok(distance)
    }
}
