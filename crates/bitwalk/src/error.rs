//! Why a graph or a puzzle could not be opened, or a vertex not be found.

use std::error::Error as _;
use std::fmt::{self, Display};
use std::io;

use hostio::text::Printable;
use hostio::{Message, Spelling};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a graph or a puzzle could not be opened, or a vertex not be found.
///
/// It prints as one line that names the input, and any setting that would help.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    /// The input, unless the cause names it.
    subject: Option<String>,
    cause: Box<Cause>,
}

#[derive(Debug)]
enum Cause {
    File(graphfile::Error),
    Puzzle(puzzlespace::Error),
    Own(Message),
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system refused.
    Io(io::ErrorKind),
    /// A built-in name or an option makes no sense.
    Usage,
    /// The input is malformed, damaged, ambiguous or of a kind that is not read.
    Data,
    /// The input passes a limit, or needs more memory than there is.
    TooLarge,
    /// No vertex has the name, or several have.
    UnknownVertex,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self { kind, subject: None, cause: Box::new(Cause::Own(message.into())) }
    }

    #[cold]
    pub(crate) fn of_file(error: graphfile::Error) -> Self {
        let kind = match error.kind() {
            graphfile::ErrorKind::Io(kind) => ErrorKind::Io(kind),
            graphfile::ErrorKind::Usage => ErrorKind::Usage,
            graphfile::ErrorKind::Limit => ErrorKind::TooLarge,
            _ => ErrorKind::Data,
        };
        Self { kind, subject: None, cause: Box::new(Cause::File(error)) }
    }

    pub(crate) fn of_puzzle(error: puzzlespace::Error) -> Self {
        let io_cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
        let kind = match error.kind() {
            puzzlespace::ErrorKind::Io => {
                ErrorKind::Io(io_cause.map_or(io::ErrorKind::Other, io::Error::kind))
            }
            puzzlespace::ErrorKind::TooLarge => ErrorKind::TooLarge,
            _ => ErrorKind::Data,
        };
        Self { kind, subject: None, cause: Box::new(Cause::Puzzle(error)) }
    }

    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn about(self, subject: impl Display) -> Self {
        Self { subject: Some(subject.to_string()), ..self }
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Shows it with its settings in that spelling. [`Display`] takes [`Spelling::Rust`].
    pub fn spelled(&self, spelling: Spelling) -> impl Display + '_ {
        fmt::from_fn(move |f| {
            if let Some(subject) = &self.subject {
                write!(f, "{}: ", Printable(subject))?;
            }
            match &*self.cause {
                Cause::File(error) => error.spelled(spelling).fmt(f),
                Cause::Puzzle(error) => error.spelled(spelling).fmt(f),
                Cause::Own(message) => message.spelled(spelling).fmt(f),
            }
        })
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spelled(Spelling::Rust).fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match &*self.cause {
            Cause::File(error) => Some(error),
            Cause::Puzzle(error) => Some(error),
            Cause::Own(_) => None,
        }
    }
}
