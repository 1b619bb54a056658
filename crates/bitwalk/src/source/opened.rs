//! A graph that has been opened.

use std::path::Path;

use graphalgos::Graph;
use graphfile::{GraphFile, Progress};
use puzzlespace::Puzzle;

use super::argument::name_of;
use super::computed::Computed;
use super::options::{Found, Options};
use crate::error::{Error, ErrorKind, Result};

/// A graph as the command takes it: a file of edges, a puzzle, or `grid:WxH`.
#[derive(Debug)]
pub struct Source {
    pub(crate) name: String,
    kind: Kind,
}

#[derive(Debug)]
enum Kind {
    File(Box<GraphFile>),
    Computed(Computed),
}

/// A [`Source`]'s graph at its own type, so that a search is compiled for it and runs at full speed.
#[derive(Debug)]
pub enum View<'a, G> {
    /// It was read from a file of edges.
    File(&'a GraphFile),
    /// It is a puzzle or the grid.
    Computed(&'a G),
}

/// Evaluates `$body` with `$graph` bound to the source's graph, at its own type.
macro_rules! with_graph {
    ($source:expr, |$graph:ident| $body:expr) => {
        match $source.view() {
            $crate::View::File($graph) => $body,
            $crate::View::Computed($graph) => $body,
        }
    };
}
pub(crate) use with_graph;

impl Source {
    /// Opens a built-in name, a file of a graph or a puzzle, or `-` for one on standard input.
    /// It prints nothing: a file's warnings are in its [`report`](GraphFile::report).
    ///
    /// # Errors
    /// Those of [`graphfile::open`] and [`open_puzzle`](crate::open_puzzle), and if a word cannot
    /// count the vertices or the edges.
    pub fn open(
        argument: impl AsRef<Path>,
        options: &Options,
        progress: impl FnMut(Progress),
    ) -> Result<Self> {
        let argument = argument.as_ref();
        match options.find(argument)? {
            Found::Computed(graph) => Self::of_computed(name_of(argument), graph),
            Found::Edges(input) => graphfile::open(input, &options.reading, progress)
                .map(|file| Self::of_file(name_of(argument), file))
                .map_err(Error::of_file),
        }
    }

    pub(crate) fn of_file(name: String, file: GraphFile) -> Self {
        Self { name, kind: Kind::File(Box::new(file)) }
    }

    pub(crate) fn of_computed(name: String, graph: Computed) -> Result<Self> {
        if let Some(puzzle) = graph.puzzle().filter(|_| !graph.is_countable()) {
            let message = format!(
                "it is too large to be a graph: a word cannot count the moves from its {:#} states",
                puzzle.states()
            );
            return Err(Error::new(ErrorKind::TooLarge, message).about(name));
        }
        Ok(Self { name, kind: Kind::Computed(graph) })
    }

    /// The graph, if it was read from a file of edges.
    #[inline]
    pub fn file(&self) -> Option<&GraphFile> {
        match &self.kind {
            Kind::File(file) => Some(file),
            Kind::Computed(_) => None,
        }
    }

    /// The graph, for a search.
    pub fn view(&self) -> View<'_, impl Graph + Sync + use<>> {
        match &self.kind {
            Kind::File(file) => View::File(file),
            Kind::Computed(graph) => View::Computed(graph),
        }
    }

    pub(crate) fn as_computed(&self) -> Option<&Computed> {
        match &self.kind {
            Kind::File(_) => None,
            Kind::Computed(graph) => Some(graph),
        }
    }

    /// The puzzle, if it is one. Its moves go forwards, even where the graph is reversed.
    pub fn puzzle(&self) -> Option<&Puzzle> {
        self.as_computed()?.puzzle()
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        with_graph!(self, |graph| graph.vertex_count())
    }

    /// Whether the edges have a direction.
    pub fn is_directed(&self) -> bool {
        with_graph!(self, |graph| !graph.is_undirected())
    }

    /// The number of distinct edges without self-loops. For a puzzle with identical pieces it is
    /// not known without listing them.
    pub fn edge_count(&self) -> Option<u64> {
        match &self.kind {
            Kind::File(file) => Some(file.edge_count()),
            Kind::Computed(graph) => graph.edge_count(),
        }
    }
}
