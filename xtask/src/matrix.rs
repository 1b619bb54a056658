//! `cargo xtask test`: the tests and doctests, the long tests, or the other feature sets.
//!
//! Compiling the tests takes several times as long as running them. So each feature set is built
//! once for all crates together, and a crate on its own is only checked.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Result, ensure};

use crate::workspace::{HEAVY_FEATURE, Package, Workspace, cargo};
use crate::{bare, process};

/// The parts are disjoint, so that CI can run them all, and none twice.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    Usual,
    /// The tests that are `#[ignore]`d for their length.
    Ignored,
    /// The other feature sets, and each crate alone.
    Matrix,
}

pub(crate) fn run(only: Option<&str>, part: Part) -> Result<()> {
    let mut workspace = Workspace::read()?;
    workspace.packages.retain(Package::is_tested);
    workspace
        .packages
        .retain(|package| only.is_none_or(|name| package.name == name && package.has_tests));
    ensure!(
        !workspace.packages.is_empty(),
        "no crate called {} has tests",
        only.unwrap_or_default()
    );
    let mut test = cargo("test --quiet --no-fail-fast");
    test.args(workspace.select_with_light_features());
    match part {
        Part::Usual => process::run(&mut test),
        Part::Ignored => process::run(test.args(["--tests", "--", "--ignored"])),
        Part::Matrix => run_matrix(&workspace, only),
    }
}

fn run_matrix(workspace: &Workspace, only: Option<&str>) -> Result<()> {
    let is_heavy = |package: &Package| package.features.contains_key(HEAVY_FEATURE);
    for package in workspace.products() {
        for flag in feature_flags(&package.features) {
            if !(is_heavy(package) && flag == "--all-features") {
                // The dependencies of its tests would turn some features on again.
                let targets = if flag.is_empty() { "--all-targets" } else { "" };
                let check = format!("check --quiet {targets} --package {} {flag}", package.name);
                process::run(&mut cargo(&check))?;
            }
        }
    }
    if only.is_none() {
        bare::run()?;
    }
    let test = |flags: &str, wanted: &dyn Fn(&Package) -> bool| {
        let packages = workspace.packages.iter().filter(|package| wanted(package));
        let names: Vec<_> = packages.map(|package| format!("--package={}", package.name)).collect();
        let mut command = cargo(&format!("test --quiet --no-fail-fast {flags}"));
        if names.is_empty() { Ok(()) } else { process::run(command.args(names)) }
    };
    let has_defaults = |package: &Package| package.features.contains_key("default");
    test("--no-default-features", &|package| {
        has_defaults(package) && has_fallback_code(&package.folder.join("src"))
    })?;
    // What users copy from the docs must work with the default features.
    test("--doc", &has_defaults)?;
    // This comes last, so that the `bitwalk` which it leaves behind reads every format.
    test("--all-features", &is_heavy)
}

/// Whether some source at or below `path` is compiled only while a feature is off. If none is,
/// the tests without features would only repeat a part of those with them.
fn has_fallback_code(path: &Path) -> bool {
    match path.read_dir() {
        Ok(entries) => entries.flatten().any(|entry| has_fallback_code(&entry.path())),
        Err(_) => std::fs::read_to_string(path).is_ok_and(|source| {
            source.lines().any(|line| {
                line.contains("cfg")
                    && line.contains("feature = ")
                    && !line.contains("target_feature")
                    && (line.contains("not(") || line.contains("cfg!"))
            })
        }),
    }
}

/// The flags that select no, default and all features, less those that select the same ones.
fn feature_flags(features: &BTreeMap<String, Vec<String>>) -> Vec<&'static str> {
    let mut by_default = BTreeSet::new();
    let mut unseen = vec!["default"];
    while let Some(feature) = unseen.pop() {
        if let Some(implied) = features.get(feature).filter(|_| by_default.insert(feature)) {
            unseen.extend(implied.iter().map(String::as_str));
        }
    }
    let flags = [
        ("--no-default-features", features.get("default").is_some_and(|on| !on.is_empty())),
        ("", true),
        ("--all-features", by_default.len() < features.len()),
    ];
    flags.into_iter().filter_map(|(flag, differs)| differs.then_some(flag)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_distinct_feature_sets_are_checked() {
        let flags = |table: &[(&str, &[&str])]| {
            let owned = |(name, on): &(&str, &[&str])| {
                (name.to_string(), on.iter().map(|s| s.to_string()).collect())
            };
            feature_flags(&table.iter().map(owned).collect())
        };
        assert_eq!(flags(&[]), [""]);
        assert_eq!(flags(&[("extra", &[])]), ["", "--all-features"]);
        let chain: [(&str, &[&str]); 3] =
            [("default", &["std"]), ("std", &["alloc", "x/std"]), ("alloc", &[])];
        assert_eq!(flags(&chain), ["--no-default-features", ""]);
        assert_eq!(flags(&[("default", &["a"]), ("a", &[]), ("b", &[])]).len(), 3);
    }
}
