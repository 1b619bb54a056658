//! What checkpoints and tables share: a header that says whose they are, and streams of words.

use std::io::{self, Read, Write};
use std::path::Path;

use hostio::{Destination, Output};

use crate::Puzzle;
use crate::error::{Error, ErrorKind, Result};
use crate::group::{Point, scatter};
use crate::rules::{Direction, Rules};

const VERSION: u32 = 1;
pub(crate) const HEADER_BYTES: usize = 64;
const BUFFER_BYTES: usize = 1 << 16;

/// A kind of file.
pub(crate) struct Format {
    pub(crate) magic: [u8; 8],
    pub(crate) name: &'static str,
}

pub(crate) fn hash(hash: u64, value: u64) -> u64 {
    scatter(hash ^ value)
}

/// A hash of the solved position and the moves. It needs no numbering.
pub(crate) fn rules_hash(puzzle: &Puzzle) -> u64 {
    let cells = puzzle.rules.solved();
    let list = |so_far, list: &[Point]| {
        list.iter().map(|&x| x.into()).fold(hash(so_far, list.len() as u64), hash)
    };
    match &puzzle.rules {
        Rules::Group(group) => {
            group.moves[0].iter().fold(list(0, &cells), |so_far, g| list(so_far, g))
        }
        Rules::Hanoi(_) => list(1, &cells),
        Rules::Slide(slide) => hash(list(2, &cells), slide.width as u64),
    }
}

/// That hash, and one of the numbers along a fixed walk.
fn fingerprints(puzzle: &Puzzle) -> [u64; 2] {
    let (moves, mut numbers) = (puzzle.moves().len() as u64, 0);
    let (mut walker, mut state) = (puzzle.rules.walker(Direction::Forward, usize::MAX), 0);
    for step in (0..256).take_while(|_| moves > 0) {
        walker.load(state);
        state = walker.neighbor((scatter(step) % moves) as usize);
        numbers = hash(numbers, state as u64);
    }
    [rules_hash(puzzle), numbers]
}

/// The words with which a header says whose it is.
pub(crate) fn owner(puzzle: &Puzzle, states: usize) -> [u64; 3] {
    let [rules, numbers] = fingerprints(puzzle);
    [rules, numbers, states as u64]
}

impl Format {
    pub(crate) fn damaged(&self, how: &str) -> Error {
        Error::new(ErrorKind::Damaged, format!("the {} is damaged: {how}", self.name))
    }

    /// The header, which ends with three words of the format's own.
    pub(crate) fn header(&self, puzzle: &Puzzle, states: usize, own: [u64; 3]) -> Vec<u8> {
        let [rules, numbers, states] = owner(puzzle, states);
        self.header_of([rules, numbers, states, own[0], own[1], own[2]])
    }

    /// A header with any words after its magic, version and checksum.
    pub(crate) fn header_of(&self, words: [u64; 6]) -> Vec<u8> {
        let rest: Vec<u8> = words.into_iter().flat_map(u64::to_le_bytes).collect();
        [&self.magic[..], &VERSION.to_le_bytes(), &crc32fast::hash(&rest).to_le_bytes(), &rest]
            .concat()
    }

    /// The words of the header that `bytes` start with.
    pub(crate) fn words_of(&self, bytes: &[u8]) -> Result<[u64; 6]> {
        let name = self.name;
        if !bytes.starts_with(&self.magic) {
            return Err(Error::new(ErrorKind::Damaged, format!("it is no {name}")));
        }
        let header = bytes.get(..HEADER_BYTES).ok_or_else(|| self.damaged("it is cut short"))?;
        let [version, checksum] =
            [2, 3].map(|index| u32::from_le_bytes(header.as_chunks().0[index]));
        if version != VERSION {
            let message =
                format!("it is a {name} of version {version}, and only {VERSION} is known");
            return Err(Error::new(ErrorKind::Damaged, message));
        }
        if checksum != crc32fast::hash(&header[16..]) {
            return Err(self.damaged("its header's checksum is wrong"));
        }
        Ok(std::array::from_fn(|index| u64::from_le_bytes(header[16..].as_chunks().0[index])))
    }

    /// The format's own words, if `bytes` start with a header for this puzzle.
    pub(crate) fn check(&self, puzzle: &Puzzle, bytes: &[u8]) -> Result<[u64; 3]> {
        let [rules, numbers, states, own @ ..] = self.words_of(bytes)?;
        let belongs_to = |puzzle: &Puzzle| {
            let has_size = puzzle.size.is_some_and(|size| size as u64 == states);
            has_size && fingerprints(puzzle) == [rules, numbers]
        };
        if !belongs_to(puzzle) {
            return Err(puzzle.mismatch(self.name, belongs_to));
        }
        Ok(own)
    }
}

/// Writes a file of the kind `what`, which starts with `magic`. It takes the place of an older one
/// only when it is whole, and never that of a file of another kind.
pub(crate) fn write_file(
    path: &Path,
    what: &'static str,
    magic: &'static [u8],
    content: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let mut output = create_file(path, what, magic)?;
    content(&mut output).map_err(|error| error.in_file(path.display()))?;
    commit_file(path, output)
}

/// The start of [`write_file`].
pub(crate) fn create_file(path: &Path, what: &'static str, magic: &'static [u8]) -> Result<Output> {
    Destination::new(path).of_kind(what, magic).create().map_err(|cause| failure(path, cause))
}

/// Its end.
pub(crate) fn commit_file(path: &Path, output: Output) -> Result<()> {
    output.commit().map_err(|cause| failure(path, cause))
}

fn failure(path: &Path, cause: hostio::Error) -> Error {
    let message = cause.message().clone();
    let error = match cause.into_source() {
        Some(source) => Error::new(ErrorKind::Io, message).caused_by(source),
        None => Error::invalid(message),
    };
    error.in_file(path.display())
}

/// Writes bits into little-endian words, from the lowest bit up, and keeps their checksum.
pub(crate) struct Sink<'a> {
    out: &'a mut dyn Write,
    buffer: Vec<u8>,
    checksum: crc32fast::Hasher,
    pending: u128,
    pending_bits: usize,
}

impl<'a> Sink<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        let (buffer, checksum) = (Vec::with_capacity(BUFFER_BYTES), crc32fast::Hasher::new());
        Self { out, buffer, checksum, pending: 0, pending_bits: 0 }
    }

    /// Appends the lowest `count` bits, from 1 to 64.
    #[inline]
    pub(crate) fn bits(&mut self, bits: u64, count: usize) -> Result<()> {
        self.pending |= u128::from(bits & u64::MAX >> (64 - count)) << self.pending_bits;
        self.pending_bits += count;
        if self.pending_bits >= 64 {
            self.buffer.extend((self.pending as u64).to_le_bytes());
            (self.pending, self.pending_bits) = (self.pending >> 64, self.pending_bits - 64);
        }
        if self.buffer.len() == BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn word(&mut self, word: u64) -> Result<()> {
        self.bits(word, 64)
    }

    /// Appends the length of a list, and its numbers.
    pub(crate) fn list(&mut self, list: &[usize]) -> Result<()> {
        [list.len()].iter().chain(list).try_for_each(|&number| self.word(number as u64))
    }

    /// Appends whole words to whole words, without a copy.
    pub(crate) fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.flush()?;
        self.checksum.update(bytes);
        Ok(self.out.write_all(bytes)?)
    }

    /// Fills the last word with zeros.
    pub(crate) fn align(&mut self) -> Result<()> {
        if self.pending_bits == 0 { Ok(()) } else { self.bits(0, 64 - self.pending_bits) }
    }

    fn flush(&mut self) -> Result<()> {
        self.checksum.update(&self.buffer);
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }

    /// Ends with the checksum, as a word.
    pub(crate) fn finish(mut self) -> Result<()> {
        self.flush()?;
        self.out.write_all(&u64::from(self.checksum.finalize()).to_le_bytes())?;
        Ok(self.out.flush()?)
    }
}

/// Reads what a [`Sink`] wrote.
pub(crate) struct Source<'a> {
    format: &'a Format,
    input: &'a mut dyn Read,
    buffer: Vec<u8>,
    /// The bytes of the buffer that have been taken. The checksum is of all before the buffer.
    taken: usize,
    checksum: crc32fast::Hasher,
    pending: u128,
    pending_bits: usize,
}

/// Replaces the buffer's content by `count` more bytes, or fewer at the end.
pub(crate) fn read_up_to(
    input: &mut dyn Read,
    count: usize,
    buffer: &mut Vec<u8>,
) -> io::Result<()> {
    buffer.clear();
    input.take(count as u64).read_to_end(buffer).map(drop)
}

impl<'a> Source<'a> {
    pub(crate) fn new(format: &'a Format, input: &'a mut dyn Read) -> Self {
        let (buffer, checksum) = (Vec::with_capacity(BUFFER_BYTES), crc32fast::Hasher::new());
        Self { format, input, buffer, taken: 0, checksum, pending: 0, pending_bits: 0 }
    }

    fn refill(&mut self) -> Result<()> {
        self.checksum.update(&self.buffer);
        self.taken = 0;
        Ok(read_up_to(self.input, BUFFER_BYTES, &mut self.buffer)?)
    }

    /// The next `count` bits, from 1 to 64.
    #[inline]
    pub(crate) fn bits(&mut self, count: usize) -> Result<u64> {
        if self.pending_bits < count {
            if self.taken == self.buffer.len() {
                self.refill()?;
            }
            let bytes = self.buffer[self.taken..].first_chunk();
            let word =
                u64::from_le_bytes(*bytes.ok_or_else(|| self.format.damaged("it is cut short"))?);
            self.pending |= u128::from(word) << self.pending_bits;
            (self.taken, self.pending_bits) = (self.taken + 8, self.pending_bits + 64);
        }
        let bits = self.pending as u64 & u64::MAX >> (64 - count);
        (self.pending, self.pending_bits) = (self.pending >> count, self.pending_bits - count);
        Ok(bits)
    }

    #[inline]
    pub(crate) fn word(&mut self) -> Result<u64> {
        self.bits(64)
    }

    /// What [`Sink::list`] wrote, which cannot be longer than `most`.
    pub(crate) fn list(&mut self, most: usize) -> Result<Vec<usize>> {
        let length = self.word()?;
        if length > most as u64 {
            return Err(self.format.damaged("it is cut short"));
        }
        (0..length).map(|_| Ok(self.word()?.try_into().unwrap_or(usize::MAX))).collect()
    }

    /// Fills `bytes` with whole words that follow whole words. Most of them pass no buffer.
    pub(crate) fn bytes(&mut self, bytes: &mut [u8]) -> Result<()> {
        let buffered = (self.buffer.len() - self.taken).min(bytes.len());
        let (front, rest) = bytes.split_at_mut(buffered);
        front.copy_from_slice(&self.buffer[self.taken..][..buffered]);
        self.taken += buffered;
        if rest.is_empty() {
            return Ok(());
        }
        self.checksum.update(&self.buffer);
        self.buffer.clear();
        self.taken = 0;
        // The checksum takes each piece while it is still in the processor's cache.
        for piece in rest.chunks_mut(4 * BUFFER_BYTES) {
            self.input.read_exact(piece).map_err(|cause| match cause.kind() {
                io::ErrorKind::UnexpectedEof => self.format.damaged("it is cut short"),
                _ => cause.into(),
            })?;
            self.checksum.update(piece);
        }
        Ok(())
    }

    pub(crate) fn skip(&mut self, words: usize) -> Result<()> {
        (0..words).try_for_each(|_| self.word().map(drop))
    }

    /// Drops the rest of the last word.
    pub(crate) fn align(&mut self) {
        (self.pending, self.pending_bits) = (0, 0);
    }

    /// Checks the checksum, and that nothing follows.
    pub(crate) fn finish(mut self) -> Result<()> {
        let mut checksum = self.checksum.clone();
        checksum.update(&self.buffer[..self.taken]);
        if self.word()? != u64::from(checksum.finalize()) {
            return Err(self.format.damaged("its checksum is wrong"));
        }
        let is_last = self.taken == self.buffer.len();
        self.refill()?;
        if is_last && self.buffer.is_empty() {
            Ok(())
        } else {
            Err(self.format.damaged("it is too long"))
        }
    }
}
