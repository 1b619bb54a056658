//! KPuzzle JSON, the format of cubing.js and twips.

use std::collections::HashSet;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::text::number;
use crate::definition::{Role, Unresolved, Vocabulary, is_rotation};
use crate::error::{Error, Result, quoted};
use crate::{Definition, Orbit};

/// A value that is not parsed yet, and so still knows its place in the file.
#[derive(Clone, Copy)]
struct Node<'a> {
    /// The address at which each line of the file starts.
    line_starts: &'a [usize],
    text: &'a str,
}

/// An object's members in their order, with any repeats.
struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> std::result::Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

impl<'a> Node<'a> {
    fn line(self) -> usize {
        self.line_starts.partition_point(|&start| start <= self.text.as_ptr().addr())
    }

    /// Names this value's line in the error.
    fn check<T>(self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at_line(self.line()))
    }

    fn expected(self, what: &str) -> Error {
        let found = quoted(self.text.lines().next().unwrap_or_default());
        Error::invalid(format!("{what} must come here, not {found}")).at_line(self.line())
    }

    fn child(self, raw: &'a RawValue) -> Self {
        Self { text: raw.get(), ..self }
    }

    fn members(self) -> Result<Vec<(String, Self)>> {
        let members = serde_json::Deserializer::from_str(self.text).deserialize_map(Members);
        let members = members.map_err(|_| self.expected("an object"))?;
        Ok(members.into_iter().map(|(key, raw)| (key, self.child(raw))).collect())
    }

    fn optional(self, key: &str) -> Result<Option<Self>> {
        let mut found = self.members()?.into_iter().filter(|(known, _)| known == key);
        match (found.next(), found.next()) {
            (_, Some((_, again))) => {
                again.check(Err(Error::invalid(format!("\"{key}\" is given twice"))))
            }
            (first, None) => Ok(first.map(|(_, node)| node).filter(|node| node.text != "null")),
        }
    }

    fn member(self, key: &str) -> Result<Self> {
        self.check(
            self.optional(key)?.ok_or_else(|| Error::invalid(format!("\"{key}\" is missing"))),
        )
    }

    fn items(self) -> Result<Vec<Self>> {
        let items: Vec<&RawValue> =
            serde_json::from_str(self.text).map_err(|_| self.expected("a list"))?;
        Ok(items.into_iter().map(|raw| self.child(raw)).collect())
    }

    fn string(self) -> Result<String> {
        serde_json::from_str(self.text).map_err(|_| self.expected("a string"))
    }

    fn number(self) -> Result<usize> {
        self.check(number(self.text.strip_suffix(".0").unwrap_or(self.text)))
    }

    /// Calls `read` with this list of numbers.
    fn with_numbers<T>(self, read: impl FnOnce(&[usize]) -> Result<T>) -> Result<T> {
        let numbers: Vec<usize> =
            self.items()?.into_iter().map(Self::number).collect::<Result<_>>()?;
        self.check(read(&numbers))
    }

    /// The members of an object that must have one for each orbit, by the orbit's index. Files that
    /// were cut down from a larger puzzle also have some for orbits that are gone, which do nothing.
    fn by_orbit(self, definition: &Definition) -> Result<Vec<(usize, Self)>> {
        let mut listed = HashSet::new();
        let index = |(name, node): (String, Self)| {
            Ok((node.check(definition.orbit_once(&name, &mut listed))?, node))
        };
        let members = self.members()?.into_iter().filter(|(name, _)| definition.has_orbit(name));
        let members = members.map(index).collect::<Result<_>>()?;
        match (0..definition.orbits.len()).find(|orbit| !listed.contains(orbit)) {
            Some(orbit) => {
                let name = quoted(&definition.orbits[orbit].name);
                self.check(Err(Error::invalid(format!("the orbit {name} is missing"))))
            }
            None => Ok(members),
        }
    }
}

pub(super) fn read(file: &str) -> Result<Definition> {
    let file = &without_comments(file);
    let root: &RawValue = serde_json::from_str(file).map_err(|cause| {
        let message = cause.to_string();
        let message = message.split(" at line ").next().unwrap_or_default();
        Error::invalid(format!("it is not well-formed JSON: {message}")).at_line(cause.line())
    })?;
    let line_starts: Vec<usize> = file.lines().map(|line| line.as_ptr().addr()).collect();
    let root = Node { line_starts: &line_starts, text: root.get() };

    let orbits = root.member("orbits")?;
    if orbits.text.starts_with('{') {
        let message =
            "\"orbits\" must be a list: this is an older form of KPuzzle, which is not read";
        return orbits.check(Err(Error::invalid(message)));
    }
    let orbit = |node: Node<'_>| {
        let name = node.member("orbitName")?.string()?;
        let (slots, orientations) = (node.member("numPieces")?, node.member("numOrientations")?);
        node.check(Orbit::new(&name, slots.number()?, orientations.number()?))
    };
    let mut definition = Definition::new([])?;
    definition.first_label = 0;
    for node in orbits.items()? {
        orbits.check(definition.add_orbit(orbit(node)?))?;
    }

    for (index, pattern) in root.member("defaultPattern")?.by_orbit(&definition)? {
        let mut orbit = definition.orbits[index].clone();
        orbit = pattern.member("pieces")?.with_numbers(|labels| orbit.labels(labels))?;
        orbit = pattern.member("orientation")?.with_numbers(|twists| orbit.twists(twists))?;
        if let Some(visible) = pattern.optional("orientationMod")? {
            orbit = visible.with_numbers(|visible| orbit.visible_orientations(visible))?;
        }
        definition.orbits[index] = orbit;
    }

    for (name, node) in root.member("moves")?.members()? {
        let (slots, mut transform) = (&definition.slots, definition.slots.identity());
        let mut change = || {
            node.by_orbit(&definition)?.into_iter().try_for_each(|(orbit, change)| {
                let (sources, twists) =
                    (change.member("permutation")?, change.member("orientationDelta")?);
                sources
                    .with_numbers(|sources| slots.set_sources(&mut transform, orbit, sources, 0))?;
                twists.with_numbers(|twists| slots.set_twists(&mut transform, orbit, twists))
            })
        };
        change().map_err(|error| error.within(format_args!("move {}", quoted(&name))))?;
        let role = if is_rotation(&name) { Role::Extra } else { Role::Move };
        node.check(definition.names.add(&name, role, transform))?;
    }

    let (listed, mut sequences) = (definition.names.all.len(), Vec::new());
    for (name, node) in root.optional("derivedMoves")?.map_or(Ok(Vec::new()), Node::members)? {
        // Some files repeat a listed move here, with a placeholder for its sequence.
        if definition.names.index(&name).is_some_and(|index| index < listed) {
            continue;
        }
        let role = if is_rotation(&name) { Role::Extra } else { Role::Derived };
        node.check(definition.names.add(&name, role, definition.slots.identity()))?;
        sequences.push(Unresolved { name, text: node.string()?, line: node.line() });
    }
    definition.names.resolve(&definition.slots, &sequences)?;
    Ok(definition)
}

/// Drops what follows a `#` or `//` outside of strings, line by line.
fn without_comments(file: &str) -> String {
    let code = |line: &str| {
        let (mut in_string, mut escaped) = (false, false);
        let comment = line.char_indices().find(|&(at, c)| {
            in_string ^= c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
            !in_string && (c == '#' || line[at..].starts_with("//"))
        });
        comment.map_or(line.len(), |(at, _)| at)
    };
    file.lines().flat_map(|line| [&line[..code(line)], "\n"]).collect()
}
