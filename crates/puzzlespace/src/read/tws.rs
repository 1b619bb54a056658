//! `.tws`, the format of twsearch and ksolve+.

use std::iter::Peekable;

use super::{lines, number};
use crate::definition::{Role, Transform, Unresolved, is_rotation};
use crate::error::{Error, Result, quoted, unknown};
use crate::{Definition, Orbit};

const COMMANDS: [&str; 9] = [
    "Name",
    "Set",
    "Solved",
    "StartState",
    "Move",
    "MoveTransformation",
    "MoveSequence",
    "MoveAlias",
    "Illegal",
];

type Line<'a> = (usize, &'a str);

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
                let orbit = Orbit::new(name, number(slots)?, number(orientations)?)?;
                self.definition = Definition {
                    names: std::mem::take(&mut self.definition.names),
                    ..Definition::new(self.definition.orbits.drain(..).chain([orbit]))?
                };
                Ok(())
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
            _ => Err(unknown("command", words[0], COMMANDS)),
        }
    }

    /// Reads up to `End`.
    fn block(&mut self) -> Result<Vec<Entry<'a>>> {
        if self.definition.orbits.is_empty() {
            return Err(Error::invalid("a `Set` must come first"));
        }
        self.has_block = true;
        let (mut entries, mut listed) = (Vec::new(), Vec::new());
        let unclosed = || Error::invalid("its block has no `End`");
        loop {
            let is_set = |text: &str| self.definition.orbits.iter().any(|orbit| orbit.name == text);
            let is_list = |&(_, text): &Line<'_>| {
                text.starts_with(|c: char| c.is_ascii_digit() || "?-".contains(c)) && !is_set(text)
            };
            let name = self.lines.next().ok_or_else(unclosed)?;
            match name.1 {
                "End" => return Ok(entries),
                text if !is_set(text) && is_command(text) => return Err(unclosed()),
                _ if is_list(&name) => {
                    return Err(
                        Error::invalid("a set's name or `End` must come here").at_line(name.0)
                    );
                }
                _ => {}
            }
            let orbit = at(name, |text| self.definition.orbit_once(text, &mut listed))?;
            let slots = self.lines.next().ok_or_else(unclosed)?;
            entries.push(Entry { orbit, slots, twists: self.lines.next_if(is_list) });
        }
    }

    /// The solved state, whose labels count from `first`.
    fn solved(&mut self, first: usize) -> Result<()> {
        self.has_solved = true;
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

/// The orbit with a state's line of twists, in which `?` is one that is ignored.
fn twisted(orbit: Orbit, text: &str) -> Result<Orbit> {
    let ignored: Vec<usize> =
        text.split_whitespace().map(|word| usize::from(word == "?")).collect();
    let twist = |word| if word == "?" { Ok(0) } else { number(word) };
    let twists: Vec<usize> = text.split_whitespace().map(twist).collect::<Result<_>>()?;
    let orbit = orbit.twists(&twists)?.visible_orientations(&ignored)?;
    for piece in &orbit.pieces {
        if orbit
            .pieces
            .iter()
            .any(|other| other.label == piece.label && other.period != piece.period)
        {
            let label = &piece.label;
            return Err(Error::invalid(format!(
                "the pieces {label} must all have `?`, or none of them"
            )));
        }
    }
    Ok(orbit)
}
