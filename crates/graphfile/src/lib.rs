#![doc = include_str!("../README.md")]

mod build;
mod bwg;
mod error;
mod escape;
mod export;
mod format;
mod formats;
mod hash;
mod input;
pub mod limits;
mod load;
mod members;
mod options;
mod output;
mod progress;
mod report;
mod settings;
mod source;
mod spill;
mod table;
mod weights;

pub use bwg::{GraphFile, Label};
pub use error::{Error, ErrorKind};
pub use export::{ExportFormat, export};
pub use format::Format;
pub use graphalgos::{Error as GraphError, Graph};
pub use hostio::text::Encoding;
pub use hostio::{Spelling, abandon_outputs};
pub use input::Input;
pub use load::{import, open};
pub use options::{Columns, Names, Options};
pub use output::{Destination, Output};
pub use progress::{Phase, Progress};
pub use report::{Compression, Report, Separator, Warning};
