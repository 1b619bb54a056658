//! Edge lists, CSV and TSV, and LDBC's pair of files.

use std::borrow::Cow;
use std::path::Path;

use super::delimiter::Delimiter;
use super::header_row::{self, Layout};
use super::oddities::{Oddities, suspect_metis};
use super::preamble::Preamble;
use super::row::{Row, SPREADSHEET_ERRORS};
use super::{Job, is_digits, number_rows, separator};
use crate::Report;
use crate::build::{Collected, Id, Labelled};
use crate::bwg::{normalized, parse_number};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Input, Lines};
use crate::limits::MAX_NAME_BYTES;

/// `stated` is the direction that an enclosing format has given.
pub(super) fn read<'a>(
    job: &mut Job<'a, '_>,
    lines: &mut Lines,
    stated: Option<bool>,
) -> Result<Collected<'a>> {
    let mut edges = Labelled::new(job.scratch, false);
    let (directed, oddities) = read_edges(job, lines, stated, &mut edges)?;
    let graph = edges.finish(directed, job.monitor)?;
    oddities.warn(&graph, lines, job.report);
    Ok(graph)
}

pub(super) fn read_ldbc<'a>(
    job: &mut Job<'a, '_>,
    lines: &mut Lines,
    vertex_file: Option<&Path>,
) -> Result<Collected<'a>> {
    let Some(path) = vertex_file else {
        let message = "there is no .v file beside it: to read the edges alone, use --format edges";
        return Err(Error::new(ErrorKind::Io(std::io::ErrorKind::NotFound), message));
    };
    let mut edges = Labelled::new(job.scratch, false);
    let (directed, oddities) = read_edges(job, lines, None, &mut edges)?;
    let listed = read_vertices(path, job.report, &mut edges);
    let listed = listed.map_err(|error| error.in_file(path.display()))?;
    let graph = edges.finish(directed, job.monitor)?;
    oddities.warn(&graph, lines, job.report);
    let (vertices, path) = (graph.scheme.vertices, path.display());
    if listed != vertices {
        let message = format!("{path} has {listed} rows, and the graph has {vertices} vertices");
        job.report.warn(None, message);
    }
    Ok(graph)
}

/// Adds the first field of each row as a vertex, and returns how many there were.
fn read_vertices(path: &Path, report: &Report, edges: &mut Labelled) -> Result<u64> {
    let mut lines = Lines::new(Input::from(path).open(None)?)?;
    let (mut row, mut listed) = (Row::new(separator::choose(&mut lines)?), 0);
    // The edges' header is the only sign that a file of names has one too.
    let mut header = report.header.is_some();
    while row.read(&mut lines)? {
        let name = normalized(row.get(0));
        if !std::mem::take(&mut header) || is_digits(&name) {
            edges.vertex(id(&row, &name, 0)?)?;
            listed += 1;
        }
    }
    Ok(listed)
}

/// Reads every row into `edges`, and says whether they are directed.
fn read_edges(
    job: &mut Job,
    lines: &mut Lines,
    stated: Option<bool>,
    edges: &mut Labelled,
) -> Result<(bool, Oddities)> {
    let mut preamble = Preamble::default();
    preamble.read(lines)?;
    let given = job.options.separator.as_deref().map(Delimiter::parse).transpose()?;
    let separator = given.or(preamble.separator).map_or_else(|| separator::choose(lines), Ok)?;
    job.report.separator = Some(separator.kind());
    let sample = separator::sample(lines, separator)?;
    let comment = Row::parse(separator, &preamble.last_comment);
    let layout = header_row::layout(&sample, &comment, job.options, job.report)?;
    let mut oddities = Oddities::default();
    for row in &sample[layout.skipped_rows..] {
        oddities.note_width(row, &layout);
    }
    if job.options.format.is_none() {
        suspect_metis(&sample[layout.skipped_rows..], job.report);
    }
    drop(sample);

    let mut row = Row::new(separator);
    for _ in 0..layout.skipped_rows {
        row.read(lines)?;
        preamble.read(lines)?;
    }
    let directed = job.direction(stated.or(preamble.directed));
    job.declared_edges = job.declared_edges.or(preamble.edges);

    let (leading, reversed) = (matches!(layout.columns, [0, 1] | [1, 0]), layout.columns[0] == 1);
    let mut numbered = false;
    loop {
        if leading {
            let (bytes, rows) = number_rows::scan(lines.buffered(), separator, |first, second| {
                let (from, to) = if reversed { (second, first) } else { (first, second) };
                edges.numbers(from, to)
            })?;
            lines.consume(bytes, rows);
            numbered |= rows > 0;
        }
        if !row.read(lines)? {
            return Ok((directed, oddities));
        }
        let ends = ends(&row, &layout, separator);
        if let [Some(from), Some(to)] = ends.map(parse_number) {
            edges.numbers(from, to)?;
            numbered = true;
            continue;
        }
        // Files that were joined repeat their header.
        if layout.header.as_ref().is_some_and(|header| header.fields().eq(row.fields())) {
            continue;
        }
        if is_total(&row) && (ends[1].is_empty() || numbered && !oddities.has_names()) {
            let fault = "looks like a row of totals: remove it";
            return Err(row.error(ErrorKind::Ambiguous, fault));
        }
        oddities.note_width(&row, &layout);
        let names = ends.map(normalized);
        let ids =
            [id(&row, &names[0], layout.columns[0])?, id(&row, &names[1], layout.columns[1])?];
        for (id, name) in ids.iter().zip(&names) {
            if let Id::Name(text) = id {
                oddities.note_name(text, matches!(name, Cow::Owned(_)), row.line);
            }
        }
        edges.edge(ids[0], ids[1])?;
    }
}

/// The two ids of a row. In a file of tabs, a row that was aligned with other blanks counts too,
/// unless it may have an empty cell.
fn ends<'a>(row: &'a Row, layout: &Layout, separator: Delimiter) -> [&'a str; 2] {
    let ends = layout.columns.map(|column| row.get(column));
    if separator != Delimiter::TAB || layout.columns != [0, 1] || ends.into_iter().all(is_digits) {
        return ends;
    }
    if ends.contains(&"") && row.filled() == layout.width {
        let mut filled = row.fields().filter(|field| !field.is_empty());
        return [(); 2].map(|()| filled.next().unwrap_or_default());
    }
    if row.filled() < layout.width {
        let mut words = row.get(0).split(' ').filter(|word| !word.is_empty());
        let words = [(); 2].map(|()| words.next().unwrap_or_default());
        if words.into_iter().all(is_digits) {
            return words;
        }
    }
    ends
}

fn id<'a>(row: &Row, text: &'a str, column: usize) -> Result<Id<'a>> {
    if text.is_empty() {
        let fault = format!(
            "has no vertex in column {}: an edge needs two, and --columns says where; --header \
             skips a first row, and adjacency lists need --format metis",
            column + 1
        );
        return Err(row.error(ErrorKind::Malformed, fault));
    }
    if SPREADSHEET_ERRORS.contains(&text) {
        return Err(
            row.error(ErrorKind::Malformed, "has a spreadsheet's error in place of a vertex")
        );
    }
    if text.len() > MAX_NAME_BYTES {
        let fault = format!("has a name longer than the limit of {MAX_NAME_BYTES} bytes");
        return Err(row.error(ErrorKind::Limit, fault));
    }
    Ok(parse_number(text).map_or(Id::Name(text), Id::Number))
}

fn is_total(row: &Row) -> bool {
    let first = row.get(0).trim_end_matches(':');
    ["total", "totals", "grand total", "sum"].iter().any(|word| first.eq_ignore_ascii_case(word))
}
