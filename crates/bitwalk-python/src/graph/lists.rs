//! A graph in a user's arrays, which are trusted at no time.

use std::sync::OnceLock;

use graphalgos::{Error, Graph, fill_csr};
use pyo3::prelude::*;

use crate::arrays::{Column, Shared, with_entries};
use crate::errors::OrRaise;

/// The lists of one direction, as in a CSR matrix.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    offsets: Shared<'a>,
    targets: Shared<'a>,
}

/// Its offsets and targets.
pub(super) type RowArrays = (Py<PyAny>, Py<PyAny>);

impl<'a> Rows<'a> {
    pub(super) fn new(py: Python<'a>, (offsets, targets): &'a RowArrays) -> PyResult<Self> {
        Ok(Self {
            offsets: Shared::new(offsets.bind(py))?,
            targets: Shared::new(targets.bind(py))?,
        })
    }

    #[inline]
    fn prefetch(self, v: usize) {
        // The first entries often straddle two cache lines.
        let start = self.offsets.get(v);
        self.targets.prefetch(start);
        self.targets.prefetch(start.wrapping_add(7));
    }
}

/// Each list's bounds are checked as it is opened, and the searches check its entries.
pub(super) struct Lists<'a> {
    forward: Rows<'a>,
    backward: Option<Rows<'a>>,
    is_undirected: bool,
    /// The first vertex whose list was found out of bounds.
    damage: OnceLock<usize>,
}

impl<'a> Lists<'a> {
    pub(super) fn new(forward: Rows<'a>, backward: Option<Rows<'a>>, is_undirected: bool) -> Self {
        let backward = if is_undirected { Some(forward) } else { backward };
        Self { forward, backward, is_undirected, damage: OnceLock::new() }
    }

    #[inline(always)]
    fn list(&self, rows: Rows<'a>, v: usize) -> Shared<'a> {
        let list = rows.targets.part(rows.offsets.get(v), rows.offsets.get(v + 1));
        list.unwrap_or_else(|| {
            self.note_damage(v);
            Shared::default()
        })
    }

    #[cold]
    fn note_damage(&self, v: usize) {
        self.damage.get_or_init(|| v);
    }
}

impl Graph for Lists<'_> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.forward.offsets.len().saturating_sub(1)
    }

    #[inline(always)]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.list(self.forward, v).entries()
    }

    #[inline(always)]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some(self.list(self.backward?, v).entries())
    }

    #[inline]
    fn is_undirected(&self) -> bool {
        self.is_undirected
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        self.list(self.forward, v).len()
    }

    fn arc_count(&self) -> Option<u64> {
        Some(self.forward.targets.len() as u64)
    }

    #[inline]
    fn prefetch_vertex(&self, v: usize) {
        self.forward.offsets.prefetch(v);
    }

    #[inline]
    fn prefetch_successors(&self, v: usize) {
        self.forward.prefetch(v);
    }

    #[inline]
    fn prefetch_predecessors(&self, v: usize) {
        if let Some(backward) = self.backward {
            backward.prefetch(v);
        }
    }

    fn check_source(&self) -> Result<(), Error> {
        let reason = "its `indptr` delimits no part of `indices`";
        self.damage.get().map_or(Ok(()), |&vertex| Err(Error::Corrupt { vertex, reason }))
    }
}

/// The offsets and targets of `count` arcs among `n` vertices.
pub(super) fn sorted<A: Iterator<Item = (usize, usize)>>(
    n: usize,
    count: usize,
    arcs: impl Fn() -> A,
) -> PyResult<(Column, Column)> {
    let mut offsets = Column::zeros(n.saturating_add(1), count)?;
    let mut targets = Column::zeros(count, n)?;
    with_entries!(&mut offsets, |offsets| with_entries!(&mut targets, |targets| {
        fill_csr(offsets, targets, &arcs).or_raise()
    }))?;
    Ok((offsets, targets))
}
