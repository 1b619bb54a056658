//! What is allowed in an edge list, but is often a sign of a mistake.

use std::collections::HashMap;

use hostio::message;

use super::cells::{is_digits, is_missing, looks_numeric, respelt_integer};
use super::header_row::Layout;
use super::row::Row;
use crate::Report;
use crate::build::{Collected, Id};
use crate::bwg::normalized;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::input::Lines;
use crate::settings::{COLUMNS, FORMAT};

/// What the first rows show of the ids.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum IdKind {
    /// Any text, or ids that must be taken as they stand.
    #[default]
    Names,
    /// Numbers such as `2.0` alone, which keep that spelling. A word such as `NA` is a gap.
    Reals,
    /// Integers, of which `2.0` is another spelling. A word such as `NA` is a gap.
    Integers,
}

impl IdKind {
    pub(super) fn of(body: &[Row], columns: [usize; 2]) -> Self {
        let ids = || body.iter().flat_map(|row| columns.map(|column| row.get(column)));
        let is_respelt = |id| respelt_integer(id).is_some();
        if !ids().all(|id| is_digits(id) || is_respelt(id) || is_missing(id) || id.is_empty()) {
            Self::Names
        } else if ids().any(is_digits) {
            Self::Integers
        } else if ids().any(is_respelt) {
            Self::Reals
        } else {
            Self::Names
        }
    }
}

/// The first line of each thing that may deserve a warning, with what stood there.
#[derive(Default)]
pub(super) struct Oddities {
    kind: IdKind,
    name: Option<(u64, String)>,
    /// An integer that was spelt `2.0` or `1e+05`.
    respelt: Option<(u64, String)>,
    /// A word such as `NA` among numbers, and the number of them.
    gap: Option<(u64, String)>,
    gaps: u64,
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

impl Oddities {
    pub(super) fn new(kind: IdKind) -> Self {
        Self { kind, ..Self::default() }
    }

    /// The id that `text` is, as far as that needs no further remark.
    #[inline]
    pub(super) fn known_id<'t>(&self, text: &'t str) -> Id<'t> {
        match Id::of(text) {
            Id::Name(name) if self.respelt.is_some() => {
                respelt_integer(name).map_or(Id::Name(name), Id::Number)
            }
            id => id,
        }
    }

    /// The id that `text` is in this table, or `None` if it stands for a missing value.
    pub(super) fn id<'t>(&mut self, text: &'t str, line: u64) -> Option<Id<'t>> {
        let seen = || (line, excerpt(text));
        if self.kind != IdKind::Names && is_missing(text) {
            self.gap.get_or_insert_with(seen);
            self.gaps += 1;
            return None;
        }
        if self.kind == IdKind::Integers && respelt_integer(text).is_some() {
            self.respelt.get_or_insert_with(seen);
        }
        Some(self.known_id(text))
    }

    pub(super) fn has_names(&self) -> bool {
        self.name.is_some()
    }

    /// Whether [`note_name`](Self::note_name) might have anything to note.
    #[inline]
    pub(super) fn is_news(&self, name: &str) -> bool {
        self.name.is_none()
            || !name.is_ascii() && (!self.beyond_ascii || normalized(name) != name)
            || self.numeral.is_none() && is_numeral(name)
            || self.kind == IdKind::Integers && respelt_integer(name).is_some()
            || (self.missing.is_none() || self.kind != IdKind::Names) && is_missing(name)
    }

    #[inline]
    pub(super) fn is_newly_wide(&self, width: usize, layout: &Layout) -> bool {
        width > layout.header_width && (self.wider_than_header.is_none() || layout.is_tight)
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

    /// Refuses two names that look the same, since one has a no-break space or the like.
    pub(super) fn refuse_lookalikes(&self, graph: &Collected) -> Result<()> {
        /// Bounds the memory. A file with more such names uses those characters on purpose.
        const MOST_BYTES: usize = 256 << 10;
        let is_blank = |c| matches!(c, '\u{a0}' | '\u{2007}' | '\u{202f}');
        let is_hidden = |c| matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}');
        let (mut odd, mut bytes) = (HashMap::new(), 0);
        if self.beyond_ascii {
            graph.for_each_label(|name| {
                let is_odd = !name.is_ascii() && name.contains(|c| is_blank(c) || is_hidden(c));
                if is_odd && bytes < MOST_BYTES {
                    bytes += 2 * (size_of::<String>() + name.len());
                    odd.insert(name.replace(is_blank, " ").replace(is_hidden, ""), name.to_owned());
                }
                Ok(())
            })?;
        }
        if odd.is_empty() {
            return Ok(());
        }
        graph.for_each_label(|name| {
            let Some(other) = odd.get(name) else { return Ok(()) };
            let (name, other) = (excerpt(name), excerpt(other));
            let message = message![
                "{name} and {other} differ only by a no-break or zero-width space: make them \
                 alike, or keep them apart with ",
                FORMAT.to("edges")
            ];
            Err(Error::new(ErrorKind::Ambiguous, message))
        })
    }

    pub(super) fn warn(self, graph: &Collected, lines: &mut Lines, report: &mut Report) {
        let (names, numbers) = (graph.scheme.names, graph.scheme.numbers());
        let stray =
            self.name.filter(|first| names <= numbers && Some(first) != self.missing.as_ref());
        if let Some((line, name)) = self.gap {
            let (gaps, fault) = (self.gaps, "was taken for a missing value, which gives no edge");
            let literal = FORMAT.to("edges");
            report.warn(
                line,
                message!["{name} {fault} ({gaps} in all): ", literal, " makes it a vertex"],
            );
        }
        if let Some((line, name)) = self.respelt {
            let fault = "was read as the integer that it equals";
            report.warn(line, message!["{name} {fault}: ", FORMAT.to("edges"), " keeps it a name"]);
        }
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
