//! `explore`.

use std::fs::File;
use std::io;
use std::ops::ControlFlow;
use std::path::Path;
use std::time::{Duration, Instant};

use graphfile::{Destination, Output};
use hostio::size;
use indicatif::HumanCount;
use puzzlespace::{DistanceTable, Exploration, FirstLevels, Position, Puzzle, Settings, Step};

use crate::args::Explore;
use crate::failure::{Failure, Result, tell};
use crate::interrupt::Takeover;
use crate::source::argument::{self, name_of};
use crate::summary::{Summary, counted};
use crate::{first_levels, open, progress, target};

/// A level that takes longer is worth a checkpoint.
const LONG_LEVEL: Duration = Duration::from_secs(1);
/// So are shorter ones, once they have taken that long together, and this many times a save.
const WORK_PER_SAVE: u32 = 10;

/// A file that the command writes.
pub(super) struct Kept<'a> {
    pub(super) path: &'a Path,
    destination: Destination,
}

impl<'a> Kept<'a> {
    /// Checks that `path` can be written, and holds neither an input, `other`, nor a file of another kind.
    pub(super) fn new(
        args: &Explore,
        [path, other]: [Option<&'a Path>; 2],
        what: &'static str,
        magic: &'static [u8],
    ) -> Result<Option<Self>> {
        let Some(path) = path else { return Ok(None) };
        if other == Some(path) {
            return Err(Failure::Usage("the checkpoint and the table need a file each".into()));
        }
        let mut destination = other.into_iter().fold(target::named(path)?, Destination::sparing);
        if !argument::is_builtin(&args.puzzle.path) {
            destination =
                destination.sparing_graph(&argument::input(&args.puzzle.path), &Default::default());
        }
        let destination = destination.of_kind(what, magic);
        destination.check()?;
        Ok(Some(Self { path, destination }))
    }

    fn has_content(&self) -> bool {
        self.path.metadata().is_ok_and(|file| file.len() > 0)
    }

    /// Refuses to replace a table that is damaged, or that of another puzzle.
    pub(super) fn check_table_of(&self, puzzle: &Puzzle) -> Result<()> {
        if self.has_content() {
            DistanceTable::open(puzzle, self.path)?.verify()?;
        }
        Ok(())
    }

    /// Says that it was written.
    pub(super) fn report(&self, summary: &mut Summary) -> Result<()> {
        let bytes = size::show(self.path.metadata().map_or(0, |file| file.len()) as f64);
        summary.line("wrote", format_args!("{}, {bytes}", self.path.display()))
    }

    fn write(
        &self,
        content: impl FnOnce(&mut Output) -> Result<(), puzzlespace::Error>,
    ) -> Result<()> {
        let mut output = self.destination.create()?;
        let failed = |cause| {
            Failure::about_puzzle(format_args!("cannot write {}", self.path.display()), cause)
        };
        content(&mut output).map_err(failed)?;
        Ok(output.commit()?)
    }

    fn resume<'p>(&self, puzzle: &'p Puzzle, settings: &Settings) -> Result<Exploration<'p>> {
        let (name, bar) = (self.path.display(), progress::waiting("resuming"));
        let file = File::open(self.path).map_err(|cause| Failure::about(&name, cause))?;
        Exploration::resume(puzzle, settings, bar.wrap_read(file))
            .map_err(|cause| Failure::about_puzzle(&name, cause))
    }
}

pub(super) fn show_level(
    summary: &mut Summary,
    levels: &[usize],
    depth: usize,
    time: Option<Duration>,
) -> io::Result<()> {
    let time = time.map_or_else(String::new, |time| format!("{time:>12.2?}"));
    summary
        .row(format_args!("{depth:>11} {:>18}{time}", HumanCount(levels[depth] as u64).to_string()))
}

/// The heading of the table of levels, and those that are known already.
pub(super) fn show_known_levels(summary: &mut Summary, levels: &[usize]) -> io::Result<()> {
    summary.row(format_args!("\n{:>11} {:>18}{:>12}", "depth", "states", "time"))?;
    (0..levels.len()).try_for_each(|depth| show_level(summary, levels, depth, None))
}

/// What follows the table of levels, of which the last has the states `examples`.
pub(super) fn conclude(
    summary: &mut Summary,
    puzzle: &Puzzle,
    levels: &[usize],
    examples: &[Position],
) -> Result<()> {
    let deepest = examples.iter().map(|position| puzzle.describe(position));
    let deepest = deepest.collect::<Result<Vec<_>, _>>()?;
    let (depth, states) = (levels.len() - 1, levels.iter().sum::<usize>());
    let is_complete = puzzle.states().to_usize() == Some(states);
    summary.row("")?;
    if is_complete {
        let last = counted(levels[depth] as u64, "state", "states");
        let such_as = if levels[depth] > deepest.len() { ", such as" } else { "" };
        summary.line("deepest", format_args!("{last} at depth {depth}{such_as}"))?;
        deepest.iter().try_for_each(|pieces| summary.line("", pieces))?;
    } else {
        let states = counted(states as u64, "state", "states");
        summary.line("reached", format_args!("{states} up to depth {depth}; others are deeper"))?;
    }
    summary.key("states", states)?;
    summary.key("size", puzzle.states().to_string())?;
    summary.key("index", puzzle.states().to_usize())?;
    summary.key("complete", is_complete)?;
    summary.key("levels", levels)?;
    summary.key("deepest", deepest)
}

fn explore_first_levels(args: &Explore, max_depth: usize) -> Result<()> {
    let start = Instant::now();
    let (puzzle, name) = (&open::puzzle(&args.puzzle)?, name_of(&args.puzzle.path).to_string());
    let search = FirstLevels::new(puzzle, max_depth, &args.effort.settings());
    let mut search = search.map_err(|cause| Failure::about_puzzle(&name, cause))?;
    let mut summary = Summary::of_puzzle(&args.puzzle, puzzle)?;
    show_known_levels(&mut summary, search.levels())?;
    let bar = progress::counting();
    while !search.is_finished() {
        let (start, depth) = (Instant::now(), search.levels().len());
        first_levels::step(&mut search, &bar)
            .map_err(|cause| Failure::about_puzzle(&name, cause))?;
        bar.suspend(|| show_level(&mut summary, search.levels(), depth, Some(start.elapsed())))?;
    }
    drop(bar);
    conclude(&mut summary, puzzle, search.levels(), &search.deepest())?;
    summary.key("resumed_depth", 0)?;
    summary.without_bits().finish(start.elapsed(), Some(search.working_bytes()))
}

/// Takes all steps, and saves on the way. With a checkpoint, Ctrl-C ends the program here.
fn run(
    search: &mut Exploration<'_>,
    checkpoint: Option<&Kept<'_>>,
    summary: &mut Summary,
    args: &Explore,
) -> Result<()> {
    let takeover = checkpoint.map(|_| Takeover::new()).transpose()?;
    let is_stopping = || takeover.as_ref().is_some_and(Takeover::is_requested);
    let bar = progress::searching(search.plan().states());
    let (mut unsaved, mut last_save, mut has_news) =
        (Duration::ZERO, Duration::ZERO, !checkpoint.is_some_and(Kept::has_content));
    loop {
        let start = Instant::now();
        let step = search.step(|reached| {
            bar.set_position(reached as u64);
            if is_stopping() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let (step, time) = (
            step.map_err(|cause| Failure::about_puzzle(name_of(&args.puzzle.path), cause))?,
            start.elapsed(),
        );
        let depth = search.levels().len() - 1;
        let shown = match step {
            Step::Level => bar.suspend(|| show_level(summary, search.levels(), depth, Some(time))),
            _ => Ok(()),
        };
        if step == Step::TableLevel {
            bar.set_message("table");
        }
        (unsaved, has_news) =
            (unsaved + time, has_news || matches!(step, Step::Level | Step::TableLevel));
        let is_last = is_stopping() || search.is_finished() || shown.is_err();
        let is_due =
            is_last || time > LONG_LEVEL || unsaved > LONG_LEVEL.max(WORK_PER_SAVE * last_save);
        if let Some(checkpoint) = checkpoint.filter(|_| is_due && has_news) {
            let (start, doing) = (Instant::now(), bar.message());
            bar.set_message("saving");
            checkpoint.write(|output| search.save(output))?;
            bar.set_message(doing);
            (unsaved, last_save, has_news) = (Duration::ZERO, start.elapsed(), false);
        }
        if is_last {
            drop(bar);
            if let Some(checkpoint) = checkpoint.filter(|_| is_stopping()) {
                let path = checkpoint.path.display();
                tell(
                    "note",
                    format_args!("{path} holds depth {depth}: the same command goes on from there"),
                );
            }
            takeover.into_iter().for_each(Takeover::finish);
            return Ok(shown?);
        }
    }
}

pub(super) fn explore(args: &Explore) -> Result<()> {
    if let Some(max_depth) = args.max_depth {
        return explore_first_levels(args, max_depth);
    }
    let paths = [args.checkpoint.as_deref(), args.table.as_deref()];
    let checkpoint = Kept::new(args, paths, "a checkpoint", &Exploration::MAGIC)?;
    let table = Kept::new(args, [paths[1], paths[0]], "a distance table", &DistanceTable::MAGIC)?;
    let start = Instant::now();
    let puzzle = &open::puzzle(&args.puzzle)?;
    let failed = |cause| Failure::about_puzzle(name_of(&args.puzzle.path), cause);
    let settings = &args.effort.settings().table(table.is_some());
    let plan = settings.plan(puzzle).map_err(failed)?;
    table.iter().try_for_each(|table| table.check_table_of(puzzle))?;
    let mut search = match checkpoint.as_ref().filter(|checkpoint| checkpoint.has_content()) {
        Some(checkpoint) => checkpoint.resume(puzzle, settings)?,
        None => Exploration::new(puzzle, settings).map_err(failed)?,
    };

    let mut summary = Summary::for_states(args.puzzle.json, puzzle);
    if checkpoint.is_some() || table.is_some() {
        summary.outlive_reader();
    }
    summary.puzzle(&args.puzzle.path, puzzle)?;
    let (way, threads) =
        (if plan.is_by_blocks() { "by blocks" } else { "state by state" }, plan.threads());
    let threads = counted(threads as u64, "thread", "threads");
    summary.line(
        "search",
        format_args!("{way}, on {threads}, in {}", size::show(plan.bytes() as f64)),
    )?;
    let resumed_depth = search.levels().len() - 1;
    if resumed_depth > 0 {
        summary.line("resumed", format_args!("at depth {resumed_depth}"))?;
    }
    show_known_levels(&mut summary, search.levels())?;
    run(&mut search, checkpoint.as_ref(), &mut summary, args)?;

    let (levels, deepest) = (search.levels().to_vec(), search.deepest());
    let working_bytes = search.working_bytes();
    if let Some(table) = &table {
        let distances = search.into_table()?;
        table.write(|output| distances.write(output))?;
    }
    conclude(&mut summary, puzzle, &levels, &deepest)?;
    table.iter().try_for_each(|table| table.report(&mut summary))?;
    summary.key("resumed_depth", resumed_depth)?;
    summary.finish(start.elapsed(), Some(working_bytes))
}
