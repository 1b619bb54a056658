#![doc = include_str!("../README.md")]
#![no_std]
#![allow(unused_imports, unreachable_pub, dead_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "alloc")]
mod clique;
mod csr;
#[cfg(feature = "alloc")]
mod either_way;
mod error;
#[cfg(feature = "alloc")]
mod forest;
mod graph;
#[cfg(feature = "alloc")]
mod metered_pool;
#[cfg(feature = "petgraph")]
mod petgraph_adapter;
mod visit;

#[cfg(feature = "alloc")]
pub use clique::*;
pub use csr::{Csr, Target};
pub use error::Error;
#[cfg(feature = "alloc")]
pub use forest::*;
pub use graph::Graph;
#[cfg(feature = "petgraph")]
pub use petgraph_adapter::*;
pub use visit::{TreeEdge, Visit};
pub use wordram::Error as StorageError;
