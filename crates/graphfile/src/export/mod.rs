//! Writing a graph as text that other programs read, and that this crate reads back the same.

mod dot;
mod edge_list;
mod graphml;
mod matrix_market;

pub(crate) use matrix_market::NAMES_NOTICE;

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;
use std::io::Write;
use std::path::Path;
use std::str::FromStr;

use hostio::message;

use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::escape::{self, Rule};
use crate::progress::Monitor;
use crate::settings::EXPORT_FORMAT;
use crate::{Graph, GraphFile, Input, Label, Output, Phase, Progress, Warning};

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
}

impl ExportFormat {
    /// Every format.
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
        let mut formats = Self::ALL.iter().copied();
        formats.find(|format| format.extensions().contains(&&*name)).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.extensions()[0]).collect();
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
        })
    }
}

/// Writes `graph` to `output` and commits that. Reading the file gives the same vertices, edges
/// and direction. The warnings say what another program will see differently.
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
        ExportFormat::Dot => dot::write(&mut writer),
    }?;
    writer.output.commit().map(|()| writer.warnings)
}

/// What every format's writer works with.
struct Writer<'a> {
    graph: &'a GraphFile,
    output: Output,
    monitor: Monitor<'a>,
    /// Set if some name needs an escape.
    rule: Option<Rule>,
    warnings: Vec<Warning>,
}

/// Writes a name as a format spells it.
type Quote<'a> = &'a dyn Fn(&str, &mut Output) -> std::io::Result<()>;

impl Writer<'_> {
    fn text(&mut self, text: &str) -> Result<()> {
        self.output.write_all(text.as_bytes()).map_err(|cause| self.output.error(&cause))
    }

    fn number(&mut self, number: u64) -> Result<()> {
        self.text(itoa::Buffer::new().format(number))
    }

    /// Turns the escape on if some name breaks `rule`, and says whether one does.
    fn escape_if(&mut self, rule: Rule) -> Result<bool> {
        for vertex in self.graph.header().labels.numbers() as usize..self.graph.vertex_count() {
            if let Label::Name(name) = self.graph.label(vertex)?
                && escape::is_needed(name, rule)
            {
                let (plain, written) = (excerpt(name), excerpt(&escape::escaped(name, rule)));
                self.warnings.push(Warning::new(format!(
                    "names such as {plain} are not safe in this format, so other programs will \
                     see {written}"
                )));
                self.rule = Some(rule);
                break;
            }
        }
        Ok(self.rule.is_some())
    }

    fn vertex(&mut self, vertex: usize, quote: Quote) -> Result<()> {
        let name = match (self.graph.label(vertex)?, self.rule) {
            (Label::Number(number), _) => return self.number(number),
            (Label::Name(name), Some(rule)) => escape::escaped(name, rule),
            (Label::Name(name), None) => Cow::Borrowed(name),
            (side, _) => side.to_string().into(),
        };
        quote(&name, &mut self.output).map_err(|cause| self.output.error(&cause))
    }

    /// Calls `write` for each arc, or for each edge with its smaller end first.
    fn edges(
        &mut self,
        mut write: impl FnMut(&mut Self, usize, usize) -> Result<()>,
    ) -> Result<()> {
        let (graph, mut done) = (self.graph, 0u64);
        for from in 0..graph.vertex_count() {
            for to in graph.successors(from).filter(|&to| graph.is_directed() || from < to) {
                write(self, from, to)?;
                done += 1;
                if done.is_multiple_of(1 << 16) || done == graph.edge_count() {
                    self.monitor.report(Phase::Exporting, done, graph.edge_count());
                }
            }
        }
        Ok(())
    }

    /// Writes a line for each edge: the three `parts`, with the two ends between them.
    fn edge_lines(&mut self, parts: [&str; 3], quote: Quote) -> Result<()> {
        self.edges(|writer, from, to| writer.edge_line([from, to], parts, quote))
    }

    fn edge_line(&mut self, ends: [usize; 2], parts: [&str; 3], quote: Quote) -> Result<()> {
        self.text(parts[0])?;
        self.vertex(ends[0], quote)?;
        self.text(parts[1])?;
        self.vertex(ends[1], quote)?;
        self.text(parts[2])
    }
}

/// The vertices that no edge mentions.
fn isolated(graph: &GraphFile) -> impl Iterator<Item = usize> {
    (0..graph.vertex_count()).filter(|&vertex| {
        graph.degree(vertex) == 0 && graph.predecessors(vertex).into_iter().flatten().count() == 0
    })
}

/// Whether no text format carries the character safely. Readers change or drop carriage returns
/// and byte-order marks, and take other controls for a sign of a binary file.
fn is_unprintable(c: char) -> bool {
    c.is_control() && !matches!(c, '\t' | '\n') || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}
