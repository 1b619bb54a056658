//! `cargo xtask targets`: the crates on other processors and systems.

mod standard_library;

use std::collections::BTreeMap;
use std::process::Command;

use anyhow::{Result, ensure};

use self::standard_library::StandardLibrary;
use crate::layers::CORE;
use crate::process;
use crate::workspace::{Workspace, cargo};

/// Targets for which Cargo does the same. One call serves them all, which keeps each core busy.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Job {
    /// Checks the core crates with their default features, with no `std` to be had.
    CheckCore,
    /// Checks the program, and with it every crate.
    CheckProgram,
    /// Runs all tests of the core crates or, to be quick, those of [`CONFORMING`].
    Test(Tools),
    /// Builds the core crates, and runs only these tests, each given with its crate; to be quick,
    /// only the first. An emulator is nearly twenty times slower.
    Sample(Tools, &'static [(&'static str, &'static str)]),
}

/// What builds and runs a Linux program for another processor.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Tools {
    /// Debian's name for the target: `{gnu}-gcc` links, and the C library is in `/usr/{gnu}`.
    gnu: &'static str,
    /// `None` if an x86-64 processor runs it.
    emulator: Option<&'static str>,
}

const I686: Tools = Tools { gnu: "i686-linux-gnu", emulator: None };
const AARCH64: Tools = Tools { gnu: "aarch64-linux-gnu", emulator: Some("qemu-aarch64") };
const POWERPC: Tools = Tools { gnu: "powerpc-linux-gnu", emulator: Some("qemu-ppc") };

const TARGETS: [(&str, Job); 8] = [
    ("thumbv6m-none-eabi", Job::CheckCore),
    ("thumbv7em-none-eabihf", Job::CheckCore),
    ("wasm32-unknown-unknown", Job::CheckCore),
    ("x86_64-pc-windows-msvc", Job::CheckProgram),
    ("aarch64-apple-darwin", Job::CheckProgram),
    ("i686-unknown-linux-gnu", Job::Test(I686)),
    ("aarch64-unknown-linux-gnu", Job::Sample(AARCH64, &PLAIN_BITS)),
    // Big-endian, with 32 bits.
    ("powerpc-unknown-linux-gnu", Job::Sample(POWERPC, &PARTS_OF_WORDS)),
];

/// The crates whose tests hold the conformance suite.
const CONFORMING: [&str; 4] = ["trie", "systematic", "prefixsums", "nonsystematic"];

/// The puzzles' kernels for NEON, and the conformance suite on the usual set and colouring.
const PLAIN_BITS: [(&str, &str); 3] = [
    ("puzzlespace", "stored::checkpoints_of_version_1_go_on_to_the_same_levels_and_table"),
    ("systematic", "set::members_conform"),
    ("systematic", "packed::conforms"),
];

/// The suite on a colouring that reads parts of words, where the byte order matters most, and the set
/// whose atomics are half words here.
const PARTS_OF_WORDS: [(&str, &str); 4] = [
    ("nonsystematic", "succinct::conforms_with_three_colours"),
    ("systematic", "atomic::one_thread_sees_an_ordinary_set"),
    ("systematic", "atomic::an_id_has_one_holder_and_a_claim_fails_only_in_a_full_set"),
    ("systematic", "atomic::a_shared_worklist_loses_nothing"),
];

impl Tools {
    fn linker(self) -> String {
        format!("{}-gcc", self.gnu)
    }

    fn missing(self) -> Option<String> {
        let mut programs = [self.linker()].into_iter().chain(self.emulator.map(String::from));
        programs.find(|program| process::finish(Command::new(program).arg("--version")).is_err())
    }

    fn apply(self, cargo: &mut Command, triple: &str) {
        let setting = format!("CARGO_TARGET_{}", triple.to_uppercase().replace('-', "_"));
        let folder = format!("/usr/{}", self.gnu);
        let runner = match self.emulator {
            Some(emulator) => format!("{emulator} -L {folder}"),
            None => format!("{folder}/lib/ld-linux.so.2 --library-path {folder}/lib"),
        };
        cargo.env(format!("{setting}_LINKER"), self.linker());
        cargo.env(format!("{setting}_RUNNER"), runner).env("CONFORMANCE_SAMPLE", "1");
    }
}

impl Job {
    fn tools(self) -> Option<Tools> {
        match self {
            Self::Test(tools) | Self::Sample(tools, _) => Some(tools),
            Self::CheckCore | Self::CheckProgram => None,
        }
    }

    fn run(self, library: StandardLibrary, triples: &[&str], quick: bool) -> Result<()> {
        let mut core = Workspace::read()?;
        core.packages.retain(|package| CORE.contains(&package.name.as_str()));
        let command = |arguments: &str, packages: &[&str]| {
            let mut command = cargo(arguments);
            let crates = if self == Self::CheckCore { "core,alloc" } else { "std" };
            library.apply(command.arg("--quiet"), crates, &core.target);
            self.tools().into_iter().for_each(|tools| tools.apply(&mut command, triples[0]));
            command.args(triples.iter().map(|triple| format!("--target={triple}")));
            command.args(packages.iter().map(|name| format!("--package={name}")));
            command
        };
        match self {
            Self::CheckCore => process::run(&mut command("check", CORE)),
            Self::CheckProgram => process::run(&mut command("check", &["bitwalk"])),
            Self::Test(_) => {
                let mut test = command("test --no-fail-fast --test=it", &[]);
                test.args((!quick).then_some("--lib"));
                core.packages.retain(|package| !quick || CONFORMING.contains(&&*package.name));
                process::run(test.args(core.select_with_light_features()))
            }
            Self::Sample(_, tests) => {
                process::run(&mut command("build --config=profile.dev.opt-level=0", CORE))?;
                let tests = if quick { &tests[..1] } else { tests };
                let (packages, names): (Vec<_>, Vec<_>) = tests.iter().copied().unzip();
                let test = |flag: &str| {
                    let mut test = command("test --no-fail-fast --test=it", &packages);
                    test.args(["--", "--exact", flag]).args(&names);
                    test
                };
                // A name that matches nothing would pass.
                let listed = process::output(&mut test("--list"))?;
                for name in &names {
                    ensure!(listed.contains(&format!("{name}: test")), "there is no test {name}");
                }
                process::run(&mut test("--include-ignored"))
            }
        }
    }
}

/// Does the targets whose name contains `filter`. Where a linker or an emulator is missing, the
/// target is only checked, or with `strict` it fails.
pub(crate) fn run(filter: &str, strict: bool, quick: bool) -> Result<()> {
    let (mut calls, mut failures) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for (triple, mut job) in TARGETS.into_iter().filter(|(triple, _)| triple.contains(filter)) {
        if let Some(program) = job.tools().and_then(Tools::missing) {
            let complaint = format!("the tests on {triple} need the program {program}");
            if strict {
                failures.push(complaint);
            } else {
                eprintln!("warning: {complaint}, so it is only checked");
            }
            job = Job::CheckCore;
        }
        match StandardLibrary::find(triple) {
            Ok(library) => calls.entry((job, library)).or_default().push(triple),
            Err(error) => failures.push(error.to_string()),
        }
    }
    let known = TARGETS.map(|(triple, _)| triple).join(", ");
    ensure!(!calls.is_empty() || !failures.is_empty(), "{filter:?} matches none of {known}");
    for ((job, library), triples) in calls {
        let done = if job.tools().is_some() { "tested" } else { "checked" };
        match job.run(library, &triples, quick) {
            Ok(()) => println!("{done}: {}", triples.join(", ")),
            Err(error) => failures.push(format!("on {}: {error:#}", triples.join(" or "))),
        }
    }
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(())
}
