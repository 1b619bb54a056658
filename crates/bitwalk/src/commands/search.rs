//! `bfs` and `path`.

use std::io;
use std::ops::{ControlFlow, Range};
use std::sync::Mutex;
use std::time::Instant;

use graphalgos::{Bfs, Graph, Visit};
use puzzlespace::{Exploration, Settings};

use crate::args::{self, Engine, Memory};
use crate::failure::{Failure, Result};
use crate::levels::{LevelCounter, Levels};
use crate::progress;
use crate::rows::Rows;
use crate::source::{Source, with_graph};
use crate::summary::{Summary, counted, vertices};
use crate::trail::Trail;

/// Takes each visit in turn, and says whether to go on.
type Sink<'a> = dyn FnMut(Visit) -> Result<ControlFlow<()>> + Send + 'a;

fn check_engine(engine: &Engine) -> Result<()> {
    if engine.threads > 1 && engine.memory != Memory::Fast {
        return Err(Failure::Usage("--threads above 1 needs --memory fast".into()));
    }
    Ok(())
}

/// Both commands share this one search, which is large, so that it is compiled once for each type
/// of graph.
fn search(
    source: &Source,
    engine: &Engine,
    roots: Range<usize>,
    sink: Option<&mut Sink<'_>>,
) -> Result<(graphalgos::Summary, Levels)> {
    let counter = LevelCounter::new(engine.threads);
    let (sink, failure) = (sink.map(Mutex::new), Mutex::new(None));
    let visitor = |thread, visit: Visit| {
        counter.count(thread, visit.depth);
        let Some(sink) = &sink else { return ControlFlow::Continue(()) };
        sink.lock().expect("no thread panicked")(visit).unwrap_or_else(|cause| {
            failure.lock().expect("no thread panicked").get_or_insert(cause);
            ControlFlow::Break(())
        })
    };
    let found = with_graph!(source, |graph| run(graph, engine, roots, visitor))?;
    match failure.into_inner().expect("no thread panicked") {
        Some(failure) => Err(failure),
        None => Ok((found.map_err(|cause| source.failure(cause))?, counter.finish())),
    }
}

fn run(
    graph: &(impl Graph + Sync),
    engine: &Engine,
    roots: Range<usize>,
    visitor: impl Fn(usize, Visit) -> ControlFlow<()> + Sync,
) -> Result<Result<graphalgos::Summary, graphalgos::Error>> {
    let bar = progress::searching(graph.vertex_count());
    let bfs = || {
        Bfs::new(graph)
            .memory(engine.memory.into())
            .progress(|now| bar.set_position(now.reached as u64))
    };
    if engine.threads == 1 {
        return Ok(bfs().run(roots, |visit| visitor(0, visit)));
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(engine.threads).build();
    let pool = pool.map_err(|cause| Failure::about("cannot start the threads", cause))?;
    let thread = || rayon::current_thread_index().expect("the search runs in the pool");
    Ok(pool.install(|| bfs().par_run(roots, |visit| visitor(thread(), visit))))
}

/// What `bfs` reports: the vertices reached, the trees, the working bytes, and the levels.
type Counts = (usize, usize, usize, Levels);

/// Counts a puzzle's levels by blocks, where that gives the same answer within the same memory.
fn by_blocks(source: &Source, engine: &Engine, root: Option<usize>) -> Result<Option<Counts>> {
    let (memory, bits) = match engine.memory {
        Memory::Fast => (puzzlespace::Memory::Fast, 2.1),
        Memory::Tight => (puzzlespace::Memory::Tight, 1.62),
        Memory::Least => return Ok(None),
    };
    let Some(puzzle) =
        source.puzzle().filter(|puzzle| root.unwrap_or(0) == 0 || puzzle.is_cayley_graph())
    else {
        return Ok(None);
    };
    let (states, settings) =
        (source.vertex_count(), Settings::default().memory(memory).threads(engine.threads));
    let within = settings.clone().limit((states as f64 * bits / 8.0) as u64 + (64 << 10));
    if !within.plan(puzzle).is_ok_and(|plan| plan.is_by_blocks()) || settings.plan(puzzle).is_err()
    {
        return Ok(None);
    }
    let failed = |cause| source.failure(cause);
    let (mut search, bar) =
        (Exploration::new(puzzle, &within).map_err(failed)?, progress::searching(states));
    while !search.is_finished() {
        let show = |reached| {
            bar.set_position(reached as u64);
            ControlFlow::Continue(())
        };
        search.step(show).map_err(failed)?;
    }
    Ok(Some((states, 1, search.working_bytes(), search.levels().into())))
}

pub(super) fn bfs(args: &args::Bfs) -> Result<()> {
    check_engine(&args.engine)?;
    let out = args.out.as_deref();
    let mut rows = out
        .map(|path| Rows::create(path, &args.common, "vertex\tparent\tdepth\ttree"))
        .transpose()?;
    let source = &Source::open(&args.common)?;
    let root = args.from.as_deref().map(|label| source.vertex(label)).transpose()?;
    let roots = root.map_or(0..source.vertex_count(), |root| root..root + 1);

    let start = Instant::now();
    let mut sink = rows.as_mut().map(|rows| {
        |Visit { vertex, parent, depth, tree }| {
            rows.write(source, &[Some(vertex), parent], &[depth, tree]).map(ControlFlow::Continue)
        }
    });
    let counts = if sink.is_none() { by_blocks(source, &args.engine, root)? } else { None };
    let (reached, trees, working_bytes, levels) = match counts {
        Some(counts) => counts,
        None => {
            let (found, levels) =
                search(source, &args.engine, roots, sink.as_mut().map(|sink| sink as _))?;
            (found.reached, found.trees, found.working_bytes, levels)
        }
    };
    rows.map_or(Ok(()), Rows::finish)?;
    let time = start.elapsed();

    let mut summary = Summary::new(source, args.common.json, out)?;
    let whence = match &args.from {
        Some(label) => format!("from {label}"),
        None => format!("in {}", counted(trees as u64, "tree", "trees")),
    };
    summary.line("reached", format_args!("{} {whence}", vertices(reached)))?;
    summary.key("reached", reached)?;
    summary.key("trees", trees)?;
    summary.levels(&levels)?;
    summary.finish(time, Some(working_bytes))
}

pub(super) fn path(args: &args::Path) -> Result<()> {
    check_engine(&args.engine)?;
    let source = &Source::open(&args.common)?;
    let (from, to) = (source.vertex(&args.from)?, source.vertex(&args.to)?);
    let failed = |cause: io::Error| {
        Failure::about(
            format_args!("cannot use a temporary file in {}", std::env::temp_dir().display()),
            cause,
        )
    };

    let start = Instant::now();
    let mut trail = Trail::new(source.vertex_count()).map_err(failed)?;
    let mut sink = |visit: Visit| {
        visit.parent.map_or(Ok(()), |parent| trail.push(visit.vertex, parent)).map_err(failed)?;
        Ok(if visit.vertex == to { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    };
    let (found, _) = search(source, &args.engine, from..from + 1, Some(&mut sink))?;
    let path = found.stopped.then(|| trail.path_to(to)).transpose().map_err(failed)?;
    let time = start.elapsed();

    let mut summary = Summary::new(source, args.common.json, None)?;
    if let Some(path) = path {
        summary.line("path", counted(path.len() as u64 - 1, "step", "steps"))?;
        summary.vertex_list(source, &path)?;
    } else {
        summary.line("path", format_args!("none from {} to {}", args.from, args.to))?;
        summary.key("vertices", ())?;
    }
    summary.finish(time, Some(found.working_bytes))
}
