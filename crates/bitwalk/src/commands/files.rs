//! `info` and `import`.

use std::time::Instant;

use graphfile::Input;
use indicatif::BinaryBytes;

use crate::args::{Import, Info};
use crate::failure::{Failure, Result};
use crate::progress;
use crate::source::{self, Source, is_standard_stream};
use crate::summary::Summary;

fn describe(source: &Source, json: bool) -> Result<Summary<'_>> {
    let mut summary = Summary::new(source, json, None)?;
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
    let mut summary = describe(&source, args.common.json)?;
    if verified.is_some() {
        summary.line("verified", "the checksum and the structure are sound")?;
        summary.key("verified", true)?;
    }
    summary.finish(start.elapsed(), None)
}

pub(super) fn import(args: &Import) -> Result<()> {
    if is_standard_stream(&args.target) {
        return Err(Failure::Usage("a .bwg file cannot go to standard output: name a file".into()));
    }
    let start = Instant::now();
    let (path, mut options) = (&args.common.graph, args.common.options());
    options.ram = Some(args.ram);
    let builtin = source::builtin(&args.common)?;
    let input = match &builtin {
        Some(builtin) => {
            options.directed = Some(false);
            Input::reader(&path.to_string_lossy(), builtin.edge_list())
        }
        None => source::input(path),
    };
    let file = graphfile::import(input, &args.target, &options, progress::phases())?;
    let bytes = file.stored_bytes();
    let source = Source::from_file(path, file);
    let mut summary = describe(&source, args.common.json)?;
    summary.line("wrote", format_args!("{}, {}", args.target.display(), BinaryBytes(bytes)))?;
    summary.key("file_bytes", bytes)?;
    summary.finish(start.elapsed(), None)
}
