//! Reading definitions, in whichever format their content shows, and lists of positions.

mod kpuzzle;
mod list;
mod perm;
mod stream;
mod text;
mod tws;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use list::{Entries, Entry};
use text::{MOST_BYTES, lines, tidied};

use crate::Definition;
use crate::error::{Error, Result, quoted};

type Reader = fn(&str) -> Result<Definition>;

/// The reader for the format that `text` shows.
fn reader(text: &str) -> Option<Reader> {
    let (_, first) = lines(text).next()?;
    if perm::is_meant(text, first) {
        Some(perm::read)
    } else if first.starts_with('{') {
        Some(kpuzzle::read)
    } else {
        tws::is_command(first).then_some(tws::read)
    }
}

impl Definition {
    /// Reads a `.tws`, KPuzzle JSON or `.perm` file, or generators as GAP, Sage, SymPy or Python print
    /// them. The content tells which it is.
    ///
    /// # Errors
    /// If the file cannot be read or is not well formed. The error names the file and the line.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        Self::read(&name, File::open(path).map_err(|cause| Error::from(cause).in_file(&name))?)
    }

    /// The same from any reader, which errors call `name`.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn read(name: &str, reader: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        let read = reader.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes);
        read.map_err(Error::from)
            .and_then(|_| Self::parse(bytes))
            .map_err(|error| error.in_file(name))
    }

    /// The same from the file's content.
    ///
    /// # Errors
    /// If it is not well formed. The error names the line.
    pub fn parse(content: impl AsRef<[u8]>) -> Result<Self> {
        if content.as_ref().len() > MOST_BYTES {
            return Err(Error::too_large("a puzzle's definition may take at most 16 MiB"));
        }
        let text = &tidied(&hostio::text::decode(content.as_ref()).map_err(Error::invalid)?);
        let Some(read) = reader(text) else {
            let Some((line, first)) = lines(text).next() else {
                return Err(Error::invalid("it is empty, and defines no puzzle"));
            };
            return Err(Error::invalid(format!(
                "{} starts no puzzle: a .tws file starts with `Name` or `Set`, KPuzzle JSON with `{{`, \
                 and a .perm file with `start:` or a move such as `A = (1,2,3)`",
                quoted(first)
            ))
            .at_line(line));
        };
        let definition = read(text)?;
        if definition.names.all.is_empty() {
            return Err(Error::invalid("it defines no move").at_line(text.lines().count()));
        }
        Ok(definition)
    }

    /// Whether a file that starts with `head`, such as its first 64 KiB, is surely meant as a puzzle
    /// and not as some other text.
    pub fn is_puzzle(head: &[u8]) -> bool {
        let text = &tidied(&hostio::text::decode_start(head));
        let mut lines = lines(text).map(|(_, line)| line).peekable();
        match lines.peek() {
            Some(first) if first.starts_with('{') => {
                text.contains("\"orbitName\"") || text.contains("\"orientationDelta\"")
            }
            Some(first) if tws::is_command(first) => {
                lines.any(|line| matches!(line, "Solved" | "StartState")) || perm::is_sure(text)
            }
            _ => perm::is_sure(text),
        }
    }
}
