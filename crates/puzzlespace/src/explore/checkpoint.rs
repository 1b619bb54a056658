//! A search between two levels, as a file. `docs/puzzles.md` has it byte by byte.

use std::io::{Read, Write};

use super::{EXAMPLES, Exploration, Levels, Settings};
use crate::Puzzle;
use crate::depths::Coding;
use crate::error::Result;
use crate::rules::Direction;
use crate::stored::{Format, HEADER_BYTES, Sink, Source, read_up_to};

pub(super) const FORMAT: Format = Format { magic: Exploration::MAGIC, name: "checkpoint" };

const HAS_FRONTIER: u64 = 1;
const HAS_DEPTHS: u64 = 2;

fn read_levels(source: &mut Source<'_>, count: u64, states: usize) -> Result<Levels> {
    let mut levels = Levels::default();
    for _ in 0..count {
        let most = if levels.total == 0 { 1 } else { states - levels.total };
        match usize::try_from(source.word()?) {
            Ok(count) if (1..=most).contains(&count) => levels.push(count),
            _ => return Err(FORMAT.damaged("its levels do not fit the puzzle")),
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
    /// To survive a crash, write it to a new file, sync that, and rename it over the old one.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn save(&mut self, mut out: impl Write) -> Result<()> {
        let (states, depth) = (self.plan.states, self.current().counts.len() - 1);
        let is_open = self.current().total < states;
        let flags = HAS_FRONTIER * u64::from(is_open && self.engine.knows_frontier())
            + HAS_DEPTHS * u64::from(self.is_recording);
        let own = [flags, self.outward.counts.len() as u64, self.homeward.counts.len() as u64];
        out.write_all(&FORMAT.header(self.puzzle, states, own))?;
        let mut sink = Sink::new(&mut out);
        let lists =
            [&self.outward.counts[..], &self.homeward.counts, &[self.deepest.len()], &self.deepest];
        lists.into_iter().flatten().try_for_each(|&number| sink.word(number as u64))?;
        if is_open {
            self.engine.save(&mut sink)?;
        }
        if let Some(depths) = self.depths.as_ref().filter(|_| self.is_recording) {
            // A paused round may have added a plane, which no whole level needs.
            let planes =
                |coding: Coding| if let Coding::Whole(bits) = coding { bits as usize } else { 1 };
            let (all, kept) =
                (planes(depths.coding()), planes(Coding::new(self.puzzle.is_undirected(), depth)));
            let mut indices = (0..depths.word_count()).filter(|index| index % all < kept);
            indices.try_for_each(|index| sink.word(depths.word(index)))?;
        }
        sink.finish()
    }

    /// Goes on from a checkpoint. The settings may differ from those that it was made with.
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
        let [flags, outward, homeward] = FORMAT.check(puzzle, &header)?;
        let mut this = Self::blank(puzzle, settings)?;
        let (states, mut source) = (this.plan.states, Source::new(&FORMAT, &mut checkpoint));
        this.outward = read_levels(&mut source, outward, states)?;
        this.homeward = read_levels(&mut source, homeward, states)?;
        for _ in 0..source.word()?.min(EXAMPLES as u64 + 1) {
            this.deepest.push(source.word()?.try_into().unwrap_or(usize::MAX));
        }
        let (has_frontier, has_depths) = (flags & HAS_FRONTIER != 0, flags & HAS_DEPTHS != 0);
        let is_sound = flags <= HAS_FRONTIER + HAS_DEPTHS
            && this.deepest.len() <= EXAMPLES
            && this.deepest.iter().all(|&state| state < states)
            && match homeward {
                0 => outward > 0 && (puzzle.is_undirected() || !has_depths),
                _ => this.outward.total == states && has_depths,
            };
        if !is_sound {
            return Err(FORMAT.damaged("its parts contradict each other"));
        }

        let (depth, reached) = (this.current().counts.len() - 1, this.current().total);
        if homeward > 0 {
            this.engine.aim(Direction::Backward);
        }
        let seen =
            if reached < states { this.engine.load(&mut source, has_frontier)? } else { states };
        this.is_recording = has_depths && this.depths.is_some();
        this.make_room(depth)?;
        match &mut this.depths {
            Some(depths) if has_depths => {
                for index in 0..depths.word_count() {
                    *depths.word_mut(index) = source.word()?;
                }
            }
            None if has_depths => {
                let words = Coding::new(puzzle.is_undirected(), depth).words(states);
                source.skip(words.try_into().unwrap_or(usize::MAX))?;
                this.homeward = Levels::default();
            }
            _ => {}
        }
        source.finish()?;
        if seen == reached {
            Ok(this)
        } else {
            Err(FORMAT.damaged("its levels do not fit its states"))
        }
    }
}
