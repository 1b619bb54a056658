//! The depth-first walk itself. What it is for is up to its [`Rules`].

use core::mem;
use core::ops::ControlFlow;

use super::path::{Path, Step};
use crate::{Error, Graph, Progress, Visit};

/// The vertices between two calls of the progress callback.
pub(super) const PROGRESS_STRIDE: usize = 1 << 14;

/// Why a walk ends early.
pub(super) enum Halt {
    Stopped,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Flow = Result<(), Halt>;

/// What a visitor's answer means for the walk.
#[inline]
pub(super) fn obey(answer: ControlFlow<()>) -> Flow {
    if answer.is_break() { Err(Halt::Stopped) } else { Ok(()) }
}

/// Whether the walk was stopped, unless it or the source of `graph` failed.
pub(super) fn outcome(graph: &(impl Graph + ?Sized), flow: Flow) -> Result<bool, Error> {
    // Damage to the source explains whatever else went wrong.
    graph.check_source()?;
    match flow {
        Err(Halt::Failed(error)) => Err(error),
        _ => Ok(flow.is_err()),
    }
}

/// The colours of the vertices, and what happens as the walk passes them.
///
/// No vertex is unseen again once it is entered. That alone ends the walk, whatever the graph says.
pub(super) trait Rules {
    fn is_unseen(&self, v: usize) -> bool;

    /// Looks at an arc from the current vertex, and says whether `to` is unseen.
    #[inline]
    fn follow(&mut self, _from: usize, to: usize) -> Result<bool, Halt> {
        Ok(self.is_unseen(to))
    }

    fn enter(&mut self, visit: Visit) -> Flow;

    fn leave(&mut self, visit: Visit) -> Flow;
}

/// A walk along the lists that `L` opens.
pub(super) struct Walk<'a, L, I> {
    list: L,
    vertex_count: usize,
    path: Path<I>,
    progress: &'a mut dyn FnMut(Progress),
    pub(super) entered: usize,
    pub(super) trees: usize,
}

impl<'a, L: Fn(usize) -> I, I: Iterator<Item = usize>> Walk<'a, L, I> {
    pub(super) fn new(
        vertex_count: usize,
        list: L,
        progress: &'a mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        let path = Path::new(vertex_count)?;
        Ok(Self { list, vertex_count, path, progress, entered: 0, trees: 0 })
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
        let mut top = self.enter(Visit { vertex: root, parent: None, depth, tree }, rules)?;
        loop {
            let vertex = top.vertex;
            if let Some(next) = top.rest.next() {
                top.read += 1;
                Error::check_neighbor(vertex, next, vertex_count)?;
                if rules.follow(vertex, next)? {
                    depth += 1;
                    let visit = Visit { vertex: next, parent: Some(vertex), depth, tree };
                    let child = self.enter(visit, rules)?;
                    self.path.push(mem::replace(&mut top, child))?;
                }
            } else {
                let above = self.path.pop(&self.list)?;
                let parent = above.as_ref().map(|step| step.vertex);
                rules.leave(Visit { vertex, parent, depth, tree })?;
                let Some(above) = above else { return Ok(()) };
                (top, depth) = (above, depth - 1);
            }
        }
    }

    #[inline(always)]
    fn enter(&mut self, visit: Visit, rules: &mut impl Rules) -> Result<Step<I>, Halt> {
        self.entered += 1;
        rules.enter(visit)?;
        if self.entered.is_multiple_of(PROGRESS_STRIDE) {
            self.show_progress(visit.depth);
        }
        Ok(Step { vertex: visit.vertex, read: 0, rest: (self.list)(visit.vertex) })
    }

    #[cold]
    pub(super) fn show_progress(&mut self, depth: usize) {
        let (reached, tree) = (self.entered, self.trees.saturating_sub(1));
        (self.progress)(Progress { reached, depth, tree });
    }

    /// After [`Rules::follow`] has stopped the walk: the next ancestor of the current vertex.
    pub(super) fn climb(&mut self) -> Result<Option<usize>, Error> {
        Ok(self.path.pop(&self.list)?.map(|step| step.vertex))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + self.path.bytes()
    }
}
