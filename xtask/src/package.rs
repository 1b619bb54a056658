//! `cargo xtask package`: what a new user does, outside the checkout.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use crate::process::{self, output};
use crate::workspace::{Workspace, cargo, root, write_package};

const PROGRAM: &str = r#"use systematic::SystematicSet;

fn main() {
    let mut set = SystematicSet::new(1 << 20);
    set.insert(123_456);
    print!("{:?}", set.choice());
}
"#;

pub(crate) fn run() -> Result<()> {
    let workspace = Workspace::read()?;
    let names: Vec<_> = workspace.products().map(|package| package.name.as_str()).collect();
    let version = env!("CARGO_PKG_VERSION");
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    // The steps share one build folder, so that the outside dependencies are compiled once.
    let outside = |arguments: &str| {
        let mut command = cargo(arguments);
        command.current_dir(scratch).env("CARGO_TARGET_DIR", scratch.join("target"));
        command
    };

    // Installing from the packages, below, compiles them.
    let mut package = cargo("package --allow-dirty --no-verify");
    process::run(package.args(names.iter().map(|name| format!("--package={name}"))))?;
    // The unpacked packages stand in for a registry.
    let mut patches = "[patch.crates-io]\n".to_owned();
    for name in &names {
        let archive = workspace.target.join(format!("package/{name}-{version}.crate"));
        output(Command::new("tar").arg("-xzf").arg(archive).current_dir(scratch))?;
        writeln!(patches, "{name} = {{ path = \"{name}-{version}\" }}")?;
    }
    std::fs::create_dir(scratch.join(".cargo"))?;
    std::fs::write(scratch.join(".cargo/config.toml"), &patches)?;
    for name in &names {
        process::run(&mut outside(&format!(
            "check --quiet --manifest-path {name}-{version}/Cargo.toml"
        )))?;
    }
    process::run(&mut outside(&format!(
        "install --quiet --root from-packages --path bitwalk-{version}"
    )))?;
    search_with(&scratch.join("from-packages"))?;
    std::fs::remove_dir_all(scratch.join(".cargo"))?;

    // A git URL gives the last commit, whatever the working tree holds.
    let url = format!("file://{}", root().display());
    process::run(outside("install --quiet --locked --root from-git bitwalk --git").arg(&url))?;
    search_with(&scratch.join("from-git"))?;

    let manifest = format!("[dependencies]\nsystematic = {{ git = {url:?} }}\n");
    write_package(&scratch.join("user"), "user", &manifest, ("main.rs", PROGRAM))?;
    let printed = output(&mut outside("run --quiet --manifest-path user/Cargo.toml"))?;
    ensure!(printed == "Some(123456)", "the program that uses `systematic` printed {printed}");
    println!("{} packages built; bitwalk installed from them and from git", names.len());
    Ok(())
}

fn search_with(installed: &Path) -> Result<()> {
    let mut bitwalk = Command::new(installed.join("bin/bitwalk"));
    let summary = output(bitwalk.args(["bfs", "pancake:5", "--from", "0", "--json"]))?;
    let levels = serde_json::from_str::<Value>(&summary)?["levels"].take();
    ensure!(levels == json!([1, 4, 12, 35, 48, 20]), "the installed bitwalk found {levels}");
    Ok(())
}
