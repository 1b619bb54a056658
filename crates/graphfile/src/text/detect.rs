//! Telling the format from the first lines. The extension decides only where they cannot.

use super::{Hints, dimacs, is_digits, is_skipped, konect, matrix_market};
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::input::{Line, Lines};
use crate::{Format, Options};

/// More lines of text above a header are no title.
const MOST_TITLE_LINES: u64 = 8;

/// How other kinds of text start, in lower case and without blanks.
const FOREIGN: &[(&str, &str)] = &[
    ("<?xml", "XML"),
    ("<graphml", "GraphML"),
    ("<gexf", "GEXF"),
    ("<!doctype", "a web page"),
    ("<html", "a web page"),
    ("{\"", "JSON"),
    ("[{", "JSON"),
    ("[[", "JSON"),
    ("graph[", "GML"),
    ("creator\"", "GML"),
    ("*vertices", "Pajek"),
    ("*network", "Pajek"),
    ("versionhttps://git-lfs", "a Git LFS pointer"),
];

pub(super) struct Found {
    pub(super) format: Format,
    /// The lines above the format's own header.
    pub(super) skipped_lines: u64,
    /// Those among them that are neither blank nor comments.
    pub(super) title_lines: u64,
}

pub(super) fn format(lines: &mut Lines, options: &Options, hints: &Hints) -> Result<Found> {
    let plain = |format| Ok(Found { format, skipped_lines: 0, title_lines: 0 });
    match (lines.look_ahead(own_header)??, options.format) {
        (Some(found), None) => return Ok(found),
        (Some(found), Some(format)) if found.format == format => return Ok(found),
        (_, Some(format)) => return plain(format),
        (None, None) => {}
    }
    if options.columns.is_none() && options.header.is_none() {
        lines.look_ahead(refuse_foreign)??;
    }
    match &*hints.extension {
        "graph" | "metis" | "mgraph" => plain(Format::Metis),
        "e" if hints.vertex_file.is_some() => plain(Format::Ldbc),
        _ => plain(Format::EdgeList),
    }
}

/// Looks for a line that only one format has.
fn own_header(lines: &mut Lines) -> Result<Option<Found>> {
    let (mut title_lines, mut first_comment) = (0, true);
    while let Some(line) = lines.next()? {
        let format = if matrix_market::is_banner(line) {
            Some(Format::MatrixMarket)
        } else if first_comment && konect::kind(line).is_some() {
            Some(Format::Konect)
        } else {
            dimacs::format_of(line)
        };
        if let Some(format) = format {
            return Ok(Some(Found { format, skipped_lines: line.number - 1, title_lines }));
        }
        first_comment &= !line.text.trim_start().starts_with('%');
        if !is_skipped(line, &['#', '%']) && !dimacs::is_comment(line) {
            title_lines += 1;
            if title_lines > MOST_TITLE_LINES || line.words().take(2).all(is_digits) {
                break;
            }
        }
    }
    Ok(None)
}

/// Refuses text that would pass for an edge list of names, and give a wrong graph.
fn refuse_foreign(lines: &mut Lines) -> Result<()> {
    let refusal = |line: Line, what: &str| {
        let message = format!(
            "{} looks like {what}; if it is an edge list, use --format edges",
            excerpt(line.text.trim())
        );
        Error::new(ErrorKind::Unsupported, message).at_line(line.number)
    };
    let (mut seen, mut headless) = (0, None);
    while let Some(line) = lines.next()? {
        if is_skipped(line, &['#', '%']) || dimacs::is_comment(line) {
            continue;
        }
        let words: Vec<_> = line.words().take(5).collect();
        if seen == 0
            && let Some(what) = foreign(&words)
        {
            return Err(refusal(line, &format!("{what}, which cannot be read")));
        }
        let tagged =
            matches!(words[..], ["e" | "a", from, to, ..] if is_digits(from) && is_digits(to));
        seen += 1;
        if !tagged {
            return Ok(());
        }
        headless.get_or_insert_with(|| {
            refusal(line, "DIMACS without its `p` line, which --columns 2,3 would read")
        });
    }
    headless.filter(|_| seen > 1).map_or(Ok(()), Err)
}

fn foreign(words: &[&str]) -> Option<&'static str> {
    let start = words.concat().to_ascii_lowercase();
    let marked = FOREIGN.iter().find(|(mark, _)| start.starts_with(mark));
    match words {
        ["{" | "["] => Some("JSON"),
        ["p", _, n, m] if is_digits(n) && is_digits(m) => Some("another kind of DIMACS problem"),
        _ if start.ends_with('{') && start.contains("graph") => Some("Graphviz"),
        _ => marked.map(|&(_, what)| what),
    }
}
