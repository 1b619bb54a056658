//! The crate as its users see it.

mod archives;
mod damage;
mod documents;
mod doubts;
mod edge_lists;
mod exporting;
mod formats;
mod importing;
mod json;
mod lookalikes;
mod model;
mod names;
mod round_trips;
mod stored;
#[cfg(feature = "webgraph")]
mod webgraph;

static_assertions::assert_impl_all!(graphfile::GraphFile: Send, Sync);
static_assertions::assert_impl_all!(graphfile::Error: Send, Sync, std::error::Error, std::panic::RefUnwindSafe);
