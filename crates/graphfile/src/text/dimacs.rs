//! DIMACS and PACE: a `p` line, then an edge a line. PACE leaves out the letter before an edge.

use super::{Declared, Job, count, ends_before, is_digits, is_skipped, vertex, vertex_count};
use crate::Format;
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines};

const SHAPE: &str = "a problem line such as `p edge 5 7` or `p tw 5 7`";

/// The format of a problem, and whether it is directed.
fn problem(name: &str) -> Option<(Format, bool)> {
    match &*name.to_ascii_lowercase() {
        "sp" | "max" | "min" => Some((Format::Dimacs, true)),
        "edge" | "edges" | "col" => Some((Format::Dimacs, false)),
        "tw" | "td" | "tdp" | "cep" | "tww" | "ds" => Some((Format::Pace, false)),
        _ => None,
    }
}

/// The format whose problem line this is.
pub(super) fn format_of(line: Line) -> Option<Format> {
    let mut words = line.words();
    let (format, _) =
        words.next().filter(|&word| word == "p").and(words.next()).and_then(problem)?;
    // A malformed count is for the reader to name, but `p edge` alone is an edge between names.
    words.any(is_digits).then_some(format)
}

/// A `c` on its own, or before anything that could not make it a name.
pub(super) fn is_comment(line: Line) -> bool {
    let rest = line.text.trim_start().strip_prefix('c');
    rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

pub(super) fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    const COMMENTS: &[char] = &['c', '#', '%'];
    let (vertices, directed) = loop {
        let Some(line) = lines.next()? else { return Err(ends_before(lines, SHAPE)) };
        if is_skipped(line, COMMENTS) {
            continue;
        }
        let mut words = line.words();
        let name = words.next().filter(|&word| word == "p").and(words.next());
        let vertices = vertex_count(line, name.and(words.next()), SHAPE)?;
        let edges = words.next().and_then(count);
        job.declared_edges = edges.map(|count| Declared { count, line: line.number });
        break (vertices, job.direction(name.and_then(problem).map(|(_, directed)| directed)));
    };
    let mut graph = Collected::consecutive(job.scratch, vertices, None, 1, directed)?;
    while let Some(line) = lines.next()? {
        if is_skipped(line, COMMENTS) {
            continue;
        }
        let mut words = line.words();
        let from = match words.next() {
            Some("a" | "e") => words.next(),
            Some("n") => continue,
            Some("p") => return Err(line.malformed("is a second problem line")),
            bare => bare,
        };
        graph.arcs.push(vertex(line, from, vertices)?, vertex(line, words.next(), vertices)?)?;
    }
    Ok(graph)
}
