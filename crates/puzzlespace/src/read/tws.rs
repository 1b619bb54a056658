//! `.tws`, the format of twsearch and ksolve+.

use std::collections::{HashMap, HashSet};
use std::iter::Peekable;

use super::text::{Line, lines, number};
use crate::definition::{
    Points, Role, Transform, Unresolved, check_length, check_twists, is_rotation,
};
use crate::error::{Error, Result, quoted, unknown};
use crate::group::Perm;
use crate::{Definition, Orbit};

const COMMANDS: [&str; 16] = [
    "Name",
    "Set",
    "Solved",
    "StartState",
    "Move",
    "MoveTransformation",
    "MoveSequence",
    "MoveAlias",
    "Illegal",
    "Ignore",
    "Block",
    "ForbiddenPairs",
    "ForbiddenGroups",
    "MoveLimits",
    "Multiplicators",
    "ParallelMoves",
];

/// What a block says of one set.
struct Entry<'a> {
    orbit: usize,
    slots: Line<'a>,
    twists: Option<Line<'a>>,
}

struct Reader<'a, I: Iterator<Item = Line<'a>>> {
    lines: Peekable<I>,
    definition: Definition,
    /// Whether a block has been read, after which no set may be added.
    has_block: bool,
    has_solved: bool,
    sequences: Vec<Unresolved>,
}

pub(super) fn is_command(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(|word| COMMANDS.contains(&word))
}

pub(super) fn read(text: &str) -> Result<Definition> {
    let (lines, definition) = (lines(text).peekable(), Definition::new([])?);
    let mut reader =
        Reader { lines, definition, has_block: false, has_solved: false, sequences: vec![] };
    let mut last = 1;
    while let Some((line, text)) = reader.lines.next() {
        reader.command(line, text).map_err(|error| error.at_line(line))?;
        last = line;
    }
    if !reader.has_solved {
        return Err(Error::invalid("there is no `Solved` or `StartState` block").at_line(last));
    }
    let mut definition = reader.definition;
    definition.names.resolve(&definition.slots, &reader.sequences)?;
    Ok(definition)
}

fn numbers(text: &str) -> Result<Vec<usize>> {
    text.split_whitespace().map(number).collect()
}

/// Calls `read` with the line's text, and names the line in its error.
fn at<T>((line, text): Line<'_>, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    read(text).map_err(|error| error.at_line(line))
}

fn unclosed() -> Error {
    Error::invalid("its block has no `End`")
}

/// Reads up to `End`.
fn block<'a>(
    definition: &Definition,
    lines: &mut Peekable<impl Iterator<Item = Line<'a>>>,
) -> Result<Vec<Entry<'a>>> {
    let (mut entries, mut listed) = (Vec::new(), HashSet::new());
    let is_list = |&(_, text): &Line<'_>| {
        let starts_as_one = text.starts_with(|c: char| c.is_ascii_digit() || "?-".contains(c));
        starts_as_one && !definition.has_orbit(text)
    };
    loop {
        let name = lines.next().ok_or_else(unclosed)?;
        match name.1 {
            "End" => return Ok(entries),
            text if !definition.has_orbit(text) && is_command(text) => return Err(unclosed()),
            _ if is_list(&name) => {
                return Err(Error::invalid("a set's name or `End` must come here").at_line(name.0));
            }
            _ => {}
        }
        let orbit = at(name, |text| definition.orbit_once(text, &mut listed))?;
        let slots = lines.next().ok_or_else(unclosed)?;
        entries.push(Entry { orbit, slots, twists: lines.next_if(is_list) });
    }
}

/// The colours of the position that the `lines` inside a block of a scramble file give, with labels
/// from `first_label`. A set that is left out has its solved labels, and no twists.
pub(super) fn position<'a>(
    definition: &Definition,
    points: &Points,
    first_label: usize,
    lines: impl DoubleEndedIterator<Item = Line<'a>> + Clone,
) -> Result<Perm> {
    let end = lines.clone().next_back().map_or(0, |(line, _)| line + 1);
    let entries = block(definition, &mut lines.chain([(end, "End")]).peekable())?;
    let mut pieces = points.pieces(&points.solved).expect("they are its own colours");
    pieces.iter_mut().for_each(|(_, twist)| *twist = 0);
    for Entry { orbit, slots, twists } in entries {
        let pieces = &mut pieces[definition.slots.spans[orbit].clone()];
        at(slots, |text| {
            let labels = numbers(text)?;
            check_length("labels", labels.len(), pieces.len())?;
            for ((kind, _), label) in pieces.iter_mut().zip(labels) {
                let own = label.saturating_add(definition.first_label).checked_sub(first_label);
                let found = own.and_then(|own| points.kinds[orbit].with_label(&own.to_string()));
                *kind = found.ok_or_else(|| {
                    Error::invalid(format!(
                        "there is no piece {label}: this block counts labels from {first_label}"
                    ))
                })?;
            }
            Ok(())
        })?;
        let Some(twists) = twists else { continue };
        at(twists, |text| {
            let (twists, are_ignored) = twist_line(text)?;
            check_twists(&twists, pieces.len(), definition.orbits[orbit].orientations)?;
            for (slot, (kind, twist)) in pieces.iter_mut().enumerate() {
                if are_ignored[slot] && kind.period > 1 {
                    let slot = slot + 1;
                    return Err(Error::invalid(format!(
                        "the piece in slot {slot} has a `?`, but the definition does not ignore its twist"
                    )));
                }
                *twist = twists[slot] % kind.period;
            }
            Ok(())
        })?;
    }
    Ok(points.colors(&pieces))
}

impl<'a, I: Iterator<Item = Line<'a>>> Reader<'a, I> {
    fn command(&mut self, line: usize, text: &str) -> Result<()> {
        let role = |name| if is_rotation(name) { Role::Extra } else { Role::Move };
        let words: Vec<&str> = text.split_whitespace().collect();
        let usage = |form: &str| Err(Error::invalid(format!("the form is `{} {form}`", words[0])));
        match words[..] {
            ["Name", ..] => Ok(()),
            ["Set", ..] if self.has_block => {
                Err(Error::invalid("each `Set` must come before the blocks"))
            }
            ["Set", name, slots, orientations] => {
                self.definition.add_orbit(Orbit::new(name, number(slots)?, number(orientations)?)?)
            }
            ["Set", ..] => usage("name slots orientations"),
            ["Solved" | "StartState"] if self.has_solved => {
                Err(Error::invalid("the solved state is given twice"))
            }
            [command @ ("Solved" | "StartState")] => self.solved(usize::from(command == "Solved")),
            ["Solved" | "StartState", ..] => {
                Err(Error::invalid("its block must start on the next line"))
            }
            [command @ ("Move" | "MoveTransformation"), name] => {
                let transform = self.transform(command == "Move");
                let transform =
                    transform.map_err(|e| e.within(format_args!("move {}", quoted(name))))?;
                self.definition.names.add(name, role(name), transform)
            }
            ["Move" | "MoveTransformation", ..] => usage("name"),
            [command @ ("MoveSequence" | "MoveAlias"), name, _, ..] => {
                let role = if command == "MoveAlias" { Role::Extra } else { role(name) };
                self.has_block = true;
                self.sequences.push(Unresolved {
                    name: name.into(),
                    text: words[2..].join(" "),
                    line,
                });
                self.definition.names.add(name, role, self.definition.slots.identity())
            }
            ["MoveSequence" | "MoveAlias", ..] => usage("name moves"),
            ["Illegal", ..] => Err(Error::invalid(
                "`Illegal` is not supported, and ignoring it would give wrong counts",
            )),
            ["Ignore", ..] => self.ignore(),
            ["Block", ..] => Err(Error::invalid(
                "ksolve+'s `Block` is not supported: the moves of a bandaged puzzle depend on its position",
            )),
            [command @ ("ForbiddenPairs" | "ForbiddenGroups" | "MoveLimits"), ..] => {
                match self.lines.next() {
                    Some((_, "End")) => Ok(()),
                    _ => Err(Error::invalid(format!(
                        "ksolve+'s `{command}` is not supported: remove it to allow every sequence of moves"
                    ))),
                }
            }
            // Older versions of ksolve had to be told what follows from the moves.
            ["Multiplicators" | "ParallelMoves"] => {
                self.lines.find(|&(_, text)| text == "End").map(drop).ok_or_else(unclosed)
            }
            _ => Err(unknown("command", words[0], COMMANDS)),
        }
    }

    /// Reads up to `End`.
    fn block(&mut self) -> Result<Vec<Entry<'a>>> {
        if self.definition.orbits.is_empty() {
            return Err(Error::invalid("a `Set` must come first"));
        }
        self.has_block = true;
        block(&self.definition, &mut self.lines)
    }

    /// To ksolve+ it only says what a scramble may leave open, yet it reads as if the pieces were alike.
    /// The two give different counts, unless it marks nothing.
    fn ignore(&mut self) -> Result<()> {
        let entries = self.block()?;
        let lists = entries.iter().flat_map(|entry| [Some(entry.slots), entry.twists]).flatten();
        if lists.flat_map(|(_, text)| text.split_whitespace()).all(|mark| mark == "0") {
            return Ok(());
        }
        Err(Error::invalid(
            "ksolve+'s `Ignore` is not supported: remove it, and in `Solved` give pieces that look \
             alike one label, and twists that do not matter a `?`",
        ))
    }

    /// The solved state, whose labels count from `first`.
    fn solved(&mut self, first: usize) -> Result<()> {
        (self.has_solved, self.definition.first_label) = (true, first);
        let entries = self.block()?;
        for orbit in &mut self.definition.orbits {
            *orbit = orbit.clone().labels(first..first + orbit.pieces.len())?;
        }
        for Entry { orbit, slots, twists } in entries {
            let orbit = &mut self.definition.orbits[orbit];
            *orbit = at(slots, |text| match numbers(text)? {
                labels if labels.contains(&0) && first == 1 => Err(Error::invalid(
                    "labels count from 1 in `Solved`, and from 0 only in `StartState`",
                )),
                labels => orbit.clone().labels(labels),
            })?;
            if let Some(twists) = twists {
                *orbit = at(twists, |text| twisted(orbit.clone(), text))?;
            }
        }
        Ok(())
    }

    /// A `Move` counts slots from 1 and lists twists by source; a `MoveTransformation` counts from 0
    /// and lists them by destination.
    fn transform(&mut self, is_move: bool) -> Result<Transform> {
        let entries = self.block()?;
        let all = &self.definition.slots;
        let mut transform = all.identity();
        for Entry { orbit, slots, twists } in entries {
            let first = usize::from(is_move);
            let sources = at(slots, numbers)?;
            at(slots, |_| all.set_sources(&mut transform, orbit, &sources, first))?;
            let Some(twists) = twists else { continue };
            at(twists, |text| {
                let mut twists = numbers(text)?;
                if is_move && twists.len() == sources.len() {
                    twists = sources.iter().map(|source| twists[source - 1]).collect();
                }
                all.set_twists(&mut transform, orbit, &twists)
            })?;
        }
        Ok(transform)
    }
}

/// A state's line of twists, with 0 for a `?`, and whether each is a `?`.
fn twist_line(text: &str) -> Result<(Vec<usize>, Vec<bool>)> {
    let twist = |word| Ok(if word == "?" { (0, true) } else { (number(word)?, false) });
    text.split_whitespace().map(twist).collect()
}

/// The orbit with a state's line of twists, in which `?` is one that is ignored.
fn twisted(orbit: Orbit, text: &str) -> Result<Orbit> {
    let (twists, are_ignored) = twist_line(text)?;
    let ignored: Vec<usize> = are_ignored.into_iter().map(usize::from).collect();
    let orbit = orbit.twists(&twists)?.visible_orientations(&ignored)?;
    let mut periods = HashMap::new();
    for piece in &orbit.pieces {
        if *periods.entry(&piece.label).or_insert(piece.period) != piece.period {
            let label = &piece.label;
            return Err(Error::invalid(format!(
                "the pieces {label} must all have `?`, or none of them"
            )));
        }
    }
    Ok(orbit)
}
