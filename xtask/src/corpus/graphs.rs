//! A graph file with known answers, checked as it is and again after `import`.
//!
//! If `NAME-BFS` or `NAME-WCC` lies beside a case's `NAME.e`, those LDBC Graphalytics outputs are
//! compared vertex by vertex.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::runner::Runner;

const ENGINES: [[&str; 2]; 4] =
    [["--memory", "fast"], ["--memory", "tight"], ["--memory", "least"], ["--threads", "2"]];

pub(super) const CNR_2000: &str = "webgraph/cnr-2000.graph";

/// The depth that LDBC gives a vertex that is not reached.
const UNREACHED: &str = "9223372036854775807";

/// The keys of a case that are no answers. Any other is a key of the JSON summaries of `info`,
/// `components` and `bfs --from SOURCE`.
const SETTINGS: [&str; 5] = ["file", "options", "source", "or_names", "joins"];

pub(super) fn check(bitwalk: Runner<'_>, case: &Value) -> Result<()> {
    check_answers(bitwalk, case, bitwalk.input)?;
    // A `.bwg` file keeps only one name for each vertex, so this is not asked of it.
    if let Some(ends) = case.get("joins") {
        let [from, to]: [String; 2] = serde_json::from_value(ends.clone())?;
        let path = &bitwalk.json("path", &[&from, &to])?["vertices"];
        let is_one_step = path.as_array().is_some_and(|vertices| vertices.len() == 2);
        ensure!(is_one_step, "the path from {from} to {to} is {path}, and should be one step");
    }
    let scratch = tempfile::tempdir()?;
    let imported = &scratch.path().join("graph.bwg");
    bitwalk.json("import", &[&imported.to_string_lossy()])?;
    check_answers(Runner { input: imported, options: &[], ..bitwalk }, case, bitwalk.input)
        .context("after import")
}

fn check_answers(bitwalk: Runner<'_>, case: &Value, original: &Path) -> Result<()> {
    let mut summaries =
        vec![bitwalk.json("info", &["--verify"])?, bitwalk.json("components", &[])?];
    if let Some(reference) = reference(original, "WCC")? {
        let rows = bitwalk.text("components", &["--out", "-"])?;
        same_partition(&column(&rows, 1, 1), &column(&reference, 0, 1))?;
    }
    let source = case["source"].as_str();
    for (source, [option, value]) in
        source.iter().flat_map(|source| ENGINES.map(|engine| (source, engine)))
    {
        summaries.push(bitwalk.json("bfs", &["--from", source, option, value])?);
        if let Some(reference) = reference(original, "BFS")? {
            let rows = bitwalk.text("bfs", &["--from", source, option, value, "--out", "-"])?;
            let mut depths = column(&reference, 0, 1);
            depths.retain(|_, depth| *depth != UNREACHED);
            ensure!(
                column(&rows, 1, 2) == depths,
                "with {option} {value}, the depths differ from LDBC's"
            );
        }
    }
    let mut expected: BTreeMap<String, Value> = serde_json::from_value(case.clone())?;
    expected.retain(|key, _| !SETTINGS.contains(&key.as_str()));
    ensure!(!expected.is_empty(), "the case holds no answer");
    compare(&expected, &summaries)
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

/// A crawl of the Laboratory for Web Algorithmics, with 3,216,152 arcs if its self-loops count.
pub(super) fn cnr_2000() -> [Value; 2] {
    let case = |source, reached| {
        json!({
            "file": CNR_2000, "source": source, "reached": reached,
            "vertices": 325_557, "edges": 3_216_152 - 87_442, "self_loops": 87_442, "directed": true,
        })
    };
    [case("100000", 325_557), case("0", 311)]
}

#[cfg(test)]
mod tests {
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
