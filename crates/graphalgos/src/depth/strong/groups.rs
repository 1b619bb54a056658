//! The rules of the walk that find strong components.
//!
//! The vertices that are entered but in no component yet form a stack of *groups*, each known to be
//! strongly connected. A new vertex is a group of its own, an arc into a lower group merges all
//! from there up, and a group is a component when the walk leaves its first vertex.
//!
//! So an arc asks only in which group its head lies. A large group has a colour to itself, which
//! answers that. The members of all others are [`Listed`].
//!
//! | colour | the vertex is |
//! |---|---|
//! | 0 | unseen |
//! | 1 | in a group that is listed |
//! | 2, 3, ... | in a large group, counted from the bottom of the stack |
//! | the palette's last | in a component |
//!
//! A group is known by the *depth* of its first vertex on the path, so depths ascend up the stack.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::ControlFlow;

use super::listed::Listed;
use super::palette::{Floor, Palette};
use crate::depth::colors::UNSEEN;
use crate::depth::walk::Rules;
use crate::flow::{Flow, Halt, obey};
use crate::heap::{heap_bytes, reserve};
use crate::{Error, Visit};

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

pub(super) type Visitor<'a> = &'a mut dyn FnMut(Member) -> ControlFlow<()>;

const LISTED: u32 = 1;
const FIRST_LARGE: u32 = 2;

/// A group is large if it has one vertex in this many. Its members then pay for the one scan of the
/// colours that ends it, with 16 words each for each bit of a colour. And 16 bits name all such groups.
const LARGE_ONE_IN: usize = 1024;
/// In a tiny graph, fewer members than this would widen the colours for no gain.
const LEAST_LARGE: usize = 8;

/// The place of the large group that has `color`, from the bottom of the stack.
#[inline]
fn place_of(color: u32) -> usize {
    (color - FIRST_LARGE) as usize
}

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

    /// Counts `size` more members, which lie from `least` to `greatest`.
    #[inline]
    fn add(&mut self, size: usize, least: usize, greatest: usize) {
        self.size += size;
        self.least = self.least.min(least);
        self.greatest = self.greatest.max(greatest);
    }
}

pub(super) struct Groups<'a> {
    colors: Palette,
    /// The colour of the top group if it is large, and else the last. Arcs to vertices of this or a
    /// greater colour change nothing.
    ignored: Floor,
    listed: Listed,
    large: Vec<Large>,
    /// The members from which on a group is large.
    large_size: usize,
    undirected: bool,
    visitor: Visitor<'a>,
    /// The members that the visitor has seen.
    pub(super) shown: usize,
    pub(super) components: usize,
}

impl<'a> Groups<'a> {
    pub(super) fn new(n: usize, undirected: bool, visitor: Visitor<'a>) -> Result<Self, Error> {
        let colors = Palette::new(n)?;
        Ok(Self {
            ignored: colors.floor(colors.last()),
            colors,
            listed: Listed::new(n),
            large: Vec::new(),
            large_size: n.div_ceil(LARGE_ONE_IN).max(LEAST_LARGE),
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

    /// Whether the top group is the highest large one, or has just merged with it.
    #[inline]
    fn is_top_large(&self) -> bool {
        self.large.last().is_some_and(|large| large.depth >= self.listed.top_depth())
    }

    /// Merges the groups from that of `v`, which has `color`, up.
    fn merge_down_to(&mut self, v: usize, color: u32) -> Result<(), Error> {
        loop {
            // A merge ends at the packed groups. Until it finds the group, more are unpacked.
            let found = match color {
                LISTED => self.listed.merge_to_member(v)?,
                _ => self.listed.merge_to_depth(self.large[place_of(color)].depth),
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
        // The merge may have taken in no large group, or several. Make it just one.
        let depth = self.listed.top_depth();
        if !self.is_top_large() {
            self.start_large()?;
        }
        while matches!(self.large[..], [.., below, _] if below.depth >= depth) {
            self.unite_large();
        }
        // That is now the highest, and takes the listed members over.
        let color = self.highest_color();
        self.ignored = self.colors.floor(color);
        let large = &mut self.large[place_of(color)];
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
        let is_out_of_colors = self.highest_color() == self.colors.last();
        if is_out_of_colors { self.colors.double() } else { Ok(()) }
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
        // The members are all found by their colour, or all listed.
        if let Some(Large { least, greatest, .. }) = large {
            let color = FIRST_LARGE + self.large.len() as u32;
            self.colors.change_all(least..=greatest, color, done, &mut show)?;
        }
        while let Some(v) = self.listed.pop_member() {
            self.colors.change(v, LISTED, done);
            show(v)?;
        }
        self.listed.pop_group()?;
        let least_ignored = if self.is_top_large() { self.highest_color() } else { done };
        self.ignored = self.colors.floor(least_ignored);
        Ok(())
    }

    pub(super) fn bytes(&self) -> usize {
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
        // The arc closes a cycle. Two shortcuts spare most such arcs the general merge.
        if color != LISTED {
            let depth = self.large[place_of(color)].depth;
            // Most members of a large group join it alone, as soon as they are entered.
            if let Some(v) = self.listed.pop_lone_member_above(depth) {
                self.colors.change(v, LISTED, color);
                self.large[place_of(color)].add(1, v, v);
                self.ignored = self.colors.floor(color);
                return Ok(false);
            }
        } else if let Some(place) = self.listed.indexed_place(to) {
            // Its head is in the index already, so nothing has to be added there or unpacked.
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
        let is_first_of_group = self.listed.top_depth() == depth;
        if is_first_of_group { self.close(depth) } else { Ok(()) }
    }
}
