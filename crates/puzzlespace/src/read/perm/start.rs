//! The statement that says which pieces look alike: `start`, or PuzzleGeometry's `ip`.

use std::collections::HashSet;
use std::fmt::Display;

use super::statements::{Statement, is_start_name};
use super::terms::{self, Literal, Term, without_array};
use crate::Definition;
use crate::error::{Error, Result};

pub(super) enum Start {
    /// A puzzle with these labels, and no moves yet.
    Labelled(Box<Definition>),
    /// The line that lists the points, from 1, that look alike, and those lists.
    Alike(usize, Vec<Vec<usize>>),
}

/// A puzzle with these labels, and no moves yet.
pub(super) fn with_labels(labels: impl IntoIterator<Item: Display>) -> Result<Definition> {
    Definition::from_generators(labels, [("", []); 0])
}

/// Labels from 1 for `slots` slots, in which each class of points has one.
pub(super) fn alike_labels(slots: usize, classes: &[Vec<usize>]) -> Result<Vec<usize>> {
    let mut class_of = vec![None; slots];
    for (index, class) in classes.iter().enumerate() {
        for &point in class {
            let fault = match class_of.get_mut(point.wrapping_sub(1)).map(|of| of.replace(index)) {
                None => format!("is out of range: it must be from 1 to {slots}"),
                Some(Some(_)) => "occurs twice".to_owned(),
                Some(None) => continue,
            };
            return Err(Error::invalid(format!("point {point} of `ip` {fault}")));
        }
    }
    let (mut class_labels, mut count) = (vec![None; classes.len()], 0);
    let mut fresh = || {
        count += 1;
        count
    };
    let label = |class: Option<usize>| match class {
        Some(class) => *class_labels[class].get_or_insert_with(&mut fresh),
        None => fresh(),
    };
    Ok(class_of.into_iter().map(label).collect())
}

/// Whether `value` starts with a cycle, and not with a tuple that only labels can be.
fn starts_with_cycle(value: &str) -> bool {
    let Some((inside, _)) = value.strip_prefix('(').and_then(|open| open.split_once(')')) else {
        return false;
    };
    let mut seen = HashSet::from([0]);
    terms::words(inside).all(|word| word.parse::<usize>().is_ok_and(|point| seen.insert(point)))
}

/// Whether it is `ip`, with a list of lists.
fn is_alike(statement: &Statement) -> bool {
    let inside = statement.value.strip_prefix('[').map(str::trim_start);
    statement.name.as_deref() == Some("ip")
        && inside.is_some_and(|text| text.starts_with(['[', ']']))
}

/// Whether it says which pieces look alike. A move may be called `start` if it is written as cycles.
pub(super) fn is_start(statement: &Statement) -> bool {
    let has_name = statement.name.as_deref().is_some_and(is_start_name);
    statement.is_start || is_alike(statement) || has_name && !starts_with_cycle(&statement.value)
}

/// What a statement says that [is a start](is_start).
pub(super) fn start(statement: &Statement) -> Result<Start> {
    let read = match is_alike(statement) {
        true => classes(&statement.value).map(|classes| Start::Alike(statement.line, classes)),
        false => with_labels(labels(&statement.value)).map(|ready| Start::Labelled(ready.into())),
    };
    read.map_err(|error| error.at_line(statement.line))
}

fn classes(value: &str) -> Result<Vec<Vec<usize>>> {
    let fault = || Error::invalid("`ip` must be a list of lists of points");
    let Term::Several(items) = terms::parse(value)?.term else { return Err(fault()) };
    let class = |(_, term)| match term {
        Term::Literal(Literal::List(points)) => Ok(points),
        _ => Err(fault()),
    };
    items.into_iter().map(class).collect()
}

fn labels(value: &str) -> Vec<String> {
    const QUOTES: [char; 2] = ['"', '\''];
    let value = without_array(value);
    let value = value.strip_prefix('(').and_then(|open| open.strip_suffix(')')).unwrap_or(value);
    let words = terms::words(value).map(|word| word.trim_matches(['[', ']']));
    match words.filter(|word| !word.is_empty()).collect::<Vec<_>>()[..] {
        // As in Python, one string is a sequence of letters.
        [_] if value.starts_with(QUOTES) => {
            value.trim_matches(QUOTES).chars().map(String::from).collect()
        }
        ref words => words.iter().map(|word| word.trim_matches(QUOTES).to_owned()).collect(),
    }
}
