//! Edge lists, CSV and TSV, and LDBC's pair of files.

use std::borrow::Cow;
use std::path::Path;

use super::header_row::{self, Layout, looks_numeric};
use super::row::{Row, is_no_row};
use super::{Declared, Job, count, is_digits, number_rows, separator};
use crate::build::{Collected, Id, Labelled};
use crate::bwg::{normalized, parse_number};
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::input::{Input, Lines};
use crate::limits::MAX_NAME_BYTES;
use crate::{Report, Separator};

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

/// What the comments above the first row say.
#[derive(Default)]
struct Preamble {
    directed: Option<bool>,
    edges: Option<Declared>,
    separator: Option<Separator>,
    last_comment: String,
}

fn preamble(lines: &mut Lines) -> Result<Preamble> {
    let mut found = Preamble::default();
    loop {
        let skipped = lines.look_ahead(|lines| {
            let mut skipped = 0;
            while let Ok(Some(line)) = lines.next() {
                if let Some(separator) = separator::announced(line.text) {
                    found.separator = Some(separator);
                } else if !is_no_row(line) {
                    break;
                } else if let Some(comment) = line.text.trim().strip_prefix(['#', '%']) {
                    found.note(comment, line.number);
                }
                skipped += 1;
            }
            skipped
        })?;
        if skipped == 0 {
            return Ok(found);
        }
        (0..skipped).try_for_each(|_| lines.next().map(drop))?;
    }
}

impl Preamble {
    fn note(&mut self, comment: &str, line: u64) {
        comment.clone_into(&mut self.last_comment);
        let comment = comment.to_lowercase();
        let words = comment.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let words: Vec<_> = [""].into_iter().chain(words.take(256)).chain([""]).collect();
        for &[before, word, after] in words.array_windows() {
            if !matches!(word, "directed" | "digraph" | "undirected" | "edges") {
                continue;
            }
            let assigned = comment.contains(&format!("{word}: {after}"))
                || comment.replace(' ', "").contains(&format!("{word}={after}"));
            let denied = matches!(before, "not" | "non" | "un")
                || after == "false"
                || assigned && matches!(after, "no" | "0");
            match word {
                "directed" | "digraph" => self.directed = self.directed.or(Some(!denied)),
                "undirected" => self.directed = self.directed.or(Some(denied)),
                "edges" if assigned && comment.trim_end().ends_with(after) => {
                    self.edges = count(after).map(|count| Declared { count, line });
                }
                _ => {}
            }
        }
    }
}

/// The first line of each thing that may deserve a warning, with what stood there.
#[derive(Default)]
struct Oddities {
    name: Option<(u64, String)>,
    /// A name such as `12.0` or `1,234`.
    numeral: Option<(u64, String)>,
    recomposed: Option<(u64, String)>,
    wider_than_header: Option<(u64, String)>,
    beyond_ascii: bool,
}

impl Oddities {
    fn note_name(&mut self, name: &str, recomposed: bool, line: u64) {
        let seen = || (line, excerpt(name));
        self.name.get_or_insert_with(seen);
        self.beyond_ascii |= !name.is_ascii();
        if recomposed {
            self.recomposed.get_or_insert_with(seen);
        }
        if self.numeral.is_none()
            && name.starts_with(char::is_numeric)
            && name.contains(['.', ','])
            && looks_numeric(name)
        {
            self.numeral = Some(seen());
        }
    }

    fn warn(self, graph: &Collected, lines: &Lines, report: &mut Report) {
        let (names, numbers) = (graph.scheme.names, graph.scheme.numbers());
        if let Some((line, name)) = self.numeral.or(self.name.filter(|_| names <= numbers))
            && numbers > 0
        {
            let among = format!("among {numbers} numbered vertices ({names} named in all)");
            report.warn(line, format!("{name} was read as a name, {among}"));
        }
        if let Some((line, name)) = self.recomposed {
            report.warn(line, format!("accents were joined to their letters, as in {name}"));
        }
        if let Some((line, row)) = self.wider_than_header {
            let advice = "quote a name that holds the separator, or use --columns";
            report.warn(line, format!("{row} has more columns than the header: {advice}"));
        }
        if let Some(line) = lines.first_legacy_line().filter(|_| self.beyond_ascii) {
            let advice = "if names look wrong, save the file as UTF-8";
            report.warn(
                line,
                format!("bytes that are not UTF-8 were read as Windows-1252: {advice}"),
            );
        }
    }
}

/// Reads every row into `edges`, and says whether they are directed.
fn read_edges(
    job: &mut Job,
    lines: &mut Lines,
    stated: Option<bool>,
    edges: &mut Labelled,
) -> Result<(bool, Oddities)> {
    let preamble = preamble(lines)?;
    let directed = job.direction(stated.or(preamble.directed));
    job.declared_edges = job.declared_edges.or(preamble.edges);
    let separator = preamble.separator.map_or_else(|| separator::choose(lines), Ok)?;
    job.report.separator = Some(separator);
    let sample = separator::sample(lines, separator)?;
    let comment = Row::parse(separator, &preamble.last_comment);
    let layout = header_row::layout(&sample, &comment, job.options, job.report)?;
    let mut oddities = Oddities::default();
    for row in &sample[layout.skipped_rows..] {
        note_width(row, &layout, &mut oddities);
    }
    if job.options.format.is_none() {
        suspect_metis(&sample, job.report);
    }
    drop(sample);

    let mut row = Row::new(separator);
    (0..layout.skipped_rows).try_for_each(|_| row.read(lines).map(drop))?;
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
        if numbered && oddities.name.is_none() && is_total(&row) {
            let fault = "looks like a row of totals below numbered edges: remove it";
            return Err(row.error(ErrorKind::Ambiguous, fault));
        }
        note_width(&row, &layout, &mut oddities);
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
fn ends<'a>(row: &'a Row, layout: &Layout, separator: Separator) -> [&'a str; 2] {
    let ends = layout.columns.map(|column| row.get(column));
    if separator != Separator::Tab || layout.columns != [0, 1] || ends.into_iter().all(is_digits) {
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

fn note_width(row: &Row, layout: &Layout, oddities: &mut Oddities) {
    if layout.header.as_ref().is_some_and(|header| row.width() > header.width().max(2)) {
        oddities.wider_than_header.get_or_insert_with(|| (row.line, row.excerpt()));
    }
}

/// Adjacency lists pass for an edge list with extra columns, but for their ragged shape.
fn suspect_metis(sample: &[Row], report: &mut Report) {
    let Some(first) = sample.first() else { return };
    if let Some(row) = sample.iter().find(|row| row.width() != first.width())
        && sample.iter().all(|row| row.fields().all(is_digits))
    {
        let advice = "only two were read, so if these are adjacency lists, use --format metis";
        let fault = format!("has another number of columns than line {}", first.line);
        report.warn(row.line, format!("{} {fault}: {advice}", row.excerpt()));
    }
}
