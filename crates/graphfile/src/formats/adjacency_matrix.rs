//! A square block of numbers, with or without labels above it and beside it.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};

use hostio::message;

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::ends_before;
use crate::build::{Collected, Feed, Ids};
use crate::error::{ErrorKind, Result};
use crate::input::Lines;
use crate::settings::{COLUMNS, FORMAT, if_edges};
use crate::table::{Row, Table, cell_value, is_digits, is_time, looks_numeric};

pub(super) const SPEC: Spec = Spec { evidence, read };

/// A matrix is looked for under at most this many rows.
const MOST_TITLE_ROWS: usize = 4;

/// One way to see the first rows.
#[derive(Clone, Copy)]
struct Layout<'t> {
    /// The rows above the first one of cells.
    above: usize,
    /// The row of the columns' labels, and the place of the first label in it.
    header: Option<(&'t Row, usize)>,
    /// 1 if each row starts with its label, and otherwise 0.
    first_cell: usize,
    columns: usize,
    body: &'t [Row],
}

/// A label as it stays when R has made a column's name of it: `East.Asia`, `X7` or `V7`.
fn loosely(label: &str) -> String {
    let number = label
        .strip_prefix(['X', 'V'])
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    number.unwrap_or(label).chars().filter(|c| c.is_alphanumeric()).collect()
}

impl<'t> Layout<'t> {
    /// The ways in which the rows from `start` on are a block of cells, the most labelled first.
    fn all(table: &'t Table, start: usize) -> impl Iterator<Item = Self> {
        let rows = &table.rows;
        let first = &rows[start];
        let (width, corner, below) = (first.width(), first.get(0), &rows[start + 1..]);
        let headed = |first_label, first_cell| Self {
            above: start + 1,
            header: Some((first, first_label)),
            first_cell,
            columns: width - first_label,
            body: below,
        };
        let bare = |first_cell| Self {
            above: start,
            header: None,
            first_cell,
            columns: rows[start..].iter().map(Row::width).max().unwrap_or(1) - first_cell,
            body: &rows[start..],
        };
        let has_words = first.fields().any(|cell| cell_value(cell).is_none());
        // Numbers label the columns if they all differ, and a square is left below them.
        let is_one_more = below.len() == width || !table.is_whole && below.len() < width;
        let labels: HashSet<_> = first.fields().filter(|cell| looks_numeric(cell)).collect();
        let has_numbers = is_one_more && labels.len() == width;
        let layouts = [
            has_numbers.then(|| headed(0, 0)),
            (!looks_numeric(corner)).then(|| headed(1, 1)),
            (!corner.is_empty()).then(|| headed(0, 1)),
            has_words.then(|| headed(0, 0)),
            Some(bare(0)),
            cell_value(corner).is_none().then(|| bare(1)),
        ];
        layouts.into_iter().flatten().filter(|layout| {
            !layout.body.is_empty()
                && layout.columns > 0
                && (layout.body.iter().all(|row| layout.fits(row)) || layout.is_framed())
        })
    }

    fn fits(&self, row: &Row) -> bool {
        let len = self.first_cell + self.columns;
        (row.width()..=row.len()).contains(&len)
            && row.fields().skip(self.first_cell).all(|cell| cell_value(cell).is_some())
    }

    fn cell(&self, row: usize, column: usize) -> f64 {
        cell_value(self.body[row].get(self.first_cell + column)).unwrap_or(0.0)
    }

    fn cells(&self) -> impl Iterator<Item = f64> {
        (0..self.body.len())
            .flat_map(move |row| (0..self.columns).map(move |column| self.cell(row, column)))
    }

    fn labels(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        let columns = self.columns;
        self.header.into_iter().flat_map(move |(row, first)| row.fields().skip(first).take(columns))
    }

    /// Whether each row is labelled as some column is.
    fn is_labelled_alike(&self) -> bool {
        let labels: HashSet<_> = self.labels().map(loosely).collect();
        self.first_cell == 1
            && self.body.len() <= self.columns
            && self.body.iter().all(|row| labels.contains(&loosely(row.get(0))))
    }

    /// Whether the labels alone show a matrix, so that a cell that is no number is a fault in it.
    fn is_framed(&self) -> bool {
        self.header.is_some_and(|(row, first)| first == 1 && row.get(0).is_empty())
            && self.body.len() >= 3
            && self.body.iter().map(|row| row.get(0)).eq(self.labels().take(self.body.len()))
            && !self.labels().all(is_digits)
    }

    fn is_sparse(&self) -> bool {
        3 * self.cells().filter(|&cell| cell == 0.0).count() >= self.body.len() * self.columns
    }

    fn is_binary(&self) -> bool {
        self.cells().all(|cell| cell == 0.0 || cell == 1.0)
    }

    /// Whether the cells could hardly be rows of two ids and further columns.
    fn is_matrix(&self, is_whole: bool) -> bool {
        let (rows, n) = (self.body.len(), self.columns);
        if self.is_labelled_alike() {
            let has_zero = self.cells().any(|cell| cell == 0.0);
            return n >= 3 && rows >= 2
                || n == 2 && rows == 2 && has_zero && !self.labels().all(is_digits)
                || !is_whole;
        }
        if n < 3
            || rows > n
            || is_whole && rows < n
            || self.header.is_some() && self.first_cell == 1
        {
            return false;
        }
        let is_symmetric =
            rows > 2 && (0..rows).all(|i| (0..i).all(|j| self.cell(i, j) == self.cell(j, i)));
        let is_hollow = (0..rows).all(|i| self.cell(i, i) == 0.0);
        self.is_binary()
            || is_hollow && is_symmetric
            || n >= 4 && (is_hollow || is_symmetric || self.is_sparse())
    }
}

/// The layouts under each possible title. A title has at most one cell that is a number.
fn layouts(table: &Table) -> impl Iterator<Item = Layout<'_>> {
    let is_title = |row: &&Row| row.fields().filter(|cell| looks_numeric(cell)).count() <= 1;
    let titles = table.rows.iter().take(MOST_TITLE_ROWS).take_while(is_title).count();
    (0..table.rows.len().min(titles + 1)).flat_map(|start| Layout::all(table, start))
}

fn evidence(sample: &Sample) -> Evidence {
    let table = &sample.table;
    if sample.has_columns()
        || table.rows.iter().take(MOST_TITLE_ROWS).any(crate::table::names_columns)
    {
        return Evidence::None;
    }
    if layouts(table).any(|layout| layout.is_matrix(table.is_whole)) {
        return Evidence::Shape;
    }
    let is_block = |layout: &Layout| {
        let is_two_mode = layout.header.is_some() && layout.first_cell == 1;
        let is_empty = |column| {
            (0..layout.body.len()).filter(|&row| layout.cell(row, column) == 0.0).count() * 3
                >= layout.body.len()
        };
        let (rows, columns) = (layout.body.len(), layout.columns);
        // Edges from a vertex 0 may stand beside their numbers or times.
        let has_named_rows =
            || !is_digits(layout.body[0].get(0)) && !is_time(layout.body[0].get(0));
        columns >= 3
            && rows >= 2
            && (rows + columns >= 7 && layout.is_binary()
                || is_two_mode
                    && layout.is_sparse()
                    && is_empty(0)
                    && (has_named_rows() || is_empty(1)))
    };
    layouts(table).find(is_block).map_or(Evidence::None, |layout| {
        let fault = if layout.header.is_some() && layout.first_cell == 1 {
            message![
                "looks like a row of a matrix whose rows and columns are different things: ",
                FORMAT.to("matrix"),
                " links each row to its columns, and ",
                COLUMNS,
                " reads an edge a row"
            ]
        } else {
            message![
                "looks like a row of a matrix that is not square, or is cut short; ",
                if_edges()
            ]
        };
        Evidence::Refusal(layout.body[0].error(ErrorKind::Ambiguous, fault))
    })
}

/// The vertices of a matrix's rows and columns. The columns have the ids from 1.
struct Vertices<'t> {
    labels: Vec<&'t str>,
    /// The column of each label, as it stands and loosely, if the rows have labels too.
    places: HashMap<String, usize>,
    /// The rows are other vertices than the columns.
    is_two_mode: bool,
}

impl Vertices<'_> {
    /// The place of the row with this index and label, counted from 0.
    fn place(&self, index: usize, label: &str) -> Option<usize> {
        let in_order = self.labels.get(index).is_some_and(|own| *own == label);
        let found = self.places.get(label).or_else(|| self.places.get(&loosely(label))).copied();
        let loosely_in_order =
            || self.labels.get(index).is_some_and(|own| loosely(own) == loosely(label));
        match found {
            _ if self.is_two_mode => found.is_none().then_some(self.labels.len() + index),
            _ if self.places.is_empty() || in_order => Some(index),
            Some(place) if self.labels[place] == label => Some(place),
            _ if loosely_in_order() => Some(index),
            found => found,
        }
    }
}

/// Feeds the cells, and says whether they are symmetric, by a randomly keyed fingerprint.
fn feed_rows(layout: &Layout, lines: &mut Lines, row: &mut Row, feed: &mut Feed) -> Result<bool> {
    let (n, labels): (_, Vec<_>) = (layout.columns, layout.labels().collect());
    let has_both = layout.header.is_some() && layout.first_cell == 1;
    let places = labels.iter().enumerate().filter(|_| has_both);
    let loose = places.clone().map(|(place, label)| (loosely(label), place));
    let places: HashMap<_, _> =
        loose.chain(places.map(|(place, &label)| (label.into(), place))).collect();
    let first = layout.body[0].get(0);
    let is_two_mode = has_both && !places.contains_key(&loosely(first));
    let vertices = Vertices { labels, places, is_two_mode };
    if is_two_mode || layout.first_cell == 0 {
        (0..n).try_for_each(|place| {
            feed.vertex_number(place as u64 + 1, vertices.labels.get(place).copied())
        })?;
    }

    let (keys, mut balance, mut seen, mut count) = (RandomState::new(), 0u64, vec![false; n], 0);
    while row.read(lines)? {
        let place = vertices.place(count, row.get(0));
        let is_new =
            |&place: &usize| is_two_mode || place < n && !std::mem::replace(&mut seen[place], true);
        let Some(from) = place.filter(is_new).filter(|_| layout.fits(row)) else {
            let fault = format!("is no further row of a matrix with {n} columns of numbers");
            return Err(row.error(ErrorKind::Malformed, fault));
        };
        if layout.first_cell == 1 {
            feed.vertex_number(from as u64 + 1, Some(row.get(0)))?;
        }
        let cells =
            row.fields().skip(layout.first_cell).map(|cell| cell_value(cell).unwrap_or(0.0));
        for (to, value) in cells.enumerate().filter(|&(_, value)| value != 0.0) {
            let print = |ends: (usize, usize)| keys.hash_one((ends, value.to_bits()));
            balance = balance.wrapping_add(print((from, to))).wrapping_sub(print((to, from)));
            feed.tally.has_weights |= value != 1.0;
            feed.link_numbers(from as u64 + 1, to as u64 + 1, false)?;
        }
        count += 1;
    }
    if count < n && !is_two_mode {
        return Err(ends_before(lines, format_args!("row {} of the matrix's {n}", count + 1)));
    }
    Ok(is_two_mode || balance == 0)
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let table = Table::read(lines, job.options)?;
    job.report.separator = Some(table.delimiter.kind());
    let is_square = |layout: &Layout| !table.is_whole || layout.body.len() == layout.columns;
    let layout = (layouts(&table).find(|layout| layout.is_matrix(table.is_whole)))
        .or_else(|| {
            layouts(&table).find(|layout| {
                layout.header.is_some()
                    && layout.first_cell == 1
                    && layout.labels().any(|label| !looks_numeric(label))
            })
        })
        .or_else(|| layouts(&table).find(is_square))
        .or_else(|| layouts(&table).next());
    let Some(layout) = layout else {
        return Err(table.rows.last().map_or_else(
            || ends_before(lines, "a matrix"),
            |row| row.error(ErrorKind::Malformed, "and the rows above it are no block of numbers"),
        ));
    };
    job.report.title_lines += (layout.above - usize::from(layout.header.is_some())) as u64;
    let mut row = Row::new(table.delimiter);
    (0..layout.above).try_for_each(|_| row.read(lines).map(drop))?;
    let mut is_symmetric = false;
    let mut graph = job.gather(|feed, _| {
        feed.ids = Ids::MadeUp;
        is_symmetric = feed_rows(&layout, lines, &mut row, feed)?;
        Ok(Some(!is_symmetric))
    })?;
    graph.lists_twice =
        is_symmetric && !graph.arcs.directed && graph.scheme.vertices == layout.columns as u64;
    Ok(graph)
}
