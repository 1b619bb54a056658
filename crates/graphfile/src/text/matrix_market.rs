//! Matrix Market: a banner, a line of sizes, then an entry a line.

use super::{Job, count, ends_before, is_skipped, vertex, vertex_count};
use crate::build::Collected;
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Line, Lines};

const BANNER: &str = "a banner such as `%%MatrixMarket matrix coordinate real general`";
const SIZES: &str = "a line of rows, columns and entries";

/// Whether the line is meant as a banner, well formed or not.
pub(super) fn is_banner(line: Line) -> bool {
    let Some((before, after)) = line.text.split_once('%') else { return false };
    let after = after.trim_start_matches('%').to_ascii_lowercase();
    // After a blank, the word may just as well start a remark.
    !before.contains(['#', ',', ';', '"'])
        && (after.starts_with("matrixmarket")
            || after.split_whitespace().take(2).eq(["matrixmarket", "matrix"]))
}

/// Reads the banner, and says whether only one triangle is stored.
fn is_symmetric(lines: &mut Lines) -> Result<bool> {
    let Some(line) = lines.next()? else { return Err(ends_before(lines, BANNER)) };
    let banner = line.text.to_ascii_lowercase();
    let words = banner.trim_start_matches(['%', ' ', '\t']).split_whitespace();
    match words.take(5).collect::<Vec<_>>()[..] {
        ["matrixmarket", "matrix", "coordinate", _, "general"] => Ok(false),
        [
            "matrixmarket",
            "matrix",
            "coordinate",
            _,
            "symmetric" | "skew-symmetric" | "hermitian",
        ] => Ok(true),
        ["matrixmarket", _, "array", ..] => {
            let message = "the banner says `array`, and only a `coordinate` matrix is a graph";
            Err(Error::new(ErrorKind::Unsupported, message).at_line(line.number))
        }
        _ => Err(line.malformed(format_args!("is not {BANNER}"))),
    }
}

/// Whether a value is zero, however it is spelt. Parsing would take 1e-400 for zero, and is slow.
fn is_zero(value: &str) -> bool {
    let mut digits = value.bytes().take_while(|byte| !b"eEdD".contains(byte));
    value.contains('0') && digits.all(|byte| b"0+-.,".contains(&byte))
}

pub(super) fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let symmetric = is_symmetric(lines)?;
    let (rows, columns, declared, size_line) = loop {
        let Some(line) = lines.next()? else { return Err(ends_before(lines, SIZES)) };
        if is_skipped(line, &['%', '#']) {
            continue;
        }
        let mut words = line.words();
        let rows = vertex_count(line, words.next(), SIZES)?;
        let columns = vertex_count(line, words.next(), SIZES)?;
        let entries = words.next().and_then(count);
        let entries = entries.ok_or_else(|| line.malformed(format_args!("is not {SIZES}")))?;
        if symmetric && rows != columns {
            return Err(line.malformed("is not square, though the banner says it is symmetric"));
        }
        break (rows, columns, entries, line.number);
    };

    let left = (rows != columns).then_some(rows);
    let first_column = left.unwrap_or(0);
    let directed = job.direction(!symmetric && left.is_none());
    let mut graph = Collected::consecutive(job.scratch, first_column + columns, left, 1, directed)?;
    let (mut entries, mut zeros, mut first_zero, mut valued) = (0, 0, None, false);
    while let Some(line) = lines.next()? {
        if is_skipped(line, &['%', '#']) {
            continue;
        }
        let mut words = line.words();
        let row = vertex(line, words.next(), rows)?;
        let column = first_column + vertex(line, words.next(), columns)?;
        match words.next() {
            Some(value) if is_zero(value) && words.all(is_zero) => {
                zeros += 1;
                first_zero.get_or_insert(line.number);
                valued = true;
            }
            Some(_) => valued = true,
            None if valued && entries + 1 == declared => {
                return Err(line.malformed("lacks its value, so the file seems cut short"));
            }
            None => valued = false,
        }
        entries += 1;
        graph.arcs.push(row, column)?;
        if directed && symmetric && row != column {
            graph.arcs.push(column, row)?;
        }
    }
    if entries < declared {
        let what =
            format!("entry {} of the {declared} that line {size_line} declares", entries + 1);
        return Err(ends_before(lines, what));
    }
    if entries > declared {
        let message = format!("the header declares {declared} entries, and the file has {entries}");
        job.report.warn(size_line, message);
    }
    if zeros > 0 {
        job.report.warn(first_zero, format!("a stored zero counts as an entry ({zeros} in all)"));
    }
    Ok(graph)
}
