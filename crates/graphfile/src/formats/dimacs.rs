//! DIMACS and PACE: a `p` line, then an edge a line. PACE leaves out the letter before an edge.

use super::job::Job;
use super::spec::Spec;
use super::words::{Sides, count, ends_before, is_skipped, vertex, vertex_count};
use crate::Format;
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines, Scanner};
use crate::report::Declared;
use crate::table::{is_digits, number_rows};
use crate::weights::is_weight;

pub(super) const DIMACS: Spec = Spec {
    evidence: |sample| sample.mark(|line, _| format_of(line) == Some(Format::Dimacs)),
    read,
};

pub(super) const PACE: Spec =
    Spec { evidence: |sample| sample.mark(|line, _| format_of(line) == Some(Format::Pace)), read };

/// The first rows are read one by one, to see whether they have weights.
const ROWS_FOR_WEIGHTS: u64 = 1000;
const SHAPE: &str = "a problem line such as `p edge 5 7` or `p tw 5 7`";

/// The format of a problem, and whether it is directed.
fn problem(name: &str) -> Option<(Format, bool)> {
    match &*name.to_ascii_lowercase() {
        "sp" | "max" | "min" => Some((Format::Dimacs, true)),
        "edge" | "edges" | "col" | "clq" => Some((Format::Dimacs, false)),
        "tw" | "td" | "tdp" | "cep" | "tww" | "ds" | "ocr" => Some((Format::Pace, false)),
        _ => None,
    }
}

/// The format whose problem line this is.
fn format_of(line: Line) -> Option<Format> {
    let mut words = line.words();
    let (format, _) =
        words.next().filter(|&word| word == "p").and(words.next()).and_then(problem)?;
    // A malformed count is for the reader to name, but `p edge` alone is an edge between names.
    words.any(is_digits).then_some(format)
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    const COMMENTS: &[char] = &['c', '#', '%'];
    let (vertices, direction, mut ordered) = loop {
        let Some(line) = lines.next()? else { return Err(ends_before(lines, SHAPE)) };
        if is_skipped(line, COMMENTS) {
            continue;
        }
        let mut words = line.words();
        let name = words.next().filter(|&word| word == "p").and(words.next());
        let mut vertices = vertex_count(line, name.and(words.next()), SHAPE)?;
        let is_two_sided = name.is_some_and(|name| name.eq_ignore_ascii_case("ocr"));
        vertices +=
            if is_two_sided { vertex_count(line, words.next(), "`p ocr a b m`")? } else { 0 };
        let edges = words.next().and_then(count);
        job.declared_edges = edges.map(|count| Declared { count, line: line.number });
        let direction = job.direction(name.and_then(problem).map(|(_, directed)| directed));
        // After a cutwidth, the vertices are listed in an order that has it.
        break (
            vertices,
            direction,
            if is_two_sided && words.next().is_some() { vertices } else { 0 },
        );
    };
    let mut graph = Collected::consecutive(job.scratch, vertices, None, 1, direction)?;
    let (sides, mut scanner) = (Sides::one(vertices), Scanner::new(job.scratch.round_bytes()));
    while let Some(line) = lines.next()? {
        if is_skipped(line, COMMENTS) {
            continue;
        }
        let mut words = line.words().peekable();
        match words.next_if(|word| matches!(*word, "a" | "e" | "n" | "d" | "v" | "x" | "p")) {
            Some("p") => return Err(line.malformed("is a second problem line")),
            Some("n" | "d" | "v" | "x") => continue,
            None if ordered > 0 && line.words().nth(1).is_none() => {
                vertex(line, words.next(), vertices)?;
                ordered -= 1;
                continue;
            }
            _ => ordered = 0,
        }
        let [from, to] = sides.ends(line, &mut words)?;
        graph.arcs.push(from, to)?;
        job.report.has_weights = job.report.has_weights || words.any(is_weight);
        if !job.report.has_weights && graph.arcs.listed() < ROWS_FOR_WEIGHTS {
            continue;
        }
        sides.scan(&mut scanner, lines, &mut graph.arcs, |bytes| {
            let tag = if matches!(bytes, [b'a' | b'e', b' ', ..]) { 2 } else { 0 };
            number_rows::row(&bytes[tag..], *b" \t").map(|(ids, len)| (ids, tag + len))
        })?;
    }
    if ordered > 0 {
        return Err(ends_before(lines, "its order of the vertices does"));
    }
    Ok(graph)
}
