//! Opening a command's `GRAPH` or `PUZZLE`, with progress and warnings.

use graphfile::GraphFile;
use hostio::Spelling::Shell;
use puzzlespace::Puzzle;

use crate::args::{self, Common};
use crate::failure::{Failure, Result, tell, warn};
use crate::source::argument::name_of;
use crate::source::computed::Computed;
use crate::source::{Found, Source, open_puzzle};
use crate::{progress, threads};

pub(crate) fn puzzle(args: &args::Puzzle) -> Result<Puzzle> {
    Ok(open_puzzle(&args.path, &args.moves.moves())?)
}

pub(crate) fn graph(common: &Common) -> Result<Source> {
    rest(common, find(common)?)
}

/// The first half of [`graph`], which takes a puzzle of any size.
pub(crate) fn find(common: &Common) -> Result<Found> {
    Ok(common.options().find(&common.graph)?)
}

/// The second half of [`graph`].
pub(crate) fn rest(common: &Common, found: Found) -> Result<Source> {
    let input = match found {
        Found::Computed(graph) => return countable(common, graph),
        Found::Edges(input) => input,
    };
    threads::start_pool();
    let file = graphfile::open(input, &common.reading(), progress::phases())?;
    let is_large = file.report().temporary_file;
    let source = accept(common, file);
    if is_large {
        let advice = "`bitwalk import` would keep that work for next time";
        tell("note", format_args!("{} went through a temporary file: {advice}", source.name));
    }
    Ok(source)
}

/// Refuses a puzzle that is too large to be a graph.
pub(crate) fn countable(common: &Common, graph: Computed) -> Result<Source> {
    Source::of_computed(name_of(&common.graph), graph).map_err(|error| {
        let others = "`info`, `solve`, `path` and `explore --max-depth` take a puzzle of any size";
        Failure::Data(format!("{}; {others}", error.spelled(Shell)))
    })
}

/// Takes a file that has been read, and shows its warnings.
pub(crate) fn accept(common: &Common, file: GraphFile) -> Source {
    let name = name_of(&common.graph);
    file.report().warnings.iter().for_each(|warning| warn(&name, warning.spelled(Shell)));
    let source = Source::of_file(name, file);
    if common.reverse && is_assumed_undirected(&source) {
        warn_of_no_direction(&source, "--reverse changes nothing");
    }
    source
}

pub(crate) fn is_assumed_undirected(source: &Source) -> bool {
    source.file().is_some_and(|file| file.report().assumed_undirected)
}

/// Says what follows from the graph's being undirected, and what to do if it was only assumed so.
pub(crate) fn warn_of_no_direction(source: &Source, consequence: &str) {
    let advice = match is_assumed_undirected(source) {
        true => ": pass --directed if its edges are arcs",
        false => "",
    };
    warn(&source.name, format_args!("it is undirected, so {consequence}{advice}"));
}

/// For the commands whose result would differ if weights were kept.
pub(crate) fn warn_of_weights(source: &Source) {
    if source.file().is_some_and(|file| file.report().has_weights) {
        warn(&source.name, "its weights were ignored: every edge counts as one step");
    }
}
