//! The files that commands write.

use std::path::Path;

use graphfile::{Destination, GraphFile};
use puzzlespace::{DistanceTable, Exploration, Solver};

use crate::args::Common;
use crate::failure::Result;
use crate::interrupt;
use crate::source::argument::{self, is_standard_stream};

/// The destination that an argument names, where `-` is standard output. From now on, Ctrl-C leaves
/// no unfinished file behind.
pub(crate) fn named(path: &Path) -> Result<Destination> {
    interrupt::watch()?;
    Ok(if is_standard_stream(path) { Destination::stdout() } else { Destination::new(path) })
}

/// A destination for text about `graph`, which it must not replace. Only by `force` does it replace
/// a file that may have taken hours to make.
pub(crate) fn for_text(path: &Path, force: bool, graph: &Common) -> Result<Destination> {
    let destination = named(path)?
        .compressed_by_extension()
        .protecting("a .bwg file", GraphFile::MAGIC)
        .protecting("a distance table", &DistanceTable::MAGIC)
        .protecting("a checkpoint", &Exploration::MAGIC)
        .protecting("a table of `solve`", &Solver::MAGIC)
        .force(force);
    Ok(match argument::is_builtin(&graph.graph) {
        true => destination,
        false => destination.sparing_graph(&argument::input(&graph.graph), &graph.reading()),
    })
}
