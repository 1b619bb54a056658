//! LGL: `# name` is a vertex, and each line below it is a neighbour, perhaps with a weight.

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines};
use crate::table::{is_digits, looks_numeric};

pub(super) const SPEC: Spec = Spec { evidence, read };

enum Entry<'l> {
    Blank,
    Vertex(&'l str),
    Neighbor(&'l str, Option<&'l str>),
}

fn entry(line: Line<'_>) -> Option<Entry<'_>> {
    let heading = line.text.trim_start().strip_prefix('#');
    let mut words = heading.unwrap_or(line.text).split_whitespace();
    match (heading, words.next(), words.next(), words.next()) {
        (None, None, ..) => Some(Entry::Blank),
        (Some(_), Some(name), None, _) => Some(Entry::Vertex(name)),
        (None, Some(name), weight, None) if weight.is_none_or(looks_numeric) => {
            Some(Entry::Neighbor(name, weight))
        }
        _ => None,
    }
}

/// An edge list in sections, each under a comment of one word, has the same shape. Its rows are
/// pairs of integers, or have a separator other than blanks.
fn evidence(sample: &Sample) -> Evidence {
    let (mut lists, mut is_new, mut is_unlike_edges, mut fits) = (0, None, false, true);
    for line in sample.lines().filter(|line| !line.continues).take(10_000) {
        match entry(line) {
            Some(Entry::Blank) => {}
            Some(Entry::Vertex(_)) => is_new = Some(true),
            Some(Entry::Neighbor(name, weight)) if is_new.is_some() => {
                lists += usize::from(is_new.replace(false) == Some(true));
                let is_row = name.contains([',', ';', '|']) || weight.is_some_and(is_digits);
                is_unlike_edges |= !is_row;
            }
            _ => {
                fits = false;
                break;
            }
        }
    }
    // After two lists, a line that does not fit is a fault in the file.
    let by_name = sample.extension(&["lgl"]).when(fits && is_new.is_some() || lists >= 2);
    let by_shape = Evidence::Shape.when(fits && lists >= 2 && is_unlike_edges);
    by_shape.or(|| by_name).when(!sample.has_columns())
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    job.gather(|feed, _| {
        let mut vertex = String::new();
        while let Some(line) = lines.next()? {
            match entry(line) {
                Some(Entry::Blank) => {}
                Some(Entry::Vertex(name)) => {
                    name.clone_into(&mut vertex);
                    feed.vertex(name, None)?;
                }
                Some(Entry::Neighbor(name, weight)) if !vertex.is_empty() => {
                    feed.weight(weight.unwrap_or_default());
                    feed.link(&vertex, name, false)?;
                }
                _ => return Err(line.malformed("is neither `# name` nor a neighbour below one")),
            }
        }
        Ok(Some(false))
    })
}
