//! What a caller may say about a file.

use std::path::PathBuf;
use std::str::FromStr;

use crate::Format;
use crate::error::{Error, ErrorKind, excerpt};

/// How to read a graph. Whatever is left at `None` is told from the file.
///
/// ```
/// let mut options = graphfile::Options::default();
/// options.directed = Some(true);
/// options.columns = Some("caller,callee".parse()?);
/// # Ok::<(), graphfile::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether edges have a direction, whatever the file says.
    pub directed: Option<bool>,
    /// Whether every arc is turned round. It changes nothing in an undirected graph.
    pub reverse: bool,
    /// What the vertices are called, in a file that has both ids and labels. By default they go by
    /// their labels if all have one and no two are equal, and otherwise by their ids.
    pub names: Option<Names>,
    /// The format of the content, after decompression.
    pub format: Option<Format>,
    /// The columns of an edge list that hold the two ends.
    pub columns: Option<Columns>,
    /// Whether an edge list has a row of column names.
    pub header: Option<bool>,
    /// What stands between the columns of a table, such as `::`. A blank means any run of blanks
    /// and tabs, and `tab` or `\t` a tab.
    pub separator: Option<String>,
    /// The number of lines at the start of a text to pass over unread.
    pub skip: u64,
    /// The file to read from a zip or tar archive, by its path there or by its last components.
    pub member: Option<String>,
    /// Whether [`import`](crate::import) may replace a file that is no `.bwg` file.
    pub force: bool,
    /// The most heap memory to use, in bytes: by default 64 MiB for [`open`](crate::open) and
    /// 1 GiB for [`import`](crate::import), or half of the free memory if that is less. A limit
    /// below 8 MiB may be passed by up to 6 MiB, and the window of an xz or zstd stream comes on
    /// top.
    pub ram: Option<u64>,
    /// The folder for temporary files: by default the system's for [`open`](crate::open) and the
    /// target's for [`import`](crate::import).
    pub temp_dir: Option<PathBuf>,
}

/// What vertices are called. It parses from `id` or `label`.
///
/// [`GraphFile::vertex`](crate::GraphFile::vertex) finds a vertex by its other name too.
///
/// ```
/// use graphfile::{Input, Names, Options};
///
/// let text = "digraph { n1 [label=main]; n2 [label=util]; n3 [label=util]; n1 -> n2 }";
/// let mut options = Options::default();
/// options.names = Some(Names::Label);
/// let graph = graphfile::open(Input::reader("calls", text.as_bytes()), &options, |_| ())?;
/// let vertex = graph.vertex("n2")?.expect("an id finds it too");
/// assert_eq!(graph.label(vertex)?.to_string(), "util (n2)");
/// # Ok::<(), graphfile::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Names {
    /// The ids by which the file's edges name them.
    Id,
    /// Their labels. A vertex without one keeps its id, and one that shares its label gets its id
    /// after it, as in `util (n2)`.
    Label,
}

impl FromStr for Names {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match &*text.to_ascii_lowercase() {
            "id" | "ids" => Ok(Self::Id),
            "label" | "labels" => Ok(Self::Label),
            _ => {
                let message = format!("{} is no kind of name: use id or label", excerpt(text));
                Err(Error::new(ErrorKind::Usage, message))
            }
        }
    }
}

/// The two columns that hold an edge's ends. It parses from `A,B`, where each is a position
/// counted from 1 or a name in the header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(crate) [Column; 2]);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    /// Counted from 0.
    Index(usize),
    Name(String),
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let column = |part: &str| match part.trim().parse::<usize>() {
            Ok(position) => position.checked_sub(1).map(Column::Index),
            Err(_) if part.trim().is_empty() || part.contains(',') => None,
            Err(_) => Some(Column::Name(part.trim().to_owned())),
        };
        match text.split_once(',').map(|(from, to)| (column(from), column(to))) {
            Some((Some(from), Some(to))) if from != to => Ok(Self([from, to])),
            _ => Err(Error::new(
                ErrorKind::Usage,
                format!(
                    "{} is not two different columns: give positions from 1 or header names, \
                     as in 2,3 or source,target",
                    excerpt(text)
                ),
            )),
        }
    }
}
