//! Matrix Market: a banner, a line of sizes, then an entry a line.

use super::job::Job;
use super::spec::{Sample, Spec};
use super::words::{Sides, count, ends_before, is_skipped, vertex_count};
use crate::build::{Arcs, Collected, Feed, Ids};
use crate::error::{Error, ErrorKind, Result};
use crate::export::NAMES_NOTICE;
use crate::input::{Line, Lines, Scanner};
use crate::table::cell_value;
use crate::table::number_rows;
use crate::weights::is_weight;
use crate::{Report, escape};

pub(super) const SPEC: Spec =
    Spec { evidence: |sample| sample.mark(|line, _| is_banner(line)), read };

const BANNER: &str = "a banner such as `%%MatrixMarket matrix coordinate real general`";
const SIZES: &str = "a line of rows, columns and entries";

/// Whether the sample is an `array`. In an archive, that is mostly coordinates or a right-hand
/// side.
pub(super) fn is_dense(sample: &Sample) -> bool {
    let first = sample.lines().find(|&line| is_banner(line));
    first.is_some_and(|line| banner(line).is_ok_and(|banner| banner.is_dense))
}

/// Whether the line is meant as a banner, well formed or not.
fn is_banner(line: Line) -> bool {
    let Some((before, after)) = line.text.split_once('%') else { return false };
    let after = after.trim_start_matches('%').to_ascii_lowercase();
    // After a blank, the word may just as well start a remark.
    !before.contains(['#', ',', ';', '"'])
        && (after.starts_with("matrixmarket")
            || after.split_whitespace().take(2).eq(["matrixmarket", "matrix"]))
}

#[derive(Clone, Copy)]
struct Banner {
    /// Every cell is listed, column by column.
    is_dense: bool,
    is_complex: bool,
    /// Only the lower triangle is stored.
    is_symmetric: bool,
    /// That is without the diagonal.
    is_skew: bool,
}

fn banner(line: Line) -> Result<Banner> {
    let banner = line.text.to_ascii_lowercase();
    let words = banner.trim_start_matches(['%', ' ', '\t']).split_whitespace();
    match words.take(5).collect::<Vec<_>>()[..] {
        [
            "matrixmarket",
            "matrix",
            layout @ ("coordinate" | "array"),
            field,
            symmetry @ ("general" | "symmetric" | "skew-symmetric" | "hermitian"),
        ] => Ok(Banner {
            is_dense: layout == "array",
            is_complex: field == "complex",
            is_symmetric: symmetry != "general",
            is_skew: symmetry == "skew-symmetric",
        }),
        _ => Err(line.malformed(format_args!("is not {BANNER}"))),
    }
}

/// Whether a value is zero, however it is spelt. Parsing would take 1e-400 for zero, and is slow.
fn is_zero(value: &str) -> bool {
    let mut digits = value.bytes().take_while(|byte| !b"eEdD".contains(byte));
    value.contains('0') && digits.all(|byte| b"0+-.,".contains(&byte))
}

/// A row of two ids and a value that is plainly not zero, or of no value if the matrix has none.
/// Until a weight has been seen, the value must plainly be 1.
#[inline]
fn plain_entry(bytes: &[u8], is_valued: bool, has_weights: bool) -> Option<([u64; 2], usize)> {
    let (ids, len) = number_rows::row(bytes, *b" \t")?;
    let mut words = bytes[..len].split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let is_plain = match words.nth(2) {
        Some(value) => {
            let mut digits = value.iter().take_while(|byte| !b"eEdD".contains(byte));
            let is_one = || {
                value.strip_prefix(b"1").is_some_and(|rest| {
                    rest.is_empty()
                        || rest[0] != b'0' && rest.iter().all(|byte| b".0eE+".contains(byte))
                })
            };
            is_valued
                && if has_weights {
                    digits.any(|byte| matches!(byte, b'1'..=b'9'))
                } else {
                    is_one()
                }
        }
        None => !is_valued,
    };
    is_plain.then_some((ids, len))
}

struct Matrix {
    banner: Banner,
    sides: Sides,
    entries: u64,
    size_line: u64,
}

/// Where the entries go.
enum Sink<'s, 'a, 'f> {
    Arcs(&'s mut Arcs<'a>, Scanner),
    /// For a matrix whose rows have names.
    Feed(&'s mut Feed<'f>),
}

impl Matrix {
    /// Reads up to the line of sizes, and hands each comment to `note`.
    fn head(
        lines: &mut Lines,
        banner: Banner,
        mut note: impl FnMut(Line) -> Result<()>,
    ) -> Result<Self> {
        loop {
            let Some(line) = lines.next()? else { return Err(ends_before(lines, SIZES)) };
            if is_skipped(line, &['%', '#']) {
                note(line)?;
                continue;
            }
            let mut words = line.words();
            let rows = vertex_count(line, words.next(), SIZES)?;
            let columns = vertex_count(line, words.next(), SIZES)?;
            let entries = if banner.is_dense { Some(0) } else { words.next().and_then(count) };
            let entries = entries.ok_or_else(|| line.malformed(format_args!("is not {SIZES}")))?;
            if banner.is_symmetric && rows != columns {
                return Err(line.malformed("is not square, though the banner says it is symmetric"));
            }
            let sides = Sides {
                sizes: [rows, columns],
                second_start: if rows == columns { 0 } else { rows },
            };
            return Ok(Self { banner, sides, entries, size_line: line.number });
        }
    }

    /// Reads every cell, of which a zero is no edge. Returns whether there are weights.
    fn read_dense(&self, lines: &mut Lines, mirrored: bool, arcs: &mut Arcs) -> Result<bool> {
        let Self {
            banner, sides: Sides { sizes: [rows, columns], second_start }, size_line, ..
        } = *self;
        let first_row =
            |column| if banner.is_symmetric { column + u64::from(banner.is_skew) } else { 0 };
        let column_cells = |column| (first_row(column)..rows).map(move |row| [row, column]);
        let mut cells = (0..if rows == 0 { 0 } else { columns }).flat_map(column_cells);
        let mut has_weights = false;
        while let Some(line) = lines.next()? {
            let mut words = line.words().filter(|_| !is_skipped(line, &['%', '#']));
            while let Some(real) = words.next() {
                let imaginary = if banner.is_complex { words.next() } else { None };
                let Some([row, column]) = cells.next() else {
                    return Err(
                        line.malformed(format_args!("goes beyond the matrix of line {size_line}"))
                    );
                };
                // Fortran writes an exponent with a D.
                let value = cell_value(real).or_else(|| cell_value(&real.replace(['d', 'D'], "e")));
                let value = value.ok_or_else(|| line.malformed("is no number"))?;
                if value == 0.0 && imaginary.is_none_or(is_zero) {
                    continue;
                }
                has_weights |= value != 1.0;
                arcs.push(row, second_start + column)?;
                if mirrored && row != column {
                    arcs.push(column, row)?;
                }
            }
        }
        match cells.next() {
            Some([row, column]) => {
                Err(ends_before(lines, format_args!("row {} of column {}", row + 1, column + 1)))
            }
            None => Ok(has_weights),
        }
    }

    /// If it is `mirrored`, an entry stands for two arcs.
    fn read(
        &self,
        lines: &mut Lines,
        mirrored: bool,
        mut sink: Sink,
        report: &mut Report,
    ) -> Result<()> {
        let Self { sides, entries: declared, size_line, .. } = *self;
        let (mut entries, mut zeros, mut first_zero, mut valued) = (0, 0, None, false);
        while let Some(line) = lines.next()? {
            if is_skipped(line, &['%', '#']) {
                continue;
            }
            let mut words = line.words();
            let [row, column] = sides.ends(line, &mut words)?;
            match words.next() {
                Some(value) if is_zero(value) && words.all(is_zero) => {
                    zeros += 1;
                    first_zero.get_or_insert(line.number);
                    valued = true;
                }
                Some(value) => {
                    valued = true;
                    report.has_weights = report.has_weights || is_weight(value);
                }
                None if valued && entries + 1 == declared => {
                    return Err(line.malformed("lacks its value, so the file seems cut short"));
                }
                None => valued = false,
            }
            entries += 1;
            for [from, to] in [[row, column], [column, row]]
                .into_iter()
                .take(1 + usize::from(mirrored && row != column))
            {
                match &mut sink {
                    Sink::Arcs(arcs, _) => arcs.push(from, to)?,
                    Sink::Feed(feed) => feed.link_numbers(from + 1, to + 1, false)?,
                }
            }
            if !mirrored && let Sink::Arcs(arcs, scanner) = &mut sink {
                sides.scan(scanner, lines, arcs, |bytes| {
                    plain_entry(bytes, valued, report.has_weights)
                })?;
                entries += std::mem::take(&mut scanner.rows);
            }
        }
        if entries < declared {
            let what =
                format!("entry {} of the {declared} that line {size_line} declares", entries + 1);
            return Err(ends_before(lines, what));
        }
        if entries > declared {
            let message =
                format!("the header declares {declared} entries, and the file has {entries}");
            report.warn(size_line, message);
        }
        if zeros > 0 {
            report.warn(first_zero, format!("a stored zero counts as an entry ({zeros} in all)"));
        }
        Ok(())
    }
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let Some(first) = lines.next()? else { return Err(ends_before(lines, BANNER)) };
    let banner = banner(first)?;
    let mirrored = banner.is_symmetric && job.options.directed == Some(true);
    if escape::is_announced(lines.buffered()) && !banner.is_dense {
        return read_named(job, lines, banner, mirrored);
    }
    let matrix = Matrix::head(lines, banner, |_| Ok(()))?;
    let Sides { sizes: [rows, columns], second_start } = matrix.sides;
    let left = (rows != columns).then_some(rows);
    let direction = job.direction(!banner.is_symmetric && left.is_none());
    let mut graph =
        Collected::consecutive(job.scratch, second_start + columns, left, 1, direction)?;
    if banner.is_dense {
        job.report.has_weights = matrix.read_dense(lines, mirrored, &mut graph.arcs)?;
        return Ok(graph);
    }
    let sink = Sink::Arcs(&mut graph.arcs, Scanner::new(job.scratch.round_bytes()));
    matrix.read(lines, mirrored, sink, job.report).map(|()| graph)
}

/// An exported matrix, whose comments give the name of each row.
fn read_named<'a>(
    job: &mut Job<'a, '_>,
    lines: &mut Lines,
    banner: Banner,
    mirrored: bool,
) -> Result<Collected<'a>> {
    job.gather(|feed, report| {
        feed.ids = Ids::MadeUp;
        let mut are_names = false;
        let matrix = Matrix::head(lines, banner, |line| {
            let comment = line.text.trim_start_matches(['%', ' ']).trim_end();
            are_names |= comment == NAMES_NOTICE;
            match comment.split_once(' ').filter(|_| are_names) {
                Some((row, name)) if count(row) == Some(feed.tally.vertices + 1) => {
                    feed.vertex(row, Some(&escape::unescaped(name)))
                }
                _ => Ok(()),
            }
        })?;
        if matrix.sides.sizes != [feed.tally.vertices; 2] {
            let message = "the comments do not name each row and column once: remove them all";
            return Err(Error::new(ErrorKind::Malformed, message).at_line(matrix.size_line));
        }
        matrix.read(lines, mirrored, Sink::Feed(feed), report).map(|()| Some(!banner.is_symmetric))
    })
}
