//! What the releases contained, as one workspace that depends on today's libraries.
//!
//! Each crate of each release becomes a package `NAME-COMMIT`. It keeps its tests, examples and data
//! in place, and its library is replaced by one that holds only the doctests. All packages have the
//! same dependencies, so that each is built once.

use std::collections::{BTreeMap, BTreeSet};
use std::env::consts::EXE_SUFFIX;
use std::fmt::Write;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::release::{Release, files_below};
use super::{doctests, signatures, skipped};
use crate::process;
use crate::workspace::{Package, Workspace, cargo, root};

/// The package with the signatures and `xtask/released/forms.rs`.
const ADDED: &str = "added";

/// The old tests are not optimised, so that all compile in about half a minute. The outside crates
/// are built as in our own workspace, and so are shared with it.
const PROFILE: &str = r#"
[profile.dev]
debug = false
lto = "off"
debug-assertions = false

[profile.dev.package."*"]
opt-level = 0
"#;

pub(super) struct Suite {
    folder: PathBuf,
    target: PathBuf,
    members: Vec<Member>,
}

struct Member {
    /// The crate that it tests.
    subject: String,
    name: String,
    folder: PathBuf,
    examples: Vec<String>,
}

/// All that the releases ask of one dependency.
#[derive(Default)]
struct Need<'a> {
    source: String,
    defaults: bool,
    features: BTreeSet<&'a str>,
}

impl Suite {
    pub(super) fn write(today: &Workspace, releases: &[Release], folder: &Path) -> Result<Self> {
        let dependencies = dependencies(today, releases)?;
        let mut members = Vec::new();
        for release in releases {
            members.extend(write_release(release, &folder.join(release.commit), &dependencies)?);
        }
        // Each release has kept the signatures of those before it.
        let last = releases.last().context("there is no release")?;
        members.push(write_added(last, &folder.join(ADDED), &dependencies)?);

        let folders: Vec<_> = members.iter().map(|member| &member.folder).collect();
        let mut manifest =
            format!("[workspace]\nresolver = \"3\"\nmembers = {folders:?}\n{PROFILE}");
        // What the libraries compile by themselves is worth optimising, as it runs in every test.
        for library in today.libraries().filter(|library| library.programs.is_empty()) {
            writeln!(manifest, "\n[profile.dev.package.{}]\nopt-level = 1", library.name)?;
        }
        write_if_changed(&folder.join("Cargo.toml"), &manifest)?;
        std::fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self { folder: folder.into(), target: today.target.clone(), members })
    }

    /// Runs all that tests the crate `only`, or everything. The commands' tests run `program`.
    pub(super) fn run(mut self, only: Option<&str>, program: &Path) -> Result<()> {
        self.members.retain(|member| only.is_none_or(|name| member.subject == name));
        ensure!(!self.members.is_empty(), "no release has {}", only.unwrap_or_default());

        // This builds the examples too.
        let mut test = cargo("test --quiet --no-fail-fast --target-dir");
        test.arg(&self.target).current_dir(&self.folder);
        test.args(self.members.iter().map(|member| format!("--package={}", member.name)));
        test.env("CARGO_BIN_EXE_bitwalk", program).env("CONFORMANCE_SAMPLE", "1");
        let passed = test.status()?.success();
        ensure!(passed, "code for a release no longer works: mend the crate that broke it");

        for example in self.members.iter().flat_map(|member| &member.examples) {
            let path = self.target.join(format!("debug/examples/{example}{EXE_SUFFIX}"));
            process::output(Command::new(path).current_dir(&self.folder))?;
            println!("{example}: ok");
        }
        Ok(())
    }
}

/// Writes a package for each crate of `release`, and the `testkit` that their tests use.
fn write_release(release: &Release, folder: &Path, dependencies: &str) -> Result<Vec<Member>> {
    let (testkit, name) = (folder.join("testkit"), format!("testkit-{}", release.commit));
    copy(release, release.workspace.package("testkit")?, &testkit)?;
    write_manifest(&testkit, &name, &format!("[lib]\nname = \"testkit\"\n{dependencies}"))?;

    let dependencies =
        format!("{dependencies}testkit = {{ package = {name:?}, path = {testkit:?} }}\n");
    let write = |package: &Package| {
        write_member(release, package, &folder.join(&package.name), &dependencies)
    };
    release.workspace.products().map(write).collect()
}

fn write_added(release: &Release, folder: &Path, dependencies: &str) -> Result<Member> {
    write_if_changed(&folder.join("signatures.rs"), signatures::of_release(release)?)?;
    let forms = root().join("xtask/released/forms.rs");
    let targets = format!(
        "[lib]\npath = \"signatures.rs\"\ntest = false\ndoctest = false\n\n\
         [[test]]\nname = \"forms\"\npath = {forms:?}\n"
    );
    write_manifest(folder, ADDED, &(targets + dependencies))?;
    Ok(Member {
        subject: ADDED.into(),
        name: ADDED.into(),
        folder: folder.into(),
        examples: Vec::new(),
    })
}

fn write_member(
    release: &Release,
    package: &Package,
    folder: &Path,
    dependencies: &str,
) -> Result<Member> {
    copy(release, package, folder)?;
    let mut docs = String::new();
    let is_documented = |file: &PathBuf| file.starts_with("src") || file.ends_with("README.md");
    for file in files_below(&package.folder)?.into_iter().filter(is_documented) {
        docs += &doctests::as_module(&file, &read_to_string(package.folder.join(&file))?);
    }
    // The front page of the whole project goes with the program.
    if package.name == "bitwalk" {
        let text = read_to_string(release.folder.join("README.md"))?;
        docs += &doctests::as_module(Path::new("front-page.md"), &text);
    }
    write_if_changed(&folder.join("doctests.rs"), &docs)?;

    let mut manifest = "[lib]\npath = \"doctests.rs\"\ntest = false\n".to_owned();
    // All examples are built into one folder, so their names must differ.
    let mut examples = Vec::new();
    for example in &package.examples {
        let (name, path) =
            (format!("{example}-{}", release.commit), format!("examples/{example}.rs"));
        writeln!(manifest, "\n[[example]]\nname = {name:?}\npath = {path:?}")?;
        examples.push(name);
    }
    // The tests ask for these with `cfg`.
    let light: Vec<_> = package.light_features().collect();
    writeln!(manifest, "\n[features]\ndefault = {light:?}")?;
    light.iter().try_for_each(|feature| writeln!(manifest, "{feature} = []"))?;

    let name = format!("{}-{}", package.name, release.commit);
    write_manifest(folder, &name, &(manifest + dependencies))?;
    Ok(Member { subject: package.name.clone(), name, folder: folder.into(), examples })
}

/// Copies `package` into `folder`, less its manifest and its skipped tests.
fn copy(release: &Release, package: &Package, folder: &Path) -> Result<()> {
    for file in files_below(&package.folder)?.iter().filter(|file| !file.ends_with("Cargo.toml")) {
        let content = std::fs::read(package.folder.join(file))?;
        let name = Path::new(&package.name).join(file);
        write_if_changed(&folder.join(file), skipped::remove(release.commit, &name, content)?)?;
    }
    Ok(())
}

/// A manifest's section with today's version of each released library, and each outside crate that
/// a released one or its tests used.
fn dependencies(today: &Workspace, releases: &[Release]) -> Result<String> {
    let mut table = BTreeMap::<&str, Need<'_>>::new();
    for release in releases {
        for library in release.workspace.libraries() {
            let need = table.entry(&library.name).or_default();
            need.source = format!("path = {:?}", today.package(&library.name)?.folder);
            need.defaults = true;
            need.features.extend(library.light_features());
        }
        let users = release.workspace.products().chain([release.workspace.package("testkit")?]);
        let all = users.flat_map(|package| &package.dependencies);
        for dependency in all.filter(|dependency| !dependency.by_path && !dependency.optional) {
            let need = table.entry(&dependency.name).or_default();
            need.source = format!("version = {:?}", dependency.requirement);
            need.defaults |= dependency.default_features;
            need.features.extend(dependency.features.iter().map(String::as_str));
        }
    }
    let mut section = "\n[dependencies]\n".to_owned();
    for (name, Need { source, defaults, features }) in table {
        let features = Vec::from_iter(features);
        writeln!(
            section,
            "{name} = {{ {source}, default-features = {defaults}, features = {features:?} }}"
        )?;
    }
    Ok(section)
}

fn write_manifest(folder: &Path, name: &str, rest: &str) -> Result<()> {
    let head = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\nautobins = false\nautoexamples = false\n\n\
         [lints.rust]\nwarnings = \"allow\"\n\n"
    );
    write_if_changed(&folder.join("Cargo.toml"), head + rest)
}

/// Cargo builds again whatever has been written to.
fn write_if_changed(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    if std::fs::read(path).is_ok_and(|old| old == content.as_ref()) {
        return Ok(());
    }
    std::fs::create_dir_all(path.with_file_name(""))?;
    Ok(std::fs::write(path, content)?)
}
