//! KONECT: an edge list under a line that gives its kind, and often one that gives its sizes.

use super::{
    Declared, Job, count, edge_list, ends_before, is_digits, is_skipped, vertex, vertex_count,
};
use crate::build::{Collected, Labelled};
use crate::error::Result;
use crate::input::{Line, Lines};

const SHAPE: &str = "a first line of `% sym`, `% asym` or `% bip`";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Undirected,
    Directed,
    Bipartite,
}

fn comment_words(line: Line<'_>) -> impl Iterator<Item = &str> {
    line.text.trim_start().strip_prefix('%').unwrap_or_default().split_whitespace()
}

pub(super) fn kind(line: Line) -> Option<Kind> {
    match comment_words(line).next()? {
        "sym" => Some(Kind::Undirected),
        "asym" => Some(Kind::Directed),
        "bip" => Some(Kind::Bipartite),
        _ => None,
    }
}

/// The second line's edge count and side sizes, as far as it gives them.
fn sizes(lines: &mut Lines) -> Result<(Option<Declared>, Option<[u64; 2]>)> {
    while let Some(line) = lines.next()? {
        if is_skipped(line, &[]) {
            continue;
        }
        let words: Vec<_> = comment_words(line).take(4).collect();
        if words.is_empty() || !words.iter().all(|word| is_digits(word)) {
            break;
        }
        let size = |word| vertex_count(line, Some(word), "a line of sizes");
        let sides = match words[1..] {
            [left, right] => Some([size(left)?, size(right)?]),
            _ => None,
        };
        return Ok((count(words[0]).map(|count| Declared { count, line: line.number }), sides));
    }
    Ok((None, None))
}

pub(super) fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let Some(line) = lines.next()? else { return Err(ends_before(lines, SHAPE)) };
    let kind = kind(line).ok_or_else(|| line.malformed(format_args!("is not {SHAPE}")))?;
    let sides;
    (job.declared_edges, sides) = lines.look_ahead(sizes)??;
    let directed = job.direction(kind == Kind::Directed);
    match (kind, sides) {
        (Kind::Bipartite, None) => {
            let mut edges = Labelled::new(job.scratch, true);
            for_each_edge(lines, [Labelled::MAX_SIDE_ID; 2], |u, v| edges.across(u + 1, v + 1))?;
            edges.finish(directed, job.monitor)
        }
        (_, None) => edge_list::read(job, lines, Some(directed)),
        (Kind::Bipartite, Some([left, right])) => {
            let mut graph =
                Collected::consecutive(job.scratch, left + right, Some(left), 1, directed)?;
            for_each_edge(lines, [left, right], |u, v| graph.arcs.push(u, left + v))?;
            Ok(graph)
        }
        (_, Some([left, right])) => {
            let vertices = left.max(right);
            let mut graph = Collected::consecutive(job.scratch, vertices, None, 1, directed)?;
            for_each_edge(lines, [vertices; 2], |u, v| graph.arcs.push(u, v))?;
            Ok(graph)
        }
    }
}

fn for_each_edge(
    lines: &mut Lines,
    sizes: [u64; 2],
    mut add: impl FnMut(u64, u64) -> Result<()>,
) -> Result<()> {
    while let Some(line) = lines.next()? {
        if !is_skipped(line, &['%', '#']) {
            let mut words = line.text.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
            add(vertex(line, words.next(), sizes[0])?, vertex(line, words.next(), sizes[1])?)?;
        }
    }
    Ok(())
}
