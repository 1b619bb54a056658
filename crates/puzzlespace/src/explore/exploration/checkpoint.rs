//! A search between two levels, as a file. `docs/puzzles.md` has it byte by byte.

use std::io::{Read, Write};
use std::ops::ControlFlow;
use std::path::Path;

use super::{CHECKPOINT, Exploration, Levels, Table};
use crate::Puzzle;
use crate::depths::Coding;
use crate::error::Result;
use crate::explore::engine::{EXAMPLES, Tally};
use crate::explore::settings::Settings;
use crate::rules::Direction;
use crate::stored::{self, HEADER_BYTES, Sink, Source, read_up_to};

const HAS_FRONTIER: u64 = 1;
const HAS_DEPTHS: u64 = 2;

fn read_levels(source: &mut Source<'_>, count: u64, states: usize) -> Result<Levels> {
    let mut levels = Levels::default();
    for _ in 0..count {
        let most = if levels.total == 0 { 1 } else { states - levels.total };
        match usize::try_from(source.word()?) {
            Ok(count) if (1..=most).contains(&count) => levels.push(count),
            _ => return Err(CHECKPOINT.damaged("its levels do not fit the puzzle")),
        }
    }
    Ok(levels)
}

impl<'a> Exploration<'a> {
    /// The bytes that every checkpoint starts with.
    pub const MAGIC: [u8; 8] = *b"\x89BWC\r\n\x1a\n";

    /// Writes a checkpoint of the levels that are whole. It takes a bit a state, or two if the
    /// search is not by blocks, and the table if there is one.
    ///
    /// A paused search first finds the rest of its level, if it goes state by state or makes the
    /// table of an undirected puzzle. The checkpoint has that level at once, and
    /// [`levels`](Self::levels) after the step that ends it.
    ///
    /// To survive a crash, use [`save_file`](Self::save_file).
    ///
    /// # Errors
    /// If `out` fails.
    pub fn save(&mut self, mut out: impl Write) -> Result<()> {
        let progress = &mut |_| ControlFlow::Continue(());
        let next_depth = self.current().counts.len();
        let recorder = self.table.recorder(next_depth).filter(|_| self.is_recording);
        let mut tally = Tally { finds: &mut self.finds, recorder, progress };
        let is_ahead = self.engine.prepare_to_save(&self.crew, &mut tally) && self.finds.count > 0;

        let is_homeward = self.homeward.total > 0;
        let (mut outward, mut homeward) = (self.outward.clone(), self.homeward.clone());
        let current = if is_homeward { &mut homeward } else { &mut outward };
        if is_ahead {
            current.push(self.finds.count);
        }
        let (depth, is_open) = (current.counts.len() - 1, current.total < self.plan.states);
        let deepest = if is_ahead && !is_homeward { &self.finds.examples } else { &self.deepest };

        let has_frontier = is_open && self.engine.knows_frontier();
        let flags =
            HAS_FRONTIER * u64::from(has_frontier) + HAS_DEPTHS * u64::from(self.is_recording);
        let own = [flags, outward.counts.len() as u64, homeward.counts.len() as u64];
        out.write_all(&CHECKPOINT.header(self.puzzle, self.plan.states, own))?;

        let mut sink = Sink::new(&mut out);
        let lists = [&outward.counts[..], &homeward.counts, &[deepest.len()], deepest];
        lists.into_iter().flatten().try_for_each(|&number| sink.word(number as u64))?;
        if is_open {
            self.engine.save(&mut sink)?;
        }
        match &self.table {
            Table::InMarks if self.is_recording => self.engine.residues().save(&mut sink)?,
            Table::Apart(depths) if self.is_recording => {
                depths.words_up_to(depth).try_for_each(|word| sink.word(word))?;
            }
            _ => {}
        }
        sink.finish()
    }

    /// [Saves](Self::save) to the file at `path`. An older checkpoint there is replaced in one step,
    /// so a crash leaves one or the other.
    ///
    /// ```
    /// use std::{fs::File, ops::ControlFlow};
    /// use puzzlespace::{Exploration, Moves, Puzzle, Settings, Step};
    ///
    /// let (puzzle, settings) = (Puzzle::builtin("hanoi:2", &Moves::default())?, Settings::default());
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("hanoi.bwc");
    /// let mut search = Exploration::new(&puzzle, &settings)?;
    /// while search.step(|_| ControlFlow::Continue(()))? != Step::Finished {
    ///     search.save_file(&path)?;
    /// }
    /// assert!(Exploration::resume(&puzzle, &settings, File::open(&path)?)?.is_finished());
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it cannot be written, or would replace a file that is no checkpoint.
    pub fn save_file(&mut self, path: impl AsRef<Path>) -> Result<()> {
        stored::write_file(path.as_ref(), "a checkpoint", &Self::MAGIC, |out| self.save(out))
    }

    /// Goes on from a checkpoint. The settings may differ from those that it was made with.
    /// [`Exploration`] and [`save_file`](Self::save_file) have examples.
    ///
    /// # Errors
    /// If it is damaged or belongs to another puzzle or other moves, or as for [`new`](Self::new).
    pub fn resume(
        puzzle: &'a Puzzle,
        settings: &Settings,
        mut checkpoint: impl Read,
    ) -> Result<Self> {
        let mut header = Vec::new();
        read_up_to(&mut checkpoint, HEADER_BYTES, &mut header)?;
        let own = CHECKPOINT.check(puzzle, &header)?;
        let (has_frontier, has_depths) = (own[0] & HAS_FRONTIER != 0, own[0] & HAS_DEPTHS != 0);

        let mut this = Self::blank(puzzle, settings)?;
        let mut source = Source::new(&CHECKPOINT, &mut checkpoint);
        this.load_lists(&mut source, own)?;
        let (depth, reached) = (this.current().counts.len() - 1, this.current().total);
        if this.homeward.total > 0 {
            this.engine.aim(Direction::Backward);
        }
        let seen = match this.has_seen_all() {
            true => reached,
            false => this.engine.load(&mut source, depth, has_frontier)?,
        };
        if has_depths {
            this.load_depths(&mut source, depth)?;
        }
        // Plain damage should be reported as that, so the checksum comes first.
        source.finish()?;
        if seen != reached {
            return Err(CHECKPOINT.damaged("its levels do not fit its states"));
        }
        Ok(this)
    }

    /// Reads the levels and the deepest states, and checks them against the header's `own` words.
    fn load_lists(&mut self, source: &mut Source<'_>, own: [u64; 3]) -> Result<()> {
        let ([flags, outward, homeward], states) = (own, self.plan.states);
        self.outward = read_levels(source, outward, states)?;
        self.homeward = read_levels(source, homeward, states)?;
        // One too many is enough to refuse it.
        for _ in 0..source.word()?.min(EXAMPLES as u64 + 1) {
            self.deepest.push(source.word()?.try_into().unwrap_or(usize::MAX));
        }

        let knows_flags = flags <= HAS_FRONTIER + HAS_DEPTHS;
        let has_depths = flags & HAS_DEPTHS != 0;
        let examples_fit =
            self.deepest.len() <= EXAMPLES && self.deepest.iter().all(|&state| state < states);
        let searches_fit = match homeward {
            // The first search gives depths only to an undirected puzzle.
            0 => outward > 0 && (self.puzzle.is_undirected() || !has_depths),
            // The second follows a finished first, and is only run for its depths.
            _ => self.outward.total == states && has_depths,
        };
        match knows_flags && examples_fit && searches_fit {
            true => Ok(()),
            false => Err(CHECKPOINT.damaged("its parts contradict each other")),
        }
    }

    /// Reads a table that has come as far as `depth`, or skips it if none is wanted any more.
    fn load_depths(&mut self, source: &mut Source<'_>, depth: usize) -> Result<()> {
        self.is_recording = self.wants_table();
        self.make_room(depth)?;
        let is_whole = self.has_seen_all();
        match &mut self.table {
            Table::InMarks => self.engine.residues().load(source, is_whole)?,
            Table::Apart(depths) => {
                for index in 0..depths.word_count() {
                    *depths.word_mut(index) = source.word()?;
                }
            }
            Table::Unwanted => {
                let words = Coding::new(self.puzzle.is_undirected(), depth).words(self.plan.states);
                source.skip(words.try_into().unwrap_or(usize::MAX))?;
                self.homeward = Levels::default();
            }
        }
        Ok(())
    }
}
