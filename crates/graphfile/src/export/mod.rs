//! Writing a graph as text that other programs read, and that this crate reads back the same.

mod dot;
mod edge_list;
mod graphml;
mod matrix_market;
mod writer;

pub(crate) use matrix_market::NAMES_NOTICE;

use std::cell::RefCell;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use hostio::message;

use self::writer::Writer;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::progress::Monitor;
use crate::settings::EXPORT_FORMAT;
use crate::{GraphFile, Input, Output, Progress, Warning};

/// A format that [`export`] writes. It parses from any of its [`extensions`](Self::extensions).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportFormat {
    /// Two vertices a line with a blank between them, under comments that give the direction.
    EdgeList,
    /// The columns `source`, `target` and `type`, with commas.
    Csv,
    /// The same with tabs.
    Tsv,
    /// A Matrix Market `pattern` matrix, with the names of its rows in comments.
    MatrixMarket,
    /// GraphML.
    GraphMl,
    /// Graphviz's DOT.
    Dot,
    /// Two vertices a line and nothing else, which igraph and NetworkX load as it is. It keeps
    /// neither the direction nor names with blanks.
    Ncol,
}

impl ExportFormat {
    /// Every format that reads back as the same graph, which leaves out [`Ncol`](Self::Ncol).
    pub const ALL: &[Self] =
        &[Self::EdgeList, Self::Csv, Self::Tsv, Self::MatrixMarket, Self::GraphMl, Self::Dot];

    /// The extensions of its files. The first is the format's short name.
    pub const fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::EdgeList => &["edges", "txt", "edgelist", "el"],
            Self::Csv => &["csv"],
            Self::Tsv => &["tsv", "tab"],
            Self::MatrixMarket => &["mtx", "mm"],
            Self::GraphMl => &["graphml"],
            Self::Dot => &["dot", "gv"],
            Self::Ncol => &["ncol"],
        }
    }

    /// The format that a file's extension asks for, under that of any compression. A name without
    /// one gets an edge list.
    ///
    /// # Errors
    /// If the extension is not that of a format that can be written.
    pub fn of_path(path: impl AsRef<Path>) -> Result<Self> {
        let input = Input::from(path);
        match &*input.extension() {
            "" => Ok(Self::EdgeList),
            extension => extension.parse().map_err(|error: Error| error.in_file(input.name())),
        }
    }
}

impl FromStr for ExportFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.to_ascii_lowercase();
        let formats = || Self::ALL.iter().copied().chain([Self::Ncol]);
        formats().find(|format| format.extensions().contains(&&*name)).ok_or_else(|| {
            let names: Vec<_> = formats().map(|format| format.extensions()[0]).collect();
            let (text, names) = (excerpt(text), names.join(", "));
            let import = if name == "bwg" { "; `import` writes a .bwg file" } else { "" };
            let message = message![
                "{text} cannot be exported: as the extension or with ",
                EXPORT_FORMAT,
                ", choose from {names}{import}"
            ];
            Error::new(ErrorKind::Usage, message)
        })
    }
}

impl fmt::Display for ExportFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::EdgeList => "edge list",
            Self::Csv => "CSV",
            Self::Tsv => "TSV",
            Self::MatrixMarket => "Matrix Market",
            Self::GraphMl => "GraphML",
            Self::Dot => "DOT",
            Self::Ncol => "NCOL",
        })
    }
}

/// Writes `graph` to `output` and commits that. Reading the file gives the same vertices, edges
/// and direction, except in [`ExportFormat::Ncol`]. The warnings say what another program will see
/// differently, or why it cannot load the file.
///
/// ```
/// use graphfile::{Destination, ExportFormat, Input, Options};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("friends.dot");
/// let input = Input::reader("friends.csv", "from,to\nAnn,Bob\n".as_bytes());
/// let graph = graphfile::open(input, &Options::default(), |_| ())?;
/// graphfile::export(&graph, ExportFormat::Dot, Destination::new(&path).create()?, |_| ())?;
/// assert_eq!(std::fs::read_to_string(&path)?, "graph {\n  \"Ann\" -- \"Bob\";\n}\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the output cannot be written, or `graph` is damaged.
pub fn export(
    graph: &GraphFile,
    format: ExportFormat,
    output: Output,
    progress: impl FnMut(Progress),
) -> Result<Vec<Warning>> {
    let progress = RefCell::new(progress);
    write(graph, format, output, Monitor(&|step| progress.borrow_mut()(step)))
}

fn write(
    graph: &GraphFile,
    format: ExportFormat,
    output: Output,
    monitor: Monitor,
) -> Result<Vec<Warning>> {
    // Damage must not be passed on in a form that no longer shows it.
    graph.verify(|step| monitor.report(step.phase, step.done, step.total))?;
    let mut writer = Writer { graph, output, monitor, rule: None, warnings: Vec::new() };
    match format {
        ExportFormat::EdgeList => edge_list::write(&mut writer, ' '),
        ExportFormat::Csv => edge_list::write(&mut writer, ','),
        ExportFormat::Tsv => edge_list::write(&mut writer, '\t'),
        ExportFormat::MatrixMarket => matrix_market::write(&mut writer),
        ExportFormat::GraphMl => graphml::write(&mut writer),
        ExportFormat::Ncol => edge_list::write_bare(&mut writer),
        ExportFormat::Dot => dot::write(&mut writer),
    }?;
    writer.output.commit().map(|()| writer.warnings)
}
