//! Writing a `.bwg` file: the labels, the rows, the aliases, and the header last.

use super::collected::Collected;
use super::rows::{RowWriter, Stretch};
use crate::Phase;
use crate::bwg::{HEADER_BYTES, Header};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_UNLISTED_VERTICES;
use crate::progress::Monitor;
use crate::spill::Spill;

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
