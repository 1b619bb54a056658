//! Finding an edge list's title, header and two columns among its first rows.
//!
//! A row is a header if it names a source and a target, if it has text above columns of numbers,
//! or if it reads like column names. It is not one if its words come again as vertices. A row that
//! might be an edge is never dropped without a warning.

use super::is_digits;
use super::row::Row;
use crate::bwg::normalized;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::options::Column;
use crate::{Options, Report};

/// A header further down is not looked for.
const MOST_TITLE_ROWS: usize = 32;
const SOURCES: &[&str] = &["source", "src", "from", "origin"];
const TARGETS: &[&str] = &["target", "dst", "dest", "destination", "to", "tgt", "trg"];
/// What a column's name may end with, as in `FromNodeId`.
const SUFFIXES: &[&str] = &["id", "name", "label", "node", "vertex"];
/// Names of columns that say nothing about which end they are.
const COLUMN_WORDS: &str = "actor author callee caller child cited citing ego alter employee end \
    followed followee follower friend head item manager movie neighbor neighbour object page \
    parent person product receiver recipient sender sink start subject tail user";

pub(super) struct Layout {
    pub(super) columns: [usize; 2],
    pub(super) header: Option<Row>,
    /// The rows above the first edge.
    pub(super) skipped_rows: usize,
    /// How many fields most edges fill.
    pub(super) width: usize,
}

/// A cell in lower case, without punctuation and without the suffixes of a column's name.
fn stem(cell: &str) -> String {
    let mut stem = cell.to_lowercase();
    stem.retain(char::is_alphanumeric);
    for suffix in SUFFIXES {
        stem.truncate(stem.strip_suffix(suffix).map_or(stem.len(), str::len));
    }
    stem
}

/// The columns that the row calls source and target.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let stems: Vec<_> = row.fields().take(64).map(stem).collect();
    let find = |words: &[&str]| words.iter().find_map(|word| stems.iter().position(|s| s == word));
    Some([find(SOURCES)?, find(TARGETS)?])
}

/// The common start of names such as `protein1` and `protein2`, or `user_a` and `user_b`.
fn twins([first, second]: [&str; 2]) -> Option<String> {
    let (first, second) = (first.to_lowercase(), second.to_lowercase());
    [("1", "2"), ("a", "b")].into_iter().find_map(|(one, two)| {
        let common =
            first.strip_suffix(one).filter(|&start| second.strip_suffix(two) == Some(start));
        common.filter(|start| start.len() > 1).map(str::to_owned)
    })
}

pub(super) fn looks_numeric(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit()) && cell.replace(',', ".").parse::<f64>().is_ok()
}

struct Sample<'a> {
    rows: &'a [Row],
    columns: [usize; 2],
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

    /// Whether row `index` has a word at the top of a column of numbers.
    fn tops_numbers(&self, index: usize) -> bool {
        let (row, body) = (&self.rows[index], &self.rows[index + 1..]);
        let is_word = |cell: &str| {
            let missing = ["", "na", "n/a", "#n/a", "nan", "null", "none", "inf", "-", "?"];
            !looks_numeric(cell) && !missing.contains(&&*cell.to_lowercase())
        };
        let tops =
            |(column, cell)| is_word(cell) && body.iter().all(|row| looks_numeric(row.get(column)));
        !body.is_empty() && !row.fields().any(looks_numeric) && row.fields().enumerate().any(tops)
    }

    fn is_header(&self, index: usize) -> bool {
        let ids = self.ids(&self.rows[index]);
        let is_column_word = |cell| {
            let stem = stem(cell);
            let mut words = COLUMN_WORDS.split(' ').chain([SOURCES, TARGETS].concat());
            cell.contains(char::is_alphabetic)
                && (stem.is_empty() || words.any(|word| word == stem))
        };
        let is_unlike_the_rest = |start: String| {
            let mut later = self.rows[index + 1..].iter().flat_map(|row| self.ids(row));
            index + 1 < self.rows.len() && !later.any(|id| id.to_lowercase().starts_with(&start))
        };
        !self.recurs(index)
            && (self.tops_numbers(index)
                || ids.into_iter().all(is_column_word)
                || twins(ids).is_some_and(is_unlike_the_rest))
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
            self.columns = ends;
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
        let has_header = titles < self.rows.len() && (forced || self.is_header(titles));
        Ok((has_header.then_some(titles), titles + usize::from(has_header)))
    }
}

fn ambiguous(row: &Row) -> Error {
    row.error(ErrorKind::Ambiguous, "may be a header or an edge: use --header or --no-header")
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

/// `comment` is the last one above the rows, where SNAP's files name their columns.
pub(super) fn layout(
    rows: &[Row],
    comment: &Row,
    options: &Options,
    report: &mut Report,
) -> Result<Layout> {
    let filled: Vec<_> = rows.iter().map(Row::filled).collect();
    let frequency = |&width: &usize| filled.iter().filter(|&&other| other == width).count();
    let width = filled.iter().copied().filter(|&width| width >= 2).max_by_key(frequency);
    let mut sample = Sample { rows, columns: [0, 1], width: width.unwrap_or(2) };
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
            sample.columns = columns.and_then(|given| resolve(given, comment)).unwrap_or([0, 1]);
            if searched.is_empty() { (None, 0) } else { sample.infer(options)? }
        }
    };

    let titles = &rows[..header.unwrap_or(skipped_rows)];
    report.title_lines += titles.len() as u64;
    if let Some(row) = titles.iter().find(|row| header.is_none() || sample.could_be_edge(row)) {
        let title = row.excerpt();
        report.warn(row.line, format!("{title} was skipped as a title; --no-header reads it"));
    }
    let first = rows.get(skipped_rows);
    if let Some(row) = header.map(|index| &rows[index]) {
        if options.columns.is_none() && sample.ids(row).contains(&"") && row.width() > 2 {
            let fault = "leaves a column without a name, as for row numbers: use --columns";
            return Err(row.error(ErrorKind::Ambiguous, fault));
        }
        report.header = Some(sample.ids(row).map(str::to_owned));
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
        && !row.fields().any(looks_numeric)
        && !sample.recurs(skipped_rows)
    {
        let edge = row.excerpt();
        report.warn(
            row.line,
            format!("{edge} was read as an edge; if it names the columns, use --header"),
        );
    }
    let header = header.map(|index| rows[index].clone());
    Ok(Layout { columns: sample.columns, header, skipped_rows, width: sample.width })
}

fn missing_columns(columns: &[Column; 2], first: Option<&Row>) -> Error {
    let names = columns.iter().filter_map(|column| match column {
        Column::Name(name) => Some(excerpt(name)),
        Column::Index(_) => None,
    });
    let fault = format!(
        "no header that has {}: give --columns the header's names, or positions from 1",
        names.collect::<Vec<_>>().join(" and ")
    );
    match first {
        Some(row) => row.error(ErrorKind::Malformed, format_args!("is {fault}")),
        None => Error::new(ErrorKind::Malformed, format!("there is {fault}")),
    }
}
