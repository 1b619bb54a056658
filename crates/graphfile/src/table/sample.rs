//! The start of a table, from which its layout is told.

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
        let known = given.or(preamble.separator).or(exported);
        let delimiter = known.map_or_else(|| separator::choose(lines), Ok)?;
        let (rows, is_whole) = separator::sample(lines, delimiter, MOST_ROWS)?;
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

fn exported_delimiter(lines: &Lines) -> Option<Delimiter> {
    let starts = |text: &str| lines.buffered().starts_with(text.as_bytes());
    let comma = starts("source,target,type").then_some(Delimiter::COMMA);
    comma.or(starts("source\ttarget\ttype").then_some(Delimiter::TAB))
}
