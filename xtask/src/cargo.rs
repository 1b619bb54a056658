//! Running Cargo and other programs.

use std::io::Write;
use std::path::Path;
use std::process::{Command, ExitStatus, Output, Stdio};

use anyhow::{Context, Result, ensure};
use cargo_metadata::{Metadata, MetadataCommand};

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

pub(crate) fn metadata() -> Result<Metadata> {
    Ok(MetadataCommand::new().current_dir(root()).no_deps().exec()?)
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

fn describe(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words = [program].into_iter().chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    eprintln!("$ {}", describe(command));
    output(command.stdout(Stdio::inherit())).map(drop)
}

/// Like [`run`], but holds back what `command` prints until it ends, for use beside others.
pub(crate) fn run_in_one_piece(command: &mut Command) -> Result<()> {
    let output = finish(command)?;
    let mut stdout = std::io::stdout().lock();
    writeln!(stdout, "$ {}", describe(command))?;
    stdout.write_all(&[output.stdout, output.stderr].concat())?;
    succeeded(command, output.status)
}

/// What `command` prints. It is an error if it fails.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = finish(command.stderr(Stdio::inherit()))?;
    succeeded(command, output.status)?;
    Ok(String::from_utf8(output.stdout)?)
}

fn finish(command: &mut Command) -> Result<Output> {
    command.output().with_context(|| format!("cannot start `{}`", describe(command)))
}

fn succeeded(command: &Command, status: ExitStatus) -> Result<()> {
    ensure!(status.success(), "`{}` failed: {status}", describe(command));
    Ok(())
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
