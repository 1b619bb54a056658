//! `cargo xtask test`: each crate alone, with no, default and all features, doctests included.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, ensure};

use crate::workspace::{Package, Workspace, cargo};
use crate::{bare, process};

pub(crate) fn run(only: Option<&str>) -> Result<()> {
    let mut packages = Workspace::read()?.packages;
    packages.retain(|package| only.is_none_or(|name| package.name == name));
    ensure!(!packages.is_empty(), "the workspace has no crate called {}", only.unwrap_or_default());
    packages.retain(|package| package.has_tests);
    // Cargo builds for one at a time, while the other's tests run. A crate's own runs stay in a
    // row, because they put its programs in the same place.
    let test = |package: &Package| {
        feature_flags(&package.features).into_iter().try_for_each(|flag| {
            let arguments = format!("test --quiet --package {} {flag}", package.name);
            process::run_in_one_piece(&mut cargo(&arguments))
        })
    };
    process::two_at_a_time(&packages, test).into_iter().collect::<Result<()>>()?;
    if only.is_none() { bare::run() } else { Ok(()) }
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
    fn only_distinct_feature_sets_run() {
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
