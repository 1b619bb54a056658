//! From edges in any order to a `.bwg` file, within a memory limit.
//!
//! 1. [`Labelled`] turns ids and names into vertex numbers. Most readers reach it through a
//!    [`Feed`], and a format that numbers its vertices itself skips it.
//! 2. [`Arcs`] packs each edge into two keys, and distributes the keys into buckets.
//! 3. [`write`] sorts bucket after bucket, and streams the rows out.
//!
//! Each step uses all cores once there is enough to do.
//!
//! Whatever grows with the graph lives in a [`Spill`], which moves to a temporary file when memory
//! is short. [`Scratch`] shares the memory out.

mod arcs;
mod batch;
mod bucket;
mod dynamic;
mod feed;
mod ids;
mod numbering;
mod relabel;
mod resolved;
mod scratch;
mod small_ids;
mod sorter;
mod streams;
mod tables;
mod writer;

pub(crate) use arcs::Arcs;
pub(crate) use batch::{Batch, Id, Record};
pub(crate) use dynamic::Changes;
pub(crate) use feed::{Feed, gather};
pub(crate) use ids::Labelled;
pub(crate) use scratch::{Scratch, Spill};
pub(crate) use streams::{Reader, STREAM_BYTES, Stream};
pub(crate) use writer::{check_declared_size, write};

use crate::bwg::LabelScheme;
use crate::error::Result;

/// A graph of fewer vertices has too few edges to be worth a second thread.
const LEAST_SHARED_VERTICES: u64 = 1 << 10;

/// A graph that has been read to its end.
pub(crate) struct Collected<'a> {
    pub(crate) scheme: LabelScheme,
    /// The sections of labels, as they will stand in the file one after the other.
    pub(crate) labels: Vec<Spill<'a>>,
    pub(crate) arcs: Arcs<'a>,
    /// Whether the format lists each edge at both its ends.
    pub(crate) lists_twice: bool,
}

impl<'a> Collected<'a> {
    /// A graph without edges so far, whose ids count up from `first` on each side.
    pub(crate) fn consecutive(
        scratch: &'a Scratch,
        vertices: u64,
        left: Option<u64>,
        first: u64,
        directed: bool,
    ) -> Result<Self> {
        let scheme = LabelScheme { vertices, left, first: Some(first), ..LabelScheme::default() };
        Self::new(scratch, scheme, Vec::new(), directed, vertices >= LEAST_SHARED_VERTICES)
    }

    /// If it is `shared`, several threads can add edges.
    pub(crate) fn new(
        scratch: &'a Scratch,
        scheme: LabelScheme,
        labels: Vec<Spill<'a>>,
        directed: bool,
        shared: bool,
    ) -> Result<Self> {
        let arcs = Arcs::new(scratch, scheme.vertices, directed, shared)?;
        Ok(Self { scheme, labels, arcs, lists_twice: false })
    }
}

/// The two halves of a product, mixed: the step of our hash functions.
#[inline]
pub(crate) fn fold(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}
