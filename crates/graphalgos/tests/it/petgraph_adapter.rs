//! The `petgraph` adapter.
