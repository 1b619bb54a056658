//! The workspace's automation: `cargo xtask COMMAND`.

mod api;
mod arguments;
mod bare;
mod bench;
mod bounds;
mod corpus;
mod fuzz;
mod json;
mod layers;
mod matrix;
mod package;
mod page;
mod process;
mod workspace;

use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use crate::arguments::Arguments;
use crate::workspace::cargo;

const USAGE: &str = "usage: cargo xtask COMMAND

  test [CRATE]               test each crate alone, with no, default and all features
  layers                     check that dependencies point down the layers and are pinned
  space [TEXT]               measure each structure's bytes against its budget
  probes [TEXT]              count the words that each operation touches
  bounds                     do both, and rewrite the tables in docs/bounds.md
  corpus DIR [TEXT]          check bitwalk against each expected.json in or below DIR
      --program PATH           use this bitwalk, and build none
  bench [PROGRAM]            run the benchmarks, and rewrite their tables and plots in docs/
      --saved                  run nothing, and use the results in target/comparisons
  api                        check that code and scripts written for the release still work
      --program PATH           use this bitwalk, and build none
      --record DIR             after a release: record the API of its checkout in DIR
  fuzz [TARGET] [SECONDS]    fuzz under AddressSanitizer; by default each target for 300 s
  package                    build the packages, and install and use them outside the checkout
  ci                         formatting, lints, docs, layers, space, probes and tests

TEXT selects the structures or cases whose name contains it.";

fn main() -> ExitCode {
    let mut words = std::env::args().skip(1);
    match run(&words.next().unwrap_or_default(), Arguments(words.collect())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(command: &str, mut arguments: Arguments) -> Result<()> {
    match command {
        "test" => arguments.words().and_then(|[name]| matrix::run(name)),
        "layers" => arguments.words().and_then(|[]| layers::run()),
        "space" | "probes" => arguments.words().and_then(|[filter]| bounds::print(command, filter)),
        "bounds" => arguments.words().and_then(|[]| bounds::rewrite_page()),
        "corpus" => {
            let program = arguments.option("--program")?;
            let [folder, filter] = arguments.words()?;
            let folder = Path::new(folder.context("corpus needs a folder")?);
            corpus::run(folder, filter.unwrap_or_default(), program.as_deref().map(Path::new))
        }
        "bench" => {
            let saved = arguments.flag("--saved");
            arguments.words().and_then(|[program]| bench::run(program, saved))
        }
        "api" => {
            let (program, release) =
                (arguments.option("--program")?, arguments.option("--record")?);
            let [] = arguments.words()?;
            match release {
                Some(checkout) => api::record(Path::new(&checkout)),
                None => api::check(program.as_deref().map(Path::new)),
            }
        }
        "fuzz" => {
            let seconds = arguments.number().unwrap_or(fuzz::DEFAULT_SECONDS);
            arguments.words().and_then(|[target]| fuzz::run(target, seconds))
        }
        "package" => arguments.words().and_then(|[]| package::run()),
        "ci" => arguments.words().and_then(|[]| ci()),
        "" | "help" | "--help" | "-h" => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("there is no command {command}\n\n{USAGE}"),
    }
}

fn ci() -> Result<()> {
    process::run(&mut cargo("fmt --all --check"))?;
    layers::run()?;
    // With the same features as clippy, the two share the work on outside crates.
    process::run(&mut cargo("check --workspace --all-features --locked"))?;
    process::run(&mut cargo("clippy --workspace --all-targets --all-features -- --deny warnings"))?;
    let mut doc = cargo("doc --workspace --all-features --no-deps");
    process::run(doc.env("RUSTDOCFLAGS", "--deny warnings"))?;
    bounds::print("space", None)?;
    bounds::print("probes", None)?;
    matrix::run(None)
}
