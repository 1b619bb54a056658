//! A graph by its name: a file, a puzzle or the grid.

pub(crate) mod argument;
pub(crate) mod computed;
mod grid;
mod names;
mod opened;
mod options;
mod peek;
mod puzzle;

pub(crate) use opened::with_graph;
pub use opened::{Source, View};
pub(crate) use options::Found;
pub use options::Options;
pub use puzzle::open_puzzle;
