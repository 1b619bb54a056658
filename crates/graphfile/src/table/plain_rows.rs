//! The second fast path of an edge list: rows of one line, with any ids in any columns.
//!
//! It takes only rows that the general reader would take in the same way and without a remark, and
//! stops at any other.

use memchr::{memchr, memchr2};

use super::cells::tuple_len;
use super::columns::edge_type;
use super::delimiter::Delimiter;
use super::header_row::Layout;
use super::oddities::Oddities;
use crate::build::Id;

/// A longer row is left to the general reader, which knows the limits.
const MOST_BYTES: usize = 4096;

pub(super) struct PlainRows<'p> {
    pub(super) delimiter: Delimiter,
    pub(super) layout: &'p Layout,
    pub(super) oddities: &'p Oddities,
    /// What Gephi's column `Type` must say, if there is one.
    pub(super) directed: bool,
}

impl PlainRows<'_> {
    /// The field that starts `text`, and the text after its delimiter.
    #[inline]
    fn field<'t>(&self, text: &'t str, marks: [u8; 2]) -> Option<(&'t str, Option<&'t str>)> {
        let is_padding =
            |&byte: &u8| byte == b' ' || byte == b'\t' && self.delimiter != Delimiter::TAB;
        let text = &text[text.bytes().take_while(is_padding).count()..];
        if let Some(quoted) = text.strip_prefix('"') {
            let (inside, after) = quoted.split_at(memchr(b'"', quoted.as_bytes())?);
            let is_closed = after.as_bytes().get(1).is_none_or(|byte| marks.contains(byte));
            return is_closed.then(|| (inside, after.get(2..)));
        }
        let tuple = tuple_len(text).unwrap_or(0);
        let rest = text[tuple..].bytes().position(|byte| marks.contains(&byte));
        let len = rest.map_or(text.len(), |rest| tuple + rest);
        if tuple > 0 && len > tuple {
            return None;
        }
        let field = &text[..len];
        (!field.starts_with(char::is_whitespace)).then(|| (field.trim_end(), text.get(len + 1..)))
    }

    /// The ends of the row that starts `bytes`, and its length with its end.
    #[inline]
    pub(super) fn row<'t>(&self, bytes: &'t [u8]) -> Option<([Id<'t>; 2], usize)> {
        let (layout, marks) = (self.layout, self.delimiter.single_bytes()?);
        let len = memchr2(b'\n', b'\r', &bytes[..bytes.len().min(MOST_BYTES)])?;
        let end_len = match bytes[len..] {
            [b'\r', b'\n', ..] => 2,
            [b'\n', ..] | [b'\r', _, ..] => 1,
            _ => return None,
        };
        let line = str::from_utf8(&bytes[..len]).ok()?;
        if line.trim_start().starts_with(['#', '%', '`', '\u{feff}']) {
            return None;
        }
        let (mut rest, mut column, mut filled, mut width) = (Some(line), 0, 0, 0);
        let (mut ends, mut kind) = ([""; 2], "");
        while let Some(text) = rest {
            let field;
            (field, rest) = self.field(text, marks)?;
            for end in [0, 1] {
                ends[end] = if column == layout.columns[end] { field } else { ends[end] };
            }
            kind = if Some(column) == layout.type_column { field } else { kind };
            column += 1;
            (filled, width) = if field.is_empty() { (filled, width) } else { (filled + 1, column) };
        }
        if layout.type_column.is_some() && edge_type(kind) != Some(self.directed) {
            return None;
        }
        let ids = [self.oddities.known_id(ends[0]), self.oddities.known_id(ends[1])];
        let is_usual = |name: &str| {
            let is_header =
                layout.header.as_ref().is_some_and(|header| header.get(layout.columns[0]) == name);
            let is_special = name.is_empty()
                || name.starts_with('#')
                || layout.is_escaped && name.contains('\\');
            !is_special && !is_header && !self.oddities.is_news(name)
        };
        let is_aligned =
            self.delimiter != Delimiter::TAB || filled >= layout.width || !ends[0].contains(' ');
        let is_plain = matches!(ids, [Id::Number(_), Id::Number(_)])
            || is_aligned
                && !self.oddities.is_newly_wide(width, layout)
                && ids.iter().all(|id| if let Id::Name(name) = id { is_usual(name) } else { true });
        is_plain.then_some((ids, len + end_len))
    }
}
