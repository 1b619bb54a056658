//! What went wrong and where, in words that are safe to print.

use std::fmt::{self, Write};
use std::io;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a graph could not be read or written.
///
/// Its message is one line. It names the file, the line, what stood there and the `bitwalk` option
/// that would help, which is the field of the same name in [`Options`](crate::Options). Control
/// characters from the file are escaped.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    file: Option<String>,
    /// The file in an archive.
    member: Option<String>,
    line: Option<u64>,
    message: String,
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
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            file: None,
            member: None,
            line: None,
            message: message.into(),
        }))
    }

    /// `action` completes "cannot …".
    #[cold]
    pub(crate) fn io(action: impl fmt::Display, cause: &io::Error) -> Self {
        Self::new(ErrorKind::Io(cause.kind()), format!("cannot {action}: {cause}"))
    }

    pub(crate) fn corrupt(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Corrupt, message)
    }

    pub(crate) fn at_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(crate) fn with_advice(mut self, advice: &str) -> Self {
        self.0.message.extend(["; ", advice]);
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
    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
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
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, member, line, message, .. } = &*self.0;
        if let Some(file) = file {
            Printable(file).fmt(f)?;
            member.iter().try_for_each(|member| write!(f, " ({})", Printable(member)))?;
            line.iter().try_for_each(|line| write!(f, ", line {line}"))?;
            f.write_str(": ")?;
        }
        Printable(message).fmt(f)
    }
}

impl std::error::Error for Error {}

/// Shows text with everything escaped that could move the cursor, reorder the line or hide.
pub(crate) struct Printable<'a>(pub(crate) &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            let reorders = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
                || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            if c.is_control() || reorders || matches!(c, '\u{a0}' | '\u{feff}') {
                c.escape_default().fmt(f)
            } else {
                f.write_char(c)
            }
        })
    }
}

/// The start of some text from a file, in backquotes, for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const SHOWN_CHARS: usize = 60;
    match text.char_indices().nth(SHOWN_CHARS) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
