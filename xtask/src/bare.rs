//! Shows that the core crates need no `std`, and their fixed-size structures no `alloc`.
//!
//! A library with its own panic handler does not compile if anything in it uses `std`. As a static
//! library without a global allocator, it does not compile if anything uses `alloc`.

use std::fmt::Write;

use anyhow::Result;

use crate::layers::CORE;
use crate::process;
use crate::workspace::{Workspace, cargo, root, write_package};

/// The features that bring in `std`.
const HOSTED: [&str; 3] = ["default", "std", "rayon"];

const HEAD: &str = "#![no_std]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! { loop {} }
";

const FIXED_SIZE: &str = "
pub fn build(words: &mut [u64]) -> Result<(), wordram::Error> {
    wordram::PackedArray::new_in(9, 3, &mut *words)?;
    lazyinit::LazyIndex::new_in(9, &mut *words)?;
    lazyinit::LazyArray::new_in(9, 3, 0, &mut *words)?;
    permutation::LazyPermutation::new_in(9, &mut *words)?;
    systematic::SystematicSet::new_in(9, &mut *words)?;
    systematic::AtomicSet::new_in(9, &mut *words)?;
    systematic::ScanColoring::new_in(9, 3, &mut *words)?;
    systematic::PermutedColoring::new_in(9, 3, &mut *words)?;
    systematic::PackedColoring::new_in(9, 3, &mut *words)?;
    succincter::DigitArray::new_in(9, 3, &mut *words)?;
    succincter::BlockedDigits::new_in(9, 3, &mut *words)?;
    prefixsums::PrefixSums::new_in(9, &mut *words)?;
    prefixsums::RankedColoring::new_in(9, 3, &mut *words)?;
    prefixsums::SamplingColoring::new_in(9, 3, &mut *words)?;
    nonsystematic::SuccinctColoring::new_in(9, 3, &mut *words)?;
    nonsystematic::InPlaceSet::new_in(9, &mut *words)?;
    Ok(())
}
";

pub(crate) fn run() -> Result<()> {
    let workspace = Workspace::read()?;
    for (name, kind, with_features) in
        [("without-alloc", "staticlib", false), ("without-std", "rlib", true)]
    {
        let mut manifest = format!(
            "[lib]\ncrate-type = [\"{kind}\"]\n\n[profile.dev]\npanic = \"abort\"\n\n[dependencies]\n"
        );
        let mut source = HEAD.to_owned() + FIXED_SIZE;
        for package in
            workspace.packages.iter().filter(|package| CORE.contains(&package.name.as_str()))
        {
            let (name, path) = (&package.name, &package.folder);
            let wanted = |feature: &&String| with_features && !HOSTED.contains(&feature.as_str());
            let features: Vec<_> = package.features.keys().filter(wanted).collect();
            writeln!(
                manifest,
                "{name} = {{ path = {path:?}, default-features = false, features = {features:?} }}"
            )?;
            writeln!(source, "extern crate {name};")?;
        }
        let folder = workspace.target.join(name);
        write_package(&folder, name, &manifest, ("lib.rs", &source))?;
        std::fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        process::run(cargo("check --quiet --target-dir ..").current_dir(folder))?;
    }
    Ok(())
}
