//! Pajek: sections under headings such as `*Vertices 9` and `*Arcs`.

use super::job::Job;
use super::spec::Spec;
use super::words::{ends_before, is_skipped, vertex, vertex_count};
use crate::Report;
use crate::build::{Collected, Feed, check_declared_size};
use crate::error::Result;
use crate::input::{Line, Lines};
use crate::limits::MAX_VERTICES;
use crate::table::cell_value;

pub(super) const SPEC: Spec = Spec {
    evidence: |sample| {
        let opens =
            |name: String| name == "vertices" || name == "network" || OTHERS.contains(&&*name);
        sample.mark(|line, _| heading(line).is_some_and(opens))
    },
    read,
};

/// What a project file holds besides networks.
const OTHERS: [&str; 5] = ["partition", "vector", "permutation", "cluster", "hierarchy"];
const OWN: [&str; 6] = ["vertices", "arcs", "edges", "arcslist", "edgeslist", "matrix"];
const SHAPE: &str = "a heading such as `*Vertices 9`";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Start,
    Vertices,
    Pairs {
        directed: bool,
    },
    Lists {
        directed: bool,
    },
    Matrix,
    /// A partition or a vector of a project file, which has a `*Vertices` of its own.
    Other,
    /// Under a heading such as `*Date`, which must have no lines of its own among the network's.
    Remark,
}

/// The word after a line's star, in lower case.
fn heading(line: Line) -> Option<String> {
    let rest = line.text.trim_start().strip_prefix('*')?.trim_start();
    let end = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
    Some(rest[..end].to_ascii_lowercase())
}

/// The label after a vertex's number. Its quote may be left open.
fn label(text: &str) -> Option<&str> {
    let (_, rest) = text.trim().split_once(char::is_whitespace)?;
    match rest.trim_start().strip_prefix('"') {
        Some(quoted) => quoted.split('"').next(),
        None => rest.split_whitespace().next(),
    }
}

struct Reader<'r, 'f> {
    feed: &'r mut Feed<'f>,
    section: Section,
    vertices: Option<u64>,
    /// `*Vertices` has no count, so `vertices` is the greatest number that was listed under it.
    is_uncounted: bool,
    /// The size of the first mode of a two-mode network.
    first_mode: Option<u64>,
    has_links: bool,
    /// The cells of the current matrix that have been read.
    cells: u128,
    /// The vertex whose list goes on in the next piece of its line.
    owner: Option<u64>,
}

impl Reader<'_, '_> {
    fn size(&self) -> u64 {
        self.vertices.unwrap_or(0)
    }

    /// The rows and the columns of a matrix.
    fn shape(&self) -> [u128; 2] {
        let (n, first) = (self.size(), self.first_mode);
        [first.unwrap_or(n), n - first.unwrap_or(0)].map(u128::from)
    }

    fn is_matrix_unfinished(&self) -> bool {
        self.section == Section::Matrix && (1..self.shape().iter().product()).contains(&self.cells)
    }

    fn start_section(&mut self, line: Line, name: &str) -> Result<()> {
        if self.is_matrix_unfinished() {
            return Err(line.malformed("comes before the end of the matrix above it"));
        }
        self.cells = 0;
        self.section = match name {
            "network" | "description" => Section::Start,
            _ if OTHERS.contains(&name) || self.section == Section::Other => Section::Other,
            "vertices"
                if self.vertices.is_none()
                    && line.text.trim().to_ascii_lowercase().ends_with(name) =>
            {
                (self.vertices, self.is_uncounted) = (Some(0), true);
                Section::Vertices
            }
            "vertices" if self.vertices.is_none() => {
                let numbers =
                    line.text.trim_start_matches(|c: char| !c.is_ascii_digit() && c != '-');
                let mut words = numbers.split_whitespace();
                let n = *self.vertices.insert(vertex_count(line, words.next(), SHAPE)?);
                let first = words.next().and_then(|word| word.parse().ok());
                self.first_mode = first.filter(|first| (1..n).contains(first));
                Section::Vertices
            }
            _ if !name.is_empty() && !OWN.contains(&name) => Section::Remark,
            _ if self.vertices.is_none() => return Err(line.malformed(format!("is not {SHAPE}"))),
            "arcs" | "edges" => Section::Pairs { directed: name == "arcs" },
            "arcslist" | "edgeslist" => Section::Lists { directed: name == "arcslist" },
            "matrix" => Section::Matrix,
            _ => return Err(line.malformed("is no heading that can stand here")),
        };
        self.has_links |=
            matches!(self.section, Section::Pairs { .. } | Section::Lists { .. } | Section::Matrix);
        Ok(())
    }

    fn line(&mut self, line: Line) -> Result<()> {
        let is_open = self.is_uncounted && (self.section == Section::Vertices || self.size() == 0);
        let n = if is_open { MAX_VERTICES } else { self.size() };
        let id = |word| vertex(line, word, n).map(|vertex| vertex + 1);
        // A line may start with the number of its relation, as in `10: 263 264`.
        let relation =
            line.text.split_once(':').filter(|(number, _)| number.trim().parse::<u64>().is_ok());
        let mut words = relation.map_or(line.text, |(_, rest)| rest).split_whitespace();
        match self.section {
            Section::Start if self.vertices.is_none() => {
                Err(line.malformed(format_args!("is not {SHAPE}")))
            }
            Section::Remark if self.vertices.is_some() => Err(line
                .malformed("stands under a heading that is not Pajek's: use `*Arcs` or `*Edges`")),
            Section::Start | Section::Other | Section::Remark => Ok(()),
            Section::Vertices => {
                let id = id(line.words().next())?;
                self.vertices = self.vertices.max(Some(id));
                self.feed.vertex_number(id, label(line.text))
            }
            Section::Pairs { directed } => {
                let [from, to] = [id(words.next())?, id(words.next())?];
                self.feed.weight(words.next().unwrap_or_default());
                self.feed.link_numbers(from, to, directed)
            }
            Section::Lists { directed } => {
                let from = self.owner.take().map_or_else(|| id(words.next()), Ok)?;
                self.owner = line.continues.then_some(from);
                // A minus sign gives the edge a negative weight.
                words.try_for_each(|word| {
                    self.feed.link_numbers(from, id(Some(word.trim_start_matches('-')))?, directed)
                })
            }
            Section::Matrix => words.try_for_each(|word| self.cell(line, word)),
        }
    }

    fn cell(&mut self, line: Line, word: &str) -> Result<()> {
        let [rows, columns] = self.shape();
        if self.cells >= rows * columns {
            return Err(line.malformed(format_args!("goes beyond a matrix of {rows} by {columns}")));
        }
        let value =
            cell_value(word).ok_or_else(|| line.malformed("has a cell that is no number"))?;
        self.cells += 1;
        if value == 0.0 {
            return Ok(());
        }
        self.feed.tally.has_weights |= value != 1.0;
        let [row, column] = [(self.cells - 1) / columns, (self.cells - 1) % columns];
        let to = self.first_mode.unwrap_or(0) + column as u64 + 1;
        self.feed.link_numbers(row as u64 + 1, to, self.first_mode.is_none())
    }

    fn read(&mut self, lines: &mut Lines, report: &mut Report) -> Result<()> {
        let mut in_comment = false;
        loop {
            let in_pieces = matches!(self.section, Section::Lists { .. } | Section::Matrix);
            let Some(line) = (if in_pieces { lines.next_piece() } else { lines.next() })? else {
                return Ok(());
            };
            let is_comment = in_comment || is_skipped(line, &['%', '#']) && self.owner.is_none();
            in_comment = is_comment && line.continues;
            match heading(line) {
                _ if is_comment => {}
                Some(name) if name == "network" && self.vertices.is_some() => {
                    report.warn_of_later_graphs(line.number);
                    return lines.skip_to(u64::MAX);
                }
                Some(name) => self.start_section(line, &name)?,
                None => self.line(line)?,
            }
        }
    }
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    job.gather(|feed, report| {
        let mut reader = Reader {
            feed,
            section: Section::Start,
            vertices: None,
            is_uncounted: false,
            first_mode: None,
            has_links: false,
            cells: 0,
            owner: None,
        };
        reader.read(lines, report)?;
        let (Some(n), tally) = (reader.vertices, reader.feed.tally) else {
            return Err(ends_before(lines, SHAPE));
        };
        if reader.is_matrix_unfinished() {
            return Err(ends_before(lines, "the end of the matrix"));
        }
        if !reader.has_links && (1..n).contains(&tally.vertices) {
            return Err(ends_before(lines, format_args!("the last of its {n} vertices")));
        }
        if !reader.has_links && n > 0 {
            report.warn(None, "there is no section of arcs or edges: the file may be cut short");
        }
        if reader.is_uncounted {
            return Ok(Some(false));
        }
        check_declared_size(n, tally.arcs + tally.edges + tally.vertices)?;
        (1..=n).try_for_each(|id| feed.vertex_number(id, None)).map(|()| Some(false))
    })
}
