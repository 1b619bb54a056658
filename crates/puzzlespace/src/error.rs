//! Why something could not be done, in words for the person who asked.

use std::fmt::{self, Write};
use std::io;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// What went wrong, and where. It prints as one line that names the file and the line, if any.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    file: Option<String>,
    line: Option<usize>,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written, or a thread could not start.
    Io,
    /// A definition, a scramble, a position or a choice of moves is not well formed.
    Invalid,
    /// No sequence of the puzzle's moves leads to the position.
    Unreachable,
    /// The puzzle passes a limit, or needs more memory than there is.
    TooLarge,
    /// A checkpoint or a table is damaged, or the file is of another kind or a later version.
    Damaged,
    /// A checkpoint or a table belongs to another puzzle, metric or choice of moves.
    Mismatch,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, file: None, line: None, message: message.to_string() }
    }

    pub(crate) fn invalid(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn too_large(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    /// Names the line, unless one is named already.
    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.file = Some(file.to_string());
        self
    }

    /// Says which part of the input the message is about.
    pub(crate) fn within(mut self, part: impl fmt::Display) -> Self {
        self.message = format!("{part}: {}", self.message);
        self
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the definition at which it showed, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::new(ErrorKind::Io, cause)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}, line {line}: "),
            (Some(file), None) => format!("{file}: "),
            (None, Some(line)) => format!("line {line}: "),
            (None, None) => String::new(),
        };
        place.chars().chain(self.message.chars()).try_for_each(|c| match c.is_control() {
            true => c.escape_default().fmt(f),
            false => f.write_char(c),
        })
    }
}

impl std::error::Error for Error {}

/// The start of some of the user's text, in backquotes.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN_CHARS: usize = 40;
    match text.char_indices().nth(SHOWN_CHARS) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// Says that there is no `what` called `name`, and which of `known` is most like it.
pub(crate) fn unknown<'a>(
    what: &str,
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Error {
    let folded = |text: &str| text.chars().take(64).collect::<String>().to_lowercase();
    let wanted = folded(name);
    let distance = |other: &&str| {
        let other = folded(other);
        (
            strsim::damerau_levenshtein(&wanted, &other),
            other.chars().next() != wanted.chars().next(),
        )
    };
    let advice = known.into_iter().min_by_key(distance);
    let advice = advice.map(|nearest| format!("; the nearest is {}", quoted(nearest)));
    Error::invalid(format!("there is no {what} {}{}", quoted(name), advice.unwrap_or_default()))
}
