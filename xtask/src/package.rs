//! `cargo xtask package`: what a new user does, outside the checkout.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail, ensure};
use serde_json::{Value, json};

use crate::process::{self, output};
use crate::python::Environment;
use crate::workspace::{Workspace, cargo, root, write_package};

const PROGRAM: &str = r#"use systematic::SystematicSet;

fn main() {
    let mut set = SystematicSet::new(1 << 20);
    set.insert(123_456);
    print!("{:?}", set.choice());
}
"#;

const SCRIPT: &str = "import bitwalk, importlib.resources as resources
files = resources.files('bitwalk')
assert (files / 'py.typed').is_file() and (files / '_native.pyi').is_file()
print(bitwalk.Puzzle.builtin('pancake:4').explore().levels, end='')";

pub(crate) fn run(language: Option<&str>) -> Result<()> {
    match language {
        None => with_cargo().and_then(|()| with_pip()),
        Some("rust") => with_cargo(),
        Some("python") => with_pip(),
        Some(other) => bail!("there are packages for rust and python, not for {other}"),
    }
}

/// Installs from the checkout, from git and from the source distribution, each in a new environment.
fn with_pip() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    let tools = Environment::at(scratch.join("tools"))?;
    process::run(&mut tools.python("-m pip install --quiet maturin"))?;
    let mut pack = Command::new(tools.program("maturin"));
    process::run(pack.args(["sdist", "--out"]).arg(scratch).current_dir(root()))?;

    let archive = scratch.join(format!("bitwalk-{}.tar.gz", env!("CARGO_PKG_VERSION")));
    // A git URL gives the last commit, whatever the working tree holds.
    let url = format!("git+file://{}", root().display());
    for source in [root().as_os_str(), url.as_ref(), archive.as_os_str()] {
        // They take turns in one folder, since PyO3 is built again for a Python at another path.
        let folder = scratch.join("environment");
        let environment = Environment::at(folder.clone())?;
        let mut install = environment.python("-m pip install --quiet --no-cache-dir");
        install.arg(source).current_dir(scratch).env("CARGO_TARGET_DIR", scratch.join("target"));
        // Each source compiles all our crates again, and their speed is not the point.
        install.env("MATURIN_PEP517_ARGS", "--profile dev").env("CARGO_PROFILE_DEV_OPT_LEVEL", "0");
        process::run(install.env("CARGO_INCREMENTAL", "0"))?;

        let levels = output(environment.python("-c").arg(SCRIPT).current_dir(scratch))?;
        ensure!(levels == "[1, 3, 6, 11, 3]", "the installed Python package found {levels}");
        search_with(&environment.program("bitwalk"))?;
        std::fs::remove_dir_all(folder)?;
    }
    println!("the Python package installed from the checkout, from git and from its sources");
    Ok(())
}

fn with_cargo() -> Result<()> {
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
    search_with(&scratch.join("from-packages/bin/bitwalk"))?;
    std::fs::remove_dir_all(scratch.join(".cargo"))?;

    // A git URL gives the last commit, whatever the working tree holds.
    let url = format!("file://{}", root().display());
    process::run(outside("install --quiet --locked --root from-git bitwalk --git").arg(&url))?;
    search_with(&scratch.join("from-git/bin/bitwalk"))?;

    let manifest = format!("[dependencies]\nsystematic = {{ git = {url:?} }}\n");
    write_package(&scratch.join("user"), "user", &manifest, ("main.rs", PROGRAM))?;
    let printed = output(&mut outside("run --quiet --manifest-path user/Cargo.toml"))?;
    ensure!(printed == "Some(123456)", "the program that uses `systematic` printed {printed}");
    println!("{} packages built; bitwalk installed from them and from git", names.len());
    Ok(())
}

fn search_with(program: &Path) -> Result<()> {
    let mut bitwalk = Command::new(program);
    let summary = output(bitwalk.args(["bfs", "pancake:5", "--from", "0", "--json"]))?;
    let levels = serde_json::from_str::<Value>(&summary)?["levels"].take();
    ensure!(levels == json!([1, 4, 12, 35, 48, 20]), "the installed bitwalk found {levels}");
    Ok(())
}
