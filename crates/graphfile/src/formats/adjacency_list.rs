//! A vertex a line, perhaps a colon, and then its neighbours.

use std::collections::HashSet;

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::is_skipped;
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines};
use crate::table::{Delimiter, Row, Table, is_digits, looks_numeric};

pub(super) const SPEC: Spec = Spec { evidence, read };

/// Whether no two rows start alike, and some row has several neighbours.
pub(super) fn could_be(rows: &[Row]) -> bool {
    let heads: HashSet<_> = rows.iter().map(|row| row.get(0)).collect();
    heads.len() == rows.len() && rows.iter().any(|row| row.filled() > 2)
}

/// The vertex before a line's colon, and its list without any brackets.
fn split_at_colon(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let is_tight = |(head, rest): &(&str, &str)| is_digits(head) && !rest.contains(':');
    let (head, rest) = (text.split_once(": ").or(text.split_once(":\t")))
        .or(text.strip_suffix(':').map(|head| (head, "")))
        .or(text.split_once(':').filter(is_tight))?;
    let rest = rest.trim().trim_end_matches([',', ';']).trim_start_matches(['[', '{']);
    (!head.contains(['\t', ',', ';']))
        .then(|| (head.trim().trim_matches('"'), rest.trim_end_matches([']', '}'])))
}

fn evidence(sample: &Sample) -> Evidence {
    if sample.has_columns() {
        return Evidence::None;
    }
    let lines = || sample.data_lines().filter(|line| !line.continues);
    let with_colons = || {
        let lists: Option<Vec<_>> = lines().map(|line| split_at_colon(line.text)).collect();
        let lists = lists.unwrap_or_default();
        let heads: HashSet<_> = lists.iter().map(|&(head, _)| head).collect();
        let neighbors = || {
            lists.iter().flat_map(|(_, rest)| rest.split([' ', '\t', ',']).chain(rest.split(", ")))
        };
        let is_linked = neighbors().any(|word| heads.contains(word.trim_matches('"')));
        let is_clear =
            lines().all(|line| line.text.contains(": ") || line.text.trim_end().ends_with(':'));
        let is_numbers = is_clear && heads.iter().all(|head| is_digits(head));
        Evidence::Shape.when(
            !lists.is_empty()
                && (is_linked && (is_clear || heads.len() == lists.len()) || is_numbers),
        )
    };
    sample.extension(&["adjlist", "adj"]).or(with_colons).or(|| by_shape(&sample.table.rows))
}

/// Rows of many lengths, which start with different vertices and list those of others.
fn by_shape(rows: &[Row]) -> Evidence {
    let heads: HashSet<_> = rows.iter().map(|row| row.get(0)).collect();
    let widths: HashSet<_> = rows.iter().map(Row::filled).collect();
    let cells = || rows.iter().flat_map(Row::fields).filter(|cell| !cell.is_empty());
    let is_one_kind = cells().all(is_digits) || !cells().any(looks_numeric);
    let wide = rows.iter().filter(|row| row.filled() > 2).count();
    let linked = rows.iter().filter(|row| row.fields().skip(1).any(|cell| heads.contains(cell)));
    let read = "the rows differ in length, and were read as adjacency lists";
    let is_ragged = widths.len() >= 3 && wide >= 2 && linked.count() > 0;
    Evidence::guess(read, "adjlist").when(could_be(rows) && is_one_kind && is_ragged)
}

/// Whether the lines have colons, and what then stands between the neighbours.
fn colon_delimiter(lines: &mut Lines) -> Option<Delimiter> {
    let (mut seen, mut commas) = (0, false);
    while let Some(line) = lines.next().ok().flatten().filter(|_| seen < 1000) {
        if !is_skipped(line, &['#', '%']) {
            commas |= split_at_colon(line.text)?.1.contains(',');
            seen += 1;
        }
    }
    (seen > 0).then_some(if commas { Delimiter::COMMA } else { Delimiter::BLANKS })
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let table = Table::read(lines, job.options)?;
    let colons = lines.look_ahead(colon_delimiter)?;
    let delimiter = colons.filter(|_| job.options.separator.is_none()).unwrap_or(table.delimiter);
    job.report.separator = Some(delimiter.kind());
    let mut skips_header = job.options.header == Some(true);
    job.gather(|feed, _| {
        // A long line comes in pieces, and all belong to one vertex.
        let (mut row, mut vertex, mut continued) = (Row::new(delimiter), String::new(), false);
        while let Some(line) = lines.next_piece()? {
            let Line { mut text, number, continues } = line;
            if !continued && (is_skipped(line, &['#', '%']) || std::mem::take(&mut skips_header)) {
                lines.skip_to(number)?;
                continue;
            }
            if !continued && colons.is_some() {
                let lone = (!text.trim().contains([' ', '\t', ','])).then_some((text.trim(), ""));
                let split = split_at_colon(text).or(lone);
                let (head, rest) = split.ok_or_else(|| line.malformed("lacks its colon"))?;
                head.clone_into(&mut vertex);
                text = rest;
            }
            if !row.split_all(text) || text.contains(" {") {
                return Err(line.malformed("has an open quote, or attributes in place of a vertex"));
            }
            let mut names = row.fields().filter(|name| !name.is_empty());
            if !continued && colons.is_none() {
                let Some(head) = names.next() else { continue };
                head.clone_into(&mut vertex);
            }
            feed.vertex(&vertex, None)?;
            names.try_for_each(|to| feed.link(&vertex, to, false))?;
            continued = continues;
        }
        Ok(table.preamble.directed)
    })
}
