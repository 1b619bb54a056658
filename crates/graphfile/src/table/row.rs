//! The fields of one row of an edge list.
//!
//! Quoting is that of CSV. Unlike a CSV parser it also takes runs of blanks as the separator, and
//! blanks around a quoted field. It keeps a tuple whole, passes over comments and counts lines.

use hostio::{Part, message};

use super::cells::tuple_len;
use super::delimiter::Delimiter;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::input::{Line, Lines};
use crate::limits::MAX_LINE_BYTES;

/// Later fields are dropped, so that a line of separators takes no memory.
const MOST_FIELDS: usize = 1 << 16;

/// What a failed formula leaves in a cell. It is neither a comment nor a name.
pub(crate) const SPREADSHEET_ERRORS: &[&str] =
    &["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

#[derive(Clone)]
pub(crate) struct Row {
    separator: Delimiter,
    /// The fields one after the other, trimmed or unquoted.
    text: String,
    ends: Vec<u32>,
    pub(crate) line: u64,
    pub(super) starts_quoted: bool,
    most_fields: usize,
    pub(super) hashed: Hashed,
    /// The first line with the header's shape that was taken for a comment.
    pub(super) first_hashed: Option<(u64, String)>,
}

/// What to make of a line below a header that starts with `#` or `%`, and has the header's shape.
#[derive(Clone, Copy, Default)]
pub(super) struct Hashed {
    /// The fields of the header, or 0 without one.
    len: usize,
    is_data: bool,
}

impl Hashed {
    /// Such lines are data if names in other places start with the mark too, as hashtags do.
    pub(super) fn below(header: &Row, columns: [usize; 2], lines: &mut Lines) -> Self {
        let mut row = Row::new(header.separator);
        row.hashed = Self { len: header.len(), is_data: true };
        let is_tag = |cell: &str| {
            cell.len() > 1 && cell.starts_with(['#', '%']) && !SPREADSHEET_ERRORS.contains(&cell)
        };
        let has_tag =
            |row: &Row| columns.iter().any(|&column| column > 0 && is_tag(row.get(column)));
        let mut rows =
            std::iter::from_fn(|| row.read(lines).unwrap_or(false).then(|| has_tag(&row)))
                .take(1000);
        Self { len: header.len(), is_data: rows.any(|has_tag| has_tag) }
    }
}

/// A blank line, a comment, or the fence around text that was copied from Markdown.
pub(crate) fn is_no_row(line: Line) -> bool {
    let is_error = || SPREADSHEET_ERRORS.iter().any(|error| line.text.starts_with(error));
    let text = line.text.trim_start();
    text.is_empty() || text.starts_with(['#', '%']) && !is_error() || line.text.starts_with("```")
}

impl Row {
    pub(crate) fn new(separator: Delimiter) -> Self {
        Self {
            separator,
            text: String::new(),
            ends: Vec::new(),
            line: 0,
            starts_quoted: false,
            most_fields: MOST_FIELDS,
            hashed: Hashed::default(),
            first_hashed: None,
        }
    }

    /// A row from one line of text.
    pub(crate) fn parse(separator: Delimiter, text: &str) -> Self {
        let mut row = Self::new(separator);
        row.split(text, false);
        row
    }

    /// Becomes all fields of one line of text, and says whether its quotes are closed.
    pub(crate) fn split_all(&mut self, text: &str) -> bool {
        self.text.clear();
        self.ends.clear();
        self.most_fields = usize::MAX;
        self.split(text, false) == Split::Complete
    }

    /// The number of fields, with empty ones.
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether a comment is a row after all. If it might be one, it is noted.
    fn is_hashed_row(&mut self, line: Line) -> bool {
        let rest = line.text.strip_prefix(['#', '%']).unwrap_or(" ");
        let is_wanted = self.hashed.len > 1 && (self.hashed.is_data || self.first_hashed.is_none());
        if !is_wanted
            || rest.starts_with([' ', '\t', '#', '%'])
            || Self::parse(self.separator, line.text).len() != self.hashed.len
        {
            return false;
        }
        if !self.hashed.is_data {
            self.first_hashed = Some((line.number, excerpt(line.text)));
        }
        self.hashed.is_data
    }

    /// The field at `index`, which is empty if the row has no such field.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else { return "" };
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..end as usize]
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.ends.len()).map(|index| self.get(index))
    }

    /// The number of fields, up to the last that is not empty.
    pub(crate) fn width(&self) -> usize {
        self.ends.partition_point(|&end| (end as usize) < self.text.len()) + 1
    }

    /// The number of fields that are not empty.
    pub(crate) fn filled(&self) -> usize {
        self.fields().filter(|field| !field.is_empty()).count()
    }

    /// The same row without its first field.
    pub(super) fn without_first(&self) -> Self {
        let len = self.get(0).len();
        let ends = self.ends.iter().skip(1).map(|end| end - len as u32).collect();
        Self { text: self.text[len..].to_owned(), ends, ..self.clone() }
    }

    pub(crate) fn is_split_at_blanks(&self) -> bool {
        self.separator == Delimiter::BLANKS
    }

    pub(crate) fn bytes(&self) -> usize {
        self.text.len() + 4 * self.ends.len()
    }

    pub(crate) fn excerpt(&self) -> String {
        excerpt(&self.fields().collect::<Vec<_>>().join(self.separator.text()))
    }

    /// An error that shows the row, and then what is wrong with it.
    #[cold]
    pub(crate) fn error(&self, kind: ErrorKind, fault: impl Part) -> Error {
        Error::new(kind, message![self.excerpt(), " ", fault]).at_line(self.line)
    }

    /// Reads the next row in which some field is not empty, and says whether there was one.
    pub(crate) fn read(&mut self, lines: &mut Lines) -> Result<bool> {
        self.text.clear();
        while self.text.is_empty() {
            let Some(line) = lines.next()? else { return Ok(false) };
            if is_no_row(line) && !self.is_hashed_row(line) {
                continue;
            }
            self.line = line.number;
            self.ends.clear();
            self.starts_quoted = line.text.starts_with('"');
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
                let end_from =
                    |at: usize| field_end(&rest[at..]).map_or(rest.len(), |len| at + len);
                // A tuple is one field, whatever stands between its items.
                let is_field = |&len: &usize| rest[len..end_from(len)].chars().all(is_padding);
                let end = end_from(tuple_len(rest).filter(is_field).unwrap_or(0));
                self.text.truncate(start);
                self.text.push_str(rest[..end].trim_end());
                end
            });
            if self.ends.len() < self.most_fields {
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
