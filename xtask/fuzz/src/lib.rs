//! What the fuzz targets share.
//!
//! A target is one file in `src/bin`, which `cargo xtask fuzz` finds by itself:
//!
//! ```text
//! #![cfg_attr(fuzzing, no_main)]
//!
//! fuzz::target!(run, seeds);
//!
//! fn run(input: &[u8]) { /* panics if something is wrong */ }
//! fn seeds() -> Vec<Vec<u8>> { /* good inputs to start from */ }
//! ```
//!
//! Built in the ordinary way, it runs the files named on its command line, or else its seeds.

mod dice;

use std::path::PathBuf;

pub use dice::Dice;

/// Makes a program of the functions `run` and `seeds`.
#[macro_export]
macro_rules! target {
    ($run:path, $seeds:path) => {
        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_target!(init: $crate::sow($seeds()), |input: &[u8]| $run(input));

        #[cfg(not(fuzzing))]
        fn main() {
            $crate::replay($run, $seeds);
        }
    };
}

/// Writes `seeds` into the folder that `FUZZ_CORPUS` names, before libFuzzer reads it.
pub fn sow(seeds: Vec<Vec<u8>>) {
    let Some(folder) = std::env::var_os("FUZZ_CORPUS").map(PathBuf::from) else { return };
    for (number, seed) in seeds.into_iter().enumerate() {
        std::fs::write(folder.join(format!("seed-{number}")), seed)
            .expect("the corpus is writable");
    }
}

/// Runs each file that the command line names, or else the seeds.
pub fn replay(run: fn(&[u8]), seeds: fn() -> Vec<Vec<u8>>) {
    let read = |file| std::fs::read(file).expect("each argument is a file");
    let files: Vec<_> = std::env::args_os().skip(1).map(read).collect();
    let inputs = if files.is_empty() { seeds() } else { files };
    inputs.iter().for_each(|input| run(input));
    println!("{} inputs passed", inputs.len());
}
