//! `cargo xtask corpus DIR`: checks `bitwalk` against a folder of graphs with known answers.
//!
//! `DIR/expected.json` lists the cases. Each is checked as it is, and again after `import`. If
//! `NAME-BFS` or `NAME-WCC` lies beside a case's `NAME.e`, those LDBC Graphalytics outputs are
//! compared vertex by vertex. If there is a `DIR/webgraph/cnr-2000.graph`, it is checked too.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::cargo::{self, cargo, metadata};

const ENGINES: [[&str; 2]; 4] =
    [["--memory", "fast"], ["--memory", "tight"], ["--memory", "least"], ["--threads", "2"]];

/// The depth that LDBC gives a vertex that is not reached.
const UNREACHED: &str = "9223372036854775807";

#[derive(Deserialize)]
struct Case {
    file: String,
    #[serde(default)]
    options: Vec<String>,
    source: Option<String>,
    /// Keys of the JSON summaries of `info`, `components` and `bfs --from SOURCE`.
    #[serde(flatten)]
    expected: BTreeMap<String, Value>,
}

/// `bitwalk`, and the graph to give it.
struct Runner<'a> {
    program: &'a Path,
    graph: &'a Path,
    options: &'a [String],
}

impl Runner<'_> {
    fn text(&self, command: &str, arguments: &[&str]) -> Result<String> {
        let mut bitwalk = Command::new(self.program);
        let output = bitwalk
            .arg(command)
            .arg(self.graph)
            .args(arguments)
            .args(self.options)
            .stdin(Stdio::null())
            .output()?;
        ensure!(
            output.status.success(),
            "{command} failed: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(String::from_utf8(output.stdout)?)
    }

    fn json(&self, command: &str, arguments: &[&str]) -> Result<Value> {
        Ok(serde_json::from_str(&self.text(command, &[arguments, &["--json"]].concat())?)?)
    }

    fn check(&self, case: &Case, original: &Path) -> Result<()> {
        let mut summaries = vec![self.json("info", &["--verify"])?, self.json("components", &[])?];
        if let Some(reference) = reference(original, "WCC")? {
            let rows = self.text("components", &["--out", "-"])?;
            same_partition(&column(&rows, 1, 1), &column(&reference, 0, 1))?;
        }
        for (source, [option, value]) in
            case.source.iter().flat_map(|source| ENGINES.map(|engine| (source, engine)))
        {
            summaries.push(self.json("bfs", &["--from", source, option, value])?);
            if let Some(reference) = reference(original, "BFS")? {
                let rows = self.text("bfs", &["--from", source, option, value, "--out", "-"])?;
                let mut depths = column(&reference, 0, 1);
                depths.retain(|_, depth| *depth != UNREACHED);
                ensure!(
                    column(&rows, 1, 2) == depths,
                    "with {option} {value}, the depths differ from LDBC's"
                );
            }
        }
        compare(&case.expected, &summaries)
    }
}

fn compare(expected: &BTreeMap<String, Value>, summaries: &[Value]) -> Result<()> {
    for (key, expected) in expected {
        let found: Vec<_> = summaries.iter().filter_map(|summary| summary.get(key)).collect();
        ensure!(!found.is_empty(), "no command reports `{key}`");
        for found in found {
            ensure!(found == expected, "`{key}` is {found}, and should be {expected}");
        }
    }
    Ok(())
}

fn reference(graph: &Path, algorithm: &str) -> Result<Option<String>> {
    let path = PathBuf::from(format!("{}-{algorithm}", graph.with_extension("").display()));
    Ok(path.exists().then(|| std::fs::read_to_string(path)).transpose()?)
}

/// One column of a table, by the first.
fn column(table: &str, header_rows: usize, index: usize) -> HashMap<&str, &str> {
    let rows =
        table.lines().skip(header_rows).map(|row| row.split([' ', '\t']).collect::<Vec<_>>());
    rows.filter_map(|fields| Some((fields[0], *fields.get(index)?))).collect()
}

fn same_partition(ours: &HashMap<&str, &str>, theirs: &HashMap<&str, &str>) -> Result<()> {
    let (mut forth, mut back) = (HashMap::new(), HashMap::new());
    ensure!(ours.len() == theirs.len(), "the components cover other vertices than LDBC's");
    for (vertex, our) in ours {
        let their = theirs.get(vertex).with_context(|| format!("LDBC has no vertex {vertex}"))?;
        let agrees =
            *forth.entry(our).or_insert(their) == their && *back.entry(their).or_insert(our) == our;
        ensure!(agrees, "the component of vertex {vertex} differs from LDBC's");
    }
    Ok(())
}

fn check(program: &Path, folder: &Path, case: &Case) -> Result<()> {
    let (graph, scratch) = (&folder.join(&case.file), tempfile::tempdir()?);
    let original = Runner { program, graph, options: &case.options };
    original.check(case, graph)?;
    let imported = &scratch.path().join("graph.bwg");
    original.json("import", &[&imported.to_string_lossy()])?;
    Runner { program, graph: imported, options: &[] }.check(case, graph).context("after import")
}

/// A crawl of the Laboratory for Web Algorithmics, with 3,216,152 arcs if its self-loops count.
fn cnr_2000() -> Result<Vec<Case>> {
    let case = |source, reached| {
        json!({
            "file": "webgraph/cnr-2000.graph", "source": source, "reached": reached,
            "vertices": 325_557, "edges": 3_216_152 - 87_442, "self_loops": 87_442, "directed": true,
        })
    };
    Ok(serde_json::from_value(json!([case("100000", 325_557), case("0", 311)]))?)
}

pub(crate) fn run(folder: &Path) -> Result<()> {
    let list = folder.join("expected.json");
    let text = std::fs::read(&list).with_context(|| format!("cannot read {}", list.display()))?;
    let mut cases: Vec<Case> = serde_json::from_slice(&text)?;
    cases.extend(cnr_2000()?.into_iter().filter(|case| folder.join(&case.file).exists()));
    cargo::run(&mut cargo("build --quiet --package bitwalk --all-features"))?;
    let program = metadata()?.target_directory.join("debug/bitwalk").into_std_path_buf();
    let outcomes: Vec<_> =
        cases.par_iter().with_max_len(1).map(|case| check(&program, folder, case)).collect();
    let mut failed = 0;
    for (case, outcome) in cases.iter().zip(outcomes) {
        failed += usize::from(outcome.is_err());
        println!(
            "{}: {}",
            case.file,
            outcome.map_or_else(|error| format!("{error:#}"), |()| "ok".into())
        );
    }
    println!("corpus: {} passed, {failed} failed", cases.len() - failed);
    ensure!(failed == 0 && !cases.is_empty(), "the corpus does not pass");
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_wrong_or_missing_answer_is_noticed() {
        let expected = BTreeMap::from([("levels".to_owned(), json!([1, 2]))]);
        let (right, wrong) = (json!({"levels": [1, 2]}), json!({"levels": [1, 3]}));
        assert!(compare(&expected, &[json!({}), right.clone()]).is_ok());
        assert!(compare(&expected, &[right, wrong]).is_err());
        assert!(compare(&expected, &[json!({})]).is_err());
    }

    #[test]
    fn components_may_differ_in_name_only() {
        let agrees =
            |theirs| same_partition(&column("a 0\nb 0\nc 1", 0, 1), &column(theirs, 0, 1)).is_ok();
        assert!(agrees("a 7\nb 7\nc 5"));
        assert!(
            !["a 7\nb 7\nc 7", "a 7\nb 6\nc 5", "a 7\nb 7", "a 7\nb 7\nd 5"]
                .into_iter()
                .any(agrees)
        );
    }
}
