//! Timing in pairs.
//!
//! A [`Comparison`] holds several contenders that do the same work. In each round they run one
//! after the other, so that a noisy moment hits them alike, and a ratio is the median of the
//! rounds' ratios. Criterion drives the rounds and tracks the first contender from run to run.
//! Each comparison is saved as JSON under `target/comparisons`, where `cargo xtask bench` finds it.
//!
//! `cargo bench -p benches --bench sets -- TEXT` runs the comparisons whose name contains `TEXT`.

mod comparison;
mod peer_graph;
mod sparse_set;

use std::path::PathBuf;

pub use comparison::Comparison;
pub use peer_graph::PeerGraph;
pub use sparse_set::SparseSet;
use testkit::heap;

#[global_allocator]
static HEAP: heap::Meter = heap::Meter;

/// The comparisons of one benchmark program.
#[derive(Debug)]
pub struct Suite {
    name: &'static str,
    filter: String,
    defined: usize,
}

impl Suite {
    /// Reads the filter from the command line. `name` is that of the benchmark program.
    pub fn new(name: &'static str) -> Self {
        let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
        Self { name, filter: filter.unwrap_or_default(), defined: 0 }
    }

    /// If the filter lets `work` through, calls `define`, which adds the contenders and ends with
    /// [`Comparison::run`]. One call of a contender does `operations` operations on a universe, or
    /// a graph, of `elements`.
    pub fn compare(
        &mut self,
        work: &str,
        elements: usize,
        operations: usize,
        define: impl FnOnce(Fresh),
    ) {
        self.defined += 1;
        if work.contains(&self.filter) {
            let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../target/comparisons");
            let file = folder.join(format!("{}-{:03}.json", self.name, self.defined));
            define(Fresh { work: work.to_owned(), elements, operations, file });
        }
    }
}

/// A comparison that has no contenders yet.
#[derive(Debug)]
pub struct Fresh {
    work: String,
    elements: usize,
    operations: usize,
    file: PathBuf,
}

impl Fresh {
    /// Adds the first contender, which is one of ours. See [`Comparison::ours`].
    pub fn ours<'a, R>(
        self,
        name: &str,
        bytes: usize,
        batch: impl FnMut() -> R + 'a,
    ) -> Comparison<'a> {
        Comparison::new(self).ours(name, bytes, batch)
    }
}
