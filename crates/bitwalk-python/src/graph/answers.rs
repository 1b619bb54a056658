//! Each search of `graphalgos`, with its visits gathered in arrays.

use std::ops::ControlFlow::{Break, Continue};

use graphalgos::{
    Bfs, Dfs, DfsEvent, Diameter, Graph, Progress, ShortestPath, Visit, label_components,
    maximal_clique,
};
use pyo3::prelude::*;

use super::watched::Watched;
use crate::arrays::{Column, push, require_memory, with_entries};
use crate::errors::OrRaise;

/// What a search should keep.
#[derive(Clone, Copy, FromPyObject)]
pub(super) struct Wanted {
    depths: bool,
    /// The order of the visits, and the parents.
    tree: bool,
}

/// What a search has kept.
#[derive(IntoPyObject)]
pub(super) struct Visits {
    order: Option<Column>,
    parents: Option<Column>,
    depths: Option<Column>,
    levels: Vec<usize>,
    reached: usize,
}

impl Visits {
    fn new(n: usize, wanted: Wanted) -> PyResult<Self> {
        let column = |is_wanted: bool| is_wanted.then(|| Column::unset(n)).transpose();
        let (order, parents) = (column(wanted.tree)?, column(wanted.tree)?);
        Ok(Self { order, parents, depths: column(wanted.depths)?, levels: vec![], reached: 0 })
    }

    #[inline]
    fn note(&mut self, Visit { vertex, parent, depth, .. }: Visit) {
        if let Some(depths) = &mut self.depths {
            depths.set(vertex, depth);
        }
        if let (Some(order), Some(parents)) = (&mut self.order, &mut self.parents) {
            order.set(self.reached, vertex);
            parent.inspect(|&parent| parents.set(vertex, parent));
        }
        self.reached += 1;
    }

    #[inline]
    fn count(&mut self, depth: usize) -> PyResult<()> {
        match self.levels.get_mut(depth) {
            Some(count) => *count += 1,
            None => push(&mut self.levels, 1)?,
        }
        Ok(())
    }

    fn finish(self) -> Self {
        Self { order: self.order.map(|order| order.truncated(self.reached)), ..self }
    }
}

impl<G: Graph> Watched<'_, G> {
    /// Starts a search that is sure to use `bits` a vertex, and gives the number of vertices.
    fn begin(&self, bits: f64) -> PyResult<usize> {
        let n = self.vertex_count();
        self.job.begin("searching", Some(n as u64));
        require_memory(n as f64 * bits / 8.0).map(|()| n)
    }

    fn show(&self) -> impl Fn(Progress) {
        |now| _ = self.job.show(now.reached as u64, Some(now.depth))
    }

    /// From all `sources` at once or, without any, the whole forest.
    pub(super) fn bfs(
        &self,
        sources: Option<Vec<usize>>,
        max_depth: Option<usize>,
        wanted: Wanted,
    ) -> PyResult<Visits> {
        // A search of the first levels touches only some pages of its marks.
        let n = self.begin(if max_depth.is_none() { 2.0 } else { 0.0 })?;
        let (mut visits, mut counted) = (Visits::new(n, wanted)?, Ok(()));
        let is_counting = !wanted.depths;
        let mut search = Bfs::new(self)
            .multi_source(sources.is_some())
            .max_depth(max_depth)
            .progress(self.show());
        let visitor = |visit: Visit| {
            visits.note(visit);
            if is_counting && let Err(failure) = visits.count(visit.depth) {
                counted = Err(failure);
                return Break(());
            }
            Continue(())
        };
        search.run(roots(n, sources), visitor).or_raise()?;
        counted.map(|()| visits.finish())
    }

    pub(super) fn dfs(&self, sources: Option<Vec<usize>>) -> PyResult<Visits> {
        let n = self.begin(1.0)?;
        let mut visits = Visits::new(n, Wanted { depths: true, tree: true })?;
        let visitor = |event| {
            if let DfsEvent::Enter(visit) = event {
                visits.note(visit);
            }
            Continue(())
        };
        Dfs::new(self).progress(self.show()).run(roots(n, sources), visitor).or_raise()?;
        Ok(visits.finish())
    }

    pub(super) fn components(&self, strong: bool) -> PyResult<(usize, Column)> {
        let n = self.begin(0.0)?;
        let mut labels = Column::zeros(n, n)?;
        let count = if strong {
            let visitor = |member: graphalgos::Member| {
                labels.set(member.vertex, member.component);
                Continue(())
            };
            let found = Dfs::new(self).progress(self.show()).strong_components(0..n, visitor);
            found.map(|summary| summary.trees)
        } else {
            self.job.begin("joining", None);
            with_entries!(&mut labels, |labels| label_components(self, labels))
        };
        Ok((count.or_raise()?, labels))
    }

    /// The order, which is whole only if there is no cycle, and a cycle.
    pub(super) fn topological_order(&self) -> PyResult<(Column, Option<Vec<usize>>)> {
        let n = self.begin(2.0)?;
        let (mut order, mut len) = (Column::zeros(n, n)?, 0);
        let visitor = |vertex| {
            order.set(len, vertex);
            len += 1;
            Continue(())
        };
        let found = Dfs::new(self).progress(self.show()).topological_order(visitor).or_raise()?;
        Ok((order, found.cycle))
    }

    pub(super) fn shortest_path(&self, from: usize, to: usize) -> PyResult<Option<Vec<usize>>> {
        self.begin(0.0)?;
        let show = |reached| _ = self.job.show(reached as u64, None);
        Ok(ShortestPath::new(self).progress(show).run(from, to).or_raise()?.vertices)
    }

    pub(super) fn diameter(&self, is_cayley: bool) -> PyResult<(usize, Option<[usize; 2]>)> {
        let n = self.begin(2.0)?;
        self.job.begin("narrowing", None);
        let mut search = Diameter::new(self)
            .vertex_transitive(is_cayley)
            .progress(|now| _ = self.job.show(now.searches as u64, Some(now.lower)));
        search.run(0..n).map(|found| (found.diameter, found.ends)).or_raise()
    }

    pub(super) fn clique(&self, start: usize) -> PyResult<Vec<usize>> {
        maximal_clique(self, start).or_raise()
    }

    /// The first vertex of the greatest degree.
    pub(super) fn busiest(&self) -> Option<usize> {
        (0..self.vertex_count()).rev().max_by_key(|&v| {
            self.job.leave_if_stopped();
            self.degree(v)
        })
    }

    /// Shows `visit` each edge once, without self-loops, and gives their number.
    pub(super) fn each_edge(&self, mut visit: impl FnMut(usize, [usize; 2])) -> PyResult<usize> {
        let (mut count, mut ends) = (0, Vec::new());
        for v in 0..self.vertex_count() {
            ends.clear();
            let is_own = |&w: &usize| if self.is_undirected() { w > v } else { w != v };
            self.successors(v).filter(is_own).try_for_each(|w| push(&mut ends, w))?;
            ends.sort_unstable();
            ends.dedup();
            (count..).zip(&ends).for_each(|(index, &w)| visit(index, [v, w]));
            count += ends.len();
        }
        self.check_source().or_raise().map(|()| count)
    }

    pub(super) fn edges(&self, count: usize) -> PyResult<(Column, Column)> {
        let n = self.vertex_count();
        let (mut tails, mut heads) = (Column::zeros(count, n)?, Column::zeros(count, n)?);
        self.each_edge(|index, [tail, head]| {
            tails.set(index, tail);
            heads.set(index, head);
        })?;
        Ok((tails, heads))
    }
}

/// One type for both kinds of roots, since a search is large and is compiled for each.
fn roots(n: usize, sources: Option<Vec<usize>>) -> impl Iterator<Item = usize> {
    let forest = if sources.is_none() { 0..n } else { 0..0 };
    forest.chain(sources.unwrap_or_default())
}
