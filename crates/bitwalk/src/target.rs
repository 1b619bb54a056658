//! The files that commands write.

use std::path::Path;

use graphfile::Destination;

use crate::args::Common;
use crate::failure::Result;
use crate::source::{self, is_standard_stream};
use crate::{computed, interrupt};

/// The destination that an argument names, where `-` is standard output. From now on, Ctrl-C leaves
/// no unfinished file behind.
pub(crate) fn named(path: &Path) -> Result<Destination> {
    interrupt::watch()?;
    Ok(if is_standard_stream(path) { Destination::stdout() } else { Destination::new(path) })
}

/// A destination for text about `graph`, which it must not replace.
pub(crate) fn for_text(path: &Path, graph: &Common) -> Result<Destination> {
    let destination = named(path)?.compressed_by_extension();
    Ok(match computed::is_builtin(&graph.graph) {
        true => destination,
        false => destination.sparing_graph(&source::input(&graph.graph), &graph.options()),
    })
}
