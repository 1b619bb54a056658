//! What a caller may say about an input, and what it is then taken for.

use std::path::Path;

use graphalgos::Graph;
use hostio::{Setting, message};
use puzzlespace::Moves;

use super::argument;
use super::computed::Computed;
use super::grid::Grid;
use super::puzzle::{is_file_of_one, open_puzzle};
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

impl Options {
    /// The puzzle, of any size, or the grid that `argument` names. `None` for a file of edges.
    pub(crate) fn computed(&self, argument: &Path) -> Result<Option<Computed>> {
        argument::refuse_misspelt_builtin(argument)?;
        let name = argument::name_of(argument);
        let is_puzzle = argument::is_builtin_puzzle(argument)
            || self.reading.format.is_none() && is_file_of_one(argument);
        let graph = match argument::grid_size(argument) {
            Some(size) => Some(Computed::Grid(Grid::parse(&name, size)?)),
            None if is_puzzle => {
                Some(Computed::of_puzzle(open_puzzle(argument, &self.moves)?, self.reading.reverse))
            }
            None => None,
        };
        if graph.as_ref().and_then(Computed::puzzle).is_none() && self.moves != Moves::default() {
            let settings = message![METRIC, ", ", ONLY, " or ", INVERSES];
            let message = message!["{name} is no puzzle, so it has no ", settings];
            return Err(Error::new(ErrorKind::Usage, message));
        }
        if let Some(graph) = graph.as_ref().filter(|graph| self.needs_a_file(graph)) {
            let what =
                if argument::is_builtin(argument) { "a built-in graph" } else { "this puzzle" };
            let how = if graph.is_undirected() { "undirected" } else { "directed" };
            let message = format!("{what} is {how}, and takes no reading options");
            return Err(Error::new(ErrorKind::Usage, message));
        }
        Ok(graph)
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
