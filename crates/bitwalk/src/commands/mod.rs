//! One function for each command.

mod breadth;
mod depth;
mod distance;
mod explore;
mod files;
mod info;
mod large;
#[cfg(feature = "mpi")]
mod ranks;
mod shuffle;
mod slabs;
mod solve;
mod structure;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::{CommandFactory, Parser};

use crate::args::{Cli, Command};
use crate::failure::{Failure, Result};
use crate::memory;

/// Runs the command `bitwalk`, and gives its exit status. The first argument is the program's name.
///
/// It is meant to be all that a process does: it prints, handles Ctrl-C by ending the process,
/// starts rayon's global pool, and may lower the process's limit on memory.
pub fn run(arguments: impl IntoIterator<Item: Into<OsString>>) -> u8 {
    run_with(arguments.into_iter().map(Into::into).collect())
}

/// Not generic, so that the whole command is compiled in this crate.
fn run_with(arguments: Vec<OsString>) -> u8 {
    memory::spare_address_space();
    match Cli::try_parse_from(arguments) {
        Ok(cli) => dispatch(cli.command).map_or_else(Failure::report, |()| 0),
        // `--help` and `--version` come here too.
        Err(refusal) => {
            _ = refusal.print();
            _ = io::stdout().flush();
            if refusal.use_stderr() { 2 } else { 0 }
        }
    }
}

fn dispatch(command: Command) -> Result<()> {
    match command {
        Command::Info(args) => info::info(&args),
        Command::Import(args) => files::import(&args),
        Command::Export(args) => files::export(&args),
        Command::Bfs(args) => breadth::bfs(&args),
        Command::Dfs(args) => depth::dfs(&args),
        Command::Order(args) => depth::order(&args),
        Command::Path(args) => distance::path(&args),
        Command::Diameter(args) => distance::diameter(&args),
        Command::Components(args) => structure::components(&args),
        Command::Clique(args) => structure::clique(&args),
        Command::Explore(args) if args.mpi => cfg_select! {
            feature = "mpi" => ranks::explore(&args),
            _ => Err(Failure::Usage(
                "this bitwalk was built without MPI: install an MPI library and libclang, and \
                 build it again with `--features mpi`".into(),
            )),
        },
        Command::Explore(args) => match &args.disk {
            Some(folder) => slabs::explore(&args, folder),
            None => explore::explore(&args),
        },
        Command::Solve(args) => solve::solve(&args),
        Command::Shuffle(args) => shuffle::shuffle(&args),
        Command::Completions { shell } => {
            // The generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "bitwalk", &mut script);
            Ok(io::stdout().write_all(&script).and_then(|()| io::stdout().flush())?)
        }
    }
}
