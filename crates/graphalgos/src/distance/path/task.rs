//! What the stages of one search are given, and what they answer.

use alloc::vec::Vec;

use super::reader::{BATCH, Lists};
use super::side::Side;
use crate::visit::PROGRESS_STRIDE;

/// What [`ShortestPath::run`](crate::ShortestPath::run) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PathSummary {
    /// The path with both its ends, or `None` if there is none.
    pub vertices: Option<Vec<usize>>,
    /// The vertices that the search came to, from either end.
    pub reached: usize,
    /// The most memory that the search worked in, without the graph and the path.
    pub working_bytes: usize,
}

pub(super) struct Task<'a> {
    pub(super) lists: &'a mut dyn Lists,
    pub(super) progress: &'a mut dyn FnMut(usize),
    /// The number of vertices reached at which `progress` is next called.
    pub(super) next_progress: usize,
    pub(super) vertex_count: usize,
    /// Where each side starts.
    pub(super) ends: [usize; 2],
    pub(super) has_predecessors: bool,
    /// If not, the backward side never grows beyond its end.
    pub(super) from_both_ends: bool,
    /// The vertices whose lists are being read.
    pub(super) batch: [usize; BATCH],
}

impl Task<'_> {
    /// The side to grow: the one that will have done less work after its next level.
    pub(super) fn cheaper_side(&self, [forward, backward]: [u64; 2]) -> Side {
        if self.from_both_ends && backward < forward { Side::Backward } else { Side::Forward }
    }

    pub(super) fn show_progress(&mut self, reached: usize) {
        if reached >= self.next_progress {
            self.next_progress = reached.saturating_add(PROGRESS_STRIDE);
            (self.progress)(reached);
        }
    }
}
