//! What a caller may say about an input, and what it is then taken for.

use std::path::Path;

use graphalgos::Graph;
use graphfile::Input;
use hostio::{Setting, message};
use puzzlespace::Moves;

use super::argument;
use super::computed::Computed;
use super::grid::Grid;
use super::peek::Peeked;
use super::puzzle::{is_definition, open_puzzle, read_puzzle};
use crate::error::{Error, ErrorKind, Result};

const METRIC: Setting = Setting::new("Moves", "metric");
const ONLY: Setting = Setting::new("Moves", "only").flag("moves");
const INVERSES: Setting = Setting::new("Moves", "inverses");

/// How to open a [`Source`](crate::Source). An option that does not fit the input is an error.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How to read a file of edges. Its `reverse` holds for a puzzle too.
    pub reading: graphfile::Options,
    /// The moves of a puzzle.
    pub moves: Moves,
}

/// What an argument has turned out to name.
pub(crate) enum Found {
    /// A puzzle of any size, or the grid.
    Computed(Computed),
    /// A file of edges, which is still to be read.
    Edges(Input<'static>),
}

impl Found {
    pub(crate) fn computed(&self) -> Option<&Computed> {
        if let Self::Computed(graph) = self { Some(graph) } else { None }
    }
}

impl Options {
    /// Finds what `argument` names, and refuses the options that do not fit it.
    pub(crate) fn find(&self, argument: &Path) -> Result<Found> {
        let found = self.identify(argument)?;
        self.check(argument, found.computed()).map(|()| found)
    }

    fn identify(&self, argument: &Path) -> Result<Found> {
        let name = argument::name_of(argument);
        let of_puzzle = |puzzle| Found::Computed(Computed::of_puzzle(puzzle, self.reading.reverse));
        if let Some(size) = argument::grid_size(argument) {
            return Ok(Found::Computed(Computed::Grid(Grid::parse(&name, size)?)));
        }
        if argument::is_builtin_puzzle(argument) {
            return open_puzzle(argument, &self.moves).map(of_puzzle);
        }
        argument::refuse_misspelt_builtin(argument)?;
        let peeked = if self.reading.format.is_none() { Peeked::new(argument)? } else { None };
        match peeked {
            Some(peeked) if is_definition(argument, &peeked.head) => {
                read_puzzle(name, peeked.into_reader(), &self.moves).map(of_puzzle)
            }
            Some(peeked) => Ok(Found::Edges(peeked.into_input())),
            None => Ok(Found::Edges(argument::input(argument))),
        }
    }

    fn check(&self, argument: &Path, graph: Option<&Computed>) -> Result<()> {
        if graph.and_then(Computed::puzzle).is_none() && self.moves != Moves::default() {
            let name = argument::name_of(argument);
            let settings = message![METRIC, ", ", ONLY, " or ", INVERSES];
            let message = message!["{name} is no puzzle, so it has no ", settings];
            return Err(Error::new(ErrorKind::Usage, message));
        }
        if let Some(graph) = graph.filter(|graph| self.needs_a_file(graph)) {
            let what =
                if argument::is_builtin(argument) { "a built-in graph" } else { "this puzzle" };
            let how = if graph.is_undirected() { "undirected" } else { "directed" };
            let message = format!("{what} is {how}, and takes no reading options");
            return Err(Error::new(ErrorKind::Usage, message));
        }
        Ok(())
    }

    /// Whether an option is set that a computed `graph` cannot obey.
    fn needs_a_file(&self, graph: &Computed) -> bool {
        let given = &self.reading;
        let mut obeyed = graphfile::Options::default();
        obeyed.directed = given.directed.filter(|&directed| directed != graph.is_undirected());
        (obeyed.reverse, obeyed.names) = (given.reverse, given.names);
        (obeyed.ram, obeyed.temp_dir) = (given.ram, given.temp_dir.clone());
        *given != obeyed
    }
}
