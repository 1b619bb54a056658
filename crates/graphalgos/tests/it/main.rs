//! The tests of the public interface.

#[cfg(feature = "alloc")]
mod arrays;
#[cfg(feature = "alloc")]
mod bfs;
#[cfg(feature = "alloc")]
mod clique;
#[cfg(feature = "alloc")]
mod computed;
mod csr;
#[cfg(feature = "alloc")]
mod depth;
#[cfg(feature = "alloc")]
mod distance;
#[cfg(feature = "alloc")]
mod forest;
#[cfg(feature = "alloc")]
mod graphs;
#[cfg(feature = "alloc")]
mod out_of_memory;
mod own_coloring;
#[cfg(feature = "petgraph")]
mod petgraph_adapter;

#[global_allocator]
static HEAP: testkit::heap::Meter = testkit::heap::Meter;
