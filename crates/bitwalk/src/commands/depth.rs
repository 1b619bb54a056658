//! `dfs` and `order`.

use std::time::Instant;

use graphalgos::{Dfs, DfsEvent, OrderSummary, Progress};

use crate::args::{self, Order};
use crate::failure::{Failure, Result, warn};
use crate::rows::{self, Rows, go_on};
use crate::source::{Source, with_graph};
use crate::summary::{Summary, counted, vertices};
use crate::{memory, open, progress};

pub(super) fn dfs(args: &args::Dfs) -> Result<()> {
    let out = args.out.path.as_deref();
    let mut rows = Rows::create(&args.out, &args.common, rows::VISITS)?;
    let source = &open::graph(&args.common)?;
    let root = args.from.as_deref().map(|label| source.vertex(label)).transpose()?;
    let roots = root.map_or(0..source.vertex_count(), |root| root..root + 1);
    memory::claim(&source.name, source.vertex_count(), 1.0)?;

    let (start, bar) = (Instant::now(), progress::searching(source.vertex_count()));
    let (mut deepest, mut written) = (0, Ok(()));
    let visitor = |event| {
        if let DfsEvent::Enter(visit) = event {
            deepest = visit.depth.max(deepest);
            if let Some(rows) = &mut rows {
                written = rows.write_visit(source, visit);
            }
        }
        go_on(&written)
    };
    let show = |now: Progress| bar.set_position(now.reached as u64);
    let found = with_graph!(source, |graph| Dfs::new(graph).progress(show).run(roots, visitor));
    drop(bar);
    let found = written.and(found.map_err(|cause| Failure::about(&source.name, cause)))?;
    rows.map_or(Ok(()), Rows::finish)?;
    let time = start.elapsed();

    let mut summary = Summary::new(source, args.common.json, out)?;
    summary.reached(found.reached, found.trees, args.from.as_slice())?;
    summary.line("depth", counted(deepest as u64, "step", "steps"))?;
    summary.key("depth", deepest)?;
    summary.finish(time, Some(found.working_bytes))
}

fn sort(source: &Source, mut rows: Option<&mut Rows>) -> Result<OrderSummary> {
    let (bar, mut written) = (progress::searching(source.vertex_count()), Ok(()));
    let visitor = |vertex| {
        if let Some(rows) = &mut rows {
            written = rows.write(source, &[Some(vertex)], &[]);
        }
        go_on(&written)
    };
    let show = |now: Progress| bar.set_position(now.reached as u64);
    let found =
        with_graph!(source, |graph| Dfs::new(graph).progress(show).topological_order(visitor));
    written.and(found.map_err(|cause| Failure::about(&source.name, cause)))
}

pub(super) fn order(args: &Order) -> Result<()> {
    let out = args.out.path.as_deref();
    let rows = Rows::create(&args.out, &args.common, "vertex")?;
    let source = &open::graph(&args.common)?;
    memory::claim(&source.name, source.vertex_count(), 2.0)?;

    // Rows that went into a pipe cannot be taken back, so a first pass looks for a cycle.
    let start = Instant::now();
    let found = sort(source, None)?;
    if let Some(mut rows) = rows.filter(|_| found.cycle.is_none()) {
        sort(source, Some(&mut rows))?;
        rows.finish()?;
    }
    let time = start.elapsed();

    let report = source.file().map(|file| file.report());
    if found.cycle.is_none() && report.is_some_and(|report| report.self_loops > 0) {
        warn(&source.name, "its self-loops were dropped, and do not count as cycles");
    }
    if found.cycle.is_some() && !source.is_directed() {
        open::warn_of_no_direction(source, "every edge is a cycle");
    }
    if found.cycle.is_some() && out.is_some() {
        warn(&source.name, "it has no order, so no rows were written");
    }

    let mut summary = Summary::new(source, args.common.json, out)?;
    let verdict = match &found.cycle {
        Some(cycle) => format!("none: there is a cycle of {}", vertices(cycle.len())),
        None if out.is_some() => format!("{}, without a cycle", vertices(found.ordered)),
        None => format!("{}, without a cycle (--out lists them)", vertices(found.ordered)),
    };
    summary.line("order", verdict)?;
    summary.key("acyclic", found.cycle.is_none())?;
    summary.vertex_list("cycle", source, found.cycle.as_deref())?;
    summary.finish(time, Some(found.working_bytes))
}
