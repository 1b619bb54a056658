//! Edges between numbered vertices, as sort keys.
//!
//! A key is a row above a target. The edge from `u` to `v` puts `v` in row `u`, and `u` in row `v`
//! if it is undirected or in row `n + v` if it is directed. One sort then orders the whole file.

use wordram::bits::{low_mask, width_for};

use super::Scratch;
use super::sorter::{Key, Sorter};
use super::writer::RowWriter;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_VERTICES;

enum Keys<'a> {
    Short(Sorter<'a, u64>),
    Long(Sorter<'a, u128>),
}

pub(crate) struct Arcs<'a> {
    keys: Keys<'a>,
    target_bits: u32,
    backward: u64,
    pub(crate) directed: bool,
    /// The edges pushed, with loops and repeats.
    pub(crate) listed: u64,
    pub(crate) self_loops: u64,
}

impl<'a> Arcs<'a> {
    pub(super) fn new(scratch: &'a Scratch, vertices: u64, directed: bool) -> Result<Self> {
        if vertices > MAX_VERTICES {
            let message = format!("{vertices} vertices are more than the limit of {MAX_VERTICES}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let target_bits = width_for(vertices);
        let bits = 2 * target_bits + u32::from(directed);
        let keys = if bits <= u64::BITS {
            Keys::Short(Sorter::new(scratch, bits))
        } else {
            Keys::Long(Sorter::new(scratch, bits))
        };
        let backward = if directed { vertices } else { 0 };
        Ok(Self { keys, target_bits, backward, directed, listed: 0, self_loops: 0 })
    }

    /// Adds an edge between two vertices that are in range.
    #[inline(always)]
    pub(crate) fn push(&mut self, from: u64, to: u64) -> Result<()> {
        #[inline(always)]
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
        let ends = [(from, to), (self.backward + to, from)];
        match &mut self.keys {
            Keys::Short(sorter) => both(sorter, self.target_bits, ends),
            Keys::Long(sorter) => both(sorter, self.target_bits, ends),
        }
    }

    /// Writes the distinct entries in order, and calls `advance` with how many it has got through.
    pub(super) fn drain(self, rows: &mut RowWriter, advance: &mut dyn FnMut(u64)) -> Result<()> {
        fn distinct<K: Key>(
            sorter: Sorter<K>,
            bits: u32,
            rows: &mut RowWriter,
            advance: &mut dyn FnMut(u64),
        ) -> Result<()> {
            let (mut previous, mask) = (None, low_mask(bits));
            sorter.drain(&mut |keys| {
                for &key in keys {
                    if previous.replace(key) != Some(key) {
                        rows.push((key >> bits).low(), key.low() & mask)?;
                    }
                }
                advance(keys.len() as u64);
                Ok(())
            })
        }
        match self.keys {
            Keys::Short(sorter) => distinct(sorter, self.target_bits, rows, advance),
            Keys::Long(sorter) => distinct(sorter, self.target_bits, rows, advance),
        }
    }
}
