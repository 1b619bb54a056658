//! A puzzle that is too large to enumerate, with its `first_levels`, or under `solve` some
//! `scramble`s or `position`s with their `distance`s.

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::runner::Runner;

/// A quick check counts no level with more states than this, which take a second or two.
const QUICK_LEVEL: u64 = 10_000_000;

/// Two cases run at once, and by default each may take half of the free memory.
const RAM: [&str; 2] = ["--ram", "2G"];

/// With `quick`, only the small levels are counted, and only the nearest position is solved.
pub(super) fn check(bitwalk: Runner<'_>, case: &Value, quick: bool) -> Result<()> {
    if let Some(levels) = case.get("first_levels") {
        let levels: Vec<u64> = serde_json::from_value(levels.clone())?;
        let is_wanted = |states: &&u64| !quick || **states <= QUICK_LEVEL;
        check_levels(bitwalk, &levels[..levels.iter().take_while(is_wanted).count()])?;
    }
    let mut tasks: Vec<&Value> = case["solve"].as_array().into_iter().flatten().collect();
    if quick {
        tasks.sort_by_key(|task| task["distance"].as_u64());
        tasks.truncate(1);
    }
    let (scrambles, positions): (Vec<_>, Vec<_>) =
        tasks.into_iter().partition(|task| task.get("scramble").is_some());
    check_solutions(bitwalk, "scramble", &scrambles)?;
    check_solutions(bitwalk, "position", &positions)
}

fn check_levels(bitwalk: Runner<'_>, levels: &[u64]) -> Result<()> {
    let depth = levels.len().checked_sub(1).context("`first_levels` is empty")?.to_string();
    let summary = bitwalk.json("explore", &["--max-depth", &depth, RAM[0], RAM[1]])?;
    for (key, expected) in [("levels", json!(levels)), ("complete", json!(false))] {
        let found = &summary[key];
        ensure!(*found == expected, "`{key}` is {found}, and should be {expected}");
    }
    Ok(())
}

/// Solves `tasks`, which are all given under `key`, from one file.
fn check_solutions(bitwalk: Runner<'_>, key: &str, tasks: &[&Value]) -> Result<()> {
    if tasks.is_empty() {
        return Ok(());
    }
    let lines: Vec<_> =
        tasks.iter().map(|task| crate::json::text(task, key)).collect::<Result<_>>()?;
    let list = tempfile::NamedTempFile::new()?;
    std::fs::write(&list, lines.join("\n") + "\n")?;
    let (option, list) = (format!("--{key}s"), list.path().to_string_lossy());
    let mut summary = bitwalk.json("solve", &[&option, &list, RAM[0], RAM[1]])?;
    let solutions: Vec<Vec<String>> = serde_json::from_value(summary["solutions"].take())
        .context("`solutions` is no list of solutions")?;
    ensure!(solutions.len() == tasks.len(), "{} lines have {solutions:?}", tasks.len());

    for ((task, line), moves) in tasks.iter().zip(&lines).zip(solutions) {
        let (solution, distance) = (moves.join(" "), &task["distance"]);
        ensure!(*distance == moves.len(), "the solution {solution:?} should have {distance} moves");
        let scrambled = format!("{line} {solution}");
        let outcome: &[&str] =
            if key == "scramble" { &[&scrambled] } else { &["--position", line, &solution] };
        // The bound spares a long search from wherever a wrong solution ends.
        let left = bitwalk.json("solve", &[outcome, &["--max-depth", "0"]].concat())?;
        ensure!(left["moves"] == json!([]), "{solution:?} does not solve {line:?}");
    }
    Ok(())
}
