//! The `.bwg` file, which every graph is once it has been read. `docs/file-formats.md` gives its
//! bytes.
//!
//! ```text
//! header | numbers | name ends | names | offsets | targets
//!          \------- the labels -------/  \-- the rows --/
//! ```
//!
//! Vertices are numbered in the order of their labels, so a binary search finds one. Row `v` holds
//! the successors of `v`, and in a directed graph row `n + v` holds its predecessors. Opening checks
//! the header alone; everything else is checked where it is read.

mod graph;
mod header;
mod labels;
mod map;
mod nearest;
mod verify;

pub use graph::GraphFile;
pub(crate) use header::{HEADER_BYTES, Header, LabelScheme, MAGIC};
pub use labels::Label;
pub(crate) use labels::{normalized, parse_number};
pub(crate) use map::{map_bytes, map_file};
