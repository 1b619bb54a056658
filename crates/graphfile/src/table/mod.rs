//! Text in rows and columns: finding its separator, its header and the two ends of its edges.

mod columns;
mod delimiter;
mod doubts;
mod edge_reader;
mod header_row;
pub(crate) mod number_rows;
mod oddities;
mod plain_rows;
mod preamble;
mod row;
mod separator;

pub(crate) use delimiter::Delimiter;
pub(crate) use doubts::looks_like_edges;
pub(crate) use edge_reader::EdgeReader;
pub(crate) use row::Row;

use self::preamble::Preamble;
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

/// Whether the row is the header of a table of edges or of nodes.
pub(crate) fn names_columns(row: &Row) -> bool {
    columns::named_ends(row).is_some() || columns::names_nodes(row)
}

pub(crate) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

pub(crate) fn looks_numeric(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit()) && number(cell).is_some()
}

/// It may have a decimal comma.
fn number(cell: &str) -> Option<f64> {
    let with_comma = || cell.contains(',').then(|| cell.replace(',', ".").parse().ok()).flatten();
    cell.parse().ok().or_else(with_comma)
}

/// The number in a cell of a matrix. One that says that there is nothing counts as zero.
pub(crate) fn cell_value(cell: &str) -> Option<f64> {
    match cell {
        "0" | "" | "." | "-" | "NA" | "False" | "FALSE" | "false" => Some(0.0),
        "1" | "True" | "TRUE" | "true" => Some(1.0),
        _ => number(cell).map(|value| if value.is_finite() { value } else { 0.0 }),
    }
}
