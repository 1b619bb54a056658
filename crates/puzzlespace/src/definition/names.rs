//! The named moves of a definition.

use std::cell::RefCell;
use std::collections::HashMap;

use super::{Algebra, Slots, Spacing, Transform, Vocabulary, evaluate};
use crate::error::{Error, Result, quoted, unknown};

/// Each costs 4 bytes a slot, however short its definition.
pub(crate) const MOST_NAMES: usize = 4096;
/// It bounds how far a scramble's reader looks ahead.
const LONGEST_NAME: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A move of the search, unless others are chosen.
    Move,
    /// A rotation or an alias: for scrambles, and for the search only by choice.
    Extra,
    /// A derived move that is no rotation. They are all moves of the search if one of them does what
    /// the others cannot, and else mere abbreviations.
    Derived,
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
    longest: usize,
}

impl Vocabulary for Names {
    fn index(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    fn longest(&self) -> usize {
        self.longest
    }

    fn unknown(&self, word: &str) -> Error {
        unknown("move", word, self.all.iter().map(|named| named.name.as_str()))
    }
}

/// Evaluates a sequence to nothing, for a look at the names in it.
struct Skim;

impl Algebra for Skim {
    type Element = ();

    fn nothing(&self) {}

    fn then(&self, (): (), (): &()) -> Result<()> {
        Ok(())
    }

    fn inverse(&self, (): &()) {}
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
        self.add_synonym(name, self.all.len());
        self.all.push(Named { name: name.to_owned(), role, transform });
        Ok(())
    }

    /// Lets `name` stand for the move with this index too, unless it is taken. It is listed nowhere.
    pub(crate) fn add_synonym(&mut self, name: &str, index: usize) {
        self.indices.entry(name.to_owned()).or_insert(index);
        self.longest = self.longest.max(name.len());
    }

    pub(crate) fn sequence(
        &self,
        slots: &Slots,
        spacing: Spacing,
        text: &str,
    ) -> Result<Transform> {
        evaluate(slots, self, &|index| self.all[index].transform.clone(), spacing, text)
    }

    /// The indices of the moves that `text` uses.
    fn used_in(&self, text: &str) -> Result<Vec<usize>> {
        let used = RefCell::new(Vec::new());
        evaluate(&Skim, self, &|index| used.borrow_mut().push(index), Spacing::Apart, text)?;
        Ok(used.into_inner())
    }

    /// Works out `sequences`, whose names have been added with any transform. A depth-first search
    /// comes to each after those that it uses.
    pub(crate) fn resolve(&mut self, slots: &Slots, sequences: &[Unresolved]) -> Result<()> {
        let mut waiting: Vec<Option<&Unresolved>> = vec![None; self.all.len()];
        for sequence in sequences {
            waiting[self.indices[&sequence.name]] = Some(sequence);
        }
        // For each sequence on the path, the names in it that have not been looked at.
        let mut unseen: Vec<Option<Vec<usize>>> = vec![None; self.all.len()];
        for first in sequences {
            let mut path = vec![self.indices[&first.name]];
            while let Some(&index) = path.last() {
                let Some(sequence) = waiting[index] else {
                    path.pop();
                    continue;
                };
                let located = |error: Error| {
                    let name = quoted(&sequence.name);
                    error.within(format_args!("move {name}")).at_line(sequence.line)
                };
                if unseen[index].is_none() {
                    unseen[index] = Some(self.used_in(&sequence.text).map_err(located)?);
                }
                match unseen[index].as_mut().and_then(Vec::pop) {
                    Some(used) if unseen[used].is_some() => {
                        return Err(located(Error::invalid("it is defined through itself")));
                    }
                    Some(used) => path.push(used),
                    None => {
                        let transform = self.sequence(slots, Spacing::Apart, &sequence.text);
                        self.all[index].transform = transform.map_err(located)?;
                        (waiting[index], unseen[index]) = (None, None);
                    }
                }
            }
        }
        Ok(())
    }
}
