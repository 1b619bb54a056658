//! Graph generators, and a naive search to compare with.

mod generators;
mod lists;
mod oracle;
mod workloads;

pub use generators::{clique, grid, kronecker, lollipop, path, paths, star, uniform};
pub use lists::Lists;
pub use oracle::Place;
pub use workloads::{NO_PARENT, Workload};
