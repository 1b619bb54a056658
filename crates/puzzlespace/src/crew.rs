//! The threads of a search.

use std::sync::Mutex;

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
