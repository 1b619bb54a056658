//! What is allowed in an edge list, but is often a sign of a mistake.

use super::header_row::{Layout, looks_numeric};
use super::is_digits;
use super::row::Row;
use crate::Report;
use crate::build::Collected;
use crate::error::excerpt;
use crate::input::Lines;

/// The first line of each thing that may deserve a warning, with what stood there.
#[derive(Default)]
pub(super) struct Oddities {
    name: Option<(u64, String)>,
    /// A name such as `12.0` or `1,234`.
    numeral: Option<(u64, String)>,
    recomposed: Option<(u64, String)>,
    wider_than_header: Option<(u64, String)>,
    beyond_ascii: bool,
}

impl Oddities {
    pub(super) fn has_names(&self) -> bool {
        self.name.is_some()
    }

    pub(super) fn note_width(&mut self, row: &Row, layout: &Layout) {
        if layout.header.as_ref().is_some_and(|header| row.width() > header.width().max(2)) {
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
        if self.numeral.is_none()
            && name.starts_with(char::is_numeric)
            && name.contains(['.', ','])
            && looks_numeric(name)
        {
            self.numeral = Some(seen());
        }
    }

    pub(super) fn warn(self, graph: &Collected, lines: &Lines, report: &mut Report) {
        let (names, numbers) = (graph.scheme.names, graph.scheme.numbers());
        if let Some((line, name)) = self.numeral.or(self.name.filter(|_| names <= numbers)) {
            let counts = format!("{names} vertices have a name, and {numbers} a number");
            report
                .warn(line, format!("{name} is no plain number, and was read as a name: {counts}"));
        }
        if let Some((line, name)) = self.recomposed {
            report.warn(line, format!("accents were joined to their letters, as in {name}"));
        }
        if let Some((line, row)) = self.wider_than_header {
            let advice = "quote a name that holds the separator, or use --columns";
            report.warn(line, format!("{row} has more columns than the header: {advice}"));
        }
        if let Some(line) = lines.first_legacy_line().filter(|_| self.beyond_ascii) {
            let advice = "if names look wrong, save the file as UTF-8";
            report.warn(
                line,
                format!("bytes that are not UTF-8 were read as Windows-1252: {advice}"),
            );
        }
    }
}

/// Adjacency lists pass for an edge list with extra columns, but for their ragged shape.
pub(super) fn suspect_metis(sample: &[Row], report: &mut Report) {
    let Some(first) = sample.first() else { return };
    if let Some(row) = sample.iter().find(|row| row.width() != first.width())
        && sample.iter().all(|row| row.fields().all(is_digits))
    {
        let advice = "only two were read, so if these are adjacency lists, use --format metis";
        let fault = format!("has another number of columns than line {}", first.line);
        report.warn(row.line, format!("{} {fault}: {advice}", row.excerpt()));
    }
}
