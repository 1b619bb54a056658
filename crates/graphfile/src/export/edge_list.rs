//! Edge lists, CSV and TSV.

use std::io::{self, Write};

use super::{Writer, is_unprintable, isolated};
use crate::error::Result;
use crate::{Output, Warning, escape};

/// A spreadsheet runs a formula even if it is quoted, and takes `sep=;` for an instruction.
fn needs_escape(name: &str, at: usize, c: char) -> bool {
    let calls = || matches!(c, '+' | '-' | '@') && name.contains(['(', '|', '!']);
    is_unprintable(c) || at == 0 && (c == '=' || calls() || name.starts_with("sep="))
}

fn quote(name: &str, out: &mut Output) -> io::Result<()> {
    let is_plain = |c: char| c.is_alphanumeric() || "_-+.:/@".contains(c);
    if name.chars().all(is_plain) {
        return out.write_all(name.as_bytes());
    }
    write!(out, "\"{}\"", name.replace('"', "\"\""))
}

pub(super) fn write(writer: &mut Writer, separator: char) -> Result<()> {
    let escapes = writer.escape_if(needs_escape)?;
    let kind = if writer.graph.is_directed() { "Directed" } else { "Undirected" };
    let between = separator.to_string();
    let (head, end) = if separator == ' ' {
        let notice = if escapes { format!("# {}\n", escape::NOTICE) } else { String::new() };
        (format!("# {kind} edge list\n{notice}# source target\n"), "\n".to_owned())
    } else {
        let columns = 3 + usize::from(escapes);
        let row = |cells: [&str; 4]| cells[..columns].join(&between) + "\n";
        (row(["source", "target", "type", "escaped"]), row(["", "", kind, "yes"])[1..].to_owned())
    };
    writer.text(&head)?;
    let parts = ["", &between, &end];
    writer.edge_lines(parts, &quote)?;

    let mut loops = 0u64;
    for vertex in isolated(writer.graph) {
        writer.edge_line([vertex; 2], parts, &quote)?;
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
