//! Why a command ended early, sorted by exit status.

use std::fmt::Display;
use std::io;

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad data or I/O: status 1.
    Data(String),
    /// Status 2.
    Usage(String),
    /// The reader has seen enough: status 0, and no message.
    ClosedPipe,
}

impl Failure {
    /// Something is wrong with `subject`, such as a graph.
    pub(crate) fn about(subject: impl Display, cause: impl Display) -> Self {
        Self::Data(format!("{subject}: {cause}"))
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

impl From<graphfile::Error> for Failure {
    fn from(error: graphfile::Error) -> Self {
        match error.kind() {
            graphfile::ErrorKind::Usage => Self::Usage(error.to_string()),
            graphfile::ErrorKind::Io(io::ErrorKind::BrokenPipe) => Self::ClosedPipe,
            _ => Self::Data(error.to_string()),
        }
    }
}

/// For the errors that name their file themselves.
impl From<puzzlespace::Error> for Failure {
    fn from(error: puzzlespace::Error) -> Self {
        Self::Data(error.to_string())
    }
}
