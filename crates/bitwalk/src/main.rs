//! The program `bitwalk`.

use std::process::ExitCode;

fn main() -> ExitCode {
    bitwalk::run(std::env::args_os()).into()
}
