//! A vertex a line, perhaps a colon, and then its neighbours.

use std::collections::HashSet;

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::is_skipped;
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines};
use crate::table::{Delimiter, Row, Table, is_digits, looks_numeric, names_columns};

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
    let rows = &sample.table.rows;
    let by_name = || {
        let named = sample
            .extension(&["adjlist", "adj"])
            .or(|| Evidence::Extension.when(sample.table.preamble.is_from_networkx));
        named.when(!is_table_of_edges(rows))
    };
    with_colons().or(by_name).or(|| by_shape(rows))
}

/// Whether the rows have a header, attributes, or one length while some start alike.
fn is_table_of_edges(rows: &[Row]) -> bool {
    let Some(first) = rows.first() else { return false };
    let is_even = first.filled() >= 2 && rows.iter().all(|row| row.filled() == first.filled());
    let heads: HashSet<_> = rows.iter().map(|row| row.get(0)).collect();
    let is_attribute = |row: &Row| {
        let third = row.get(2);
        let is_unlike_head =
            !looks_numeric(row.get(0)) || is_digits(row.get(0)) && !is_digits(third);
        third.starts_with('{') || looks_numeric(third) && is_unlike_head
    };
    is_even && (heads.len() < rows.len() || names_columns(first) || rows.iter().all(is_attribute))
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
    // A first row of one word may be a title or a count.
    let has_lone = rows.iter().skip(1).any(|row| row.filled() == 1);
    let is_ragged = (widths.len() >= 3 && wide >= 2 || has_lone) && linked.count() > 0;
    Evidence::guess(read, "adjlist")
        .when(could_be(rows) && !rows.iter().take(1).any(names_columns) && is_one_kind && is_ragged)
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

/// What joins the words of lines that have no usual separator, as in `0:1:2`. If it were a part of
/// names, as in `GO:1`, several lines would start alike.
fn only_joint(rows: &[Row]) -> Option<Delimiter> {
    let is_joint = |joint: &Delimiter| {
        let split: Vec<_> = rows.iter().map(|row| Row::parse(*joint, row.get(0))).collect();
        let heads: HashSet<_> = split.iter().map(|row| row.get(0)).collect();
        heads.len() == rows.len() && split.iter().any(|row| row.filled() >= 2)
    };
    let is_one_column = rows.iter().all(|row| row.filled() == 1);
    [Delimiter::COLON, Delimiter::PIPE].into_iter().find(|joint| is_one_column && is_joint(joint))
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let table = Table::read(lines, job.options)?;
    let given = job.options.separator.is_some().then_some(table.delimiter);
    let joint = given.or_else(|| only_joint(&table.rows));
    let colons = lines.look_ahead(colon_delimiter)?.filter(|_| joint != Some(Delimiter::COLON));
    let delimiter = joint.or(colons).unwrap_or(table.delimiter);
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
