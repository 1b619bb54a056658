//! The `GRAPH` argument: a file, a puzzle or the grid, and the names of its vertices.

use std::path::Path;

use graphalgos::Graph;
use graphfile::{GraphFile, Input, Label};
use puzzlespace::Puzzle;

use crate::args::Common;
use crate::computed::Computed;
use crate::failure::{Failure, Result};
use crate::{progress, tell};

/// How many labels are offered in place of an unknown one.
const NEAREST: usize = 3;

pub(crate) enum Kind {
    File(Box<GraphFile>),
    Computed(Computed),
}

pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) kind: Kind,
}

/// Evaluates `$body` with `$graph` bound to the source's graph, at its own type.
macro_rules! with_graph {
    ($source:expr, |$graph:ident| $body:expr) => {
        match &$source.kind {
            $crate::source::Kind::File(file) => {
                let $graph = &**file;
                $body
            }
            $crate::source::Kind::Computed($graph) => $body,
        }
    };
}
pub(crate) use with_graph;

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn input(path: &Path) -> Input<'static> {
    if is_standard_stream(path) { Input::stdin() } else { path.into() }
}

/// What messages call the input.
pub(crate) fn name_of(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

impl Source {
    pub(crate) fn open(common: &Common) -> Result<Self> {
        if let Some(graph) = Computed::open(common)? {
            return Ok(Self { name: name_of(&common.graph), kind: Kind::Computed(graph) });
        }
        let file = graphfile::open(input(&common.graph), &common.options(), progress::phases())?;
        let is_large = file.report().temporary_file;
        let source = Self::from_file(&common.graph, file);
        if is_large {
            let advice = "went through a temporary file: `bitwalk import` would keep that work for next time";
            tell("note", format_args!("{} {advice}", source.name));
        }
        Ok(source)
    }

    /// Takes a file that has been read from `path`, and shows its warnings.
    pub(crate) fn from_file(path: &Path, file: GraphFile) -> Self {
        let name = name_of(path);
        file.report()
            .warnings
            .iter()
            .for_each(|warning| tell("warning", format_args!("{name}: {warning}")));
        Self { name, kind: Kind::File(Box::new(file)) }
    }

    pub(crate) fn file(&self) -> Option<&GraphFile> {
        match &self.kind {
            Kind::File(file) => Some(file),
            Kind::Computed(_) => None,
        }
    }

    pub(crate) fn vertex_count(&self) -> usize {
        with_graph!(self, |graph| graph.vertex_count())
    }

    pub(crate) fn puzzle(&self) -> Option<&Puzzle> {
        if let Kind::Computed(graph) = &self.kind { graph.puzzle() } else { None }
    }

    pub(crate) fn is_directed(&self) -> bool {
        match &self.kind {
            Kind::File(file) => file.is_directed(),
            Kind::Computed(graph) => !graph.is_undirected(),
        }
    }

    /// Unknown for a puzzle with identical pieces.
    pub(crate) fn known_edge_count(&self) -> Option<u64> {
        match &self.kind {
            Kind::File(file) => Some(file.edge_count()),
            Kind::Computed(graph) => graph.edge_count(),
        }
    }

    /// Lists the edges to count them, if need be.
    pub(crate) fn edge_count(&self) -> u64 {
        match &self.kind {
            Kind::File(file) => file.edge_count(),
            Kind::Computed(graph) => graph.edge_count().unwrap_or_else(|| {
                let vertices =
                    progress::searching(graph.vertex_count()).wrap_iter(0..graph.vertex_count());
                vertices.map(|v| graph.own_edges(v).len() as u64).sum()
            }),
        }
    }

    pub(crate) fn label(&self, vertex: usize) -> Result<Label<'_>> {
        Ok(self.file().map_or(Ok(Label::Number(vertex as u64)), |file| file.label(vertex))?)
    }

    /// The vertex that the user calls `label`.
    pub(crate) fn vertex(&self, label: &str) -> Result<usize> {
        let n = self.vertex_count();
        let found = match self.file() {
            Some(file) => file.vertex(label)?,
            None => label.parse().ok().filter(|&vertex| vertex < n),
        };
        if let Some(vertex) = found {
            return Ok(vertex);
        }
        let nearest = self.file().map(|file| file.nearest(label, NEAREST)).transpose()?;
        let quoted = |vertex| self.label(vertex).map(|label| format!("\"{label}\""));
        let nearest = nearest.into_iter().flatten().map(quoted).collect::<Result<Vec<_>>>()?;
        let known = match (n, &nearest[..]) {
            (0, _) => "the graph is empty".to_owned(),
            (_, []) => format!("the first is {} and the last {}", quoted(0)?, quoted(n - 1)?),
            (_, [one]) => format!("the nearest is {one}"),
            (_, [most @ .., last]) => format!("the nearest are {} and {last}", most.join(", ")),
        };
        Err(self.failure(format_args!("there is no vertex \"{label}\": {known}")))
    }

    pub(crate) fn failure(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::about(&self.name, cause)
    }
}
