//! `info`, `import` and `export`.

use std::path::Path;
use std::time::Instant;

use graphfile::{ExportFormat, Format, Input, Options};
use indicatif::BinaryBytes;

use crate::args::{Common, Export, Import, Info};
use crate::builtin::Builtin;
use crate::failure::{Failure, Result};
use crate::source::{self, Source, is_standard_stream};
use crate::summary::Summary;
use crate::{interrupt, progress, target, tell};

fn describe<'a>(source: &'a Source, json: bool, out: Option<&Path>) -> Result<Summary<'a>> {
    let mut summary = Summary::new(source, json, out)?;
    summary.key("vertices", source.vertex_count())?;
    summary.key("edges", source.edge_count())?;
    summary.key("directed", source.file().is_some_and(|file| file.is_directed()))?;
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

/// What to read and how. A built-in graph is read as the text of its edges.
fn reading<'a>(common: &Common, builtin: Option<&'a Builtin>) -> (Input<'a>, Options) {
    let mut options = common.options();
    let Some(builtin) = builtin else { return (source::input(&common.graph), options) };
    (options.directed, options.format) = (Some(false), Some(Format::EdgeList));
    (Input::reader(&common.graph.to_string_lossy(), builtin.edge_list()), options)
}

pub(super) fn import(args: &Import) -> Result<()> {
    if is_standard_stream(&args.target) {
        return Err(Failure::Usage("a .bwg file cannot go to standard output: name a file".into()));
    }
    let start = Instant::now();
    let builtin = source::builtin(&args.common)?;
    let (input, mut options) = reading(&args.common, builtin.as_ref());
    (options.ram, options.force) = (Some(args.ram), args.force);
    interrupt::watch()?;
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
    let builtin = source::builtin(&args.common)?;
    let (input, options) = reading(&args.common, builtin.as_ref());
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
