//! A library that uses each public item of a release, so that the compiler judges what is a break.
//!
//! It imports each name, calls each function with the released types, matches each enum and struct,
//! asks each type for its traits, and implements each trait. It is compiled and never run.

mod names;
mod syntax;
mod uses;

use std::fmt::Write;

use anyhow::Result;
use serde_json::Value;

use self::names::Names;
use super::release::Release;
use crate::process;
use crate::workspace::cargo;

/// rustdoc's JSON is unstable. This is the version that Rust 1.95 writes.
const FORMAT_VERSION: u32 = 57;

const HEAD: &str = "/// A user's own type, which implements whatever `T` does.
#[derive(Clone, Copy, Debug)]
struct Own<T>(T);
";

/// The library's source.
pub(super) fn of_release(release: &Release) -> Result<String> {
    // In our own build folder, the release's crates could be taken for today's.
    let target = release.folder.join("target");
    let mut doc = cargo("doc --quiet --locked --no-deps --lib --target-dir");
    doc.arg(&target).current_dir(&release.folder);
    doc.args(
        release.workspace.libraries().flat_map(|library| library.select_with_light_features()),
    );
    doc.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", "-Zunstable-options --output-format json");
    // Cargo looks for HTML, and would write the JSON again each time.
    let file = |name: &str| target.join(format!("doc/{name}.json"));
    if !release.workspace.libraries().all(|library| file(&library.name).exists()) {
        process::run(&mut doc)?;
    }

    let mut crates = Vec::new();
    for library in release.workspace.libraries() {
        let doc: Value = serde_json::from_slice(&std::fs::read(file(&library.name))?)?;
        if doc["format_version"] != FORMAT_VERSION {
            eprintln!("warning: the signatures are not checked, since that needs Rust 1.95");
            return Ok(String::new());
        }
        crates.push((library.name.as_str(), doc));
    }
    let names = Names::new(&crates);
    let mut source = HEAD.to_owned();
    for (name, doc) in &crates {
        writeln!(source, "mod {name} {{\n{}}}", uses::of_crate(name, doc, &names))?;
    }
    Ok(source)
}
