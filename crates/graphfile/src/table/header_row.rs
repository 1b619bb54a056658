//! Finding an edge list's title, header and two columns among its first rows.
//!
//! A row is a header if it names a source and a target, if it has text above columns of numbers,
//! or if it reads like column names. It is not one if its words come again as vertices. A row that
//! might be an edge is never dropped without a warning.

use std::collections::HashSet;

use hostio::message;

use super::cells::{is_digits, is_time, looks_numeric};
use super::columns::{self, is_column_word, named_ends, twins};
use super::delimiter::Delimiter;
use super::row::Row;
use super::sample::Table;
use super::values::Values;
use crate::bwg::normalized;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::options::Column;
use crate::settings::{COLUMNS, HEADER};
use crate::{Options, Report};

/// A header further down is not looked for.
const MOST_TITLE_ROWS: usize = 32;
/// The rows in which a header is looked for, and which it is compared with.
const SAMPLE_ROWS: usize = 100;

pub(super) struct Layout {
    pub(super) columns: [usize; 2],
    /// A header or an option has chosen the columns, and they are no guess.
    pub(super) is_named: bool,
    pub(super) header: Option<Row>,
    /// The most fields that a row should have.
    pub(super) header_width: usize,
    /// An end is the last column of the header, so a row with more has a name that was torn apart.
    pub(super) is_tight: bool,
    /// The rows above the first edge.
    pub(super) skipped_rows: usize,
    /// The sample that it was told from has all rows.
    pub(super) is_whole: bool,
    /// How many fields most edges fill.
    pub(super) width: usize,
    /// Gephi's column `Type`.
    pub(super) type_column: Option<usize>,
    /// Where a row without ends has a vertex.
    pub(super) vertex_column: Option<usize>,
    /// The direction that the header implies.
    pub(super) directed: Option<bool>,
    /// The file was exported by us, and every name in it is meant.
    pub(super) is_exact: bool,
    pub(super) is_escaped: bool,
}

struct Sample<'a> {
    rows: &'a [Row],
    columns: [usize; 2],
    is_named: bool,
    /// Only the rows below show that the header is one.
    is_header_inferred: bool,
    width: usize,
}

impl<'a> Sample<'a> {
    fn ids(&self, row: &'a Row) -> [&'a str; 2] {
        self.columns.map(|column| row.get(column))
    }

    fn is_numeric(&self, row: &Row) -> bool {
        self.ids(row).into_iter().all(looks_numeric)
    }

    fn could_be_edge(&self, row: &Row) -> bool {
        row.filled() == self.width && row.filled() >= 2 && !row.get(0).ends_with(':')
    }

    /// Whether an id of row `index` is one of a later row too, other than a copy of it.
    fn recurs(&self, index: usize) -> bool {
        let ids = self.ids(&self.rows[index]);
        let later = self.rows[index + 1..].iter().map(|row| self.ids(row));
        later.filter(|&other| other != ids).flatten().any(|id| !id.is_empty() && ids.contains(&id))
    }

    /// The first row of numbers, if hardly anything else follows.
    fn first_numeric(&self) -> Option<usize> {
        let first = self.rows.iter().take(MOST_TITLE_ROWS).position(|row| self.is_numeric(row))?;
        let body = &self.rows[first..];
        let numeric = body.iter().filter(|row| self.is_numeric(row)).count();
        (3 * numeric >= 2 * body.len()).then_some(first)
    }

    /// The leading rows that cannot be edges, or that have another shape and stand apart.
    fn titles(&self) -> usize {
        let odd = self.rows.iter().take(MOST_TITLE_ROWS).take_while(|row| {
            let first = row.fields().flat_map(str::split_whitespace).next();
            let is_count = first.is_some_and(is_digits);
            !self.could_be_edge(row) && !is_count
        });
        let ends_title = |&index: &usize| {
            let (row, next) = (&self.rows[index], self.rows.get(index + 1));
            let plain = row.filled() < 2 || row.get(0).ends_with(':');
            next.filter(|next| next.filled() >= 2)
                .is_some_and(|next| plain || next.line > row.line + 1 || self.is_header(index + 1))
        };
        (0..odd.count()).rfind(ends_title).map_or(0, |last| last + 1)
    }

    /// Whether row `index` has a word at the top of a column of numbers or times.
    fn tops_numbers(&self, index: usize) -> bool {
        let (row, body) = (&self.rows[index], &self.rows[index + 1..]);
        let is_value = |cell: &str| looks_numeric(cell) || is_time(cell);
        let is_word = |cell: &str| {
            let missing = ["", "na", "n/a", "#n/a", "nan", "null", "none", "inf", "-", "?"];
            !looks_numeric(cell) && !missing.contains(&&*cell.to_lowercase())
        };
        let tops =
            |(column, cell)| is_word(cell) && body.iter().all(|row| is_value(row.get(column)));
        !body.is_empty() && !row.fields().any(is_value) && row.fields().enumerate().any(tops)
    }

    /// Whether row `index` is words that stand apart from the rows below, as an edge hardly would.
    fn stands_apart(&self, index: usize) -> bool {
        /// Among so many rows with four edges a vertex, one edge in thousands has no neighbour.
        const LEAST_ROWS: usize = 50;
        let (row, body) = (&self.rows[index], &self.rows[index + 1..]);
        let is_word = |cell: &str| {
            cell.len() > 1 && cell.chars().all(|c| c.is_alphabetic() || "_ ".contains(c))
        };
        if body.len() < 3 || !row.fields().all(is_word) || self.recurs(index) {
            return false;
        }
        let ids = || body.iter().flat_map(|row| self.ids(row));
        let is_code = |id: &str| id.contains(|c: char| c.is_ascii_digit() || "@/".contains(c));
        let is_capitalized = |id: &str| id.starts_with(char::is_uppercase);
        let is_unlike_ids =
            ids().all(is_code) || ids().all(is_capitalized) && !row.fields().any(is_capitalized);
        let is_dense = body.len() >= LEAST_ROWS
            && 2 * ids().collect::<HashSet<_>>().len() <= body.len()
            && (index + 1..self.rows.len()).all(|other| self.shares_an_id(other));
        let tops_a_category = (0..row.width()).filter(|at| !self.columns.contains(at)).any(|at| {
            let values = Values::of(body, at);
            (1..=body.len() / 2).contains(&values.len()) && !values.contains(row.get(at))
        });
        is_unlike_ids || is_dense || tops_a_category
    }

    /// Whether an id of row `index` is one of any other row too.
    fn shares_an_id(&self, index: usize) -> bool {
        let ids = self.ids(&self.rows[index]);
        let others = self.rows.iter().enumerate().filter(|&(other, _)| other != index);
        others.flat_map(|(_, row)| self.ids(row)).any(|id| ids.contains(&id))
    }

    fn is_header(&self, index: usize) -> bool {
        let ids = self.ids(&self.rows[index]);
        let is_unlike_the_rest = |start: String| {
            let mut later = self.rows[index + 1..].iter().flat_map(|row| self.ids(row));
            index + 1 < self.rows.len() && !later.any(|id| id.to_lowercase().starts_with(&start))
        };
        !self.recurs(index)
            && (self.tops_numbers(index)
                || ids.into_iter().all(is_column_word)
                || twins(ids).is_some_and(is_unlike_the_rest) && !are_symbols(ids))
            || self.names_other_ends(index)
    }

    /// Whether row `index` reads like a header whose ends are not the first two columns.
    fn names_other_ends(&self, index: usize) -> bool {
        let (row, body) = (&self.rows[index], &self.rows[index + 1..]);
        if columns::unnamed(row) > 0 {
            return body.iter().all(|row| !row.get(0).is_empty());
        }
        let paired = columns::paired_ends(row, body).or_else(|| columns::word_pair(row));
        let Some(ends) = paired.filter(|&ends| ends != [0, 1]) else {
            return false;
        };
        let recurs = |cell: &str| body.iter().flat_map(Row::fields).any(|other| other == cell);
        let is_word = |cell: &str| !looks_numeric(cell) && (cell.is_empty() || !recurs(cell));
        row.fields().take(64).all(is_word) && !are_symbols(ends.map(|at| row.get(at)))
    }

    /// The row that names a source and a target, which then are the columns unless some are given.
    fn named_header(&mut self, options: &Options) -> Result<Option<usize>> {
        let above_numbers = self.rows.iter().take_while(|row| !self.is_numeric(row));
        let candidates =
            above_numbers.take(MOST_TITLE_ROWS).enumerate().filter_map(|(index, row)| {
                let ends = named_ends(row)?;
                // Split at blanks, `From Node  To Node` and `Trips from A to B` have too many fields.
                let widest = self.rows[index + 1..].iter().map(Row::width).max().unwrap_or(0);
                let aligned = widest >= row.width() || !row.is_split_at_blanks();
                Some((!aligned, index, ends))
            });
        let Some((unaligned, index, ends)) = candidates.min() else { return Ok(None) };
        let row = &self.rows[index];

        if options.columns.is_none() && !unaligned && twins(self.ids(row)).is_none() {
            (self.columns, self.is_named) = (ends, true);
        }
        let has_value = row.fields().any(looks_numeric) && self.first_numeric().is_none();
        if has_value && options.header.is_none() && self.could_be_edge(row) {
            return Err(ambiguous(row));
        }
        let is_edge = |at: usize| self.could_be_edge(&self.rows[at]) && self.recurs(at);
        if options.header.is_none() && (0..=index).any(is_edge) {
            return Err(ambiguous(row));
        }
        Ok(Some(index))
    }

    /// The header, if any, and the number of rows above the first edge.
    fn infer(&mut self, options: &Options) -> Result<(Option<usize>, usize)> {
        let forced = options.header == Some(true);
        if let Some(index) = self.named_header(options)? {
            return Ok((Some(index), index + 1));
        }
        if self.names_other_ends(0) {
            return Ok((Some(0), 1));
        }
        if let Some(last) = self.first_numeric().and_then(|first| first.checked_sub(1)) {
            let row = &self.rows[last];
            let words = !self.ids(row).into_iter().any(looks_numeric);
            let starts_with_number =
                row.get(0).split_whitespace().next().is_some_and(looks_numeric);
            if (forced || words && !starts_with_number && !self.recurs(last)) && row.filled() >= 2 {
                return Ok((Some(last), last + 1));
            }
            if !forced && !starts_with_number && row.filled() > self.width && !self.recurs(last) {
                return Ok((None, last + 1));
            }
        }
        let titles = self.titles();
        let is_plain = titles < self.rows.len() && (forced || self.is_header(titles));
        self.is_header_inferred =
            !is_plain && titles < self.rows.len() && self.stands_apart(titles);
        let has_header = is_plain || self.is_header_inferred;
        Ok((has_header.then_some(titles), titles + usize::from(has_header)))
    }
}

/// Twins such as `BRCA1` and `BRCA2` are vertices more often than they are columns.
fn are_symbols(names: [&str; 2]) -> bool {
    let start = &names[0][..names[0].floor_char_boundary(names[0].len().saturating_sub(1))];
    let is_known = is_column_word(start) || ["GENE", "PROTEIN", "WORD", "COL"].contains(&start);
    !start.is_empty() && start.bytes().all(|byte| byte.is_ascii_uppercase()) && !is_known
}

fn ambiguous(row: &Row) -> Error {
    let fault = message!["may be a header or an edge: use ", HEADER.on(), " or ", HEADER.off()];
    row.error(ErrorKind::Ambiguous, fault)
}

/// The positions of `columns` under `header`. An exact name goes before one in another case.
fn resolve(columns: &[Column; 2], header: &Row) -> Option<[usize; 2]> {
    let [from, to] = columns.each_ref().map(|column| match column {
        Column::Index(index) => Some(*index),
        Column::Name(name) => {
            let loose = |text| normalized(text).to_lowercase();
            let exact = header.fields().position(|cell| cell == name);
            exact.or_else(|| header.fields().position(|cell| loose(cell) == loose(name)))
        }
    });
    Some([from?, to?])
}

/// The last comment above the rows, where SNAP's files and others name their columns.
fn comment_row(table: &Table, len: usize) -> Row {
    let text = table.preamble.last_comment.trim_start_matches(['#', '%', ' ']);
    let unlabelled = text.split_once(": ").map_or(text, |(_, rest)| rest);
    let delimiters = [table.delimiter, Delimiter::TAB, Delimiter::COMMA, Delimiter::BLANKS];
    let mut rows =
        [unlabelled, text].into_iter().flat_map(|text| delimiters.map(|one| Row::parse(one, text)));
    rows.find(|row| row.width() == len).unwrap_or_else(|| Row::parse(table.delimiter, text))
}

/// The ends that a comment names, if it has a word for each column.
fn comment_ends(comment: &Row, rows: &[Row]) -> Option<[usize; 2]> {
    let len = rows.iter().map(Row::width).max().filter(|&len| len == comment.width());
    let ends = named_ends(comment).or_else(|| columns::paired_ends(comment, rows));
    let is_id = |cell: &str| is_digits(cell) || !looks_numeric(cell);
    len.and(ends).filter(|ends| ends.iter().all(|&end| is_id(rows[rows.len() - 1].get(end))))
}

fn exported(table: &Table, report: &mut Report) -> Layout {
    let header = table.rows.first().filter(|_| !table.preamble.is_exported()).cloned();
    report.header = header.as_ref().map(|row| [0, 1].map(|column| row.get(column).to_owned()));
    Layout {
        columns: [0, 1],
        is_named: true,
        header_width: usize::MAX,
        is_tight: false,
        skipped_rows: header.is_some().into(),
        is_whole: table.is_whole,
        width: 2,
        type_column: header.is_some().then_some(2),
        vertex_column: None,
        directed: None,
        is_exact: true,
        is_escaped: table.preamble.is_escaped || header.as_ref().is_some_and(|row| row.len() == 4),
        header,
    }
}

pub(super) fn layout(table: &Table, options: &Options, report: &mut Report) -> Result<Layout> {
    if table.is_exported() && options.columns.is_none() && options.header.is_none() {
        return Ok(exported(table, report));
    }
    let rows = &table.rows[..table.rows.len().min(SAMPLE_ROWS)];
    let comment = &comment_row(table, rows.iter().map(Row::width).max().unwrap_or(0));
    let filled: Vec<_> = rows.iter().map(Row::filled).collect();
    let frequency = |&width: &usize| filled.iter().filter(|&&other| other == width).count();
    let width = filled.iter().copied().filter(|&width| width >= 2).max_by_key(frequency);
    let mut sample = Sample {
        rows,
        columns: [0, 1],
        is_named: options.columns.is_some(),
        is_header_inferred: false,
        width: width.unwrap_or(2),
    };
    let searched = &rows[..if options.header == Some(false) { 0 } else { rows.len() }];

    let (header, mut skipped_rows) = match options.columns.as_ref().map(|columns| &columns.0) {
        Some(columns @ ([Column::Name(_), _] | [_, Column::Name(_)])) => {
            let candidates = searched.iter().take(MOST_TITLE_ROWS).zip(1..).chain([(comment, 0)]);
            let found = candidates.filter_map(|(row, next)| Some((resolve(columns, row)?, next)));
            let Some((positions, next)) = { found }.next() else {
                return Err(missing_columns(columns, rows.get(sample.titles())));
            };
            sample.columns = positions;
            (usize::checked_sub(next, 1), next)
        }
        columns => {
            let given = columns.and_then(|given| resolve(given, comment));
            let commented = comment_ends(comment, rows).filter(|_| given.is_none());
            sample.columns = given.or(commented).unwrap_or([0, 1]);
            sample.is_named |= commented.is_some();
            if let Some(ends) = commented.filter(|&ends| ends != [0, 1]) {
                report.header = Some(ends.map(|end| comment.get(end).to_owned()));
            }
            if searched.is_empty() { (None, 0) } else { sample.infer(options)? }
        }
    };

    let titles = &rows[..header.unwrap_or(skipped_rows)];
    report.title_lines += titles.len() as u64;
    if let Some(row) = titles.iter().find(|row| header.is_none() || sample.could_be_edge(row)) {
        let title = row.excerpt();
        report.warn(
            row.line,
            message!["{title} was skipped as a title; ", HEADER.off(), " reads it"],
        );
    }
    let (first, mut header_width, mut type_column) = (rows.get(skipped_rows), usize::MAX, None);
    if let Some(row) = header.map(|index| &rows[index]) {
        let body = &rows[skipped_rows..];
        if sample.is_header_inferred {
            let fault = "is unlike the rows below, and was taken for their header";
            report.warn(
                row.line,
                message![row.excerpt(), " {fault}; ", HEADER.off(), " reads it as an edge"],
            );
        }
        if !sample.is_named {
            let unnamed = Some(columns::unnamed(row)).filter(|&count| count > 0);
            let ends = columns::paired_ends(row, body).or(unnamed.map(|count| [count, count + 1]));
            (sample.columns, sample.is_named) = (ends.unwrap_or([0, 1]), ends.is_some());
        }
        if options.columns.is_none() && sample.ids(row).contains(&"") && row.width() > 2 {
            let fault = message!["leaves a column without a name: use ", COLUMNS];
            return Err(row.error(ErrorKind::Ambiguous, fault));
        }
        report.header = Some(sample.ids(row).map(str::to_owned));
        let shift = usize::from(columns::has_row_names(row, body));
        for (end, column) in sample.columns.iter_mut().enumerate() {
            let is_position = options
                .columns
                .as_ref()
                .is_some_and(|given| matches!(given.0[end], Column::Index(_)));
            *column += if is_position { 0 } else { shift };
        }
        sample.is_named |= shift > 0;
        header_width = (row.width() + shift).max(2);
        let is_type = |(column, cell): (usize, &str)| {
            cell.eq_ignore_ascii_case("type")
                && body.iter().any(|row| columns::edge_type(row.get(column + shift)).is_some())
        };
        type_column = row.fields().enumerate().position(is_type).map(|column| column + shift);
        let is_units = |row: &&Row| {
            let numbers_follow = sample.first_numeric() == Some(skipped_rows + 1);
            let no_ids = sample.ids(row).iter().all(|id| ["", "-"].contains(id));
            (numbers_follow && sample.tops_numbers(skipped_rows) || no_ids)
                && !row.fields().any(looks_numeric)
                && !sample.recurs(skipped_rows)
        };
        if let Some(row) = first.filter(is_units) {
            report.warn(row.line, format!("{} was skipped as part of the header", row.excerpt()));
            skipped_rows += 1;
        }
    } else if let Some(row) = first.filter(|_| options.header.is_none() && rows.len() > 1)
        && (!sample.is_named || options.columns.is_some())
        && !row.fields().any(looks_numeric)
        && !sample.recurs(skipped_rows)
    {
        let edge = row.excerpt();
        report.warn(
            row.line,
            message!["{edge} was read as an edge; if it names the columns, use ", HEADER.on()],
        );
    }
    let header = header.map(|index| rows[index].clone());
    let Sample { columns, is_named, width, .. } = sample;
    let directed = header.as_ref().and_then(columns::neo4j_ends).map(|_| true);
    let vertex_column = header.as_ref().and_then(|row| columns::apoc_columns(row)?.0);
    let is_tight = columns.contains(&(header_width - 1))
        && rows[skipped_rows..].iter().any(|row| row.width() == header_width)
        && options.columns.is_none()
        && options.format.is_none();
    let (is_exact, is_escaped) = (false, false);
    Ok(Layout {
        columns,
        is_named,
        header,
        header_width,
        is_tight,
        skipped_rows,
        is_whole: table.is_whole,
        width,
        type_column,
        vertex_column,
        directed,
        is_exact,
        is_escaped,
    })
}

fn missing_columns(columns: &[Column; 2], first: Option<&Row>) -> Error {
    let names = columns.iter().filter_map(|column| match column {
        Column::Name(name) => Some(excerpt(name)),
        Column::Index(_) => None,
    });
    let names = names.collect::<Vec<_>>().join(" and ");
    let fault = message![
        "no header that has {names}: give ",
        COLUMNS,
        " the header's names, or positions from 1"
    ];
    match first {
        Some(row) => row.error(ErrorKind::Malformed, message!["is ", fault]),
        None => Error::new(ErrorKind::Malformed, message!["there is ", fault]),
    }
}
