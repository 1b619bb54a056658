//! `explore` on disk, and over MPI.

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

#[test]
#[cfg(not(feature = "mpi"))]
fn without_the_feature_it_says_how_to_get_mpi() {
    Folder::new().fails("explore pancake:6 --mpi", 2, &["--features mpi"]);
}

/// These need Open MPI's `mpirun`.
#[cfg(feature = "mpi")]
mod over_mpi {
    use std::process::{Command, Stdio};

    use serde_json::Value;

    use crate::Folder;

    /// A job with so many ranks for each of the arguments. All its traffic stays on this machine.
    fn job(folder: &Folder, parts: &[(usize, &str)]) -> Command {
        let mut command = Command::new("mpirun");
        command.args(
            "--allow-run-as-root --oversubscribe --bind-to none --quiet --timeout 120".split(' '),
        );
        command.args("--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo".split(' '));
        command.args(
            "--mca mpi_yield_when_idle 1 --mca btl_vader_single_copy_mechanism none".split(' '),
        );
        // It starts no rank on another machine, and so needs no remote shell.
        command.args(["--mca", "plm", "isolated"]);
        for (index, (ranks, arguments)) in parts.iter().enumerate() {
            command.args((index > 0).then_some(":")).args(["-n", &ranks.to_string()]);
            command
                .arg(env!("CARGO_BIN_EXE_bitwalk"))
                .args(["explore", "--mpi"])
                .args(arguments.split(' '));
        }
        command.current_dir(&folder.0).stdin(Stdio::null());
        command
    }

    fn json(folder: &Folder, ranks: usize, arguments: &str) -> Value {
        let output = job(folder, &[(ranks, &format!("{arguments} --json"))]).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        serde_json::from_slice(&output.stdout).expect("only one rank prints")
    }

    #[test]
    fn ranks_give_what_one_process_gives() {
        let folder = Folder::new();
        let expected = folder.json("explore pancake:8 --table alone.bwt");
        for (ranks, place) in [(2, ""), (3, " --disk slabs")] {
            let found = json(&folder, ranks, &format!("pancake:8 --table {ranks}.bwt{place}"));
            assert_eq!(
                (&found["levels"], &found["deepest"]),
                (&expected["levels"], &expected["deepest"])
            );
            assert!(found["ranks"] == ranks && found["bytes_sent"].as_u64().unwrap() > 0);
            assert_eq!(folder.read(&format!("{ranks}.bwt")), folder.read("alone.bwt"));
        }
    }

    #[test]
    fn ranks_go_on_where_one_process_was_killed() {
        let folder = Folder::new();
        let mut child = folder.command("explore pancake:9 --disk slabs").spawn().unwrap();
        super::await_level(&mut child, 5);
        child.kill().unwrap();
        child.wait().unwrap();
        let found = json(&folder, 4, "pancake:9 --disk slabs --threads 1");
        assert!(found["resumed_depth"].as_u64().unwrap() >= 5);
        assert_eq!(found["levels"], folder.json("explore pancake:9")["levels"]);
    }

    #[test]
    fn an_error_on_one_rank_ends_all_and_is_told_once() {
        let folder = Folder::new();
        for (faulty, part) in
            [("absent.tws", "absent.tws"), ("pancake:7 --ram 1K", "it fits --ram")]
        {
            let output = job(&folder, &[(2, "pancake:7"), (1, faulty)]).output().unwrap();
            let err = String::from_utf8_lossy(&output.stderr);
            assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{err}");
            assert!(err.contains("rank 2: ") && err.contains(part), "{err}");
            assert_eq!(err.matches("error: ").count(), 1, "{err}");
        }
    }
}
