//! `--out`: tab-separated rows under a header.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use graphfile::Label;
use tempfile::TempPath;

use crate::escape::Field;
use crate::failure::{Failure, Result};
use crate::source::{Source, is_standard_stream};

pub(crate) struct Rows {
    out: BufWriter<Box<dyn Write + Send>>,
    name: String,
    /// A regular file is written under another name, and gets its own once it is whole.
    rename: Option<(TempPath, PathBuf)>,
}

impl Rows {
    /// Opens `path`, which must not be the file that `graph` names.
    pub(crate) fn create(path: &Path, graph: &Path, header: &str) -> Result<Self> {
        let (name, (out, rename)) = if is_standard_stream(path) {
            (
                "to standard output".to_owned(),
                (Box::new(io::stdout()) as Box<dyn Write + Send>, None),
            )
        } else {
            let name = path.display().to_string();
            // A link stays, and the file that it points to is replaced.
            let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
            if target.is_file() && fs::canonicalize(graph).is_ok_and(|graph| graph == target) {
                return Err(Failure::Usage(format!("--out {name} would overwrite the graph")));
            }
            let (file, rename) = open(target).map_err(|cause| Failure::writing(&name, &cause))?;
            (name, (Box::new(file) as _, rename))
        };
        let mut rows = Self { out: BufWriter::with_capacity(1 << 16, out), name, rename };
        let written = writeln!(rows.out, "{header}");
        rows.check(written).map(|()| rows)
    }

    fn check(&self, written: io::Result<()>) -> Result<()> {
        written.map_err(|cause| Failure::writing(&self.name, &cause))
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

    pub(crate) fn finish(mut self) -> Result<()> {
        let written = self.out.flush().and_then(|()| match self.rename.take() {
            Some((partial, target)) => partial.persist(target).map_err(|refused| refused.error),
            None => Ok(()),
        });
        self.check(written)
    }
}

impl Drop for Rows {
    /// After a failure, what is still buffered is dropped, so that no lone header is printed.
    fn drop(&mut self) {
        let unused = BufWriter::with_capacity(0, Box::new(io::sink()) as _);
        drop(std::mem::replace(&mut self.out, unused).into_parts());
    }
}

fn open(target: PathBuf) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return Ok((File::create(target)?, None));
    }
    let folder = target.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    let mut names = tempfile::Builder::new();
    let partial =
        names.prefix(".rows-").suffix(".partial").make_in(folder, |path| File::create_new(path));
    let (file, partial) = partial?.into_parts();
    if let Some(existing) = existing {
        file.set_permissions(existing.permissions())?;
    }
    Ok((file, Some((partial, target))))
}
