//! Streaming a `.bwg` file out. The offsets' size is known, so they and the targets are written
//! side by side, and the header comes last.

use super::collected::Collected;
use crate::Phase;
use crate::bwg::{HEADER_BYTES, Header};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_UNLISTED_VERTICES;
use crate::progress::Monitor;
use crate::spill::{Reader, STREAM_BYTES, Spill, reserve};

/// A stretch of the file, with its checksum so far.
struct Stretch {
    at: u64,
    buffer: Vec<u8>,
    checksum: crc32fast::Hasher,
}

impl Stretch {
    fn new(at: usize) -> Self {
        Self { at: at as u64, buffer: Vec::new(), checksum: crc32fast::Hasher::new() }
    }

    #[inline]
    fn put(&mut self, out: &mut Spill, bytes: &[u8]) -> Result<()> {
        if self.buffer.capacity() - self.buffer.len() < bytes.len() {
            self.make_room(out, bytes.len())?;
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }

    /// The buffer grows with its use, so that a small graph costs little.
    #[cold]
    fn make_room(&mut self, out: &mut Spill, bytes: usize) -> Result<()> {
        const MOST_BYTES: usize = 4 * STREAM_BYTES;
        let needed = self.buffer.len() + bytes;
        if needed > MOST_BYTES {
            self.flush(out)?;
        }
        reserve(&mut self.buffer, (4 * needed).min(MOST_BYTES))
    }

    /// Adds each section, and zeros up to the next multiple of 8.
    fn put_sections(&mut self, out: &mut Spill, sections: Vec<Spill>) -> Result<()> {
        for section in sections {
            let mut reader = Reader::new(0..section.len(), STREAM_BYTES);
            while let Some(bytes) = reader.chunk(&section)? {
                self.put(out, bytes)?;
            }
            let padding = section.len().next_multiple_of(8) - section.len();
            self.put(out, &[0; 8][..padding as usize])?;
        }
        Ok(())
    }

    fn flush(&mut self, out: &mut Spill) -> Result<()> {
        self.checksum.update(&self.buffer);
        out.write_at(self.at, &self.buffer)?;
        self.at += self.buffer.len() as u64;
        self.buffer.clear();
        Ok(())
    }
}

pub(super) struct RowWriter<'a, 'b> {
    out: &'a mut Spill<'b>,
    /// The labels and the offsets.
    front: Stretch,
    targets: Stretch,
    wide: bool,
    offsets_written: u64,
    entries: u64,
}

impl RowWriter<'_, '_> {
    /// Adds entries, which `split` takes apart into a row and a target. They must ascend.
    #[inline]
    pub(super) fn extend<K: Copy>(
        &mut self,
        keys: &[K],
        split: impl Fn(K) -> (u64, u64),
    ) -> Result<()> {
        const STEP: usize = 1024;
        for keys in keys.chunks(STEP) {
            for (index, &key) in keys.iter().enumerate() {
                self.start(split(key).0, self.entries + index as u64)?;
            }
            self.entries += keys.len() as u64;
            let (mut bytes, targets) = ([0; 8 * STEP], keys.iter().map(|&key| split(key).1));
            if self.wide {
                let slots = bytes.as_chunks_mut().0.iter_mut();
                slots.zip(targets).for_each(|(slot, to)| *slot = to.to_le_bytes());
            } else {
                let slots = bytes.as_chunks_mut().0.iter_mut();
                slots.zip(targets).for_each(|(slot, to)| *slot = (to as u32).to_le_bytes());
            }
            self.targets.put(self.out, &bytes[..keys.len() * if self.wide { 8 } else { 4 }])?;
        }
        Ok(())
    }

    /// Lets all rows up to `row` that have not started yet start at `entry`.
    #[inline]
    fn start(&mut self, row: u64, entry: u64) -> Result<()> {
        while self.offsets_written <= row {
            self.front.put(self.out, &entry.to_le_bytes())?;
            self.offsets_written += 1;
        }
        Ok(())
    }
}

/// Writes `graph` to `out`, which is empty, and returns the header that it got.
pub(crate) fn write(
    graph: Collected,
    assumed_undirected: bool,
    out: &mut Spill,
    monitor: Monitor,
) -> Result<Header> {
    let header = Header {
        labels: graph.scheme,
        aliases: graph.aliases.scheme,
        directed: graph.arcs.directed,
        assumed_undirected,
        wide: graph.scheme.vertices > 1 << 32,
        self_loops: graph.arcs.self_loops(),
        ..Header::default()
    };
    write_with(header, graph, out, monitor)
}

fn write_with(
    mut header: Header,
    graph: Collected,
    out: &mut Spill,
    monitor: Monitor,
) -> Result<Header> {
    let sections = header.sections()?;
    let mut front = Stretch::new(HEADER_BYTES);
    front.put_sections(out, graph.labels)?;

    let (targets, wide) = (Stretch::new(sections.targets.start), header.wide);
    let mut rows = RowWriter { out, front, targets, wide, offsets_written: 0, entries: 0 };
    let listed = graph.arcs.listed() - graph.arcs.self_loops();
    let mut done = 0;
    graph.arcs.drain(&mut rows, &mut |entries| {
        done += entries;
        if entries > 0 {
            monitor.report(Phase::Writing, done, 2 * listed);
        }
    })?;
    rows.start(header.rows(), rows.entries)?;

    let RowWriter { out, mut front, mut targets, entries, .. } = rows;
    targets.put_sections(out, graph.aliases.sections)?;
    front.flush(out)?;
    targets.flush(out)?;
    front.checksum.combine(&targets.checksum);
    header.checksum = front.checksum.finalize();
    header.edges = entries / 2;
    header.repeats = listed.saturating_sub(header.edges << u32::from(graph.lists_twice));
    out.write_at(0, &header.encode())?;
    Ok(header)
}

/// Refuses a vertex count that only a header vouches for, if it is out of all proportion.
pub(crate) fn check_declared_size(vertices: u64, listed: u64) -> Result<()> {
    if vertices.saturating_sub(2 * listed) <= MAX_UNLISTED_VERTICES {
        return Ok(());
    }
    let message = format!(
        "the header declares {vertices} vertices for {listed} edges, and the limit for vertices \
         that no edge mentions is {MAX_UNLISTED_VERTICES}"
    );
    Err(Error::new(ErrorKind::Limit, message))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::build::Direction;
    use crate::spill::Scratch;
    use crate::{Format, Graph, GraphFile, Report};

    /// No test can afford 2^32 vertices, so the keys of a huge graph are written to a small one.
    #[test]
    fn long_keys_and_wide_targets_read_back() {
        let scratch = Scratch::new(1 << 20, std::env::temp_dir());
        let mut graph =
            Collected::consecutive(&scratch, 1 << 33, None, 0, Direction::Undirected).unwrap();
        for (from, to) in [(3, 0), (0, 1), (1, 0), (1, 3)] {
            graph.arcs.push(from, to).unwrap();
        }
        graph.scheme.vertices = 4;
        let header = Header { labels: graph.scheme, wide: true, ..Header::default() };
        let mut out = scratch.spill();
        write_with(header, graph, &mut out, Monitor(&|_| ())).unwrap();
        let report = Report::new(Format::Bwg);
        let graph = GraphFile::new(out.into_map().unwrap(), String::new(), report).unwrap();
        graph.verify(|_| ()).unwrap();
        let lists: Vec<Vec<_>> = (0..4).map(|v| graph.successors(v).collect()).collect();
        assert_eq!(lists, [vec![1, 3], vec![0, 3], vec![], vec![0, 1]]);
        assert_eq!((graph.stored_bytes(), graph.degree(3)), (128 + 5 * 8 + 6 * 8, 2));
    }
}
