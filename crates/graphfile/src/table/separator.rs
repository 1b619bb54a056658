//! Choosing an edge list's separator, by splitting its first rows with each.

use super::cells::{is_digits, is_tuple};
use super::columns::named_ends;
use super::delimiter::Delimiter;
use super::row::Row;
use super::values::Values;
use crate::error::Result;
use crate::input::Lines;

/// Enough rows to outvote any title.
const SAMPLE_ROWS: usize = 100;
const SAMPLE_BYTES: usize = 64 << 10;

/// Up to `most` of the first rows, which will be read again, and whether that is all of them. They
/// end before a row that cannot be read.
pub(super) fn sample(
    lines: &mut Lines,
    separator: Delimiter,
    most: usize,
) -> Result<(Vec<Row>, bool)> {
    lines.look_ahead(|lines| {
        let (mut rows, mut row, mut bytes) = (Vec::new(), Row::new(separator), 0);
        while rows.len() < most
            && (bytes < SAMPLE_BYTES || rows.len() < 3 && bytes < 8 * SAMPLE_BYTES)
        {
            match row.read(lines) {
                Ok(true) => rows.push(row.clone()),
                end => {
                    return (
                        rows,
                        end.is_ok() && lines.is_all_buffered() && lines.buffered().is_empty(),
                    );
                }
            }
            bytes += row.bytes();
        }
        (rows, false)
    })
}

/// The separator that Excel's `sep=;` line names.
pub(super) fn announced(text: &str) -> Option<Delimiter> {
    match text.trim_matches('"').strip_prefix("sep=")?.as_bytes() {
        [b',', ..] => Some(Delimiter::COMMA),
        [b';', ..] => Some(Delimiter::SEMICOLON),
        [b'\t', ..] => Some(Delimiter::TAB),
        [b'|', ..] => Some(Delimiter::PIPE),
        [b' ', ..] => Some(Delimiter::BLANKS),
        _ => None,
    }
}

/// What speaks for a separator, the weightiest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    /// The rows have two integers at their start, or where a header names the ends.
    numbers: bool,
    /// It splits most rows, and not just inside a last column of blank-separated text.
    splits: bool,
    /// Some row names a source and a target column.
    header: bool,
    /// Most ids do not look like several fields of another separator.
    clean: bool,
}

pub(super) fn choose(lines: &mut Lines) -> Result<Delimiter> {
    let by_blanks = sample(lines, Delimiter::BLANKS, SAMPLE_ROWS)?.0;
    let split_by_blanks = by_blanks.iter().filter(|row| row.filled() >= 2).count();
    let mut best =
        (Evidence { header: false, clean: false, ..evidence(&by_blanks) }, Delimiter::BLANKS);
    // Later ones win a tie: blanks turn up inside fields most often, and tabs least.
    for separator in [Delimiter::COMMA, Delimiter::SEMICOLON, Delimiter::TAB] {
        let rows = sample(lines, separator, SAMPLE_ROWS)?.0;
        let split = rows.iter().filter(|row| row.filled() >= 2).count();
        let mut candidate = evidence(&rows);
        let joins_tuples = split > 0 && rows.iter().flat_map(Row::fields).all(is_tuple);
        let splits_most = 2 * split > rows.len() || split > split_by_blanks || joins_tuples;
        let is_in_extras = by_blanks.len() >= rows.len()
            && by_blanks.iter().all(|row| only_in_extras(row, separator));
        let is_in_names =
            separator != Delimiter::TAB && is_inside_names(separator, &rows, &by_blanks);
        candidate.splits = !is_in_extras && (candidate.header || splits_most && !is_in_names);
        if candidate >= best.0 {
            best = (candidate, separator);
        }
    }
    let [rows, by_bars] = [best.1, Delimiter::PIPE].map(|one| sample(lines, one, SAMPLE_ROWS));
    Ok(if are_bars_better(&rows?.0, best.1, &by_bars?.0) { Delimiter::PIPE } else { best.1 })
}

/// Whether the `separator` that gave `rows` stands inside names, as in `Ashby,North Elmow,South`:
/// no vertex then comes at both ends, while some do if the rows are split at blanks.
fn is_inside_names(separator: Delimiter, rows: &[Row], by_blanks: &[Row]) -> bool {
    let is_linked = |rows, column| Values::of(rows, 0).shared(&Values::of(rows, column)) > 0;
    let has_two_ends = |row: &Row| row.filled() >= 2 && !row.get(0).ends_with([',', ';']);
    let is_even = by_blanks.iter().all(|row| has_two_ends(row) && row.len() == by_blanks[0].len());
    let starts_with_one = by_blanks.iter().any(|row| separator.find(row.get(0)).is_some());
    is_even && starts_with_one && is_linked(by_blanks, 1) && !is_linked(rows, 1)
}

/// Bars are common inside names, as in `sp|P12345|X`, so they must do clearly better.
fn are_bars_better(rows: &[Row], separator: Delimiter, by_bars: &[Row]) -> bool {
    let most = |rows: &[Row], test: &dyn Fn(&Row) -> bool| {
        2 * rows.iter().filter(|row| test(row)).count() > rows.len()
    };
    let (own, bars) = (evidence(rows), evidence(by_bars));
    let usual = |rows: &[Row]| rows.last().map_or(0, Row::len);
    let is_even = |rows: &[Row]| most(rows, &|row| row.filled() >= 2 && row.len() == usual(rows));
    let has_bar = |row: &Row, column| row.get(column).contains('|');
    let is_lopsided =
        |row: &Row| has_bar(row, 0) != has_bar(row, 1) || row.fields().any(|cell| cell == "|");
    let is_ragged = rows.iter().any(|row| row.len() != usual(rows))
        && by_bars.iter().all(|row| row.len() == usual(by_bars));
    most(by_bars, &|row| row.filled() >= 2)
        && !own.numbers
        && (bars.numbers
            || bars.header && !own.header
            || !own.header && !is_even(rows)
            || !own.header
                && separator == Delimiter::BLANKS
                && (most(rows, &is_lopsided) || is_ragged))
}

fn evidence(rows: &[Row]) -> Evidence {
    let named = rows.iter().find_map(named_ends);
    let has_numbers = |row: &Row, ends: [usize; 2]| ends.iter().all(|&at| is_digits(row.get(at)));
    let is_pair =
        |row: &Row| has_numbers(row, [0, 1]) || named.is_some_and(|ends| has_numbers(row, ends));
    let pairs = rows.iter().filter(|row| is_pair(row)).count();
    let tail = rows.iter().rev().take_while(|row| is_pair(row)).count();
    let clean = rows.iter().filter(|row| !row.fields().take(2).any(holds_separator)).count();
    Evidence {
        numbers: 2 * pairs > rows.len() || pairs > 0 && tail == pairs,
        splits: true,
        header: named.is_some(),
        clean: 2 * clean > rows.len(),
    }
}

/// In a name a comma or semicolon has a space after it.
fn holds_separator(field: &str) -> bool {
    let tight = |&[mark, next]: &[u8; 2]| b",;".contains(&mark) && next != b' ';
    field.contains('\t') || !is_tuple(field) && field.as_bytes().array_windows().any(tight)
}

/// Whether a row that was split at blanks has `separator` only after its two ids, and there only
/// as a decimal comma, in quotes or in a dictionary of attributes.
fn only_in_extras(row: &Row, separator: Delimiter) -> bool {
    let mark = separator.text();
    let is_decimal = |field: &str| {
        let parts = field.trim_start_matches('-').split_once(',');
        mark == "," && parts.is_some_and(|(whole, part)| is_digits(whole) && is_digits(part))
    };
    let mut fields = row.fields().take_while(|field| !field.starts_with('{')).enumerate();
    separator != Delimiter::TAB
        && !row.get(0).starts_with('{')
        && fields.all(|(index, field)| {
            !field.contains(mark)
                || is_tuple(field)
                || index >= 2 && (is_decimal(field) || field.contains(' '))
        })
}
