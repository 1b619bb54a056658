//! Signs that a table is no list of edges. The likeliest reading is taken, with a warning if need
//! be. Where the rows speak against every reading, they are refused.

use hostio::{Message, message};

use super::cells::{is_digits, looks_numeric};
use super::header_row::Layout;
use super::row::Row;
use super::sample::Table;
use super::values::{MOST_COLUMNS, Values};
use super::{columns, ends};
use crate::Report;
use crate::error::{ErrorKind, Result};
use crate::settings::{COLUMNS, FORMAT, SEPARATOR, if_edges};

/// An edge has two ends, and often a weight and a time. A longer row of numbers is something else.
const MOST_NUMBERS: usize = 4;

/// Whether the rows are clearly edges, and not prose or a table of something else.
pub(crate) fn looks_like_edges(table: &Table) -> bool {
    let rows = &table.rows[..];
    let pairs = rows.iter().filter(|row| is_digits(row.get(0)) && is_digits(row.get(1))).count();
    let is_even = rows.iter().skip(1).all(|row| row.len() == rows[1].len());
    let recurs = |column| Values::of(rows, 0).shared(&Values::of(rows, column)) > 0;
    2 * pairs > rows.len()
        || rows.iter().take(8).any(|row| {
            row.len() <= rows[rows.len() - 1].len() && columns::named_ends(row).is_some() && is_even
        })
        || is_even && (recurs(1) || recurs(2))
}

/// Mends `layout` where the rows show a better one, and refuses rows that are no edges.
pub(super) fn check(
    body: &[Row],
    layout: &mut Layout,
    may_be_lists: bool,
    report: &mut Report,
) -> Result<()> {
    let Some(first) = body.first() else { return Ok(()) };
    let refusal =
        |row: &Row, fault| Err(row.error(ErrorKind::Ambiguous, message![fault, "; ", if_edges()]));
    let is_torn = |row: &Row| {
        row.fields().take(2).any(is_unbalanced)
            || row.get(0).starts_with("{\"")
            || row.get(1).starts_with('{')
    };
    if body.iter().all(is_torn) {
        let fault = "has a bracket in a vertex, as if it were split in the wrong place";
        return refusal(first, message!["{fault}: ", SEPARATOR, " says where"]);
    }
    if let Some(row) = body.iter().find(|row| row.fields().all(|cell| matches!(cell, ".." | "...")))
    {
        return refusal(row, "stands for rows that were left out: write the whole table".into());
    }
    if layout.is_named {
        return ends::check_named(body, layout);
    }
    if let Some(header) = layout.header.as_ref().filter(|header| columns::names_nodes(header)) {
        let fault = "is the header of a table of nodes: read the table of edges, or use";
        return Err(header.error(ErrorKind::Ambiguous, message!["{fault} ", COLUMNS]));
    }
    let values: Vec<_> =
        (0..layout.width.min(MOST_COLUMNS)).map(|at| Values::of(body, at)).collect();
    if layout.header.is_none() {
        if let Some(fault) = other_shape(body, &values) {
            return refusal(first, fault);
        }
        if let Some(row) = longer_row(body, &values) {
            let fault = "has more than two vertices";
            if !are_attributes(body, &values, may_be_lists) {
                let advice = match values[0].are_numbers() || !row.is_split_at_blanks() {
                    true => "if these are adjacency lists, use",
                    false => "if names hold blanks, quote them; if these are adjacency lists, use",
                };
                return refusal(row, message!["{fault}: {advice} ", FORMAT.to("adjlist")]);
            }
            let said = message![
                row.excerpt(),
                " is longer than other rows, and the rest was taken for attributes: ",
                FORMAT.to("adjlist"),
                " reads it as neighbours"
            ];
            report.warn(row.line, said);
        }
    }
    ends::reconsider(body, &values, layout, report)
}

fn is_unbalanced(cell: &str) -> bool {
    cell.starts_with(['(', '[', '{']) && !cell.contains([')', ']', '}'])
}

/// What rows without a header look like, if that is not an edge each.
fn other_shape(body: &[Row], values: &[Values]) -> Option<Message> {
    let has_key = |row: &&Row| row.get(0).len() > 1 && row.get(0).ends_with(':');
    if 2 * body.iter().filter(has_key).count() > body.len() {
        let fault = "looks like a key and its value: if these are adjacency lists, use";
        return Some(message!["{fault} ", FORMAT.to("adjlist")]);
    }
    let width = body[0].width();
    let is_block = body.iter().all(|row| row.width() == width);
    if width < MOST_NUMBERS || !is_block || !values.iter().all(Values::are_numbers) {
        return None;
    }
    if body.len() == 2 && width > MOST_NUMBERS {
        let fault = "is one of two rows that seem to hold the sources and the targets, as an \
                     `edge_index` does: write it transposed";
        return Some(fault.into());
    }
    // A matrix may be so wide that the sample has only its first rows.
    let is_square = width > MOST_NUMBERS && width == body.len() || width > body.len().max(100);
    let is_wide = width > MOST_NUMBERS + 1;
    let lists_vertices = |column: &Values| {
        let are_heads = 2 * column.shared(&values[0]) > column.len();
        let is_varied = 2 * column.len() > body.len();
        column.could_be_ids() && column.len() > 2 && (is_wide && is_varied || are_heads)
    };
    let is_lists = columns::is_distinct(body, 0) && values.iter().all(lists_vertices);
    let format = is_square.then_some("matrix").or(is_lists.then_some("adjlist"));
    let format = FORMAT.to(format.filter(|_| body.len() >= 4)?);
    Some(message![
        "starts a block of numbers: ",
        format,
        " reads them all, and ",
        COLUMNS,
        " two of them"
    ])
}

/// The leading cells of a row that are of the same kind as the vertices.
fn vertices(row: &Row, are_numbers: bool) -> impl Iterator<Item = &str> {
    let is_vertex = move |cell: &&str| match are_numbers {
        true => is_digits(cell),
        false => !looks_numeric(cell) && !cell.starts_with(['{', '#', '%', '[']),
    };
    row.fields().filter(|cell| !cell.is_empty()).take_while(is_vertex)
}

/// A row with more vertices than others have.
fn longer_row<'r>(body: &'r [Row], values: &[Values]) -> Option<&'r Row> {
    let are_numbers = values.first()?.are_numbers();
    let count = |row: &Row| vertices(row, are_numbers).count();
    let is_ragged = body.iter().any(|row| row.len() != body[0].len());
    // A first row that alone is shorter may count the others, and says nothing against them.
    let rest = || body[1..].iter().map(count);
    let rest_differs = rest().min() != rest().max() || rest().any(|other| other < count(&body[0]));
    let least = body.iter().map(count).min()?.max(2);
    body.iter().find(|row| count(row) > least).filter(|_| is_ragged && rest_differs)
}

/// Whether what follows the first two cells of some rows is more likely attributes than vertices
/// or parts of their names.
fn are_attributes(body: &[Row], values: &[Values], may_be_lists: bool) -> bool {
    let [first, second, ..] = values else { return false };
    let are_numbers = first.are_numbers();
    let extras = || body.iter().flat_map(|row| vertices(row, are_numbers).skip(2));
    let known = extras().filter(|cell| first.contains(cell) || second.contains(cell)).count();
    if are_numbers {
        // Small weights are ids by chance, so that counts only where no two rows start alike.
        let is_short = body.iter().all(|row| vertices(row, true).count() <= MOST_NUMBERS);
        return is_short && !(may_be_lists && 2 * known > extras().count());
    }
    // Where every row ends in a weight or a dictionary, all before that belongs to the two names.
    let ends_alike = body.iter().all(|row| vertices(row, false).count() < row.filled());
    let may_be_torn = body[0].is_split_at_blanks() && (ends_alike || first.shared(second) == 0);
    known == 0 && !may_be_torn
}
