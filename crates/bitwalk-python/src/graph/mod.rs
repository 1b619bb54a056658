//! Graphs. A search is compiled for three types: a file, a puzzle or grid, and a user's arrays.

mod answers;
mod files;
mod lists;
mod watched;

use std::path::PathBuf;

use bitwalk::{Label, Source, View};
use graphalgos::Graph as _;
use graphfile::GraphFile;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyIndexError, PyValueError};
use pyo3::prelude::*;

use crate::arrays::{Column, Shared};
use crate::errors::OrRaise;
use crate::job::{self, Callback};
use crate::puzzle::Choice;
use answers::{Visits, Wanted};
use files::Reading;
use lists::{Lists, RowArrays, Rows};
use watched::Watched;

/// A graph on the vertices from 0.
#[pyclass(frozen, module = "bitwalk._native")]
pub(crate) struct Graph(Kind);

enum Kind {
    Opened(Source),
    Arrays { forward: RowArrays, backward: Option<RowArrays>, is_undirected: bool },
}

/// Evaluates `$body` as a job, with `$graph` bound to the [`Watched`] graph at its own type.
macro_rules! search {
    ($self:ident, $py:ident, $progress:expr, |$graph:ident| $body:expr) => {
        match &$self.0 {
            Kind::Opened(source) => job::run($py, $progress, |job| match source.view() {
                View::File(graph) => {
                    let $graph = Watched { graph, job };
                    $body
                }
                View::Computed(graph) => {
                    let $graph = Watched { graph, job };
                    $body
                }
            }),
            Kind::Arrays { .. } => {
                let graph = &$self.lists($py)?;
                job::run($py, $progress, |job| {
                    let $graph = Watched { graph, job };
                    $body
                })
            }
        }
    };
}

impl Graph {
    fn lists<'a>(&'a self, py: Python<'a>) -> PyResult<Lists<'a>> {
        let Kind::Arrays { forward, backward, is_undirected } = &self.0 else {
            return Err(PyValueError::new_err("the graph was not made from arrays"));
        };
        let backward = backward.as_ref().map(|arrays| Rows::new(py, arrays)).transpose()?;
        Ok(Lists::new(Rows::new(py, forward)?, backward, *is_undirected))
    }

    fn source(&self) -> PyResult<&Source> {
        match &self.0 {
            Kind::Opened(source) => Ok(source),
            Kind::Arrays { .. } => Err(PyValueError::new_err("the graph was not opened by name")),
        }
    }

    fn file(&self) -> Option<&GraphFile> {
        self.source().ok()?.file()
    }
}

#[pymethods]
impl Graph {
    #[new]
    fn new(forward: RowArrays, backward: Option<RowArrays>, is_undirected: bool) -> Self {
        Self(Kind::Arrays { forward, backward, is_undirected })
    }

    #[staticmethod]
    fn open(
        py: Python<'_>,
        path: PathBuf,
        reading: Reading,
        moves: Choice,
        progress: Callback<'_>,
    ) -> PyResult<Self> {
        let mut options = bitwalk::Options::default();
        (options.reading, options.moves) = (reading.options()?, moves.moves());
        let source = job::run(py, &progress, |job| {
            files::in_pool(job, |show| Source::open(path, &options, show).or_raise())
        })?;
        Ok(Self(Kind::Opened(source)))
    }

    /// Writes a `.bwg` file, and gives the warnings.
    #[staticmethod]
    fn import_file(
        py: Python<'_>,
        path: PathBuf,
        target: PathBuf,
        reading: Reading,
        progress: Callback<'_>,
    ) -> PyResult<Vec<String>> {
        let options = reading.options()?;
        let file = job::run(py, &progress, |job| {
            files::in_pool(job, |show| graphfile::import(&path, target, &options, show).or_raise())
        })?;
        Ok(files::spelled(&file.report().warnings))
    }

    /// The offsets and targets of the arcs from `tails` to `heads`, and of their reverses too if
    /// `both_ways`.
    #[staticmethod]
    fn sort_edges(
        n: usize,
        tails: Bound<'_, PyAny>,
        heads: Bound<'_, PyAny>,
        both_ways: bool,
    ) -> PyResult<(Column, Column)> {
        let (py, tails, heads) = (tails.py(), Shared::new(&tails)?, Shared::new(&heads)?);
        let copies = 1 + usize::from(both_ways);
        job::run(py, &None, |job| {
            lists::sorted(n, copies * tails.len(), || {
                let edges = tails.entries().zip(heads.entries());
                let edges = edges.inspect(|_| job.leave_if_stopped());
                edges.flat_map(move |(a, b)| [(a, b), (b, a)].into_iter().take(copies))
            })
        })
    }

    /// The offsets and targets of the reversed arcs, and of the arcs themselves too if `both_ways`.
    fn turned(&self, py: Python<'_>, both_ways: bool) -> PyResult<(Column, Column)> {
        let (graph, copies) = (&self.lists(py)?, 1 + usize::from(both_ways));
        job::run(py, &None, |job| {
            let (graph, n) = (&Watched { graph, job }, graph.vertex_count());
            let count = copies * graph.arc_count().unwrap_or(0) as usize;
            let turned = lists::sorted(n, count, || {
                let arcs = (0..n).flat_map(|v| graph.successors(v).map(move |w| (v, w)));
                arcs.flat_map(move |(v, w)| [(w, v), (v, w)].into_iter().take(copies))
            });
            graph.check_source().or_raise().and(turned)
        })
    }

    fn is_symmetric(&self, py: Python<'_>) -> PyResult<bool> {
        let graph = &self.lists(py)?;
        job::run(py, &None, |job| graphalgos::is_symmetric(&Watched { graph, job }).or_raise())
    }

    /// The number of vertices of a graph that was opened, and whether it is directed.
    fn shape(&self) -> PyResult<(usize, bool)> {
        self.source().map(|source| (source.vertex_count(), source.is_directed()))
    }

    /// If it is a file: how it was read, whether it was only assumed to be undirected, whether it
    /// has weights, and the warnings.
    fn report(&self) -> Option<(String, bool, bool, Vec<String>)> {
        let report = self.file()?.report();
        let warnings = files::spelled(&report.warnings);
        Some((report.to_string(), report.assumed_undirected, report.has_weights, warnings))
    }

    fn vertex(&self, name: &str) -> PyResult<usize> {
        self.source()?.vertex(name).or_raise()
    }

    fn name(&self, py: Python<'_>, vertex: usize) -> PyResult<Py<PyAny>> {
        let source = self.source()?;
        if vertex >= source.vertex_count() {
            return Err(PyIndexError::new_err(format!("there is no vertex {vertex}")));
        }
        match source.label(vertex).or_raise()? {
            Label::Number(number) => number.into_py_any(py),
            label => label.to_string().into_py_any(py),
        }
    }

    fn verify(&self, py: Python<'_>, progress: Callback<'_>) -> PyResult<()> {
        let Some(file) = self.file() else { return Ok(()) };
        job::run(py, &progress, |job| files::in_pool(job, |show| file.verify(show).or_raise()))
    }

    fn export(
        &self,
        py: Python<'_>,
        source: PathBuf,
        target: PathBuf,
        format: Option<&str>,
        force: bool,
        progress: Callback<'_>,
    ) -> PyResult<Vec<String>> {
        let file = self.file().ok_or_else(|| PyValueError::new_err("the graph is no file"))?;
        job::run(py, &progress, |job| files::export(job, (file, &source), &target, format, force))
    }

    fn edge_count(&self, py: Python<'_>) -> PyResult<u64> {
        match self.source().ok().and_then(Source::edge_count) {
            Some(count) => Ok(count),
            None => search!(self, py, &None, |graph| Ok(graph.each_edge(|_, _| ())? as u64)),
        }
    }

    fn edges(&self, py: Python<'_>, count: usize) -> PyResult<(Column, Column)> {
        search!(self, py, &None, |graph| graph.edges(count))
    }

    fn bfs(
        &self,
        py: Python<'_>,
        sources: Option<Vec<usize>>,
        max_depth: Option<usize>,
        wanted: Wanted,
        progress: Callback<'_>,
    ) -> PyResult<Visits> {
        search!(self, py, &progress, |graph| graph.bfs(sources, max_depth, wanted))
    }

    fn dfs(
        &self,
        py: Python<'_>,
        sources: Option<Vec<usize>>,
        progress: Callback<'_>,
    ) -> PyResult<Visits> {
        search!(self, py, &progress, |graph| graph.dfs(sources))
    }

    fn components(
        &self,
        py: Python<'_>,
        strong: bool,
        progress: Callback<'_>,
    ) -> PyResult<(usize, Column)> {
        search!(self, py, &progress, |graph| graph.components(strong))
    }

    fn topological_order(
        &self,
        py: Python<'_>,
        progress: Callback<'_>,
    ) -> PyResult<(Column, Option<Vec<usize>>)> {
        search!(self, py, &progress, |graph| graph.topological_order())
    }

    fn shortest_path(
        &self,
        py: Python<'_>,
        start: usize,
        end: usize,
        progress: Callback<'_>,
    ) -> PyResult<Option<Vec<usize>>> {
        search!(self, py, &progress, |graph| graph.shortest_path(start, end))
    }

    fn diameter(
        &self,
        py: Python<'_>,
        progress: Callback<'_>,
    ) -> PyResult<(usize, Option<[usize; 2]>)> {
        let puzzle = self.source().ok().and_then(Source::puzzle);
        let is_cayley = || puzzle.is_some_and(puzzlespace::Puzzle::is_cayley_graph);
        search!(self, py, &progress, |graph| graph.diameter(is_cayley()))
    }

    /// Without a `start`, it takes the vertex that the command does.
    fn clique(&self, py: Python<'_>, start: Option<usize>) -> PyResult<Vec<usize>> {
        let is_computed = self.source().is_ok_and(|source| source.file().is_none());
        let start = start.or(is_computed.then_some(0));
        search!(self, py, &None, |graph| {
            start.or_else(|| graph.busiest()).map_or(Ok(vec![]), |start| graph.clique(start))
        })
    }
}
