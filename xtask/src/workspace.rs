//! The workspace as Cargo describes it, and Cargo itself.

use std::collections::BTreeMap;
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::{json, process};

/// The feature that brings in well over a hundred crates.
pub(crate) const HEAVY_FEATURE: &str = "webgraph";

/// The feature that needs system libraries. Only a build with all features has it.
const MPI_FEATURE: &str = "mpi";

pub(crate) const PYTHON_CRATE: &str = "bitwalk-python";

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
    /// It has `publish = false`.
    is_private: bool,
    is_library: bool,
    pub(crate) has_tests: bool,
    pub(crate) programs: Vec<String>,
    pub(crate) examples: Vec<String>,
    pub(crate) benchmarks: Vec<String>,
}

pub(crate) struct Dependency {
    pub(crate) name: String,
    pub(crate) requirement: String,
    pub(crate) for_tests: bool,
    pub(crate) by_path: bool,
    pub(crate) optional: bool,
    pub(crate) default_features: bool,
    pub(crate) features: Vec<String>,
}

impl Workspace {
    pub(crate) fn read() -> Result<Self> {
        Self::read_in(root())
    }

    pub(crate) fn read_in(folder: &Path) -> Result<Self> {
        let text =
            process::output(cargo("metadata --format-version 1 --no-deps").current_dir(folder))?;
        let metadata: Value = serde_json::from_str(&text)?;
        Ok(Self {
            packages: json::list(&metadata, "packages", Package::read)?,
            target: json::text(&metadata, "target_directory")?.into(),
        })
    }

    pub(crate) fn package(&self, name: &str) -> Result<&Package> {
        let found = self.packages.iter().find(|package| package.name == name);
        found.with_context(|| format!("the workspace has no crate called {name}"))
    }

    /// The crates that users get.
    pub(crate) fn products(&self) -> impl Iterator<Item = &Package> {
        self.packages.iter().filter(|package| !package.is_private)
    }

    /// Those of them that other code can depend on.
    pub(crate) fn libraries(&self) -> impl Iterator<Item = &Package> {
        self.products().filter(|package| package.is_library)
    }

    /// Cargo's arguments for all of `packages`, with every feature but the heavy one and MPI.
    pub(crate) fn select_with_light_features(&self) -> Vec<String> {
        self.packages.iter().flat_map(Package::select_with_light_features).collect()
    }

    /// Builds the program with Cargo's `flag`, and returns its path.
    pub(crate) fn build_bitwalk(&self, flag: &str) -> Result<PathBuf> {
        process::run(&mut cargo(&format!("build --quiet --package bitwalk {flag}")))?;
        let profile = flag.strip_prefix("--profile=").unwrap_or("debug");
        Ok(self.target.join(profile).join(format!("bitwalk{EXE_SUFFIX}")))
    }
}

impl Package {
    /// Whether `cargo xtask test` and `cargo xtask python` select it. Cargo unites the features of
    /// what is selected, so with one selection they share their builds.
    pub(crate) fn is_tested(&self) -> bool {
        // The fuzz targets count as having tests only because they are programs. The Python
        // extension has none in Rust, so `cargo test` builds neither it nor PyO3.
        self.has_tests && self.name != "fuzz" || self.name == PYTHON_CRATE
    }

    /// Every feature but the heavy one and MPI.
    pub(crate) fn light_features(&self) -> impl Iterator<Item = &str> {
        let names = self.features.keys().map(String::as_str);
        names.filter(|feature| ![HEAVY_FEATURE, MPI_FEATURE, "default"].contains(feature))
    }

    /// Cargo's arguments for this package with its light features.
    pub(crate) fn select_with_light_features(&self) -> Vec<String> {
        let name = &self.name;
        let features = self.light_features().map(|feature| format!("--features={name}/{feature}"));
        [format!("--package={name}")].into_iter().chain(features).collect()
    }

    fn read(package: &Value) -> Result<Self> {
        let targets = json::list(package, "targets", Ok)?;
        let names = |kind: &str| -> Result<Vec<String>> {
            let of_kind = targets.iter().filter(|target| target["kind"][0] == kind);
            of_kind.map(|target| json::text(target, "name")).collect()
        };
        Ok(Self {
            name: json::text(package, "name")?,
            version: json::text(package, "version")?,
            folder: Path::new(&json::text(package, "manifest_path")?).with_file_name(""),
            features: serde_json::from_value(package["features"].clone())?,
            dependencies: json::list(package, "dependencies", Dependency::read)?,
            is_private: !package["publish"].is_null(),
            is_library: !names("lib")?.is_empty(),
            has_tests: targets.iter().any(|target| target["test"] == true),
            programs: names("bin")?,
            examples: names("example")?,
            benchmarks: names("bench")?,
        })
    }
}

impl Dependency {
    fn read(dependency: &Value) -> Result<Self> {
        Ok(Self {
            name: json::text(dependency, "name")?,
            requirement: json::text(dependency, "req")?,
            for_tests: dependency["kind"] == "dev",
            by_path: dependency["path"].is_string(),
            optional: dependency["optional"] == true,
            default_features: dependency["uses_default_features"] == true,
            features: serde_json::from_value(dependency["features"].clone())?,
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
