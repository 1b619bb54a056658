//! Graphviz's DOT.

use std::io::{self, Write};

use super::writer::{Writer, is_unprintable, isolated};
use crate::error::Result;
use crate::{Output, escape};

/// DOT has no way to write a backslash before a quote, a line end or the end of a string.
fn needs_escape(name: &str, at: usize, c: char) -> bool {
    let is_stuck = || matches!(name.as_bytes().get(at + 1), None | Some(b'"' | b'\n' | b'\\'));
    is_unprintable(c) || c == '\\' && is_stuck()
}

fn quote(name: &str, out: &mut Output) -> io::Result<()> {
    write!(out, "\"{}\"", name.replace('"', "\\\""))
}

pub(super) fn write(writer: &mut Writer) -> Result<()> {
    if writer.escape_if(needs_escape)? {
        writer.text(&format!("// {}\n", escape::NOTICE))?;
    }
    let directed = writer.graph.is_directed();
    writer.text(if directed { "digraph {\n" } else { "graph {\n" })?;
    writer.edge_lines(["  ", if directed { " -> " } else { " -- " }, ";\n"], &quote)?;
    for vertex in isolated(writer.graph) {
        writer.text("  ")?;
        writer.vertex(vertex, &quote)?;
        writer.text(";\n")?;
    }
    writer.text("}\n")
}
