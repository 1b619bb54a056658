//! `components` and `clique`.

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::time::Instant;

use graphalgos::{Dfs, Graph, Member, Progress, TreeEdge, grow_clique, weak_components};
use indicatif::HumanCount;

use crate::args::{Clique, Components};
use crate::failure::{Failure, Result};
use crate::rows::{Rows, go_on};
use crate::source::with_graph;
use crate::summary::{Summary, vertices};
use crate::{memory, open, progress};

/// The bits a vertex that the worklist may take. More would gain little time.
const SLACK: f64 = 0.1;

pub(super) fn components(args: &Components) -> Result<()> {
    let out = args.out.path.as_deref();
    let mut rows = Rows::create(&args.out, &args.common, "vertex\tcomponent")?;
    let source = &open::graph(&args.common)?;
    let n = source.vertex_count();
    if args.strong && open::is_assumed_undirected(source) {
        open::warn_of_no_direction(source, "its strong components are the connected ones");
    }
    memory::claim(&source.name, n, 1.0)?;

    let (start, bar) = (Instant::now(), progress::searching(n));
    let (mut current, mut size, mut largest, mut written) = (0, 0, 0, Ok(()));
    let mut member = |vertex, component| {
        size = if component == current { size + 1 } else { 1 };
        (current, largest) = (component, largest.max(size));
        if let Some(rows) = &mut rows {
            written = rows.write(source, &[Some(vertex)], &[component]);
        }
        go_on(&written)
    };
    // Without directions both kinds are the same, and the weak ones take less memory.
    let found = if args.strong && source.is_directed() {
        let show = |now: Progress| bar.set_position(now.reached as u64);
        let visitor = |found: Member| member(found.vertex, found.component);
        with_graph!(source, |graph| Dfs::new(graph).progress(show).strong_components(0..n, visitor))
    } else {
        let mut reached = 0u64;
        let visitor = |edge: TreeEdge| {
            reached += 1;
            if reached.is_multiple_of(1 << 16) {
                bar.set_position(reached);
            }
            member(edge.vertex, edge.tree)
        };
        with_graph!(source, |graph| weak_components(graph, 0..n, SLACK, visitor))
    };
    drop(bar);
    let found = written.and(found.map_err(|cause| Failure::about(&source.name, cause)))?;
    rows.map_or(Ok(()), Rows::finish)?;
    let time = start.elapsed();

    let mut summary = Summary::new(source, args.common.json, out)?;
    let count = HumanCount(found.trees as u64);
    let kind = match (source.is_directed(), args.strong) {
        (false, _) => "",
        (true, false) => " weak",
        (true, true) => " strong",
    };
    let largest_size = vertices(largest);
    summary.line("components", format_args!("{count}{kind}, the largest with {largest_size}"))?;
    summary.key("components", found.trees)?;
    summary.key("largest", largest)?;
    summary.finish(time, Some(found.working_bytes))
}

pub(super) fn clique(args: &Clique) -> Result<()> {
    let source = &open::graph(&args.common)?;
    let start = Instant::now();
    let first = match (&args.from, source.file()) {
        (Some(label), _) => Some(source.vertex(label)?),
        (None, Some(file)) => {
            (0..file.vertex_count()).min_by_key(|&vertex| Reverse(file.degree(vertex)))
        }
        (None, None) => Some(0),
    };
    // Only the marks of the first member's neighbours are touched.
    let degree = first.map_or(0, |first| with_graph!(source, |graph| graph.degree(first)));
    memory::require_scattered(&source.name, source.vertex_count(), degree)?;
    let mut members = Vec::new();
    let visitor = |member| {
        members.push(member);
        ControlFlow::Continue(())
    };
    let found = first.map(|first| with_graph!(source, |graph| grow_clique(graph, first, visitor)));
    let found = found.transpose().map_err(|cause| Failure::about(&source.name, cause))?;
    let time = start.elapsed();

    let mut summary = Summary::new(source, args.common.json, None)?;
    summary.line("clique", vertices(members.len()))?;
    summary.vertex_list("vertices", source, Some(&members))?;
    summary.finish(time, Some(found.map_or(0, |found| found.working_bytes)))
}
