//! `cargo xtask corpus DIR`: checks `bitwalk` against files with known answers.
//!
//! Each `expected.json` in or below `DIR` is a list of cases. A case names a `file` beside that
//! list and the `options` to read it with. It is a puzzle if it has `states`, and else a graph.
//! If `webgraph/cnr-2000.graph` lies beside a list, it is checked too.

mod graphs;
mod puzzles;
mod runner;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use self::runner::Runner;
use crate::workspace::Workspace;
use crate::{json, process};

struct Case {
    /// The file's path below `DIR`, and the options.
    name: String,
    input: PathBuf,
    options: Vec<String>,
    /// The case as it stands in its list.
    entry: Value,
}

impl Case {
    fn is_puzzle(&self) -> bool {
        self.entry.get("states").is_some()
    }

    fn check(&self, program: &Path) -> Result<()> {
        let bitwalk = Runner { program, input: &self.input, options: &self.options };
        let check = if self.is_puzzle() { puzzles::check } else { graphs::check };
        check(bitwalk, &self.entry)
    }
}

fn find_cases(top: &Path, folder: &Path, cases: &mut Vec<Case>) -> Result<()> {
    let list = folder.join("expected.json");
    if list.exists() {
        let mut entries: Vec<Value> = serde_json::from_slice(&std::fs::read(&list)?)
            .with_context(|| format!("{} is no list of cases", list.display()))?;
        if folder.join(graphs::CNR_2000).exists() {
            entries.extend(graphs::cnr_2000());
        }
        for entry in entries {
            let input = folder.join(json::text(&entry, "file")?);
            let options: Option<Vec<String>> = serde_json::from_value(entry["options"].clone())?;
            let options = options.unwrap_or_default();
            let name = format!("{} {}", input.strip_prefix(top)?.display(), options.join(" "));
            cases.push(Case { name: name.trim_end().to_owned(), input, options, entry });
        }
    }
    let entries = folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))?;
    let mut below: Vec<_> = entries.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    below.sort();
    below.iter().filter(|path| path.is_dir()).try_for_each(|path| find_cases(top, path, cases))
}

/// Builds the cheapest `bitwalk` that serves `cases`, which are all puzzles or all graphs.
fn build(cases: &[Case]) -> Result<PathBuf> {
    let flag = if cases[0].is_puzzle() {
        // They have up to hundreds of millions of states.
        "--profile=puzzles"
    } else if cases.iter().any(|case| case.input.ends_with(graphs::CNR_2000)) {
        "--all-features"
    } else {
        ""
    };
    Workspace::read()?.build_bitwalk(flag)
}

/// Checks the cases whose name contains `filter`, with `program` or else one that it builds.
pub(crate) fn run(folder: &Path, filter: &str, program: Option<&Path>) -> Result<()> {
    let mut cases = Vec::new();
    find_cases(folder, folder, &mut cases)?;
    let mut kinds = BTreeMap::<bool, Vec<Case>>::new();
    for case in cases.into_iter().filter(|case| case.name.contains(filter)) {
        kinds.entry(case.is_puzzle()).or_default().push(case);
    }
    ensure!(!kinds.is_empty(), "no case in {} matches {filter:?}", folder.display());
    let (mut total, mut failed) = (0, Vec::new());
    for cases in kinds.values() {
        let program = program.map_or_else(|| build(cases), |program| Ok(program.into()))?;
        let outcomes = process::two_at_a_time(cases, |case| {
            let outcome = case.check(&program);
            match &outcome {
                Ok(()) => println!("{}: ok", case.name),
                Err(error) => println!("{}: FAILED: {error:#}", case.name),
            }
            outcome.is_err().then(|| case.name.clone())
        });
        total += cases.len();
        failed.extend(outcomes.into_iter().flatten());
    }
    println!("corpus: {} passed, {} failed", total - failed.len(), failed.len());
    ensure!(failed.is_empty(), "these cases fail: {}", failed.join(", "));
    Ok(())
}
