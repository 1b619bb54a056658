//! The deepest vertices of a search, as many as fit half a bit a vertex.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use crate::Error;
use crate::heap::reserve_total;

/// An entry of 128 bits for this many vertices is the half bit each.
const VERTICES_PER_ENTRY: usize = 256;
/// These take 1 KiB, and spare a small graph a search for every few entries.
const FREE_ENTRIES: usize = 64;

pub(super) struct Fringe {
    /// Vertices with their depths, which ascend.
    entries: VecDeque<(usize, usize)>,
    capacity: usize,
    /// Whether an entry has made way for a later one.
    overflowed: bool,
}

impl Fringe {
    pub(super) fn new(vertex_count: usize) -> Result<Self, Error> {
        let (mut entries, capacity) =
            (Vec::new(), vertex_count / VERTICES_PER_ENTRY + FREE_ENTRIES);
        reserve_total(&mut entries, capacity)?;
        Ok(Self { entries: entries.into(), capacity, overflowed: false })
    }

    pub(super) fn bytes(&self) -> usize {
        self.capacity * size_of::<(usize, usize)>()
    }

    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.overflowed = false;
    }

    #[inline]
    pub(super) fn push(&mut self, vertex: usize, depth: usize) {
        if self.entries.len() == self.capacity {
            self.entries.pop_front();
            self.overflowed = true;
        }
        self.entries.push_back((vertex, depth));
    }

    /// A deepest vertex, and its depth.
    pub(super) fn pop(&mut self) -> Option<(usize, usize)> {
        self.entries.pop_back()
    }

    pub(super) fn has_overflowed(&self) -> bool {
        self.overflowed
    }
}
