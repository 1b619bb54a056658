//! What is allowed in an edge list, but is often a sign of a mistake.

use hostio::message;

use super::cells::looks_numeric;
use super::header_row::Layout;
use super::row::Row;
use crate::Report;
use crate::build::Collected;
use crate::bwg::normalized;
use crate::error::excerpt;
use crate::input::Lines;
use crate::settings::COLUMNS;

/// The first line of each thing that may deserve a warning, with what stood there.
#[derive(Default)]
pub(super) struct Oddities {
    name: Option<(u64, String)>,
    /// A name such as `12.0`, `1,234` or `1e+05`.
    numeral: Option<(u64, String)>,
    recomposed: Option<(u64, String)>,
    wider_than_header: Option<(u64, String)>,
    /// A name such as `NA`.
    missing: Option<(u64, String)>,
    /// A comment with the shape of a row.
    pub(super) hashed: Option<(u64, String)>,
    beyond_ascii: bool,
}

fn is_numeral(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit())
        && (name.contains("e+") || name.contains("E+") || name.matches(['.', ',']).count() == 1)
        && looks_numeric(name)
}

/// What programs write for a value that they do not have.
fn is_missing(name: &str) -> bool {
    matches!(name, "NA" | "N/A" | "NaN" | "nan" | "NULL" | "null" | "None" | "<NA>" | "\\N" | "-")
}

impl Oddities {
    pub(super) fn has_names(&self) -> bool {
        self.name.is_some()
    }

    /// Whether [`note_name`](Self::note_name) might have anything to note.
    #[inline]
    pub(super) fn is_news(&self, name: &str) -> bool {
        self.name.is_none()
            || !name.is_ascii() && (!self.beyond_ascii || normalized(name) != name)
            || self.numeral.is_none() && is_numeral(name)
            || self.missing.is_none() && is_missing(name)
    }

    #[inline]
    pub(super) fn is_newly_wide(&self, width: usize, layout: &Layout) -> bool {
        width > layout.header_width && self.wider_than_header.is_none()
    }

    pub(super) fn note_width(&mut self, row: &Row, layout: &Layout) {
        if self.is_newly_wide(row.width(), layout) {
            self.wider_than_header.get_or_insert_with(|| (row.line, row.excerpt()));
        }
    }

    pub(super) fn note_name(&mut self, name: &str, recomposed: bool, line: u64) {
        let seen = || (line, excerpt(name));
        self.name.get_or_insert_with(seen);
        self.beyond_ascii |= !name.is_ascii();
        if recomposed {
            self.recomposed.get_or_insert_with(seen);
        }
        if self.numeral.is_none() && is_numeral(name) {
            self.numeral = Some(seen());
        }
        if is_missing(name) {
            self.missing.get_or_insert_with(seen);
        }
    }

    pub(super) fn warn(self, graph: &Collected, lines: &mut Lines, report: &mut Report) {
        let (names, numbers) = (graph.scheme.names, graph.scheme.numbers());
        let stray =
            self.name.filter(|first| names <= numbers && Some(first) != self.missing.as_ref());
        if let Some((line, name)) = self.missing {
            let advice = "if it stands for a missing value, remove its rows";
            report.warn(line, format!("{name} was read as a vertex: {advice}"));
        }
        if let Some((line, text)) = self.hashed {
            let advice = "if it is an edge, put its first name in quotes";
            report.warn(line, format!("{text} was taken for a comment: {advice}"));
        }
        if let Some((line, name)) = self.numeral.or(stray) {
            let counts = format!("{names} vertices have a name, and {numbers} a number");
            report
                .warn(line, format!("{name} is no plain number, and was read as a name: {counts}"));
        }
        if let Some((line, name)) = self.recomposed {
            report.warn(line, format!("accents were joined to their letters, as in {name}"));
        }
        if let Some((line, row)) = self.wider_than_header {
            let advice = "quote a name that holds the separator, or use";
            report
                .warn(line, message!["{row} has more columns than the header: {advice} ", COLUMNS]);
        }
        lines.warn_of_legacy(self.beyond_ascii, report);
    }
}
