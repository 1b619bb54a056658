//! `cargo xtask api`: what was written against the release still works.
//!
//! `xtask/released` is a crate that uses each public item of the release with its exact types, so
//! the compiler judges what is a break. Its `commands.json` holds the program's answers.

mod commands;
mod names;
mod syntax;
mod uses;

use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use self::names::Names;
use crate::layers::LAYERS;
use crate::process;
use crate::workspace::{Workspace, cargo, root};

pub(crate) fn check(program: Option<&Path>) -> Result<()> {
    process::run(&mut cargo("check --quiet --package released"))
        .context("the library's public API is broken")?;
    let workspace = Workspace::read()?;
    let features = &workspace.package("bitwalk")?.features;
    ensure!(features.contains_key("webgraph"), "bitwalk has lost its feature `webgraph`");
    match program {
        Some(program) => commands::check(&program.canonicalize()?),
        None => commands::check(&workspace.build_bitwalk("")?),
    }
}

/// Writes the modules of `xtask/released` from the checkout of a release. It reads rustdoc's JSON,
/// which is unstable, in the form that Rust 1.95 gives it.
pub(crate) fn record(checkout: &Path) -> Result<()> {
    let mut released = Workspace::read_in(checkout)?;
    released
        .packages
        .retain(|package| LAYERS.contains(&package.name.as_str()) && package.programs.is_empty());
    let target = Workspace::read()?.target.join("record");
    let mut doc = cargo("doc --quiet --locked --no-deps --target-dir");
    doc.arg(&target).current_dir(checkout).args(released.select_with_light_features());
    doc.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", "-Zunstable-options --output-format json");
    process::run(&mut doc)?;

    let mut crates = Vec::new();
    for package in &released.packages {
        let text = std::fs::read(target.join(format!("doc/{}.json", package.name)))?;
        crates.push((package.name.as_str(), serde_json::from_slice::<Value>(&text)?));
    }
    let names = Names::new(&crates);
    for (name, doc) in &crates {
        let file = root().join(format!("xtask/released/src/{name}.rs"));
        std::fs::write(file, uses::of_crate(name, doc, &names))?;
    }
    Ok(())
}
