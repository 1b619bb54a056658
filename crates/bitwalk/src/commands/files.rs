//! `info`, `import` and `export`.

use std::path::Path;
use std::time::Instant;

use graphalgos::Graph;
use graphfile::{ExportFormat, Format, Input, Options};
use indicatif::BinaryBytes;

use crate::args::{Common, Export, Import, Info};
use crate::computed::Computed;
use crate::failure::{Failure, Result};
use crate::source::{self, Source, is_standard_stream};
use crate::summary::Summary;
use crate::{computed, progress, target, tell};

fn describe(source: &Source, json: bool, out: Option<&Path>) -> Result<Summary> {
    let edges = source.edge_count();
    let mut summary = Summary::with_edges(source, Some(edges), json, out)?;
    summary.key("vertices", source.vertex_count())?;
    summary.key("edges", edges)?;
    summary.key("directed", source.is_directed())?;
    if let Some(report) = source.file().map(|file| file.report()) {
        summary.key("assumed_undirected", report.assumed_undirected)?;
        summary.key("format", report.format.name())?;
        summary.key("self_loops", report.self_loops)?;
        summary.key("repeats", report.repeats)?;
    }
    Ok(summary)
}

pub(super) fn info(args: &Info) -> Result<()> {
    let start = Instant::now();
    let source = Source::open(&args.common)?;
    let verified = source
        .file()
        .filter(|_| args.verify)
        .map(|file| file.verify(progress::phases()))
        .transpose()?;
    let mut summary = describe(&source, args.common.json, None)?;
    if verified.is_some() {
        summary.line("verified", "the checksum and the structure are sound")?;
        summary.key("verified", true)?;
    }
    summary.finish(start.elapsed(), None)
}

/// What to read and how. A computed graph is read as the text of its edges.
fn reading<'a>(common: &Common, computed: Option<&'a Computed>) -> (Input<'a>, Options) {
    let mut options = common.options();
    let Some(graph) = computed else { return (source::input(&common.graph), options) };
    (options.directed, options.format) = (Some(!graph.is_undirected()), Some(Format::EdgeList));
    (Input::reader(&common.graph.to_string_lossy(), graph.edge_list()), options)
}

pub(super) fn import(args: &Import) -> Result<()> {
    if is_standard_stream(&args.target) {
        return Err(Failure::Usage("a .bwg file cannot go to standard output: name a file".into()));
    }
    let start = Instant::now();
    let computed = Computed::open(&args.common)?;
    let (input, mut options) = reading(&args.common, computed.as_ref());
    (options.ram, options.force) = (Some(args.ram), args.force);
    // A puzzle's file is not among the inputs that the import sees.
    let destination = target::named(&args.target)?;
    if computed.is_some() && !computed::is_builtin(&args.common.graph) {
        destination.sparing(&args.common.graph).check()?;
    }
    let file = graphfile::import(input, &args.target, &options, progress::phases())?;
    let bytes = std::fs::metadata(&args.target).map_or(file.stored_bytes(), |file| file.len());
    let source = Source::from_file(&args.common.graph, file);
    let mut summary = describe(&source, args.common.json, None)?;
    summary.line("wrote", format_args!("{}, {}", args.target.display(), BinaryBytes(bytes)))?;
    summary.key("file_bytes", bytes)?;
    summary.finish(start.elapsed(), None)
}

pub(super) fn export(args: &Export) -> Result<()> {
    let start = Instant::now();
    let format = args.to.map_or_else(|| ExportFormat::of_path(&args.target), Ok)?;
    let destination = target::for_text(&args.target, &args.common)?;
    let output = destination.create()?;
    let computed = Computed::open(&args.common)?;
    let (input, options) = reading(&args.common, computed.as_ref());
    let file = graphfile::open(input, &options, progress::phases())?;
    let source = Source::from_file(&args.common.graph, file);
    let file = source.file().expect("the source was made from a file");
    for warning in graphfile::export(file, format, output, progress::phases())? {
        tell("warning", format_args!("{}: {warning}", args.target.display()));
    }
    let out = destination.is_stdout().then_some(Path::new("-"));
    let mut summary = describe(&source, args.common.json, out)?;
    summary.line("wrote", format_args!("{} ({format})", args.target.display()))?;
    summary.finish(start.elapsed(), None)
}
