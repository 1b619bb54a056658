//! What went wrong and where, in words that are safe to print.

use std::fmt::{self, Display};
use std::io;
use std::panic::AssertUnwindSafe;

use hostio::text::Printable;
pub(crate) use hostio::text::excerpt;
use hostio::{Message, Spelling, message};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a graph could not be read or written.
///
/// Its message is one line. It names the file, the line, what stood there and the field of
/// [`Options`](crate::Options) that would help. Control characters from the file are escaped.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    file: Option<String>,
    /// The file in an archive.
    member: Option<String>,
    line: Option<u64>,
    message: Message,
    /// It is only ever read, so it need not cost the error its unwind safety.
    source: AssertUnwindSafe<Option<io::Error>>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system refused.
    Io(io::ErrorKind),
    /// The text breaks a rule of its format.
    Malformed,
    /// The text can be read in several ways, and an option must choose.
    Ambiguous,
    /// The file is damaged or cut short.
    Corrupt,
    /// The file is of a kind that this build does not read.
    Unsupported,
    /// The graph is beyond one of the [`limits`](crate::limits), or memory ran out.
    Limit,
    /// An option or the target of an import makes no sense.
    Usage,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self(Box::new(Details {
            kind,
            file: None,
            member: None,
            line: None,
            message: message.into(),
            source: AssertUnwindSafe(None),
        }))
    }

    /// `action` completes "cannot …".
    #[cold]
    pub(crate) fn io(action: impl Display, cause: io::Error) -> Self {
        Self::new(ErrorKind::Io(cause.kind()), format!("cannot {action}: {cause}")).caused_by(cause)
    }

    pub(crate) fn of_output(error: hostio::Error) -> Self {
        let kind = error.io_kind().map_or(ErrorKind::Usage, ErrorKind::Io);
        let mut own = Self::new(kind, error.message().clone()).in_file(error.file());
        *own.0.source = error.into_source();
        own
    }

    pub(crate) fn caused_by(mut self, cause: io::Error) -> Self {
        *self.0.source = Some(cause);
        self
    }

    pub(crate) fn corrupt(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Corrupt, message)
    }

    pub(crate) fn at_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(crate) fn with_advice(mut self, advice: Message) -> Self {
        self.0.message.push(message!["; ", advice]);
        self
    }

    /// Names the line, unless one is named already.
    pub(crate) fn or_at_line(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Names a member of an archive, unless another one is named already as the file.
    pub(crate) fn in_member(mut self, path: &str) -> Self {
        self.0.member = Some(self.0.file.take().unwrap_or_else(|| path.to_owned()));
        self
    }

    /// Names the file, unless one is named already.
    pub(crate) fn in_file(mut self, file: impl Display) -> Self {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line of the text at which it showed, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// Shows it with its settings as the users of `bitwalk`, or of Python, write them.
    ///
    /// ```
    /// use graphfile::{Input, Options, Spelling};
    ///
    /// let input = Input::reader("g.txt", "7\n1 2\n".as_bytes());
    /// let error = graphfile::open(input, &Options::default(), |_| ()).unwrap_err();
    /// assert!(error.to_string().ends_with("use Options::skip = 1"));
    /// assert!(error.spelled(Spelling::Shell).to_string().ends_with("use --skip 1"));
    /// ```
    pub fn spelled(&self, spelling: Spelling) -> impl Display + '_ {
        let Details { file, member, line, message, .. } = &*self.0;
        fmt::from_fn(move |f| {
            if let Some(file) = file {
                Printable(file).fmt(f)?;
                member.iter().try_for_each(|member| write!(f, " ({})", Printable(member)))?;
                line.iter().try_for_each(|line| write!(f, ", line {line}"))?;
                f.write_str(": ")?;
            }
            message.spelled(spelling).fmt(f)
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
        self.0.source.as_ref().map(|cause| cause as _)
    }
}
