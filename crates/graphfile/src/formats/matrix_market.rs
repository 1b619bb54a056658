//! Matrix Market: a banner, a line of sizes, then an entry a line.

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::{Sides, count, ends_before, is_skipped, vertex_count};
use crate::build::{Arcs, Collected, Feed, Ids};
use crate::error::{Error, ErrorKind, Result};
use crate::export::NAMES_NOTICE;
use crate::input::{Line, Lines, Scanner};
use crate::table::number_rows;
use crate::{Report, escape};

pub(super) const SPEC: Spec = Spec { evidence, read };

const BANNER: &str = "a banner such as `%%MatrixMarket matrix coordinate real general`";
const SIZES: &str = "a line of rows, columns and entries";

fn evidence(sample: &Sample) -> Evidence {
    let mut refusal = None;
    let marked = sample.mark(|line, _| {
        refusal = is_banner(line).then(|| is_symmetric(line).err()).flatten();
        is_banner(line)
    });
    match refusal.filter(|error| error.kind() == ErrorKind::Unsupported) {
        Some(error) => Evidence::Refusal(error),
        None => marked,
    }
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

/// Whether the banner says that only one triangle is stored.
fn is_symmetric(line: Line) -> Result<bool> {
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

/// A row of two ids and a value that is plainly not zero, or of no value if the matrix has none.
#[inline]
fn plain_entry(bytes: &[u8], is_valued: bool) -> Option<([u64; 2], usize)> {
    let (ids, len) = number_rows::row(bytes, *b" \t")?;
    let mut words = bytes[..len].split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let is_plain = match words.nth(2) {
        Some(value) => {
            let mut digits = value.iter().take_while(|byte| !b"eEdD".contains(byte));
            is_valued && digits.any(|byte| matches!(byte, b'1'..=b'9'))
        }
        None => !is_valued,
    };
    is_plain.then_some((ids, len))
}

struct Matrix {
    symmetric: bool,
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
        symmetric: bool,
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
            let entries = words.next().and_then(count);
            let entries = entries.ok_or_else(|| line.malformed(format_args!("is not {SIZES}")))?;
            if symmetric && rows != columns {
                return Err(line.malformed("is not square, though the banner says it is symmetric"));
            }
            let sides = Sides {
                sizes: [rows, columns],
                second_start: if rows == columns { 0 } else { rows },
            };
            return Ok(Self { symmetric, sides, entries, size_line: line.number });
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
                Some(_) => valued = true,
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
                sides.scan(scanner, lines, arcs, |bytes| plain_entry(bytes, valued))?;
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
    let Some(banner) = lines.next()? else { return Err(ends_before(lines, BANNER)) };
    let symmetric = is_symmetric(banner)?;
    let mirrored = symmetric && job.options.directed == Some(true);
    if escape::is_announced(lines.buffered()) {
        return read_named(job, lines, symmetric, mirrored);
    }
    let matrix = Matrix::head(lines, symmetric, |_| Ok(()))?;
    let Sides { sizes: [rows, columns], second_start } = matrix.sides;
    let left = (rows != columns).then_some(rows);
    let direction = job.direction(!matrix.symmetric && left.is_none());
    let mut graph =
        Collected::consecutive(job.scratch, second_start + columns, left, 1, direction)?;
    let sink = Sink::Arcs(&mut graph.arcs, Scanner::new(job.scratch.round_bytes()));
    matrix.read(lines, mirrored, sink, job.report).map(|()| graph)
}

/// An exported matrix, whose comments give the name of each row.
fn read_named<'a>(
    job: &mut Job<'a, '_>,
    lines: &mut Lines,
    symmetric: bool,
    mirrored: bool,
) -> Result<Collected<'a>> {
    job.gather(|feed, report| {
        feed.ids = Ids::MadeUp;
        let mut are_names = false;
        let matrix = Matrix::head(lines, symmetric, |line| {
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
        matrix.read(lines, mirrored, Sink::Feed(feed), report).map(|()| Some(!symmetric))
    })
}
