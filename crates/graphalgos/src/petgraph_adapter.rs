//! The graphs of `petgraph` as a [`Graph`](crate::Graph).
