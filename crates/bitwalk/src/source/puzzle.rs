//! A puzzle by its name: a built-in one, a file, or standard input.

use std::io::{self, Read};
use std::path::Path;

use puzzlespace::{Definition, Moves, Puzzle};

use super::argument::{self, is_standard_stream, name_of};
use crate::error::{Error, ErrorKind, Result};

const EXTENSIONS: [&str; 5] = [".tws", ".perm", ".kpuzzle.json", ".gap", ".def"];

/// Whether a graph's input, which starts with `head`, is the definition of a puzzle.
pub(super) fn is_definition(path: &Path, head: &[u8]) -> bool {
    // With such a name, a broken definition should get its own error. None starts with a number.
    let name = path.to_string_lossy().to_lowercase();
    let is_named = EXTENSIONS.iter().any(|end| name.ends_with(end));
    let mut starts = head.split(|&byte| byte == b'\n').filter_map(|line| line.trim_ascii().first());
    let starts_with_number = starts.find(|&&byte| byte != b'#').is_some_and(u8::is_ascii_digit);
    Definition::is_puzzle(head) || is_named && !starts_with_number
}

/// Opens a puzzle of any size: a [built-in](Puzzle::builtin) one, a file, or `-` for standard input.
///
/// ```
/// let puzzle = bitwalk::open_puzzle("pancake:25", &Default::default())?;
/// assert_eq!(puzzle.states().to_string(), "15511210043330985984000000");
/// # Ok::<(), bitwalk::Error>(())
/// ```
///
/// # Errors
/// Those of [`Puzzle::builtin`] and [`Puzzle::open`].
pub fn open_puzzle(argument: impl AsRef<Path>, moves: &Moves) -> Result<Puzzle> {
    let argument = argument.as_ref();
    let name = name_of(argument);
    if argument::grid_size(argument).is_some() {
        let message = format!("{name} is a graph and no puzzle: it has no moves");
        return Err(Error::new(ErrorKind::Usage, message));
    }
    if argument::is_builtin_puzzle(argument) {
        return Puzzle::builtin(&name, moves).map_err(|error| match error.kind() {
            puzzlespace::ErrorKind::Invalid => Error::of_puzzle(error).with_kind(ErrorKind::Usage),
            _ => Error::of_puzzle(error).about(name),
        });
    }
    argument::refuse_misspelt_builtin(argument)?;
    let definition = match is_standard_stream(argument) {
        true => Definition::read(&name, io::stdin()),
        false => Definition::open(argument),
    };
    of_definition(definition, name, moves)
}

pub(super) fn read_puzzle(name: String, reader: impl Read, moves: &Moves) -> Result<Puzzle> {
    of_definition(Definition::read(&name, reader), name, moves)
}

fn of_definition(
    definition: std::result::Result<Definition, puzzlespace::Error>,
    name: String,
    moves: &Moves,
) -> Result<Puzzle> {
    let definition = definition.map_err(Error::of_puzzle)?;
    Puzzle::new(&definition, moves).map_err(|error| Error::of_puzzle(error).about(name))
}
