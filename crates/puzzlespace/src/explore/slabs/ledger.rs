//! What a search by slabs knows between two levels. Every rank has all of it.

use super::cut::Cut;
use super::store::{Gain, Name, Part};
use crate::Puzzle;
use crate::error::Result;
use crate::explore::engine::EXAMPLES;
use crate::rules::Direction;
use crate::stored::{Format, HEADER_BYTES, Sink, Source};

pub(super) const LEDGER: Format = Format { magic: *b"\x89BWL\r\n\x1a\n", name: "search on disk" };

/// How far one slab has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Line {
    pub(super) seen: usize,
    /// The least and the greatest depth of its seen states, if it has any.
    pub(super) first: usize,
    pub(super) last: usize,
    /// The bits that any of their depths has.
    pub(super) bits: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Ledger {
    pub(super) cut: Cut,
    /// The first words of its header, which say whose it is.
    owner: [u64; 3],
    /// Backward in the second search, which the table of a directed puzzle takes.
    pub(super) direction: Direction,
    pub(super) outward: Vec<usize>,
    homeward: Vec<usize>,
    pub(super) deepest: Vec<usize>,
    pub(super) lines: Vec<Line>,
}

impl Ledger {
    /// That of a search which has not even found the solved state.
    pub(super) fn new(puzzle: &Puzzle, cut: Cut) -> Self {
        Self {
            cut,
            owner: crate::stored::owner(puzzle, cut.states),
            direction: Direction::Forward,
            outward: Vec::new(),
            homeward: Vec::new(),
            deepest: Vec::new(),
            lines: vec![Line::default(); cut.slabs()],
        }
    }

    fn current(&self) -> &[usize] {
        if self.direction == Direction::Forward { &self.outward } else { &self.homeward }
    }

    /// The depth that the next round finds.
    pub(super) fn depth(&self) -> usize {
        self.current().len()
    }

    /// It grows with each change.
    pub(super) fn age(&self) -> usize {
        self.outward.len() + self.direction as usize + self.homeward.len()
    }

    pub(super) fn has_seen_all(&self) -> bool {
        self.current().iter().sum::<usize>() == self.cut.states
    }

    /// The same number for all files of searches that could exchange them.
    pub(super) fn stamp(&self) -> u64 {
        let sizes = [self.cut.slab, self.cut.shape.block].map(|size| size as u64);
        self.owner.into_iter().chain(sizes).fold(0, crate::stored::hash)
    }

    pub(super) fn is_full(&self, slab: usize) -> bool {
        self.lines[slab].seen == self.cut.slab
    }

    /// Whether it has a state of the last level.
    pub(super) fn is_live(&self, slab: usize) -> bool {
        self.lines[slab].seen > 0 && self.lines[slab].last + 1 == self.depth()
    }

    /// The depth of a slab's newer plane, if it has one. A full slab is not written again.
    pub(super) fn level_of(&self, slab: usize) -> Option<usize> {
        let line = &self.lines[slab];
        (line.seen > 0).then(|| if self.is_full(slab) { line.last } else { self.depth() - 1 })
    }

    /// The names of a slab's newer and older plane. One that has no name is empty.
    pub(super) fn planes(&self, slab: usize) -> [Option<Name>; 2] {
        let newer = self.level_of(slab);
        let older = newer.filter(|&depth| depth > self.lines[slab].first).map(|depth| depth - 1);
        [newer, older].map(|depth| Some((slab, Part::Level(depth?))))
    }

    /// The name of the plane with one bit of a slab's depths, unless that is empty.
    pub(super) fn bit_plane(&self, slab: usize, bit: u32) -> Option<Name> {
        (self.lines[slab].bits >> bit & 1 == 1).then_some((slab, Part::Bit(bit)))
    }

    /// Takes in a whole level: what each slab has gained, and the least of those states.
    pub(super) fn add(&mut self, counts: &[usize], level: Gain) -> Result<()> {
        let depth = self.depth();
        for (line, &count) in self.lines.iter_mut().zip(counts).filter(|&(_, &count)| count > 0) {
            let first = if line.seen == 0 { depth } else { line.first };
            *line = Line { seen: line.seen + count, first, last: depth, bits: line.bits | depth };
        }
        match self.direction {
            Direction::Forward => {
                self.outward.push(level.count);
                self.deepest = level.examples;
            }
            Direction::Backward => self.homeward.push(level.count),
        }
        self.check()
    }

    /// Starts the second search.
    pub(super) fn turn_homeward(&mut self) {
        self.direction = Direction::Backward;
        self.lines.fill(Line::default());
    }

    pub(super) fn to_bytes(&self) -> Result<Vec<u8>> {
        let ([rules, numbers, states], cut) = (self.owner, &self.cut);
        let [slab, block] = [cut.slab, cut.shape.block].map(|size| size as u64);
        let direction = self.direction as u64;
        let mut bytes = LEDGER.header_of([rules, numbers, states, slab, block, direction]);
        let mut sink = Sink::new(&mut bytes);
        for list in [&self.outward, &self.homeward, &self.deepest] {
            sink.list(list)?;
        }
        for &Line { seen, first, last, bits } in &self.lines {
            [seen, first, last, bits].into_iter().try_for_each(|word| sink.word(word as u64))?;
        }
        sink.finish().map(|()| bytes)
    }

    pub(super) fn from_bytes(puzzle: &Puzzle, bytes: &[u8]) -> Result<Self> {
        let [slab, block, direction] = LEDGER.check(puzzle, bytes)?;
        let cut = Cut::new(puzzle, slab as usize, block as usize).filter(|_| direction <= 1);
        let cut = cut.ok_or_else(|| LEDGER.damaged("its header does not fit the puzzle"))?;
        let mut this = Self::new(puzzle, cut);
        if direction == 1 {
            this.turn_homeward();
        }
        let mut body = &bytes[HEADER_BYTES..];
        let mut source = Source::new(&LEDGER, &mut body);
        for list in [&mut this.outward, &mut this.homeward, &mut this.deepest] {
            *list = source.list(bytes.len() / 8)?;
        }
        for Line { seen, first, last, bits } in &mut this.lines {
            for number in [seen, first, last, bits] {
                *number = source.word()? as usize;
            }
        }
        source.finish()?;
        this.check().map(|()| this)
    }

    /// Whether its parts agree.
    fn check(&self) -> Result<()> {
        let (cut, depth) = (&self.cut, self.depth());
        let total = |levels: &[usize]| levels.iter().map(|&count| count as u128).sum::<u128>();
        let line_fits = |line: &Line| {
            let depths_fit = line.first <= line.last && line.last < depth;
            *line == Line::default() || (1..=cut.slab).contains(&line.seen) && depths_fit
        };
        let seen: u128 = self.lines.iter().map(|line| line.seen as u128).sum();
        let slabs_fit = self.lines.iter().all(line_fits) && seen == total(self.current());
        let levels_fit = !self.outward.contains(&0) && !self.homeward.contains(&0);
        let searches_fit = match self.direction {
            Direction::Forward => self.homeward.is_empty(),
            Direction::Backward => total(&self.outward) == cut.states as u128,
        };
        let examples_fit =
            self.deepest.len() <= EXAMPLES && self.deepest.iter().all(|&state| state < cut.states);
        match slabs_fit && levels_fit && searches_fit && examples_fit {
            true => Ok(()),
            false => Err(LEDGER.damaged("its levels and its slabs contradict each other")),
        }
    }
}
