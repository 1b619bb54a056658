#![doc = include_str!("../README.md")]

mod args;
mod commands;
mod computed;
mod escape;
mod failure;
mod interrupt;
mod levels;
mod progress;
mod puzzle;
mod rows;
mod source;
mod summary;
mod target;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::escape::Terminal;
use crate::failure::Failure;

fn main() -> ExitCode {
    let (status, message) = match commands::run(args::Cli::parse().command) {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Data(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    tell("error", message);
    ExitCode::from(status)
}

/// Writes a line to standard error. If that fails, there is nobody left to tell.
fn tell(kind: &str, message: impl std::fmt::Display) {
    _ = writeln!(io::stderr(), "{kind}: {}", Terminal(&message.to_string()));
}
