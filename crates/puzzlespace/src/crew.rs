//! The threads of a search, and how they are stopped.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::{Error, ErrorKind, Result};

/// The caller's thread, and any others.
pub(crate) struct Crew(Option<ThreadPool>);

impl Crew {
    pub(crate) fn new(threads: usize) -> Result<Self> {
        // No job recurses, and stacks count against a limit on the heap.
        let builder = ThreadPoolBuilder::new().num_threads(threads - 1).stack_size(512 << 10);
        let pool = (threads > 1).then(|| builder.build()).transpose();
        pool.map(Self)
            .map_err(|cause| Error::new(ErrorKind::Io, format!("cannot start threads: {cause}")))
    }

    /// Does each of `jobs` with whichever of `workers` is free. There is one for each thread.
    pub(crate) fn share<W: Send, J: ExactSizeIterator + Send>(
        &self,
        workers: &mut [W],
        jobs: J,
        work: impl Fn(&mut W, J::Item) + Sync,
    ) {
        let (own, others) = workers.split_first_mut().expect("there is a thread");
        let helpers = jobs.len().saturating_sub(1);
        let Some(pool) = self.0.as_ref().filter(|_| helpers > 0) else {
            return jobs.for_each(|job| work(own, job));
        };
        let jobs = Mutex::new(jobs);
        let next = || jobs.lock().expect("no thread panicked").next();
        let serve = &|worker: &mut W| std::iter::from_fn(next).for_each(|job| work(worker, job));
        pool.in_place_scope(|scope| {
            others.iter_mut().take(helpers).for_each(|worker| scope.spawn(|_| serve(worker)));
            serve(own);
        });
    }
}

/// Why a long job ends early.
#[derive(Debug)]
pub(crate) enum Stop {
    /// The user's callback broke, or another thread has stopped.
    Asked,
    Failed(Error),
}

/// The result of a job that may be stopped.
pub(crate) type Flow<T = ()> = std::result::Result<T, Stop>;

impl Stop {
    pub(crate) fn if_asked(answer: ControlFlow<()>) -> Flow {
        if answer.is_break() { Err(Self::Asked) } else { Ok(()) }
    }

    pub(crate) fn is_too_large(&self) -> bool {
        matches!(self, Self::Failed(error) if error.kind() == ErrorKind::TooLarge)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Often enough for Ctrl-C and a progress bar, and seldom enough for a callback in Python.
const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// How a thread of [`Crew::watch`] learns that it should stop.
pub(crate) struct Pulse<'a> {
    is_stopped: &'a AtomicBool,
    /// Only the caller's thread has it, with the time of its last call.
    poll: Option<(&'a mut dyn FnMut() -> Flow, Instant)>,
}

impl Pulse<'_> {
    /// To be called every millisecond or so. It may read the clock.
    pub(crate) fn beat(&mut self) -> Flow {
        match &self.poll {
            Some((_, last)) if last.elapsed() < POLL_INTERVAL => self.check(),
            _ => self.beat_now(),
        }
    }

    /// The same, but the caller's thread polls however lately it has.
    pub(crate) fn beat_now(&mut self) -> Flow {
        self.check()?;
        let Some((poll, last)) = &mut self.poll else { return Ok(()) };
        *last = Instant::now();
        poll()
    }

    fn check(&self) -> Flow {
        if self.is_stopped.load(Relaxed) { Err(Stop::Asked) } else { Ok(()) }
    }
}

/// Stops the other threads if its own ends without success, also by a panic.
struct Alarm<'a>(Option<&'a AtomicBool>);

impl Drop for Alarm<'_> {
    fn drop(&mut self) {
        self.0.inspect(|is_stopped| is_stopped.store(true, Relaxed));
    }
}

impl Alarm<'_> {
    fn around(is_stopped: &AtomicBool, work: impl FnOnce() -> Flow) -> Flow {
        let mut alarm = Alarm(Some(is_stopped));
        work().inspect(|()| alarm.0 = None)
    }
}

impl Crew {
    pub(crate) fn threads(&self) -> usize {
        1 + self.0.as_ref().map_or(0, ThreadPool::current_num_threads)
    }

    /// Runs `work` with each of `workers` at once, of which there is at most one for each thread.
    ///
    /// Until all have ended, the caller's thread calls `poll` regularly. If that or any work stops,
    /// so do the others, at their next [beat](Pulse::beat).
    pub(crate) fn watch<W: Send>(
        &self,
        workers: &mut [W],
        poll: &mut dyn FnMut() -> Flow,
        work: impl Fn(&mut W, &mut Pulse<'_>) -> Flow + Sync,
    ) -> Flow {
        let (own, others) = workers.split_first_mut().expect("there is a thread");
        let is_stopped = &AtomicBool::new(false);
        let mut pulse = Pulse { is_stopped, poll: Some((poll, Instant::now())) };
        let Some(pool) = self.0.as_ref().filter(|_| !others.is_empty()) else {
            return work(own, &mut pulse);
        };
        let (sender, results) = mpsc::channel();
        let own_result = pool.in_place_scope(|scope| {
            for worker in others {
                let (sender, work) = (sender.clone(), &work);
                scope.spawn(move |_| {
                    let job = || work(worker, &mut Pulse { is_stopped, poll: None });
                    _ = sender.send(Alarm::around(is_stopped, job));
                });
            }
            drop(sender);
            Alarm::around(is_stopped, || {
                work(own, &mut pulse)?;
                loop {
                    match results.recv_timeout(POLL_INTERVAL) {
                        Ok(result) => result?,
                        Err(RecvTimeoutError::Timeout) => pulse.beat_now()?,
                        Err(RecvTimeoutError::Disconnected) => return Ok(()),
                    }
                }
            })
        });
        // A failure is the cause of the other threads' stops, so it is the one to report.
        let failure = results.try_iter().find(|result| matches!(result, Err(Stop::Failed(_))));
        failure.unwrap_or(own_result)
    }
}
