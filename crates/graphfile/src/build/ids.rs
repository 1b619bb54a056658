//! Edges between labels, however many distinct labels there are.
//!
//! The input is cut into parts, each with as many labels as the tables hold. Within a part a label
//! has a provisional 32-bit number, and the edges are spilled under those. When the part ends, its
//! labels are spilled in sorted order. Merging them gives every part its true vertex numbers, and
//! a part's edges are then translated in memory. Most graphs are a single part.

use std::ops::Range;

use wordram::prefetch;

use super::numbering::{self, RIGHT_SIDE};
use super::scratch::{Reader, STREAM_BYTES, Stream, reserve};
use super::tables::Tables;
use super::{Collected, Scratch};
use crate::Phase;
use crate::error::Result;
use crate::progress::Monitor;

/// Ids looked up at once: enough to hide the latency of memory, few enough to stay in the cache.
const BATCH_IDS: usize = 128;
/// How far ahead an edge's vertex numbers are fetched, so that they arrive while others are sorted.
const EDGES_AHEAD: usize = 16;

#[derive(Clone, Copy)]
pub(crate) enum Id<'a> {
    Number(u64),
    Name(&'a str),
}

/// Where one part is in the spills.
pub(super) struct Part {
    /// Its labels' ranks among those of all parts laid end to end.
    pub(super) labels: Range<u64>,
    /// Bytes of `runs`: eight for a number, and four for a name's length before the name.
    pub(super) numbers: Range<u64>,
    pub(super) names: Range<u64>,
    /// Bytes of `edges`.
    edges: Range<u64>,
}

pub(crate) struct Labelled<'a> {
    scratch: &'a Scratch,
    tables: Tables,
    batch: [u64; BATCH_IDS],
    batched: usize,
    /// Pairs of provisional numbers.
    edges: Stream<'a>,
    /// Each part's labels in ascending order.
    runs: Stream<'a>,
    /// The provisional number of each label in `runs`.
    orders: Stream<'a>,
    parts: Vec<Part>,
    bipartite: bool,
}

impl<'a> Labelled<'a> {
    /// The largest id of a bipartite graph.
    pub(crate) const MAX_SIDE_ID: u64 = RIGHT_SIDE - 1;

    /// A `bipartite` graph takes its edges through [`across`](Self::across) alone.
    pub(crate) fn new(scratch: &'a Scratch, bipartite: bool) -> Self {
        Self {
            scratch,
            tables: Tables::new(scratch.eighths(5)),
            batch: [0; BATCH_IDS],
            batched: 0,
            edges: Stream::new(scratch),
            runs: Stream::new(scratch),
            orders: Stream::new(scratch),
            parts: Vec::new(),
            bipartite,
        }
    }

    #[inline(always)]
    pub(crate) fn numbers(&mut self, from: u64, to: u64) -> Result<()> {
        self.batch[self.batched..][..2].copy_from_slice(&[from, to]);
        self.batched += 2;
        self.tables.prefetch_number(from);
        self.tables.prefetch_number(to);
        if self.batched == BATCH_IDS { self.flush_batch() } else { Ok(()) }
    }

    pub(crate) fn across(&mut self, left: u64, right: u64) -> Result<()> {
        self.numbers(left, RIGHT_SIDE | right)
    }

    pub(crate) fn edge(&mut self, from: Id, to: Id) -> Result<()> {
        if let (Id::Number(from), Id::Number(to)) = (from, to) {
            return self.numbers(from, to);
        }
        let provisional = self.intern([from, to])?;
        self.edges.put(bytemuck::cast_slice(&provisional))
    }

    /// Adds a vertex, which needs no edge.
    pub(crate) fn vertex(&mut self, id: Id) -> Result<()> {
        self.intern([id]).map(drop)
    }

    fn intern<const N: usize>(&mut self, ids: [Id; N]) -> Result<[u32; N]> {
        let lengths = ids.iter().filter_map(|id| match id {
            Id::Number(_) => None,
            Id::Name(name) => Some(name.len()),
        });
        let names = lengths.clone().count();
        self.admit(N - names, names, lengths.sum())?;
        let hashed = ids.map(|id| match id {
            Id::Number(_) => (id, 0),
            Id::Name(name) => (id, self.tables.hash_name(name)),
        });
        Ok(hashed.map(|(id, hash)| match id {
            Id::Name(name) => self.tables.name(name, hash),
            Id::Number(number) => {
                let mut provisional = [0];
                self.tables.numbers(&[number], &mut provisional);
                provisional[0]
            }
        }))
    }

    fn flush_batch(&mut self) -> Result<()> {
        let len = std::mem::take(&mut self.batched);
        self.admit(len, 0, 0)?;
        let provisional = &mut [0; BATCH_IDS][..len];
        self.tables.numbers(&self.batch[..len], provisional);
        self.edges.put(bytemuck::cast_slice(provisional))
    }

    fn admit(&mut self, numbers: usize, names: usize, bytes: usize) -> Result<()> {
        while !self.tables.admit(numbers, names, bytes)? {
            self.end_part()?;
            self.tables.reset()?;
        }
        Ok(())
    }

    fn end_part(&mut self) -> Result<()> {
        let (first, edges) = self.parts.last().map_or((0, 0), |p| (p.labels.end, p.edges.end));
        let start = self.runs.len();
        for (number, provisional) in self.tables.sorted_numbers() {
            self.runs.put(&number.to_ne_bytes())?;
            self.orders.put(&provisional.to_ne_bytes())?;
        }
        let middle = self.runs.len();
        for (name, provisional) in self.tables.sorted_names() {
            self.runs.put(&(name.len() as u32).to_ne_bytes())?;
            self.runs.put(name)?;
            self.orders.put(&provisional.to_ne_bytes())?;
        }
        self.parts.push(Part {
            labels: first..first + self.tables.len() as u64,
            numbers: start..middle,
            names: middle..self.runs.len(),
            edges: edges..self.edges.len(),
        });
        Ok(())
    }

    pub(crate) fn finish(mut self, directed: bool, monitor: Monitor) -> Result<Collected<'a>> {
        self.flush_batch()?;
        self.end_part()?;
        let Self { scratch, tables, edges, runs, orders, parts, bipartite, .. } = self;
        drop(tables);
        let (edges, orders) = (edges.finish()?, orders.finish()?);
        let numbered = numbering::merge(scratch, runs.finish()?, &parts, bipartite, monitor)?;

        let mut graph = Collected::new(scratch, numbered.scheme, numbered.labels, directed)?;
        let mut vertices = Vec::new();
        let most = parts.iter().map(|part| part.labels.end - part.labels.start).max().unwrap_or(0);
        reserve(&mut vertices, most as usize)?;
        vertices.resize(most as usize, 0);
        for Part { labels, edges: edge_bytes, .. } in parts {
            let mut order = Reader::new(4 * labels.start..4 * labels.end, STREAM_BYTES);
            let mut ranks = Reader::new(8 * labels.start..8 * labels.end, STREAM_BYTES);
            for _ in labels {
                let provisional = u32::from_ne_bytes(order.array(&orders)?);
                vertices[provisional as usize] = u64::from_ne_bytes(ranks.array(&numbered.ranks)?);
            }
            let mut reader = Reader::new(edge_bytes, STREAM_BYTES);
            while let Some(bytes) = reader.chunk(&edges)? {
                let pairs = bytes.as_chunks::<4>().0.as_chunks::<2>().0;
                let ends = |pair: &[[u8; 4]; 2]| pair.map(|end| u32::from_ne_bytes(end) as usize);
                for (index, [from, to]) in pairs.iter().map(ends).enumerate() {
                    if let Some(later) = pairs.get(index + EDGES_AHEAD) {
                        ends(later).into_iter().for_each(|end| prefetch(&vertices, end));
                    }
                    graph.arcs.push(vertices[from], vertices[to])?;
                }
                monitor.report(Phase::Sorting, graph.arcs.listed, edges.len() / 8);
            }
        }
        Ok(graph)
    }
}
