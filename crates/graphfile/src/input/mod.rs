//! From a path or a stream to lines of text: decompressing, decoding and splitting, each once.

mod archive;
mod binary;
mod compression;
mod lines;
mod opening;
mod scanner;
mod text;

pub(crate) use archive::{Archive, Member};
pub(crate) use lines::{Line, Lines};
pub use opening::Input;
#[cfg(feature = "webgraph")]
pub(crate) use opening::fill;
pub(crate) use scanner::{Rows, Scanner};
pub(crate) use text::{Text, push_capped};
