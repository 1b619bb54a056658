//! Searches that return more than a summary, or whose visitor has more to say.

use core::ops::ControlFlow;

use super::Bfs;
use super::driver::{Crew, Shape};
use super::report::{Reporter, Steer, Visitor};
use super::workspace::{Memory, Workspace};
use crate::{Error, Graph, Progress, Summary, Visit};

impl<G: Graph + ?Sized, P: FnMut(Progress)> Bfs<'_, G, P> {
    /// [`run`](Self::run) until `visitor` returns `Some`, which is the result. From one root, or
    /// with [`multi_source`](Self::multi_source), no nearer vertex would have given one.
    ///
    /// ```
    /// use graphalgos::{Bfs, Csr};
    ///
    /// let path = Csr::undirected(&[0, 1, 3, 4], &[1u32, 0, 2, 1])?;
    /// let distance = Bfs::new(&path).find_map([0], |at| (at.vertex == 2).then_some(at.depth))?;
    /// assert_eq!(distance, Some(2));
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`run`](Self::run).
    pub fn find_map<B>(
        &mut self,
        roots: impl IntoIterator<Item = usize>,
        mut visitor: impl FnMut(Visit) -> Option<B>,
    ) -> Result<Option<B>, Error> {
        let mut found = None;
        self.run(roots, |visit| {
            found = visitor(visit);
            if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Ok(found)
    }

    /// [`run`](Self::run) with a visitor that can also [prune](Steer::Prune). Returns what it broke
    /// off with, if anything, and the summary.
    ///
    /// Depths are distances along paths that lead through no pruned vertex. No level is searched
    /// bottom-up, so the lists of pruned vertices are not followed in either direction.
    ///
    /// ```
    /// use graphalgos::{Bfs, Csr, Steer};
    ///
    /// // Around the cycle 0 - 1 - 2 - 3 - 4 - 0, but not through 1.
    /// let cycle = Csr::undirected(&[0, 2, 4, 6, 8, 10], &[1u32, 4, 0, 2, 1, 3, 2, 4, 3, 0])?;
    /// let (distance, _) = Bfs::new(&cycle).steer([0], |visit| match visit.vertex {
    ///     1 => Steer::Prune,
    ///     2 => Steer::Break(visit.depth),
    ///     _ => Steer::Continue,
    /// })?;
    /// assert_eq!(distance, Some(3));
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`run`](Self::run), and [`Error::Unsupported`] unless the setting is
    /// [`Memory::Fast`]: three colours cannot tell a pruned vertex from an expanded one.
    pub fn steer<B>(
        &mut self,
        roots: impl IntoIterator<Item = usize>,
        mut visitor: impl FnMut(Visit) -> Steer<B>,
    ) -> Result<(Option<B>, Summary), Error> {
        if self.settings.memory != Memory::Fast {
            return Err(Error::Unsupported("a search that prunes needs Memory::Fast"));
        }
        let (n, mut found) = (self.graph.vertex_count(), None);
        let workspace = Workspace::obtain(&mut self.kept, Memory::Fast, self.graph, n)?;
        let visitor = Pruning(|visit| match visitor(visit) {
            Steer::Continue => Steer::Continue,
            Steer::Prune => Steer::Prune,
            Steer::Break(value) => {
                found = Some(value);
                Steer::Break(())
            }
        });
        let crew = Crew::new(self.graph, n, Reporter::new(visitor, Some(&mut self.progress)));
        let summary =
            workspace.search_fast(&mut self.kept, crew, self.settings.shape, roots.into_iter())?;
        Ok((found, summary))
    }

    /// Writes each vertex's distance from the nearest of `sources` to `distances`, or `unreached`
    /// if there is no path or it is longer than [`max_depth`](Self::max_depth). Any type of integer
    /// will do.
    ///
    /// ```
    /// use graphalgos::{Bfs, Csr};
    ///
    /// let graph = Csr::directed(&[0, 1, 2, 2, 2], &[1u32, 2])?;
    /// let mut distances = [0i8; 4];
    /// Bfs::new(&graph).distances([0], &mut distances, -1)?;
    /// assert_eq!(distances, [0, 1, 2, -1]);
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`run`](Self::run). [`Error::Unsupported`] unless there is an entry for each vertex,
    /// no more, or on coming to a distance that the type cannot hold or that equals `unreached`.
    /// All lesser distances are written by then.
    pub fn distances<D: Copy + PartialEq + TryFrom<usize>>(
        &mut self,
        sources: impl IntoIterator<Item = usize>,
        distances: &mut [D],
        unreached: D,
    ) -> Result<Summary, Error> {
        if distances.len() != self.graph.vertex_count() {
            return Err(Error::Unsupported("the distances must have one entry for each vertex"));
        }
        distances.fill(unreached);
        let shape = Shape { multi_source: true, ..self.settings.shape };
        let summary = self.run_shaped(shape, sources.into_iter(), |visit| {
            match D::try_from(visit.depth) {
                Ok(depth) if depth != unreached => distances[visit.vertex] = depth,
                _ => return ControlFlow::Break(()),
            }
            ControlFlow::Continue(())
        })?;
        if summary.stopped {
            let why = "a distance does not fit the entries' type, or is the value for unreached";
            return Err(Error::Unsupported(why));
        }
        Ok(summary)
    }
}

/// A visitor that may prune.
pub(super) struct Pruning<V>(pub(super) V);

impl<V: FnMut(Visit) -> Steer<()>> Visitor for Pruning<V> {
    const PRUNES: bool = true;

    #[inline(always)]
    fn visit(&mut self, visit: Visit) -> Steer<()> {
        self.0(visit)
    }
}
