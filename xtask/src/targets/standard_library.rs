//! Where the standard library for another target comes from.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};

use crate::process;

/// Debian's compiler. It serves where rustup has nothing to download from.
const SYSTEM_RUSTC: &str = "/usr/bin/rustc";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum StandardLibrary {
    /// As `rustup target add` leaves it.
    Installed,
    /// Cargo builds it from the source that comes with this compiler.
    BuiltBy(&'static str),
}

fn printed_path(rustc: &str, arguments: &[&str]) -> Result<PathBuf> {
    Ok(process::output(Command::new(rustc).arg("--print").args(arguments))?.trim_end().into())
}

impl StandardLibrary {
    pub(super) fn find(triple: &str) -> Result<Self> {
        if printed_path("rustc", &["target-libdir", "--target", triple])?.exists() {
            return Ok(Self::Installed);
        }
        let has_source = |rustc: &&str| {
            let sysroot = printed_path(rustc, &["sysroot"]);
            sysroot.is_ok_and(|sysroot| sysroot.join("lib/rustlib/src/rust/library").exists())
        };
        match ["rustc", SYSTEM_RUSTC].into_iter().find(has_source) {
            Some(rustc) => Ok(Self::BuiltBy(rustc)),
            None => bail!(
                "{triple} has no standard library here: run `rustup target add {triple}`, or \
                 `rustup component add rust-src` for all targets"
            ),
        }
    }

    /// Makes `cargo` use it. `crates` are those of the standard library that the build needs.
    pub(super) fn apply(self, cargo: &mut Command, crates: &str, target_folder: &Path) {
        let Self::BuiltBy(rustc) = self else { return };
        // Leaving out the feature `backtrace` saves a quarter of the time.
        cargo.arg(format!("-Zbuild-std={crates}")).arg("-Zbuild-std-features=panic-unwind");
        // In the usual folder, this compiler's macros and build scripts would displace the others.
        cargo.arg("--target-dir").arg(target_folder.join("build-std"));
        cargo.env("RUSTC", rustc).env("RUSTC_BOOTSTRAP", "1");
    }
}
