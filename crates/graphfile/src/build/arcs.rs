//! Edges between numbered vertices, as sort keys.
//!
//! A key is a row above a target. The edge from `u` to `v` puts `v` in row `u`, and `u` in row `v`
//! if it is undirected or in row `n + v` if it is directed. One sort then orders the whole file.

use rayon::prelude::*;
use wordram::bits::{low_mask, width_for};

use super::bucket::Key;
use super::rows::RowWriter;
use super::sorter::{self, Sorter};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_VERTICES;
use crate::spill::Scratch;

/// What becomes of the order in which a file gives an edge's ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Undirected,
    Forward,
    Reversed,
}

impl Direction {
    pub(crate) fn is_directed(self) -> bool {
        self != Self::Undirected
    }
}

enum Keys<'a> {
    Short(Sorter<'a, u64>),
    Long(Sorter<'a, u128>),
}

/// The edges that one thread has added. Each has cache lines of its own.
#[repr(align(128))]
pub(super) struct Lane<'a> {
    keys: Keys<'a>,
    target_bits: u32,
    /// The rows that take an edge at its first end, and at its second, start here.
    first_rows: [u64; 2],
    listed: u64,
    self_loops: u64,
}

impl Lane<'_> {
    #[inline]
    pub(super) fn push(&mut self, from: u64, to: u64) -> Result<()> {
        #[inline]
        fn both<K: Key>(sorter: &mut Sorter<K>, bits: u32, ends: [(u64, u64); 2]) -> Result<()> {
            let [forward, backward] = ends.map(|(row, to)| K::from(row) << bits | K::from(to));
            sorter.push(forward)?;
            sorter.push(backward)
        }
        self.listed += 1;
        if from == to {
            self.self_loops += 1;
            return Ok(());
        }
        let ends = [(self.first_rows[0] + from, to), (self.first_rows[1] + to, from)];
        match &mut self.keys {
            Keys::Short(sorter) => both(sorter, self.target_bits, ends),
            Keys::Long(sorter) => both(sorter, self.target_bits, ends),
        }
    }
}

pub(crate) struct Arcs<'a> {
    lanes: Vec<Lane<'a>>,
    pub(crate) directed: bool,
}

impl<'a> Arcs<'a> {
    /// If it is `shared`, it has a lane for each thread, as far as the memory goes.
    pub(super) fn new(
        scratch: &'a Scratch,
        vertices: u64,
        direction: Direction,
        shared: bool,
    ) -> Result<Self> {
        if vertices > MAX_VERTICES {
            let message = format!("{vertices} vertices are more than the limit of {MAX_VERTICES}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let (target_bits, directed) = (width_for(vertices), direction.is_directed());
        let bits = 2 * target_bits + u32::from(directed);
        let count = if shared { sorter::most_lanes(scratch) } else { 1 };
        let lane = |_| Lane {
            keys: match bits {
                ..=u64::BITS => Keys::Short(Sorter::new(scratch, bits, count)),
                _ => Keys::Long(Sorter::new(scratch, bits, count)),
            },
            target_bits,
            first_rows: match direction {
                Direction::Undirected => [0, 0],
                Direction::Forward => [0, vertices],
                Direction::Reversed => [vertices, 0],
            },
            listed: 0,
            self_loops: 0,
        };
        Ok(Self { lanes: (0..count).map(lane).collect(), directed })
    }

    /// The edges pushed, with loops and repeats.
    pub(crate) fn listed(&self) -> u64 {
        self.lanes.iter().map(|lane| lane.listed).sum()
    }

    pub(super) fn self_loops(&self) -> u64 {
        self.lanes.iter().map(|lane| lane.self_loops).sum()
    }

    pub(super) fn lanes(&mut self) -> &mut [Lane<'a>] {
        &mut self.lanes
    }

    /// Adds an edge between two vertices that are in range.
    #[inline]
    pub(crate) fn push(&mut self, from: u64, to: u64) -> Result<()> {
        self.lanes[0].push(from, to)
    }

    /// Adds several lists of such edges, each on one thread.
    pub(crate) fn extend(&mut self, lists: &[Vec<[u64; 2]>]) -> Result<()> {
        let fill = |(lane, lists): (&mut Lane, &[Vec<[u64; 2]>])| {
            lists.iter().flatten().try_for_each(|&[from, to]| lane.push(from, to))
        };
        if lists.len() <= 1 || self.lanes.len() == 1 {
            return fill((&mut self.lanes[0], lists));
        }
        let shares = lists.par_chunks(lists.len().div_ceil(self.lanes.len()));
        self.lanes.par_iter_mut().zip(shares).try_for_each(fill)
    }

    /// Writes the distinct entries in order, and calls `advance` with how many it has got through.
    pub(super) fn drain(self, rows: &mut RowWriter, advance: &mut dyn FnMut(u64)) -> Result<()> {
        fn write<K: Key>(
            sorters: Vec<Sorter<K>>,
            bits: u32,
            rows: &mut RowWriter,
            advance: &mut dyn FnMut(u64),
        ) -> Result<()> {
            let mask = low_mask(bits);
            sorter::drain(sorters, &mut |keys, with_repeats| {
                rows.extend(keys, |key| ((key >> bits).low(), key.low() & mask))?;
                advance(with_repeats);
                Ok(())
            })
        }
        let (bits, mut short, mut long) = (self.lanes[0].target_bits, Vec::new(), Vec::new());
        for lane in self.lanes {
            match lane.keys {
                Keys::Short(sorter) => short.push(sorter),
                Keys::Long(sorter) => long.push(sorter),
            }
        }
        write(short, bits, rows, advance)?;
        write(long, bits, rows, advance)
    }
}
