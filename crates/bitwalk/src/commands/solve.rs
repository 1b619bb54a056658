//! `solve`.

use std::time::Instant;

use puzzlespace::DistanceTable;

use crate::args::Solve;
use crate::failure::{Failure, Result};
use crate::source::argument::name_of;
use crate::summary::{Summary, counted};
use crate::{open, progress};

pub(super) fn solve(args: &Solve) -> Result<()> {
    let puzzle = &open::puzzle(&args.puzzle)?;
    let failed = |cause| Failure::about_puzzle(name_of(&args.puzzle.path), cause);
    let before = args
        .position
        .as_deref()
        .map_or_else(|| Ok(puzzle.solved()), |pieces| puzzle.arrange(pieces));
    let position = before
        .and_then(|before| puzzle.apply(&before, &args.scramble.join(" ")))
        .map_err(failed)?;
    let table = args.table.as_deref().map(|path| DistanceTable::open(puzzle, path)).transpose()?;

    let start = Instant::now();
    let solution = match &table {
        Some(table) => table.solve(&position)?,
        None => {
            let _bar = progress::waiting("searching");
            puzzle.solve(&position, &args.effort.settings()).map_err(failed)?
        }
    };
    let time = start.elapsed();

    let mut summary = Summary::of_puzzle(&args.puzzle, puzzle)?;
    summary.line("position", puzzle.describe(&position)?)?;
    if solution.is_empty() {
        summary.line("solution", "it is solved already")?;
    } else {
        summary.line("solution", solution.join(" "))?;
        summary
            .line("", counted(solution.len() as u64, "move", "moves") + ", and none is shorter")?;
    }
    summary.key("moves", solution)?;
    summary.finish(time, None)
}
