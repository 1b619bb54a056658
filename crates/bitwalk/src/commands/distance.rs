//! `path` and `diameter`.

use std::time::Instant;

use graphalgos::{Diameter, DiameterProgress, ShortestPath};
use indicatif::HumanCount;
use puzzlespace::Puzzle;

use super::large;
use crate::args::{self, Common};
use crate::failure::{Failure, Result};
use crate::source::computed::Computed;
use crate::source::with_graph;
use crate::summary::{Summary, counted};
use crate::{memory, open, progress};

pub(super) fn path(args: &args::Path) -> Result<()> {
    let found = open::find(&args.common)?;
    let puzzle = found.computed().and_then(Computed::puzzle);
    if let Some(puzzle) = puzzle.filter(|puzzle| large::is_beyond_marks(puzzle)) {
        return large::path(args, puzzle);
    }
    let source = &open::rest(&args.common, found)?;
    let (from, to) = (source.vertex(&args.from)?, source.vertex(&args.to)?);
    open::warn_of_weights(source);
    // Its memory grows with what it visits.
    memory::claim(&source.name, source.vertex_count(), 0.0)?;

    let (start, bar) = (Instant::now(), progress::searching(source.vertex_count()));
    let show = |reached| bar.set_position(reached as u64);
    let found = with_graph!(source, |graph| ShortestPath::new(graph).progress(show).run(from, to));
    drop(bar);
    let found = found.map_err(|cause| Failure::about(&source.name, cause))?;
    let time = start.elapsed();

    let mut summary = Summary::new(source, args.common.json, None)?;
    if let Some(path) = &found.vertices {
        summary.line("path", counted(path.len() as u64 - 1, "step", "steps"))?;
    } else {
        summary.line("path", format_args!("none from {} to {}", args.from, args.to))?;
    }
    summary.vertex_list("vertices", source, found.vertices.as_deref())?;
    summary.finish(time, Some(found.working_bytes))
}

pub(super) fn diameter(args: &Common) -> Result<()> {
    let source = &open::graph(args)?;
    let symmetric = source.puzzle().is_some_and(Puzzle::is_cayley_graph);
    open::warn_of_weights(source);
    // The marks of its first search.
    memory::claim(&source.name, source.vertex_count(), 2.0)?;

    let (start, bar, mut shown) = (Instant::now(), progress::narrowing(), None);
    let show = |DiameterProgress { lower, upper, searches, .. }| {
        if shown.replace((lower, upper)) != Some((lower, upper)) {
            let [lower, upper] = [lower, upper].map(|bound| HumanCount(bound as u64));
            bar.set_message(format!("at least {lower}, at most {upper}"));
        }
        bar.set_position(searches as u64);
    };
    let roots = 0..source.vertex_count();
    let found = with_graph!(source, |graph| {
        Diameter::new(graph).vertex_transitive(symmetric).progress(show).run(roots)
    });
    drop(bar);
    let found = found.map_err(|cause| Failure::about(&source.name, cause))?;
    let time = start.elapsed();

    let mut summary = Summary::new(source, args.json, None)?;
    let steps = counted(found.diameter as u64, "step", "steps");
    let how = if source.is_directed() { ", with arcs taken both ways" } else { "" };
    summary.line("diameter", format_args!("{steps}{how}"))?;
    summary.key("diameter", found.diameter)?;
    summary.vertex_list("vertices", source, found.ends.as_ref().map(|ends| &ends[..]))?;
    summary.line("searches", HumanCount(found.searches as u64))?;
    summary.key("searches", found.searches)?;
    summary.finish(time, Some(found.working_bytes))
}
