//! What a text format has to give: evidence for itself on the start of a text, and a reader.

use std::borrow::Cow;

use hostio::{Message, message};

use super::job::{Job, Origin};
use super::words::{is_dimacs_comment, is_skipped};
use crate::Options;
use crate::build::Collected;
use crate::error::{Error, Result};
use crate::input::{Line, Lines};
use crate::settings::FORMAT;
use crate::table::{Table, is_digits};

/// More lines of text above a header are no title.
const MOST_TITLE_LINES: u64 = 8;
/// The lines that a format without a header is tried on.
const MOST_DATA_LINES: usize = 1000;

/// All that the rest of the crate knows of a format.
pub(super) struct Spec {
    pub(super) evidence: fn(&Sample) -> Evidence,
    pub(super) read: for<'a> fn(&mut Job<'a, '_>, &mut Lines) -> Result<Collected<'a>>,
}

/// What speaks for a format, from the weakest to the strongest.
pub(super) enum Evidence {
    None,
    /// There are rows, and nothing more can be said.
    Weak,
    /// The rows have the shape of this format, as they might of another.
    Rows,
    /// The rows look most like this format, which the warning says.
    Guess(Message),
    /// The file's name says so, and the content allows it.
    Extension,
    /// The content could hardly be anything else.
    Shape,
    /// It is something that cannot be read, or not without an option.
    Refusal(Error),
    /// A line that only this format has.
    Mark(Start),
}

impl Evidence {
    pub(super) fn strength(&self) -> (u8, std::cmp::Reverse<u64>) {
        let (rank, line) = match self {
            Self::None => (0, 0),
            Self::Weak => (1, 0),
            Self::Rows => (2, 0),
            Self::Guess(_) => (3, 0),
            Self::Extension => (4, 0),
            Self::Shape => (5, 0),
            Self::Refusal(_) => (6, 0),
            Self::Mark(start) => (7, start.lines_before),
        };
        (rank, std::cmp::Reverse(line))
    }

    /// A guess that has been `read` so, and that the `format` of that name would confirm.
    pub(super) fn guess(read: &str, format: &str) -> Self {
        Self::Guess(message![
            "{read}: ",
            FORMAT.to(format),
            " confirms it, and ",
            FORMAT.to("edges"),
            " takes columns 1 and 2"
        ])
    }

    pub(super) fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::None }
    }

    pub(super) fn or(self, other: impl FnOnce() -> Self) -> Self {
        if let Self::None = self { other() } else { self }
    }
}

/// Where a format's own text starts.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) lines_before: u64,
    /// Those among them that are neither blank nor comments.
    pub(super) title_lines: u64,
}

/// The start of a text: about a megabyte, or all of it.
pub(super) struct Sample<'s, 'o> {
    text: Cow<'s, str>,
    pub(super) is_whole: bool,
    lines_before: u64,
    /// Its first rows, taken as a table.
    pub(super) table: Table,
    pub(super) options: &'s Options,
    pub(super) origin: &'s Origin<'o>,
}

impl<'s, 'o> Sample<'s, 'o> {
    pub(super) fn of(
        lines: &'s mut Lines,
        options: &'s Options,
        origin: &'s Origin<'o>,
    ) -> Result<Self> {
        let table = lines.look_ahead(|lines| Table::read(lines, options))??;
        let (is_whole, lines_before) = (lines.is_all_buffered(), lines.count());
        Ok(Self { text: lines.head(), is_whole, lines_before, table, options, origin })
    }

    /// Each line, with the text from its start on. The last one may be cut off, and then `continues`.
    fn lines_and_rests(&self) -> impl Iterator<Item = (Line<'_>, &str)> {
        let (mut rest, mut number) = (self.text.trim_end_matches('\x1a'), self.lines_before);
        std::iter::from_fn(move || {
            let start = Some(rest.trim_start_matches('\u{feff}')).filter(|_| !rest.is_empty())?;
            let end = memchr::memchr2(b'\n', b'\r', start.as_bytes());
            let (text, after) = start.split_at(end.unwrap_or(start.len()));
            rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or_default();
            number += 1;
            Some((Line { text, number, continues: end.is_none() && !self.is_whole }, start))
        })
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        self.lines_and_rests().map(|(line, _)| line)
    }

    /// The first lines that are neither blank nor comments.
    pub(super) fn data_lines(&self) -> impl Iterator<Item = Line<'_>> {
        self.lines().filter(|&line| !is_skipped(line, &['#', '%'])).take(MOST_DATA_LINES)
    }

    /// The text from the first of those on.
    pub(super) fn data(&self) -> &str {
        let mut lines = self.lines_and_rests();
        lines.find(|&(line, _)| !is_skipped(line, &['#', '%'])).map_or("", |(_, rest)| rest)
    }

    /// Looks for a line that `is_mark`, under nothing but comments and a short title.
    pub(super) fn mark(&self, mut is_mark: impl FnMut(Line, &str) -> bool) -> Evidence {
        let mut title_lines = 0;
        for (line, rest) in self.lines_and_rests() {
            if is_mark(line, rest) {
                return Evidence::Mark(Start { lines_before: line.number - 1, title_lines });
            }
            if !is_skipped(line, &['#', '%']) && !is_dimacs_comment(line) {
                title_lines += 1;
                if title_lines > MOST_TITLE_LINES || line.words().take(2).all(is_digits) {
                    break;
                }
            }
        }
        Evidence::None
    }

    /// The same for a format that does not go by lines: `opens` gets the text from a line on.
    pub(super) fn opening(&self, opens: impl Fn(&str) -> bool) -> Evidence {
        self.mark(|line, rest| {
            !is_skipped(line, &['#', '%']) && !is_dimacs_comment(line) && opens(rest.trim_start())
        })
    }

    pub(super) fn extension(&self, extensions: &[&str]) -> Evidence {
        Evidence::Extension.when(extensions.contains(&&*self.origin.extension))
    }

    /// Whether an option has said that the text is a table of edges.
    pub(super) fn has_columns(&self) -> bool {
        self.options.columns.is_some()
    }
}
