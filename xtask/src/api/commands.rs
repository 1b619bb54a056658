//! The released commands, flags, JSON keys, rows and exit statuses.
//!
//! `commands.json` has `files`, and `commands` that `run` in their order in a folder with those
//! files. The first file is the standard input. A command may give the `json` keys and the `text`
//! that the release printed, and its `status` if that was not 0.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::workspace::root;
use crate::{json, process};

/// These must stay numbers, but their values are measurements.
const MEASURED: [&str; 2] = ["seconds", "working_bytes"];

pub(super) fn check(program: &Path) -> Result<()> {
    let released: Value =
        serde_json::from_slice(&std::fs::read(root().join("xtask/released/commands.json"))?)?;
    let folder = tempfile::tempdir()?;
    let files = json::list(&released, "files", |file| {
        let path = folder.path().join(json::text(file, "name")?);
        std::fs::write(&path, json::text(file, "text")?)?;
        Ok(path)
    })?;
    let faults = json::list(&released, "commands", |command| {
        let arguments = json::text(command, "run")?;
        let mut bitwalk = Command::new(program);
        bitwalk.args(arguments.split(' ')).current_dir(&folder);
        let output = process::finish(bitwalk.stdin(std::fs::File::open(&files[0])?))?;
        let outcome =
            compare(command, output.status.code(), &String::from_utf8_lossy(&output.stdout));
        let message = String::from_utf8_lossy(&output.stderr);
        Ok(outcome.err().map(|error| format!("bitwalk {arguments}: {error:#}\n{message}")))
    })?;
    let (total, faults) = (faults.len(), faults.into_iter().flatten().collect::<Vec<_>>());
    println!("api: {} passed, {} failed", total - faults.len(), faults.len());
    ensure!(faults.is_empty(), "released commands are broken:\n{}", faults.concat());
    Ok(())
}

fn compare(released: &Value, status: Option<i32>, printed: &str) -> Result<()> {
    let expected = released["status"].as_i64().unwrap_or(0);
    ensure!(
        status.map(i64::from) == Some(expected),
        "the status is {status:?}, and was {expected}"
    );
    if let Some(text) = released["text"].as_str() {
        ensure!(printed == text, "it prints {printed:?}, and printed {text:?}");
    }
    if let Some(keys) = released["json"].as_object() {
        let summary: Value = serde_json::from_str(printed).context("it prints no JSON")?;
        for (key, was) in keys {
            let found = summary.get(key).with_context(|| format!("`{key}` is gone"))?;
            let holds =
                if MEASURED.contains(&key.as_str()) { found.is_number() } else { found == was };
            ensure!(holds, "`{key}` is {found}, and was {was}");
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn keys_may_be_added_and_nothing_may_be_lost() {
        let released = json!({"json": {"vertices": null, "seconds": 0}});
        let holds = |printed| compare(&released, Some(0), printed).is_ok();
        assert!(holds(r#"{"vertices": null, "seconds": 2.5, "more": 1}"#));
        assert!(!holds(r#"{"seconds": 2.5}"#));
        assert!(!holds(r#"{"vertices": [], "seconds": 2.5}"#));
        assert!(!holds(r#"{"vertices": null, "seconds": "2.5"}"#));
        assert!(compare(&json!({"text": "1\n"}), Some(0), "2\n").is_err());
        assert!(compare(&json!({}), Some(2), "").is_err());
    }
}
