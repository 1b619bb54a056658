//! What the formats that go by lines and words have in common.

use crate::build::Arcs;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::input::{Line, Lines, Scanner};
use crate::limits::MAX_VERTICES;
use crate::table::is_digits;

/// Digits alone, as a number.
#[inline]
pub(super) fn count(word: &str) -> Option<u64> {
    word.parse().ok()
}

/// Whether the line is blank, or starts with one of the `marks` of a comment.
#[inline]
pub(super) fn is_skipped(line: Line, marks: &[char]) -> bool {
    let text = line.text.trim_start();
    text.is_empty() || text.starts_with(marks)
}

/// A number of vertices in a header. `shape` says what the line should be.
pub(super) fn vertex_count(line: Line, word: Option<&str>, shape: &str) -> Result<u64> {
    let Some(word) = word.filter(|word| is_digits(word)) else {
        return Err(line.malformed(format_args!("is not {shape}")));
    };
    count(word).filter(|&vertices| vertices <= MAX_VERTICES).ok_or_else(|| {
        let word = excerpt(word);
        let message = format!("{word} vertices are more than the limit of {MAX_VERTICES}");
        Error::new(ErrorKind::Limit, message).at_line(line.number)
    })
}

/// The vertex, counted from 0, of an id that counts from 1 to `size`.
#[inline]
pub(super) fn vertex(line: Line, word: Option<&str>, size: u64) -> Result<u64> {
    match word.and_then(count) {
        Some(id) if id.wrapping_sub(1) < size => Ok(id - 1),
        _ => Err(no_vertex(line, word, size)),
    }
}

#[cold]
fn no_vertex(line: Line, word: Option<&str>, size: u64) -> Error {
    match word.map(excerpt) {
        None => line.malformed("lacks the second vertex of an edge"),
        Some(word) => line
            .malformed(format_args!("has {word} where the header allows an id from 1 to {size}")),
    }
}

/// The error for an input that ends before `what`.
pub(super) fn ends_before(lines: &Lines, what: impl std::fmt::Display) -> Error {
    let message = format!("the file is cut short: it ends before {what}");
    Error::corrupt(message).at_line(lines.count().max(1))
}

/// The ids of a format that counts its vertices from 1, on one side or on two.
#[derive(Clone, Copy)]
pub(super) struct Sides {
    pub(super) sizes: [u64; 2],
    /// The vertex of the second side's first id.
    pub(super) second_start: u64,
}

impl Sides {
    pub(super) fn one(size: u64) -> Self {
        Self { sizes: [size; 2], second_start: 0 }
    }

    /// The two vertices that the next of `words` stand for.
    #[inline]
    pub(super) fn ends<'w>(
        self,
        line: Line,
        words: &mut impl Iterator<Item = &'w str>,
    ) -> Result<[u64; 2]> {
        let from = vertex(line, words.next(), self.sizes[0])?;
        Ok([from, self.second_start + vertex(line, words.next(), self.sizes[1])?])
    }

    /// Adds the leading rows that `parse` can read and whose ids are in range, on all cores.
    pub(super) fn scan(
        self,
        scanner: &mut Scanner,
        lines: &mut Lines,
        arcs: &mut Arcs,
        parse: impl Fn(&[u8]) -> Option<([u64; 2], usize)> + Sync,
    ) -> Result<()> {
        let row = |bytes: &[u8]| {
            let (ids, len) = parse(bytes)?;
            let [from, to] = ids.map(|id| id.wrapping_sub(1));
            let fits = from < self.sizes[0] && to < self.sizes[1];
            fits.then(|| ([from, self.second_start + to], len))
        };
        while let Some(lists) =
            scanner.scan(lines, |rows| std::iter::from_fn(|| rows.next(row)).collect())?
        {
            arcs.extend(&lists)?;
        }
        Ok(())
    }
}

/// DIMACS's comment: a `c` on its own, or before anything that could not make it a name.
pub(super) fn is_dimacs_comment(line: Line) -> bool {
    let rest = line.text.trim_start().strip_prefix('c');
    rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

/// The text after the quote that closes a string, in which a backslash escapes.
pub(super) fn after_string(inside: &str) -> Option<&str> {
    let mut is_escaped = false;
    let closes = |c| {
        let closes = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    };
    inside.split_once(closes).map(|(_, after)| after)
}
