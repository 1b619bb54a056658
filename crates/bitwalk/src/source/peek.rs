//! Looking at the start of an input, without using up a pipe.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use graphfile::Input;

use super::argument::{input, is_standard_stream, name_of};
use crate::error::{Error, ErrorKind, Result};

/// As much as [`Definition::is_puzzle`](puzzlespace::Definition::is_puzzle) asks for.
const HEAD_BYTES: u64 = 64 << 10;

pub(super) struct Peeked<'a> {
    argument: &'a Path,
    pub(super) head: Vec<u8>,
    /// What follows the head.
    rest: Box<dyn Read>,
}

impl<'a> Peeked<'a> {
    /// `None` if the input is not to be looked into. A named pipe with an extension is not, since
    /// it may have companions that are found by its path. A file that cannot be opened is left for
    /// its reader to report.
    pub(super) fn new(argument: &'a Path) -> Result<Option<Self>> {
        let mut rest: Box<dyn Read> = if is_standard_stream(argument) {
            Box::new(io::stdin())
        } else if (argument.is_file() || argument.extension().is_none())
            && let Ok(file) = File::open(argument)
        {
            Box::new(file)
        } else {
            return Ok(None);
        };
        let mut head = Vec::new();
        if let Err(cause) = rest.by_ref().take(HEAD_BYTES).read_to_end(&mut head) {
            let message = format!("cannot read the file: {cause}");
            return Err(Error::new(ErrorKind::Io(cause.kind()), message).about(name_of(argument)));
        }
        Ok(Some(Self { argument, head, rest }))
    }

    /// The whole input, from its start.
    pub(super) fn into_reader(self) -> impl Read + use<> {
        // A terminal would wait for a second end.
        let rest =
            if (self.head.len() as u64) < HEAD_BYTES { Box::new(io::empty()) } else { self.rest };
        Cursor::new(self.head).chain(rest)
    }

    /// The same for a graph's reader, which opens a regular file afresh, to map it.
    pub(super) fn into_input(self) -> Input<'static> {
        if self.argument.is_file() && !is_standard_stream(self.argument) {
            return input(self.argument);
        }
        Input::reader(&name_of(self.argument), self.into_reader())
    }
}
