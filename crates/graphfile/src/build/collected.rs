//! What every reader ends with.

use super::arcs::{Arcs, Direction};
use super::numbering::for_each_label;
use crate::bwg::{AliasScheme, LabelScheme};
use crate::error::Result;
use crate::spill::{Scratch, Spill};

/// A graph of fewer vertices has too few edges to be worth a second thread.
const LEAST_SHARED_VERTICES: u64 = 1 << 10;

/// The other names of a graph's vertices.
#[derive(Default)]
pub(crate) struct Aliases<'a> {
    pub(crate) scheme: AliasScheme,
    /// Their sections, as they will stand in the file one after the other.
    pub(crate) sections: Vec<Spill<'a>>,
}

/// A graph that has been read to its end.
pub(crate) struct Collected<'a> {
    pub(crate) scheme: LabelScheme,
    /// The sections of labels, as they will stand in the file one after the other.
    pub(crate) labels: Vec<Spill<'a>>,
    pub(crate) aliases: Aliases<'a>,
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
        direction: Direction,
    ) -> Result<Self> {
        let scheme = LabelScheme { vertices, left, first: Some(first), ..LabelScheme::default() };
        Self::new(scratch, scheme, Vec::new(), direction, vertices >= LEAST_SHARED_VERTICES)
    }

    /// If it is `shared`, several threads can add edges.
    pub(crate) fn new(
        scratch: &'a Scratch,
        scheme: LabelScheme,
        labels: Vec<Spill<'a>>,
        direction: Direction,
        shared: bool,
    ) -> Result<Self> {
        let arcs = Arcs::new(scratch, scheme.vertices, direction, shared)?;
        Ok(Self { scheme, labels, aliases: Aliases::default(), arcs, lists_twice: false })
    }

    /// Hands out the labels of a graph whose ids were numbered, and that has no sides.
    pub(crate) fn for_each_label(&self, mut take: impl FnMut(&str) -> Result<()>) -> Result<()> {
        for_each_label(&self.scheme, &self.labels, |_, label| take(label))
    }
}
