#![doc = include_str!("../README.md")]

mod disk;
mod error;
pub mod memory;
mod message;
mod output;
mod setting;
pub mod size;
pub mod text;

pub use disk::free_space;
pub use error::Error;
pub use message::{Message, Part};
pub use output::{Destination, Output, abandon_outputs, is_same_file};
pub use setting::{Setting, Spelling};
