//! Columns 1 and 2 are a guess like any other. This looks for signs that it is wrong.

use std::collections::HashSet;

use super::cells::{is_digits, looks_numeric};
use super::columns;
use super::header_row::Layout;
use super::row::Row;
use super::sample::Table;
use crate::Report;
use crate::error::{ErrorKind, Result};

/// Later columns are not compared.
const MOST_COLUMNS: usize = 12;

/// The distinct values of a column.
struct Values<'r>(HashSet<&'r str>);

impl<'r> Values<'r> {
    fn of(rows: &'r [Row], column: usize) -> Self {
        Self(rows.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty()).collect())
    }

    fn len(&self) -> usize {
        self.0.len()
    }

    fn shared(&self, other: &Self) -> usize {
        self.0.intersection(&other.0).count()
    }

    fn are_numbers(&self) -> bool {
        self.0.iter().all(|cell| looks_numeric(cell))
    }

    fn could_be_ids(&self) -> bool {
        self.len() > 0 && self.0.iter().all(|cell| is_digits(cell) || !looks_numeric(cell))
    }
}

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

/// Warns of what speaks against `layout`, and mends it where that is certain.
pub(super) fn check(
    body: &[Row],
    layout: &mut Layout,
    may_be_lists: bool,
    report: &mut Report,
) -> Result<()> {
    let Some(first) = body.first() else { return Ok(()) };
    if body.iter().all(|row| row.fields().take(2).any(is_unbalanced) || row.get(1).starts_with('{'))
    {
        let fault = "has a bracket in a vertex, as if it were split in the wrong place: \
                     --separator says where, and --format edges keeps it so";
        return Err(first.error(ErrorKind::Ambiguous, fault));
    }
    if layout.is_named {
        return Ok(());
    }
    if let Some(header) = layout.header.as_ref().filter(|header| columns::names_nodes(header)) {
        let fault = "is the header of a table of nodes: read the table of edges, or use --columns";
        return Err(header.error(ErrorKind::Ambiguous, fault));
    }
    let values: Vec<_> =
        (0..layout.width.min(MOST_COLUMNS)).map(|at| Values::of(body, at)).collect();
    if let Some(is_certain) = has_relation(&values, body.len()) {
        let (doing, other) = if is_certain { ("1 and 3", "1,2") } else { ("1 and 2", "1,3") };
        layout.columns[1] += usize::from(is_certain);
        if let Some(header) = &layout.header {
            report.header = Some(layout.columns.map(|column| header.get(column).to_owned()));
        }
        let fault = "has few values in column 2, like the relation of a triple";
        let advice = format!("columns {doing} were read, and --columns {other} takes the others");
        report.warn(first.line, format!("{} {fault}: {advice}", first.excerpt()));
    } else if let Some(row) = uneven(body, &values).filter(|_| layout.header.is_none()) {
        let advice = match may_be_lists {
            true => "if these are adjacency lists, use --format adjlist",
            false => "if names hold blanks, quote them; --format adjlist reads all as neighbours",
        };
        let fault = "has more than two vertices, and only two were read";
        report.warn(row.line, format!("{} {fault}: {advice}", row.excerpt()));
    } else if let Some(format) = block_format(body, &values) {
        let fault = "starts a block of numbers, of which only two columns were read";
        let advice = format!("--format {format} reads them all, and --format edges confirms it");
        report.warn(first.line, format!("{} {fault}: {advice}", first.excerpt()));
    } else if let Some([from, to]) = better_pair(body, &values).map(|ends| ends.map(|at| at + 1)) {
        let fault = format!("was read by columns 1 and 2, but {from} and {to} look more like ends");
        report.warn(first.line, format!("{} {fault}: choose with --columns", first.excerpt()));
    }
    Ok(())
}

fn is_unbalanced(cell: &str) -> bool {
    cell.starts_with(['(', '[', '{']) && !cell.contains([')', ']', '}'])
}

/// Whether the middle column has few values that occur at neither side, and whether that is certain.
fn has_relation(values: &[Values], rows: usize) -> Option<bool> {
    let [left, middle, right, ..] = values else { return None };
    let is_apart = 10 * (middle.shared(left) + middle.shared(right)) < middle.len();
    let is_few = middle.len() < right.len() && middle.len() < rows;
    let is_linked = left.shared(right) > 0;
    if middle.are_numbers() && right.are_numbers() {
        // Small numbers are ids too, so only the counts can tell.
        let is_clear = left.shared(right) >= 2 && 4 * middle.len() <= left.len().min(right.len());
        return (is_clear && right.could_be_ids() && values.len() == 3).then_some(false);
    }
    let is_alike = left.are_numbers() == right.are_numbers() && right.could_be_ids();
    let is_certain = is_linked && 2 * middle.len() <= rows + 1;
    (is_apart && is_alike && (is_few || is_linked && middle.len() <= right.len()))
        .then_some(is_certain)
}

/// A row with more words than others, all of the same kind as its first two.
fn uneven<'r>(body: &'r [Row], values: &[Values]) -> Option<&'r Row> {
    let are_numbers = values.first()?.are_numbers();
    let is_vertex = |cell: &str| match are_numbers {
        true => is_digits(cell),
        false => !looks_numeric(cell) && !cell.starts_with(['{', '#', '%', '[']),
    };
    let vertices = |row: &Row| {
        row.fields().filter(|cell| !cell.is_empty()).take_while(|cell| is_vertex(cell)).count()
    };
    let widths = || {
        body.iter().map(|row| {
            if row.is_split_at_blanks() { vertices(row) } else { row.len().min(vertices(row)) }
        })
    };
    let is_ragged = body.iter().any(|row| row.len() != body[0].len());
    // A first line of counts has a warning of its own.
    let rest_differs =
        widths().skip(1).min() != widths().skip(1).max() || widths().next() > widths().nth(1);
    let least = widths().min()?.max(2);
    body.iter().find(|row| vertices(row) > least).filter(|_| is_ragged && rest_differs)
}

/// The format of rows of one length that are a square, or that list neighbours of the first column.
fn block_format(body: &[Row], values: &[Values]) -> Option<&'static str> {
    let width = body[0].width();
    if width < 4 || body.len() < 4 || !values.iter().all(Values::are_numbers) {
        return None;
    }
    let is_square = width >= 5 && width == body.len() || width > body.len().max(100);
    let are_vertices =
        |column: &Values| column.len() > 2 && 2 * column.shared(&values[0]) > column.len();
    let is_lists = columns::is_distinct(body, 0)
        && values.iter().all(|column| {
            column.could_be_ids() && (width > 5 && column.len() > 2 || are_vertices(column))
        });
    is_square.then_some("matrix").or(is_lists.then_some("adjlist"))
}

/// Two columns that share their values, where columns 1 and 2 do not, or column 1 counts the rows.
fn better_pair(body: &[Row], values: &[Values]) -> Option<[usize; 2]> {
    let [first, second, _, ..] = values else { return None };
    let number = |row: &Row, column| row.get(column).parse::<u64>().ok();
    let follows = |low: Option<u64>, high: Option<u64>| {
        low.is_some() && low.and_then(|low| low.checked_add(1)) == high
    };
    let counts_rows = body.len() >= 5
        && body.array_windows().all(|[above, row]| follows(number(above, 0), number(row, 0)))
        && !body.iter().all(|row| follows(number(row, 0), number(row, 1)));
    if first.shared(second) > 0 && !counts_rows {
        return None;
    }
    let is_time = first.0.iter().all(|cell| {
        let is_date = cell.len() >= 8 && cell.matches(['-', '/', ':']).count() >= 2;
        is_date && cell.chars().all(|c| c.is_ascii_digit() || "-/:.+ TZ".contains(c))
    });
    let candidates =
        (0..values.len()).flat_map(|from| (from + 1..values.len()).map(move |to| [from, to]));
    let best = candidates.skip(1).filter_map(|[from, to]| {
        let (one, other) = (&values[from], &values[to]);
        let (shared, least) = (one.shared(other), one.len().min(other.len()));
        // Ratings and counts share small numbers by chance.
        let is_enough = match one.are_numbers() {
            true if from == 0 && counts_rows => false,
            true if from == 0 || !columns::is_distinct(body, 0) && !is_time => {
                least > 10 && 4 * shared >= least
            }
            true => shared >= 2 && 4 * shared >= least,
            false => shared >= 2 && least >= 3,
        };
        (is_enough && one.could_be_ids() && other.could_be_ids()).then_some((shared, [from, to]))
    });
    let best = best.min_by_key(|&(shared, _)| std::cmp::Reverse(shared)).map(|(_, ends)| ends);
    best.or(is_time.then_some([1, 2]))
}

/// A first row that may count the vertices and the rows below it.
pub(super) struct Counts {
    line: u64,
    text: String,
    numbers: Vec<u64>,
    /// The greatest id in the rows below, as far as they were seen.
    greatest: u64,
}

impl Counts {
    pub(super) fn of(body: &[Row], layout: &Layout) -> Option<Self> {
        let (first, rest) = body.split_first().filter(|_| layout.header.is_none())?;
        let numbers = first.fields().take(first.width()).map(|cell| cell.parse().ok());
        let numbers: Vec<u64> = numbers.collect::<Option<_>>()?;
        let ids = rest.iter().flat_map(|row| row.fields().take(2)).filter_map(|id| id.parse().ok());
        let greatest = ids.max().unwrap_or(0);
        (numbers.len() <= 4).then(|| Self {
            line: first.line,
            text: first.excerpt(),
            numbers,
            greatest,
        })
    }

    /// `rows` and `vertices` count those of the first row too.
    pub(super) fn warn(self, rows: u64, vertices: u64, report: &mut Report) {
        let below = rows.saturating_sub(1);
        let counts_edges =
            |m: u64| m == below || m == 2 * below || below.is_multiple_of(2) && m == below / 2;
        let counts_vertices = |n: u64| {
            n.saturating_add(2) >= vertices && (n >= self.greatest || n <= vertices) && n >= 3
        };
        let fits = |n, m| counts_vertices(n) && counts_edges(m);
        let is_counts = match self.numbers[..] {
            [n, m] => fits(n, m) || n == below && counts_vertices(m),
            [n, columns, m, ..] => fits(n, columns) || fits(n.max(columns), m) && columns >= 3,
            _ => false,
        };
        if is_counts && below >= 3 {
            let fault = "was read as an edge, but seems to count the vertices and the edges";
            report.warn(self.line, format!("{} {fault}: use --skip {}", self.text, self.line));
        }
    }
}
