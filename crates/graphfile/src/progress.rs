//! Telling the caller how far the work is.

use std::fmt;

/// How far one phase of the work is. It is reported at most a few thousand times a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub phase: Phase,
    /// How much of it is done, in the phase's unit. It does not fall within a phase.
    pub done: u64,
    /// How much there is, unless the input is a stream.
    pub total: Option<u64>,
}

/// The phases of a job. Each comes at most once, and those that it does not need are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Parsing the input. It counts bytes, before decompression.
    Reading,
    /// Giving each id its vertex number. It counts ids.
    Numbering,
    /// Distributing the edges by vertex. It counts edges.
    Sorting,
    /// Sorting and writing the lists. It counts their entries, two for each edge.
    Writing,
    /// Checking a `.bwg` file. It counts bytes, and reads most of them twice.
    Verifying,
    /// Writing a graph as text. It counts edges.
    Exporting,
}

impl Phase {
    /// Whether the phase counts bytes, and not ids or edges.
    pub const fn counts_bytes(self) -> bool {
        matches!(self, Self::Reading | Self::Verifying)
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reading => "reading",
            Self::Numbering => "numbering",
            Self::Sorting => "sorting",
            Self::Writing => "writing",
            Self::Verifying => "verifying",
            Self::Exporting => "exporting",
        })
    }
}

/// The caller's callback, shared by the stages of one job.
#[derive(Clone, Copy)]
pub(crate) struct Monitor<'a>(pub(crate) &'a dyn Fn(Progress));

impl Monitor<'_> {
    pub(crate) fn report(self, phase: Phase, done: u64, total: impl Into<Option<u64>>) {
        self.0(Progress { phase, done, total: total.into() });
    }
}
