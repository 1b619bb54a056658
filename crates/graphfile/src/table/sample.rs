//! The start of a table, from which its layout is told.

use super::cells::{is_digits, looks_numeric};
use super::delimiter::Delimiter;
use super::preamble::Preamble;
use super::row::Row;
use super::separator;
use crate::Options;
use crate::error::Result;
use crate::input::Lines;

/// Enough rows to see which columns share their values.
const MOST_ROWS: usize = 1000;

/// The comments and the first rows of a table.
pub(crate) struct Table {
    pub(crate) preamble: Preamble,
    pub(crate) delimiter: Delimiter,
    pub(crate) rows: Vec<Row>,
    /// There are no further rows.
    pub(crate) is_whole: bool,
}

impl Table {
    /// Reads up to the first row, and looks ahead at the rows.
    pub(crate) fn read(lines: &mut Lines, options: &Options) -> Result<Self> {
        let mut preamble = Preamble::default();
        preamble.read(lines)?;
        let given = options.separator.as_deref().map(Delimiter::parse).transpose()?;
        let exported =
            preamble.is_exported().then_some(Delimiter::BLANKS).or(exported_delimiter(lines));
        // Most of its lines may hold one name, with blanks.
        let has_tabs = preamble.is_from_networkx && lines.buffered().contains(&b'\t');
        let known =
            given.or(preamble.separator).or(exported).or(has_tabs.then_some(Delimiter::TAB));
        let delimiter = known.map_or_else(|| separator::choose(lines), Ok)?;
        let (mut rows, is_whole) = separator::sample(lines, delimiter, MOST_ROWS)?;
        drop_mark_of_header(&mut rows);
        Ok(Self { preamble, delimiter, rows, is_whole })
    }

    /// Whether it starts as the files of [`export`](crate::export) do, which leave no doubts.
    pub(crate) fn is_exported(&self) -> bool {
        self.preamble.is_exported() || self.has_exported_header()
    }

    fn has_exported_header(&self) -> bool {
        let [header, first, ..] = &self.rows[..] else { return false };
        let names = ["source", "target", "type", "escaped"];
        (3..=4).any(|len| header.fields().eq(names[..len].iter().copied()))
            && matches!(first.get(2), "Directed" | "Undirected")
    }
}

/// Drops a sign such as `~` or `//` from the start of a header, where it is no column of its own.
fn drop_mark_of_header(rows: &mut [Row]) {
    let is_marked = |row: &Row| {
        let is_mark = matches!(row.get(0), "~" | "//" | "!" | "*" | ";" | "--");
        is_mark && row.is_split_at_blanks() && !row.fields().any(looks_numeric)
    };
    let Some(first) = rows.iter().position(|row| is_digits(row.get(0))) else { return };
    if let Some(above) = first.checked_sub(1)
        && is_marked(&rows[above])
        && rows[above].len() == rows[first].len() + 1
    {
        rows[above] = rows[above].without_first();
    }
}

fn exported_delimiter(lines: &Lines) -> Option<Delimiter> {
    let starts = |text: &str| lines.buffered().starts_with(text.as_bytes());
    let comma = starts("source,target,type").then_some(Delimiter::COMMA);
    comma.or(starts("source\ttarget\ttype").then_some(Delimiter::TAB))
}
