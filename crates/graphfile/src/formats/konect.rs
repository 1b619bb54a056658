//! KONECT: an edge list under a line that gives its kind, and often one that gives its sizes.

use super::edge_list;
use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::{Sides, count, ends_before, is_skipped, vertex_count};
use crate::build::{self, Changes, Collected, Labelled};
use crate::error::Result;
use crate::input::{Line, Lines, Scanner};
use crate::report::Declared;
use crate::table::{is_digits, number_rows};

pub(super) const SPEC: Spec = Spec { evidence, read };

const SHAPE: &str = "a first line of `% sym`, `% asym` or `% bip`";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Undirected,
    Directed,
    Bipartite,
}

fn comment_words(line: Line<'_>) -> impl Iterator<Item = &str> {
    line.text.trim_start().strip_prefix('%').unwrap_or_default().split_whitespace()
}

fn evidence(sample: &Sample) -> Evidence {
    let mut is_first = true;
    sample.mark(|line, _| {
        line.text.trim_start().starts_with('%')
            && std::mem::take(&mut is_first)
            && kind(line).is_some()
    })
}

fn kind(line: Line) -> Option<Kind> {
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

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let Some(line) = lines.next()? else { return Err(ends_before(lines, SHAPE)) };
    let kind = kind(line).ok_or_else(|| line.malformed(format_args!("is not {SHAPE}")))?;
    let is_dynamic = comment_words(line).nth(1) == Some("dynamic");
    let is_weighted =
        |word: &str| word.ends_with("signed") || word.ends_with("weighted") && word != "unweighted";
    job.report.has_weights = comment_words(line).nth(1).is_some_and(is_weighted);
    let (declared, sizes) = lines.look_ahead(sizes)??;
    job.declared_edges = declared.filter(|_| !is_dynamic);
    let direction = job.direction(kind == Kind::Directed);
    let is_bipartite = kind == Kind::Bipartite;
    let changes = is_dynamic.then(|| Changes::new(job.scratch));

    let Some([left, right]) = sizes else {
        if !is_bipartite && !is_dynamic {
            return edge_list::read(job, lines, Some(kind == Kind::Directed), |_, _| Ok(()));
        }
        let sides = Sides::one(Labelled::RIGHT_SIDE - 1);
        let mark = if is_bipartite { Labelled::RIGHT_SIDE } else { 0 };
        let (fed, ()) = build::gather(job.scratch, is_bipartite, |feed| {
            for_each_edge(lines, sides, kind, changes, |[from, to], is_there| {
                let ends = [from + 1, mark | (to + 1)];
                match is_there {
                    true => feed.link_numbers(ends[0], ends[1], true),
                    false => ends.iter().try_for_each(|&end| feed.vertex_number(end, None)),
                }
            })
        })?;
        return fed.ids.resolve(job.monitor)?.collect(direction, false, job.monitor);
    };
    let (sides, vertices) = match is_bipartite {
        true => (Sides { sizes: [left, right], second_start: left }, left + right),
        false => (Sides::one(left.max(right)), left.max(right)),
    };
    let left = is_bipartite.then_some(left);
    let mut graph = Collected::consecutive(job.scratch, vertices, left, 1, direction)?;
    let arcs = &mut graph.arcs;
    if is_dynamic {
        for_each_edge(lines, sides, kind, changes, |[from, to], is_there| {
            if is_there { arcs.push(from, to) } else { Ok(()) }
        })?;
        return Ok(graph);
    }
    let mut scanner = Scanner::new(job.scratch.round_bytes());
    while let Some(line) = lines.next()? {
        if !is_skipped(line, &['%', '#']) {
            let [from, to] = sides.ends(line, &mut words(line))?;
            arcs.push(from, to)?;
            sides.scan(&mut scanner, lines, arcs, |bytes| number_rows::row(bytes, *b" \t"))?;
        }
    }
    Ok(graph)
}

fn words(line: Line<'_>) -> impl Iterator<Item = &str> {
    line.text.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty())
}

/// Hands out each edge, and whether it is there after all `changes`.
fn for_each_edge(
    lines: &mut Lines,
    sides: Sides,
    kind: Kind,
    mut changes: Option<Changes>,
    mut take: impl FnMut([u64; 2], bool) -> Result<()>,
) -> Result<()> {
    while let Some(line) = lines.next()? {
        if is_skipped(line, &['%', '#']) {
            continue;
        }
        let mut words = words(line);
        let [from, to] = sides.ends(line, &mut words)?;
        let Some(changes) = &mut changes else {
            take([from, to], true)?;
            continue;
        };
        let mut number = || words.next().map(str::parse::<f64>).transpose();
        let (Ok(Some(sign)), Ok(time)) = (number(), number()) else {
            return Err(
                line.malformed("is no change of a dynamic graph: two ids, +1 or -1, a time")
            );
        };
        let ends = if kind == Kind::Undirected { [from.min(to), from.max(to)] } else { [from, to] };
        changes
            .push(ends, time.unwrap_or(0.0) as u64, sign > 0.0)
            .map_err(|error| error.at_line(line.number))?;
    }
    changes.map_or(Ok(()), |changes| changes.finish(take))
}
