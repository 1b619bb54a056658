//! `cargo xtask probes`: the most words that each operation reads and writes, at small and huge n.

use std::fmt::Write;

use anyhow::{Result, ensure};
use rand::RngExt;
use testkit::conformance::{Subject, TestWords};
use wordram::{Counter, Counting, Error, Storage};

const LOG_SIZES: [u32; 5] = [10, 15, 20, 25, 30];

/// The worst case of each operation at one universe size.
pub(crate) struct Tally<'c> {
    counter: &'c Counter,
    worst: Vec<(&'static str, u64)>,
}

impl<'c> Tally<'c> {
    /// Makes `buffer` a counting store whose contents are unknown to the structure.
    pub(crate) fn words<'a>(&self, buffer: &'a mut [u64]) -> TestWords<'a>
    where
        'c: 'a,
    {
        Counting::new(buffer, self.counter).into_supply()
    }

    /// Runs one operation, and notes the words that it touched.
    pub(crate) fn measure<R>(&mut self, name: &'static str, operation: impl FnOnce() -> R) -> R {
        let (result, words) = self.counter.measure(operation);
        self.note(name, words);
        result
    }

    /// Notes work that was counted in another way.
    pub(crate) fn note(&mut self, name: &'static str, words: u64) {
        match self.worst.iter_mut().find(|(known, _)| *known == name) {
            Some((_, worst)) => *worst = words.max(*worst),
            None => self.worst.push((name, words)),
        }
    }
}

/// The table under way.
pub(crate) struct Probes<'f> {
    filter: &'f str,
    log_sizes: [u32; 5],
    table: String,
    floors: String,
    failures: Vec<String>,
}

/// The most words that each operation touched, at each size.
pub(crate) struct Worst(Vec<Vec<(&'static str, u64)>>);

impl Probes<'_> {
    /// Runs `workload` at every size. `bound(operation, n)` is the limit that the structure's docs
    /// state, in words.
    pub(crate) fn structure(
        &mut self,
        name: &str,
        bound: impl Fn(&str, usize) -> u64,
        workload: impl Fn(usize, &mut Tally<'_>),
    ) -> Worst {
        if !name.contains(self.filter) {
            return Worst(Vec::new());
        }
        let tallies = self.log_sizes.map(|log| {
            let mut tally = Tally { counter: &Counter::new(), worst: Vec::new() };
            workload(1 << log, &mut tally);
            tally.worst
        });
        for &(operation, _) in &tallies[0] {
            _ = write!(self.table, "| {name} | `{operation}` |");
            for (log, tally) in self.log_sizes.into_iter().zip(&tallies) {
                let (words, limit) = (words_of(tally, operation), bound(operation, 1 << log));
                _ = write!(self.table, " {words} |");
                if words > limit {
                    self.failures.push(format!("{name} {operation} at 2^{log}: {words} > {limit}"));
                }
            }
            let [least, most] = [0, 4].map(|size| bound(operation, 1 << self.log_sizes[size]));
            let range = if least == most { String::new() } else { format!("{least} to ") };
            _ = writeln!(self.table, " {range}{most} |");
        }
        Worst(tallies.into())
    }

    /// Runs the standard workload on a set or a colouring. The operations are `new_in`, `color`,
    /// `set_color`, `choice`, `count`, `cursor`, `advance`, `successor`, `predecessor`, `p_rank`,
    /// `p_select` and `clear`.
    pub(crate) fn dictionary(
        &mut self,
        name: &str,
        bound: impl Fn(&str, usize) -> u64,
        words_needed: impl Fn(usize) -> usize,
        build: impl for<'a> Fn(usize, TestWords<'a>) -> Result<Subject<'a>, Error>,
    ) -> Worst {
        self.structure(name, bound, |n, tally| {
            let mut buffer = vec![0; words_needed(n)];
            // The second structure finds what the first one left.
            for seed in 0..2 {
                let words = tally.words(&mut buffer);
                let built = tally.measure("new_in", || build(n, words));
                exercise(&mut built.expect("words_needed is enough"), tally, seed);
            }
        })
    }

    /// Theorem 5.7: in a systematic set, the redundant bits times the bits that a `pop` probes
    /// are at least n / 2. The row says how many times that the product is. Less than once would
    /// mean that the counting is wrong.
    pub(crate) fn floor(&mut self, name: &str, worst: &Worst, redundancy: impl Fn(usize) -> usize) {
        if worst.0.is_empty() {
            return;
        }
        _ = write!(self.floors, "| {name} |");
        for (log, tally) in self.log_sizes.into_iter().zip(&worst.0) {
            let probed = 64 * (words_of(tally, "choice") + words_of(tally, "set_color"));
            let (redundancy, floor) = (redundancy(1 << log) as u64, 1u64 << (log - 1));
            _ = write!(self.floors, " {} |", redundancy * probed / floor);
            if redundancy * probed < floor {
                self.failures.push(format!("{name} at 2^{log} beats the lower bound"));
            }
        }
        self.floors.push('\n');
    }
}

fn words_of(tally: &[(&str, u64)], operation: &str) -> u64 {
    tally.iter().find(|(name, _)| *name == operation).map_or(0, |&(_, words)| words)
}

/// Lone elements far apart, runs that fill and empty whole blocks, and stripes of all colours.
fn exercise(subject: &mut Subject<'_>, tally: &mut Tally<'_>, seed: u64) {
    let (n, colors) = (subject.universe(), subject.colors());
    let mut rng = testkit::rng(seed);
    let run = n.min(1 << 14);
    let lone: Vec<usize> =
        [0, n - 1].into_iter().chain((0..300).map(|_| rng.random_range(0..n))).collect();
    let mut change =
        |subject: &mut Subject<'_>, tally: &mut Tally<'_>, i: usize, color: usize, ask: bool| {
            tally.measure("set_color", || subject.set_color(i, color));
            if ask {
                query(subject, tally, i, rng.random_range(subject.listed()));
                query(subject, tally, rng.random_range(0..n), rng.random_range(subject.listed()));
            }
        };
    for round in 0..2 {
        for color in [colors - 1, 0] {
            lone.iter().for_each(|&i| change(subject, tally, i, color, true));
        }
        lone.iter().for_each(|&i| change(subject, tally, i, colors - 1, false));
        for _ in 0..lone.len() {
            let chosen = tally.measure("choice", || subject.choice(colors - 1));
            chosen.into_iter().for_each(|i| change(subject, tally, i, 0, false));
        }
        let start = if round == 0 { n - run } else { 0 };
        for (stripes, color) in [(1, colors - 1), (colors, 0), (1, 0), (colors, 0)] {
            for i in start..start + run {
                change(subject, tally, i, color + i % stripes, i % 61 == 0 || i + 1 == start + run);
            }
        }
        lone.iter().for_each(|&i| change(subject, tally, i, i % colors, true));
        if round == 0 {
            tally.measure("clear", || subject.clear());
        }
    }
}

fn query(subject: &mut Subject<'_>, tally: &mut Tally<'_>, i: usize, color: usize) {
    tally.measure("color", || subject.color(i));
    tally.measure("choice", || subject.choice(color));
    let count = tally.measure("count", || subject.count(color));
    let (started, words) = tally.counter.measure(|| subject.start_cursor(color));
    if started {
        tally.note("cursor", words);
        (0..4).for_each(|_| _ = tally.measure("advance", || subject.advance(color)));
    }
    let (found, words) = tally.counter.measure(|| subject.successor(color, i));
    if found.is_some() {
        tally.note("successor", words);
        tally.measure("predecessor", || subject.predecessor(color, i));
    }
    let (rank, words) = tally.counter.measure(|| subject.p_rank(i));
    if rank.is_some() {
        tally.note("p_rank", words);
        tally.measure("p_select", || subject.p_select(color, i % count.max(1)));
    }
}

impl<'f> Probes<'f> {
    fn new(filter: &'f str) -> Self {
        let (table, floors) = Default::default();
        Self { filter, log_sizes: LOG_SIZES, table, floors, failures: Vec::new() }
    }
}

/// The rows of `add_rows` whose name contains `filter`, as Markdown. It is an error if one is
/// over a bound.
pub(crate) fn tables(filter: &str, add_rows: fn(&mut Probes<'_>)) -> Result<String> {
    let mut probes = Probes::new(filter);
    add_rows(&mut probes);
    ensure!(!probes.table.is_empty(), "no structure matches {filter:?}");
    let sizes = LOG_SIZES.map(|log| format!("2^{log}")).join(" | ");
    let mut text =
        format!("| structure | operation | {sizes} | bound |\n|---|---|--:|--:|--:|--:|--:|--:|\n");
    text += &probes.table;
    if !probes.floors.is_empty() {
        text +=
            &format!("\n| times the floor of Theorem 5.7 | {sizes} |\n|---|--:|--:|--:|--:|--:|\n");
        text += &probes.floors;
    }
    ensure!(probes.failures.is_empty(), "{}\n{text}", probes.failures.join("\n"));
    Ok(text)
}

#[cfg(test)]
mod tests {
    use systematic::{ScanColoring, SystematicSet};

    use super::*;

    fn small() -> Probes<'static> {
        Probes { log_sizes: [6, 7, 8, 9, 13], ..Probes::new("") }
    }

    #[test]
    fn a_linear_scan_is_noticed() {
        let mut probes = small();
        let bound = |operation: &str, _| if operation == "choice" { 64 } else { u64::MAX };
        let words_needed = |n| ScanColoring::words_needed(n, 2);
        probes.dictionary("scan", bound, words_needed, |n, words| {
            Ok(Subject::coloring(ScanColoring::new_in(n, 2, words)?).into())
        });
        assert!(matches!(&probes.failures[..], [only] if only.starts_with("scan choice at 2^13")));
    }

    #[test]
    fn reads_that_go_uncounted_are_noticed() {
        let mut probes = small();
        let worst = probes.dictionary(
            "a set in other words",
            |_, _| u64::MAX,
            |_| 0,
            |n, _| Ok(Subject::set(SystematicSet::new(n)).into()),
        );
        probes.floor("it", &worst, |n| n);
        assert_eq!(probes.failures.len(), 5);
        assert_eq!(probes.failures[0], "it at 2^6 beats the lower bound");
    }
}
