//! Room for what grows with a graph: in memory while the budget lasts, and then in temporary files.

mod scratch;
mod streams;

pub(crate) use scratch::{Scratch, Spill, reserve};
pub(crate) use streams::{Reader, STREAM_BYTES, Stream, Writer};
