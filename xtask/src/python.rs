//! `cargo xtask python`: the Python package's lints, types and tests, in an environment of its own.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::process;
use crate::workspace::{PYTHON_CRATE, Package, Workspace, cargo, root};

/// A virtual environment of Python.
pub(crate) struct Environment(PathBuf);

impl Environment {
    /// The one in `folder`, which is made if it is missing. `PYTHON` may name the interpreter.
    pub(crate) fn at(folder: PathBuf) -> Result<Self> {
        let environment = Self(folder);
        if !environment.program("pip").exists() {
            let usual = if cfg!(windows) { "python" } else { "python3" };
            let python = std::env::var_os("PYTHON").unwrap_or_else(|| usual.into());
            process::run(Command::new(python).args(["-m", "venv"]).arg(&environment.0))?;
        }
        Ok(environment)
    }

    /// Where it installs the program `name`.
    pub(crate) fn program(&self, name: &str) -> PathBuf {
        let folder = self.0.join(if cfg!(windows) { "Scripts" } else { "bin" });
        folder.join(format!("{name}{}", std::env::consts::EXE_SUFFIX))
    }

    /// Its Python, with `arguments`, which have blanks between them.
    pub(crate) fn python(&self, arguments: &str) -> Command {
        let mut command = Command::new(self.program("python"));
        command.args(arguments.split_whitespace()).env("PIP_DISABLE_PIP_VERSION_CHECK", "1");
        command
    }
}

pub(crate) fn run() -> Result<()> {
    let workspace = Workspace::read()?;
    let folder = workspace.target.join("python");
    let environment = Environment::at(folder.join("environment"))?;
    let python = |arguments: &str| {
        let mut command = environment.python(arguments);
        command.current_dir(root());
        command
    };
    // Older releases know no groups of dependencies. Compiling all of SciPy and SymPy to bytecode
    // would take longer than the tests.
    process::run(&mut python("-m pip install --quiet --no-compile pip>=25.1"))?;
    process::run(&mut python("-m pip install --quiet --no-compile --group test"))?;
    process::run(&mut python("-m ruff format --check"))?;
    process::run(&mut python("-m ruff check"))?;
    process::run(&mut python("-m mypy"))?;

    let packages = folder.join("packages");
    assemble(&workspace, &environment, &packages.join("bitwalk"))?;
    let mut stubtest = python("-m mypy.stubtest bitwalk._native --mypy-config-file pyproject.toml");
    process::run(stubtest.env("PYTHONPATH", &packages))?;
    process::run(python("-m pytest --quiet").env("PYTHONPATH", &packages))
}

/// Builds the extension, and puts it in `package` together with the Python files.
fn assemble(workspace: &Workspace, environment: &Environment, package: &Path) -> Result<()> {
    // With the features of `cargo xtask test`, it shares that build of all the crates below it.
    // The examples bring in those of the dev-dependencies.
    let mut build = cargo("build --quiet --lib --examples");
    let selected = workspace.packages.iter().filter(|package| package.is_tested());
    build.args(selected.flat_map(Package::select_with_light_features));
    build.env("PYO3_PYTHON", environment.program("python")).env_remove("PYO3_NO_PYTHON");
    process::run(&mut build)?;

    if package.exists() {
        std::fs::remove_dir_all(package)?;
    }
    std::fs::create_dir_all(package)?;
    for entry in workspace.package(PYTHON_CRATE)?.folder.join("python/bitwalk").read_dir()? {
        let entry = entry?;
        if entry.file_type()?.is_file() {
            std::fs::copy(entry.path(), package.join(entry.file_name()))?;
        }
    }
    let built = workspace.target.join(format!("debug/{DLL_PREFIX}bitwalk_python{DLL_SUFFIX}"));
    std::fs::copy(
        built,
        package.join(if cfg!(windows) { "_native.pyd" } else { "_native.abi3.so" }),
    )?;
    Ok(())
}
