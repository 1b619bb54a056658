//! `import` and `export`.

use std::path::Path;
use std::time::Instant;

use graphalgos::Graph;
use graphfile::{ExportFormat, Format, Input, Options};
use hostio::Spelling::Shell;
use hostio::size;

use super::info::describe;
use crate::args::{Common, Export, Import};
use crate::failure::{Failure, Result, warn};
use crate::source::Source;
use crate::source::argument::{self, is_standard_stream};
use crate::{open, progress, target, threads};

/// The puzzle or the grid that is to be written, if it is one.
fn computed(common: &Common) -> Result<Option<Source>> {
    open::computed(common)?.map(|graph| open::rest(common, Some(graph))).transpose()
}

/// What to read and how. A computed graph is read as the text of its edges.
fn reading<'a>(common: &Common, computed: Option<&'a Source>) -> (Input<'a>, Options) {
    threads::start_pool();
    let Some(graph) = computed.and_then(Source::as_computed) else {
        return (argument::input(&common.graph), common.reading());
    };
    let mut options = Options::default();
    (options.directed, options.format) = (Some(!graph.is_undirected()), Some(Format::EdgeList));
    (Input::reader(&common.graph.to_string_lossy(), graph.edge_list()), options)
}

pub(super) fn import(args: &Import) -> Result<()> {
    if is_standard_stream(&args.target) {
        return Err(Failure::Usage("a .bwg file cannot go to standard output: name a file".into()));
    }
    let start = Instant::now();
    let computed = computed(&args.common)?;
    let (input, mut options) = reading(&args.common, computed.as_ref());
    (options.ram, options.force) = (args.ram, args.force);
    // A puzzle's file is not among the inputs that the import sees.
    let destination = target::named(&args.target)?;
    if computed.is_some() && !argument::is_builtin(&args.common.graph) {
        destination.sparing(&args.common.graph).check()?;
    }
    let file = graphfile::import(input, &args.target, &options, progress::phases())?;
    let bytes = std::fs::metadata(&args.target).map_or(file.stored_bytes(), |file| file.len());
    let source = open::accept(&args.common, file);
    open::warn_of_weights(&source);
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
    let computed = computed(&args.common)?;
    let (input, options) = reading(&args.common, computed.as_ref());
    let source = open::accept(&args.common, graphfile::open(input, &options, progress::phases())?);
    open::warn_of_weights(&source);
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
