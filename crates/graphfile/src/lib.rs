#![doc = include_str!("../README.md")]

mod build;
mod bwg;
mod error;
mod input;
pub mod limits;
mod load;
mod options;
mod progress;
mod report;
mod text;
#[cfg(feature = "webgraph")]
mod webgraph;

pub use bwg::{GraphFile, Label};
pub use error::{Error, ErrorKind};
pub use graphalgos::{Error as GraphError, Graph};
pub use input::Input;
pub use load::{import, open};
pub use options::{Columns, Format, Options};
pub use progress::{Phase, Progress};
pub use report::{Compression, Encoding, Report, Separator, Warning};
