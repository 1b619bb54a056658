//! Cytoscape's SIF: a source, a relation and any number of targets, or a name alone.

use std::collections::HashSet;

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::is_skipped;
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines};
use crate::table::{Delimiter, is_digits, looks_numeric, names_columns};

pub(super) const SPEC: Spec = Spec { evidence, read };

/// The relations that Cytoscape's manual lists.
const RELATIONS: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

/// Where the file has tabs between its words, only they separate, and names may hold blanks.
fn words(text: &str, tabs: bool) -> impl Iterator<Item = &str> {
    let words =
        text.split(move |c| c == '\t' || matches!(c, ' ' | '\u{a0}') && !tabs).map(str::trim);
    words.filter(|word| !word.is_empty())
}

fn has_tabs(line: Line) -> bool {
    !is_skipped(line, &['#']) && line.text.trim().contains('\t')
}

fn evidence(sample: &Sample) -> Evidence {
    let tabs = sample.data_lines().any(has_tabs);
    let rows =
        || sample.data_lines().filter(|line| !line.continues).map(|line| words(line.text, tabs));
    let widths: HashSet<usize> = rows().map(Iterator::count).collect();
    // Pathway Commons writes tables with this extension, whose further columns are no targets.
    let is_table = sample.data().starts_with("PARTICIPANT_A");
    if sample.has_columns() || is_table || widths.iter().all(|&width| width == 2) {
        return Evidence::None;
    }
    // A table of edges has its separators, or weights where the targets would be.
    let has_weights = || {
        let numbers_in = |at| rows().all(|mut row| row.nth(at).is_some_and(looks_numeric));
        let has_fraction = || rows().filter_map(|mut row| row.nth(2)).any(|word| !is_digits(word));
        let has_known_relation =
            || rows().filter_map(|mut row| row.nth(1)).any(|word| RELATIONS.contains(&word));
        numbers_in(2) && (!numbers_in(0) || has_fraction()) && !has_known_relation()
    };
    let is_csv = matches!(sample.table.delimiter, Delimiter::COMMA | Delimiter::SEMICOLON)
        && !widths.iter().any(|&width| width >= 3);
    sample.extension(&["sif"]).when(!is_csv && !has_weights()).or(|| {
        let relations: HashSet<_> = rows().filter_map(|mut row| row.nth(1)).collect();
        let sources: HashSet<_> = rows().filter_map(|mut row| row.next()).collect();
        let targets = || rows().flat_map(|row| row.skip(2));
        if widths.contains(&2)
            || sample.table.rows.first().is_some_and(names_columns)
            || relations.is_empty()
            || relations.iter().any(|word| looks_numeric(word) || sources.contains(word))
            || targets().any(|target| relations.contains(target))
        {
            return Evidence::None;
        }
        let is_known = relations.iter().all(|relation| RELATIONS.contains(relation));
        let has_lists = widths.iter().any(|&width| width > 3);
        let is_ragged = widths.len() > 1 && has_lists && 2 * relations.len() <= rows().count();
        let read = "the lines look like SIF (a source, a relation and targets), and were read so";
        Evidence::Shape.when(is_known).or(|| {
            let is_linked = targets().any(|target| sources.contains(target));
            Evidence::guess(read, "sif").when(is_ragged && is_linked)
        })
    })
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let tabs = lines.look_ahead(|lines| {
        std::iter::from_fn(|| lines.next().ok().flatten().map(has_tabs)).any(|tabs| tabs)
    })?;
    job.gather(|feed, _| {
        while let Some(line) = lines.next()? {
            let mut words = words(line.text, tabs || has_tabs(line));
            let Some(source) = words.next().filter(|_| !is_skipped(line, &['#'])) else { continue };
            match (words.next(), words.next()) {
                (None, _) => feed.vertex(source, None)?,
                (Some(_), None) => return Err(line.malformed("has a relation and no target")),
                (Some(_), Some(first)) => {
                    [first]
                        .into_iter()
                        .chain(words)
                        .try_for_each(|to| feed.link(source, to, false))?;
                }
            }
        }
        Ok(None)
    })
}
