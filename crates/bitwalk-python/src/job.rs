//! Long calls: without the GIL, with progress, and stopped by Ctrl-C.
//!
//! The work runs on a thread of its own, and never touches Python. The caller's thread sleeps, and
//! wakes now and then to run Python's signal handlers and the progress callback. If either raises,
//! the work is told to stop. No thread outlives a call that it borrows from.

use std::io::{self, Read, Write};
use std::ops::ControlFlow;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

/// Often enough for a person, and seldom enough for a notebook's connection.
const POLL_INTERVAL: Duration = Duration::from_millis(100);
/// What a main thread usually has.
const STACK_BYTES: usize = 8 << 20;
/// Even a slow disk takes this in a moment. A mapped table would come in one write.
const MOST_WRITTEN: usize = 4 << 20;

/// What is called with the fields of a [`Stage`].
pub(crate) type Callback<'py> = Option<Bound<'py, PyAny>>;

/// How far the work is.
#[derive(Clone, Default)]
struct Stage {
    phase: String,
    done: u64,
    total: Option<u64>,
    depth: Option<usize>,
}

/// What the work and its caller share.
#[derive(Default)]
pub(crate) struct Job {
    is_stopped: AtomicBool,
    stage: Mutex<Stage>,
}

impl Job {
    fn stage(&self) -> MutexGuard<'_, Stage> {
        self.stage.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts a phase in which there is `total` to do.
    pub(crate) fn begin(&self, phase: impl ToString, total: Option<u64>) {
        *self.stage() = Stage { phase: phase.to_string(), done: 0, total, depth: None };
    }

    /// Notes how much of the phase is done, and says whether to go on.
    pub(crate) fn show(&self, done: u64, depth: Option<usize>) -> ControlFlow<()> {
        let mut stage = self.stage();
        (stage.done, stage.depth) = (done, depth);
        if self.is_stopped() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }

    /// For work whose callbacks cannot break: if it is to stop, this unwinds its thread, silently.
    #[inline]
    pub(crate) fn leave_if_stopped(&self) {
        #[cold]
        fn leave() -> ! {
            resume_unwind(Box::new(()))
        }
        if self.is_stopped() {
            leave();
        }
    }

    fn report(&self, progress: &Callback<'_>) -> PyResult<()> {
        let Stage { phase, done, total, depth } = self.stage().clone();
        match progress {
            Some(progress) if !phase.is_empty() => {
                progress.call1((phase, done, total, depth)).map(drop)
            }
            _ => Ok(()),
        }
    }
}

/// A file that ends the work on request, as [`Job::leave_if_stopped`] does.
pub(crate) struct Stoppable<'a, F>(pub(crate) &'a Job, pub(crate) F);

impl<F: Read> Read for Stoppable<'_, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.leave_if_stopped();
        self.1.read(buffer)
    }
}

impl<F: Write> Write for Stoppable<'_, F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.leave_if_stopped();
        self.1.write(&bytes[..bytes.len().min(MOST_WRITTEN)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1.flush()
    }
}

/// Waits until nobody can send to `alive`, or a signal's handler or `poll` raises.
fn wait(py: Python<'_>, alive: &mut Receiver<()>, poll: impl Fn() -> PyResult<()>) -> PyResult<()> {
    loop {
        let alive = &mut *alive;
        if py.detach(move || alive.recv_timeout(POLL_INTERVAL)) != Err(RecvTimeoutError::Timeout) {
            return Ok(());
        }
        py.check_signals()?;
        poll()?;
    }
}

fn builder() -> thread::Builder {
    thread::Builder::new().stack_size(STACK_BYTES)
}

pub(crate) fn no_thread(cause: impl std::fmt::Display) -> PyErr {
    PyOSError::new_err(format!("cannot start a thread: {cause}"))
}

/// Runs `work`, which must heed its [`Job`]. What it gives after a request to stop is dropped.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    progress: &Callback<'_>,
    work: impl FnOnce(&Job) -> PyResult<T> + Send,
) -> PyResult<T> {
    let (job, (life, mut alive)) = (&Job::default(), mpsc::channel());
    let result = thread::scope(|scope| {
        let living = move || {
            let _life = life;
            work(job)
        };
        let worker = builder().spawn_scoped(scope, living).map_err(no_thread)?;
        let waited = wait(py, &mut alive, || job.report(progress));
        job.is_stopped.store(waited.is_err(), Relaxed);
        let ended = py.detach(|| worker.join());
        waited?;
        ended.unwrap_or_else(|panic| resume_unwind(panic))
    })?;
    job.report(progress).map(|()| result)
}

/// Runs `work` that cannot be stopped, but takes seconds at most. After Ctrl-C it ends unwatched.
pub(crate) fn run_or_abandon<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (life, mut alive) = mpsc::channel();
    let living = move || {
        let _life = life;
        work()
    };
    let worker = builder().spawn(living).map_err(no_thread)?;
    wait(py, &mut alive, || Ok(()))?;
    worker.join().unwrap_or_else(|panic| resume_unwind(panic))
}
