//! With too little memory, a command ends with an error, and never aborts.

#![cfg(target_os = "linux")]

use std::io::Read;
use std::process::Command;

use crate::Folder;

/// The exit status and the messages under `ulimit -d`, which unlike `-v` does not depend on the size
/// of the program.
fn within(folder: &Folder, mebibytes: u32, arguments: &str) -> (Option<i32>, String) {
    let script = format!("ulimit -d {}; exec \"$0\" {arguments}", mebibytes << 10);
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_bitwalk")]).current_dir(&folder.0);
    let output = shell.output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn every_search_asks_for_its_memory_first() {
    let folder = Folder::new();
    let searches = ["bfs", "dfs", "order", "components", "diameter", "explore"];
    let commands = searches.map(|search| format!("{search} pancake:13"));
    let others = ["shuffle 9000000000", "bfs grid:9x9 --threads 100", "explore pancake:700"];
    for command in commands.iter().map(String::as_str).chain(others) {
        let (status, message) = within(&folder, 40, command);
        assert!(status == Some(1) && message.contains("memory"), "{command}: {message}");
    }
}

#[test]
fn a_search_that_grows_is_held_to_the_free_memory() {
    let folder = Folder::new();
    // Its rows fill the pipe, so it waits in the middle of its search.
    let mut child = folder.command("dfs grid:900x900 --out -").spawn().unwrap();
    let mut rows = child.stdout.take().unwrap();
    rows.read_exact(&mut [0; 100]).unwrap();
    let limits = std::fs::read_to_string(format!("/proc/{}/limits", child.id())).unwrap();
    drop(rows);
    child.wait().unwrap();
    let limit = limits.lines().find_map(|line| line.strip_prefix("Max data size")).unwrap();
    assert!(!limit.trim_start().starts_with("unlimited"), "{limit}");
}

#[test]
fn the_counts_of_a_deep_search_may_be_what_does_not_fit() {
    let (status, message) = within(&Folder::new(), 4, "bfs grid:1x6000000");
    assert!(status == Some(1) && message.contains("so many levels"), "{message}");
}

#[test]
fn a_file_is_read_where_no_thread_can_start() {
    let folder = Folder::new();
    folder.write("path.txt", (0..100_000).map(|v| format!("{v} {}\n", v + 1)).collect::<String>());
    let mut command = folder.command("info path.txt");
    let output = command.env("RUST_MIN_STACK", (1u64 << 60).to_string()).output().unwrap();
    assert_eq!(output.status.code(), Some(0), "{}", String::from_utf8_lossy(&output.stderr));
}
