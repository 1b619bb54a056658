//! `bfs --max-depth` and `path` on a puzzle, without marks for all of its states.

use std::time::Instant;

use puzzlespace::{ErrorKind, FirstLevels, Position, Puzzle, Settings, Solver};

use crate::args::{self, Common};
use crate::failure::{Failure, Result};
use crate::levels::Levels;
use crate::solving::Solving;
use crate::source::argument::name_of;
use crate::summary::{Summary, counted};
use crate::{first_levels, progress};

/// The state that a user calls `text`: by its number, or by its pieces.
fn state(puzzle: &Puzzle, text: &str, name: &str) -> Result<Position> {
    let position = match text.parse() {
        // Every puzzle has this number, even one that is too large for the others.
        Ok(0) => Ok(puzzle.solved()),
        Ok(number) => puzzle.position(number),
        Err(_) => puzzle.arrange(text),
    };
    position.map_err(|cause| {
        Failure::about_puzzle(format_args!("{name}: there is no vertex \"{text}\""), cause)
    })
}

fn begin_summary(common: &Common, puzzle: &Puzzle) -> Result<Summary> {
    let mut summary = Summary::for_states(common.json, puzzle).without_bits();
    summary.puzzle(&common.graph, puzzle).map(|()| summary)
}

/// Counts the first levels, and says whether it has. If not, a search with marks must.
pub(super) fn bfs(args: &args::Bfs, puzzle: &Puzzle, max_depth: usize) -> Result<bool> {
    // From one state of a Cayley graph, both directions give the same levels.
    let is_forward = !args.common.reverse || puzzle.is_undirected();
    if !is_forward && (args.from.len() > 1 || !puzzle.is_cayley_graph()) {
        return Ok(false);
    }
    // Without --ram, the search keeps to the bits a state that --memory promises.
    let marks =
        puzzle.states().to_usize().map(|states| (states as f64 * args.memory.bits() / 8.0) as u64);
    let limit = args.ram.or([marks, hostio::memory::available()].into_iter().flatten().min());
    let settings = Settings::default().threads(args.threads.unwrap_or(0));
    let settings = limit.into_iter().fold(settings, Settings::limit);

    let (start, name) = (Instant::now(), name_of(&args.common.graph).to_string());
    let labels = if args.from.is_empty() { &["0".to_owned()] } else { &args.from[..] };
    let starts =
        labels.iter().map(|label| state(puzzle, label, &name)).collect::<Result<Vec<_>>>()?;
    let counted =
        FirstLevels::around(puzzle, &starts, max_depth, &settings).and_then(|mut search| {
            let bar = progress::counting();
            while !search.is_finished() {
                first_levels::step(&mut search, &bar)?;
            }
            Ok(search)
        });
    let may_mark = args.ram.is_none() && limit == marks;
    let search = match counted {
        Err(error) if error.kind() == ErrorKind::TooLarge && may_mark => return Ok(false),
        counted => counted.map_err(|cause| Failure::about_puzzle(&name, cause))?,
    };

    let levels = Levels::try_from(search.levels()).map_err(|cause| Failure::about(&name, cause))?;
    let mut summary = begin_summary(&args.common, puzzle)?;
    summary.reached(search.levels().iter().sum(), 1, labels)?;
    summary.levels(&levels)?;
    summary.finish(start.elapsed(), Some(search.working_bytes())).map(|()| true)
}

/// Whether a path may take more memory than there is, if it is searched for as in any graph.
pub(super) fn is_beyond_marks(puzzle: &Puzzle) -> bool {
    /// The most that `ShortestPath` takes for each vertex.
    const PATH_BITS: f64 = 4.2;
    let free = hostio::memory::available().unwrap_or(u64::MAX);
    puzzle.states().to_usize().is_none() || puzzle.states().to_f64() * PATH_BITS / 8.0 > free as f64
}

/// Finds a shortest path with the solver.
pub(super) fn path(args: &args::Path, puzzle: &Puzzle) -> Result<()> {
    let name = name_of(&args.common.graph).to_string();
    let failed = |cause| Failure::about_puzzle(&name, cause);
    let mut ends = [state(puzzle, &args.from, &name)?, state(puzzle, &args.to, &name)?];
    if args.common.reverse {
        ends.reverse();
    }
    let (start, [from, to]) = (Instant::now(), ends);
    let mut solver = Solver::new(puzzle, &Settings::default())
        .and_then(|new| new.target(&to))
        .map_err(failed)?;
    solver.expect(1);
    let (mut solving, mut path) = (Solving::new(solver, name.clone()), vec![from.clone()]);
    solving.search(&from, false, |moves| {
        for turn in moves {
            path.push(puzzle.apply(&path[path.len() - 1], turn).map_err(failed)?);
        }
        Ok(())
    })?;
    solving.end_if_interrupted();
    if args.common.reverse {
        path.reverse();
    }

    let mut summary = begin_summary(&args.common, puzzle)?;
    summary.line("path", counted(path.len() as u64 - 1, "step", "steps"))?;
    summary.open_list("vertices")?;
    for position in &path {
        let pieces = puzzle.describe(position)?;
        let number = puzzle.number(position).ok().map(|number| number.to_string());
        summary.line(
            "",
            number.iter().chain([&pieces]).map(String::as_str).collect::<Vec<_>>().join("  "),
        )?;
        summary.item(number.unwrap_or(pieces))?;
    }
    summary.close_list()?;
    summary.finish(start.elapsed(), Some(solving.solver.working_bytes()))
}
