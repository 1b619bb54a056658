//! `--out`: tab-separated rows under a header.

use std::io::{self, Write};
use std::ops::ControlFlow;

use graphalgos::Visit;
use graphfile::{Label, Output};

use crate::args::{Common, Out};
use crate::escape::Field;
use crate::failure::Result;
use crate::source::Source;
use crate::target;

/// The header for [`Rows::write_visit`].
pub(crate) const VISITS: &str = "vertex\tparent\tdepth\ttree";

/// What a visitor tells its search: a row that could not be `written` ends it.
pub(crate) fn go_on(written: &Result<()>) -> ControlFlow<()> {
    if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

pub(crate) struct Rows {
    out: Output,
}

impl Rows {
    /// Opens the file that `out` asks for, if any. It must not be a file of the graph.
    pub(crate) fn create(out: &Out, graph: &Common, header: &str) -> Result<Option<Self>> {
        let Some(path) = &out.path else { return Ok(None) };
        let mut rows = Self { out: target::for_text(path, out.force, graph)?.create()? };
        let written = writeln!(rows.out, "{header}");
        rows.check(written).map(|()| Some(rows))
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
        let last = vertices.len() + numbers.len() - 1;
        let end = |column| if column == last { b"\n" } else { b"\t" };
        for (column, &vertex) in vertices.iter().enumerate() {
            let field = match vertex.map(|vertex| source.label(vertex)).transpose()? {
                Some(Label::Number(number)) => self.out.write_all(digits.format(number).as_bytes()),
                Some(label) => write!(self.out, "{}", Field(&label.to_string())),
                None => Ok(()),
            };
            written = written.and(field).and_then(|()| self.out.write_all(end(column)));
        }
        for (column, &number) in (vertices.len()..).zip(numbers) {
            let field = self.out.write_all(digits.format(number).as_bytes());
            written = written.and(field).and_then(|()| self.out.write_all(end(column)));
        }
        self.check(written)
    }

    pub(crate) fn write_visit(&mut self, source: &Source, visit: Visit) -> Result<()> {
        self.write(source, &[Some(visit.vertex), visit.parent], &[visit.depth, visit.tree])
    }

    pub(crate) fn finish(self) -> Result<()> {
        Ok(self.out.commit()?)
    }
}
