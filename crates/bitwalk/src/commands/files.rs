//! `import` and `export`.

use std::path::Path;
use std::time::Instant;

use graphfile::{ExportFormat, Format, GraphFile, Input, Options};
use hostio::Spelling::Shell;
use hostio::size;

use super::info::describe;
use crate::args::{Common, Export, Import};
use crate::failure::{Failure, Result, warn};
use crate::source::argument::{self, is_standard_stream};
use crate::source::{Found, Source};
use crate::{open, progress, target, threads};

/// Has `read` read what was `found`, and gives that with the puzzle or the grid, if it was one. A
/// computed graph is read as the text of its edges.
fn as_file(
    common: &Common,
    found: Found,
    read: impl FnOnce(Input, Options) -> Result<GraphFile, graphfile::Error>,
) -> Result<(Source, Option<Source>)> {
    threads::start_pool();
    let (file, computed) = match found {
        Found::Edges(input) => (read(input, common.reading())?, None),
        Found::Computed(graph) => {
            let source = open::countable(common, graph)?;
            let graph = source.as_computed().expect("the source was made from one");
            let mut options = Options::default();
            (options.directed, options.format) =
                (Some(source.is_directed()), Some(Format::EdgeList));
            (read(Input::reader(&source.name, graph.edge_list()), options)?, Some(source))
        }
    };
    let source = open::accept(common, file);
    open::warn_of_weights(&source);
    Ok((source, computed))
}

pub(super) fn import(args: &Import) -> Result<()> {
    if is_standard_stream(&args.target) {
        return Err(Failure::Usage("a .bwg file cannot go to standard output: name a file".into()));
    }
    let start = Instant::now();
    let (graph, found) = (&args.common.graph, open::find(&args.common)?);
    // The import spares only an input that it is given by its path.
    let destination = target::named(&args.target)?;
    let is_by_path = found.computed().is_none() && graph.is_file() && !is_standard_stream(graph);
    if !is_by_path && !argument::is_builtin(graph) {
        destination.sparing_graph(&argument::input(graph), &Options::default()).check()?;
    }
    let (source, computed) = as_file(&args.common, found, |input, mut options| {
        (options.ram, options.force) = (args.ram, args.force);
        graphfile::import(input, &args.target, &options, progress::phases())
    })?;
    let file = source.file().expect("the source was made from a file");
    let bytes = std::fs::metadata(&args.target).map_or(file.stored_bytes(), |file| file.len());
    let mut summary = describe(&source, args.common.json, None)?;
    summary.left_out(computed.as_ref().and_then(Source::puzzle))?;
    summary
        .line("wrote", format_args!("{}, {}", args.target.display(), size::show(bytes as f64)))?;
    summary.key("file_bytes", bytes)?;
    summary.finish(start.elapsed(), None)
}

pub(super) fn export(args: &Export) -> Result<()> {
    let start = Instant::now();
    let format = args.to.map_or_else(|| ExportFormat::of_path(&args.target), Ok)?;
    let destination = target::for_text(&args.target, args.force, &args.common)?;
    let output = destination.create()?;
    let (source, computed) = as_file(&args.common, open::find(&args.common)?, |input, options| {
        graphfile::open(input, &options, progress::phases())
    })?;
    let file = source.file().expect("the source was made from a file");
    for warning in graphfile::export(file, format, output, progress::phases())? {
        warn(args.target.display(), warning.spelled(Shell));
    }
    let out = destination.is_stdout().then_some(Path::new("-"));
    let mut summary = describe(&source, args.common.json, out)?;
    summary.left_out(computed.as_ref().and_then(Source::puzzle))?;
    summary.line("wrote", format_args!("{} ({format})", args.target.display()))?;
    summary.finish(start.elapsed(), None)
}
