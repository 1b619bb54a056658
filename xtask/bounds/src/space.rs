//! `cargo xtask space`: the real bytes of each structure at three sizes, beside the least possible
//! and a bound.

use std::fmt::Write;

use anyhow::{Result, ensure};

/// Three sizes far apart, as powers of two, for a structure of a few bits an element.
pub(crate) const BIT_SIZES: [u32; 3] = [16, 24, 32];
/// The same for one of a word or so an element.
pub(crate) const WORD_SIZES: [u32; 3] = [10, 18, 26];

/// The fixed bytes of a simple structure: its header, that of its allocation, and the padding of
/// its parts to cache lines.
pub(crate) const HEADERS: usize = 512;

/// By how many bytes the padding may differ between two sizes: a line for each of 16 parts or levels.
const PADDING: f64 = 16.0 * 64.0;

/// What a structure is measured against at one size. Sizes are in bits for each of `elements`.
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

impl Budget {
    fn bytes_left(self, bytes: usize) -> f64 {
        self.bits * self.elements as f64 / 8.0 + self.extra_bytes as f64 - bytes as f64
    }

    /// The bits an element above the minimum.
    fn redundancy(self, bytes: usize) -> f64 {
        bytes as f64 * 8.0 / self.elements as f64 - self.minimum
    }
}

/// The table under way.
pub(crate) struct Space<'f> {
    filter: &'f str,
    table: String,
    failures: Vec<String>,
}

impl Space<'_> {
    /// Adds a row. At each size `2^log`, `measure` returns the bytes, everything counted, from
    /// `testkit::heap`.
    ///
    /// Each must be within its budget. Also, the room left must not shrink from the second size to
    /// the third: if it did, the fixed bytes would be hiding something that grows.
    pub(crate) fn scaling(
        &mut self,
        name: &str,
        log_sizes: [u32; 3],
        budget: impl Fn(usize) -> Budget,
        measure: impl Fn(usize) -> usize,
    ) {
        if !name.contains(self.filter) {
            return;
        }
        let runs = log_sizes.map(|log| (budget(1 << log), measure(1 << log)));
        let left = runs.map(|(budget, bytes)| budget.bytes_left(bytes));
        for (log, left) in log_sizes.into_iter().zip(left).filter(|&(_, left)| left < 0.0) {
            self.failures.push(format!("{name} is {:.0} bytes over at 2^{log}", -left));
        }
        if left[2] + PADDING < left[1] {
            self.failures.push(format!("{name} grows faster than its bound"));
        }

        let sizes = log_sizes.map(|log| format!("2^{log}")).join(", ");
        let above = runs.map(|(budget, bytes)| digits(budget.redundancy(bytes), 3)).join(" | ");
        let Budget { minimum, bits, extra_bytes, .. } = runs[2].0;
        let extra = match extra_bytes {
            0 => String::new(),
            1..1024 => format!(" + {extra_bytes} B"),
            _ => format!(" + {} KiB", digits(extra_bytes as f64 / 1024.0, 3)),
        };
        let (minimum, bound) = (digits(minimum, 4), digits(bits - minimum, 3));
        _ = writeln!(self.table, "| {name} | {sizes} | {minimum} | {above} | {bound}{extra} |");
    }
}

/// `value` to so many significant digits, without trailing zeros.
fn digits(value: f64, count: usize) -> String {
    let rounded: f64 = format!("{value:.0$e}", count - 1).parse().expect("it is a number");
    rounded.to_string()
}

/// The rows of `add_rows` whose name contains `filter`, as Markdown. It is an error if one is
/// over its budget.
pub(crate) fn table(filter: &str, add_rows: fn(&mut Space<'_>)) -> Result<String> {
    let head = "| structure | sizes | minimum | above it: small | medium | large | bound |\n\
                |---|---|--:|--:|--:|--:|--:|\n";
    let mut space = Space { filter, table: head.to_owned(), failures: Vec::new() };
    add_rows(&mut space);
    ensure!(space.table != head, "no structure matches {filter:?}");
    ensure!(space.failures.is_empty(), "{}\n{}", space.failures.join("\n"), space.table);
    Ok(space.table)
}

#[cfg(test)]
mod tests {
    use testkit::heap::size_of_built;
    use wordram::PackedArray;

    use super::*;

    /// What the checks say of a bit vector that leaks a table of `leaked(n)` bytes.
    fn failures(extra_bytes: usize, leaked: fn(usize) -> usize) -> Vec<String> {
        let mut space = Space { filter: "", table: String::new(), failures: Vec::new() };
        let budget = |elements| Budget { elements, minimum: 1.0, bits: 1.0, extra_bytes };
        space.scaling("it", [12, 18, 24], budget, |n| {
            let build = || {
                std::hint::black_box(vec![0u8; leaked(n)].leak());
                PackedArray::new(n, 1)
            };
            size_of_built(build).1
        });
        space.failures
    }

    #[test]
    fn a_leaked_table_is_noticed() {
        assert_eq!(failures(HEADERS, |_| 0), [""; 0]);
        assert_eq!(failures(HEADERS, |_| HEADERS).len(), 3);
    }

    #[test]
    fn a_growing_table_is_noticed_even_within_the_fixed_bytes() {
        assert_eq!(failures(64 << 10, |_| 32 << 10), [""; 0]);
        assert_eq!(failures(64 << 10, |n| n >> 12), ["it grows faster than its bound"]);
    }
}
