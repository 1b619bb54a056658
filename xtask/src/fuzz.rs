//! `cargo xtask fuzz`: the targets in `xtask/fuzz`, under libFuzzer and AddressSanitizer.
//!
//! It needs a C++ compiler, for libFuzzer. The sanitizer is unstable, but its runtime comes with
//! stable Rust, so `RUSTC_BOOTSTRAP` spares a second toolchain.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use crate::process;
use crate::workspace::{Workspace, cargo};

/// Comparisons are not traced. That took nearly half of a parser's time, and the seeds already hold
/// the keywords and magic numbers that it would find.
const INSTRUMENTATION: &str = "--cfg fuzzing -Cpasses=sancov-module \
    -Cllvm-args=-sanitizer-coverage-level=3 -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
    -Cllvm-args=-sanitizer-coverage-pc-table";

/// The readers of text are safe Rust, where a fault is a panic, and the sanitizer halves their speed.
const UNSANITIZED: &str = "text";

const SANITIZER_OPTIONS: [&str; 4] = [
    // A few bytes may declare a huge structure. Its allocation then fails, which must give an error.
    "allocator_may_return_null=1",
    "max_allocation_size_mb=128",
    // These two slow every allocation and call. Replay a finding without them for a fuller report.
    "malloc_context_size=0",
    "detect_stack_use_after_return=0",
];

pub(crate) const DEFAULT_SECONDS: u32 = 300;

pub(crate) fn run(only: Option<&str>, seconds: u32) -> Result<()> {
    ensure!(seconds > 0, "the time must be at least one second");
    let workspace = Workspace::read()?;
    let all = &workspace.package("fuzz")?.programs;
    let chosen: Vec<_> = all.iter().filter(|name| only.is_none_or(|only| only == *name)).collect();
    ensure!(!chosen.is_empty(), "there is no such target: use one of {}", all.join(", "));

    let mut failed = Vec::new();
    for name in chosen {
        let program = build(name, &workspace.target)?;
        let folder = workspace.target.join("fuzzing").join(name);
        eprintln!("fuzzing {name} for {seconds} s");
        failed.extend(fuzz(&program, &folder, seconds).err().map(|error| format!("{error:#}")));
    }
    ensure!(failed.is_empty(), "{}", failed.join("\n"));
    Ok(())
}

/// Builds the target `name`, and returns its path.
fn build(name: &str, target_folder: &Path) -> Result<PathBuf> {
    // Naming the host keeps the flags away from build scripts and macros.
    let host = process::output(Command::new("rustc").args(["--print", "host-tuple"]))?;
    let mut build =
        cargo(&format!("build --package fuzz --bin {name} --profile fuzz --target {host}"));
    let sanitizer = if name == UNSANITIZED { "" } else { " -Zsanitizer=address" };
    build.env("RUSTFLAGS", [INSTRUMENTATION, sanitizer].concat()).env("RUSTC_BOOTSTRAP", "1");
    process::run(&mut build)?;
    Ok(target_folder.join(host.trim()).join("fuzz").join(name))
}

/// The corpus grows in `folder` from run to run, and a failing input is saved beside it.
fn fuzz(program: &Path, folder: &Path, seconds: u32) -> Result<()> {
    let corpus = folder.join("corpus");
    std::fs::create_dir_all(&corpus)?;
    let mut fuzzer = Command::new(program);
    fuzzer.current_dir(folder).env("FUZZ_CORPUS", &corpus);
    fuzzer.env("ASAN_OPTIONS", SANITIZER_OPTIONS.join(":"));
    fuzzer.args([
        "corpus",
        "-max_len=2048",
        "-timeout=30",
        // With tens of thousands of features, weighing the inputs takes as long as running them.
        "-entropic=0",
        // Keeping the shortest input for each feature takes a search for each counter of each case.
        "-reduce_inputs=0",
        "-print_final_stats=1",
        "-print_funcs=0",
    ]);
    let mut fuzzer =
        fuzzer.arg(format!("-max_total_time={seconds}")).stderr(Stdio::piped()).spawn()?;
    for line in BufReader::new(fuzzer.stderr.take().expect("it is piped")).split(b'\n') {
        let line = String::from_utf8_lossy(&line?).into_owned();
        if !line.contains("WARNING: AddressSanitizer failed to allocate") {
            eprintln!("{line}");
        }
    }
    ensure!(
        fuzzer.wait()?.success(),
        "{} failed on an input in {}",
        program.display(),
        folder.display()
    );
    Ok(())
}
