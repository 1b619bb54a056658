//! The breadth-first search of all states, a level at a time.
//!
//! [`Settings`] lead to a [`Plan`], which chooses one of two engines: [`blocks`] moves thousands of
//! states at once, and [`states`] serves the puzzles that have no blocks. An [`Exploration`] takes
//! either through its rounds, and keeps the levels, the checkpoints and the table. Where one
//! memory is too small, [`slabs`] takes the blocks through a disk or several processes.

mod blocks;
mod engine;
mod exploration;
mod marking;
mod plan;
mod residues;
mod settings;
mod slabs;
mod states;

pub(crate) use engine::EXAMPLES;
pub use exploration::{Exploration, Step};
pub use plan::Plan;
pub use settings::{Memory, Settings};
pub use slabs::{Ranks, SlabProgress, SlabSearch};
