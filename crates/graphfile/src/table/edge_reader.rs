//! Reading the rows of a table as edges.

use std::borrow::Cow;

use hostio::{Message, message};

use super::cells::{is_digits, looks_numeric, respelt_integer};
use super::columns::edge_type;
use super::counts::Counts;
use super::delimiter::Delimiter;
use super::doubts;
use super::header_row::{self, Layout};
use super::number_rows;
use super::oddities::{IdKind, Oddities};
use super::plain_rows::PlainRows;
use super::preamble::Preamble;
use super::row::{Hashed, Row, SPREADSHEET_ERRORS};
use super::sample::Table;
use crate::build::{Batch, Collected, Id, Labelled, Record};
use crate::bwg::{normalized, parse_number};
use crate::error::{ErrorKind, Result};
use crate::input::{Lines, Scanner};
use crate::limits::MAX_NAME_BYTES;
use crate::report::Declared;
use crate::settings::{COLUMNS, FORMAT, SEPARATOR, SKIP, if_edges};
use crate::weights::{holds_weight, names_weight};
use crate::{Format, Options, Report, escape};

pub(crate) struct EdgeReader {
    preamble: Preamble,
    delimiter: Delimiter,
    layout: Layout,
    oddities: Oddities,
    /// The first row, if it may hold counts. After the reading, if it does.
    counts: Option<Counts>,
    /// The rows of edges that have been read, without that one.
    rows: u64,
    /// An option or an export has said that every id is meant as it stands.
    is_literal: bool,
    /// What may help with a row that lacks a vertex.
    advice: Message,
    /// Whether Gephi's column `Type` has said `Undirected`, and whether `Directed`.
    types: [bool; 2],
    has_numbers: bool,
}

impl EdgeReader {
    /// Finds the header and the ends. If those `are_guessed`, it looks for signs against them.
    pub(crate) fn new(
        table: Table,
        are_guessed: bool,
        may_be_lists: bool,
        options: &Options,
        report: &mut Report,
    ) -> Result<Self> {
        let mut layout = header_row::layout(&table, options, report)?;
        let mut body = &table.rows[layout.skipped_rows..];
        let are_guessed = are_guessed && !layout.is_exact;
        let may_count = are_guessed && options.header.is_none() && layout.header.is_none();
        let counts = may_count.then(|| Counts::of(body, table.is_whole)).flatten();
        if counts.is_some() {
            (body, layout.skipped_rows) = (&body[1..], layout.skipped_rows + 1);
        }
        if are_guessed {
            doubts::check(body, &mut layout, may_be_lists, report)?;
        }
        report.has_weights |= has_weights(body, &layout) && report.format != Format::Konect;

        let is_literal = layout.is_exact || options.format.is_some();
        let kind = if is_literal { IdKind::Names } else { IdKind::of(body, layout.columns) };
        let mut oddities = Oddities::new(kind);
        body.iter().for_each(|row| oddities.note_width(row, &layout));
        Ok(Self {
            advice: advice(body, may_be_lists && layout.header.is_none() && !layout.is_named),
            preamble: table.preamble,
            delimiter: table.delimiter,
            layout,
            oddities,
            counts,
            rows: 0,
            is_literal,
            types: [false; 2],
            has_numbers: false,
        })
    }

    pub(crate) fn declared_edges(&self) -> Option<Declared> {
        self.preamble.edges
    }

    /// What the file says about its direction.
    pub(crate) fn direction(&self) -> Option<bool> {
        let by_type = self.types.contains(&true).then_some(self.types[1]);
        by_type.or(self.layout.directed).or(self.preamble.directed)
    }

    pub(crate) fn is_mixed(&self) -> bool {
        self.types == [true; 2]
    }

    /// Says what looked wrong, now that the `graph` is known.
    pub(crate) fn finish(
        self,
        graph: &Collected,
        lines: &mut Lines,
        report: &mut Report,
    ) -> Result<()> {
        if let Some(counts) = self.counts {
            counts.warn(self.rows, graph.scheme.vertices, report);
        }
        if !self.is_literal {
            self.oddities.refuse_lookalikes(graph)?;
        }
        if !self.layout.is_exact {
            self.oddities.warn(graph, lines, report);
        }
        Ok(())
    }

    /// Reads every row into `ids`.
    pub(crate) fn read(
        &mut self,
        lines: &mut Lines,
        ids: &mut Labelled,
        round: usize,
    ) -> Result<()> {
        let mut row = Row::new(self.delimiter);
        for _ in 0..self.layout.skipped_rows {
            self.preamble.read(lines)?;
            row.read(lines)?;
        }
        lines.look_ahead(|lines| self.preamble.read(lines))??;
        if let Some(header) = &self.layout.header {
            row.hashed =
                lines.look_ahead(|lines| Hashed::below(header, self.layout.columns, lines))?;
        }

        let (mut scanner, mut batch, mut directed) = (Scanner::new(round), Batch::default(), true);
        while row.read(lines)? {
            if let Some(column) = self.layout.type_column
                && let Some(is_arc) = edge_type(row.get(column))
            {
                (self.types[usize::from(is_arc)], directed) = (true, is_arc);
            }
            let record = if directed { Record::Arc } else { Record::Edge };
            self.take(&row, record, &mut batch)?;
            self.rows += 1;
            if batch.is_full() {
                ids.add(&mut batch)?;
            }
            self.scan(&mut scanner, lines, ids, record)?;
            self.has_numbers |= scanner.rows > 0;
        }
        self.rows += scanner.rows;
        if let Some(first) = self.counts.take_if(|counts| !counts.fits(self.rows)) {
            self.take(&first.row, Record::Arc, &mut batch)?;
        }
        self.oddities.hashed = row.first_hashed.take();
        ids.add(&mut batch)
    }

    /// Reads the rows that need no closer look, on all cores.
    fn scan(
        &self,
        scanner: &mut Scanner,
        lines: &mut Lines,
        ids: &mut Labelled,
        record: Record,
    ) -> Result<()> {
        let Self { delimiter, ref layout, ref oddities, .. } = *self;
        let plain = PlainRows { delimiter, layout, oddities, directed: record == Record::Arc };
        let is_leading = matches!(layout.columns, [0, 1] | [1, 0]) && layout.type_column.is_none();
        let (marks, is_reversed) =
            (delimiter.single_bytes().filter(|_| is_leading), layout.columns[0] == 1);
        while let Some(found) = scanner.scan(lines, |rows| {
            ids.look_up(rows, record, |bytes| {
                match marks.and_then(|marks| number_rows::row(bytes, marks)) {
                    Some(([first, second], len)) => {
                        let (from, to) =
                            if is_reversed { (second, first) } else { (first, second) };
                        Some(([Id::Number(from), Id::Number(to)], len))
                    }
                    None => plain.row(bytes),
                }
            })
        })? {
            ids.accept(found)?;
        }
        Ok(())
    }

    fn take(&mut self, row: &Row, record: Record, batch: &mut Batch) -> Result<()> {
        let (layout, ends) = (&self.layout, self.ends(row));
        if let [Some(from), Some(to)] = ends.map(parse_number) {
            self.has_numbers = true;
            batch.push(record, [from, to].map(Id::Number));
            return Ok(());
        }
        // Files that were joined repeat their header.
        if layout.header.as_ref().is_some_and(|header| header.fields().eq(row.fields())) {
            return Ok(());
        }
        let is_among_numbers = self.has_numbers && !self.oddities.has_names();
        if !layout.is_exact && is_total(row) && (ends[1].is_empty() || is_among_numbers) {
            return Err(row.error(ErrorKind::Ambiguous, "looks like a row of totals: remove it"));
        }
        if layout.is_tight && has_torn_name(row, layout.header_width) {
            let fault = "has more columns than the header: quote a name that holds the separator";
            return Err(row.error(ErrorKind::Ambiguous, message!["{fault}, or use ", COLUMNS]));
        }
        self.oddities.note_width(row, layout);
        if let (["", ""], Some(column)) = (ends, layout.vertex_column) {
            self.check(row, row.get(column), column)?;
            return batch.push_text(Record::Vertex, [row.get(column), "0"]);
        }

        let texts =
            ends.map(|end| if layout.is_escaped { escape::unescaped(end) } else { end.into() });
        let names = texts.each_ref().map(|text| normalized(text));
        let mut ids = [None; 2];
        for (end, name) in names.iter().enumerate() {
            self.check(row, name, self.layout.columns[end])?;
            ids[end] = self.oddities.id(name, row.line);
            if let Some(Id::Name(text)) = ids[end] {
                self.oddities.note_name(text, matches!(name, Cow::Owned(_)), row.line);
            }
        }
        match ids {
            [Some(from), Some(to)] => batch.push(record, [from, to]),
            [Some(only), None] | [None, Some(only)] => batch.push(Record::Vertex, [only; 2]),
            [None, None] => {}
        }
        Ok(())
    }

    /// The two ids of a row. In a file of tabs, a row that was aligned with other blanks counts too,
    /// unless it may have an empty cell.
    fn ends<'r>(&self, row: &'r Row) -> [&'r str; 2] {
        let layout = &self.layout;
        let ends = layout.columns.map(|column| row.get(column));
        let may_be_aligned = self.delimiter == Delimiter::TAB && layout.columns == [0, 1];
        if !may_be_aligned || ends.into_iter().all(is_digits) {
            return ends;
        }
        if ends.contains(&"") && row.filled() == layout.width {
            let mut filled = row.fields().filter(|field| !field.is_empty());
            return [(); 2].map(|()| filled.next().unwrap_or_default());
        }
        if row.filled() < layout.width {
            let mut words = row.get(0).split(' ').filter(|word| !word.is_empty());
            let words = [(); 2].map(|()| words.next().unwrap_or_default());
            if words.into_iter().all(is_digits) {
                return words;
            }
        }
        ends
    }

    /// Refuses the `text` of a `column` if it cannot be a vertex.
    fn check(&self, row: &Row, text: &str, column: usize) -> Result<()> {
        if text.is_empty() {
            let column = column + 1;
            let fault = message!["has no vertex in column {column}: ", &self.advice];
            return Err(row.error(ErrorKind::Malformed, fault));
        }
        if SPREADSHEET_ERRORS.contains(&text) && !self.layout.is_exact {
            let fault = "has a spreadsheet's error in place of a vertex";
            return Err(row.error(ErrorKind::Malformed, fault));
        }
        if let Some(fault) = shortening(text).filter(|_| !self.is_literal) {
            return Err(row.error(ErrorKind::Ambiguous, message!["{fault}; ", if_edges()]));
        }
        if text.len() > MAX_NAME_BYTES {
            let fault = format!("has a name longer than the limit of {MAX_NAME_BYTES} bytes");
            return Err(row.error(ErrorKind::Limit, fault));
        }
        Ok(())
    }
}

fn advice(body: &[Row], may_be_lists: bool) -> Message {
    let lone = body.iter().take_while(|row| row.filled() == 1).count();
    let pairs = body.iter().filter(|row| row.filled() >= 2).count();
    match lone.checked_sub(1).map(|last| body[last].line) {
        Some(_) if pairs == 0 => message![SEPARATOR, " says what stands between the columns"],
        Some(line) if lone + pairs == body.len() => {
            message!["if the edges start after line {line}, use ", SKIP.to_number(line)]
        }
        _ if may_be_lists => message!["if these are adjacency lists, use ", FORMAT.to("adjlist")],
        _ => message![
            "an edge needs two, and ",
            COLUMNS,
            " says where; ",
            FORMAT.to("adjlist"),
            " takes a vertex alone"
        ],
    }
}

/// What is wrong with an id that a program has shortened for show.
fn shortening(id: &str) -> Option<&'static str> {
    /// From here on, a spreadsheet shows only a number's first digits.
    const LEAST_ROUNDED: u64 = 100_000_000_000;
    let is_rounded = id.contains("E+")
        && respelt_integer(id).map_or(looks_numeric(id), |number| number >= LEAST_ROUNDED);
    is_rounded.then_some("has an id that a spreadsheet has rounded: save its column as text")
}

/// Whether the row goes on beyond the header's `width` with more than a weight or a remark.
fn has_torn_name(row: &Row, width: usize) -> bool {
    let extra = row.get(width);
    !extra.is_empty() && !looks_numeric(extra) && !extra.starts_with(['#', '%', '{'])
}

/// Whether a column is named like a weight and holds one, or without a header the one after the
/// ends.
fn has_weights(body: &[Row], layout: &Layout) -> bool {
    let after_ends = layout.columns[0].max(layout.columns[1]) + 1;
    let Some(header) = &layout.header else {
        return body.iter().any(|row| match row.get(after_ends) {
            // Blanks split a dictionary of attributes into several fields.
            cell if cell.starts_with('{') => {
                holds_weight(&row.fields().skip(after_ends).collect::<Vec<_>>().join(" "))
            }
            cell => holds_weight(cell),
        });
    };
    // The header has no field for the names of rows.
    let shift = usize::from(layout.header_width > header.width().max(2));
    let named = header.fields().enumerate().filter(|(_, name)| names_weight(name));
    let mut columns = named.map(|(at, _)| at + shift).filter(|at| !layout.columns.contains(at));
    columns.any(|column| body.iter().any(|row| holds_weight(row.get(column))))
}

fn is_total(row: &Row) -> bool {
    let first = row.get(0).trim_end_matches(':');
    ["total", "totals", "grand total", "sum"].iter().any(|word| first.eq_ignore_ascii_case(word))
}
