//! Merging the parts' sorted labels. A label's rank among the distinct ones is its vertex number.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::ops::Range;

use super::part::Part;
use super::small_ids::SmallIds;
use crate::Phase;
use crate::bwg::LabelScheme;
use crate::error::{Error, Result};
use crate::progress::Monitor;
use crate::spill::{Reader, STREAM_BYTES, Scratch, Spill, Stream, Writer};

/// Marks the ids of a bipartite graph's right side, which thus sort after the left side's.
pub(super) const RIGHT_SIDE: u64 = 1 << 63;
/// With more parts than the budget has such buffers, the merge goes beyond it.
const LEAST_BUFFER_BYTES: usize = 64;

pub(super) struct Numbered<'a> {
    pub(super) scheme: LabelScheme,
    pub(super) labels: Vec<Spill<'a>>,
    /// The vertex number of each label of each part, in eight bytes.
    pub(super) ranks: Spill<'a>,
}

struct Merge<'a, 'm> {
    runs: Spill<'a>,
    ranks: Spill<'a>,
    writers: Vec<Writer>,
    buffer_bytes: usize,
    vertices: u64,
    done: u64,
    total: u64,
    monitor: Monitor<'m>,
}

impl Merge<'_, '_> {
    /// Merges one range of each part. `read` overwrites a label with the next one, and `keep` gets
    /// each distinct label.
    fn run<L: Ord + Default + Clone>(
        &mut self,
        ranges: impl Iterator<Item = Range<u64>>,
        read: impl Fn(&mut Reader, &Spill, &mut L) -> Result<()>,
        mut keep: impl FnMut(&L) -> Result<()>,
    ) -> Result<()> {
        let mut readers: Vec<_> =
            ranges.map(|range| Reader::new(range, self.buffer_bytes)).collect();
        let mut heads = BinaryHeap::new();
        for (part, reader) in readers.iter_mut().enumerate().filter(|(_, r)| r.remaining() > 0) {
            let mut label = L::default();
            read(reader, &self.runs, &mut label)?;
            heads.push(Reverse((label, part)));
        }
        let (mut previous, before) = (L::default(), self.vertices);
        while let Some(mut head) = heads.peek_mut() {
            let Reverse((label, part)) = &mut *head;
            if self.vertices == before || *label != previous {
                keep(label)?;
                previous.clone_from(label);
                self.vertices += 1;
            }
            self.writers[*part].put(&mut self.ranks, &(self.vertices - 1).to_ne_bytes())?;
            if readers[*part].remaining() > 0 {
                read(&mut readers[*part], &self.runs, label)?;
            } else {
                PeekMut::pop(head);
            }
            self.done += 1;
            if self.done.is_multiple_of(1 << 16) || self.done == self.total {
                self.monitor.report(Phase::Numbering, self.done, self.total);
            }
        }
        Ok(())
    }
}

pub(super) fn merge<'a>(
    scratch: &'a Scratch,
    small: &SmallIds,
    runs: Spill<'a>,
    parts: &[Part],
    bipartite: bool,
    monitor: Monitor,
) -> Result<Numbered<'a>> {
    let buffer_bytes = (scratch.eighths(1) / parts.len()).clamp(LEAST_BUFFER_BYTES, STREAM_BYTES);
    let mut merge = Merge {
        runs,
        ranks: scratch.spill(),
        writers: parts
            .iter()
            .map(|part| Writer::new(8 * part.labels.start, buffer_bytes))
            .collect(),
        buffer_bytes,
        vertices: 0,
        done: 0,
        total: parts.last().map_or(0, |part| part.labels.end),
        monitor,
    };

    let mut numbers = Stream::new(scratch);
    let (mut left, mut span) = (0, None);
    for number in small.iter() {
        span.get_or_insert((number, number)).1 = number;
        numbers.put(&number.to_le_bytes())?;
        left += 1;
    }
    merge.vertices = left;
    let mask = if bipartite { !RIGHT_SIDE } else { !0 };
    merge.run(
        parts.iter().map(|part| part.numbers.clone()),
        |reader, runs, number| reader.array(runs).map(|bytes| *number = u64::from_ne_bytes(bytes)),
        |&number| {
            left += u64::from(number < RIGHT_SIDE);
            span.get_or_insert((number, number)).1 = number;
            numbers.put(&(number & mask).to_le_bytes())
        },
    )?;
    let number_count = merge.vertices;
    let first = span.filter(|(first, last)| !bipartite && last - first == number_count - 1);

    let (mut ends, mut names) = (Stream::new(scratch), Stream::new(scratch));
    merge.run(
        parts.iter().map(|part| part.names.clone()),
        |reader, runs, name: &mut Vec<u8>| reader.sized(runs).map(|bytes| bytes.clone_into(name)),
        |name| names.put(name).and_then(|()| ends.put(&names.len().to_le_bytes())),
    )?;
    merge.writers.iter_mut().try_for_each(|writer| writer.flush(&mut merge.ranks))?;

    let scheme = LabelScheme {
        vertices: merge.vertices,
        left: bipartite.then_some(left),
        first: first.map(|(first, _)| first),
        names: merge.vertices - number_count,
        name_bytes: names.len(),
    };
    let sections = first.is_none().then_some(numbers).into_iter().chain([ends, names]);
    let labels = sections.map(Stream::finish).collect::<Result<_>>()?;
    Ok(Numbered { scheme, labels, ranks: merge.ranks })
}

/// Hands out the labels of a graph without sides in their order, each with its vertex. `sections`
/// are as a [`Numbered`] has them.
pub(super) fn for_each_label(
    scheme: &LabelScheme,
    sections: &[Spill],
    mut take: impl FnMut(u64, &str) -> Result<()>,
) -> Result<()> {
    let [stored @ .., ends, names] = sections else { return Ok(()) };
    let whole = |spill: &Spill| Reader::new(0..spill.len(), STREAM_BYTES);
    let mut stored = stored.first().map(|numbers| (whole(numbers), numbers));
    for vertex in 0..scheme.numbers() {
        let number = match &mut stored {
            Some((reader, numbers)) => u64::from_le_bytes(reader.array(numbers)?),
            None => scheme.first.unwrap_or(0) + vertex,
        };
        take(vertex, itoa::Buffer::new().format(number))?;
    }
    let (mut end_reader, mut name_reader, mut start) = (whole(ends), whole(names), 0);
    for vertex in scheme.numbers()..scheme.vertices {
        let end = u64::from_le_bytes(end_reader.array(ends)?);
        let name = str::from_utf8(name_reader.take(names, (end - start) as usize)?);
        take(vertex, name.map_err(|_| Error::corrupt("a temporary file is damaged"))?)?;
        start = end;
    }
    Ok(())
}
