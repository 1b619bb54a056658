//! Stepping a search through its levels, with checkpoints on the way.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use hostio::Destination;
use puzzlespace::{
    DistanceTable, Exploration, FirstLevels, Position, Puzzle, Settings, SlabSearch, Step,
};
use pyo3::prelude::*;

use super::table::{self, Table};
use super::{has_content, open_file};
use crate::errors::OrRaise;
use crate::job::{Job, Stoppable};

/// Work is worth a checkpoint once it has taken this long, and this many times the last save.
const LEAST_WORK: Duration = Duration::from_secs(1);
const WORK_PER_SAVE: u32 = 10;

#[derive(IntoPyObject)]
pub(super) struct Found {
    levels: Vec<usize>,
    deepest: Vec<Vec<usize>>,
    complete: bool,
    nbytes: usize,
}

/// The files that a search writes.
#[derive(FromPyObject)]
pub(super) struct Files {
    checkpoint: Option<PathBuf>,
    table: Option<PathBuf>,
    disk: Option<PathBuf>,
}

impl Files {
    /// Fails before the search if it would fail after it, or replace another puzzle's table.
    fn check(&self, puzzle: &Puzzle) -> PyResult<()> {
        if let Some(path) = &self.checkpoint {
            Destination::new(path)
                .of_kind("a checkpoint", &Exploration::MAGIC)
                .check()
                .or_raise()?;
        }
        self.table.as_deref().map_or(Ok(()), |path| table::destination(puzzle, path).map(drop))
    }
}

fn rows(puzzle: &Puzzle, positions: &[Position]) -> PyResult<Vec<Vec<usize>>> {
    positions.iter().map(|position| puzzle.pieces(position).or_raise()).collect()
}

pub(super) fn first_levels(
    job: &Job,
    puzzle: &Puzzle,
    max_depth: usize,
    settings: &Settings,
) -> PyResult<Found> {
    let mut search = FirstLevels::new(puzzle, max_depth, settings).or_raise()?;
    job.begin("exploring", None);
    while !search.is_finished() {
        let depth = Some(search.levels().len());
        search.step(|reached| job.show(reached as u64, depth)).or_raise()?;
        job.leave_if_stopped();
    }
    let levels = search.levels().to_vec();
    _ = job.show(levels.iter().sum::<usize>() as u64, Some(levels.len() - 1));
    let deepest = rows(puzzle, &search.deepest())?;
    Ok(Found { levels, deepest, complete: search.is_complete(), nbytes: search.working_bytes() })
}

pub(super) fn all_levels(
    job: &Job,
    puzzle: &Arc<Puzzle>,
    has_table: bool,
    files: &Files,
    settings: Settings,
) -> PyResult<(Found, Option<Table>)> {
    files.check(puzzle)?;
    if let Some(folder) = &files.disk {
        return on_disk(job, puzzle, folder, files.table.as_deref(), settings);
    }
    let checkpoint = files.checkpoint.as_deref();
    if !has_table {
        let (_, found) = finished_search(job, puzzle, false, checkpoint, settings)?;
        return Ok((found, None));
    }
    let mut found = None;
    let table = Table::made_by(puzzle, |puzzle| {
        let (search, levels) = finished_search(job, puzzle, true, checkpoint, settings)?;
        found = Some(levels);
        let table = search.into_table().or_raise()?;
        files.table.iter().try_for_each(|path| table::save(job, puzzle, &table, path))?;
        Ok(table)
    })?;
    Ok((found.expect("a table comes from a search"), Some(table)))
}

/// The folder is its own checkpoint. A table goes straight to its file, which is then mapped.
fn on_disk(
    job: &Job,
    puzzle: &Arc<Puzzle>,
    folder: &Path,
    table_path: Option<&Path>,
    settings: Settings,
) -> PyResult<(Found, Option<Table>)> {
    let settings = &settings.table(table_path.is_some());
    let mut search = SlabSearch::new(puzzle, settings, folder).or_raise()?;
    let slabs = search.slabs() as u64;
    job.begin("exploring slabs", Some(slabs));
    while !search.is_finished() {
        search.step(|now| job.show(now.done as u64, Some(now.depth))).or_raise()?;
        job.leave_if_stopped();
    }
    let (levels, deepest) = (search.levels().to_vec(), rows(puzzle, &search.deepest())?);
    _ = job.show(slabs, Some(levels.len() - 1));
    let found = Found { levels, deepest, complete: true, nbytes: search.working_bytes() };
    let Some(path) = table_path else { return Ok((found, None)) };

    let mut output = table::destination(puzzle, path)?.create().or_raise()?;
    search.write_table(Stoppable(job, &mut output)).or_raise()?;
    output.commit().or_raise()?;
    let table = Table::made_by(puzzle, |puzzle| DistanceTable::open(puzzle, path).or_raise())?;
    Ok((found, Some(table)))
}

fn finished_search<'a>(
    job: &Job,
    puzzle: &'a Puzzle,
    has_table: bool,
    checkpoint: Option<&Path>,
    settings: Settings,
) -> PyResult<(Exploration<'a>, Found)> {
    let settings = &settings.table(has_table);
    let mut search = match checkpoint.filter(|path| has_content(path)) {
        Some(path) => {
            Exploration::resume(puzzle, settings, Stoppable(job, open_file(path)?)).or_raise()?
        }
        None => Exploration::new(puzzle, settings).or_raise()?,
    };
    // Any other search would finish its level before it is saved, which Ctrl-C cannot wait for.
    let saves_at_once = search.plan().is_by_blocks() && !(has_table && puzzle.is_undirected());
    let states = search.plan().states() as u64;
    job.begin("exploring", Some(states));

    let (mut saved_at, mut save_time) = (Instant::now(), Duration::ZERO);
    while !search.is_finished() {
        let depth = Some(search.levels().len());
        let step = search.step(|reached| job.show(reached as u64, depth)).or_raise()?;
        let is_due = search.is_finished()
            || job.is_stopped()
            || saved_at.elapsed() > LEAST_WORK.max(WORK_PER_SAVE * save_time);
        let can_save = step != Step::Paused || saves_at_once;
        if let Some(path) = checkpoint.filter(|_| is_due && can_save) {
            let start = Instant::now();
            search.save_file(path).or_raise()?;
            (saved_at, save_time) = (Instant::now(), start.elapsed());
        }
        job.leave_if_stopped();
    }
    let (levels, deepest) = (search.levels().to_vec(), rows(puzzle, &search.deepest())?);
    _ = job.show(states, Some(levels.len() - 1));
    let found = Found { levels, deepest, complete: true, nbytes: search.working_bytes() };
    Ok((search, found))
}
