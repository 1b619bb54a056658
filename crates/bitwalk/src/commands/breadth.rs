//! `bfs`.

use std::collections::TryReserveError;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Instant;

use graphalgos::{Bfs, Graph, Visit};
use puzzlespace::{Exploration, Settings};

use super::large;
use crate::args::{self, Memory};
use crate::failure::{Failure, Result};
use crate::levels::{LevelCounter, Levels};
use crate::rows::{self, Rows};
use crate::source::computed::Computed;
use crate::source::{Source, with_graph};
use crate::summary::Summary;
use crate::{memory, open, progress, threads};

/// What `bfs` reports: the vertices reached, the trees, the working bytes, and the levels.
type Counts = (usize, usize, usize, Levels);

#[cold]
fn too_deep(source: &Source, _: TryReserveError) -> Failure {
    Failure::about(&source.name, "cannot allocate the counts of so many levels")
}

/// Searches from all `sources` at once or, if there are none, the whole forest.
fn search(
    source: &Source,
    args: &args::Bfs,
    sources: &[usize],
    rows: Option<&mut Rows>,
) -> Result<Counts> {
    let counter = LevelCounter::new(args.marking_threads());
    let (rows, failure) = (rows.map(Mutex::new), Mutex::new(None));
    let stop = |cause| {
        failure.lock().expect("no thread panicked").get_or_insert(cause);
        ControlFlow::Break(())
    };
    let visitor = |thread, visit: Visit| {
        if let Err(cause) = counter.count(thread, visit.depth) {
            return stop(too_deep(source, cause));
        }
        let Some(rows) = &rows else { return ControlFlow::Continue(()) };
        let written = rows.lock().expect("no thread panicked").write_visit(source, visit);
        written.map_or_else(stop, ControlFlow::Continue)
    };
    let found = with_graph!(source, |graph| run(graph, args, sources, visitor))?;
    failure.into_inner().expect("no thread panicked").map_or(Ok(()), Err)?;
    let found = found.map_err(|cause| Failure::about(&source.name, cause))?;
    let levels = counter.finish().map_err(|cause| too_deep(source, cause))?;
    Ok((found.reached, found.trees, found.working_bytes, levels))
}

fn run(
    graph: &(impl Graph + Sync),
    args: &args::Bfs,
    sources: &[usize],
    visitor: impl Fn(usize, Visit) -> ControlFlow<()> + Sync,
) -> Result<Result<graphalgos::Summary, graphalgos::Error>> {
    let bar = progress::searching(graph.vertex_count());
    // One type for both kinds of roots, since the search is large and is compiled for each.
    let forest = if sources.is_empty() { 0..graph.vertex_count() } else { 0..0 };
    let roots = forest.chain(sources.iter().copied());
    let bfs = || {
        Bfs::new(graph)
            .memory(args.memory.into())
            .multi_source(!sources.is_empty())
            .max_depth(args.max_depth)
            .progress(|now| bar.set_position(now.reached as u64))
    };
    if args.marking_threads() == 1 {
        return Ok(bfs().run(roots, |visit| visitor(0, visit)));
    }
    let pool = threads::pool(args.marking_threads())?;
    let thread = || rayon::current_thread_index().expect("the search runs in the pool");
    Ok(pool.install(|| bfs().par_run(roots, |visit| visitor(thread(), visit))))
}

/// Counts a puzzle's levels by blocks, where that gives the same answer within the same memory.
fn by_blocks(source: &Source, args: &args::Bfs, sources: &[usize]) -> Result<Option<Counts>> {
    if args.out.path.is_some() || args.max_depth.is_some() || sources.len() > 1 {
        return Ok(None);
    }
    let memory = match args.memory {
        Memory::Fast => puzzlespace::Memory::Fast,
        Memory::Tight => puzzlespace::Memory::Tight,
        Memory::Least => return Ok(None),
    };
    // Blocks go forwards from the solved state. In a Cayley graph, any start and either direction
    // give the same levels.
    let is_as_blocks_go =
        matches!(sources, [] | [0]) && !(args.common.reverse && source.is_directed());
    let puzzle = source.puzzle().filter(|puzzle| is_as_blocks_go || puzzle.is_cayley_graph());
    let Some(puzzle) = puzzle else { return Ok(None) };
    let (states, settings) =
        (source.vertex_count(), Settings::default().memory(memory).threads(args.marking_threads()));
    let within =
        settings.clone().limit((states as f64 * args.memory.bits() / 8.0) as u64 + (64 << 10));
    if !within.plan(puzzle).is_ok_and(|plan| plan.is_by_blocks()) || settings.plan(puzzle).is_err()
    {
        return Ok(None);
    }
    let failed = |cause| Failure::about_puzzle(&source.name, cause);
    let (mut search, bar) =
        (Exploration::new(puzzle, &within).map_err(failed)?, progress::searching(states));
    while !search.is_finished() {
        let show = |reached| {
            bar.set_position(reached as u64);
            ControlFlow::Continue(())
        };
        search.step(show).map_err(failed)?;
    }
    let levels = search.levels().try_into().map_err(|cause| too_deep(source, cause))?;
    Ok(Some((states, 1, search.working_bytes(), levels)))
}

pub(super) fn bfs(args: &args::Bfs) -> Result<()> {
    if args.marking_threads() > 1 && args.memory == Memory::Least {
        return Err(Failure::Usage("--threads above 1 needs --memory fast or tight".into()));
    }
    let out = args.out.path.as_deref();
    let mut rows = Rows::create(&args.out, &args.common, rows::VISITS)?;
    let found = open::find(&args.common)?;
    let puzzle = found.computed().and_then(Computed::puzzle);
    if let (Some(puzzle), Some(max_depth), None) = (puzzle, args.max_depth, out)
        && large::bfs(args, puzzle, max_depth)?
    {
        return Ok(());
    }
    if args.ram.is_some() {
        let scope =
            "--ram is only for counting a puzzle's first levels along its moves, without --out";
        return Err(Failure::Usage(format!("{scope}; for other searches, see --memory")));
    }
    let source = &open::rest(&args.common, found)?;
    let labels = match (&args.from[..], args.max_depth, source.file()) {
        ([], Some(_), Some(_)) => return Err(Failure::Usage("--max-depth needs --from".into())),
        ([], Some(_), None) => &["0".to_owned()],
        (labels, ..) => labels,
    };
    let sources = labels.iter().map(|label| source.vertex(label)).collect::<Result<Vec<_>, _>>()?;
    open::warn_of_weights(source);
    // A search of the first levels touches only some pages of its marks.
    if args.max_depth.is_none() {
        let bits = if args.memory == Memory::Fast { 2.0 } else { 3f64.log2() };
        memory::claim(&source.name, source.vertex_count(), bits)?;
    }

    let start = Instant::now();
    let (reached, trees, working_bytes, levels) = match by_blocks(source, args, &sources)? {
        Some(counts) => counts,
        None => search(source, args, &sources, rows.as_mut())?,
    };
    rows.map_or(Ok(()), Rows::finish)?;
    let time = start.elapsed();

    let mut summary = Summary::new(source, args.common.json, out)?;
    summary.reached(reached, trees, labels)?;
    summary.levels(&levels)?;
    summary.finish(time, Some(working_bytes))
}
