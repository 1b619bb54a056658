//! What both ways to an order hand over.

use alloc::vec::Vec;
use core::ops::ControlFlow;

/// What [`topological_order`](crate::topological_order) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OrderSummary {
    /// Distinct vertices, each with an arc to the next and the last with one to the first. `None`
    /// if the graph has no cycle, or if the visitor stopped the search before it met one.
    pub cycle: Option<Vec<usize>>,
    /// The vertices that the visitor was shown.
    pub ordered: usize,
    /// Whether the visitor ended the search with `Break`.
    pub stopped: bool,
    /// The most memory that the search worked in. Neither the graph nor the cycle is part of it.
    pub working_bytes: usize,
}

pub(super) type Visitor<'a> = &'a mut dyn FnMut(usize) -> ControlFlow<()>;
