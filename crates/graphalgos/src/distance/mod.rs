//! Shortest paths and the diameter.

mod diameter;
mod path;

pub use diameter::{Diameter, DiameterProgress, DiameterSummary, diameter};
pub use path::{PathSummary, ShortestPath, shortest_path};
