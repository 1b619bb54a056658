//! Reading and writing the files of graphs.

use std::path::{Path, PathBuf};

use graphfile::{Destination, ExportFormat, GraphFile, Input, Progress, Warning};
use hostio::Spelling;
use puzzlespace::{DistanceTable, Exploration, Solver};
use pyo3::prelude::*;

use crate::errors::OrRaise;
use crate::job::{Job, no_thread};

/// The fields of [`graphfile::Options`].
#[derive(FromPyObject)]
pub(super) struct Reading {
    directed: Option<bool>,
    reverse: bool,
    names: Option<String>,
    format: Option<String>,
    columns: Option<String>,
    header: Option<bool>,
    separator: Option<String>,
    skip: u64,
    member: Option<String>,
    force: bool,
    ram: Option<u64>,
    temp_dir: Option<PathBuf>,
}

impl Reading {
    pub(super) fn options(self) -> PyResult<graphfile::Options> {
        let mut options = graphfile::Options::default();
        options.names = self.names.map(|text| text.parse()).transpose().or_raise()?;
        options.format = self.format.map(|text| text.parse()).transpose().or_raise()?;
        options.columns = self.columns.map(|text| text.parse()).transpose().or_raise()?;
        (options.directed, options.reverse) = (self.directed, self.reverse);
        (options.header, options.separator) = (self.header, self.separator);
        (options.skip, options.member) = (self.skip, self.member);
        (options.force, options.ram, options.temp_dir) = (self.force, self.ram, self.temp_dir);
        Ok(options)
    }
}

/// Runs `work` with a callback for its progress, in a pool of its own. Rayon's global pool would
/// panic if its threads cannot start, and hang in a process that was forked.
pub(super) fn in_pool<T: Send>(
    job: &Job,
    work: impl FnOnce(&dyn Fn(Progress)) -> PyResult<T> + Send,
) -> PyResult<T> {
    let show = |now: Progress| {
        job.leave_if_stopped();
        job.begin(now.phase, now.total);
        _ = job.show(now.done, None);
    };
    rayon::ThreadPoolBuilder::new().build().map_err(no_thread)?.install(|| work(&show))
}

pub(super) fn spelled(warnings: &[Warning]) -> Vec<String> {
    warnings.iter().map(|warning| warning.spelled(Spelling::Python).to_string()).collect()
}

/// Writes `file`, which was read from `source`, as text, and gives the warnings.
pub(super) fn export(
    job: &Job,
    (file, source): (&GraphFile, &Path),
    target: &Path,
    format: Option<&str>,
    force: bool,
) -> PyResult<Vec<String>> {
    let format = format.map_or_else(|| ExportFormat::of_path(target), str::parse).or_raise()?;
    let destination = Destination::new(target)
        .compressed_by_extension()
        .protecting("a .bwg file", GraphFile::MAGIC)
        .protecting("a distance table", &DistanceTable::MAGIC)
        .protecting("a checkpoint", &Exploration::MAGIC)
        .protecting("a solver's table", &Solver::MAGIC)
        .force(force)
        .sparing_graph(&Input::from(source), &Default::default());
    let output = destination.create().or_raise()?;
    let warnings = in_pool(job, |show| graphfile::export(file, format, output, show).or_raise())?;
    Ok(spelled(&warnings))
}
