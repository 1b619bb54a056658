//! A first row that counts the vertices and the rows below it, and is no edge.
//!
//! That shows only once the rows have been counted, so such a row is held back until the end.

use std::collections::HashSet;

use hostio::message;

use super::row::Row;
use crate::Report;
use crate::settings::HEADER;

/// With fewer rows below it, too many edges would fit by chance.
const LEAST_ROWS: u64 = 3;

pub(super) struct Counts {
    pub(super) row: Row,
    numbers: Vec<u64>,
    /// What the sample shows of the rows below: each column's greatest id, and how many ids differ.
    greatest: [u64; 2],
    distinct: u64,
    is_whole: bool,
}

impl Counts {
    /// The first row of `body`, if it may hold counts. `is_whole` says that there are no more rows.
    pub(super) fn of(body: &[Row], is_whole: bool) -> Option<Self> {
        let (row, rest) = body.split_first()?;
        let numbers = row.fields().take(row.width()).map(|cell| cell.parse().ok());
        let numbers: Vec<u64> = numbers.collect::<Option<_>>()?;
        let ids = |column| rest.iter().filter_map(move |row| row.get(column).parse::<u64>().ok());
        let greatest = [0, 1].map(|column| ids(column).max().unwrap_or(0));
        let distinct: HashSet<_> = rest.iter().flat_map(|row| row.fields().take(2)).collect();
        // A vertex's edges usually stand together.
        let starts_a_list = rest.first()?.get(0) == row.get(0);
        let distinct = distinct.len() as u64;
        let counts = Self { row: row.clone(), numbers, greatest, distinct, is_whole };
        let may_fit = !is_whole || counts.fits(rest.len() as u64);
        (may_fit && !starts_a_list).then_some(counts)
    }

    /// The number of vertices that the row gives, if it also counts the `rows` below it.
    fn vertices(&self, rows: u64) -> Option<u64> {
        let greatest = self.greatest[0].max(self.greatest[1]);
        // Ids with gaps may be greater than their count.
        let is_vertex_count = |n: u64| {
            n >= self.distinct.max(3) && (n >= greatest || n == self.distinct || !self.is_whole)
        };
        // Edges may be counted once and listed twice, or the other way round. That fits more edges
        // by chance, and so counts only for a number that is no id.
        let is_edge_count = |m: u64| {
            let is_double = m == 2 * rows || rows.is_multiple_of(2) && m == rows / 2;
            m == rows || is_double && m > greatest
        };
        match self.numbers[..] {
            _ if rows < LEAST_ROWS => None,
            [n, m] | [n, m, _] | [n, m, _, _] if is_vertex_count(n) && is_edge_count(m) => Some(n),
            [m, n] if m == rows && m > greatest && is_vertex_count(n) => Some(n),
            [height, width, m] if m == rows => {
                let holds_all = height >= self.greatest[0] && width >= self.greatest[1];
                holds_all.then_some(height.max(width))
            }
            _ => None,
        }
    }

    pub(super) fn fits(&self, rows: u64) -> bool {
        self.vertices(rows).is_some()
    }

    /// Says that the row was skipped, above `rows` others that named `vertices`.
    pub(super) fn warn(self, rows: u64, vertices: u64, report: &mut Report) {
        let declared = self.vertices(rows).filter(|&declared| declared > vertices);
        let but = declared.map(|_| format!(" (the edges name only {vertices} of those)"));
        let said = message![
            self.row.excerpt(),
            " was skipped, since it counts the edges and the vertices",
            but.unwrap_or_default(),
            "; ",
            HEADER.off(),
            " reads it as an edge"
        ];
        report.title_lines += 1;
        report.warn(self.row.line, said);
    }
}
