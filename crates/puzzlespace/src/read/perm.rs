//! `.perm`: named permutations, as cycles from 1 or lists from 0, and perhaps a start.

use super::{lines, number};
use crate::Definition;
use crate::definition::MOST_POINTS;
use crate::error::{Error, Result, quoted};

enum Generator {
    /// The piece in each slot goes to the next.
    Cycles(Vec<Vec<usize>>),
    /// Where each slot's piece comes from.
    List(Vec<usize>),
}

/// The labels, if `line` gives the start.
fn start(line: &str) -> Option<&str> {
    let (key, labels) = line.split_once(':')?;
    (key.trim_end().eq_ignore_ascii_case("start") && !labels.starts_with('=')).then_some(labels)
}

/// The name and the permutation. GAP's `:=` and `;` may stay.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let (name, value) = line.split_once('=')?;
    Some((name.trim_end_matches(':').trim(), value.trim_end_matches([';', ',']).trim()))
}

pub(super) fn is_entry(line: &str) -> bool {
    start(line).is_some()
        || assignment(line)
            .is_some_and(|(name, _)| !super::tws::is_command(name) || !name.contains(' '))
}

pub(super) fn is_generator(line: &str) -> bool {
    assignment(line).is_some_and(|(_, value)| value.starts_with(['(', '[']))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
}

impl Generator {
    fn parse(text: &str) -> Result<Self> {
        let numbers = |text| words(text).map(number).collect::<Result<Vec<usize>>>();
        if let Some(list) = text.strip_prefix('[') {
            let list = list
                .strip_suffix(']')
                .ok_or_else(|| Error::invalid("the list has no `]` at its end"))?;
            return Ok(Self::List(numbers(list)?));
        }
        let (mut cycles, mut rest) = (Vec::new(), text);
        while !rest.is_empty() || cycles.is_empty() {
            let (cycle, later) =
                rest.strip_prefix('(').and_then(|open| open.split_once(')')).ok_or_else(|| {
                    let forms = "cycles such as `(1,2,3)(4,5)` nor a list such as `[1, 2, 0]`";
                    Error::invalid(format!("{} is neither {forms}", quoted(rest)))
                })?;
            cycles.push(numbers(cycle)?);
            rest = later.trim_start();
        }
        Ok(Self::Cycles(cycles))
    }

    /// The fewest slots that it needs.
    fn slots(&self) -> usize {
        match self {
            Self::Cycles(cycles) => cycles.iter().flatten().copied().max().unwrap_or(0),
            Self::List(list) => list.len(),
        }
    }

    fn into_list(self, slots: usize) -> Result<Vec<usize>> {
        let cycles = match self {
            Self::List(list) => return Ok(list),
            Self::Cycles(cycles) => cycles,
        };
        let mut sources = vec![None; slots];
        for cycle in &cycles {
            for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                let fault = match sources.get_mut(to.wrapping_sub(1)) {
                    None => format!("is out of range: cycles count the slots from 1 to {slots}"),
                    Some(Some(_)) => "occurs twice, so the cycles are no permutation".to_owned(),
                    Some(source) => {
                        *source = Some(from.wrapping_sub(1));
                        continue;
                    }
                };
                return Err(Error::invalid(format!("slot {to} {fault}")));
            }
        }
        Ok(sources.iter().enumerate().map(|(slot, source)| source.unwrap_or(slot)).collect())
    }
}

/// The entries with their first lines. A long one may go on below.
fn entries(text: &str) -> Vec<(usize, String)> {
    let mut entries: Vec<(usize, String)> = Vec::new();
    for (line, text) in lines(text) {
        let goes_on = |entry: &str| {
            !text.contains(['=', ':'])
                && (text.starts_with('(') || !entry.ends_with([')', ']', ';']))
        };
        match entries.last_mut() {
            Some((_, entry)) if goes_on(entry) => entry.extend([" ", text]),
            _ => entries.push((line, text.to_owned())),
        }
    }
    entries
}

pub(super) fn read(text: &str) -> Result<Definition> {
    let (entries, mut started, mut generators) = (entries(text), None, Vec::new());
    let located = |line: usize, name: &str| {
        let name = quoted(name);
        move |error: Error| error.within(format_args!("move {name}")).at_line(line)
    };
    let with_labels = |labels: Vec<String>| Definition::from_generators(labels, [("", []); 0]);
    for &(line, ref entry) in &entries {
        if let Some(labels) = start(entry) {
            let labels = words(labels.trim().trim_matches(['[', ']'])).map(str::to_owned).collect();
            if started.replace(with_labels(labels).map_err(|error| error.at_line(line))?).is_some()
            {
                return Err(Error::invalid("the start is given twice").at_line(line));
            }
        } else if let Some((name, value)) = assignment(entry) {
            generators.push((line, name, Generator::parse(value).map_err(located(line, name))?));
        } else {
            let forms = "`start: labels` nor `name = permutation`";
            return Err(
                Error::invalid(format!("{} is neither {forms}", quoted(entry))).at_line(line)
            );
        }
    }
    // Without a start, the first list tells how many slots there are, or else the highest cycle.
    let list = generators.iter().find(|(.., generator)| matches!(generator, Generator::List(_)));
    let widest = list.or_else(|| generators.iter().max_by_key(|(.., generator)| generator.slots()));
    let mut definition = match (started, widest) {
        (Some(definition), _) => definition,
        (None, widest) => {
            let (line, slots) =
                widest.map_or((1, 1), |(line, _, generator)| (*line, generator.slots()));
            if slots > MOST_POINTS {
                let message = format!("there are {slots} slots, and the most is {MOST_POINTS}");
                return Err(Error::too_large(message).at_line(line));
            }
            with_labels((1..=slots.max(1)).map(|label| label.to_string()).collect())?
        }
    };
    for (line, name, generator) in generators {
        let list =
            generator.into_list(definition.orbits[0].pieces.len()).map_err(located(line, name))?;
        definition.add_move(name, &[("", &list, &[])]).map_err(|error| error.at_line(line))?;
    }
    Ok(definition)
}
