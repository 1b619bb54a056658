//! NetworkX's multiline adjacency list: a vertex and its degree, then a line for each neighbour.

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::{count, ends_before, is_skipped};
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines};
use crate::weights::holds_weight;

pub(super) const SPEC: Spec = Spec { evidence, read };

/// A vertex and its degree, with any one character between them.
fn heading(line: Line<'_>) -> Option<(&str, u64)> {
    let text = line.text.trim();
    let before = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let vertex = before.strip_suffix(|c: char| !c.is_alphanumeric())?.trim_end();
    Some((vertex, count(&text[before.len()..])?)).filter(|_| !vertex.is_empty())
}

/// A neighbour, and the dictionary of attributes after it if there is one.
fn neighbor(line: Line<'_>) -> (&str, Option<&str>) {
    let text = line.text.trim();
    let opens = |&(at, _): &(usize, &str)| at > 1 && text[at + 1..].starts_with(['}', '\'', '"']);
    let start = text.match_indices('{').find(opens).filter(|_| text.ends_with('}'));
    let Some((at, _)) = start else { return (text, None) };
    let name = text[..at].strip_suffix(|c: char| !c.is_alphanumeric()).unwrap_or(&text[..at]);
    (name.trim_end(), Some(&text[at..]))
}

/// Every line must fit the degrees, and every neighbour have its dictionary.
fn evidence(sample: &Sample) -> Evidence {
    let (mut missing, mut neighbors) = (0, 0);
    for line in sample.data_lines().filter(|line| !line.continues) {
        match (missing, heading(line)) {
            (0, Some((_, degree))) => missing = degree,
            (1.., _) if neighbor(line).1.is_some() => {
                (missing, neighbors) = (missing - 1, neighbors + 1)
            }
            _ => return Evidence::None,
        }
    }
    let has_vertices = sample.data_lines().next().is_some();
    // Without edges, it would be a star around a vertex 0 that has no line of its own.
    let lacks_edges = sample.table.preamble.is_from_networkx && has_vertices && missing == 0;
    Evidence::Shape.when(!sample.has_columns() && (neighbors > 0 || lacks_edges))
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    job.gather(|feed, _| {
        let (mut vertex, mut missing) = (String::new(), 0);
        while let Some(line) = lines.next()? {
            if is_skipped(line, &['#', '%']) {
                continue;
            }
            if missing > 0 {
                let (name, attributes) = neighbor(line);
                feed.tally.has_weights |= attributes.is_some_and(holds_weight);
                feed.link(&vertex, name, false)?;
                missing -= 1;
                continue;
            }
            let fault = || line.malformed("is not a vertex and the number of its neighbours");
            let (name, degree) = heading(line).ok_or_else(fault)?;
            name.clone_into(&mut vertex);
            feed.vertex(name, None)?;
            missing = degree;
        }
        if missing > 0 { Err(ends_before(lines, "the last neighbour")) } else { Ok(None) }
    })
}
