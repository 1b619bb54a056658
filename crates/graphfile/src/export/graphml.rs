//! GraphML.

use std::io::{self, Write};

use super::writer::{Writer, is_unprintable};
use crate::error::Result;
use crate::{Graph, Output, escape};

/// XML has no way to write most control characters.
fn needs_escape(_name: &str, _at: usize, c: char) -> bool {
    is_unprintable(c) && c != '\r'
}

/// In an attribute, a parser turns plain tabs and line ends into blanks.
fn quote(name: &str, out: &mut Output) -> io::Result<()> {
    name.bytes().try_for_each(|byte| match byte {
        b'&' => out.write_all(b"&amp;"),
        b'<' => out.write_all(b"&lt;"),
        b'>' => out.write_all(b"&gt;"),
        b'"' => out.write_all(b"&quot;"),
        b'\t' | b'\n' | b'\r' => write!(out, "&#{byte};"),
        _ => out.write_all(&[byte]),
    })
}

pub(super) fn write(writer: &mut Writer) -> Result<()> {
    writer.text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")?;
    if writer.escape_if(needs_escape)? {
        writer.text(&format!("<!-- {} -->\n", escape::NOTICE))?;
    }
    writer.text("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n")?;
    let direction = if writer.graph.is_directed() { "directed" } else { "undirected" };
    writer.text(&format!("  <graph edgedefault=\"{direction}\">\n"))?;
    for vertex in 0..writer.graph.vertex_count() {
        writer.text("    <node id=\"")?;
        writer.vertex(vertex, &quote)?;
        writer.text("\"/>\n")?;
    }
    writer.edge_lines(["    <edge source=\"", "\" target=\"", "\"/>\n"], &quote)?;
    writer.text("  </graph>\n</graphml>\n")
}
