//! `cargo xtask space`: the real bytes of each structure, beside the least possible and a budget.

use std::fmt::Write;

use anyhow::{Result, ensure};

/// What a row of the table is measured against. Sizes are in bits for each of `elements`.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// The universe size or, for a sparse structure, the number of members.
    pub(crate) elements: usize,
    /// The information-theoretic minimum.
    pub(crate) minimum: f64,
    pub(crate) bits: f64,
    /// Allowed on top, whatever the size.
    pub(crate) extra_bytes: usize,
}

/// The table under way.
pub(crate) struct Space<'f> {
    filter: &'f str,
    table: String,
    over: Vec<String>,
}

impl Space<'_> {
    /// Adds a row. `measure` returns the bytes, everything counted, from `testkit::heap`.
    pub(crate) fn row(&mut self, name: &str, budget: Budget, measure: impl FnOnce() -> usize) {
        if !name.contains(self.filter) {
            return;
        }
        let Budget { elements, minimum, bits, extra_bytes } = budget;
        let bytes = measure();
        if bytes as f64 > bits * elements as f64 / 8.0 + extra_bytes as f64 {
            self.over.push(name.to_owned());
        }
        let measured = bytes as f64 * 8.0 / elements as f64;
        let extra = match extra_bytes {
            0 => String::new(),
            1..1024 => format!(" + {extra_bytes} B"),
            _ => format!(" + {} KiB", extra_bytes / 1024),
        };
        let [measured, minimum, bits] = [measured, minimum, bits].map(rounded);
        _ = writeln!(self.table, "| {name} | {bytes} | {measured} | {minimum} | {bits}{extra} |");
    }
}

/// Five decimals for sizes of a few bits, two for large ones, and no trailing zeros.
fn rounded(bits: f64) -> f64 {
    let scale = if bits < 5.0 { 1e5 } else { 1e2 };
    (bits * scale).round() / scale
}

/// The rows of `add_rows` whose name contains `filter`, as Markdown. It is an error if one is
/// over its budget.
pub(crate) fn table(filter: &str, add_rows: fn(&mut Space<'_>)) -> Result<String> {
    let head =
        "| structure | bytes | bits an element | minimum | budget |\n|---|--:|--:|--:|--:|\n";
    let mut space = Space { filter, table: head.to_owned(), over: Vec::new() };
    add_rows(&mut space);
    ensure!(space.table != head, "no structure matches {filter:?}");
    ensure!(space.over.is_empty(), "over budget: {}\n{}", space.over.join("; "), space.table);
    Ok(space.table)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_byte_over_the_budget_is_noticed() {
        let mut space = Space { filter: "", table: String::new(), over: Vec::new() };
        let budget = Budget { elements: 800, minimum: 1.0, bits: 2.0, extra_bytes: 10 };
        space.row("fits", budget, || 210);
        space.row("does not", budget, || 211);
        assert_eq!(space.over, ["does not"]);
    }
}
