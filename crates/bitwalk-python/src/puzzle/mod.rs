//! Puzzles. A position crosses to Python as its [pieces](puzzlespace::Puzzle::pieces).

mod explore;
mod solver;
mod table;

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use numpy::{IntoPyArray, PyArray1};
use puzzlespace::{Definition, Memory, Metric, Moves, Position, Settings};
use pyo3::prelude::*;

use crate::arrays::{push, zeros};
use crate::errors::{OrRaise, os_error};
use crate::job::{self, Callback};
use explore::{Files, Found};
pub(crate) use solver::Solver;
pub(crate) use table::Table;

/// The fields of [`Moves`].
#[derive(FromPyObject)]
pub(crate) struct Choice {
    is_quarter: bool,
    only: Option<Vec<String>>,
    inverses: bool,
}

impl Choice {
    pub(crate) fn moves(self) -> Moves {
        let metric = if self.is_quarter { Metric::Quarter } else { Metric::Half };
        let moves = Moves::default().metric(metric).inverses(self.inverses);
        self.only.into_iter().fold(moves, Moves::only)
    }
}

/// The fields of [`Settings`].
#[derive(FromPyObject)]
struct Effort {
    is_tight: bool,
    threads: usize,
    limit: Option<u64>,
}

impl Effort {
    fn settings(&self) -> Settings {
        let memory = if self.is_tight { Memory::Tight } else { Memory::Fast };
        let settings = Settings::default().memory(memory).threads(self.threads).pausable(true);
        self.limit.into_iter().fold(settings, Settings::limit)
    }
}

/// A puzzle with its moves.
#[pyclass(frozen, module = "bitwalk._native")]
pub(crate) struct Puzzle(Arc<puzzlespace::Puzzle>);

impl Puzzle {
    fn made_by(
        py: Python<'_>,
        make: impl FnOnce() -> PyResult<puzzlespace::Puzzle> + Send + 'static,
    ) -> PyResult<Self> {
        job::run_or_abandon(py, make).map(|puzzle| Self(Arc::new(puzzle)))
    }

    fn row(&self, position: Result<Position, puzzlespace::Error>) -> PyResult<Vec<usize>> {
        position.and_then(|position| self.0.pieces(&position)).or_raise()
    }
}

#[pymethods]
impl Puzzle {
    #[staticmethod]
    fn builtin(py: Python<'_>, name: String, moves: Choice) -> PyResult<Self> {
        Self::made_by(py, move || puzzlespace::Puzzle::builtin(&name, &moves.moves()).or_raise())
    }

    #[staticmethod]
    fn open(py: Python<'_>, path: PathBuf, moves: Choice) -> PyResult<Self> {
        Self::made_by(py, move || bitwalk::open_puzzle(path, &moves.moves()).or_raise())
    }

    #[staticmethod]
    fn from_lists(
        py: Python<'_>,
        generators: Vec<Vec<usize>>,
        start: Option<Vec<usize>>,
        names: Option<Vec<String>>,
        moves: Choice,
    ) -> PyResult<Self> {
        Self::made_by(py, move || {
            let names =
                names.as_ref().map(|names| Vec::from_iter(names.iter().map(String::as_str)));
            let definition =
                Definition::from_lists(&generators, start.as_deref(), names.as_deref());
            puzzlespace::Puzzle::new(&definition.or_raise()?, &moves.moves()).or_raise()
        })
    }

    /// In decimal.
    fn states(&self) -> String {
        self.0.states().to_string()
    }

    fn moves(&self) -> &[String] {
        self.0.moves()
    }

    fn left_out(&self) -> &[String] {
        self.0.left_out()
    }

    fn is_undirected(&self) -> bool {
        self.0.is_undirected()
    }

    fn solved(&self) -> PyResult<Vec<usize>> {
        self.row(Ok(self.0.solved()))
    }

    fn apply(&self, pieces: Vec<usize>, moves: &str) -> PyResult<Vec<usize>> {
        self.row(self.0.with_pieces(&pieces).and_then(|position| self.0.apply(&position, moves)))
    }

    fn arrange(&self, text: &str) -> PyResult<Vec<usize>> {
        self.row(self.0.arrange(text))
    }

    fn describe(&self, pieces: Vec<usize>) -> PyResult<String> {
        self.0.with_pieces(&pieces).and_then(|position| self.0.describe(&position)).or_raise()
    }

    fn number(&self, pieces: Vec<usize>) -> PyResult<usize> {
        self.0.with_pieces(&pieces).and_then(|position| self.0.number(&position)).or_raise()
    }

    fn position(&self, number: usize) -> PyResult<Vec<usize>> {
        self.row(self.0.position(number))
    }

    /// The pieces of each entry of a file of scrambles, or else of positions, end to end.
    fn read_list<'py>(
        &self,
        py: Python<'py>,
        path: PathBuf,
        has_scrambles: bool,
    ) -> PyResult<Bound<'py, PyArray1<usize>>> {
        let rows = job::run(py, &None, |job| {
            let (name, mut rows) = (path.display().to_string(), Vec::new());
            let file = open_file(&path)?;
            let entries = match has_scrambles {
                true => self.0.read_scrambles(&name, file),
                false => self.0.read_positions(&name, file),
            };
            for entry in entries.take_while(|_| !job.is_stopped()) {
                self.row(entry.position)?
                    .into_iter()
                    .try_for_each(|piece| push(&mut rows, piece))?;
            }
            Ok(rows)
        })?;
        Ok(rows.into_pyarray(py))
    }

    /// The pieces of `count` random states, end to end.
    fn random<'py>(
        &self,
        py: Python<'py>,
        count: usize,
        seed: u64,
        effort: Effort,
        progress: Callback<'_>,
    ) -> PyResult<Bound<'py, PyArray1<usize>>> {
        let mut rows = zeros(count.saturating_mul(self.0.slots()))?;
        job::run(py, &progress, |job| {
            job.begin("drawing", Some(count as u64));
            let show = |done| job.show(done as u64, None);
            _ = self.0.random_pieces(seed, &mut rows, &effort.settings(), show).or_raise()?;
            Ok(show(count))
        })
        .map(|_| rows.into_pyarray(py))
    }

    fn first_levels(
        &self,
        py: Python<'_>,
        max_depth: usize,
        effort: Effort,
        progress: Callback<'_>,
    ) -> PyResult<Found> {
        job::run(py, &progress, |job| {
            explore::first_levels(job, &self.0, max_depth, &effort.settings())
        })
    }

    fn explore(
        &self,
        py: Python<'_>,
        has_table: bool,
        files: Files,
        effort: Effort,
        progress: Callback<'_>,
    ) -> PyResult<(Found, Option<Table>)> {
        job::run(py, &progress, |job| {
            explore::all_levels(job, &self.0, has_table, &files, effort.settings())
        })
    }
}

fn open_file(path: &Path) -> PyResult<File> {
    File::open(path).map_err(|cause| os_error(cause.kind(), format!("{}: {cause}", path.display())))
}

fn has_content(path: &Path) -> bool {
    path.metadata().is_ok_and(|file| file.len() > 0)
}
