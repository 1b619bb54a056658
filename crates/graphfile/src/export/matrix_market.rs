//! Matrix Market. Its vertices are the numbers from 1, so any other labels go into comments.

use std::io::Write;

use super::writer::{Writer, is_unprintable};
use crate::error::Result;
use crate::{Graph, Warning, escape};

/// The comment above those that give the rows' names, as `% 7 Ann`.
pub(crate) const NAMES_NOTICE: &str = "The names of the rows:";

/// A name is the rest of its line, trimmed.
fn needs_escape(name: &str, at: usize, c: char) -> bool {
    let is_outermost = at == 0 || at + c.len_utf8() == name.len();
    is_unprintable(c) || c == '\n' || c.is_whitespace() && is_outermost
}

pub(super) fn write(writer: &mut Writer) -> Result<()> {
    let (graph, labels) = (writer.graph, writer.graph.header().labels);
    let (n, directed) = (graph.vertex_count(), graph.is_directed());
    let from_one = labels.first == Some(1) && labels.names == 0;
    let sides = graph.sides().filter(|(left, right)| from_one && !directed && left != right);
    let symmetry = if directed || sides.is_some() { "general" } else { "symmetric" };
    writer.text(&format!("%%MatrixMarket matrix coordinate pattern {symmetry}\n"))?;

    if n > 0 && !(from_one && sides == graph.sides()) {
        writer.warnings.push(Warning::new(
            "other programs will number the vertices from 1: the names are in comments",
        ));
        writer.rule = Some(needs_escape);
        writer.text(&format!("% {}\n% {NAMES_NOTICE}\n", escape::NOTICE))?;
        for vertex in 0..n {
            writer.text(&format!("% {} ", vertex + 1))?;
            writer.vertex(vertex, &|name, out| out.write_all(name.as_bytes()))?;
            writer.text("\n")?;
        }
    }

    let (rows, columns) = sides.unwrap_or((n, n));
    writer.text(&format!("{rows} {columns} {}\n", graph.edge_count()))?;
    writer.edges(|writer, from, to| {
        let (row, column) = match sides {
            Some((left, _)) => (from, to.wrapping_sub(left)),
            None if directed => (from, to),
            // A symmetric matrix stores its lower triangle.
            None => (to, from),
        };
        writer.number(row as u64 + 1)?;
        writer.text(" ")?;
        writer.number(column as u64 + 1)?;
        writer.text("\n")
    })
}
