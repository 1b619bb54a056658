//! The named moves of a definition.

use std::cell::Cell;
use std::collections::HashMap;

use super::{Slots, Transform, evaluate, notation};
use crate::error::{Error, Result, quoted, unknown};

const MOST_NAMES: usize = 4096;
const LONGEST_NAME: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A move of the search, unless others are chosen.
    Move,
    /// A rotation, an alias or a derived move: for scrambles, and for the search only by choice.
    Extra,
}

/// Whether `name` is that of a turn of the whole puzzle, such as `x`, `y2` or `UFRv`.
pub(crate) fn is_rotation(name: &str) -> bool {
    match name.as_bytes() {
        [b'x' | b'y' | b'z'] | [b'x' | b'y' | b'z', b'2' | b'\''] => true,
        [grip @ .., b'v'] => {
            !grip.is_empty() && grip.iter().all(|&c| c.is_ascii_uppercase() || c == b'_')
        }
        _ => false,
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Named {
    pub(crate) name: String,
    pub(crate) role: Role,
    pub(crate) transform: Transform,
}

/// A name that a file defines as a sequence of others, which may come later.
pub(crate) struct Unresolved {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) line: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pub(crate) all: Vec<Named>,
    indices: HashMap<String, usize>,
}

impl Names {
    pub(crate) fn add(&mut self, name: &str, role: Role, transform: Transform) -> Result<()> {
        let is_odd = |c: char| c.is_whitespace() || c.is_control();
        if !(1..=LONGEST_NAME).contains(&name.len()) || name.contains(is_odd) {
            return Err(Error::invalid(format!(
                "{} is no name for a move: use one word of at most {LONGEST_NAME} bytes",
                quoted(name)
            )));
        }
        if self.all.len() == MOST_NAMES {
            return Err(Error::too_large(format!("there are more than {MOST_NAMES} named moves")));
        }
        if self.indices.contains_key(name) {
            return Err(Error::invalid(format!("two moves are called {}", quoted(name))));
        }
        self.indices.insert(name.to_owned(), self.all.len());
        self.all.push(Named { name: name.to_owned(), role, transform });
        Ok(())
    }

    /// The move and the amount that a word such as `R2'` stands for.
    pub(crate) fn split(&self, word: &str) -> Option<(usize, i64)> {
        notation::split(word, |name| self.indices.get(name).copied())
    }

    pub(crate) fn unknown(&self, word: &str) -> Error {
        unknown("move", word, self.all.iter().map(|named| named.name.as_str()))
    }

    pub(crate) fn sequence(&self, slots: &Slots, text: &str) -> Result<Transform> {
        let find = |name: &str| Some(self.all[*self.indices.get(name)?].transform.clone());
        evaluate(slots, text, find, |word| self.unknown(word))
    }

    /// Works out `sequences`, whose names have been added with any transform.
    pub(crate) fn resolve(&mut self, slots: &Slots, sequences: &[Unresolved]) -> Result<()> {
        let mut waiting: HashMap<usize, &Unresolved> =
            sequences.iter().map(|sequence| (self.indices[&sequence.name], sequence)).collect();
        for first in sequences {
            // Each entry is used by the one before it.
            let mut path = vec![self.indices[&first.name]];
            while let Some((&index, sequence)) = path.last().and_then(|i| waiting.get_key_value(i))
            {
                let needed = Cell::new(None);
                let find = |name: &str| {
                    let used = *self.indices.get(name)?;
                    if waiting.contains_key(&used) {
                        needed.set(Some(used));
                    }
                    Some(self.all[used].transform.clone())
                };
                let located = |error: Error| {
                    error
                        .within(format_args!("move {}", quoted(&sequence.name)))
                        .at_line(sequence.line)
                };
                let transform = evaluate(slots, &sequence.text, find, |word| self.unknown(word));
                let transform = transform.map_err(located)?;
                match needed.get() {
                    Some(used) if path.contains(&used) => {
                        return Err(located(Error::invalid("it is defined through itself")));
                    }
                    Some(used) => path.push(used),
                    None => {
                        self.all[index].transform = transform;
                        waiting.remove(&index);
                        path.pop();
                    }
                }
            }
        }
        Ok(())
    }
}
