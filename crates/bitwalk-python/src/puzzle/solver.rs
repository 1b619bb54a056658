//! A solver, together with the puzzle that it borrows.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use puzzlespace::{DistanceTable, Event, Puzzle, Solver as Inner};
use pyo3::prelude::*;

use super::Effort;
use crate::arrays::push;
use crate::errors::OrRaise;
use crate::job::{self, Callback};

self_cell::self_cell!(
    struct Cell {
        owner: Arc<Puzzle>,
        #[not_covariant]
        dependent: Inner,
    }
);

/// What a solver is told before its first position.
#[derive(FromPyObject)]
struct Aim {
    to: Option<Vec<usize>>,
    max_depth: Option<usize>,
    table: Option<PathBuf>,
    cache: Option<PathBuf>,
}

impl Aim {
    fn solver<'a>(
        &self,
        puzzle: &'a Puzzle,
        effort: &Effort,
    ) -> Result<Inner<'a>, puzzlespace::Error> {
        let mut solver = Inner::new(puzzle, &effort.settings())?;
        if let Some(pieces) = &self.to {
            solver = solver.target(&puzzle.with_pieces(pieces)?)?;
        }
        if let Some(path) = &self.table {
            solver = solver.table(DistanceTable::open(puzzle, path)?)?;
        }
        if let Some(path) = &self.cache {
            solver = solver.folder(path)?;
        }
        Ok(self.max_depth.into_iter().fold(solver, Inner::max_depth))
    }
}

/// It keeps its tables from one position to the next.
// The lock is never taken: it only makes the class `Sync`. PyO3 refuses a second call during a first.
#[pyclass(module = "bitwalk._native")]
pub(crate) struct Solver(Mutex<Cell>);

impl Solver {
    fn cell(&mut self) -> &mut Cell {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Solver {
    #[new]
    fn new(py: Python<'_>, puzzle: &super::Puzzle, aim: Aim, effort: Effort) -> PyResult<Self> {
        let cell = py
            .detach(|| Cell::try_new(Arc::clone(&puzzle.0), |puzzle| aim.solver(puzzle, &effort)));
        Ok(Self(Mutex::new(cell.or_raise()?)))
    }

    fn expect(&mut self, positions: usize) {
        self.cell().with_dependent_mut(|_, solver| solver.expect(positions));
    }

    fn nbytes(&mut self) -> usize {
        self.cell().with_dependent(|_, solver| solver.working_bytes())
    }

    /// Up to `most` shortest solutions, each with blanks between its moves.
    fn solutions(
        &mut self,
        py: Python<'_>,
        pieces: Vec<usize>,
        most: usize,
        progress: Callback<'_>,
    ) -> PyResult<Vec<String>> {
        let cell = self.cell();
        job::run(py, &progress, |job| {
            let (mut solutions, mut kept) = (Vec::new(), Ok(()));
            let report = |event: Event<'_, '_>| {
                let (phase, length) = match event {
                    Event::Solution(moves) => {
                        kept = push(&mut solutions, moves.join(" "));
                        ("solving", moves.len())
                    }
                    Event::Building { length, .. } => ("building a table", length),
                    Event::Searching { length, .. } => ("solving", length),
                    _ => return ControlFlow::Continue(()),
                };
                job.begin(phase, None);
                job.show(solutions.len() as u64, Some(length))?;
                let is_over = solutions.len() >= most || kept.is_err();
                if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            cell.with_dependent_mut(|puzzle, solver| {
                solver.search(&puzzle.with_pieces(&pieces)?, report)
            })
            .or_raise()?;
            kept.map(|()| solutions)
        })
    }
}
