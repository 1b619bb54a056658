//! `cargo xtask corpus DIR`: checks `bitwalk` against inputs with known answers.
//!
//! Each `expected.json` in or below `DIR` is a list of cases. A case names a `file` beside that
//! list or a `builtin` puzzle, and the `options` to read it with. Its answers tell its [`Kind`].
//! With `names`, the input must be refused in words that hold that text. With `or_names`, such a
//! refusal is as good as the right answers. A warning excuses nothing.
//!
//! If `webgraph/cnr-2000.graph` lies beside a list, it is checked too.

mod graphs;
mod large;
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
    /// The file's path below `DIR` or the built-in puzzle, and the options.
    name: String,
    input: PathBuf,
    options: Vec<String>,
    /// The case as it stands in its list.
    entry: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Graph,
    /// A puzzle whose `states` can all be visited.
    Puzzle,
    /// A puzzle of which only the `first_levels` are known, or positions to `solve`.
    Large,
}

impl Case {
    fn kind(&self) -> Kind {
        let has = |key| self.entry.get(key).is_some();
        if has("states") {
            Kind::Puzzle
        } else if has("first_levels") || has("solve") {
            Kind::Large
        } else {
            Kind::Graph
        }
    }

    fn check(&self, program: &Path, quick: bool) -> Result<()> {
        let bitwalk = Runner { program, input: &self.input, options: &self.options };
        let (required, allowed) = (self.entry["names"].as_str(), self.entry["or_names"].as_str());
        if let Some(text) = required.or(allowed) {
            let command = if self.kind() == Kind::Puzzle { "explore" } else { "info" };
            if let Some(refusal) = bitwalk.refusal(command)? {
                ensure!(refusal.contains(text), "the refusal lacks {text:?}: {refusal}");
                return Ok(());
            }
            ensure!(required.is_none(), "it is read, and should be refused with {text:?}");
        }
        match self.kind() {
            Kind::Graph => graphs::check(bitwalk, &self.entry),
            Kind::Puzzle => puzzles::check(bitwalk, &self.entry),
            Kind::Large => large::check(bitwalk, &self.entry, quick),
        }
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
            let input = match entry["builtin"].as_str() {
                Some(name) => PathBuf::from(name),
                None => folder.join(json::text(&entry, "file")?),
            };
            let options: Option<Vec<String>> = serde_json::from_value(entry["options"].clone())?;
            let options = options.unwrap_or_default();
            let shown = input.strip_prefix(top).unwrap_or(&input);
            let name = format!("{} {}", shown.display(), options.join(" "));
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
    let flag = if cases[0].kind() != Kind::Graph {
        // They have up to hundreds of millions of states.
        "--profile=puzzles"
    } else if cases.iter().any(|case| case.input.ends_with(graphs::CNR_2000)) {
        "--features=webgraph"
    } else {
        ""
    };
    Workspace::read()?.build_bitwalk(flag)
}

/// Checks the cases whose name contains `filter`, with `program` or else one that it builds. With
/// `quick`, a large puzzle gets only its cheapest questions.
pub(crate) fn run(folder: &Path, filter: &str, program: Option<&Path>, quick: bool) -> Result<()> {
    let mut cases = Vec::new();
    find_cases(folder, folder, &mut cases)?;
    let mut kinds = BTreeMap::<bool, Vec<Case>>::new();
    for case in cases.into_iter().filter(|case| case.name.contains(filter)) {
        kinds.entry(case.kind() != Kind::Graph).or_default().push(case);
    }
    ensure!(!kinds.is_empty(), "no case in {} matches {filter:?}", folder.display());
    let (mut total, mut failed) = (0, Vec::new());
    for cases in kinds.values() {
        let program = program.map_or_else(|| build(cases), |program| Ok(program.into()))?;
        let outcomes = process::two_at_a_time(cases, |case| {
            let outcome = case.check(&program, quick);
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
