//! The text formats. `docs/file-formats.md` gives their rules.

mod delimiter;
mod detect;
mod dimacs;
mod edge_list;
mod header_row;
mod konect;
mod matrix_market;
mod metis;
mod number_rows;
mod oddities;
mod preamble;
mod row;
mod separator;

use std::path::PathBuf;

use crate::build::{Collected, Scratch};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Line, Lines};
use crate::limits::MAX_VERTICES;
use crate::progress::Monitor;
use crate::{Format, Options, Report};

/// What the name of a file, and the files beside it, say about it.
pub(crate) struct Hints {
    pub(crate) extension: String,
    /// The `NAME.v` of an LDBC graph.
    pub(crate) vertex_file: Option<PathBuf>,
}

/// What every reader works with.
pub(crate) struct Job<'a, 'j> {
    pub(crate) options: &'j Options,
    pub(crate) scratch: &'a Scratch,
    pub(crate) monitor: Monitor<'j>,
    pub(crate) report: &'j mut Report,
    /// The number of edges that the file says it has.
    pub(crate) declared_edges: Option<Declared>,
}

/// A count in a header.
#[derive(Clone, Copy)]
pub(crate) struct Declared {
    pub(crate) count: u64,
    pub(crate) line: u64,
}

impl Job<'_, '_> {
    /// Whether the graph is directed: as the options say, or else as the file says.
    pub(crate) fn direction(&mut self, stated: impl Into<Option<bool>>) -> bool {
        let directed = self.options.directed.or(stated.into());
        self.report.assumed_undirected = directed.is_none();
        directed.unwrap_or(false)
    }
}

pub(crate) fn read<'a>(
    job: &mut Job<'a, '_>,
    mut lines: Lines,
    hints: &Hints,
) -> Result<Collected<'a>> {
    while lines.count() < job.options.skip && lines.next_piece()?.is_some() {}
    let found = detect::format(&mut lines, job.options, hints)?;
    job.report.format = found.format;
    job.report.title_lines = found.title_lines;
    while lines.count() < found.skipped_lines && lines.next()?.is_some() {}
    let graph = match found.format {
        Format::Konect => konect::read(job, &mut lines),
        Format::MatrixMarket => matrix_market::read(job, &mut lines),
        Format::Dimacs | Format::Pace => dimacs::read(job, &mut lines),
        Format::Metis => metis::read(job, &mut lines),
        Format::Ldbc => edge_list::read_ldbc(job, &mut lines, hints.vertex_file.as_deref()),
        _ => edge_list::read(job, &mut lines, None),
    }?;
    if found.format == Format::EdgeList && job.options.format.is_none() && hints.extension == "mtx"
    {
        job.report.warn(None, "there is no Matrix Market banner, so it was read as an edge list");
    }
    job.report.encoding = Some(lines.encoding());
    Ok(graph)
}

/// Digits alone, as a number.
#[inline]
fn count(word: &str) -> Option<u64> {
    word.parse().ok()
}

fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the line is blank, or starts with one of the `marks` of a comment.
#[inline]
fn is_skipped(line: Line, marks: &[char]) -> bool {
    let text = line.text.trim_start();
    text.is_empty() || text.starts_with(marks)
}

/// A number of vertices in a header. `shape` says what the line should be.
fn vertex_count(line: Line, word: Option<&str>, shape: &str) -> Result<u64> {
    let Some(word) = word.filter(|word| is_digits(word)) else {
        return Err(line.malformed(format_args!("is not {shape}")));
    };
    count(word).filter(|&vertices| vertices <= MAX_VERTICES).ok_or_else(|| {
        let word = crate::error::excerpt(word);
        let message = format!("{word} vertices are more than the limit of {MAX_VERTICES}");
        Error::new(ErrorKind::Limit, message).at_line(line.number)
    })
}

/// The vertex, counted from 0, of an id that counts from 1 to `size`.
#[inline]
fn vertex(line: Line, word: Option<&str>, size: u64) -> Result<u64> {
    match word.and_then(count) {
        Some(id) if id.wrapping_sub(1) < size => Ok(id - 1),
        _ => Err(no_vertex(line, word, size)),
    }
}

#[cold]
fn no_vertex(line: Line, word: Option<&str>, size: u64) -> Error {
    match word.map(crate::error::excerpt) {
        None => line.malformed("lacks the second vertex of an edge"),
        Some(word) => line.malformed(format_args!(
            "has {word} where the header allows an id from 1 to {size}; if this is a plain edge \
             list, use --format edges"
        )),
    }
}

/// The error for an input that ends before `what`.
fn ends_before(lines: &Lines, what: impl std::fmt::Display) -> Error {
    let message = format!("the file is cut short: it ends before {what}");
    Error::corrupt(message).at_line(lines.count().max(1))
}
