//! A table of distances, together with the puzzle that it borrows.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use hostio::Destination;
use numpy::{IntoPyArray, PyArray1};
use puzzlespace::{DistanceTable, Puzzle};
use pyo3::prelude::*;

use super::{Effort, has_content};
use crate::arrays::{Shared, zeros};
use crate::errors::OrRaise;
use crate::job::{self, Callback, Job, Stoppable};

self_cell::self_cell!(
    struct Cell {
        owner: Arc<Puzzle>,
        #[covariant]
        dependent: DistanceTable,
    }
);

/// The distance of every state.
#[pyclass(frozen, module = "bitwalk._native")]
pub(crate) struct Table(Cell);

impl Table {
    pub(super) fn made_by(
        puzzle: &Arc<Puzzle>,
        make: impl FnOnce(&Puzzle) -> PyResult<DistanceTable<'_>>,
    ) -> PyResult<Self> {
        Cell::try_new(Arc::clone(puzzle), |puzzle| make(puzzle)).map(Self)
    }
}

/// Refuses unless `path` can be written, and holds nothing but a table of `puzzle`.
pub(super) fn destination(puzzle: &Puzzle, path: &Path) -> PyResult<Destination> {
    let destination = Destination::new(path).of_kind("a distance table", &DistanceTable::MAGIC);
    destination.check().or_raise()?;
    if has_content(path) {
        DistanceTable::open(puzzle, path).or_raise()?;
    }
    Ok(destination)
}

/// Writes the file whole, or not at all.
pub(super) fn save(
    job: &Job,
    puzzle: &Puzzle,
    table: &DistanceTable<'_>,
    path: &Path,
) -> PyResult<()> {
    let mut output = destination(puzzle, path)?.create().or_raise()?;
    table.write(Stoppable(job, &mut output)).or_raise()?;
    output.commit().or_raise()
}

#[pymethods]
impl Table {
    #[staticmethod]
    fn open(py: Python<'_>, puzzle: &super::Puzzle, path: PathBuf) -> PyResult<Self> {
        py.detach(|| {
            Self::made_by(&puzzle.0, |puzzle| DistanceTable::open(puzzle, path).or_raise())
        })
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        job::run(py, &None, |job| {
            save(job, self.0.borrow_owner(), self.0.borrow_dependent(), &path)
        })
    }

    fn depth(&self) -> usize {
        self.0.borrow_dependent().depth()
    }

    fn solve(&self, pieces: Vec<usize>) -> PyResult<Vec<&str>> {
        let position = self.0.borrow_owner().with_pieces(&pieces).or_raise()?;
        self.0.borrow_dependent().solve(&position).or_raise()
    }

    /// The distance of each of the positions whose pieces lie end to end in `rows`.
    fn distances<'py>(
        &self,
        rows: Bound<'py, PyAny>,
        effort: Effort,
        progress: Callback<'_>,
    ) -> PyResult<Bound<'py, PyArray1<usize>>> {
        let (py, rows, slots) = (rows.py(), Shared::new(&rows)?, self.0.borrow_owner().slots());
        let count = rows.len() / slots.max(1);
        let mut distances = zeros(count)?;
        let read = |index: usize, row: &mut [usize]| {
            (index * slots..).zip(row).for_each(|(at, piece)| *piece = rows.get(at));
        };
        job::run(py, &progress, |job| {
            job.begin("looking up", Some(count as u64));
            let (table, show) = (self.0.borrow_dependent(), |done| job.show(done as u64, None));
            _ = table.distances(read, &mut distances, &effort.settings(), show).or_raise()?;
            Ok(show(count))
        })
        .map(|_| distances.into_pyarray(py))
    }
}
