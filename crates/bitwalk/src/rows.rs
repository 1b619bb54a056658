//! `--out`: tab-separated rows under a header.

use std::io::{self, Write};
use std::path::Path;

use graphfile::{Label, Output};

use crate::args::Common;
use crate::escape::Field;
use crate::failure::Result;
use crate::source::Source;
use crate::target;

pub(crate) struct Rows {
    out: Output,
}

impl Rows {
    /// Opens `path`, which must not be a file of the graph.
    pub(crate) fn create(path: &Path, graph: &Common, header: &str) -> Result<Self> {
        let mut rows = Self { out: target::for_text(path, graph)?.create()? };
        let written = writeln!(rows.out, "{header}");
        rows.check(written).map(|()| rows)
    }

    fn check(&self, written: io::Result<()>) -> Result<()> {
        written.map_err(|cause| self.out.error(&cause).into())
    }

    /// Writes a row of vertices, with an empty field for none, and then of numbers.
    pub(crate) fn write(
        &mut self,
        source: &Source,
        vertices: &[Option<usize>],
        numbers: &[usize],
    ) -> Result<()> {
        let (mut digits, mut written) = (itoa::Buffer::new(), Ok(()));
        for &vertex in vertices {
            let field = match vertex.map(|vertex| source.label(vertex)).transpose()? {
                Some(Label::Number(number)) => self.out.write_all(digits.format(number).as_bytes()),
                Some(label) => write!(self.out, "{}", Field(&label.to_string())),
                None => Ok(()),
            };
            written = written.and(field).and_then(|()| self.out.write_all(b"\t"));
        }
        for (column, &number) in numbers.iter().enumerate() {
            let end = if column + 1 == numbers.len() { b"\n" } else { b"\t" };
            let field = self.out.write_all(digits.format(number).as_bytes());
            written = written.and(field).and_then(|()| self.out.write_all(end));
        }
        self.check(written)
    }

    pub(crate) fn finish(self) -> Result<()> {
        Ok(self.out.commit()?)
    }
}
