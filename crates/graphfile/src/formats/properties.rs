//! Java's `.properties` files, which stand beside LDBC's and WebGraph's graphs.

use super::job::Origin;
use crate::Input;
use crate::error::Result;
use crate::input::Lines;

/// Calls `take` with each key and its value.
pub(super) fn read(input: Input, mut take: impl FnMut(&str, &str)) -> Result<()> {
    let name = input.name().to_owned();
    let read = input.open(None).and_then(Lines::new).and_then(|mut lines| {
        while let Some(line) = lines.next()? {
            let text = line.text.trim();
            let (key, value) = text.split_once(['=', ':', ' ', '\t']).unwrap_or((text, ""));
            if !key.starts_with(['#', '!']) {
                take(key, value.trim_start().trim_start_matches(['=', ':']).trim_start());
            }
        }
        Ok(())
    });
    read.map_err(|error| error.in_file(name))
}

/// Whether the file is one of a WebGraph's two, and not METIS's, LDBC's or a program's.
pub(crate) fn describes_webgraph(origin: &Origin) -> bool {
    let mut found = false;
    if matches!(&*origin.extension, "graph" | "properties")
        && (origin.sibling)("graph").is_some()
        && let Some(properties) = (origin.sibling)("properties")
    {
        _ = read(properties, |key, _| found |= matches!(key, "nodes" | "graphclass"));
    }
    found
}
