//! The workspace as Cargo describes it, and Cargo itself.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use serde_json::Value;

use crate::{json, process};

pub(crate) struct Workspace {
    pub(crate) packages: Vec<Package>,
    /// Where Cargo builds.
    pub(crate) target: PathBuf,
}

pub(crate) struct Package {
    pub(crate) name: String,
    pub(crate) version: String,
    pub(crate) folder: PathBuf,
    /// Each feature, with those that it turns on.
    pub(crate) features: BTreeMap<String, Vec<String>>,
    pub(crate) dependencies: Vec<Dependency>,
    pub(crate) has_tests: bool,
    pub(crate) benchmarks: Vec<String>,
}

pub(crate) struct Dependency {
    pub(crate) name: String,
    pub(crate) requirement: String,
    pub(crate) for_tests: bool,
    pub(crate) by_path: bool,
}

impl Workspace {
    pub(crate) fn read() -> Result<Self> {
        let text = process::output(&mut cargo("metadata --format-version 1 --no-deps"))?;
        let metadata: Value = serde_json::from_str(&text)?;
        Ok(Self {
            packages: json::list(&metadata, "packages", Package::read)?,
            target: json::text(&metadata, "target_directory")?.into(),
        })
    }
}

impl Package {
    fn read(package: &Value) -> Result<Self> {
        let targets = json::list(package, "targets", Ok)?;
        let benchmarks = targets.iter().filter(|target| target["kind"][0] == "bench");
        Ok(Self {
            name: json::text(package, "name")?,
            version: json::text(package, "version")?,
            folder: Path::new(&json::text(package, "manifest_path")?).with_file_name(""),
            features: serde_json::from_value(package["features"].clone())?,
            dependencies: json::list(package, "dependencies", |dependency| {
                Ok(Dependency {
                    name: json::text(dependency, "name")?,
                    requirement: json::text(dependency, "req")?,
                    for_tests: dependency["kind"] == "dev",
                    by_path: dependency["path"].is_string(),
                })
            })?,
            has_tests: targets.iter().any(|target| target["test"] == true),
            benchmarks: benchmarks
                .map(|target| json::text(target, "name"))
                .collect::<Result<_>>()?,
        })
    }
}

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

/// Cargo in the workspace's root, with `arguments` split at spaces.
pub(crate) fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(root()).args(arguments.split_whitespace());
    // What `cargo run` set for xtask would make some build scripts run again.
    for (name, _) in std::env::vars_os() {
        if name.to_str().is_some_and(|name| {
            name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_")
        }) {
            command.env_remove(name);
        }
    }
    command
}

/// Writes a package called `name` that belongs to no workspace, with one source file.
pub(crate) fn write_package(
    folder: &Path,
    name: &str,
    manifest: &str,
    source: (&str, &str),
) -> Result<()> {
    let head = format!("[workspace]\n\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\n");
    std::fs::create_dir_all(folder.join("src"))?;
    std::fs::write(folder.join("Cargo.toml"), head + manifest)?;
    Ok(std::fs::write(folder.join("src").join(source.0), source.1)?)
}
