//! A puzzle with its known `states` and `levels`, and under `solve` scrambles with their distances.

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::runner::Runner;
use crate::json;

pub(super) fn check(bitwalk: Runner<'_>, case: &Value) -> Result<()> {
    let positions = case["solve"].as_array().map_or(&[][..], Vec::as_slice);
    let scratch = tempfile::tempdir()?;
    let table = scratch.path().join("distances.bwt");
    let with_table = ["--table", &table.to_string_lossy()];
    let mut explorations = vec![&["--memory", "fast"], &["--memory", "tight"]];
    if !positions.is_empty() {
        explorations.push(&with_table);
    }
    for arguments in explorations {
        bitwalk
            .json("explore", arguments)
            .and_then(|summary| compare(&summary, case))
            .with_context(|| format!("with {}", arguments.join(" ")))?;
    }
    for position in positions {
        let scramble = json::text(position, "scramble")?;
        for (how, arguments) in [("with", &with_table[..]), ("without", &[])] {
            let solve = |scramble: &str| {
                let summary = bitwalk.json("solve", &[&[scramble], arguments].concat())?;
                Ok(serde_json::from_value(summary["moves"].clone())?)
            };
            check_solution(solve, &scramble, &position["distance"])
                .with_context(|| format!("{scramble:?} {how} a table"))?;
        }
    }
    Ok(())
}

fn compare(summary: &Value, case: &Value) -> Result<()> {
    for key in ["states", "levels"] {
        let (found, expected) = (&summary[key], &case[key]);
        ensure!(found == expected, "`{key}` is {found}, and should be {expected}");
    }
    let (index, states) = (json::number(summary, "index")?, json::number(summary, "states")?);
    ensure!(index >= states, "an `index` of {index} cannot number {states} states");
    Ok(())
}

fn check_solution(
    solve: impl Fn(&str) -> Result<Vec<String>>,
    scramble: &str,
    distance: &Value,
) -> Result<()> {
    let moves = solve(scramble)?;
    let solution = moves.join(" ");
    ensure!(*distance == moves.len(), "the solution {solution:?} should have {distance} moves");
    let left = solve(&format!("{scramble} {solution}"))?;
    ensure!(left.is_empty(), "after the solution {solution:?}, it still takes {left:?}");
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_wrong_count_or_a_small_index_is_noticed() {
        let case = json!({"states": 3, "levels": [1, 2]});
        let passes = |states, last, index: Option<u32>| {
            compare(&json!({"states": states, "levels": [1, last], "index": index}), &case).is_ok()
        };
        assert!(passes(3, 2, Some(3)) && passes(3, 2, Some(6)));
        assert!(!passes(4, 2, Some(6)) && !passes(3, 1, Some(3)));
        assert!(!passes(3, 2, Some(2)) && !passes(3, 2, None));
    }

    #[test]
    fn a_solution_must_be_shortest_and_must_solve() {
        // The puzzle is one face, which `R` turns by a quarter.
        let passes = |solution: &[&str]| {
            let solve = |scramble: &str| {
                let turns = scramble.split(' ').map(|name| if name == "R" { 1 } else { 3 });
                let moves = if turns.sum::<u32>() % 4 == 0 { &[] } else { solution };
                Ok(moves.iter().map(ToString::to_string).collect())
            };
            check_solution(solve, "R", &json!(1)).is_ok()
        };
        assert!(passes(&["R'"]));
        assert!(!passes(&["R", "R", "R"]) && !passes(&["R"]));
    }
}
