#![doc = include_str!("../README.md")]

mod batch;
mod builtin;
mod count;
mod crew;
mod definition;
mod depths;
mod error;
mod explore;
mod graph;
mod group;
mod hash;
mod levels;
mod numbering;
mod packing;
mod puzzle;
mod read;
mod refusal;
mod rules;
mod solve;
mod stored;
mod table;

pub use count::Count;
pub use definition::{Definition, Metric, Moves, Orbit};
pub use error::{Error, ErrorKind};
pub use explore::{Exploration, Memory, Plan, Ranks, Settings, SlabProgress, SlabSearch, Step};
pub use graphalgos::Graph;
pub use hostio::Spelling;
pub use levels::FirstLevels;
pub use puzzle::{Position, Puzzle};
pub use read::{Entries, Entry};
pub use solve::{Event, Solver};
pub use table::DistanceTable;
