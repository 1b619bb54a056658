//! What every reader works with.

use crate::build::{self, Collected, Direction, Feed};
use crate::error::Result;
use crate::progress::Monitor;
use crate::report::Declared;
use crate::spill::Scratch;
use crate::{Input, Options, Report};

/// What the name of a file, and the files beside it, say about it.
pub(crate) struct Origin<'o> {
    /// The name without its folder and its extensions.
    pub(crate) stem: String,
    /// In lower case, under that of any compression.
    pub(crate) extension: String,
    /// The file of the same stem and another extension, in the same folder or archive.
    pub(crate) sibling: &'o dyn Fn(&str) -> Option<Input<'o>>,
}

impl<'o> Origin<'o> {
    pub(crate) fn new(input: &Input, sibling: &'o dyn Fn(&str) -> Option<Input<'o>>) -> Self {
        Self { stem: input.stem(), extension: input.extension(), sibling }
    }
}

pub(crate) struct Job<'a, 'j> {
    pub(crate) options: &'j Options,
    pub(crate) origin: &'j Origin<'j>,
    pub(crate) scratch: &'a Scratch,
    pub(crate) monitor: Monitor<'j>,
    pub(crate) report: &'j mut Report,
    /// The number of edges that the file says it has.
    pub(crate) declared_edges: Option<Declared>,
}

impl<'a> Job<'a, '_> {
    /// The direction as the options say, or else as the file says.
    pub(crate) fn direction(&mut self, stated: impl Into<Option<bool>>) -> Direction {
        let directed = self.options.directed.or(stated.into());
        self.report.assumed_undirected = directed.is_none();
        match directed {
            Some(true) if self.options.reverse => Direction::Reversed,
            Some(true) => Direction::Forward,
            _ => Direction::Undirected,
        }
    }

    /// Builds the graph that `read` feeds. It is directed if there was an arc. Otherwise the
    /// direction that `read` returns counts as the file's.
    pub(super) fn gather(
        &mut self,
        read: impl FnOnce(&mut Feed, &mut Report) -> Result<Option<bool>>,
    ) -> Result<Collected<'a>> {
        self.gather_counting(read).map(|(graph, _)| graph)
    }

    /// The same for a format that declares each vertex before or after its edges.
    pub(super) fn gather_declared(
        &mut self,
        read: impl FnOnce(&mut Feed, &mut Report) -> Result<Option<bool>>,
    ) -> Result<Collected<'a>> {
        let (graph, declared) = self.gather_counting(read)?;
        self.warn_of_undeclared(&graph, declared);
        Ok(graph)
    }

    pub(super) fn warn_of_undeclared(&mut self, graph: &Collected, declared: u64) {
        let vertices = graph.scheme.vertices;
        if declared > 0 && vertices != declared {
            let cause = if vertices > declared { "edges name others" } else { "ids repeat" };
            let counts =
                format!("{declared} nodes are declared, and there are {vertices} vertices");
            self.report.warn(None, format!("{counts}: {cause}"));
        }
    }

    fn gather_counting(
        &mut self,
        read: impl FnOnce(&mut Feed, &mut Report) -> Result<Option<bool>>,
    ) -> Result<(Collected<'a>, u64)> {
        let (fed, stated) = build::gather(self.scratch, false, |feed| read(feed, self.report))?;
        self.report.has_weights |= fed.tally.has_weights;
        let has_arcs = fed.tally.arcs > 0;
        let direction = self.direction(if has_arcs { Some(true) } else { stated });
        let mut resolved = fed.ids.resolve(self.monitor)?;
        let aliases = fed.labels.apply(&mut resolved, self.options.names)?;
        let graph = resolved.collect(direction, has_arcs && fed.tally.edges > 0, self.monitor)?;
        Ok((Collected { aliases, ..graph }, fed.tally.vertices))
    }
}
