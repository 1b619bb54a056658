//! What the writers of all formats share.

use std::borrow::Cow;
use std::io::Write;

use crate::error::{Result, excerpt};
use crate::escape::{self, Rule};
use crate::progress::Monitor;
use crate::{Graph, GraphFile, Label, Output, Phase, Warning};

/// What every format's writer works with.
pub(super) struct Writer<'a> {
    pub(super) graph: &'a GraphFile,
    pub(super) output: Output,
    pub(super) monitor: Monitor<'a>,
    /// Set if some name needs an escape.
    pub(super) rule: Option<Rule>,
    pub(super) warnings: Vec<Warning>,
}

/// Writes a name as a format spells it.
pub(super) type Quote<'a> = &'a dyn Fn(&str, &mut Output) -> std::io::Result<()>;

impl<'a> Writer<'a> {
    pub(super) fn text(&mut self, text: &str) -> Result<()> {
        self.output.write_all(text.as_bytes()).map_err(|cause| self.output.error(&cause))
    }

    pub(super) fn number(&mut self, number: u64) -> Result<()> {
        self.text(itoa::Buffer::new().format(number))
    }

    /// The first name that passes `test`.
    pub(super) fn find_name(&self, test: impl Fn(&str) -> bool) -> Result<Option<&'a str>> {
        for vertex in self.graph.header().labels.numbers() as usize..self.graph.vertex_count() {
            match self.graph.label(vertex)? {
                Label::Name(name) if test(name) => return Ok(Some(name)),
                _ => {}
            }
        }
        Ok(None)
    }

    /// Turns the escape on if some name breaks `rule`, and says whether one does.
    pub(super) fn escape_if(&mut self, rule: Rule) -> Result<bool> {
        if let Some(name) = self.find_name(|name| escape::is_needed(name, rule))? {
            let (plain, written) = (excerpt(name), excerpt(&escape::escaped(name, rule)));
            self.warnings.push(Warning::new(format!(
                "names such as {plain} are not safe in this format, so other programs will see \
                 {written}"
            )));
            self.rule = Some(rule);
        }
        Ok(self.rule.is_some())
    }

    pub(super) fn vertex(&mut self, vertex: usize, quote: Quote) -> Result<()> {
        let name = match (self.graph.label(vertex)?, self.rule) {
            (Label::Number(number), _) => return self.number(number),
            (Label::Name(name), Some(rule)) => escape::escaped(name, rule),
            (Label::Name(name), None) => Cow::Borrowed(name),
            (side, _) => side.to_string().into(),
        };
        quote(&name, &mut self.output).map_err(|cause| self.output.error(&cause))
    }

    /// Calls `write` for each arc, or for each edge with its smaller end first.
    pub(super) fn edges(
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
    pub(super) fn edge_lines(&mut self, parts: [&str; 3], quote: Quote) -> Result<()> {
        self.edges(|writer, from, to| writer.edge_line([from, to], parts, quote))
    }

    pub(super) fn edge_line(
        &mut self,
        ends: [usize; 2],
        parts: [&str; 3],
        quote: Quote,
    ) -> Result<()> {
        self.text(parts[0])?;
        self.vertex(ends[0], quote)?;
        self.text(parts[1])?;
        self.vertex(ends[1], quote)?;
        self.text(parts[2])
    }
}

/// The vertices that no edge mentions.
pub(super) fn isolated(graph: &GraphFile) -> impl Iterator<Item = usize> {
    (0..graph.vertex_count()).filter(|&vertex| {
        graph.degree(vertex) == 0 && graph.predecessors(vertex).into_iter().flatten().count() == 0
    })
}

/// Whether no text format carries the character safely. Readers change or drop carriage returns
/// and byte-order marks, and take other controls for a sign of a binary file.
pub(super) fn is_unprintable(c: char) -> bool {
    c.is_control() && !matches!(c, '\t' | '\n') || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}
