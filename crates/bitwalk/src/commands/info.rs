//! `info`.

use std::path::Path;
use std::time::Instant;

use graphalgos::Graph;
use hostio::size;
use puzzlespace::{Memory, Puzzle, Settings};

use crate::args::{Common, Info};
use crate::failure::Result;
use crate::source::Source;
use crate::source::computed::Computed;
use crate::summary::Summary;
use crate::{open, progress};

/// Starts a summary with all that is known of `source`.
pub(super) fn describe(source: &Source, json: bool, out: Option<&Path>) -> Result<Summary> {
    let mut summary = Summary::new(source, json, out)?;
    summary.key("vertices", source.vertex_count())?;
    summary.key("edges", source.edge_count())?;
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
    let found = open::find(&args.common)?;
    if let Some(graph) = found.computed()
        && let Some(puzzle) = graph.puzzle()
    {
        return describe_puzzle(&args.common, graph, puzzle)?.finish(start.elapsed(), None);
    }
    let source = open::rest(&args.common, found)?;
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

/// For a puzzle of any size.
fn describe_puzzle(common: &Common, graph: &Computed, puzzle: &Puzzle) -> Result<Summary> {
    let edges = graph.edge_count().or_else(|| count_edges(graph, puzzle, common.json));
    let mut summary = Summary::for_states(common.json, puzzle);
    summary.puzzle(&common.graph, puzzle)?;
    if let Some(edges) = edges {
        summary.graph(graph.vertex_count(), Some(edges), !graph.is_undirected(), false)?;
    }
    summary.key("size", puzzle.states().to_string())?;
    summary.key("vertices", puzzle.states().to_usize())?;
    summary.key("edges", edges)?;
    summary.key("directed", !graph.is_undirected())?;
    summary.key("moves", puzzle.moves())?;
    summary.key("left_out", puzzle.left_out())?;

    let [fast, tight] = [Memory::Fast, Memory::Tight].map(|memory| search_bytes(puzzle, memory));
    let [shown_fast, shown_tight] = [fast, tight].map(size::show);
    let needs = match tight < fast && shown_tight != shown_fast {
        true => format!("{shown_fast}, or {shown_tight} with --memory tight"),
        false => shown_fast,
    };
    summary.line("search", format_args!("all states take {needs}"))?;
    summary.key("search_bytes", (fast < u64::MAX as f64).then_some(fast as u64))?;
    if let Some(free) = hostio::memory::available().filter(|&free| fast.min(tight) > free as f64) {
        let advice = "but `solve` and `explore --max-depth D` work within that";
        summary.line("", format_args!("only {} can be had, {advice}", size::show(free as f64)))?;
    }
    Ok(summary)
}

/// What `explore` needs, if it may have any amount.
fn search_bytes(puzzle: &Puzzle, memory: Memory) -> f64 {
    match Settings::default().memory(memory).limit(u64::MAX).plan(puzzle) {
        Ok(plan) => plan.bytes() as f64,
        // Beyond any address space, only the marks matter.
        Err(_) => puzzle.states().to_f64() * if memory == Memory::Fast { 2.0 } else { 1.6 } / 8.0,
    }
}

/// Lists the edges of a puzzle with identical pieces, unless that takes too long. A move takes
/// about 0.1 µs, so a person waits for half a second, and a script for half a minute.
fn count_edges(graph: &Computed, puzzle: &Puzzle, json: bool) -> Option<u64> {
    let most_moves = if json { 1 << 28 } else { 1 << 22 };
    let states = puzzle.states().to_usize()?;
    (states.checked_mul(puzzle.moves().len())? <= most_moves).then(|| {
        let states = progress::searching(states).wrap_iter(0..states);
        states.map(|v| graph.own_edges(v).len() as u64).sum()
    })
}
