//! `cargo xtask bench`: runs the benchmarks, and rewrites their tables and plots in docs/.

mod comparison;
mod plot;
mod table;

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use self::comparison::Comparison;
use crate::workspace::{Workspace, cargo, root};
use crate::{page, process};

/// The program whose contenders are one structure with different parameters. docs/choosing.md
/// shows its plot.
const CURVES: &str = "tradeoffs";

/// With `saved`, nothing runs, and the docs are written from what earlier runs have left.
pub(crate) fn run(only: Option<&str>, saved: bool) -> Result<()> {
    let packages = Workspace::read()?.packages;
    let mut programs: Vec<_> =
        packages.into_iter().flat_map(|package| package.benchmarks).collect();
    programs.retain(|name| only.is_none_or(|only| only == name));
    ensure!(!programs.is_empty(), "there is no benchmark called {}", only.unwrap_or_default());
    if saved {
        programs.retain(|program| !files_of(program).is_empty());
        ensure!(!programs.is_empty(), "no such comparisons are saved in target/comparisons");
    }
    for program in &programs {
        if !saved {
            files_of(program).into_iter().try_for_each(std::fs::remove_file)?;
            process::run(cargo("bench --package benches --all-features --bench").arg(program))?;
        }
        document(program)?;
    }
    Ok(())
}

/// The comparisons that `program` has saved, as `PROGRAM-NUMBER.json`, in their order.
fn files_of(program: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(root().join("target/comparisons")).into_iter().flatten();
    let own = entries.flatten().filter(|entry| {
        entry.file_name().to_string_lossy().rsplit_once('-').is_some_and(|(of, _)| of == program)
    });
    let mut files: Vec<_> = own.map(|entry| entry.path()).collect();
    files.sort();
    files
}

/// Two points, or points of much the same size, say no more than their rows.
fn is_worth_a_plot(comparison: &Comparison) -> bool {
    let bits = || comparison.contenders.iter().map(|contender| contender.bits);
    bits().len() > 2 && bits().any(|large| bits().any(|small| large > 1.1 * small))
}

/// What `program` divides its bits by, and its times.
fn units(program: &str) -> (&'static str, &'static str) {
    match program {
        "puzzles" => ("state", "state"),
        "search" | "depth" => ("vertex", "vertex"),
        "pool" => ("member", "member"),
        "colorings" => ("member", "operation"),
        _ => ("element", "operation"),
    }
}

fn document(program: &str) -> Result<()> {
    let read = |file| Comparison::parse(&std::fs::read_to_string(file)?);
    let comparisons: Vec<_> = files_of(program).into_iter().map(read).collect::<Result<_>>()?;
    ensure!(!comparisons.is_empty(), "{program} saved no comparison under its own name");
    let mut text = table::draw(&comparisons);
    let picture = root().join(format!("docs/plots/{program}.svg"));
    // The plot shows the first of the comparisons with the most contenders.
    let widest = comparisons.iter().rev().max_by_key(|comparison| comparison.contenders.len());
    if program == CURVES {
        std::fs::write(picture, plot::curves(&comparisons))?;
    } else if let Some(comparison) = widest.filter(|comparison| is_worth_a_plot(comparison)) {
        let (element, operation) = units(program);
        std::fs::write(picture, plot::points(comparison, element, operation))?;
        write!(text, "\n![Bits against time: {}](plots/{program}.svg)\n", comparison.work)?;
    }
    page::rewrite("performance.md", program, &text)
}
