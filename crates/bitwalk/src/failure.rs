//! Why a command ended early, sorted by exit status, and how the user is told.

use std::fmt::Display;
use std::io::{self, Write};

use hostio::Spelling::Shell;

use crate::error::{Error, ErrorKind};
use crate::escape::Terminal;

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad data or I/O: status 1.
    Data(String),
    /// Status 2.
    Usage(String),
    /// The reader has seen enough: status 0, and no message.
    ClosedPipe,
    /// Rank 0 of an MPI job tells the user: this status, and no message.
    #[cfg_attr(not(feature = "mpi"), expect(dead_code))]
    Told(u8),
}

/// Writes a line to standard error. If that fails, there is nobody left to tell.
pub(crate) fn tell(kind: &str, message: impl Display) {
    _ = writeln!(io::stderr(), "{kind}: {}", Terminal(&message.to_string()));
}

pub(crate) fn warn(subject: impl Display, message: impl Display) {
    tell("warning", format_args!("{subject}: {message}"));
}

impl Failure {
    /// Something is wrong with `subject`, such as a graph. The `cause` names no setting.
    pub(crate) fn about(subject: impl Display, cause: impl Display) -> Self {
        Self::Data(format!("{subject}: {cause}"))
    }

    /// The same for a `cause` that may name one, which becomes a flag.
    pub(crate) fn about_puzzle(subject: impl Display, cause: puzzlespace::Error) -> Self {
        Self::about(subject, cause.spelled(Shell))
    }

    pub(crate) fn status(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Data(_) => 1,
            Self::Usage(_) => 2,
            Self::Told(status) => *status,
        }
    }

    pub(crate) fn message(&self) -> Option<&str> {
        match self {
            Self::Data(message) | Self::Usage(message) => Some(message),
            Self::ClosedPipe | Self::Told(_) => None,
        }
    }

    /// Tells the user, and gives the exit status.
    pub(crate) fn report(self) -> u8 {
        if let Some(message) = self.message() {
            tell("error", message);
        }
        self.status()
    }
}

/// A bare I/O error is about standard output. Other files are named where they are used.
impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        match cause.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Data(format!("cannot write to standard output: {cause}")),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let message = error.spelled(Shell).to_string();
        match error.kind() {
            ErrorKind::Usage => Self::Usage(message),
            ErrorKind::Io(io::ErrorKind::BrokenPipe) => Self::ClosedPipe,
            _ => Self::Data(message),
        }
    }
}

impl From<graphfile::Error> for Failure {
    fn from(error: graphfile::Error) -> Self {
        Error::of_file(error).into()
    }
}

/// For the errors that name their file themselves.
impl From<puzzlespace::Error> for Failure {
    fn from(error: puzzlespace::Error) -> Self {
        Error::of_puzzle(error).into()
    }
}
