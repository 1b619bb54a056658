//! Lists of names, each of some vertex, that may be larger than memory.

use wordram::bits::{low_mask, width_for};

use super::batch::{Batch, Record};
use super::bucket::Key;
use super::ids::Labelled;
use super::numbering::Numbered;
use super::sorter::{self, Sorter};
use crate::error::Result;
use crate::progress::Monitor;
use crate::spill::{Reader, STREAM_BYTES, Scratch, Stream};

/// Sorts pairs of numbers that are below some bounds, and drops repeats.
pub(super) struct Pairs<'a> {
    sorter: Sorter<'a, u128>,
    second_bits: u32,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(scratch: &'a Scratch, bounds: [u64; 2]) -> Self {
        let [first_bits, second_bits] = bounds.map(width_for);
        Self { sorter: Sorter::new(scratch, first_bits + second_bits, 1), second_bits }
    }

    pub(super) fn push(&mut self, first: u64, second: u64) -> Result<()> {
        self.sorter.push(u128::from(first) << self.second_bits | u128::from(second))
    }

    pub(super) fn drain(self, mut take: impl FnMut(u64, u64) -> Result<()>) -> Result<()> {
        let bits = self.second_bits;
        sorter::drain(vec![self.sorter], &mut |keys, _| {
            keys.iter().try_for_each(|&key| take((key >> bits).low(), key.low() & low_mask(bits)))
        })
    }
}

/// Names in the order in which they come. They are numbered just as ids are.
pub(super) struct NameList<'a> {
    scratch: &'a Scratch,
    names: Labelled<'a>,
    batch: Batch,
    owners: Stream<'a>,
}

/// Which of a name's number and its vertex comes first in a pair.
#[derive(Clone, Copy)]
pub(super) enum Order {
    ByName,
    ByVertex,
}

impl<'a> NameList<'a> {
    pub(super) fn new(scratch: &'a Scratch) -> Self {
        let names = Labelled::new(scratch, false);
        Self { scratch, names, batch: Batch::default(), owners: Stream::new(scratch) }
    }

    pub(super) fn push(&mut self, vertex: u64, name: &str) -> Result<()> {
        self.owners.put(&vertex.to_ne_bytes())?;
        self.batch.push_text(Record::Labelled, [name, "0"])?;
        if self.batch.is_full() { self.names.add(&mut self.batch) } else { Ok(()) }
    }

    /// The distinct names in their order, and the pairs of a name's number and its vertex.
    pub(super) fn number(
        mut self,
        vertices: u64,
        order: Order,
    ) -> Result<(Numbered<'a>, Pairs<'a>)> {
        let arranged = |name, vertex| match order {
            Order::ByName => [name, vertex],
            Order::ByVertex => [vertex, name],
        };
        self.names.add(&mut self.batch)?;
        let (names, owners) = (self.names.resolve(Monitor(&|_| ()))?, self.owners.finish()?);
        let mut pairs =
            Pairs::new(self.scratch, arranged(names.numbered.scheme.vertices, vertices));
        let mut reader = Reader::new(0..owners.len(), STREAM_BYTES);
        names.for_each(|([name, _], _)| {
            let [first, second] = arranged(name, u64::from_ne_bytes(reader.array(&owners)?));
            pairs.push(first, second)
        })?;
        Ok((names.numbered, pairs))
    }
}
