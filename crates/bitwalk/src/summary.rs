//! What a command prints at its end: lines for people, or one JSON object.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::Duration;

use graphfile::Report;
use hostio::size;
use indicatif::HumanCount;
use puzzlespace::Puzzle;
use serde_json::Value;

use crate::args;
use crate::escape::{Json, Terminal};
use crate::failure::Result;
use crate::levels::Levels;
use crate::source::Source;
use crate::source::argument::{is_builtin, is_standard_stream, name_of};

/// A deeper search shows several levels in each bar.
const MOST_BARS: usize = 64;
const BAR_WIDTH: usize = 40;
/// With fewer vertices, a search's fixed buffers of up to 64 KiB can outweigh its two bits for each,
/// so "bits a vertex" would say nothing about it.
const FEWEST_FOR_BITS: f64 = (4 << 16) as f64;
/// The names of moves that fit on a line or two.
const SHOWN_MOVES: usize = 24;

/// The stream that a summary goes to.
struct Stream {
    out: Box<dyn Write>,
    /// Whether a failure is kept in `failure`, and not returned.
    is_patient: bool,
    failure: Option<io::Error>,
}

impl Stream {
    fn attempt(&mut self, action: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        if !self.is_patient {
            return action(&mut self.out);
        }
        if self.failure.is_none() {
            self.failure = action(&mut self.out).err();
        }
        Ok(())
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|out| out.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|out| out.flush())
    }
}

/// Takes both forms, and writes the one that was asked for.
pub(crate) struct Summary {
    out: BufWriter<Stream>,
    json: bool,
    keys: usize,
    /// Of the list that is open.
    items: usize,
    /// What the memory is shared among: how many, and what one is called.
    elements: (f64, &'static str),
}

/// Such as "1 tree" or "1,024 trees".
pub(crate) fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{} {}", HumanCount(count), if count == 1 { one } else { many })
}

pub(crate) fn vertices(count: usize) -> String {
    counted(count as u64, "vertex", "vertices")
}

/// Such as "3: R U F".
fn move_list(names: &[String]) -> String {
    let more = if names.len() > SHOWN_MOVES { " ..." } else { "" };
    let shown = names[..names.len().min(SHOWN_MOVES)].join(" ");
    format!("{}: {shown}{more}", names.len())
}

impl Summary {
    /// If `rows` go to standard output, this goes to standard error.
    fn blank(json: bool, rows: Option<&Path>, elements: (f64, &'static str)) -> Self {
        let out: Box<dyn Write> = if rows.is_some_and(is_standard_stream) {
            Box::new(io::stderr())
        } else {
            Box::new(io::stdout())
        };
        let out = BufWriter::new(Stream { out, is_patient: false, failure: None });
        Self { out, json, keys: 0, items: 0, elements }
    }

    /// For a command that prints before it has written its files. From now on a closed pipe, or
    /// any other failure to print, shows only at the [`finish`](Self::finish).
    pub(crate) fn outlive_reader(&mut self) {
        self.out.get_mut().is_patient = true;
    }

    /// Starts with the puzzle's size and moves.
    pub(crate) fn of_puzzle(args: &args::Puzzle, puzzle: &Puzzle) -> Result<Self> {
        let mut summary = Self::for_states(args.json, puzzle);
        summary.puzzle(&args.path, puzzle).map(|()| summary)
    }

    /// Starts with nothing.
    pub(crate) fn for_states(json: bool, puzzle: &Puzzle) -> Self {
        Self::blank(json, None, (puzzle.states().to_f64(), "state"))
    }

    /// For a search of only some elements, whose memory says nothing about the bits for each.
    pub(crate) fn without_bits(mut self) -> Self {
        self.elements.0 = 0.0;
        self
    }

    /// The lines with the size and the moves of the puzzle that `argument` names.
    pub(crate) fn puzzle(&mut self, argument: &Path, puzzle: &Puzzle) -> Result<()> {
        let (name, states) = (name_of(argument), puzzle.states());
        let unit = if states.to_usize() == Some(1) { "state" } else { "states" };
        let direction = if puzzle.is_undirected() { "undirected" } else { "directed" };
        self.line("puzzle", format_args!("{name}: {states:#} {unit}, {direction}"))?;
        self.line("moves", move_list(puzzle.moves()))?;
        self.left_out(Some(puzzle))
    }

    /// The moves of a puzzle's definition that are not used, if there are any.
    pub(crate) fn left_out(&mut self, puzzle: Option<&Puzzle>) -> Result<()> {
        match puzzle.map(Puzzle::left_out) {
            None | Some([]) => Ok(()),
            Some(names) => self.line("left out", move_list(names)),
        }
    }

    /// The line with a graph's size and direction.
    pub(crate) fn graph(
        &mut self,
        vertex_count: usize,
        edges: Option<u64>,
        is_directed: bool,
        is_assumed: bool,
    ) -> Result<()> {
        let (direction, one, many) = match (is_directed, is_assumed) {
            (true, _) => ("directed", "arc", "arcs"),
            (false, true) => ("assumed undirected (see --directed)", "edge", "edges"),
            (false, false) => ("undirected", "edge", "edges"),
        };
        let edges = edges.map_or_else(String::new, |edges| counted(edges, one, many) + ", ");
        self.line("graph", format_args!("{}, {edges}{direction}", vertices(vertex_count)))
    }

    /// Starts with what was read.
    pub(crate) fn new(source: &Source, json: bool, rows: Option<&Path>) -> Result<Self> {
        let mut summary = Self::blank(json, rows, (source.vertex_count() as f64, "vertex"));
        let report = source.file().map(|file| file.report());
        let origin = if is_builtin(source.name.as_ref()) { "built in" } else { "puzzle" };
        summary.line(
            "read",
            format_args!("{} ({})", source.name, report.map_or(origin.into(), Report::to_string)),
        )?;
        let is_assumed = report.is_some_and(|report| report.assumed_undirected);
        summary.graph(
            source.vertex_count(),
            source.edge_count(),
            source.is_directed(),
            is_assumed,
        )?;
        summary.left_out(source.puzzle())?;
        if let Some((left, right)) = source.file().and_then(|file| file.sides()) {
            summary.line(
                "sides",
                format_args!("{} and {}", HumanCount(left as u64), vertices(right)),
            )?;
        }
        if let Some(&Report { self_loops, repeats, .. }) =
            report.filter(|r| r.self_loops + r.repeats > 0)
        {
            let loops = counted(self_loops, "self-loop", "self-loops");
            summary.line(
                "dropped",
                format_args!("{loops}, {}", counted(repeats, "repeat", "repeats")),
            )?;
        }
        Ok(summary)
    }

    /// A line for people.
    pub(crate) fn line(&mut self, topic: &str, text: impl Display) -> Result<()> {
        if !self.json {
            writeln!(self.out, "{topic:<11} {}", Terminal(&text.to_string()))?;
        }
        Ok(())
    }

    /// A row of a table for people, which they see at once.
    pub(crate) fn row(&mut self, text: impl Display) -> io::Result<()> {
        if self.json {
            Ok(())
        } else {
            writeln!(self.out, "{text}").and_then(|()| self.out.flush())
        }
    }

    fn start_key(&mut self, key: &str) -> io::Result<()> {
        self.keys += 1;
        write!(self.out, "{}\"{key}\":", if self.keys == 1 { '{' } else { ',' })
    }

    /// A member of the JSON object.
    pub(crate) fn key(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        if self.json {
            self.start_key(key)?;
            write!(self.out, "{}", Json(value.into()))?;
        }
        Ok(())
    }

    /// Starts a member of the JSON object that is a list of [`item`](Self::item)s.
    pub(crate) fn open_list(&mut self, key: &str) -> Result<()> {
        self.items = 0;
        if self.json {
            self.start_key(key)?;
            write!(self.out, "[")?;
        }
        Ok(())
    }

    pub(crate) fn item(&mut self, value: impl Into<Value>) -> Result<()> {
        if self.json {
            self.items += 1;
            write!(self.out, "{}{}", if self.items == 1 { "" } else { "," }, Json(value.into()))?;
        }
        Ok(())
    }

    pub(crate) fn close_list(&mut self) -> Result<()> {
        if self.json {
            write!(self.out, "]")?;
        }
        Ok(())
    }

    /// Shows what has been written so far.
    pub(crate) fn flush(&mut self) -> Result<()> {
        Ok(self.out.flush()?)
    }

    fn json_list(
        &mut self,
        key: &str,
        mut items: impl Iterator<Item = Result<Value>>,
    ) -> Result<()> {
        self.open_list(key)?;
        items.try_for_each(|item| self.item(item?))?;
        self.close_list()
    }

    /// The key with a list or `null`, or a line for each vertex, with a puzzle's position.
    pub(crate) fn vertex_list(
        &mut self,
        key: &str,
        source: &Source,
        list: Option<&[usize]>,
    ) -> Result<()> {
        let Some(list) = list else { return self.key(key, ()) };
        let labels = list.iter().map(|&vertex| source.label(vertex));
        if self.json {
            return self.json_list(key, labels.map(|label| Ok(label?.to_string().into())));
        }
        let Some(puzzle) = source.puzzle() else {
            return list.iter().try_for_each(|&vertex| self.line("", source.label(vertex)?));
        };
        let width = source.vertex_count().to_string().len();
        list.iter().try_for_each(|&vertex| {
            let pieces = puzzle.describe(&puzzle.position(vertex)?)?;
            self.line("", format_args!("{vertex:<width$}  {pieces}"))
        })
    }

    /// What a search has reached, which began at `roots` or, if there are none, everywhere.
    pub(crate) fn reached(&mut self, reached: usize, trees: usize, roots: &[String]) -> Result<()> {
        let whence = match roots {
            [] => format!("in {}", counted(trees as u64, "tree", "trees")),
            _ => format!("from {}", roots.join(", ")),
        };
        self.line("reached", format_args!("{} {whence}", vertices(reached)))?;
        self.key("reached", reached)?;
        self.key("trees", trees)
    }

    /// The key `levels`, or a bar for each level.
    pub(crate) fn levels(&mut self, levels: &Levels) -> Result<()> {
        if self.json {
            return self.json_list("levels", levels.iter().map(|count| Ok(count.into())));
        }
        let depths = levels.iter().len();
        let group = depths.div_ceil(MOST_BARS).max(1);
        let mut bars = vec![0; depths.div_ceil(group)];
        levels.iter().enumerate().for_each(|(depth, count)| bars[depth / group] += count);
        let Some(&most) = bars.iter().max() else { return Ok(()) };
        writeln!(self.out, "\n{:>11} {:>14}", "depth", "vertices")?;
        for (index, count) in bars.into_iter().enumerate() {
            let (first, last) = (index * group, depths.min((index + 1) * group) - 1);
            let depth = if first == last { first.to_string() } else { format!("{first}-{last}") };
            let bar = "█".repeat((count * BAR_WIDTH).div_ceil(most));
            writeln!(self.out, "{depth:>11} {:>14}  {bar}", HumanCount(count as u64).to_string())?;
        }
        Ok(writeln!(self.out)?)
    }

    /// Ends with the time and, after a search, its working memory.
    pub(crate) fn finish(mut self, time: Duration, working_bytes: Option<usize>) -> Result<()> {
        self.line("time", format_args!("{time:.2?}"))?;
        self.key("seconds", time.as_secs_f64())?;
        if let Some(bytes) = working_bytes {
            let (count, one) = self.elements;
            let (size, bits) = (size::show(bytes as f64), bytes as f64 * 8.0 / count);
            if count >= FEWEST_FOR_BITS {
                self.line("memory", format_args!("{size}, {bits:.2} bits a {one}"))?;
            } else {
                self.line("memory", size)?;
            }
            self.key("working_bytes", bytes)?;
        }
        if self.json {
            writeln!(self.out, "}}")?;
        }
        self.flush()?;
        Ok(self.out.get_mut().failure.take().map_or(Ok(()), Err)?)
    }
}
