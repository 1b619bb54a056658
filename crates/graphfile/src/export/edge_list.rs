//! Edge lists, CSV and TSV.

use std::io::{self, Write};

use hostio::message;
use hostio::text::is_formula;

use super::writer::{Quote, Writer, is_unprintable, isolated};
use crate::error::{Result, excerpt};
use crate::settings::EXPORT_FORMAT;
use crate::{Output, Warning, escape};

/// A spreadsheet runs a formula even if it is quoted, and takes `sep=;` for an instruction.
fn needs_escape(name: &str, at: usize, c: char) -> bool {
    is_unprintable(c) || at == 0 && (is_formula(name) || name.starts_with("sep="))
}

/// Whether a name stands in a row without quotes. A spreadsheet may split it at any separator.
fn is_plain(name: &str) -> bool {
    let is_special = |c: char| c.is_whitespace() || "\"#%`,;|\\".contains(c);
    !name.contains(is_special) && !name.starts_with('(')
}

fn quote(name: &str, out: &mut Output) -> io::Result<()> {
    if is_plain(name) {
        return out.write_all(name.as_bytes());
    }
    write!(out, "\"{}\"", name.replace('"', "\"\""))
}

/// Nothing but two names a line. What igraph or NetworkX would take for something else is escaped.
pub(super) fn write_bare(writer: &mut Writer) -> Result<()> {
    writer.escape_if(|name, at, c| {
        let opens = at == 0 && matches!(c, '"' | '%');
        needs_escape(name, at, c) || c.is_whitespace() || c == '#' || opens
    })?;
    if writer.graph.is_directed() {
        writer.warnings.push(Warning::new(
            "this format does not say that the graph is directed, so its reader must be told",
        ));
    }
    rows(writer, ["", " ", "\n"], &|name, out| out.write_all(name.as_bytes()))
}

/// Says why igraph or NetworkX will not load an edge list with comments and quotes as it is.
fn warn_of_other_programs(writer: &mut Writer) -> Result<()> {
    if let Some(name) = writer.find_name(|name| !is_plain(name))? {
        writer.warnings.push(Warning::new(format!(
            "names such as {} are in quotes, which igraph and NetworkX do not undo in an edge \
             list: GraphML keeps them",
            excerpt(name)
        )));
    }
    writer.warnings.push(Warning::new(message![
        "igraph cannot load the comments that give the direction: the extension .ncol, or ",
        EXPORT_FORMAT.to("ncol"),
        ", leaves them out"
    ]));
    Ok(())
}

pub(super) fn write(writer: &mut Writer, separator: char) -> Result<()> {
    let escapes = writer.escape_if(needs_escape)?;
    let kind = if writer.graph.is_directed() { "Directed" } else { "Undirected" };
    let between = separator.to_string();
    let (head, end) = if separator == ' ' {
        warn_of_other_programs(writer)?;
        let notice = if escapes { format!("# {}\n", escape::NOTICE) } else { String::new() };
        (format!("# {kind} edge list\n{notice}# source target\n"), "\n".to_owned())
    } else {
        let columns = 3 + usize::from(escapes);
        let row = |cells: [&str; 4]| cells[..columns].join(&between) + "\n";
        (row(["source", "target", "type", "escaped"]), row(["", "", kind, "yes"])[1..].to_owned())
    };
    writer.text(&head)?;
    rows(writer, ["", &between, &end], &quote)
}

/// A row for each edge, and a self-loop for each vertex that has none.
fn rows(writer: &mut Writer, parts: [&str; 3], quote: Quote) -> Result<()> {
    writer.edge_lines(parts, quote)?;
    let mut loops = 0u64;
    for vertex in isolated(writer.graph) {
        writer.edge_line([vertex; 2], parts, quote)?;
        loops += 1;
    }
    if loops > 0 {
        writer.warnings.push(Warning::new(format!(
            "an edge list can hold a vertex without edges only as a self-loop ({loops} in all); \
             the other formats need none"
        )));
    }
    Ok(())
}
