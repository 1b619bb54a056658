//! METIS: a header, then the neighbours of a vertex a line, among whatever weights it announces.

use super::{Declared, Job, count, ends_before, is_skipped, vertex, vertex_count};
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines};

const SHAPE: &str =
    "a METIS header `n m [fmt [ncon]]`; if this is a plain edge list, use --format edges";

struct Header {
    vertices: u64,
    edges: u64,
    /// The words before a line's first neighbour: the vertex's size and weights.
    leading: u64,
    /// The words that each neighbour takes: 2 with edge weights, else 1.
    stride: u64,
}

fn header(line: Line) -> Result<Header> {
    let mut words = line.words();
    let vertices = vertex_count(line, words.next(), SHAPE)?;
    let numbers: Option<Vec<u64>> = words.take(4).map(count).collect();
    let (edges, flags, constraints) = match numbers.as_deref() {
        Some(&[edges]) => (edges, 0, 1),
        Some(&[edges, flags]) => (edges, flags, 1),
        Some(&[edges, flags, constraints]) => (edges, flags, constraints.max(1)),
        _ => return Err(line.malformed(format_args!("is not {SHAPE}"))),
    };
    match [flags / 100, flags / 10 % 10, flags % 10] {
        [size @ 0..=1, weights @ 0..=1, edge_weights @ 0..=1] => {
            let leading = size.saturating_add(weights * constraints);
            Ok(Header { vertices, edges, leading, stride: 1 + edge_weights })
        }
        _ => Err(line.malformed(format_args!("is not {SHAPE}"))),
    }
}

pub(super) fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    const COMMENTS: &[char] = &['%', '#'];
    let (Header { vertices, edges, leading, stride }, header_line) = loop {
        let Some(line) = lines.next()? else { return Err(ends_before(lines, SHAPE)) };
        if !is_skipped(line, COMMENTS) {
            break (header(line)?, line.number);
        }
    };
    job.declared_edges = Some(Declared { count: edges, line: header_line });
    let directed = job.direction(false);
    let mut graph = Collected::consecutive(job.scratch, vertices, None, 1, directed)?;
    graph.lists_twice = !directed;

    // `seen` counts the words of the current line, which may come in several pieces.
    let (mut from, mut seen, mut in_comment) = (0, 0u64, false);
    while let Some(line) = lines.next_piece()? {
        if in_comment || seen == 0 && line.text.trim_start().starts_with(COMMENTS) {
            in_comment = line.continues;
            continue;
        }
        for word in line.words() {
            if from >= vertices {
                return Err(line.malformed(format_args!(
                    "follows the last of the {vertices} vertices that line {header_line} declares \
                     (a blank line is a vertex); if this is a plain edge list, use --format edges"
                )));
            }
            if seen >= leading && (seen - leading) & (stride - 1) == 0 {
                graph.arcs.push(from, vertex(line, Some(word), vertices)?)?;
            }
            seen += 1;
        }
        if !line.continues {
            if seen > 0 && (seen < leading || (seen - leading) % stride != 0) {
                return Err(line.malformed(format_args!(
                    "lacks a weight that the header on line {header_line} announces"
                )));
            }
            (from, seen) = (from + 1, 0);
        }
    }
    // A piece that ends with a blank may be the last thing in the file.
    from += u64::from(seen > 0);
    if from < vertices {
        let what = format!(
            "vertex {} of the {vertices} that line {header_line} declares (one without neighbours \
             needs a blank line); if this is a plain edge list, use --format edges",
            from + 1
        );
        return Err(ends_before(lines, what));
    }
    Ok(graph)
}
