//! The arguments of the commands for puzzles.

use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use puzzlespace::{Moves, Settings};

pub(super) const SOLVE_EXAMPLES: &str = "Examples:
  bitwalk solve cube:2 \"R U2 F' (R U)3\"
  bitwalk solve slide:3x3 --position \"8 6 7 | 2 5 4 | 3 0 1\"
  bitwalk solve cube.tws --scrambles list.txt --ram 4G --cache tables";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Metric {
    /// Every power of a move is one move
    Half,
    /// Only a move and its inverse are
    Quarter,
}

#[derive(Debug, Args)]
pub(crate) struct Choice {
    /// What counts as one move; a .perm file's moves are always just those that it lists
    #[arg(long, value_enum, default_value_t = Metric::Half)]
    metric: Metric,
    /// Use only these moves [default: all but rotations, aliases and derived moves]
    #[arg(long, value_name = "R,U", value_delimiter = ',')]
    moves: Option<Vec<String>>,
    /// Add the inverse of each move that lacks one
    #[arg(long)]
    inverses: bool,
}

impl Choice {
    pub(crate) fn moves(&self) -> Moves {
        let moves = Moves::default().inverses(self.inverses).metric(match self.metric {
            Metric::Half => puzzlespace::Metric::Half,
            Metric::Quarter => puzzlespace::Metric::Quarter,
        });
        match &self.moves {
            Some(names) => moves.only(names.iter().flat_map(|names| names.split_whitespace())),
            None => moves,
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct Puzzle {
    /// A .tws, KPuzzle JSON, .perm or .gap file, - for standard input, or one of pancake:N, burnt:N,
    /// cube:2, hanoi:N and slide:WxH
    #[arg(value_name = "PUZZLE")]
    pub(crate) path: PathBuf,
    #[command(flatten)]
    pub(crate) moves: Choice,
    /// Print the summary as one JSON object
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Memory {
    /// 2.1 bits a state
    Fast,
    /// 1.65 bits a state
    Tight,
}

#[derive(Debug, Args)]
pub(crate) struct Effort {
    /// The working memory of a search of all states
    #[arg(long, value_enum, default_value_t = Memory::Fast)]
    memory: Memory,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=1024))]
    threads: Option<usize>,
    /// The most memory to use, such as 512M or 4G [default: what is free; for `solve` and --disk, half of it]
    #[arg(long, value_name = "SIZE", value_parser = super::size)]
    ram: Option<u64>,
}

impl Effort {
    pub(crate) fn settings(&self) -> Settings {
        let memory = match self.memory {
            Memory::Fast => puzzlespace::Memory::Fast,
            Memory::Tight => puzzlespace::Memory::Tight,
        };
        let settings = Settings::default().threads(self.threads.unwrap_or(0)).memory(memory);
        self.ram.into_iter().fold(settings, Settings::limit)
    }
}

#[derive(Debug, Args)]
pub(crate) struct Explore {
    #[command(flatten)]
    pub(crate) puzzle: Puzzle,
    #[command(flatten)]
    pub(crate) effort: Effort,
    /// Save the search to this file as it goes and on Ctrl-C, and go on from it if it exists
    #[arg(long, value_name = "FILE")]
    pub(crate) checkpoint: Option<PathBuf>,
    /// Write every state's distance to this file, for `solve`
    #[arg(long, value_name = "OUT.bwt")]
    pub(crate) table: Option<PathBuf>,
    /// Count only the levels up to this depth, which works for a puzzle of any size
    #[arg(long, value_name = "D", conflicts_with_all = ["checkpoint", "table"])]
    pub(crate) max_depth: Option<usize>,
    /// Keep the search in this folder and not in memory, and go on from what is there
    #[arg(long, value_name = "DIR", conflicts_with_all = ["checkpoint", "max_depth"])]
    pub(crate) disk: Option<PathBuf>,
    /// Share the search among the ranks of an MPI job; --ram and --threads then count for each
    #[arg(long, conflicts_with_all = ["checkpoint", "max_depth"])]
    pub(crate) mpi: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    pub(crate) puzzle: Puzzle,
    /// The moves that scramble it, such as "R U2 F'"
    #[arg(required_unless_present_any = ["position", "list"], conflicts_with = "list")]
    pub(crate) scramble: Vec<String>,
    /// The piece in each slot before the scramble, as `explore` shows it [default: solved]
    #[arg(long, value_name = "PIECES", allow_hyphen_values = true, conflicts_with = "list")]
    pub(crate) position: Option<String>,
    /// Solve each line of this file, or each scramble of a twsearch file; - for standard input
    #[arg(long, value_name = "FILE", group = "list")]
    pub(crate) scrambles: Option<PathBuf>,
    /// The same with the pieces of a position on each line
    #[arg(long, value_name = "FILE", group = "list")]
    pub(crate) positions: Option<PathBuf>,
    /// The position to reach [default: solved]
    #[arg(long, value_name = "PIECES", allow_hyphen_values = true)]
    pub(crate) to: Option<String>,
    /// List every shortest solution
    #[arg(long)]
    pub(crate) all: bool,
    /// Give up on a position that needs more moves
    #[arg(long, value_name = "D")]
    pub(crate) max_depth: Option<usize>,
    /// Keep the tables that the search builds in this folder, and use those that are there
    #[arg(long, value_name = "DIR", conflicts_with = "table")]
    pub(crate) cache: Option<PathBuf>,
    /// A table from `explore`, with the same metric and moves
    #[arg(long, value_name = "FILE.bwt")]
    pub(crate) table: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) effort: Effort,
}
