//! The `PUZZLE` argument: a built-in puzzle, a file, or standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use puzzlespace::{Definition, ErrorKind, Moves, Puzzle};

use crate::failure::{Failure, Result};
use crate::source::{is_standard_stream, name_of};

pub(crate) fn builtin_name(argument: &Path) -> Option<&str> {
    argument.to_str().filter(|name| Puzzle::is_builtin(name))
}

/// Whether a `GRAPH` argument is a puzzle's file. A pipe is not looked into, since that would use it up.
pub(crate) fn is_file_of_one(path: &Path) -> bool {
    let mut head = Vec::new();
    let read = |head| File::open(path)?.take(64 << 10).read_to_end(head);
    if is_standard_stream(path) || !path.is_file() || read(&mut head).is_err() {
        return false;
    }
    // With such a name, a broken definition should get its own error. None starts with a number.
    let name = path.to_string_lossy().to_lowercase();
    let is_named = [".tws", ".perm", ".kpuzzle.json"].iter().any(|end| name.ends_with(end));
    let mut starts = head.split(|&byte| byte == b'\n').filter_map(|line| line.trim_ascii().first());
    Definition::is_puzzle(&head)
        || is_named && !starts.find(|&&byte| byte != b'#').is_some_and(u8::is_ascii_digit)
}

pub(crate) fn open(argument: &Path, moves: &Moves) -> Result<Puzzle> {
    let name = name_of(argument);
    if builtin_name(argument).is_some() {
        return Puzzle::builtin(&name, moves).map_err(|error| match error.kind() {
            ErrorKind::Invalid => Failure::Usage(error.to_string()),
            _ => Failure::about(name, error),
        });
    }
    let definition = match is_standard_stream(argument) {
        true => Definition::read(&name, io::stdin()),
        false => Definition::open(argument),
    };
    Puzzle::new(&definition?, moves).map_err(|error| Failure::about(name, error))
}
