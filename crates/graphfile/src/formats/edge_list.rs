//! Edge lists, CSV and TSV.

use hostio::message;

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::{adjacency_list, metis};
use crate::build::{Collected, Labelled};
use crate::error::{ErrorKind, Result};
use crate::input::Lines;
use crate::settings::{FORMAT, if_edges};
use crate::table::{self, EdgeReader, Table};

pub(super) const SPEC: Spec =
    Spec { evidence, read: |job, lines| read(job, lines, None, |_, _| Ok(())) };

fn evidence(sample: &Sample) -> Evidence {
    let table = &sample.table;
    if table.is_exported() {
        return sample.mark(|_, _| true);
    }
    if !sample.has_columns() && !metis::has_extension(sample) && metis::fits(sample) {
        let first = table.rows.first();
        let fault = message![
            "looks like the header of a METIS file: use ",
            FORMAT.to("metis"),
            "; ",
            if_edges()
        ];
        return first.map_or(Evidence::None, |row| {
            Evidence::Refusal(row.error(ErrorKind::Ambiguous, fault))
        });
    }
    let has_pairs = table.rows.iter().any(|row| row.filled() >= 2);
    Evidence::Rows.when(table::looks_like_edges(table)).or(|| Evidence::Weak.when(has_pairs))
}

/// `stated` is the direction that an enclosing format has given, and `add` its further vertices.
pub(super) fn read<'a>(
    job: &mut Job<'a, '_>,
    lines: &mut Lines,
    stated: Option<bool>,
    add: impl FnOnce(&mut Job, &mut Labelled) -> Result<()>,
) -> Result<Collected<'a>> {
    let table = Table::read(lines, job.options)?;
    job.report.separator = Some(table.delimiter.kind());
    // A format or columns that were asked for, or that an enclosing format gives, settle all doubts.
    let is_guess = job.report.format == crate::Format::EdgeList
        && job.options.format.is_none()
        && job.options.columns.is_none();
    let may_be_lists = adjacency_list::could_be(&table.rows);
    let mut reader = EdgeReader::new(table, is_guess, may_be_lists, job.options, job.report)?;
    if is_guess && job.origin.extension == "mtx" {
        job.report.warn(None, "there is no Matrix Market banner, so it was read as an edge list");
    }

    let mut ids = Labelled::new(job.scratch, false);
    reader.read(lines, &mut ids, job.scratch.round_bytes())?;
    job.declared_edges = job.declared_edges.or(reader.declared_edges());
    let direction = job.direction(stated.or(reader.direction()));
    add(job, &mut ids)?;
    let graph = ids.resolve(job.monitor)?.collect(direction, reader.is_mixed(), job.monitor)?;
    reader.finish(&graph, lines, job.report).map(|()| graph)
}
