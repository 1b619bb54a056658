//! The `.bwg` file, which every graph is once it has been read. `docs/file-formats.md` gives its
//! bytes.
//!
//! ```text
//! header | numbers | name ends | names | offsets | targets | numbers | name ends | names | pairs
//!          \------- the labels -------/  \-- the rows --/   \------- the aliases, if any -------/
//! ```
//!
//! Vertices are numbered in the order of their labels, so a binary search finds one. Row `v` holds
//! the successors of `v`, and in a directed graph row `n + v` holds its predecessors. Opening checks
//! the header alone; everything else is checked where it is read.

mod graph;
mod header;
mod label;
mod lookup;
mod map;
mod nearest;
mod table;
mod verify;

pub use graph::GraphFile;
pub(crate) use header::{AliasScheme, HEADER_BYTES, Header, LabelScheme, MAGIC};
pub use label::Label;
pub(crate) use label::{normalized, parse_number};
pub(crate) use map::{map_bytes, map_file};
