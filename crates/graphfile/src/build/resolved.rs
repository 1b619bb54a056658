//! Turning the spilled pairs of codes into edges between vertex numbers, on all cores.

use std::ops::Range;

use memmap2::Mmap;
use rayon::prelude::*;
use wordram::prefetch;

use super::arcs::{Direction, Lane};
use super::collected::Collected;
use super::numbering::Numbered;
use super::part::{FLAG, PROVISIONAL, Part};
use super::small_ids::SmallRanks;
use crate::Phase;
use crate::error::Result;
use crate::progress::Monitor;
use crate::spill::{Reader, STREAM_BYTES, Scratch, Spill, reserve};

/// How far ahead an edge's vertex numbers are fetched, so that they arrive while others are sorted.
const PAIRS_AHEAD: usize = 16;
/// The bytes of pairs that a thread takes between two reports of progress.
const ROUND_BYTES: u64 = 8 << 20;
/// Fewer bytes of pairs are not worth a second thread.
const LEAST_SHARED_BYTES: u64 = 128 << 10;

pub(crate) struct Resolved<'a> {
    pub(super) scratch: &'a Scratch,
    pub(super) numbered: Numbered<'a>,
    pub(super) small: SmallRanks,
    pub(super) pairs: Spill<'a>,
    pub(super) orders: Spill<'a>,
    pub(super) parts: Vec<Part>,
    /// Another number for each vertex, in eight bytes, if they go by their labels.
    pub(super) renumbering: Option<Mmap>,
}

/// A pair's vertex numbers, and which of its two codes had the flag.
type Pair = ([u64; 2], [bool; 2]);

impl<'a> Resolved<'a> {
    /// Fills `vertices` with the vertex of each provisional number of `part`.
    fn load(&self, Part { labels, .. }: &Part, vertices: &mut Vec<u64>) -> Result<()> {
        let len = (labels.end - labels.start) as usize;
        vertices.clear();
        reserve(vertices, len)?;
        vertices.resize(len, 0);
        let mut order = Reader::new(4 * labels.start..4 * labels.end, STREAM_BYTES);
        let mut ranks = Reader::new(8 * labels.start..8 * labels.end, STREAM_BYTES);
        for _ in 0..len {
            let provisional = u32::from_ne_bytes(order.array(&self.orders)?);
            vertices[provisional as usize] = u64::from_ne_bytes(ranks.array(&self.numbered.ranks)?);
        }
        Ok(())
    }

    #[inline]
    fn read(
        &self,
        bytes: Range<u64>,
        vertices: &[u64],
        mut take: impl FnMut(Pair) -> Result<()>,
    ) -> Result<()> {
        let vertex = |code: u32| match code & PROVISIONAL {
            0 => self.small.rank(code & !FLAG),
            _ => vertices[(code % PROVISIONAL) as usize],
        };
        let mut reader = Reader::new(bytes, STREAM_BYTES);
        while let Some(bytes) = reader.chunk(&self.pairs)? {
            let pairs = bytes.as_chunks::<4>().0.as_chunks::<2>().0;
            for (index, pair) in pairs.iter().enumerate() {
                if let Some(later) = pairs.get(index + PAIRS_AHEAD).filter(|_| !vertices.is_empty())
                {
                    for &code in later {
                        prefetch(vertices, (u32::from_ne_bytes(code) % PROVISIONAL) as usize);
                    }
                }
                let [from, to] = pair.map(u32::from_ne_bytes);
                take(([vertex(from), vertex(to)], [from >= FLAG, to >= FLAG]))?;
            }
        }
        Ok(())
    }

    /// Hands out all pairs in the order in which they were added.
    pub(super) fn for_each(&self, mut take: impl FnMut(Pair) -> Result<()>) -> Result<()> {
        let mut vertices = Vec::new();
        self.parts.iter().try_for_each(|part| {
            self.load(part, &mut vertices)?;
            self.read(part.pairs.clone(), &vertices, &mut take)
        })
    }

    /// The number that a vertex has in the end.
    #[inline]
    pub(super) fn renumbered(&self, vertex: u64) -> u64 {
        let Some(new) = &self.renumbering else { return vertex };
        u64::from_ne_bytes(new.as_chunks().0[vertex as usize])
    }

    /// If the file is `mixed` and the graph directed, each flagged edge becomes two arcs.
    pub(crate) fn collect(
        mut self,
        direction: Direction,
        mixed: bool,
        monitor: Monitor,
    ) -> Result<Collected<'a>> {
        let (total, labels) = (self.pairs.len(), std::mem::take(&mut self.numbered.labels));
        let (scheme, shared) = (self.numbered.scheme, total >= LEAST_SHARED_BYTES);
        let mut graph = Collected::new(self.scratch, scheme, labels, direction, shared)?;
        let doubles = mixed && direction.is_directed();
        let mut vertices = Vec::new();
        for part in &self.parts {
            self.load(part, &mut vertices)?;
            let lanes = graph.arcs.lanes();
            let round = ROUND_BYTES * lanes.len() as u64;
            for start in part.pairs.clone().step_by(round as usize) {
                let end = part.pairs.end.min(start + round);
                let share = ((end - start) / 8).div_ceil(lanes.len() as u64) * 8;
                let fill = |(index, lane): (usize, &mut Lane)| {
                    let from = end.min(start + index as u64 * share);
                    self.read(from..end.min(from + share), &vertices, |(ends, [edge, label])| {
                        let [from, to] = ends.map(|end| self.renumbered(end));
                        if edge && doubles && from != to {
                            lane.push(to, from)?;
                        }
                        if label { Ok(()) } else { lane.push(from, to) }
                    })
                };
                match lanes {
                    [lane] => fill((0, lane))?,
                    _ => lanes.par_iter_mut().enumerate().try_for_each(fill)?,
                }
                monitor.report(Phase::Sorting, end / 8, total / 8);
            }
        }
        Ok(graph)
    }
}
