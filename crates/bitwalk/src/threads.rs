//! Starting threads where memory or a limit on processes may not allow them.

use std::num::NonZero;
use std::sync::mpsc::{self, Sender};
use std::{io, thread};

use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

use crate::failure::{Failure, Result};
use crate::memory;

/// No search recurses, and a smaller stack lets more threads start in a small container.
const SEARCH_STACK_BYTES: usize = 512 << 10;
/// The free memory that there must be for each thread that reads. Their stacks of 2 MiB then leave
/// nearly all of it to the graph.
const FREE_BYTES_PER_READER: u64 = 32 << 20;

/// A pool of just so many threads, for a search.
pub(crate) fn pool(threads: usize) -> Result<ThreadPool> {
    const SUBJECT: &str = "cannot start the threads";
    // Twice the stacks, since a thread aborts if it gets its stack and then nothing more.
    memory::require(SUBJECT, (2 * threads * SEARCH_STACK_BYTES) as f64)?;
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(SEARCH_STACK_BYTES).build();
    pool.map_err(|cause| Failure::about(SUBJECT, cause))
}

/// Gives rayon's global pool, on which files are read, as many threads as will start, or else the
/// calling one. Left to itself, rayon panics if a thread cannot start, and allows no second try.
pub(crate) fn start_pool() {
    let mut waiting: Vec<_> = (0..wanted()).map_while(|_| start_waiting().ok()).collect();
    let builder = ThreadPoolBuilder::new().num_threads(waiting.len().max(1));
    // An error means that the pool exists already.
    _ = if waiting.is_empty() {
        builder.use_current_thread().build_global()
    } else {
        let hand_over = |worker| {
            let thread = waiting.pop().ok_or(io::ErrorKind::NotFound)?;
            thread.send(worker).map_err(|_| io::ErrorKind::BrokenPipe.into())
        };
        builder.spawn_handler(hand_over).build_global()
    };
}

fn wanted() -> usize {
    let set = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let wanted = set.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let affordable = hostio::memory::available().unwrap_or(u64::MAX) / FREE_BYTES_PER_READER;
    wanted.min(affordable.try_into().unwrap_or(usize::MAX))
}

/// Starts a thread that runs the worker that it is sent.
fn start_waiting() -> io::Result<Sender<ThreadBuilder>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || receiver.recv().map(ThreadBuilder::run))?;
    Ok(sender)
}
