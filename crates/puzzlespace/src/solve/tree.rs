//! What IDA* needs of a kind of puzzle: a tree of move sequences, bounds that cut it, and tables for them.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::folder::Folder;
use super::iteration::{Exit, Run, Wanted};
use crate::crew::{Crew, Flow, Stop};
use crate::error::{Error, Result};
use crate::group::{Perm, Point};
use crate::{DistanceTable, Exploration, Puzzle, Settings, Step};

pub(super) trait Tree: Send + Sync {
    /// A position in the form that the other methods take.
    fn root(&self, cells: &[Point]) -> Result<Perm>;

    /// The least length from `length` on that the bounds allow.
    fn least_length(&self, root: &[Point], length: usize) -> usize;

    /// What an iteration of this length would take, with any table that would pay for itself.
    fn nanoseconds(&self, length: usize, shop: &Workshop<'_>) -> f64;

    /// Builds the tables that pay for the work ahead, and drops those that must make room.
    fn prepare(&mut self, outlook: &Outlook<'_>, shop: &mut Workshop<'_>) -> Flow;

    /// Tells `run` of each solution, in the order of the moves. None is shorter than its length.
    fn descend(&self, root: &[Point], run: &mut Run<'_, '_>) -> std::result::Result<(), Exit>;

    fn bytes(&self) -> usize;
}

/// The positions that a solver has had, and will have.
#[derive(Debug, Default)]
pub(super) struct History {
    /// How many had a solution of each length.
    lengths: BTreeMap<usize, usize>,
    done: usize,
    /// How many come after the one in hand, if the user has said.
    pub(super) remaining: Option<usize>,
}

impl History {
    pub(super) fn record(&mut self, length: usize) {
        *self.lengths.entry(length).or_default() += 1;
        self.done += 1;
        self.remaining = self.remaining.and_then(|remaining| remaining.checked_sub(1));
    }

    /// How often the work so far is likely to come again. A list of unknown length is taken to be
    /// half over, which keeps the time of any list within a small factor of the best.
    pub(super) fn repeats(&self) -> f64 {
        self.remaining.unwrap_or(self.done) as f64 / (self.done + 1) as f64
    }
}

/// The work ahead.
pub(super) struct Outlook<'a> {
    pub(super) root: &'a [Point],
    /// Of the next iteration.
    pub(super) length: usize,
    pub(super) wanted: Wanted,
    /// Those that all searches have looked at so far, and this position's last iteration.
    pub(super) nodes: u64,
    pub(super) last_nodes: u64,
    pub(super) history: &'a History,
}

impl Outlook<'_> {
    /// The lengths of the iterations ahead, each with how often it is likely to be searched whole.
    pub(super) fn lengths(&self) -> Vec<(usize, f64)> {
        /// A position's last iteration ends at its first solution.
        const SEARCHED_PART: f64 = 0.5;
        let weight = SEARCHED_PART * self.history.repeats();
        let like_earlier = self.history.lengths.iter();
        let like_earlier = like_earlier.map(|(&length, &count)| (length, weight * count as f64));
        like_earlier.chain([(self.length, 1.0 + weight)]).collect()
    }
}

/// What tables are built with.
pub(super) struct Workshop<'w> {
    pub(super) crew: &'w Crew,
    pub(super) settings: &'w Settings,
    pub(super) folder: &'w Folder,
    /// The memory for the tree, with all its tables.
    pub(super) room: usize,
    /// An estimate of the time that the tables have taken.
    pub(super) spent_nanoseconds: f64,
    /// Gets the size of the table in hand, regularly.
    pub(super) report: &'w mut dyn FnMut(usize) -> ControlFlow<()>,
}

impl Workshop<'_> {
    pub(super) fn poll(&mut self, bytes: usize) -> Flow {
        Stop::if_asked((self.report)(bytes))
    }

    /// The settings for making a distance table within `bytes`.
    pub(super) fn table_settings(&self, bytes: usize) -> Settings {
        self.settings.clone().table(true).pausable(true).limit(bytes as u64)
    }

    /// The table that the folder has under `name`. If it has none, one is made, and put there.
    pub(super) fn distance_table<'p>(
        &mut self,
        puzzle: &'p Puzzle,
        name: &str,
        bytes: usize,
    ) -> Flow<DistanceTable<'p>> {
        if let Some(path) = self.folder.find(name) {
            return Ok(DistanceTable::open(puzzle, path)?);
        }
        let mut search = Exploration::new(puzzle, &self.table_settings(bytes))?;
        let (bytes, mut answer) = (search.plan().bytes(), ControlFlow::Continue(()));
        self.spent_nanoseconds += search.plan().nanoseconds();
        let mut poll = |answer: &mut ControlFlow<()>| {
            if answer.is_continue() {
                *answer = (self.report)(bytes);
            }
            *answer
        };
        while search.step(|_| poll(&mut answer))? != Step::Finished {
            Stop::if_asked(poll(&mut answer))?;
        }
        let table = search.into_table()?;
        self.folder.save_table(name, &table)?;
        Ok(table)
    }
}

/// An array of zeros for a table.
pub(super) fn zeros<T: bytemuck::Zeroable>(length: usize) -> Result<Vec<T>> {
    hostio::memory::zeros(length).ok_or_else(|| {
        let size = hostio::size::show(length as f64 * size_of::<T>() as f64);
        Error::too_large(format!("the {size} of memory for a table cannot be had"))
    })
}
