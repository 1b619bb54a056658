//! `solve`.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::time::Instant;

use hostio::Spelling::Shell;
use puzzlespace::{DistanceTable, Entries, Entry, Position, Puzzle, Solver};
use serde_json::{Value, json};

use crate::args::Solve;
use crate::failure::{Failure, Result, tell};
use crate::open;
use crate::solving::{Solving, moves};
use crate::source::argument::{is_standard_stream, name_of};
use crate::summary::{Summary, counted};

/// So many positions pay for any table that fewer would not, so a list is counted no further.
const MOST_COUNTED: usize = 10_000;

pub(super) fn solve(args: &Solve) -> Result<()> {
    let list = args.scrambles.as_deref().or(args.positions.as_deref());
    if list.is_some_and(is_standard_stream) && is_standard_stream(&args.puzzle.path) {
        return Err(Failure::Usage(
            "the puzzle and the list cannot both come on standard input".into(),
        ));
    }
    let puzzle = &open::puzzle(&args.puzzle)?;
    let name = name_of(&args.puzzle.path).to_string();
    let solving = Solving::new(solver(args, puzzle, &name)?, name);
    let job = Job { args, puzzle, solving, start: Instant::now() };
    match list {
        Some(path) => job.solve_list(path),
        None => job.solve_one(),
    }
}

fn solver<'a>(args: &Solve, puzzle: &'a Puzzle, name: &str) -> Result<Solver<'a>> {
    let mut solver = Solver::new(puzzle, &args.effort.settings())?;
    if let Some(pieces) = &args.to {
        let aimed = puzzle.arrange(pieces).and_then(|target| solver.target(&target));
        solver =
            aimed.map_err(|cause| Failure::about_puzzle(format_args!("{name}: --to"), cause))?;
    }
    if let Some(path) = &args.table {
        let answering = solver.table(DistanceTable::open(puzzle, path)?);
        solver = answering.map_err(|cause| Failure::about_puzzle(path.display(), cause))?;
    }
    if let Some(path) = &args.cache {
        solver = solver.folder(path)?;
    }
    Ok(args.max_depth.into_iter().fold(solver, Solver::max_depth))
}

struct Job<'a> {
    args: &'a Solve,
    puzzle: &'a Puzzle,
    solving: Solving<'a>,
    start: Instant,
}

impl<'a> Job<'a> {
    /// What people are told of a position that `--max-depth` leaves unsolved.
    fn none_found(&self) -> String {
        format!("none has up to {}", moves(self.args.max_depth.unwrap_or(0)))
    }

    fn position(&self) -> Result<Position, puzzlespace::Error> {
        let before = match &self.args.position {
            Some(pieces) => self.puzzle.arrange(pieces)?,
            None => self.puzzle.solved(),
        };
        self.puzzle.apply(&before, &self.args.scramble.join(" "))
    }

    fn solve_one(mut self) -> Result<()> {
        let (args, puzzle) = (self.args, self.puzzle);
        let position =
            self.position().map_err(|cause| Failure::about_puzzle(&self.solving.name, cause))?;
        // Nothing is printed before there is an answer, so that an error stands alone.
        let begin = |first: Option<&[&str]>| -> Result<Summary> {
            let mut summary = Summary::of_puzzle(&args.puzzle, puzzle)?;
            summary.line("position", puzzle.describe(&position)?)?;
            summary.key("moves", first)?;
            if args.all {
                summary.open_list("solutions")?;
            }
            Ok(summary)
        };
        let mut begun: Option<(Summary, usize)> = None;
        self.solving.solver.expect(1);
        let count = self.solving.search(&position, args.all, |solution| {
            let (summary, _) = match &mut begun {
                Some(begun) => begun,
                None => begun.insert((begin(Some(solution))?, solution.len())),
            };
            if args.all {
                summary.item(solution)?;
            }
            summary.line("solution", spelled(solution))?;
            summary.flush()
        })?;

        let (mut summary, length) = match begun {
            Some(begun) => begun,
            None => {
                self.solving.end_if_interrupted();
                let mut summary = begin(None)?;
                summary.line("solution", self.none_found())?;
                (summary, 0)
            }
        };
        if args.all {
            summary.close_list()?;
        }
        if length > 0 {
            let how_many = if args.all {
                counted(count, "solution of ", "solutions of ")
            } else {
                String::new()
            };
            summary.line("", format_args!("{how_many}{}, and none is shorter", moves(length)))?;
        }
        self.finish(summary)
    }

    fn entries(&self, path: &Path) -> Result<Entries<'a>> {
        let name = name_of(path).to_string();
        let reader: Box<dyn Read> = match is_standard_stream(path) {
            true => Box::new(io::stdin()),
            false => Box::new(File::open(path).map_err(|cause| Failure::about(&name, cause))?),
        };
        Ok(match self.args.scrambles {
            Some(_) => self.puzzle.read_scrambles(&name, reader),
            None => self.puzzle.read_positions(&name, reader),
        })
    }

    fn solve_list(mut self, path: &Path) -> Result<()> {
        // Only a plain file can be read twice.
        if !is_standard_stream(path) && path.is_file() {
            let count = self.entries(path)?.take(MOST_COUNTED).count();
            self.solving.solver.expect(count);
        }
        let entries = self.entries(path)?;
        let mut summary = Summary::of_puzzle(&self.args.puzzle, self.puzzle)?;
        summary.open_list("solutions")?;
        let (mut list, mut solved) = (List::default(), Ok(()));
        for entry in entries {
            solved = self.solve_entry(entry, &mut list, &mut summary);
            if solved.is_err() || self.solving.is_interrupted() {
                break;
            }
        }
        // Whatever has ended the list, the answers so far are closed as a whole object.
        let bad_lines = list.errors.len() as u64;
        summary.close_list()?;
        summary.key("lines", list.lines)?;
        summary.key("errors", list.errors)?;
        self.finish(summary).and(solved)?;
        match bad_lines {
            0 => Ok(()),
            _ => Err(Failure::about(
                name_of(path),
                counted(bad_lines, "entry was", "entries were") + " not solved",
            )),
        }
    }

    fn solve_entry(&mut self, entry: Entry, list: &mut List, summary: &mut Summary) -> Result<()> {
        let (topic, is_json) =
            (entry.name.unwrap_or_else(|| format!("line {}", entry.line)), self.args.puzzle.json);
        let mut answer = |solution: Option<&[&str]>, summary: &mut Summary| {
            list.lines.extend(is_json.then_some(entry.line));
            summary.item(solution)
        };
        let position = match entry.position {
            Ok(position) => position,
            Err(error) => {
                let message = error.spelled(Shell).to_string();
                tell("error", &message);
                list.errors.push(json!({"line": entry.line, "message": message}));
                return answer(None, summary);
            }
        };
        let count = self.solving.search(&position, self.args.all, |solution| {
            answer(Some(solution), summary)?;
            summary
                .line(&topic, format_args!("{}: {}", moves(solution.len()), spelled(solution)))?;
            summary.flush()
        })?;
        if count == 0 && !self.solving.is_interrupted() {
            answer(None, summary)?;
            summary.line(&topic, self.none_found())?;
        }
        summary.flush()
    }

    fn finish(mut self, summary: Summary) -> Result<()> {
        let finished = summary.finish(self.start.elapsed(), None);
        self.solving.end_if_interrupted();
        finished
    }
}

/// What the JSON object says after the solutions of a list.
#[derive(Default)]
struct List {
    /// The line of each solution.
    lines: Vec<usize>,
    errors: Vec<Value>,
}

fn spelled(solution: &[&str]) -> String {
    if solution.is_empty() { "it is solved already".to_owned() } else { solution.join(" ") }
}
