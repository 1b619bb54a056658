//! The distance of every state from the solved one, in memory or in a mapped file.
//! `docs/puzzles.md` has the file byte by byte.

use std::fmt;
use std::fs::File;
use std::io::Write;
use std::ops::{ControlFlow, Range};
use std::path::Path;

use memmap2::Mmap;

use crate::depths::{Coding, Depths};
use crate::error::{Error, Result};
use crate::group::Point;
use crate::refusal::Shortage;
use crate::rules::{Direction, Walker};
use crate::stored::{self, Format, HEADER_BYTES};
use crate::{Position, Puzzle, Settings};

const FORMAT: Format = Format { magic: DistanceTable::MAGIC, name: "distance table" };

/// A table of up to 256 MiB has one checksum, which is checked when it is opened.
const MOST_WHOLE_WORDS: usize = 1 << 25;
/// A larger one has a checksum for each 16 KiB, which is checked at each read.
const CHUNK_WORDS: usize = 1 << 11;
/// A table is written 64 KiB at a time.
const BUFFER_WORDS: usize = 1 << 13;

/// The words to a checksum in a table of so many `words`.
fn chunk_words(words: usize) -> usize {
    if words <= MOST_WHOLE_WORDS { words } else { CHUNK_WORDS }
}

/// Writes a table's file from its words in order.
pub(crate) struct TableWriter<'a> {
    out: &'a mut dyn Write,
    buffer: Vec<u8>,
    chunk_words: usize,
    /// The words that the chunk in hand has so far, and their checksum without the buffer's.
    taken: usize,
    checksum: crc32fast::Hasher,
    checksums: Vec<u8>,
}

impl<'a> TableWriter<'a> {
    /// For a table whose greatest distance is `depth`.
    pub(crate) fn new(
        puzzle: &Puzzle,
        states: usize,
        depth: usize,
        out: &'a mut dyn Write,
    ) -> Result<Self> {
        let words = Coding::new(puzzle.is_undirected(), depth).words(states) as usize;
        Self::with_header(puzzle, states, [depth, words, chunk_words(words)], out)
    }

    fn with_header(
        puzzle: &Puzzle,
        states: usize,
        own: [usize; 3],
        out: &'a mut dyn Write,
    ) -> Result<Self> {
        let [_, words, chunk_words] = own;
        out.write_all(&FORMAT.header(puzzle, states, own.map(|number| number as u64)))?;
        Ok(Self {
            out,
            buffer: Vec::with_capacity(8 * BUFFER_WORDS),
            chunk_words,
            taken: 0,
            checksum: crc32fast::Hasher::new(),
            checksums: Vec::with_capacity(4 * words.div_ceil(chunk_words)),
        })
    }

    /// The most that its checksums take, which come last in the file.
    pub(crate) fn bytes(puzzle: &Puzzle, states: usize) -> usize {
        let words = Coding::new(puzzle.is_undirected(), u16::MAX.into()).words(states);
        4 * words.div_ceil(CHUNK_WORDS as u128) as usize
    }

    #[inline]
    pub(crate) fn word(&mut self, word: u64) -> Result<()> {
        self.buffer.extend(word.to_le_bytes());
        self.taken += 1;
        let is_due = self.taken == self.chunk_words || self.buffer.len() == 8 * BUFFER_WORDS;
        if is_due { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<()> {
        self.checksum.update(&self.buffer);
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        if self.taken == self.chunk_words {
            self.end_chunk();
        }
        Ok(())
    }

    fn end_chunk(&mut self) {
        self.checksums.extend(std::mem::take(&mut self.checksum).finalize().to_le_bytes());
        self.taken = 0;
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        self.flush()?;
        if self.taken > 0 {
            self.end_chunk();
        }
        Ok(self.out.write_all(&self.checksums).and_then(|()| self.out.flush())?)
    }
}

enum Body {
    Memory(Depths),
    File(Mapped),
}

struct Mapped {
    name: String,
    bytes: Mmap,
    words: usize,
    chunk_words: usize,
}

impl Mapped {
    /// Checks those of `chunks` that exist.
    fn verify(&self, chunks: Range<usize>) -> Result<()> {
        let (body, checksums) = self.bytes[HEADER_BYTES..].split_at(8 * self.words);
        let all = body.chunks(8 * self.chunk_words).zip(checksums.as_chunks().0);
        for (chunk, &checksum) in all.skip(chunks.start).take(chunks.len()) {
            if crc32fast::hash(chunk) != u32::from_le_bytes(checksum) {
                return Err(FORMAT.damaged("a checksum is wrong").in_file(&self.name));
            }
        }
        Ok(())
    }

    fn word(&self, index: usize) -> Result<u64> {
        if self.chunk_words < self.words {
            self.verify(index / self.chunk_words..index / self.chunk_words + 1)?;
        }
        Ok(u64::from_le_bytes(self.bytes[HEADER_BYTES..].as_chunks().0[index]))
    }
}

/// How far each state of a [`Puzzle`] is from the solved one, which gives optimal solutions at once.
///
/// If the puzzle is undirected, a state takes 1.6 bits: its distance modulo 3 tells which neighbours
/// are nearer. If not, it takes as many bits as the greatest distance has.
///
/// ```
/// use puzzlespace::{DistanceTable, Moves, Puzzle, Settings};
///
/// let puzzle = Puzzle::builtin("slide:3x2", &Moves::default())?;
/// let table = DistanceTable::new(&puzzle, &Settings::default())?;
/// let position = puzzle.arrange("1 2 3 | 0 4 5")?;
/// assert_eq!(table.solve(&position)?, ["L", "L"]);
/// assert_eq!(table.depth(), 21);
/// # Ok::<(), puzzlespace::Error>(())
/// ```
pub struct DistanceTable<'a> {
    puzzle: &'a Puzzle,
    states: usize,
    depth: usize,
    body: Body,
}

impl<'a> DistanceTable<'a> {
    /// The bytes that every table's file starts with.
    pub const MAGIC: [u8; 8] = *b"\x89BWT\r\n\x1a\n";

    /// Explores the puzzle to make its table.
    ///
    /// # Errors
    /// As for [`Puzzle::explore`].
    pub fn new(puzzle: &'a Puzzle, settings: &Settings) -> Result<Self> {
        puzzle.explore(&settings.clone().table(true))?.into_table()
    }

    pub(crate) fn from_depths(
        puzzle: &'a Puzzle,
        states: usize,
        depth: usize,
        depths: Depths,
    ) -> Self {
        Self { puzzle, states, depth, body: Body::Memory(depths) }
    }

    /// Maps a file that [`write_file`](Self::write_file) or [`write`](Self::write) made.
    /// It must not be changed while it is open.
    ///
    /// A file of up to 256 MiB is checked whole. Of a larger one, each part is checked when it is
    /// read, and [`verify`](Self::verify) checks all.
    ///
    /// # Errors
    /// If it cannot be read, is damaged, or belongs to another puzzle or other moves.
    pub fn open(puzzle: &'a Puzzle, path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        Self::map(puzzle, path.as_ref(), &name).map_err(|error| error.in_file(name))
    }

    fn map(puzzle: &'a Puzzle, path: &Path, name: &str) -> Result<Self> {
        if !path.metadata()?.is_file() {
            return Err(Error::invalid(
                "a distance table must be a plain file, so that it can be mapped",
            ));
        }
        #[allow(unsafe_code)]
        // SAFETY: the bytes are only read, and any values are harmless. That nobody cuts the file
        // short meanwhile is the caller's part, as with every mapping.
        let bytes = unsafe { Mmap::map(&File::open(path)?) }?;
        let [depth, words, chunk_words] = FORMAT.check(puzzle, &bytes)?.map(u128::from);
        let states = puzzle.checked_size()?;
        let coding = Coding::new(puzzle.is_undirected(), depth as usize);
        if depth >= states as u128
            || words != coding.words(states)
            || !(1..=words).contains(&chunk_words)
        {
            return Err(FORMAT.damaged("its header contradicts itself"));
        }
        let length = HEADER_BYTES as u128 + 8 * words + 4 * words.div_ceil(chunk_words);
        if bytes.len() as u128 != length {
            return Err(
                FORMAT.damaged(&format!("it has {} bytes instead of {length}", bytes.len()))
            );
        }
        let (words, chunk_words) = (words as usize, chunk_words as usize);
        let mapped = Mapped { name: name.to_owned(), bytes, words, chunk_words };
        if chunk_words == words {
            mapped.verify(0..1)?;
        }
        Ok(Self { puzzle, states, depth: depth as usize, body: Body::File(mapped) })
    }

    /// Checks every checksum of a table that is in a file.
    ///
    /// # Errors
    /// If one is wrong.
    pub fn verify(&self) -> Result<()> {
        if let Body::File(mapped) = &self.body { mapped.verify(0..mapped.words) } else { Ok(()) }
    }

    /// Writes the table as a `.bwt` file.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, out: impl Write) -> Result<()> {
        self.write_in_chunks(out, chunk_words(self.coding().words(self.states) as usize))
    }

    /// Writes the table to the file at `path`, whole or not at all.
    ///
    /// ```
    /// use puzzlespace::{DistanceTable, Moves, Puzzle, Settings};
    ///
    /// let puzzle = Puzzle::builtin("pancake:6", &Moves::default())?;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("pancakes.bwt");
    /// DistanceTable::new(&puzzle, &Settings::default())?.write_file(&path)?;
    ///
    /// let table = DistanceTable::open(&puzzle, &path)?;
    /// assert_eq!(table.solve(&puzzle.scramble("F6 F2")?)?, ["F2", "F6"]);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it cannot be written, or would replace a file that is no table.
    pub fn write_file(&self, path: impl AsRef<Path>) -> Result<()> {
        stored::write_file(path.as_ref(), "a distance table", &Self::MAGIC, |out| self.write(out))
    }

    fn write_in_chunks(&self, mut out: impl Write, chunk_words: usize) -> Result<()> {
        let depths = match &self.body {
            Body::Memory(depths) => depths,
            Body::File(mapped) => {
                return Ok(out.write_all(&mapped.bytes).and_then(|()| out.flush())?);
            }
        };
        let words = depths.word_count();
        let own = [self.depth, words, chunk_words];
        let mut writer = TableWriter::with_header(self.puzzle, self.states, own, &mut out)?;
        (0..words).try_for_each(|index| writer.word(depths.word(index)))?;
        writer.finish()
    }

    /// The greatest distance.
    pub fn depth(&self) -> usize {
        self.depth
    }

    pub(crate) fn puzzle(&self) -> &'a Puzzle {
        self.puzzle
    }

    /// The size of its entries, in memory or in the file.
    pub(crate) fn bytes(&self) -> usize {
        8 * self.coding().words(self.states) as usize
    }

    pub(crate) fn coding(&self) -> Coding {
        Coding::new(self.puzzle.is_undirected(), self.depth)
    }

    /// What is kept for `state`: its distance, or that modulo 3.
    pub(crate) fn entry(&self, state: usize) -> Result<usize> {
        match &self.body {
            Body::Memory(depths) => Ok(depths.entry(state)),
            Body::File(mapped) => self.coding().read(state, |index| mapped.word(index)),
        }
    }

    /// The entries in memory. A file is checked whole and copied, since a search that reads a table
    /// at random is much quicker on huge pages.
    pub(crate) fn into_depths(self) -> Result<Depths> {
        self.verify()?;
        let coding = self.coding();
        let mapped = match self.body {
            Body::Memory(depths) => return Ok(depths),
            Body::File(mapped) => mapped,
        };
        let Some(mut depths) = Depths::zeros(self.states, coding) else {
            let (states, bytes) = (self.puzzle.states(), 8.0 * mapped.words as f64);
            return Err(Shortage { states, bytes, limit: None }.error());
        };
        let words = mapped.bytes[HEADER_BYTES..][..8 * mapped.words].as_chunks().0;
        for (index, &bytes) in words.iter().enumerate() {
            *depths.word_mut(index) = u64::from_le_bytes(bytes);
        }
        Ok(depths)
    }

    /// The fewest moves that solve `position`.
    ///
    /// ```
    /// use puzzlespace::{DistanceTable, Moves, Puzzle, Settings};
    ///
    /// let puzzle = Puzzle::builtin("pancake:5", &Moves::default())?;
    /// let table = DistanceTable::new(&puzzle, &Settings::default())?;
    /// assert_eq!(table.distance(&puzzle.arrange("1 3 2 4 5")?)?, 3);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn distance(&self, position: &Position) -> Result<usize> {
        self.solve(position).map(|moves| moves.len())
    }

    /// A shortest sequence of the puzzle's [moves](Puzzle::moves) that solves `position`.
    ///
    /// # Errors
    /// If the position is not one of the puzzle's states, or the file is damaged.
    pub fn solve(&self, position: &Position) -> Result<Vec<&'a str>> {
        let mut solution = Vec::new();
        let _ = self.each_solution(&position.0, |moves| {
            let names = moves.iter().map(|&index| self.puzzle.moves()[usize::from(index)].as_str());
            solution.extend(names);
            ControlFlow::Break(())
        })?;
        Ok(solution)
    }

    /// Calls `visit` with the indices of the moves of every shortest solution, in their order, until
    /// it breaks. There is at least one.
    pub(crate) fn each_solution(
        &self,
        cells: &[Point],
        mut visit: impl FnMut(&[u16]) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>> {
        let leads_nowhere = || FORMAT.damaged("it leads nowhere");
        let mut walker = self.puzzle.rules.walker(Direction::Forward, usize::MAX);
        // The moves so far, and the state before each. Depths reach thousands, so it does not recurse.
        let (mut moves, mut states) = (Vec::new(), Vec::new());
        let (mut state, mut first_untried) = (self.puzzle.rules.index(cells)?, 0);
        loop {
            if state == 0 {
                if self.entry(state)? != 0 {
                    return Err(leads_nowhere());
                }
                if visit(&moves).is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            } else if moves.len() == self.depth {
                return Err(leads_nowhere());
            } else if let Some((index, next)) = self.nearer(&mut walker, state, first_untried)? {
                moves.push(index as u16);
                states.push(state);
                (state, first_untried) = (next, 0);
                continue;
            } else if first_untried == 0 {
                return Err(leads_nowhere());
            }
            // All solutions through `state` are visited, so take back the move that led to it.
            let (Some(index), Some(before)) = (moves.pop(), states.pop()) else {
                return Ok(ControlFlow::Continue(()));
            };
            (state, first_untried) = (before, usize::from(index) + 1);
        }
    }

    /// The first move from `first` on that takes `state` nearer to the solved one, and where to.
    fn nearer(
        &self,
        walker: &mut Walker<'_>,
        state: usize,
        first: usize,
    ) -> Result<Option<(usize, usize)>> {
        let wanted = match self.coding() {
            Coding::Modular => (self.entry(state)? + 2) % 3,
            Coding::Whole(_) => self.entry(state)?.wrapping_sub(1),
        };
        walker.load(state);
        for index in first..self.puzzle.moves().len() {
            let next = walker.neighbor(index);
            if self.entry(next)? == wanted {
                return Ok(Some((index, next)));
            }
        }
        Ok(None)
    }
}

impl fmt::Debug for DistanceTable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("DistanceTable");
        fields.field("states", &self.states).field("depth", &self.depth).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Perm;
    use crate::{Definition, ErrorKind, Moves};

    #[test]
    fn every_shortest_solution_is_visited_once_and_in_order() {
        let directed = Definition::parse("a = (1,2,3,4)\nb = (1,2)\nc = (3,4)").unwrap();
        let puzzles = [
            Puzzle::builtin("pancake:5", &Moves::default()),
            Puzzle::new(&directed, &Moves::default()),
        ];
        for puzzle in puzzles.map(Result::unwrap) {
            let table = DistanceTable::new(&puzzle, &Settings::default()).unwrap();
            let (count, solved) = (puzzle.moves().len(), puzzle.rules.solved());
            let turned = |cells: Perm, &index: &u16| {
                puzzle.rules.turned(&cells, index.into(), Direction::Forward).unwrap()
            };
            for cells in (0..table.states).step_by(5).map(|state| puzzle.rules.cells(state)) {
                let solves = |moves: &&Vec<u16>| moves.iter().fold(cells.clone(), turned) == solved;
                let mut all = vec![vec![]];
                while !all.iter().any(|moves| solves(&moves)) {
                    let longer = |moves: Vec<u16>| {
                        (0..count as u16).map(move |last| [&moves[..], &[last]].concat())
                    };
                    all = all.into_iter().flat_map(longer).collect();
                }
                let mut visited = Vec::new();
                let flow = table.each_solution(&cells, |moves| {
                    visited.push(moves.to_vec());
                    ControlFlow::Continue(())
                });
                assert!(flow.unwrap().is_continue());
                assert!(visited.iter().eq(all.iter().filter(solves)), "{visited:?}");
            }
        }
    }

    /// Only huge tables are written in chunks, so this asks for them.
    #[test]
    fn a_table_in_chunks_is_checked_where_it_is_read() {
        let puzzle = Puzzle::builtin("burnt:4", &Moves::default()).unwrap();
        let (table, mut bytes) =
            (DistanceTable::new(&puzzle, &Settings::default()).unwrap(), vec![]);
        table.write_in_chunks(&mut bytes, 3).unwrap();
        let file = tempfile::NamedTempFile::new().unwrap();
        let last = puzzle.position(383).unwrap();
        std::fs::write(&file, &bytes).unwrap();
        let whole = DistanceTable::open(&puzzle, &file).unwrap();
        whole.verify().unwrap();
        assert_eq!(whole.solve(&last).unwrap(), table.solve(&last).unwrap());
        drop(whole);

        bytes[HEADER_BYTES + 8 * 9] ^= 1;
        std::fs::write(&file, &bytes).unwrap();
        let damaged = DistanceTable::open(&puzzle, &file).unwrap();
        assert_eq!(damaged.distance(&puzzle.solved()).unwrap(), 0);
        assert_eq!(damaged.solve(&last).unwrap_err().kind(), ErrorKind::Damaged);
        assert_eq!(damaged.verify().unwrap_err().kind(), ErrorKind::Damaged);
    }
}
