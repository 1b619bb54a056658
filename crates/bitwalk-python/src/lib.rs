//! `bitwalk._native`: the part of the Python package that calls the Rust crates.
//!
//! It holds no algorithm and no convenience. The classes in `python/bitwalk` take what users have,
//! and hand this module plain numbers and arrays. `python/bitwalk/_native.pyi` describes it.

#![cfg(feature = "extension")]

mod arrays;
mod dictionaries;
mod errors;
mod graph;
mod job;
mod puzzle;

use std::ffi::OsString;
use std::io::{self, Write};

use pyo3::prelude::*;

/// Runs the command `bitwalk`, and gives its exit status.
#[pyfunction]
fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    let status = py.detach(|| bitwalk::run(arguments));
    // Only a Rust program does this at its exit.
    _ = io::stdout().flush();
    status
}

/// The bytes that a text such as `1.5G` stands for.
#[pyfunction]
fn parse_size(text: &str) -> Option<u64> {
    hostio::size::parse(text)
}

#[pymodule]
mod _native {
    #[pymodule_export]
    #[expect(non_upper_case_globals)]
    const version: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    use super::{
        arrays::require_memory,
        dictionaries::{ChoiceSet, Coloring, Members, RandomPermutation},
        graph::Graph,
        parse_size,
        puzzle::{Puzzle, Solver, Table},
        run,
    };
}
