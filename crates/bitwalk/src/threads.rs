//! Starting threads where memory or a limit on processes may not allow them.

use std::num::NonZero;
use std::sync::mpsc::{self, Sender};
use std::{io, thread};

use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

use crate::failure::{Failure, Result};
use crate::memory;

/// A stack of 2 MiB, and as much again: a thread that cannot allocate as it starts aborts.
const THREAD_BYTES: u64 = 4 << 20;
/// Threads that nobody asked for take at most one part in so many of the free memory.
const SHARE: u64 = 8;

/// A pool of just so many threads.
pub(crate) fn pool(threads: usize) -> Result<ThreadPool> {
    const SUBJECT: &str = "cannot start the threads";
    memory::require(SUBJECT, (threads as u64 * THREAD_BYTES) as f64)?;
    let pool = ThreadPoolBuilder::new().num_threads(threads).build();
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
    let affordable = hostio::memory::available().unwrap_or(u64::MAX) / SHARE / THREAD_BYTES;
    wanted.min(affordable.try_into().unwrap_or(usize::MAX))
}

/// Starts a thread that runs the worker that it is sent.
fn start_waiting() -> io::Result<Sender<ThreadBuilder>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || receiver.recv().map(ThreadBuilder::run))?;
    Ok(sender)
}
