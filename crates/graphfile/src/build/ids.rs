//! Edges between ids, however many distinct ids there are.
//!
//! An edge is spilled as two 32-bit codes. A small number is its own code. Any other id gets a
//! provisional number from a hash table, and when the tables are full, a part of the input ends and
//! its ids are spilled in sorted order. Merging the parts gives each its true vertex numbers. Most
//! graphs are a single part.

use bytemuck::cast_slice;

use super::batch::{Batch, Id, Record};
use super::numbering::{self, RIGHT_SIDE};
use super::part::{FLAG, PROVISIONAL, Part};
use super::resolved::Resolved;
use super::small_ids::SmallIds;
use super::tables::Tables;
use crate::error::Result;
use crate::input::Rows;
use crate::progress::Monitor;
use crate::spill::{Scratch, Stream};

/// Edges looked up at once: enough to hide the latency of memory, few enough to stay in the cache.
const GROUP: usize = 32;

/// What one thread has made of some rows.
#[derive(Default)]
pub(crate) struct Found {
    pairs: Vec<[u32; 2]>,
    /// The edges with an id that was not known yet.
    new: Batch,
}

pub(crate) struct Labelled<'a> {
    scratch: &'a Scratch,
    small: SmallIds,
    tables: Tables,
    pairs: Stream<'a>,
    /// Each part's ids in ascending order.
    runs: Stream<'a>,
    /// The provisional number of each id in `runs`.
    orders: Stream<'a>,
    parts: Vec<Part>,
    bipartite: bool,
}

impl<'a> Labelled<'a> {
    /// The ids of a bipartite graph's right side have this added, and those of its left are below.
    pub(crate) const RIGHT_SIDE: u64 = RIGHT_SIDE;

    pub(crate) fn new(scratch: &'a Scratch, bipartite: bool) -> Self {
        Self {
            scratch,
            small: SmallIds::new(scratch.eighths(1) / 2),
            tables: Tables::new(scratch.eighths(5)),
            pairs: Stream::new(scratch),
            runs: Stream::new(scratch),
            orders: Stream::new(scratch),
            parts: Vec::new(),
            bipartite,
        }
    }

    /// The hash of an id, whose slot is then on its way to the cache.
    #[inline]
    fn hash(&self, id: Id) -> u64 {
        match id {
            Id::Number(number) if self.small.covers(number) => 0,
            _ => self.tables.hash(id),
        }
    }

    /// Takes the records of `batch`, in their order, and empties it.
    pub(crate) fn add(&mut self, batch: &mut Batch) -> Result<()> {
        for start in (0..batch.len()).step_by(GROUP) {
            let mut group = [(Record::Arc, [Id::Number(0); 2], [0; 2]); GROUP];
            let group = &mut group[..GROUP.min(batch.len() - start)];
            let (mut numbers, mut names, mut bytes) = (0, 0, 0);
            for (index, (record, ids, hashes)) in group.iter_mut().enumerate() {
                (*record, *ids) = batch.get(start + index);
                let ends = if matches!(record, Record::Arc | Record::Edge) { 2 } else { 1 };
                for (&id, hash) in ids[..ends].iter().zip(hashes) {
                    *hash = self.hash(id);
                    match id {
                        Id::Number(number) => numbers += usize::from(!self.small.covers(number)),
                        Id::Name(name) => (names, bytes) = (names + 1, bytes + name.len()),
                    }
                }
            }
            while !self.tables.admit(numbers, names, bytes)? {
                self.end_part()?;
                self.tables.reset()?;
            }
            if names > 0 {
                let hashes = group.iter().flat_map(|&(.., hashes)| hashes);
                hashes.for_each(|hash| self.tables.prefetch_name(hash));
            }
            group.iter().try_for_each(|&(record, ids, hashes)| self.insert(record, ids, hashes))?;
        }
        batch.clear();
        Ok(())
    }

    #[inline]
    fn insert(&mut self, record: Record, ids: [Id; 2], hashes: [u64; 2]) -> Result<()> {
        let mut code = |end: usize| match ids[end] {
            Id::Number(number) if self.small.covers(number) => {
                self.small.insert(number).map(|()| number as u32)
            }
            id => Ok(PROVISIONAL | self.tables.insert(id, hashes[end])),
        };
        let first = code(0)?;
        let pair = match record {
            Record::Arc => [first, code(1)?],
            Record::Edge => [FLAG | first, code(1)?],
            Record::Vertex => return Ok(()),
            Record::Labelled => [first, FLAG | first],
        };
        self.pairs.put(cast_slice(&pair))
    }

    /// Reads `rows` with `parse`, and looks their ids up without changing anything. Many threads
    /// may do so at once, and then hand their results to [`accept`](Self::accept).
    #[inline]
    pub(crate) fn look_up<'t>(
        &self,
        rows: &mut Rows<'t>,
        record: Record,
        parse: impl Fn(&'t [u8]) -> Option<([Id<'t>; 2], usize)>,
    ) -> Found {
        let flag = if record == Record::Edge { FLAG } else { 0 };
        let is_known = |number| self.small.covers(number) && self.small.contains(number);
        let code = |id, hash| match id {
            Id::Number(number) if self.small.covers(number) => {
                self.small.contains(number).then_some(number as u32)
            }
            _ => self.tables.find(id, hash).map(|provisional| PROVISIONAL | provisional),
        };
        let (mut found, mut group) = (Found::default(), Vec::new());
        loop {
            let mut has_names = false;
            while group.len() < GROUP
                && let Some(ids) = rows.next(&parse)
            {
                match ids {
                    [Id::Number(from), Id::Number(to)] if is_known(from) && is_known(to) => {
                        found.pairs.push([flag | from as u32, to as u32]);
                    }
                    [from, to] => {
                        has_names |= !matches!(ids, [Id::Number(_), Id::Number(_)]);
                        group.push((ids, [self.hash(from), self.hash(to)]));
                    }
                }
            }
            if has_names {
                let hashes = group.iter().flat_map(|&(_, hashes)| hashes);
                hashes.for_each(|hash| self.tables.prefetch_name(hash));
            }
            for &(ids, hashes) in &group {
                match (code(ids[0], hashes[0]), code(ids[1], hashes[1])) {
                    (Some(from), Some(to)) => found.pairs.push([flag | from, to]),
                    _ => found.new.push(record, ids),
                }
            }
            if group.len() < GROUP {
                return found;
            }
            group.clear();
        }
    }

    /// Takes the results of [`look_up`](Self::look_up), with nothing added since.
    pub(crate) fn accept(&mut self, mut found: Vec<Found>) -> Result<()> {
        // A new id may end the part, in which alone the codes are good.
        found.iter().try_for_each(|found| self.pairs.put(cast_slice(&found.pairs)))?;
        found.iter_mut().try_for_each(|found| self.add(&mut found.new))
    }

    fn end_part(&mut self) -> Result<()> {
        let (first, pairs) = self.parts.last().map_or((0, 0), |p| (p.labels.end, p.pairs.end));
        let start = self.runs.len();
        for (number, provisional) in self.tables.sorted_numbers() {
            self.runs.put(&number.to_ne_bytes())?;
            self.orders.put(&provisional.to_ne_bytes())?;
        }
        let middle = self.runs.len();
        for (name, provisional) in self.tables.sorted_names() {
            self.runs.put_sized(name)?;
            self.orders.put(&provisional.to_ne_bytes())?;
        }
        self.parts.push(Part {
            labels: first..first + self.tables.len() as u64,
            numbers: start..middle,
            names: middle..self.runs.len(),
            pairs: pairs..self.pairs.len(),
        });
        Ok(())
    }

    /// Gives each id its vertex number.
    pub(crate) fn resolve(mut self, monitor: Monitor) -> Result<Resolved<'a>> {
        self.end_part()?;
        let Self { scratch, small, tables, pairs, runs, orders, parts, bipartite } = self;
        drop(tables);
        let numbered =
            numbering::merge(scratch, &small, runs.finish()?, &parts, bipartite, monitor)?;
        let (pairs, orders) = (pairs.finish()?, orders.finish()?);
        let small = small.into_ranks()?;
        Ok(Resolved { scratch, numbered, small, pairs, orders, parts, renumbering: None })
    }
}
