//! What was read, and how.

use std::fmt;
use std::path::Path;

use hostio::text::{Encoding, Printable};
use hostio::{Message, Spelling};

use crate::Format;

/// What was read and how. A `.bwg` file remembers the direction and the counts of its import.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The format of the content.
    pub format: Format,
    /// How it was compressed.
    pub compression: Option<Compression>,
    /// The file that was read from a zip or tar archive. It may hold control characters.
    pub member: Option<String>,
    /// The encoding of a text format.
    pub encoding: Option<Encoding>,
    /// The separator of an edge list.
    pub separator: Option<Separator>,
    /// The names of the two columns used, if an edge list has a header. They are the file's own
    /// text, and may hold control characters.
    pub header: Option<[String; 2]>,
    /// The lines skipped as a title above the header or the data.
    pub title_lines: u64,
    /// Neither the file nor an option gave a direction, so the graph was taken as undirected.
    pub assumed_undirected: bool,
    /// The file gives some edge a weight other than 1, which was not read. An edge list or a DIMACS
    /// file is judged by its first thousand rows, and a `.bwg` file has no weights.
    pub has_weights: bool,
    /// The self-loops that were dropped.
    pub self_loops: u64,
    /// The listings that were dropped because they repeat an edge. In an undirected graph the
    /// reverse of an edge repeats it, except in METIS, which lists every edge twice.
    pub repeats: u64,
    /// What looked wrong but did not stop the reading. Each kind comes at most once.
    pub warnings: Vec<Warning>,
    /// Whether the graph was too large to build in memory, and went through temporary files.
    pub temporary_file: bool,
}

impl Report {
    pub(crate) fn new(format: Format) -> Self {
        Self {
            format,
            compression: None,
            member: None,
            encoding: None,
            separator: None,
            header: None,
            title_lines: 0,
            assumed_undirected: false,
            has_weights: false,
            self_loops: 0,
            repeats: 0,
            warnings: Vec::new(),
            temporary_file: false,
        }
    }

    pub(crate) fn warn(&mut self, line: impl Into<Option<u64>>, message: impl Into<Message>) {
        self.warnings.push(Warning { line: line.into(), message: message.into() });
    }

    pub(crate) fn warn_of_later_graphs(&mut self, line: impl Into<Option<u64>>) {
        self.warn(line, "the file holds several graphs, and only the first was read");
    }
}

/// How the file was read, in one line that is safe for a terminal.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.title_lines == 1 { "" } else { "s" };
        let parts = [
            Some(self.format.to_string()),
            self.member.as_ref().map(|member| format!("member \"{member}\"")),
            self.compression.map(|compression| compression.to_string()),
            self.encoding.map(|encoding| encoding.to_string()),
            self.separator.map(|separator| format!("separated by {separator}")),
            self.header.as_ref().map(|[from, to]| format!("columns \"{from}\" and \"{to}\"")),
            (self.title_lines > 0)
                .then(|| format!("{} title line{plural} skipped", self.title_lines)),
        ];
        Printable(&parts.into_iter().flatten().collect::<Vec<_>>().join(", ")).fmt(f)
    }
}

/// Something that looked wrong. It displays as one line that is safe for a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    line: Option<u64>,
    message: Message,
}

impl Warning {
    pub(crate) fn new(message: impl Into<Message>) -> Self {
        Self { line: None, message: message.into() }
    }

    /// The first line that it concerns, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// Shows it with its settings as the users of `bitwalk`, or of Python, write them.
    pub fn spelled(&self, spelling: Spelling) -> impl fmt::Display + '_ {
        fmt::from_fn(move |f| {
            if let Some(line) = self.line {
                write!(f, "line {line}: ")?;
            }
            write!(f, "{}", self.message.spelled(spelling))
        })
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spelled(Spelling::Rust).fmt(f)
    }
}

/// A compression format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Compression {
    /// gzip, with any number of members.
    Gzip,
    /// xz, with any number of streams.
    Xz,
    /// Zstandard, with any number of frames.
    Zstd,
    /// bzip2, with any number of streams.
    Bzip2,
}

impl Compression {
    pub(crate) const EXTENSIONS: [(&str, Self); 5] = [
        ("gz", Self::Gzip),
        ("xz", Self::Xz),
        ("zst", Self::Zstd),
        ("zstd", Self::Zstd),
        ("bz2", Self::Bzip2),
    ];

    /// The compression that a file's extension stands for.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let mut known = Self::EXTENSIONS.into_iter();
        known.find(|(known, _)| extension.eq_ignore_ascii_case(known)).map(|(_, kind)| kind)
    }
}

impl fmt::Display for Compression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
            Self::Bzip2 => "bzip2",
        })
    }
}

/// What stands between the columns of an edge list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separator {
    /// Any run of spaces and tabs.
    Blanks,
    /// One tab.
    Tab,
    /// One comma.
    Comma,
    /// One semicolon.
    Semicolon,
    /// One `|`.
    Pipe,
    /// The text of [`Options::separator`](crate::Options::separator).
    Other,
}

impl fmt::Display for Separator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Blanks => "blanks",
            Self::Tab => "tabs",
            Self::Comma => "commas",
            Self::Semicolon => "semicolons",
            Self::Pipe => "bars",
            Self::Other => "the given text",
        })
    }
}

/// A count of edges in a header, which gets a warning if it is wrong.
#[derive(Clone, Copy)]
pub(crate) struct Declared {
    pub(crate) count: u64,
    pub(crate) line: u64,
}
