//! A mapped file as a graph.

use std::fmt;
use std::slice::Iter;
use std::sync::OnceLock;

use graphalgos::Graph;
use memmap2::Mmap;
use wordram::{check_range, prefetch};

use super::header::{Header, MAGIC, Sections};
use super::map::{Mapping, Rows, position};
use crate::error::Result;
use crate::{GraphError, Report};

/// A graph that [`open`](crate::open) or [`import`](crate::import) has read.
///
/// Its lists ascend and hold no loops or repeats, and it can list predecessors. The vertices are
/// `0..vertex_count()`; [`label`](Self::label) and [`vertex`](Self::vertex) translate to and from
/// the file's own ids. It holds no heap memory in proportion to the graph.
///
/// A damaged list is cut short where the damage shows, and [`Graph::check_source`] then reports
/// it, as do the searches. Only [`verify`](Self::verify) finds damage that leaves a list plausible.
/// The methods of [`Graph`] panic on a vertex that is out of range.
pub struct GraphFile {
    pub(super) mapping: Mapping,
    pub(super) header: Header,
    pub(super) sections: Sections,
    pub(super) name: String,
    vertices: usize,
    /// The row of vertex 0's successors, and that of its predecessors.
    forward: usize,
    backward: usize,
    damage: OnceLock<GraphError>,
    report: Report,
}

impl GraphFile {
    /// The first bytes of every `.bwg` file.
    pub const MAGIC: &[u8] = &MAGIC;

    pub(crate) fn new(map: Mmap, name: String, mut report: Report) -> Result<Self> {
        let (header, sections) = Header::decode(&map)?;
        report.assumed_undirected = header.assumed_undirected;
        report.self_loops = header.self_loops;
        report.repeats = header.repeats;
        let vertices = header.labels.vertices as usize;
        Ok(Self {
            mapping: Mapping::new(map, &sections, header.wide),
            header,
            sections,
            name,
            vertices,
            forward: 0,
            backward: if header.directed { vertices } else { 0 },
            damage: OnceLock::new(),
            report,
        })
    }

    /// The number of distinct edges, or arcs if the graph is directed, without self-loops.
    pub fn edge_count(&self) -> u64 {
        self.header.edges
    }

    /// Whether the edges have a direction.
    pub fn is_directed(&self) -> bool {
        self.header.directed
    }

    /// The sizes of the left and the right side, if the file declares the graph bipartite. The
    /// left side's vertices come first.
    pub fn sides(&self) -> Option<(usize, usize)> {
        self.header.labels.left.map(|left| (left as usize, self.vertices - left as usize))
    }

    /// The size of the graph as a `.bwg` file.
    pub fn stored_bytes(&self) -> u64 {
        self.mapping.bytes().len() as u64
    }

    /// What was read, and how.
    pub fn report(&self) -> &Report {
        &self.report
    }

    pub(crate) fn header(&self) -> &Header {
        &self.header
    }

    /// Turns every arc round.
    pub(crate) fn reverse(&mut self) {
        std::mem::swap(&mut self.forward, &mut self.backward);
    }

    /// The bytes between the header and the rows, and those after the rows.
    pub(crate) fn label_and_alias_bytes(&self) -> [&[u8]; 2] {
        let Sections { offsets, targets, labels, .. } = &self.sections;
        let bytes = self.mapping.bytes();
        [&bytes[labels.numbers.start..offsets.start], &bytes[targets.end..]]
    }

    #[cold]
    #[inline(never)]
    fn note_damage(&self, vertex: usize, reason: &'static str) {
        self.damage.get_or_init(|| GraphError::Corrupt { vertex, reason });
    }

    // Left to itself, the compiler makes a call for each list that a search reads.
    #[inline(always)]
    fn list(&self, first_row: usize, vertex: usize) -> List<'_> {
        check_range("vertex", vertex, self.vertices);
        let Rows { offsets, narrow, wide } = self.mapping.rows();
        let row = first_row + vertex;
        let (start, end) = (position(offsets[row]), position(offsets[row + 1]));
        let mut list = List { narrow: [].iter(), wide: [].iter(), graph: self, vertex };
        if let Some(targets) = narrow.get(start..end) {
            list.narrow = targets.iter();
        } else if let Some(targets) = wide.get(start..end) {
            list.wide = targets.iter();
        } else {
            self.note_damage(vertex, "its list lies outside the file");
        }
        // Damaged offsets can make many lists overlap, and a search would take quadratic time.
        if end.wrapping_sub(start) > LONG_LIST && !self.may_read_long(row, vertex) {
            (list.narrow, list.wide) = ([].iter(), [].iter());
        }
        list
    }

    /// Whether the offsets around a long list ascend, and nothing was found damaged before.
    #[cold]
    #[inline(never)]
    fn may_read_long(&self, row: usize, vertex: usize) -> bool {
        let offsets = self.mapping.rows().offsets;
        let around = &offsets[row.saturating_sub(2)..offsets.len().min(row + 4)];
        if !around.is_sorted_by_key(|&offset| position(offset)) {
            self.note_damage(vertex, "its list overlaps another");
        }
        self.damage.get().is_none()
    }

    #[inline]
    fn prefetch_row(&self, row: usize) {
        let Rows { offsets, narrow, wide } = self.mapping.rows();
        match offsets.get(row) {
            Some(&start) if wide.is_empty() => prefetch(narrow, position(start)),
            Some(&start) => prefetch(wide, position(start)),
            None => {}
        }
    }
}

/// A list of more entries is worth a closer look before it is read.
const LONG_LIST: usize = 1024;

/// One row. The wide targets are tried only when the narrow ones have run out, so the usual file
/// pays for the choice once a list and not once a target.
struct List<'a> {
    narrow: Iter<'a, [u8; 4]>,
    wide: Iter<'a, [u8; 8]>,
    graph: &'a GraphFile,
    vertex: usize,
}

impl Iterator for List<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let target = match self.narrow.next() {
            Some(&target) => u32::from_le_bytes(target) as usize,
            None => position(*self.wide.next()?),
        };
        if target < self.graph.vertices {
            return Some(target);
        }
        self.graph.note_damage(self.vertex, "it lists a neighbour that does not exist");
        None
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.narrow.len() + self.wide.len()))
    }
}

impl Graph for GraphFile {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.vertices
    }

    #[inline(always)]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.list(self.forward, v)
    }

    #[inline(always)]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some(self.list(self.backward, v))
    }

    #[inline]
    fn is_undirected(&self) -> bool {
        !self.header.directed
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        let list = self.list(self.forward, v);
        list.narrow.len() + list.wide.len()
    }

    #[inline]
    fn arc_count(&self) -> Option<u64> {
        Some(self.header.edges << u32::from(self.is_undirected()))
    }

    #[inline]
    fn is_sorted(&self) -> bool {
        true
    }

    #[inline]
    fn prefetch_vertex(&self, v: usize) {
        prefetch(self.mapping.rows().offsets, self.forward.wrapping_add(v));
    }

    #[inline]
    fn prefetch_successors(&self, v: usize) {
        self.prefetch_row(self.forward.wrapping_add(v));
    }

    #[inline]
    fn prefetch_predecessors(&self, v: usize) {
        self.prefetch_row(self.backward.wrapping_add(v));
    }

    #[inline]
    fn check_source(&self) -> Result<(), GraphError> {
        self.damage.get().map_or(Ok(()), |&damage| Err(damage))
    }
}

impl fmt::Debug for GraphFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GraphFile")
            .field("name", &self.name)
            .field("vertices", &self.vertices)
            .field("edges", &self.header.edges)
            .field("directed", &self.header.directed)
            .finish_non_exhaustive()
    }
}
