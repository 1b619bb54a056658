//! `explore` by slabs: on disk, or as the first of several ranks.

use std::ops::ControlFlow;
use std::path::Path;
use std::time::Instant;

use hostio::size;
use puzzlespace::{DistanceTable, Puzzle, SlabProgress, SlabSearch, Step};

use super::explore::{Kept, conclude, show_known_levels, show_level};
use crate::args::Explore;
use crate::failure::{Failure, Result, tell};
use crate::interrupt::Takeover;
use crate::source::argument::{is_standard_stream, name_of};
use crate::summary::{Summary, counted};
use crate::{open, progress};

/// Such as "3.1 GiB read, 1.2 GiB written".
fn moved(args: &Explore, progress: &SlabProgress) -> String {
    let SlabProgress { bytes_read, bytes_written, bytes_sent, .. } = *progress;
    let on_disk = args.disk.iter().flat_map(|_| [(bytes_read, "read"), (bytes_written, "written")]);
    let all = on_disk.chain(args.mpi.then_some((bytes_sent, "sent")));
    all.map(|(bytes, how)| format!("{} {how}", size::show(bytes as f64)))
        .collect::<Vec<_>>()
        .join(", ")
}

/// Checks that the table may be written, before the search takes its time.
pub(super) fn check_table<'a>(args: &'a Explore, puzzle: &Puzzle) -> Result<Option<Kept<'a>>> {
    if args.table.as_deref().is_some_and(is_standard_stream) {
        return Err(Failure::Usage("the table needs a file".into()));
    }
    let paths = [args.table.as_deref(), None];
    let table = Kept::new(args, paths, "a distance table", &DistanceTable::MAGIC)?;
    table.iter().try_for_each(|table| table.check_table_of(puzzle)).map(|()| table)
}

/// Says what the search needs, and where it goes on.
fn introduce(
    summary: &mut Summary,
    args: &Explore,
    search: &SlabSearch<'_>,
    ranks: usize,
) -> Result<()> {
    let slabs = counted(search.slabs() as u64, "slab", "slabs");
    let threads = counted(search.threads() as u64, "thread", "threads");
    let memory = size::show(search.working_bytes() as f64);
    let ranks = if ranks > 1 { format!("{ranks} ranks, each ") } else { String::new() };
    summary.line("search", format_args!("by {slabs}, on {ranks}{threads}, in {memory}"))?;
    if let Some(folder) = &args.disk {
        let bytes = size::show(search.disk_bytes() as f64);
        summary.line("disk", format_args!("up to {bytes} in {}", folder.display()))?;
    }
    if let depth @ 1.. = search.levels().len().saturating_sub(1) {
        summary.line("resumed", format_args!("at depth {depth}"))?;
    }
    Ok(show_known_levels(summary, search.levels())?)
}

/// Takes all steps, unless `is_stopping` says otherwise.
fn run(
    args: &Explore,
    search: &mut SlabSearch<'_>,
    summary: &mut Summary,
    is_stopping: impl Fn() -> bool,
) -> Result<()> {
    while !search.is_finished() && !is_stopping() {
        let (start, bar) = (Instant::now(), progress::level(search.slabs()));
        let step = search.step(|progress| {
            bar.set_prefix(format!("depth {}", progress.depth));
            bar.set_message(moved(args, progress));
            bar.set_position(progress.done as u64);
            if is_stopping() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        drop(bar);
        if step == Step::Level {
            let levels = search.levels();
            show_level(summary, levels, levels.len() - 1, Some(start.elapsed()))?;
        }
    }
    Ok(())
}

pub(super) fn explore(args: &Explore, folder: &Path) -> Result<()> {
    let start = Instant::now();
    let puzzle = &open::puzzle(&args.puzzle)?;
    let table = check_table(args, puzzle)?;
    let settings = args.effort.settings().table(table.is_some());
    let mut search = SlabSearch::new(puzzle, &settings, folder)
        .map_err(|cause| Failure::about_puzzle(name_of(&args.puzzle.path), cause))?;
    lead(args, puzzle, table, &mut search, 1, start)
}

/// Runs a search that has so many `ranks`, as the one that prints. Until the search and its table
/// are done, it fails only where they do, since the others would wait for it.
pub(super) fn lead(
    args: &Explore,
    puzzle: &Puzzle,
    table: Option<Kept<'_>>,
    search: &mut SlabSearch<'_>,
    ranks: usize,
    start: Instant,
) -> Result<()> {
    let resumed_depth = search.levels().len().saturating_sub(1);

    let mut summary = Summary::for_states(args.puzzle.json, puzzle);
    summary.outlive_reader();
    summary.puzzle(&args.puzzle.path, puzzle)?;
    // A job's launcher signals all ranks, and the others do not wait. The folder bears that.
    let takeover = (!args.mpi).then(Takeover::new).transpose()?;
    let is_stopping = || takeover.as_ref().is_some_and(Takeover::is_requested);
    introduce(&mut summary, args, search, ranks)?;
    run(args, search, &mut summary, is_stopping)?;
    if let Some(folder) = args.disk.as_ref().filter(|_| is_stopping()) {
        let (folder, depth) = (folder.display(), search.levels().len().saturating_sub(1));
        tell(
            "note",
            format_args!("{folder} holds depth {depth}: the same command goes on from there"),
        );
    }
    takeover.into_iter().for_each(Takeover::finish);

    if let Some(table) = &table {
        let _bar = progress::waiting("table");
        search.write_table_file(table.path)?;
    }
    conclude(&mut summary, puzzle, search.levels(), &search.deepest())?;
    table.iter().try_for_each(|table| table.report(&mut summary))?;
    let progress = search.progress();
    let each = (progress.bytes_read + progress.bytes_written + progress.bytes_sent) as f64
        / puzzle.states().to_f64();
    summary.line("moved", format_args!("{}: {each:.2} bytes a state", moved(args, progress)))?;
    summary.key("resumed_depth", resumed_depth)?;
    summary.key("slabs", search.slabs())?;
    summary.key("disk_bytes", search.disk_bytes())?;
    summary.key("bytes_read", progress.bytes_read)?;
    summary.key("bytes_written", progress.bytes_written)?;
    summary.key("bytes_sent", progress.bytes_sent)?;
    summary.key("ranks", ranks)?;
    summary.without_bits().finish(start.elapsed(), Some(search.working_bytes()))
}
