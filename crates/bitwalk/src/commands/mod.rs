//! One function for each command.

mod breadth;
mod depth;
mod distance;
mod explore;
mod files;
mod shuffle;
mod solve;
mod structure;

use std::io::{self, Write};

use clap::CommandFactory;

use crate::args::{Cli, Command};
use crate::failure::Result;

pub(crate) fn run(command: Command) -> Result<()> {
    match command {
        Command::Info(args) => files::info(&args),
        Command::Import(args) => files::import(&args),
        Command::Export(args) => files::export(&args),
        Command::Bfs(args) => breadth::bfs(&args),
        Command::Dfs(args) => depth::dfs(&args),
        Command::Order(args) => depth::order(&args),
        Command::Path(args) => distance::path(&args),
        Command::Diameter(args) => distance::diameter(&args),
        Command::Components(args) => structure::components(&args),
        Command::Clique(args) => structure::clique(&args),
        Command::Explore(args) => explore::explore(&args),
        Command::Solve(args) => solve::solve(&args),
        Command::Shuffle(args) => shuffle::shuffle(&args),
        Command::Completions { shell } => {
            // The generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "bitwalk", &mut script);
            Ok(io::stdout().write_all(&script)?)
        }
    }
}
