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
mod python;
mod targets;
mod workspace;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use crate::arguments::Arguments;
use crate::matrix::Part;

const USAGE: &str = "usage: cargo xtask COMMAND

  test [CRATE]               run the tests and doctests, with all features but webgraph
      --ignored                instead, the long tests
      --matrix                 instead, the other feature sets, and check each crate alone
  layers                     check that dependencies point down the layers and are pinned
  space [TEXT]               measure each structure's bytes against its budget
  probes [TEXT]              count the words that each operation touches
  bounds                     do both, and rewrite the tables in docs/bounds.md
  corpus DIR [TEXT]          check bitwalk against each expected.json in or below DIR
      --program PATH           use this bitwalk, and build none
      --quick                  of a large puzzle, only the nearest position and the small levels
  bench [PROGRAM]            run the benchmarks, and rewrite their tables and plots in docs/
      --saved                  run nothing, and use the results in target/comparisons
  targets [TEXT]             check or test the crates for other processors and systems
      --quick                  run fewer tests on them
      --strict                 fail if a linker or an emulator is missing
  api [CRATE]                check that code and scripts written for a release still work
      --program PATH           use this bitwalk, and build none
  fuzz [TARGET] [SECONDS]    fuzz, by default each target for 300 s
  python                     lint, type-check and test the Python package, in target/python
  package [rust|python]      build the packages, and install and use them outside the checkout

TEXT selects the structures, cases or targets whose name contains it.";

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
        "test" => {
            let part = match (arguments.flag("--ignored"), arguments.flag("--matrix")) {
                (false, false) => Part::Usual,
                (true, false) => Part::Ignored,
                (false, true) => Part::Matrix,
                (true, true) => bail!("--ignored and --matrix exclude each other"),
            };
            arguments.words().and_then(|[name]| matrix::run(name, part))
        }
        "layers" => arguments.words().and_then(|[]| layers::run()),
        "space" | "probes" => arguments.words().and_then(|[filter]| bounds::print(command, filter)),
        "bounds" => arguments.words().and_then(|[]| bounds::rewrite_page()),
        "corpus" => {
            let program = arguments.option("--program")?.map(PathBuf::from);
            let quick = arguments.flag("--quick");
            let [folder, filter] = arguments.words()?;
            let folder = Path::new(folder.context("corpus needs a folder")?);
            corpus::run(folder, filter.unwrap_or_default(), program.as_deref(), quick)
        }
        "bench" => {
            let saved = arguments.flag("--saved");
            arguments.words().and_then(|[program]| bench::run(program, saved))
        }
        "api" => {
            let program = arguments.option("--program")?.map(PathBuf::from);
            arguments.words().and_then(|[name]| api::run(name, program.as_deref()))
        }
        "targets" => {
            let (strict, quick) = (arguments.flag("--strict"), arguments.flag("--quick"));
            arguments
                .words()
                .and_then(|[filter]| targets::run(filter.unwrap_or_default(), strict, quick))
        }
        "fuzz" => {
            let seconds = arguments.number().unwrap_or(fuzz::DEFAULT_SECONDS);
            arguments.words().and_then(|[target]| fuzz::run(target, seconds))
        }
        "python" => arguments.words().and_then(|[]| python::run()),
        "package" => arguments.words().and_then(|[language]| package::run(language)),
        "" | "help" | "--help" | "-h" => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("there is no command {command}\n\n{USAGE}"),
    }
}
