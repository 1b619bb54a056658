//! LDBC Graphalytics: the edges in `NAME.e`, the vertices in `NAME.v`, and the direction in
//! `NAME.properties`.

use hostio::message;

use super::job::{Job, Origin};
use super::spec::{Evidence, Sample, Spec};
use super::{edge_list, properties};
use crate::build::{Batch, Collected, Labelled, Record};
use crate::error::{Error, ErrorKind, Result};
use crate::input::Lines;
use crate::settings::FORMAT;
use crate::table::{Row, Table, is_digits};
use crate::{Input, Options};

pub(super) const SPEC: Spec = Spec { evidence, read };

fn evidence(sample: &Sample) -> Evidence {
    let origin = sample.origin;
    let has_company =
        || (origin.sibling)("v").is_some() || matches!(direction(origin), Ok(Some(_)));
    Evidence::Shape.when(origin.extension == "e" && has_company())
}

/// What `graph.NAME.directed` says. A file that was renamed goes by the only such key.
fn direction(origin: &Origin) -> Result<Option<bool>> {
    let Some(input) = (origin.sibling)("properties") else { return Ok(None) };
    let (mut own, mut other, mut others) = (None, None, 0);
    properties::read(input, |key, value| {
        let value = value.to_ascii_lowercase().parse::<bool>().ok();
        match key.strip_prefix("graph.").and_then(|key| key.strip_suffix(".directed")) {
            Some(name) if name == origin.stem => own = value,
            Some(_) => (other, others) = (value, others + 1),
            None => {}
        }
    })?;
    Ok(own.or(other.filter(|_| others == 1)))
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let stated = direction(job.origin)?;
    let Some(input) = (job.origin.sibling)("v").filter(|_| job.origin.extension != "v") else {
        if stated.is_some() {
            return edge_list::read(job, lines, stated, |_, _| Ok(()));
        }
        let message = message![
            "there is no .v file beside it: to read the edges alone, use ",
            FORMAT.to("edges")
        ];
        return Err(Error::new(ErrorKind::Io(std::io::ErrorKind::NotFound), message));
    };
    let (name, mut listed) = (input.name().to_owned(), 0);
    let graph = edge_list::read(job, lines, stated, |job, ids| {
        let read = read_vertices(input, job.report.header.is_some(), ids);
        read.map(|count| listed = count).map_err(|error| error.in_file(&name))
    })?;
    let vertices = graph.scheme.vertices;
    if listed != vertices {
        let message = format!("{name} has {listed} rows, and the graph has {vertices} vertices");
        job.report.warn(None, message);
    }
    Ok(graph)
}

/// Adds the first field of each row as a vertex, and returns how many there were. The edges'
/// `header` is the only sign that a file of names has one too.
fn read_vertices(input: Input, mut header: bool, ids: &mut Labelled) -> Result<u64> {
    let mut lines = Lines::new(input.open(None)?)?;
    let mut row = Row::new(Table::read(&mut lines, &Options::default())?.delimiter);
    let (mut batch, mut listed) = (Batch::default(), 0);
    while row.read(&mut lines)? {
        if row.get(0).is_empty() {
            return Err(row.error(ErrorKind::Malformed, "has no vertex in column 1"));
        }
        if !std::mem::take(&mut header) || is_digits(row.get(0)) {
            batch.push_text(Record::Vertex, [row.get(0), "0"])?;
            listed += 1;
        }
        if batch.is_full() {
            ids.add(&mut batch)?;
        }
    }
    ids.add(&mut batch).map(|()| listed)
}
