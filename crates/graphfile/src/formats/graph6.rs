//! nauty's graph6, sparse6 and digraph6: a graph a line, six bits a character.

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use crate::build::{Arcs, Collected};
use crate::error::Result;
use crate::input::{Line, Lines, Text};

pub(super) const SPEC: Spec = Spec { evidence, read };

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// The upper triangle of the matrix, column by column.
    Dense,
    Sparse,
    /// The whole matrix, row by row.
    Directed,
}

fn is_code(byte: u8) -> bool {
    (63..=126).contains(&byte)
}

fn evidence(sample: &Sample) -> Evidence {
    let fits = |line: Line| {
        let mut bits = Bits::new(Text::of(line.text.trim()));
        let Ok((kind, n)) = bits.head() else { return false };
        let rest = bits.text.ahead(0).unwrap_or_default();
        let len = line.text.trim().len() - 1 - usize::from(kind != Kind::Dense);
        let len = len as u128
            - if n < 63 {
                0
            } else if n < 258_048 {
                3
            } else {
                7
            }
            .min(len as u128);
        let is_complete =
            kind == Kind::Sparse || line.continues || cells(kind, n).div_ceil(6) == len;
        is_complete && rest.iter().all(|&byte| is_code(byte))
    };
    let lines = || sample.data_lines().take(100);
    let headed = sample
        .mark(|line, _| HEADERS.iter().any(|header| line.text.trim_start().starts_with(header)));
    let by_shape = || Evidence::Shape.when(lines().next().is_some() && lines().all(fits));
    let by_name = || {
        let is_table = sample.table.rows.first().is_some_and(|row| row.filled() >= 2);
        sample.extension(&["g6", "s6", "d6", "graph6", "sparse6"]).when(!is_table)
    };
    headed.or(by_shape).or(by_name)
}

fn cells(kind: Kind, n: u64) -> u128 {
    let n = u128::from(n);
    if kind == Kind::Directed { n * n } else { n * n.saturating_sub(1) / 2 }
}

struct Bits<'l, 'a> {
    text: Text<'l, 'a>,
    /// The low `len` bits are unread.
    word: u64,
    len: u32,
}

impl<'l, 'a> Bits<'l, 'a> {
    fn new(text: Text<'l, 'a>) -> Self {
        Self { text, word: 0, len: 0 }
    }

    /// The next `count` bits, of at most 37, unless the line ends first.
    #[inline]
    fn take(&mut self, count: u32) -> Result<Option<u64>> {
        while self.len < count {
            match self.text.peek()? {
                Some(byte) if is_code(byte) => self.word = self.word << 6 | u64::from(byte - 63),
                Some(byte) if !byte.is_ascii_whitespace() => {
                    return Err(self.text.expected("a character from ? to ~"));
                }
                _ => return Ok(None),
            }
            self.text.advance(1);
            self.len += 6;
        }
        self.len -= count;
        Ok(Some(self.word >> self.len & ((1 << count) - 1)))
    }

    fn head(&mut self) -> Result<(Kind, u64)> {
        while let Some(b'#' | b'%') = self.text.skip_blanks()? {
            self.text.skip_line()?;
        }
        for header in HEADERS {
            self.text.eat(header)?;
        }
        self.text.skip_blanks()?;
        let kind = match () {
            () if self.text.eat(":")? => Kind::Sparse,
            () if self.text.eat("&")? => Kind::Directed,
            () => Kind::Dense,
        };
        let width = match () {
            () if self.text.eat("~~")? => 36,
            () if self.text.eat("~")? => 18,
            () => 6,
        };
        let n = self.take(width)?.ok_or_else(|| self.text.cut_short("the number of vertices"))?;
        Ok((kind, n))
    }

    fn matrix(
        &mut self,
        kind: Kind,
        n: u64,
        mut add: impl FnMut(u64, u64) -> Result<()>,
    ) -> Result<()> {
        for major in 0..n {
            for minor in 0..if kind == Kind::Directed { n } else { major } {
                match self.take(1)? {
                    Some(0) => {}
                    Some(_) => add(major, minor)?,
                    None => return Err(self.text.cut_short(format_args!("vertex {major} of {n}"))),
                }
            }
        }
        match self.text.peek()? {
            Some(byte) if !byte.is_ascii_whitespace() => {
                Err(self.text.expected(format_args!("the end of a graph of {n} vertices")))
            }
            _ => Ok(()),
        }
    }

    /// Each step is a bit that moves on to the next vertex, and a vertex to jump to or to link with.
    fn steps(&mut self, n: u64, mut add: impl FnMut(u64, u64) -> Result<()>) -> Result<()> {
        let width = u64::BITS - n.saturating_sub(1).leading_zeros();
        let mut current = 0;
        while let Some(step) = self.take(1 + width)? {
            current += step >> width;
            match step & ((1 << width) - 1) {
                other if other > current => current = other,
                other if current < n => add(current, other)?,
                _ => {}
            }
        }
        // Padding fills the last character alone, so more is the start of a step.
        if self.len >= 6 { Err(self.text.cut_short("the end of an edge")) } else { Ok(()) }
    }
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let mut bits = Bits::new(Text::new(lines)?);
    let (kind, n) = bits.head()?;
    let direction = job.direction(kind == Kind::Directed);
    let mut graph = Collected::consecutive(job.scratch, n, None, 0, direction)?;
    let arcs: &mut Arcs = &mut graph.arcs;
    let add = |from, to| {
        if direction.is_directed() && kind != Kind::Directed && from != to {
            arcs.push(to, from)?;
        }
        arcs.push(from, to)
    };
    if kind == Kind::Sparse { bits.steps(n, add) } else { bits.matrix(kind, n, add) }?;
    if bits.text.skip_blanks()?.is_some() {
        job.report.warn_of_later_graphs(bits.text.line());
        bits.text.skip_while(|_| true)?;
    }
    Ok(graph)
}
