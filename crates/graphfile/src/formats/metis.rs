//! METIS: a header, then the neighbours of a vertex a line, among whatever weights it announces.

use std::collections::HashSet;

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::{count, ends_before, is_skipped, vertex, vertex_count};
use crate::build::Collected;
use crate::error::{ErrorKind, Result};
use crate::hash::fold;
use crate::input::{Line, Lines};
use crate::report::Declared;
use crate::settings::if_edges;
use crate::table::is_digits;

pub(super) const SPEC: Spec = Spec { evidence, read };

const COMMENTS: &[char] = &['%', '#'];
const SHAPE: &str = "a METIS header `n m [fmt [ncon]]`";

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

/// What a sample shows that keeps all rules as far as it goes.
struct Survey {
    header: Header,
    rows: u64,
    entries: u64,
    /// Each edge so far is listed at both its ends.
    is_balanced: bool,
    /// How many different degrees there are.
    degrees: usize,
}

fn survey(sample: &Sample) -> Option<Survey> {
    let is_data = |line: &Line| !line.continues && !line.text.trim_start().starts_with(COMMENTS);
    let mut lines = sample.lines().filter(is_data).skip_while(|&line| is_skipped(line, &[]));
    let header = header(lines.next()?).ok()?;
    let Header { vertices, leading, stride, .. } = header;
    let print = |from: u64, to: u64| fold(from ^ !0 << 41, to ^ 0x9e37_79b9_7f4a_7c15);
    let (mut rows, mut entries, mut balance, mut degrees) = (0, 0, 0u64, HashSet::new());
    for line in lines {
        rows += 1;
        let before = entries;
        for word in line.words().skip(leading as usize).step_by(stride as usize) {
            let is_other = |to: &u64| (1..=vertices).contains(to) && *to != rows;
            let to = count(word).filter(is_other).filter(|_| rows <= vertices)?;
            balance = balance.wrapping_add(print(rows, to)).wrapping_sub(print(to, rows));
            entries += 1;
        }
        degrees.insert(entries - before);
    }
    Some(Survey { header, rows, entries, is_balanced: balance == 0, degrees: degrees.len() })
}

/// Whether the sample keeps all rules, as an edge list would only by a rare chance.
pub(super) fn fits(sample: &Sample) -> bool {
    survey(sample).is_some_and(|Survey { header, rows, entries, is_balanced, degrees }| {
        let (is_varied, is_counted) = (degrees > 2, entries / 2 == header.edges);
        let is_complete = rows >= header.vertices && entries > 0 && is_balanced;
        if sample.is_whole { is_complete && (is_counted || is_varied) } else { is_varied }
    })
}

pub(super) fn has_extension(sample: &Sample) -> bool {
    matches!(&*sample.origin.extension, "graph" | "metis" | "mgraph")
}

/// Other programs use the extension too. It counts unless the content is plainly something else:
/// a damaged METIS file must get its error, and not pass for an edge list.
fn evidence(sample: &Sample) -> Evidence {
    if !has_extension(sample) || sample.has_columns() {
        return Evidence::None;
    }
    let Some(first) = sample.data_lines().next() else { return Evidence::Extension };
    let rows =
        || sample.lines().filter(|&line| !line.continues && !is_skipped(line, COMMENTS)).skip(1);
    let width = rows().next().map_or(0, |line| line.words().count());
    // Two ends, and perhaps a weight and a time.
    let is_table = (2..=4).contains(&width) && rows().all(|line| line.words().count() == width);
    let Ok(Header { vertices, edges, leading, stride }) = header(first) else {
        let starts_with_counts = first.words().take(2).filter(|word| is_digits(word)).count() == 2;
        return Evidence::Extension.when(starts_with_counts && !is_table && width > 0);
    };
    if vertices == 0 && edges > 0 {
        return Evidence::None;
    }
    // In a regular graph, the lines are of one length too.
    let degree = (width as u64).saturating_sub(leading) / stride;
    let entries = vertices.checked_mul(degree);
    let is_regular = (entries == edges.checked_mul(2) || entries == Some(edges))
        && rows().count() as u64 <= vertices;
    let keeps_rules =
        || survey(sample).is_some_and(|seen| seen.rows < vertices || seen.is_balanced);
    Evidence::Extension.when(!is_table || is_regular || keeps_rules())
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    read_lists(job, lines).map_err(|error| match error.kind() {
        ErrorKind::Malformed | ErrorKind::Corrupt => error.with_advice(if_edges()),
        _ => error,
    })
}

fn read_lists<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let (Header { vertices, edges, leading, stride }, header_line) = loop {
        let Some(line) = lines.next()? else { return Err(ends_before(lines, SHAPE)) };
        if !is_skipped(line, COMMENTS) {
            break (header(line)?, line.number);
        }
    };
    job.declared_edges = Some(Declared { count: edges, line: header_line });
    let direction = job.direction(false);
    let mut graph = Collected::consecutive(job.scratch, vertices, None, 1, direction)?;
    graph.lists_twice = !direction.is_directed();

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
                     (a blank line is a vertex)"
                )));
            }
            if seen >= leading && (seen - leading) & (stride - 1) == 0 {
                graph.arcs.push(from, vertex(line, Some(word), vertices)?)?;
            }
            let follows_neighbor = seen >= leading && (seen - leading) & (stride - 1) == 1;
            job.report.has_weights |= follows_neighbor && word != "1";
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
             needs a blank line)",
            from + 1
        );
        return Err(ends_before(lines, what));
    }
    Ok(graph)
}
