//! The crate as its users see it.

mod damage;
mod edge_lists;
mod formats;
mod importing;
mod model;
mod round_trips;
mod stored;
#[cfg(feature = "webgraph")]
mod webgraph;

#[global_allocator]
static HEAP: testkit::heap::Meter = testkit::heap::Meter;

static_assertions::assert_impl_all!(graphfile::GraphFile: Send, Sync);
static_assertions::assert_impl_all!(graphfile::Error: Send, Sync, std::error::Error);
