#![doc = include_str!("../README.md")]

// What other front ends share with the command. It prints nothing, and imports nothing from below.
mod error;
mod source;

// The command.
mod args;
mod commands;
mod escape;
mod failure;
mod first_levels;
mod interrupt;
mod levels;
mod memory;
mod open;
mod progress;
mod rows;
mod solving;
mod summary;
mod target;
mod threads;

pub use commands::run;
pub use error::{Error, ErrorKind};
pub use graphalgos::Graph;
pub use graphfile::Label;
pub use hostio::Spelling;
pub use source::{Options, Source, View, open_puzzle};
