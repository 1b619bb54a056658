//! The workspace's automation: `cargo xtask COMMAND`.

mod bare;
mod bench;
mod cargo;
mod corpus;
mod layers;
mod matrix;
mod package;
mod plot;
mod probes;
mod space;
mod structures;

use std::time::Instant;

use anyhow::{Result, bail, ensure};

use crate::cargo::{cargo, run};

#[global_allocator]
static HEAP: testkit::heap::Meter = testkit::heap::Meter;

const USAGE: &str = "usage: cargo xtask COMMAND

  test [CRATE]      test each crate alone, with no, default and all features
  layers            check that dependencies point down the layers and are pinned
  space [TEXT]      measure each structure's bytes against its budget
  probes [TEXT]     count the words that each operation touches
  corpus DIR        check bitwalk against the cases in DIR/expected.json
  bench [PROGRAM]   run the benchmarks, and rewrite the tables and plots in docs/
  package           build the packages, and install and use them outside the checkout
  ci                formatting, lints, docs, layers, space, probes and tests";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["test"] => matrix::run(None),
        ["test", name] => matrix::run(Some(name)),
        ["layers"] => layers::run(),
        ["space"] => space::run(""),
        ["space", filter] => space::run(filter),
        ["probes"] => probes::run(""),
        ["probes", filter] => probes::run(filter),
        ["corpus", folder] => corpus::run(folder.as_ref()),
        ["bench"] => bench::run(None),
        ["bench", program] => bench::run(Some(program)),
        ["package"] => package::run(),
        ["ci"] => ci(),
        _ => bail!(USAGE),
    }
}

fn ci() -> Result<()> {
    let start = Instant::now();
    run(&mut cargo("fmt --all --check"))?;
    layers::run()?;
    // With the same features as clippy, the two share the work on outside crates.
    run(&mut cargo("check --workspace --all-features --locked"))?;
    run(&mut cargo("clippy --workspace --all-targets --all-features -- --deny warnings"))?;
    run(cargo("doc --workspace --all-features --no-deps").env("RUSTDOCFLAGS", "--deny warnings"))?;
    let mut tests = cargo("xtask test").spawn()?;
    let bounds = space::run("").and_then(|()| probes::run(""));
    ensure!(tests.wait()?.success(), "`cargo xtask test` failed");
    bounds?;
    eprintln!("ci passed in {} s", start.elapsed().as_secs());
    Ok(())
}
