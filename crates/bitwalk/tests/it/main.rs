//! The program, run as a user runs it.

mod bad_input;
mod commands;
mod files;
mod large;
mod limits;
mod names;
mod output;
mod puzzles;
mod slabs;

use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// A triangle with a tail, and an edge on its own.
const FRIENDS: &str = "from,to\nAnn,Bob\nBob,Cy\nCy,Ann\nCy,Di\nEd,Flo\n";

/// A folder to run in, which starts with `friends.csv`.
struct Folder(TempDir);

struct Outcome {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("friends.csv", FRIENDS);
        folder
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// Standard input is `friends.csv`.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bitwalk"));
        command
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command.stdin(std::fs::File::open(self.path("friends.csv")).unwrap());
        command
    }

    fn run(&self, arguments: &str) -> Outcome {
        let output = self.command(arguments).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { status: output.status.code(), out, err }
    }

    #[track_caller]
    fn text(&self, arguments: &str) -> String {
        let Outcome { status, out, err } = self.run(arguments);
        assert_eq!(status, Some(0), "bitwalk {arguments}: {err}");
        out
    }

    #[track_caller]
    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.text(&format!("{arguments} --json"))).unwrap()
    }

    /// The command ends with `status`, prints nothing, and its message holds each of `parts`.
    #[track_caller]
    fn fails(&self, arguments: &str, status: i32, parts: &[&str]) {
        let outcome = self.run(arguments);
        assert_eq!(
            (outcome.status, outcome.out.as_str()),
            (Some(status), ""),
            "{arguments}: {}",
            outcome.err
        );
        parts
            .iter()
            .for_each(|part| assert!(outcome.err.contains(part), "{arguments}: {}", outcome.err));
    }
}
