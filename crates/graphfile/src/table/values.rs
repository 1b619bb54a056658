//! The values in a column of the first rows.

use std::collections::HashSet;

use super::cells::{is_digits, is_fraction, is_time, looks_numeric};
use super::row::Row;

/// Later columns are not compared.
pub(super) const MOST_COLUMNS: usize = 12;

/// The distinct values of a column.
pub(super) struct Values<'r>(HashSet<&'r str>);

impl<'r> Values<'r> {
    pub(super) fn of(rows: &'r [Row], column: usize) -> Self {
        Self(rows.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty()).collect())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn shared(&self, other: &Self) -> usize {
        self.0.intersection(&other.0).count()
    }

    pub(super) fn are_numbers(&self) -> bool {
        self.0.iter().all(|cell| looks_numeric(cell))
    }

    /// Whether few are fractions or dictionaries of attributes. Among names, `1.5` is one more.
    pub(super) fn could_be_ids(&self) -> bool {
        let is_id =
            |cell: &&&str| is_digits(cell) || !looks_numeric(cell) && !cell.starts_with('{');
        let ids = self.0.iter().filter(is_id).count();
        if self.are_numbers() { ids == self.len() && ids > 0 } else { 2 * ids > self.len() }
    }

    /// Whether they are times or fractions, which describe an edge and name no vertex.
    pub(super) fn are_measures(&self) -> bool {
        let are_times = self.len() > 0 && self.0.iter().all(|cell| is_time(cell));
        are_times || self.are_numbers() && self.0.iter().any(|cell| is_fraction(cell))
    }

    pub(super) fn contains(&self, cell: &str) -> bool {
        self.0.contains(cell)
    }

    /// Whether half of the larger column's values are in the other one too.
    pub(super) fn is_much_like(&self, other: &Self) -> bool {
        2 * self.shared(other) >= self.len().max(other.len())
    }
}
