//! Strong components by the path-based method, without a number for each vertex.
//!
//! The vertices that are entered but in no component yet form a stack of *groups*, each known to be
//! strongly connected. A new vertex is a group of its own, an arc into a lower group merges all
//! from there up, and a group is a component when the walk leaves its first vertex.
//!
//! So an arc asks only in which group its head lies. A large group has a colour to itself, which
//! answers that. The members of all others are [`listed`].

mod listed;

use core::convert::Infallible;
use core::ops::ControlFlow;

use self::listed::Listed;
use super::colors::{Colors, UNSEEN};
use super::walk::{Flow, Halt, Rules, Walk, obey, outcome};
use crate::{Dfs, Error, Graph, Progress, Summary, Visit};

/// A vertex, with its strongly connected component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Member {
    /// The vertex.
    pub vertex: usize,
    /// The number of its component, from 0.
    pub component: usize,
    /// The number of vertices in that component.
    pub size: usize,
}

/// Streams the strongly connected components that `roots` can reach to `visitor`, in O(n + m) time.
///
/// With the roots `0..n` it finds them all. Components come one after the other, each after all
/// that it has an arc to, which is a reverse topological order. The order within one is
/// unspecified. A `Break` from the visitor ends the search. In the summary, `trees` counts the
/// components, and `reached` the members shown. It needs no predecessors. For progress, see
/// [`Dfs::strong_components`].
///
/// ```
/// use core::ops::ControlFlow;
/// use graphalgos::{Csr, strong_components};
///
/// // The arcs 0 -> 1, 1 -> 0 and 1 -> 2.
/// let graph = Csr::directed(&[0, 1, 3, 3], &[1u32, 0, 2])?;
/// let mut component = [0; 3];
/// let summary = strong_components(&graph, 0..3, |member| {
///     component[member.vertex] = member.component;
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!((summary.trees, component), (2, [1, 1, 0]));
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Memory
/// Four bits a vertex, the [stack](Dfs#memory) of a search, and a list of the vertices that wait
/// for their component. Those known to lie in one with n/1024 others are not listed, so on web and
/// social graphs the list stays short. A long chain of small components is listed by differences:
/// in a few bits a vertex if neighbours have close numbers, and in about log2 n if not.
///
/// The worst case is a path of the search through more than 13 large components. The further ones
/// are listed in full, in up to 64 bytes a member.
///
/// # Errors
/// Those of [`Dfs::run`].
pub fn strong_components<G: Graph + ?Sized>(
    graph: &G,
    roots: impl IntoIterator<Item = usize>,
    visitor: impl FnMut(Member) -> ControlFlow<()>,
) -> Result<Summary, Error> {
    Dfs::new(graph).strong_components(roots, visitor)
}

type Visitor<'a> = &'a mut dyn FnMut(Member) -> ControlFlow<()>;

pub(super) fn run<G: Graph + ?Sized>(
    graph: &G,
    roots: impl Iterator<Item = usize>,
    visitor: Visitor<'_>,
    progress: &mut dyn FnMut(Progress),
) -> Result<Summary, Error> {
    let n = graph.vertex_count();
    graph.check_source()?;
    let mut groups = Groups::new(n, graph.is_undirected(), visitor)?;
    let mut walk = Walk::new(n, |v| graph.successors(v), progress)?;
    let stopped = outcome(graph, walk.run(roots, &mut groups))?;
    walk.show_progress(0);
    let working_bytes =
        size_of::<Groups<'_>>() + groups.colors.bytes() + groups.listed.bytes() + walk.bytes();
    Ok(Summary { reached: groups.shown, trees: groups.components, stopped, working_bytes })
}

/// In a component.
const DONE: u32 = 1;
const LISTED: u32 = 2;
/// The colour of the lowest large group. Those above it have the next ones.
const FIRST_LARGE: u32 = 3;
const MOST_LARGE: usize = 16 - FIRST_LARGE as usize;

/// A group whose members are found by their colour. None of them is listed.
#[derive(Clone, Copy)]
struct Large {
    depth: usize,
    size: usize,
    least: usize,
    greatest: usize,
}

impl Large {
    const EMPTY: Self = Self { depth: 0, size: 0, least: usize::MAX, greatest: 0 };

    #[inline]
    fn add(&mut self, size: usize, least: usize, greatest: usize) {
        self.size += size;
        self.least = self.least.min(least);
        self.greatest = self.greatest.max(greatest);
    }
}

struct Groups<'a> {
    colors: Colors<4>,
    /// A bit for each colour that an arc can ignore: `DONE`, and the top group's if it is large.
    settled: u32,
    listed: Listed,
    large: [Large; MOST_LARGE],
    large_count: usize,
    /// The members from which on a group is large. They pay for the one scan of the colours that
    /// ends it, with at most 64 words each.
    large_size: usize,
    undirected: bool,
    visitor: Visitor<'a>,
    shown: usize,
    components: usize,
}

impl<'a> Groups<'a> {
    fn new(n: usize, undirected: bool, visitor: Visitor<'a>) -> Result<Self, Error> {
        Ok(Self {
            colors: Colors::new(n)?,
            settled: 1 << DONE,
            listed: Listed::new(n),
            large: [Large::EMPTY; _],
            large_count: 0,
            large_size: (n / 1024).max(8),
            undirected,
            visitor,
            shown: 0,
            components: 0,
        })
    }

    /// The colour of the highest large group, if that starts at `depth` or deeper.
    #[inline]
    fn large_from(&self, depth: usize) -> Option<u32> {
        let last = self.large_count.checked_sub(1)?;
        (self.large[last].depth >= depth).then_some(FIRST_LARGE + last as u32)
    }

    /// Merges the groups from that of `v`, which has `color`, up.
    fn merge_down_to(&mut self, v: usize, color: u32) -> Result<(), Error> {
        loop {
            let found = match color.checked_sub(FIRST_LARGE) {
                Some(index) => self.listed.merge_to_depth(self.large[index as usize].depth),
                None => self.listed.merge_to_member(v)?,
            };
            self.color_top();
            if found {
                return Ok(());
            }
            self.listed.unpack()?;
        }
    }

    /// After a merge: gives the top group a single colour, if it has or deserves one.
    #[inline]
    fn color_top(&mut self) {
        let depth = self.listed.top_depth();
        if self.large_from(depth).is_none() {
            if self.listed.top_len() < self.large_size || self.large_count == MOST_LARGE {
                return;
            }
            self.large[self.large_count] = Large::EMPTY;
            self.large_count += 1;
        }
        while self.large_count > 1 && self.large[self.large_count - 2].depth >= depth {
            self.unite_large();
        }
        let index = self.large_count - 1;
        let (large, color) = (&mut self.large[index], FIRST_LARGE + index as u32);
        large.depth = depth;
        while let Some(v) = self.listed.pop_member() {
            self.colors.change(v, LISTED, color);
            large.add(1, v, v);
        }
        self.settled = 1 << DONE | 1 << color;
    }

    /// Moves the highest large group into the one below.
    #[cold]
    fn unite_large(&mut self) {
        self.large_count -= 1;
        let Large { size, least, greatest, .. } = self.large[self.large_count];
        let color = FIRST_LARGE + self.large_count as u32;
        let Ok(()) =
            self.colors.change_all(least..=greatest, color, color - 1, |_| Ok::<_, Infallible>(()));
        self.large[self.large_count - 1].add(size, least, greatest);
    }

    /// Shows the top group, which starts at `depth`, as a component.
    fn close(&mut self, depth: usize) -> Flow {
        let large = self.large_from(depth).map(|color| (color, self.large[self.large_count - 1]));
        let size = large.map_or(self.listed.top_len(), |(_, large)| large.size);
        let component = self.components;
        self.components += 1;
        let mut show = |vertex| {
            self.shown += 1;
            obey((self.visitor)(Member { vertex, component, size }))
        };
        if let Some((color, Large { least, greatest, .. })) = large {
            self.large_count -= 1;
            self.colors.change_all(least..=greatest, color, DONE, &mut show)?;
        }
        while let Some(v) = self.listed.pop_member() {
            self.colors.change(v, LISTED, DONE);
            show(v)?;
        }
        self.listed.pop_group()?;
        let top =
            self.large_count.checked_sub(1).and_then(|_| self.large_from(self.listed.top_depth()));
        self.settled = 1 << DONE | 1 << top.unwrap_or(DONE);
        Ok(())
    }
}

impl Rules for Groups<'_> {
    #[inline]
    fn is_unseen(&self, v: usize) -> bool {
        self.colors.get(v) == UNSEEN
    }

    #[inline(always)]
    fn follow(&mut self, _: usize, to: usize) -> Result<bool, Halt> {
        let color = self.colors.get(to);
        if self.settled >> color & 1 != 0 {
            return Ok(false);
        }
        if color != UNSEEN && !(color == LISTED && self.listed.is_surely_on_top(to)) {
            self.merge_down_to(to, color)?;
        }
        Ok(color == UNSEEN)
    }

    #[inline]
    fn enter(&mut self, Visit { vertex, parent, depth, .. }: Visit) -> Flow {
        self.colors.change(vertex, UNSEEN, LISTED);
        self.settled = 1 << DONE;
        self.listed.push_group(vertex, depth)?;
        if self.undirected && parent.is_some() {
            // The arc back to the parent is there, however late its list would come to it.
            self.listed.merge_to_depth(depth - 1);
            self.color_top();
        }
        Ok(())
    }

    #[inline]
    fn leave(&mut self, Visit { depth, .. }: Visit) -> Flow {
        if self.listed.top_depth() == depth { self.close(depth) } else { Ok(()) }
    }
}
