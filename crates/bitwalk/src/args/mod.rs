//! The command line.

mod puzzles;

use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use clap::{Arg, Args, Parser, Subcommand, ValueEnum};
use graphfile::{Columns, ExportFormat, Format, Names};
pub(crate) use puzzles::{Explore, Puzzle, Solve};

use crate::source::Options;

const EXAMPLES: &str = "Examples:
  bitwalk explore pancake:11                count 40 million stacks of pancakes by depth
  bitwalk solve my-puzzle.tws \"R U2 F'\"      find a shortest solution
  bitwalk info edges.csv.gz                 show how a file is read
  bitwalk import edges.txt big.bwg          convert once, and open at once from then on
  bitwalk bfs big.bwg --from 30 --out -     list each vertex with its parent and depth
  bitwalk path calls.csv Ann Bob --columns caller,callee --directed
  bitwalk components links.txt --directed --strong
  bitwalk export network.gml network.csv.gz
  bitwalk shuffle 1000000000 --take 5

Exit status: 0 done, 1 bad data or I/O, 2 bad usage.";

/// Search a graph or a puzzle in a few bits a vertex
#[derive(Debug, Parser)]
#[command(name = "bitwalk", version, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Show what a graph holds and how it is read, or the size and the moves of any puzzle
    #[command(after_help = "Example:\n  bitwalk info big.bwg --verify")]
    Info(Info),
    /// Convert a graph to a .bwg file, which opens at once and may be larger than memory
    #[command(after_help = "Example:\n  xzcat edges.txt.xz | bitwalk import - big.bwg --ram 256M")]
    Import(Import),
    /// Write a graph as an edge list, NCOL, CSV, TSV, Matrix Market, GraphML or DOT
    #[command(after_help = "Example:\n  bitwalk export hanoi:3 hanoi.dot")]
    Export(Export),
    /// Search breadth first, and count the vertices at each depth
    #[command(after_help = "Example:\n  bitwalk bfs cube:2 --memory least")]
    Bfs(Bfs),
    /// Search depth first
    #[command(after_help = "Example:\n  bitwalk dfs links.csv --directed --from Home --out -")]
    Dfs(Dfs),
    /// Order the vertices so that every arc points forwards, or find a cycle
    #[command(after_help = "Example:\n  bitwalk order steps.txt --directed --out -")]
    Order(Order),
    /// Find the connected components; weak or strong ones, if the graph is directed
    #[command(after_help = "Example:\n  bitwalk components edges.txt --out components.tsv")]
    Components(Components),
    /// Find a clique that no other vertex can join; it need not be a largest one
    #[command(after_help = "Example:\n  bitwalk clique friends.csv --from Ann")]
    Clique(Clique),
    /// Find a shortest path
    #[command(after_help = "Example:\n  bitwalk path hanoi:5 0 1023")]
    Path(Path),
    /// Find the greatest distance between two connected vertices; arcs count both ways
    #[command(after_help = "Example:\n  bitwalk diameter hanoi:5")]
    Diameter(Common),
    /// Count all states of a puzzle by their depth, and show the deepest
    #[command(after_help = "Example:\n  bitwalk explore cube:2 --metric quarter --table cube.bwt")]
    Explore(Explore),
    /// Find a shortest solution of a scrambled puzzle
    #[command(after_help = puzzles::SOLVE_EXAMPLES)]
    Solve(Solve),
    /// Print the numbers from 0 to N - 1 in random order, in one bit for each
    #[command(after_help = "Example:\n  bitwalk shuffle 52 --take 5 --seed 7")]
    Shuffle(Shuffle),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(bitwalk completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// What every command that reads a graph takes.
#[derive(Debug, Args)]
pub(crate) struct Common {
    /// A file of a graph or a puzzle, - for standard input, or one of grid:WxH,
    /// pancake:N, burnt:N, cube:2, hanoi:N and slide:WxH
    pub(crate) graph: PathBuf,
    /// Print the summary as one JSON object
    #[arg(long)]
    pub(crate) json: bool,
    /// Follow every arc backwards
    #[arg(long)]
    pub(crate) reverse: bool,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten, next_help_heading = "Choosing a puzzle's moves")]
    pub(crate) moves: puzzles::Choice,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading a file")]
struct Reading {
    /// Take each edge as an arc from its first vertex to its second
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// Take each edge both ways
    #[arg(long)]
    undirected: bool,
    #[arg(long, value_name = "F", help = format_help())]
    format: Option<Format>,
    /// The two columns of an edge list to use: positions from 1, or header names
    #[arg(long, value_name = "A,B")]
    columns: Option<Columns>,
    /// The first row holds column names
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row is an edge
    #[arg(long)]
    no_header: bool,
    /// What stands between the columns, such as :: or tab [default: by the content]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    separator: Option<String>,
    /// Pass over this many lines at the start
    #[arg(long, value_name = "LINES")]
    skip: Option<u64>,
    /// The file to read from a zip or tar archive [default: the one that is a graph]
    #[arg(long, value_name = "NAME")]
    member: Option<String>,
    /// What to call vertices that have both; either is accepted where it is unambiguous
    /// [default: the labels, if each vertex has one of its own]
    #[arg(long, value_name = "id|label")]
    names: Option<Names>,
}

fn format_help() -> String {
    let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
    format!("One of {} [default: by the content]", names.join(", "))
}

fn export_help() -> String {
    let formats = ExportFormat::ALL.iter().chain(&[ExportFormat::Ncol]);
    let names: Vec<_> = formats.map(|format| format.extensions()[0]).collect();
    format!("One of {} [default: by the extension of OUT]", names.join(", "))
}

impl Common {
    pub(crate) fn options(&self) -> Options {
        Options { reading: self.reading(), moves: self.moves.moves() }
    }

    pub(crate) fn reading(&self) -> graphfile::Options {
        let Reading { directed, undirected, format, header, no_header, skip, .. } = self.reading;
        let mut options = graphfile::Options::default();
        options.directed = (directed || undirected).then_some(directed);
        options.header = (header || no_header).then_some(header);
        (options.format, options.skip) = (format, skip.unwrap_or(0));
        (options.reverse, options.names) = (self.reverse, self.reading.names);
        options.columns.clone_from(&self.reading.columns);
        options.separator.clone_from(&self.reading.separator);
        options.member.clone_from(&self.reading.member);
        options
    }
}

#[derive(Debug, Args)]
pub(crate) struct Info {
    /// Check the checksum and the whole structure of a .bwg file
    #[arg(long)]
    pub(crate) verify: bool,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Args)]
pub(crate) struct Import {
    #[command(flatten)]
    pub(crate) common: Common,
    /// The file to write; an existing one is replaced only when the new one is whole
    #[arg(value_name = "OUT.bwg", help_heading = None)]
    pub(crate) target: PathBuf,
    /// The most memory to use, in bytes or with K, M, G or T [default: 1G, or half of what is free]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = None)]
    pub(crate) ram: Option<u64>,
    /// Replace OUT.bwg even if it is no .bwg file
    #[arg(long, help_heading = None)]
    pub(crate) force: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Export {
    #[command(flatten)]
    pub(crate) common: Common,
    /// The file to write, or - for standard output; .gz, .zst, .xz or .bz2 at its end compresses it
    #[arg(value_name = "OUT", help_heading = None)]
    pub(crate) target: PathBuf,
    #[arg(long, value_name = "F", help = export_help(), help_heading = None)]
    pub(crate) to: Option<ExportFormat>,
    /// Replace OUT even if it is a .bwg file, a table or a checkpoint
    #[arg(long, help_heading = None)]
    pub(crate) force: bool,
}

/// Where a command's rows go. Each command words the help of `out` for itself.
#[derive(Debug, Args)]
pub(crate) struct Out {
    #[arg(id = "out", long = "out", value_name = "FILE")]
    pub(crate) path: Option<PathBuf>,
    /// Replace that file even if it is a .bwg file, a table or a checkpoint
    #[arg(long, requires = "out")]
    pub(crate) force: bool,
}

fn writes(what: &'static str) -> impl FnOnce(Arg) -> Arg {
    move |out| out.help(format!("Write {what} to a file, or to - for standard output"))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Memory {
    /// 2.1 bits a vertex
    Fast,
    /// 1.62 bits a vertex
    Tight,
    /// 1.59 bits a vertex
    Least,
}

impl Memory {
    /// The most bits for each vertex.
    pub(crate) fn bits(self) -> f64 {
        match self {
            Self::Fast => 2.1,
            Self::Tight => 1.62,
            Self::Least => 1.59,
        }
    }
}

impl From<Memory> for graphalgos::Memory {
    fn from(memory: Memory) -> Self {
        match memory {
            Memory::Fast => Self::Fast,
            Memory::Tight => Self::Tight,
            Memory::Least => Self::Least,
        }
    }
}

#[derive(Debug, Args)]
#[command(mut_arg("out", writes("the rows `vertex parent depth tree`")))]
pub(crate) struct Bfs {
    /// A start vertex or position; repeat it to start from several at depth 0 [default: search the whole forest]
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    pub(crate) from: Vec<String>,
    /// Go no deeper than this; a file also needs --from
    #[arg(long, value_name = "D")]
    pub(crate) max_depth: Option<usize>,
    /// The working memory
    #[arg(long, value_enum, default_value_t = Memory::Fast)]
    pub(crate) memory: Memory,
    /// The threads to search on; more than one needs --memory fast or tight [default: 1, but one
    /// for each core for a puzzle's first levels]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=1024))]
    pub(crate) threads: Option<usize>,
    /// The most memory for a puzzle's first levels, such as 512M or 4G, in place of --memory
    #[arg(long, value_name = "SIZE", value_parser = size, requires = "max_depth")]
    pub(crate) ram: Option<u64>,
    #[command(flatten)]
    pub(crate) out: Out,
    #[command(flatten)]
    pub(crate) common: Common,
}

impl Bfs {
    /// Those of a search with marks for all vertices.
    pub(crate) fn marking_threads(&self) -> usize {
        self.threads.unwrap_or(1)
    }
}

#[derive(Debug, Args)]
#[command(mut_arg("out", writes("the rows `vertex parent depth tree` in preorder")))]
pub(crate) struct Dfs {
    /// The start vertex or position [default: search the whole forest]
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    pub(crate) from: Option<String>,
    #[command(flatten)]
    pub(crate) out: Out,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Args)]
#[command(mut_arg("out", writes("the order, if there is one,")))]
pub(crate) struct Order {
    #[command(flatten)]
    pub(crate) out: Out,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Args)]
#[command(mut_arg("out", writes("the rows `vertex component`")))]
pub(crate) struct Components {
    /// Find the strong ones, in which arcs lead from each vertex to every other
    #[arg(long)]
    pub(crate) strong: bool,
    #[command(flatten)]
    pub(crate) out: Out,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Args)]
pub(crate) struct Clique {
    /// A vertex or position that must be in it [default: one with the most successors]
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    pub(crate) from: Option<String>,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Args)]
pub(crate) struct Path {
    // Scripts may pass these two, which have no effect.
    #[arg(long = "memory", value_enum, hide = true)]
    _memory: Option<Memory>,
    #[arg(long = "threads", hide = true)]
    _threads: Option<usize>,
    #[command(flatten)]
    pub(crate) common: Common,
    /// Where the path starts: a vertex, or a puzzle's position such as 3,1,2
    #[arg(value_name = "A", allow_hyphen_values = true, help_heading = None)]
    pub(crate) from: String,
    /// Where it ends
    #[arg(value_name = "B", allow_hyphen_values = true, help_heading = None)]
    pub(crate) to: String,
}

#[derive(Debug, Args)]
pub(crate) struct Shuffle {
    /// How many numbers there are
    pub(crate) n: usize,
    /// Stop after this many
    #[arg(long, value_name = "K")]
    pub(crate) take: Option<usize>,
    /// The same seed gives the same order [default: a random one]
    #[arg(long, value_name = "S")]
    pub(crate) seed: Option<u64>,
}

pub(crate) fn size(text: &str) -> Result<u64, &'static str> {
    hostio::size::parse(text).ok_or("give a size such as 64M or 2G")
}
