//! `cargo xtask api`: what was written against a release still works.
//!
//! Three kinds of program stand for the users', and run against today's libraries and `bitwalk`:
//!
//! - the tests, doctests and examples of each release, from the git history ([`suite`]);
//! - a use of each public item with its exact types, since those programs leave some out and let
//!   the compiler infer others ([`signatures`]);
//! - what `xtask/released` adds: forms of use that no release tried, and the commands' answers.

mod commands;
mod doctests;
mod release;
mod signatures;
mod skipped;
mod suite;

use std::path::Path;

use anyhow::{Context, Result, ensure};

use self::release::Release;
use self::suite::Suite;
use crate::workspace::Workspace;

/// The commit of each release, from the first to the last.
const RELEASES: [&str; 2] = ["f62a3cd9993e", "7fbd39636b90"];

/// Checks all crates or `only` one, with `program` or else a `bitwalk` that it builds.
pub(crate) fn run(only: Option<&str>, program: Option<&Path>) -> Result<()> {
    let today = Workspace::read()?;
    let folder = today.target.join("released");
    let check_out = |commit| Release::check_out(commit, &folder);
    let releases: Vec<_> = RELEASES.into_iter().map(check_out).collect::<Result<_>>()?;
    releases.iter().try_for_each(|release| keeps_features(&today, release))?;

    let program = match program {
        Some(path) => path.canonicalize().with_context(|| format!("no {}", path.display()))?,
        None => today.build_bitwalk("")?,
    };
    if only.is_none_or(|name| name == "bitwalk") {
        commands::check(&program)?;
    }
    Suite::write(&today, &releases, &folder.join("suite"))?.run(only, &program)
}

/// The suite turns on every light feature, so it would miss one that is no longer a default.
fn keeps_features(today: &Workspace, release: &Release) -> Result<()> {
    for was in release.workspace.products() {
        let (name, features) = (&was.name, &today.package(&was.name)?.features);
        for feature in was.features.keys() {
            ensure!(features.contains_key(feature), "{name} has lost its feature `{feature}`");
        }
        for feature in was.features.get("default").into_iter().flatten() {
            let is_default = features["default"].contains(feature);
            ensure!(is_default, "`{feature}` is no longer a default feature of {name}");
        }
    }
    Ok(())
}
