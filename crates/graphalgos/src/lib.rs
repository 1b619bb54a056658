// The README links to source files. These definitions come first, and so lead rustdoc to the items.
//! [topological_order#cost]: topological_order#cost
//! [Dfs#memory]: Dfs#memory
//! [Bfs::multi_source]: Bfs::multi_source
//! [Bfs::max_depth]: Bfs::max_depth
//! [Bfs::find_map]: Bfs::find_map
//! [Bfs::steer]: Bfs::steer
//! [Bfs::distances]: Bfs::distances
//! [Bfs::progress]: Bfs::progress
//! [Dfs::steer]: Dfs::steer
//!
#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod bfs;
#[cfg(feature = "alloc")]
mod clique;
mod csr;
#[cfg(feature = "alloc")]
mod depth;
#[cfg(feature = "alloc")]
mod distance;
#[cfg(feature = "alloc")]
mod either_way;
mod error;
mod flow;
#[cfg(feature = "alloc")]
mod forest;
mod graph;
mod hash;
#[cfg(feature = "alloc")]
mod heap;
mod labels;
#[cfg(feature = "alloc")]
mod metered_pool;
#[cfg(feature = "petgraph")]
mod petgraph_adapter;
#[cfg(feature = "alloc")]
mod vertex_bits;
mod visit;

#[cfg(feature = "alloc")]
pub use bfs::Memory;
pub use bfs::{Bfs, Steer};
#[cfg(feature = "alloc")]
pub use clique::{CliqueSummary, grow_clique, maximal_clique};
#[cfg(feature = "alloc")]
pub use csr::OwnedGraph;
pub use csr::{Csr, fill_csr, is_symmetric};
#[cfg(feature = "alloc")]
pub use depth::{Dfs, DfsEvent, Member, OrderSummary, strong_components, topological_order};
#[cfg(feature = "alloc")]
pub use distance::{
    Diameter, DiameterProgress, DiameterSummary, PathSummary, ShortestPath, diameter, shortest_path,
};
pub use error::Error;
#[cfg(feature = "alloc")]
pub use forest::{spanning_forest, weak_components};
pub use graph::{FnGraph, Graph, GraphIndex, SuccessorList, Symmetric, Target, WithPredecessors};
pub use labels::label_components;
#[cfg(feature = "petgraph")]
pub use petgraph_adapter::{PetgraphNodes, PetgraphView};
pub use trie::Coloring;
pub use visit::{Progress, Summary, TreeEdge, Visit};
pub use wordram::Error as StorageError;
