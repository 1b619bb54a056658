//! Why a file could not be written.

use std::fmt::{self, Display};
use std::io;

use crate::message::Message;
use crate::setting::Spelling;
use crate::text::Printable;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a [`Destination`](crate::Destination) was refused, or could not be written.
#[derive(Debug)]
pub struct Error {
    file: String,
    message: Message,
    source: Option<io::Error>,
}

impl Error {
    pub(crate) fn refusal(file: String, message: Message) -> Self {
        Self { file, message, source: None }
    }

    pub(crate) fn io(file: String, cause: io::Error) -> Self {
        let message = format!("cannot write the file: {cause}").into();
        Self { file, message, source: Some(cause) }
    }

    /// The name of the destination.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// What went wrong, without the name of the destination.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// How the operating system failed, or `None` if the destination was refused.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.source.as_ref().map(io::Error::kind)
    }

    /// The error of the operating system, or `None` if the destination was refused.
    pub fn into_source(self) -> Option<io::Error> {
        self.source
    }

    /// Shows it as one line. [`Display`] does so with [`Spelling::Rust`].
    pub fn spelled(&self, spelling: Spelling) -> impl Display + '_ {
        let message = self.message.spelled(spelling);
        fmt::from_fn(move |f| write!(f, "{}: {message}", Printable(&self.file)))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spelled(Spelling::Rust).fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_ref().map(|cause| cause as _)
    }
}
