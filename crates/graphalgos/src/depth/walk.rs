//! The depth-first walk itself. What it is for is up to its [`Rules`].

use core::mem;

use super::path::{Path, Step};
use crate::flow::{Flow, Halt};
use crate::visit::PROGRESS_STRIDE;
use crate::{Error, Graph, Progress, Visit};

/// How far [`Rules::LOOKS_AHEAD`] looks: some cache lines, at the degrees of a web graph.
const AHEAD: usize = 6;

/// The hint for a walk along the successors. It may be given any vertex.
pub(super) fn successor_hint(graph: &(impl Graph + ?Sized)) -> impl Fn(usize) {
    |v| {
        if graph.allows_any_vertex() {
            graph.prefetch_successors(v);
        }
    }
}

/// The colours of the vertices, and what happens as the walk passes them.
///
/// No vertex is unseen again once it is entered. That alone ends the walk, whatever the graph says.
pub(super) trait Rules {
    /// Whether to fetch the list of a vertex just after each one entered. Real graphs are often
    /// numbered so that it comes soon, but the guess is not free.
    const LOOKS_AHEAD: bool = false;

    fn is_unseen(&self, v: usize) -> bool;

    /// Whether an arc from the current vertex to `to` changes nothing. Most do not, and this test
    /// is all that they cost.
    #[inline]
    fn ignores(&self, to: usize) -> bool {
        !self.is_unseen(to)
    }

    /// Deals with any other arc, given as the visit that it would be, and says whether it is one.
    #[inline]
    fn follow(&mut self, _visit: Visit) -> Result<bool, Halt> {
        Ok(true)
    }

    /// Says whether the list of the vertex is to be read.
    fn enter(&mut self, visit: Visit) -> Result<bool, Halt>;

    fn leave(&mut self, visit: Visit) -> Flow;
}

/// A walk along the lists that `L` opens, and that `H` fetches into the cache.
pub(super) struct Walk<'a, L, H, I> {
    list: L,
    hint: H,
    vertex_count: usize,
    path: Path<I>,
    progress: &'a mut dyn FnMut(Progress),
    pub(super) entered: usize,
    pub(super) trees: usize,
}

impl<'a, L: Fn(usize) -> I, H: Fn(usize), I: Iterator<Item = usize>> Walk<'a, L, H, I> {
    pub(super) fn new(
        vertex_count: usize,
        list: L,
        hint: H,
        progress: &'a mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        let path = Path::new(vertex_count)?;
        Ok(Self { list, hint, vertex_count, path, progress, entered: 0, trees: 0 })
    }

    /// Grows a tree from each of `roots` that is unseen.
    pub(super) fn run(
        &mut self,
        roots: impl Iterator<Item = usize>,
        rules: &mut impl Rules,
    ) -> Flow {
        for root in roots {
            Error::check_vertex(root, self.vertex_count)?;
            if rules.is_unseen(root) {
                self.grow(root, rules)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn grow(&mut self, root: usize, rules: &mut impl Rules) -> Flow {
        let (tree, vertex_count, mut depth) = (self.trees, self.vertex_count, 0);
        self.trees += 1;
        let visit = Visit { vertex: root, parent: None, depth, tree };
        let Some(mut top) = self.enter(visit, rules)? else { return Ok(()) };
        loop {
            let vertex = top.vertex;
            let next = loop {
                let next = top.rest.next();
                top.read += 1;
                if next.is_none_or(|next| next >= vertex_count || !rules.ignores(next)) {
                    break next;
                }
            };
            if let Some(next) = next {
                Error::check_neighbor(vertex, next, vertex_count)?;
                let visit = Visit { vertex: next, parent: Some(vertex), depth: depth + 1, tree };
                if rules.follow(visit)?
                    && let Some(child) = self.enter(visit, rules)?
                {
                    self.path.push(depth, mem::replace(&mut top, child))?;
                    depth += 1;
                }
            } else {
                let above = self.path.pop(depth, &self.list, &self.hint)?;
                let parent = above.as_ref().map(|step| step.vertex);
                rules.leave(Visit { vertex, parent, depth, tree })?;
                let Some(above) = above else { return Ok(()) };
                (top, depth) = (above, depth - 1);
            }
        }
    }

    /// Enters a vertex, and opens its list or else leaves it at once.
    #[inline(always)]
    fn enter<R: Rules>(&mut self, visit: Visit, rules: &mut R) -> Result<Option<Step<I>>, Halt> {
        self.entered += 1;
        let wanted = rules.enter(visit)?;
        if self.entered.is_multiple_of(PROGRESS_STRIDE) {
            self.show_progress(visit.depth);
        }
        if !wanted {
            return rules.leave(visit).map(|()| None);
        }
        if R::LOOKS_AHEAD {
            (self.hint)(visit.vertex.saturating_add(AHEAD).min(self.vertex_count - 1));
        }
        Ok(Some(Step { vertex: visit.vertex, read: 0, rest: (self.list)(visit.vertex) }))
    }

    #[cold]
    pub(super) fn show_progress(&mut self, depth: usize) {
        let (reached, tree) = (self.entered, self.trees.saturating_sub(1));
        (self.progress)(Progress { reached, depth, tree });
    }

    /// After [`Rules::follow`] has stopped the walk: the parent of the deepest vertex of the path,
    /// which lies at `depth` and is taken off.
    pub(super) fn climb(&mut self, depth: usize) -> Result<Option<usize>, Error> {
        Ok(self.path.pop(depth, &self.list, &self.hint)?.map(|step| step.vertex))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + self.path.bytes()
    }
}
