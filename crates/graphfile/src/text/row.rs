//! The fields of one row of an edge list.
//!
//! Quoting is that of CSV. Unlike a CSV parser it also takes runs of blanks as the separator, and
//! blanks around a quoted field, and it passes over comments and counts lines.

use std::fmt::Display;

use super::delimiter::Delimiter;
use super::is_skipped;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::input::{Line, Lines};
use crate::limits::MAX_LINE_BYTES;

/// Later fields are dropped, so that a line of separators takes no memory.
const MOST_FIELDS: usize = 4096;

/// What a failed formula leaves in a cell. It is neither a comment nor a name.
pub(super) const SPREADSHEET_ERRORS: &[&str] =
    &["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

#[derive(Clone)]
pub(super) struct Row {
    separator: Delimiter,
    /// The fields one after the other, trimmed or unquoted.
    text: String,
    ends: Vec<u32>,
    pub(super) line: u64,
}

/// A blank line, a comment, or the fence around text that was copied from Markdown.
pub(super) fn is_no_row(line: Line) -> bool {
    let is_error = || SPREADSHEET_ERRORS.iter().any(|error| line.text.starts_with(error));
    is_skipped(line, &['#', '%']) && !is_error() || line.text.starts_with("```")
}

impl Row {
    pub(super) fn new(separator: Delimiter) -> Self {
        Self { separator, text: String::new(), ends: Vec::new(), line: 0 }
    }

    /// A row from one line of text.
    pub(super) fn parse(separator: Delimiter, text: &str) -> Self {
        let mut row = Self::new(separator);
        row.split(text, false);
        row
    }

    /// The field at `index`, which is empty if the row has no such field.
    #[inline]
    pub(super) fn get(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else { return "" };
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..end as usize]
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.ends.len()).map(|index| self.get(index))
    }

    /// The number of fields, up to the last that is not empty.
    pub(super) fn width(&self) -> usize {
        self.ends.partition_point(|&end| (end as usize) < self.text.len()) + 1
    }

    /// The number of fields that are not empty.
    pub(super) fn filled(&self) -> usize {
        self.fields().filter(|field| !field.is_empty()).count()
    }

    pub(super) fn is_split_at_blanks(&self) -> bool {
        self.separator == Delimiter::BLANKS
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len() + 4 * self.ends.len()
    }

    pub(super) fn excerpt(&self) -> String {
        excerpt(&self.fields().collect::<Vec<_>>().join(self.separator.text()))
    }

    /// An error that shows the row, and then what is wrong with it.
    #[cold]
    pub(super) fn error(&self, kind: ErrorKind, fault: impl Display) -> Error {
        Error::new(kind, format!("{} {fault}", self.excerpt())).at_line(self.line)
    }

    /// Reads the next row in which some field is not empty, and says whether there was one.
    pub(super) fn read(&mut self, lines: &mut Lines) -> Result<bool> {
        self.text.clear();
        while self.text.is_empty() {
            let Some(line) = lines.next()? else { return Ok(false) };
            if is_no_row(line) {
                continue;
            }
            self.line = line.number;
            self.ends.clear();
            let mut state = self.split(line.text, false);
            while state == Split::InQuotes && self.text.len() <= MAX_LINE_BYTES {
                let Some(line) = lines.next()? else { break };
                self.text.push('\n');
                state = self.split(line.text, true);
            }
            if state != Split::Complete {
                let start = self.ends.last().map_or(0, |&end| end as usize);
                let field = excerpt(&format!("\"{}", &self.text[start..]));
                let message = format!(
                    "the quote that opens {field} is not closed at the end of a field; inside \
                     quotes, write a quote twice"
                );
                return Err(Error::new(ErrorKind::Malformed, message).at_line(self.line));
            }
        }
        Ok(true)
    }

    /// Adds the fields of a line, which starts inside a quoted field if it is `resumed`.
    fn split(&mut self, mut rest: &str, mut resumed: bool) -> Split {
        let separator = self.separator;
        let is_padding = |c: char| c.is_whitespace() && (c != '\t' || separator != Delimiter::TAB);
        let field_end = |text: &str| separator.find(text);
        loop {
            if !resumed {
                rest = rest.trim_start_matches(is_padding);
                if rest.is_empty() && separator == Delimiter::BLANKS {
                    return Split::Complete;
                }
            }
            let start = self.text.len();
            let quoted = if resumed { Some(rest) } else { rest.strip_prefix('"') };
            let mut end = None;
            if let Some(quoted) = quoted {
                let Some(after) = self.unquote(quoted) else { return Split::InQuotes };
                let gap = field_end(after).unwrap_or(after.len());
                if after[..gap].chars().all(is_padding) {
                    end = Some(rest.len() - after.len() + gap);
                } else if resumed || field_end(&rest[..rest.len() - after.len()]).is_some() {
                    return Split::Broken;
                }
            }
            // Quotes that close before the field does are part of it, as in `"Al" Smith`.
            let end = end.unwrap_or_else(|| {
                let end = field_end(rest).unwrap_or(rest.len());
                self.text.truncate(start);
                self.text.push_str(rest[..end].trim_end());
                end
            });
            if self.ends.len() < MOST_FIELDS {
                self.ends.push(self.text.len() as u32);
            }
            let Some(next) = rest.get(end + separator.len()..) else { return Split::Complete };
            (rest, resumed) = (next, false);
        }
    }

    /// Adds the text up to the closing quote, and returns what follows that.
    fn unquote<'a>(&mut self, mut quoted: &'a str) -> Option<&'a str> {
        while let Some((inside, after)) = quoted.split_once('"') {
            self.text.push_str(inside);
            let Some(after) = after.strip_prefix('"') else { return Some(after) };
            self.text.push('"');
            quoted = after;
        }
        self.text.push_str(quoted);
        None
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Split {
    Complete,
    InQuotes,
    /// Quotes around a separator or a line end close in the middle of a field.
    Broken,
}
