//! Lists of scrambles or positions: one on each line, or in the blocks of twsearch's scramble files.

use std::fmt;
use std::io::Read;

use super::stream::LineStream;
use super::text::MOST_BYTES;
use super::tws;
use crate::error::{Error, ErrorKind, Result};
use crate::rules::{Rules, position_words};
use crate::{Position, Puzzle};

/// One scramble or position of a list.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The line on which it starts, counted from 1.
    pub line: usize,
    /// What the list calls it, if anything.
    pub name: Option<String>,
    /// The position, or why there is none. An error names the list and the line.
    pub position: Result<Position>,
}

/// The entries of a list, from [`Puzzle::read_scrambles`] or [`Puzzle::read_positions`].
///
/// Each comes as soon as its last line has been read. A bad one does not stop the others, but after
/// an error of the kind [`ErrorKind::Io`] there are no more.
pub struct Entries<'a> {
    puzzle: &'a Puzzle,
    name: String,
    content: Content,
    lines: LineStream<'a>,
    /// A line that showed that the block before it had ended.
    ahead: Option<(usize, String)>,
}

/// What a line outside of blocks holds.
#[derive(Clone, Copy)]
enum Content {
    Scramble,
    Position,
}

/// What a block holds.
#[derive(Clone, Copy)]
enum Block {
    Moves,
    Pieces { first_label: usize },
    Random,
}

/// The kind and the name of the block that `line` opens, if it opens one.
fn heading(line: &str) -> Option<(Block, &str)> {
    let (command, name) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let block = match command {
        "ScrambleAlg" => Block::Moves,
        "Scramble" => Block::Pieces { first_label: 1 },
        "ScrambleState" | "StartState" => Block::Pieces { first_label: 0 },
        "RandomScramble" => Block::Random,
        _ => return None,
    };
    Some((block, name.trim_start()))
}

/// The number and the scramble of a line such as `12. R U`, as timers export it.
fn numbered(line: &str) -> Option<(&str, &str)> {
    let (word, scramble) = line.split_once(char::is_whitespace)?;
    let number = word.strip_suffix(['.', ')'])?;
    number.parse::<u64>().is_ok().then_some((number, scramble.trim_start()))
}

impl Puzzle {
    /// Reads a list of [scrambles](Self::scramble), one on each line, or a scramble file of twsearch.
    /// Blank lines and comments are skipped. Errors call the list `name`.
    ///
    /// ```
    /// # use puzzlespace::{Moves, Puzzle};
    /// let cube = Puzzle::builtin("cube:2", &Moves::default())?;
    /// let list = "R U R'\n# a comment\nR X\nScrambleAlg mine\nF2\nEnd\n";
    /// let entries: Vec<_> = cube.read_scrambles("list.txt", list.as_bytes()).collect();
    /// assert!(entries[0].position.is_ok());
    /// assert_eq!(entries[1].position.as_ref().unwrap_err().line(), Some(3));
    /// assert_eq!(entries[2].name.as_deref(), Some("mine"));
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    pub fn read_scrambles<'a>(&'a self, name: &str, reader: impl Read + 'a) -> Entries<'a> {
        Entries::new(self, name, Content::Scramble, Box::new(reader))
    }

    /// The same for a list of positions, as [`arrange`](Self::arrange) takes them.
    pub fn read_positions<'a>(&'a self, name: &str, reader: impl Read + 'a) -> Entries<'a> {
        Entries::new(self, name, Content::Position, Box::new(reader))
    }
}

impl<'a> Entries<'a> {
    fn new(puzzle: &'a Puzzle, name: &str, content: Content, reader: Box<dyn Read + 'a>) -> Self {
        Self { puzzle, name: name.to_owned(), content, lines: LineStream::new(reader), ahead: None }
    }

    /// The name and the position of the entry that starts with `text`; `None` if none does.
    fn entry(&mut self, text: &str) -> Option<(Option<String>, Result<Position>)> {
        if let Some((block, name)) = heading(text) {
            return Some(((!name.is_empty()).then(|| name.to_owned()), self.block(block)));
        }
        Some(match self.content {
            Content::Scramble => {
                let (name, text) = numbered(text).map_or((None, text), |(n, rest)| (Some(n), rest));
                // A spreadsheet puts quotes round a cell that holds a comma.
                let unquoted = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
                (name.map(str::to_owned), self.puzzle.scramble(unquoted.unwrap_or(text)))
            }
            Content::Position => {
                // A list of lists has lines with nothing but a bracket.
                position_words(text).next()?;
                (None, self.puzzle.arrange(text))
            }
        })
    }

    /// Reads the lines up to `End`, even if one of them is bad, so that the next entry starts well.
    fn block_lines(&mut self) -> Result<Vec<(usize, String)>> {
        let (mut lines, mut bytes, mut fault) = (Vec::new(), 0, None);
        loop {
            match self.lines.next() {
                Some((_, Ok(text))) if text == "End" => return fault.map_or(Ok(lines), Err),
                Some((line, Ok(text))) if heading(&text).is_some() => {
                    self.ahead = Some((line, text));
                    break;
                }
                Some((_, Ok(text))) if bytes + text.len() > MOST_BYTES => {
                    fault = Some(Error::too_large("a block may take at most 16 MiB"));
                }
                Some((line, Ok(text))) => {
                    bytes += text.len();
                    lines.push((line, text));
                }
                Some((line, Err(error))) if error.kind() == ErrorKind::Io => {
                    return Err(error.at_line(line));
                }
                Some((line, Err(error))) => fault = Some(error.at_line(line)),
                None => break,
            }
        }
        Err(Error::invalid("its block has no `End`"))
    }

    fn block(&mut self, block: Block) -> Result<Position> {
        let owned = self.block_lines()?;
        let lines = owned.iter().map(|(line, text)| (*line, text.as_str()));
        match (block, &self.puzzle.rules) {
            (Block::Moves, _) => {
                let moves: Vec<&str> = lines.map(|(_, text)| text).collect();
                self.puzzle.scramble(&moves.join("\n"))
            }
            (Block::Pieces { first_label }, Rules::Group(group)) => {
                let cells = tws::position(&group.definition, &group.points, first_label, lines)?;
                self.puzzle.checked(cells)
            }
            (Block::Pieces { .. }, _) => {
                Err(Error::invalid("this puzzle has no sets: give each position on one line"))
            }
            (Block::Random, _) => {
                Err(Error::invalid("ksolve+'s `RandomScramble` is not supported"))
            }
        }
    }
}

impl Iterator for Entries<'_> {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        loop {
            let ahead = self.ahead.take().map(|(line, text)| (line, Ok(text)));
            let (line, text) = ahead.or_else(|| self.lines.next())?;
            let read = text.map_or_else(|error| Some((None, Err(error))), |text| self.entry(&text));
            if let Some((name, position)) = read {
                let position = position.map_err(|error| error.at_line(line).in_file(&self.name));
                return Some(Entry { line, name, position });
            }
        }
    }
}

impl fmt::Debug for Entries<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entries").field("name", &self.name).finish_non_exhaustive()
    }
}
