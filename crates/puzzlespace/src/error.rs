//! Why something could not be done, in words for the person who asked.

use std::fmt::{self, Display};
use std::io;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use hostio::text::Printable;
pub(crate) use hostio::text::excerpt as quoted;
use hostio::{Message, Part, Spelling, message};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// What went wrong, and where. It prints as one line that names the file and the line, if any.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    file: Option<String>,
    line: Option<usize>,
    message: Message,
    /// Shared, since an `io::Error` cannot be cloned. It is never changed, so no panic can spoil it.
    source: Option<Arc<AssertUnwindSafe<io::Error>>>,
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
    /// `message` is a text, or a [`message!`] that names the settings which help.
    pub(crate) fn new(kind: ErrorKind, message: impl Part) -> Self {
        Self { kind, file: None, line: None, message: message![message], source: None }
    }

    pub(crate) fn invalid(message: impl Part) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn too_large(message: impl Part) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    pub(crate) fn caused_by(self, cause: io::Error) -> Self {
        Self { source: Some(Arc::new(AssertUnwindSafe(cause))), ..self }
    }

    /// Names the line, unless one is named already.
    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub(crate) fn in_file(mut self, file: impl Display) -> Self {
        self.file = Some(file.to_string());
        self
    }

    /// Names the file, unless one is named already.
    pub(crate) fn or_in_file(self, file: impl Display) -> Self {
        if self.file.is_some() { self } else { self.in_file(file) }
    }

    /// Says which part of the input the message is about.
    pub(crate) fn within(mut self, part: impl Display) -> Self {
        self.message = message!["{part}: ", self.message];
        self
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// How the operating system failed, if it did. Its own error is the
    /// [`source`](std::error::Error::source).
    ///
    /// ```
    /// let error = puzzlespace::Definition::open("no such file.tws").unwrap_err();
    /// assert_eq!(error.io_kind(), Some(std::io::ErrorKind::NotFound));
    /// ```
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.source.as_ref().map(|cause| cause.kind())
    }

    /// The line of the definition or the list at which it showed, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Shows it with any setting that helps named as a Rust method, a flag or a keyword argument.
    /// [`Display`] does so with [`Spelling::Rust`].
    pub fn spelled(&self, spelling: Spelling) -> impl Display + '_ {
        fmt::from_fn(move |f| {
            match (self.file.as_deref().map(Printable), self.line) {
                (Some(file), Some(line)) => write!(f, "{file}, line {line}: ")?,
                (Some(file), None) => write!(f, "{file}: ")?,
                (None, Some(line)) => write!(f, "line {line}: ")?,
                (None, None) => {}
            }
            self.message.spelled(spelling).fmt(f)
        })
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::new(ErrorKind::Io, &cause).caused_by(cause)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spelled(Spelling::Rust).fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_ref().map(|cause| &cause.0 as _)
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
