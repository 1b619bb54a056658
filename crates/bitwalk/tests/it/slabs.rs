//! `explore` on disk.

use std::io::{BufRead, BufReader};
use std::process::Child;

use crate::Folder;

/// Reads what `child` prints until it has shown the level at `depth`.
fn await_level(child: &mut Child, depth: usize) {
    let mut lines = BufReader::new(child.stdout.as_mut().unwrap()).lines();
    let start = format!("{depth:>11} ");
    lines.find(|line| line.as_ref().unwrap().starts_with(&start)).expect("it gets so far").unwrap();
}

#[test]
fn the_disk_gives_what_the_memory_gives() {
    let folder = Folder::new();
    let expected = folder.json("explore pancake:8 --table memory.bwt");
    let found = folder.json("explore pancake:8 --disk slabs --ram 2M --threads 2 --table disk.bwt");
    for key in ["levels", "deepest", "states", "complete", "resumed_depth"] {
        assert_eq!(found[key], expected[key], "{key}");
    }
    assert_eq!(folder.read("disk.bwt"), folder.read("memory.bwt"));
    assert!(found["working_bytes"].as_u64().unwrap() <= 2 << 20);
    for key in ["slabs", "disk_bytes", "bytes_read", "bytes_written"] {
        assert!(found[key].as_u64().unwrap() > 1, "{key}");
    }
    let again = folder.text("explore pancake:8 --disk slabs");
    assert!(
        again.contains("resumed     at depth 9") && again.contains("0.00 bytes a state"),
        "{again}"
    );
}

#[test]
fn what_cannot_go_on_disk_is_refused() {
    let folder = Folder::new();
    folder.text("explore pancake:6 --disk slabs");
    folder.fails("explore pancake:7 --disk slabs", 1, &["search.bwl", "another puzzle"]);
    folder.fails("explore hanoi:5 --disk new", 1, &["no blocks"]);
    folder.fails("explore pancake:9 --disk new --ram 64K", 1, &["it fits --ram"]);
    folder.fails("explore pancake:6 --disk friends.csv", 1, &["friends.csv"]);
    folder.fails("explore pancake:6 --disk new --checkpoint c", 2, &["--checkpoint"]);
    folder.fails("explore pancake:12 --ram 16M", 1, &["with --disk"]);
}

#[test]
fn a_search_that_was_killed_goes_on_with_other_settings() {
    let folder = Folder::new();
    let mut child = folder.command("explore pancake:9 --disk slabs --threads 1").spawn().unwrap();
    await_level(&mut child, 5);
    child.kill().unwrap();
    child.wait().unwrap();
    let found = folder.json("explore pancake:9 --disk slabs --ram 4M --threads 2");
    assert!(found["resumed_depth"].as_u64().unwrap() >= 5);
    assert_eq!(found["levels"], folder.json("explore pancake:9")["levels"]);
}
