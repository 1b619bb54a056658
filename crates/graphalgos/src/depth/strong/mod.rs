//! Strong components by the path-based method, without a number for each vertex.
//!
//! The vertices that are entered but in no component yet form a stack of *groups*, each known to be
//! strongly connected. A new vertex is a group of its own, an arc into a lower group merges all
//! from there up, and a group is a component when the walk leaves its first vertex.
//!
//! So an arc asks only in which group its head lies. A large group has a colour to itself, which
//! answers that. The members of all others are [`listed`].

mod listed;
mod palette;

use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::ControlFlow;

use self::listed::Listed;
use self::palette::{Floor, Palette};
use super::colors::UNSEEN;
use super::walk::{Rules, Walk, successor_hint};
use crate::flow::{Flow, Halt, obey, outcome};
use crate::heap::{heap_bytes, reserve};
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
/// - The [stack](Dfs#memory) of a search.
/// - A colour for each vertex. A strongly connected set of n/1024 vertices or more is *large*, and
///   has a colour to itself. That takes 2 bits while the path of the search leads through one large
///   set, 4 bits for up to 13, 8 for up to 253, and 16 at the worst.
/// - A list of the other vertices that wait for their component. The latest take up to 60 bytes
///   each: a few hundred, or a few times as many as the greatest set that is not large. The rest
///   are packed: in a few bits each if neighbours have close numbers, and in about log2 n if not.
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
    let hint = successor_hint(graph);
    let mut walk = Walk::new(n, |v| graph.successors(v), hint, progress);
    let stopped = outcome(graph, walk.run(roots, &mut groups))?;
    walk.show_progress(0);
    let working_bytes = groups.bytes() + walk.bytes();
    Ok(Summary { reached: groups.shown, trees: groups.components, stopped, working_bytes })
}

const LISTED: u32 = 1;
/// The colour of the lowest large group. Those above it have the next ones, and the palette's last
/// is for the vertices that are in a component.
const FIRST_LARGE: u32 = 2;

/// A group whose members are found by their colour, between `least` and `greatest`. In [`Listed`] it
/// is a group without members.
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
    colors: Palette,
    /// The colour of the top group if it is large, and else the last. Arcs to vertices of this or a
    /// greater colour change nothing.
    ignored: Floor,
    listed: Listed,
    large: Vec<Large>,
    /// The members from which on a group is large. They pay for the one scan of the colours that
    /// ends it, with 16 words each for each bit of a colour.
    large_size: usize,
    undirected: bool,
    visitor: Visitor<'a>,
    shown: usize,
    components: usize,
}

impl<'a> Groups<'a> {
    fn new(n: usize, undirected: bool, visitor: Visitor<'a>) -> Result<Self, Error> {
        let colors = Palette::new(n)?;
        Ok(Self {
            ignored: colors.floor(colors.last()),
            colors,
            listed: Listed::new(n),
            large: Vec::new(),
            large_size: n.div_ceil(1024).max(8),
            undirected,
            visitor,
            shown: 0,
            components: 0,
        })
    }

    /// The colour of the highest large group.
    #[inline]
    fn highest_color(&self) -> u32 {
        FIRST_LARGE + self.large.len() as u32 - 1
    }

    #[inline]
    fn is_top_large(&self) -> bool {
        self.large.last().is_some_and(|large| large.depth >= self.listed.top_depth())
    }

    /// Merges the groups from that of `v`, which has `color`, up.
    fn merge_down_to(&mut self, v: usize, color: u32) -> Result<(), Error> {
        loop {
            let found = match color.checked_sub(FIRST_LARGE) {
                Some(index) => self.listed.merge_to_depth(self.large[index as usize].depth),
                None => self.listed.merge_to_member(v)?,
            };
            self.color_top()?;
            if found {
                return Ok(());
            }
            self.listed.unpack()?;
        }
    }

    fn merge_with_parent(&mut self, depth: usize) -> Result<(), Error> {
        self.listed.merge_to_depth(depth - 1);
        self.color_top()
    }

    /// After a merge: gives the top group a single colour, if it has or deserves one.
    #[inline(always)]
    fn color_top(&mut self) -> Result<(), Error> {
        if self.is_top_large() || self.listed.top_len() >= self.large_size {
            self.color_large_top()?;
        }
        Ok(())
    }

    fn color_large_top(&mut self) -> Result<(), Error> {
        let depth = self.listed.top_depth();
        if !self.is_top_large() {
            self.start_large()?;
        }
        while matches!(self.large[..], [.., below, _] if below.depth >= depth) {
            self.unite_large();
        }
        let color = self.highest_color();
        self.ignored = self.colors.floor(color);
        let large = &mut self.large[(color - FIRST_LARGE) as usize];
        large.depth = depth;
        while let Some(v) = self.listed.pop_member() {
            self.colors.change(v, LISTED, color);
            large.add(1, v, v);
        }
        Ok(())
    }

    #[cold]
    fn start_large(&mut self) -> Result<(), Error> {
        reserve(&mut self.large, 1)?;
        self.large.push(Large::EMPTY);
        if self.highest_color() == self.colors.last() { self.colors.double() } else { Ok(()) }
    }

    /// Moves the highest large group into the one below.
    #[cold]
    fn unite_large(&mut self) {
        let color = self.highest_color();
        if let [.., below, Large { size, least, greatest, .. }] = &mut self.large[..] {
            let quietly = |_| Ok::<_, Infallible>(());
            let Ok(()) = self.colors.change_all(*least..=*greatest, color, color - 1, quietly);
            below.add(*size, *least, *greatest);
        }
        self.large.pop();
    }

    /// Shows the top group, which starts at `depth`, as a component.
    fn close(&mut self, depth: usize) -> Flow {
        let large = self.large.pop_if(|large| large.depth == depth);
        let size = large.map_or(self.listed.top_len(), |large| large.size);
        let (component, done) = (self.components, self.colors.last());
        self.components += 1;
        let mut show = |vertex| {
            self.shown += 1;
            obey((self.visitor)(Member { vertex, component, size }))
        };
        if let Some(Large { least, greatest, .. }) = large {
            let color = FIRST_LARGE + self.large.len() as u32;
            self.colors.change_all(least..=greatest, color, done, &mut show)?;
        }
        while let Some(v) = self.listed.pop_member() {
            self.colors.change(v, LISTED, done);
            show(v)?;
        }
        self.listed.pop_group()?;
        self.ignored =
            self.colors.floor(if self.is_top_large() { self.highest_color() } else { done });
        Ok(())
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + self.colors.bytes() + self.listed.bytes() + heap_bytes(&self.large)
    }
}

impl Rules for Groups<'_> {
    const LOOKS_AHEAD: bool = true;

    #[inline]
    fn is_unseen(&self, v: usize) -> bool {
        self.colors.get(v) == UNSEEN
    }

    #[inline(always)]
    fn ignores(&self, to: usize) -> bool {
        self.colors.reaches(to, self.ignored)
    }

    #[inline(always)]
    fn follow(&mut self, Visit { vertex: to, .. }: Visit) -> Result<bool, Halt> {
        let color = self.colors.get(to);
        if color == UNSEEN {
            return Ok(true);
        }
        if color != LISTED {
            let depth = self.large[(color - FIRST_LARGE) as usize].depth;
            // Most members of a large group join it alone, as soon as they are entered.
            if let Some(v) = self.listed.pop_lone_member_above(depth) {
                self.colors.change(v, LISTED, color);
                self.large[(color - FIRST_LARGE) as usize].add(1, v, v);
                self.ignored = self.colors.floor(color);
                return Ok(false);
            }
        } else if let Some(place) = self.listed.indexed_place(to) {
            if self.listed.merge_to_place(place) {
                self.color_top()?;
            }
            return Ok(false);
        }
        self.merge_down_to(to, color)?;
        Ok(false)
    }

    #[inline(always)]
    fn enter(&mut self, Visit { vertex, parent, depth, .. }: Visit) -> Result<bool, Halt> {
        self.colors.change(vertex, UNSEEN, LISTED);
        self.ignored = self.colors.floor(self.colors.last());
        self.listed.push_group(vertex, depth)?;
        if self.undirected && parent.is_some() {
            // The arc back to the parent is there, however late its list would come to it.
            self.merge_with_parent(depth)?;
        }
        Ok(true)
    }

    #[inline]
    fn leave(&mut self, Visit { depth, .. }: Visit) -> Flow {
        if self.listed.top_depth() == depth { self.close(depth) } else { Ok(()) }
    }
}
