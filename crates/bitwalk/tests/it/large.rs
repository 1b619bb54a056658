//! Puzzles that are too large to enumerate: their first levels, and the solver's options.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::Folder;

const CUBE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../puzzlespace/puzzles/cube.tws");

fn with_cube() -> Folder {
    let folder = Folder::new();
    folder.write("cube.tws", std::fs::read(CUBE).unwrap());
    folder
}

/// A stack of 30 pancakes with these on top, and the others in order.
fn stack(top: &[usize]) -> String {
    let sizes = top.iter().copied().chain(top.len() + 1..=30);
    sizes.map(|size| size.to_string()).collect::<Vec<_>>().join(",")
}

#[test]
fn explore_and_bfs_count_the_first_levels_of_any_puzzle() {
    let folder = with_cube();
    let found = folder.json("explore cube.tws --max-depth 4 --ram 4M");
    assert_eq!(found["levels"], json!([1, 18, 243, 3240, 43_239]));
    assert_eq!(
        (&found["complete"], &found["size"]),
        (&json!(false), &json!("43252003274489856000"))
    );
    for options in ["", " --max-depth 9"] {
        let found = folder.json(&format!("explore pancake:4{options}"));
        assert_eq!(
            (&found["levels"], &found["complete"]),
            (&json!([1, 3, 6, 11, 3]), &json!(true))
        );
    }
    assert_eq!(folder.json("bfs cube.tws --max-depth 3")["levels"], json!([1, 18, 243, 3240]));
    let two =
        folder.json(&format!("bfs pancake:30 --max-depth 1 --from 0 --from {}", stack(&[2, 1])));
    assert_eq!(two["levels"], json!([2, 56]));
    // The limit of --memory leaves this one to a search with marks.
    assert_eq!(folder.json("bfs pancake:5 --max-depth 2")["levels"], json!([1, 4, 12]));
    folder.fails("bfs cube.tws --max-depth 6 --ram 2M", 1, &["depth 6", "--ram", "would do"]);
    folder.fails("explore cube.tws --max-depth 5 --ram 1K --json", 1, &["--ram", "would do"]);
    folder.fails("explore cube.tws", 1, &["--max-depth"]);
    folder.fails("bfs friends.csv --from Ann --max-depth 1 --ram 1G", 2, &["--ram"]);
}

#[test]
fn a_path_joins_positions_of_any_puzzle() {
    let found = Folder::new().json(&format!("path pancake:30 {} 0", stack(&[2, 3, 1])));
    let stacks = [stack(&[2, 3, 1]), stack(&[3, 2, 1]), stack(&[])];
    assert_eq!(found["vertices"], json!(stacks.map(|sizes| sizes.replace(',', " "))));
}

#[test]
fn solve_takes_a_target_a_depth_and_lists_all_solutions() {
    let folder = with_cube();
    let all = folder.json("solve cube.tws U D2 R --all");
    let mut solutions: Vec<String> =
        all["solutions"].as_array().unwrap().iter().map(Value::to_string).collect();
    solutions.sort();
    assert_eq!(solutions, [r#"["R'","D2","U'"]"#, r#"["R'","U'","D2"]"#]);
    assert_eq!(all["moves"], all["solutions"][0]);
    let none = folder.json("solve cube.tws U D2 R --all --max-depth 2");
    assert_eq!((&none["moves"], &none["solutions"]), (&Value::Null, &json!([])));
    assert!(folder.text("solve cube.tws U D2 R --max-depth 2").contains("none has up to 2 moves"));

    folder.text("explore pancake:5 --table t.bwt");
    for table in ["", " --table t.bwt"] {
        let found =
            folder.json(&format!("solve pancake:5 --position 2,1,3,4,5 --to 4,3,1,2,5{table}"));
        assert_eq!(found["moves"], json!(["F4"]));
    }
    folder.fails("solve slide:2x2 --position 1,2,3,0 --to 2,1,3,0", 1, &["--to", "cannot reach"]);
    folder.fails("solve cube.tws R U F L D B R --ram 200K", 1, &["--ram", "would do"]);
}

#[test]
fn a_bad_line_is_named_and_the_others_are_solved() {
    let folder = with_cube();
    folder.write("list.txt", "R U\n# a comment\nR Q\nR U F\nScrambleAlg mine\nF2\nEnd\n");
    let outcome = folder.run("solve cube.tws --scrambles list.txt --max-depth 2 --json");
    assert_eq!(outcome.status, Some(1));
    assert!(
        outcome.err.contains("list.txt, line 3") && outcome.err.contains("`Q`"),
        "{}",
        outcome.err
    );
    let found: Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!(found["solutions"], json!([["U'", "R'"], null, null, ["F2"]]));
    assert_eq!((&found["lines"], &found["errors"][0]["line"]), (&json!([1, 3, 4, 5]), &json!(3)));

    folder.write("stacks.txt", format!("{}\n{}\n", stack(&[3, 2, 1]), stack(&[])));
    assert_eq!(
        folder.json("solve pancake:30 --positions stacks.txt")["solutions"],
        json!([["F3"], []])
    );
    folder.fails("solve cube.tws --scrambles missing.txt", 1, &["missing.txt"]);
    folder.fails("solve cube.tws R --scrambles list.txt", 2, &["--scrambles"]);
}

#[test]
fn a_cache_is_filled_and_its_files_are_protected() {
    let folder = with_cube();
    for _ in 0..2 {
        let found = folder.json("solve cube.tws R U F L D B R U --cache tables");
        assert_eq!(found["moves"].as_array().unwrap().len(), 8);
    }
    let file =
        std::fs::read_dir(folder.path("tables")).unwrap().next().unwrap().unwrap().file_name();
    folder.fails(&format!("bfs friends.csv --out tables/{}", file.display()), 2, &["--force"]);
}

#[cfg(unix)]
#[test]
fn standard_input_is_answered_line_by_line_and_ctrl_c_says_what_is_ruled_out() {
    use std::os::unix::process::ExitStatusExt;

    let folder = with_cube();
    let mut child = folder
        .command("solve cube.tws --scrambles - --ram 8M")
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    writeln!(input, "R").unwrap();
    let mut lines = output.lines().map(Result::unwrap);
    assert!(lines.find(|line| line.starts_with("line 1")).unwrap().ends_with("1 move: R'"));

    // The superflip, which needs 20 moves.
    writeln!(input, "U R2 F B R B2 R U2 L B2 R U' D' R2 F R' L B2 U2 F2").unwrap();
    std::thread::sleep(std::time::Duration::from_secs(1));
    std::process::Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap();
    let ending = child.wait_with_output().unwrap();
    let message = String::from_utf8(ending.stderr).unwrap();
    assert!(message.contains("stopped: no solution has fewer than"), "{message}");
    assert_eq!(ending.status.signal(), Some(2));
}
