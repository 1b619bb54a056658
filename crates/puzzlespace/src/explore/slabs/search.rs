//! A search by slabs from its start to its table, a level at a time.

use std::fmt;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;

use super::cut::Room;
use super::ledger::Ledger;
use super::opening::Opening;
use super::progress::SlabProgress;
use super::ranks::{Alone, Ranks, Team};
use super::round::{Gains, Round, STAGES};
use super::store::Gain;
use super::supply::Supply;
use super::table;
use crate::crew::Crew;
use crate::error::{Error, Result};
use crate::explore::blocks::Sweeper;
use crate::explore::engine::EXAMPLES;
use crate::rules::Direction;
use crate::{DistanceTable, Position, Puzzle, Settings, Step, stored};

/// A smaller plane is read and written sooner than a thread wakes up.
const LEAST_OVERLAPPED_BYTES: usize = 16 << 10;

/// An [`Exploration`](crate::Exploration) whose marks are on disk, or shared among several
/// processes, or both. It serves the puzzles that go [by blocks](crate::Plan::is_by_blocks).
///
/// Its heap stays within [`Settings::limit`], and its folder takes at most 2.1 bits a state. The
/// folder is a checkpoint at every moment, so there is nothing to save:
///
/// ```
/// use std::ops::ControlFlow;
/// use puzzlespace::{Moves, Puzzle, Settings, SlabSearch};
///
/// # let temporary = tempfile::tempdir()?;
/// # let folder = temporary.path();
/// let puzzle = Puzzle::builtin("pancake:8", &Moves::default())?;
/// let settings = Settings::default().limit(16 << 20).threads(2);
/// let mut first = SlabSearch::new(&puzzle, &settings, folder)?;
/// while first.levels().len() < 3 {
///     first.step(|_progress| ControlFlow::Continue(()))?;
/// }
/// drop(first);
///
/// let mut second = SlabSearch::new(&puzzle, &settings, folder)?;
/// assert_eq!(second.levels(), [1, 7, 42]);
/// second.run()?;
/// assert_eq!(second.levels().last(), Some(&455));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SlabSearch<'a> {
    puzzle: &'a Puzzle,
    has_table: bool,
    threads: usize,
    ledger: Ledger,
    supply: Supply<'a>,
    sweeper: Sweeper<'a>,
    crew: Crew,
    stages: Crew,
    room: Room,
    disk_bytes: u64,
    progress: SlabProgress,
}

impl<'a> SlabSearch<'a> {
    /// Starts a search in `folder`, which is made if need be, or goes on with the one that is there.
    /// The settings may differ from those that it began with. Their [`Memory`](crate::Memory) does
    /// not matter, and without a limit it takes at most half of the free memory.
    ///
    /// # Errors
    /// If the puzzle has no blocks, or the memory or the disk is too small. If the folder is in use,
    /// is damaged, or belongs to another puzzle.
    pub fn new(puzzle: &'a Puzzle, settings: &Settings, folder: impl AsRef<Path>) -> Result<Self> {
        Self::with_ranks(puzzle, settings, Some(folder.as_ref()), &Alone)
    }

    /// One rank's part of a search, whose slabs are in `folder`, or else in memory. The ranks may
    /// have one folder or several, and each has its own limit and threads.
    ///
    /// All ranks must call this, [`step`](Self::step), [`run`](Self::run) and the methods that write
    /// the table in the same order. They all get the same levels, and if one fails or pauses, all do.
    ///
    /// # Errors
    /// As for [`new`](Self::new), on any rank.
    pub fn with_ranks(
        puzzle: &'a Puzzle,
        settings: &Settings,
        folder: Option<&Path>,
        ranks: &'a dyn Ranks,
    ) -> Result<Self> {
        let team = Team::new(ranks);
        Self::open(puzzle, settings, team, Opening::new(puzzle, settings, folder, team)?)
    }

    pub(super) fn open(
        puzzle: &'a Puzzle,
        settings: &Settings,
        team: Team<'a>,
        Opening { ledger, store, room, disk_bytes }: Opening<'a>,
    ) -> Result<Self> {
        let (cut, threads) = (ledger.cut, settings.thread_count());
        let sweeper = Sweeper::new(puzzle, cut.shape, [cut.slabs(), cut.blocks()], threads);
        let mut sweeper = sweeper.expect("a puzzle with a cut has blocks");
        sweeper.aim(ledger.direction);
        let waits_for_disk = disk_bytes > 0 && cut.plane_bytes() >= LEAST_OVERLAPPED_BYTES;
        let crews =
            || Ok([Crew::new(threads)?, Crew::new(if waits_for_disk { STAGES } else { 1 })?]);
        let [crew, stages] = team.agree(crews())?;
        let supply = Supply::new(cut, team, store);
        let progress = SlabProgress::new(&supply, ledger.depth(), 0);
        let has_table = settings.has_table;
        Ok(Self {
            puzzle,
            has_table,
            threads,
            ledger,
            supply,
            sweeper,
            crew,
            stages,
            room,
            disk_bytes,
            progress,
        })
    }

    /// Whether every state is found, and has its depth if a table was asked for.
    pub fn is_finished(&self) -> bool {
        let needs_second_search = self.has_table && !self.puzzle.is_undirected();
        match self.ledger.direction {
            Direction::Forward => self.ledger.has_seen_all() && !needs_second_search,
            Direction::Backward => self.ledger.has_seen_all() || !needs_second_search,
        }
    }

    /// Finds the next level. The first is the solved state.
    ///
    /// `progress` is called about once for each slab. If it breaks, the search pauses as soon as the
    /// few slabs that are under way are stored.
    ///
    /// # Errors
    /// If a file cannot be written, or is missing or damaged. A later step or search goes on from the
    /// slabs that were written.
    pub fn step(
        &mut self,
        mut progress: impl FnMut(&SlabProgress) -> ControlFlow<()>,
    ) -> Result<Step> {
        self.advance(&mut progress)
    }

    fn advance(
        &mut self,
        progress: &mut dyn FnMut(&SlabProgress) -> ControlFlow<()>,
    ) -> Result<Step> {
        if self.is_finished() {
            return Ok(Step::Finished);
        }
        if self.ledger.has_seen_all() {
            self.turn_homeward()?;
        }
        let Self { puzzle, ledger, supply, crew, stages, .. } = self;
        let round = Round { puzzle, ledger, supply, crew, stages, cached: self.room.cached };
        let gains = round.run(&mut self.sweeper, &mut |report| {
            self.progress = *report;
            progress(report)
        })?;
        let Some(gains) = gains else { return Ok(Step::Paused) };
        self.close_level(&gains)?;
        let is_outward = self.ledger.direction == Direction::Forward;
        Ok(if is_outward { Step::Level } else { Step::TableLevel })
    }

    /// Tells the other ranks what this one's slabs have gained, and commits the level.
    fn close_level(&mut self, gains: &Gains) -> Result<()> {
        let gather = |own: Vec<usize>| -> Vec<usize> {
            let own: Vec<u64> = own.into_iter().map(|number| number as u64).collect();
            self.supply.team.gather(&own).concat().into_iter().map(|word| word as usize).collect()
        };
        // The ranks' shares ascend, so their lists only have to be joined.
        let count = |slab| gains.get(&slab).map_or(0, |gain| gain.count);
        let counts = gather(self.supply.share().map(count).collect());
        let examples = gains.values().flat_map(|gain| &gain.examples);
        let mut examples = gather(examples.copied().take(EXAMPLES).collect());
        examples.truncate(EXAMPLES);

        let mut ledger = self.ledger.clone();
        ledger.add(&counts, Gain { count: counts.iter().sum(), examples })?;
        self.commit(ledger)
    }

    fn commit(&mut self, ledger: Ledger) -> Result<()> {
        self.supply.team.agree(self.supply.store.commit(&ledger))?;
        self.ledger = ledger;
        Ok(())
    }

    /// Starts the second search, which measures the distances to the solved state. Nothing needs the
    /// planes of the first any more, and their names are used again.
    fn turn_homeward(&mut self) -> Result<()> {
        let mut names = self.supply.share().flat_map(|slab| self.ledger.planes(slab)).flatten();
        self.supply.team.agree(names.try_for_each(|name| self.supply.store.remove(name)))?;
        let mut ledger = self.ledger.clone();
        ledger.turn_homeward();
        self.commit(ledger)?;
        self.sweeper.aim(Direction::Backward);
        Ok(())
    }

    /// Takes all remaining steps.
    ///
    /// # Errors
    /// As for [`step`](Self::step).
    pub fn run(&mut self) -> Result<()> {
        while self.step(|_| ControlFlow::Continue(()))? != Step::Finished {}
        Ok(())
    }

    /// Takes all remaining steps, and writes what [`DistanceTable::write`] would, within the limit on
    /// memory. Only rank 0 writes to its `out`.
    ///
    /// # Errors
    /// If the [`Settings`] asked for no table or `out` fails, or as for [`step`](Self::step).
    pub fn write_table(&mut self, mut out: impl Write) -> Result<()> {
        if !self.has_table {
            return Err(Error::invalid("the settings ask for no table"));
        }
        self.run()?;
        table::write(self.puzzle, &self.ledger, &self.supply, &mut out)?;
        self.progress = SlabProgress::new(&self.supply, self.progress.depth, self.slabs());
        Ok(())
    }

    /// [Writes the table](Self::write_table) to the file at rank 0's `path`, whole or not at all.
    ///
    /// ```
    /// use puzzlespace::{DistanceTable, Moves, Puzzle, Settings, SlabSearch};
    ///
    /// # let temporary = tempfile::tempdir()?;
    /// # let (folder, path) = (temporary.path().join("search"), temporary.path().join("7.bwt"));
    /// let puzzle = Puzzle::builtin("pancake:7", &Moves::default())?;
    /// SlabSearch::new(&puzzle, &Settings::default().table(true), folder)?.write_table_file(&path)?;
    /// assert_eq!(DistanceTable::open(&puzzle, &path)?.depth(), 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for that, or if it would replace a file that is no table.
    pub fn write_table_file(&mut self, path: impl AsRef<Path>) -> Result<()> {
        let (team, path) = (self.supply.team, path.as_ref());
        let create = || stored::create_file(path, "a distance table", &DistanceTable::MAGIC);
        let mut output = team.agree((team.rank == 0).then(create).transpose())?;
        match &mut output {
            Some(output) => {
                self.write_table(output).map_err(|error| error.or_in_file(path.display()))?
            }
            None => self.write_table(io::sink())?,
        }
        team.agree(output.map_or(Ok(()), |output| stored::commit_file(path, output)))
    }

    /// How many states have each depth, as far as they are found. It is empty before the first step.
    pub fn levels(&self) -> &[usize] {
        &self.ledger.outward
    }

    /// Up to eight states of the last of the [`levels`](Self::levels): those that a search in memory
    /// gives.
    pub fn deepest(&self) -> Vec<Position> {
        self.ledger.deepest.iter().map(|&index| Position(self.puzzle.rules.cells(index))).collect()
    }

    /// The latest report, with the bytes moved so far.
    pub fn progress(&self) -> &SlabProgress {
        &self.progress
    }

    /// The number of slabs.
    pub fn slabs(&self) -> usize {
        self.ledger.cut.slabs()
    }

    /// The number of this rank's threads that search. Two more read and write.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// The most memory that this rank uses. Without a folder, the table of a directed puzzle may need
    /// more, since its depth is not known yet.
    pub fn working_bytes(&self) -> usize {
        self.room.bytes
    }

    /// The most that all ranks together have on disk. Again, a directed puzzle's table may need more.
    pub fn disk_bytes(&self) -> u64 {
        self.disk_bytes
    }
}

impl fmt::Debug for SlabSearch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SlabSearch");
        fields.field("levels", &self.levels()).field("slabs", &self.slabs()).finish_non_exhaustive()
    }
}
