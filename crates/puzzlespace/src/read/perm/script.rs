//! From a start and some values to a definition.
//!
//! If one value is a group or a list of generators, those are the moves, and other names are only for
//! scrambles. Otherwise each value is a move.

use std::collections::HashSet;

use super::conventions::{Conventions, are_tuples};
use super::start::{Start, alike_labels, with_labels};
use super::statements::is_start_name;
use super::terms::{Literal, Term, Value};
use crate::Definition;
use crate::definition::{
    Algebra, MOST_NAMES, MOST_POINTS, Names, Role, Slots, Transform, Vocabulary,
};
use crate::error::{Error, Result, quoted};

/// What PuzzleGeometry puts before the name of each move.
const MOVE_PREFIX: &str = "M_";

pub(super) struct Assignment {
    pub(super) line: Option<usize>,
    pub(super) name: Option<String>,
    pub(super) value: Value,
}

/// Says where an error is.
pub(super) fn located(error: Error, line: Option<usize>, name: Option<&str>) -> Error {
    let error = match name {
        Some(name) => error.within(format_args!("move {}", quoted(name))),
        None => error,
    };
    match line {
        Some(line) => error.at_line(line),
        None => error,
    }
}

/// The name of a generator that has none, from its index.
pub(super) fn default_name(index: usize) -> String {
    format!("g{}", index + 1)
}

/// The pieces of a puzzle that has no labels. Each literal comes with its line.
fn unlabelled(
    literals: &[(Option<usize>, &Literal)],
    conventions: &Conventions,
    alike: Option<(usize, &[Vec<usize>])>,
) -> Result<Definition> {
    // The first complete list tells how many slots there are, or else the highest point.
    let need = |&(line, literal): &(_, &Literal)| (conventions.slots(literal), line);
    let complete = literals.iter().find(|(_, literal)| conventions.is_complete(literal));
    let alike_needs = alike.iter().flat_map(|&(line, classes)| {
        classes.iter().flatten().map(move |&point| (point, Some(line)))
    });
    let highest = || literals.iter().map(need).chain(alike_needs).max();
    let (slots, line) = complete.map(need).or_else(highest).unwrap_or((1, None));
    if slots > MOST_POINTS {
        let message = format!("there are {slots} slots, and the most is {MOST_POINTS}");
        return Err(located(Error::too_large(message), line, None));
    }
    let labels = alike_labels(slots.max(1), alike.map_or(&[], |(_, classes)| classes));
    let labels = labels.map_err(|error| located(error, alike.map(|(line, _)| line), None))?;
    let mut definition = with_labels(labels)?;
    definition.has_own_start = false;
    Ok(definition)
}

pub(super) fn definition(start: Option<Start>, assignments: &[Assignment]) -> Result<Definition> {
    let mut literals = Vec::new();
    for Assignment { line, value, .. } in assignments {
        value.term.each_literal(&mut |literal| literals.push((*line, literal)));
    }
    let bare: Vec<&Literal> = literals.iter().map(|&(_, literal)| literal).collect();
    let is_algebraic = assignments.iter().any(|assignment| assignment.value.is_algebraic);
    let labels = match &start {
        Some(Start::Labelled(definition)) => definition.orbits[0].pieces.len(),
        _ => 0,
    };
    let conventions = Conventions::of(&bare, is_algebraic, labels);
    let mut definition = match start {
        Some(Start::Labelled(definition)) => *definition,
        Some(Start::Alike(line, classes)) => {
            unlabelled(&literals, &conventions, Some((line, &classes)))?
        }
        None => unlabelled(&literals, &conventions, None)?,
    };

    let mut scope = Scope {
        slots: &definition.slots,
        conventions,
        may_be_tuples: !is_algebraic && are_tuples(&bare, 1),
        singles: Names::default(),
        list: None,
    };
    for Assignment { line, name, value } in assignments {
        scope.assign(name.as_deref(), &value.term).map_err(|error| located(error, *line, None))?;
    }
    definition.names = scope.into_names()?;
    Ok(definition)
}

/// The list of generators.
struct List {
    generators: Names,
    /// What they do, to know the same list in another order.
    transforms: HashSet<Transform>,
    /// What the list itself is called.
    names: HashSet<String>,
}

/// What the statements so far have defined.
struct Scope<'a> {
    slots: &'a Slots,
    conventions: Conventions,
    /// Whether the cycles could as well be Python's tuples, counted from 1.
    may_be_tuples: bool,
    singles: Names,
    list: Option<List>,
}

impl Scope<'_> {
    fn assign(&mut self, name: Option<&str>, term: &Term) -> Result<()> {
        let is_the_list = |term: &Term| match (term, &self.list) {
            (Term::Name(name), Some(list)) => list.names.contains(name),
            _ => false,
        };
        let slots = self.slots.spans[0].len();
        match term {
            Term::Literal(Literal::Cycles { cycles, .. })
                if name.is_some_and(is_start_name) && cycles.iter().any(|c| c.len() == slots) =>
            {
                return Err(Error::invalid(
                    "this may be the start or a move: put labels in square brackets, or rename the move",
                ));
            }
            _ if is_the_list(term) => {}
            Term::Several(items) if matches!(&items[..], [(_, only)] if is_the_list(only)) => {}
            Term::Several(items) => self.set_list(items)?,
            _ => {
                let transform = self.evaluate(term).map_err(|error| located(error, None, name))?;
                let default = default_name(self.singles.all.len());
                return self.singles.add(name.unwrap_or(&default), Role::Move, transform);
            }
        }
        if let Some(list) = &mut self.list {
            list.names.extend(name.map(str::to_owned));
        }
        Ok(())
    }

    fn set_list(&mut self, items: &[(Option<String>, Term)]) -> Result<()> {
        if self.may_be_tuples && items.iter().any(|(_, term)| matches!(term, Term::Literal(_))) {
            return Err(Error::invalid(
                "the tuples may be cycles or lists: put lists in square brackets, or cycles in `Group(...)`",
            ));
        }
        if items.len() > MOST_NAMES {
            return Err(Error::too_large(format!("there are more than {MOST_NAMES} generators")));
        }
        let (mut generators, mut transforms) = (Names::default(), HashSet::new());
        for (index, (key, term)) in items.iter().enumerate() {
            let name = match (key, term) {
                (Some(key), _) if is_start_name(key) => {
                    return Err(Error::invalid("the start must have a line of its own"));
                }
                (None, Term::Name(name)) if generators.index(name).is_some() => continue,
                (Some(name), _) | (None, Term::Name(name)) => name.clone(),
                (None, _) => self.unused_name(index, term),
            };
            let transform =
                self.evaluate(term).map_err(|error| located(error, None, Some(&name)))?;
            transforms.insert(transform.clone());
            generators.add(&name, Role::Move, transform)?;
        }
        match &self.list {
            None => self.list = Some(List { generators, transforms, names: HashSet::new() }),
            Some(list) if list.transforms == transforms => {}
            Some(_) => {
                return Err(Error::invalid(
                    "this is a second list of generators: keep only the one that is meant",
                ));
            }
        }
        Ok(())
    }

    /// A name for the generator with this index in the list.
    fn unused_name(&self, index: usize, term: &Term) -> String {
        let mut name = default_name(index);
        if let Term::Power(base, exponent) = term
            && let Term::Name(base) = &**base
        {
            name = format!("{base}^{exponent}");
        }
        while self.singles.index(&name).is_some() {
            name.push('_');
        }
        name
    }

    fn evaluate(&self, term: &Term) -> Result<Transform> {
        let slots = self.slots;
        let times = |first: Transform, second: &Transform| match self.conventions.is_sympy() {
            true => slots.then(second.clone(), &first),
            false => slots.then(first, second),
        };
        match term {
            Term::Literal(literal) => self.conventions.transform(literal, slots),
            Term::Name(name) => {
                let index = self.singles.index(name).ok_or_else(|| self.singles.unknown(name))?;
                Ok(self.singles.all[index].transform.clone())
            }
            Term::Product(factors) => factors
                .iter()
                .try_fold(slots.identity(), |product, next| times(product, &self.evaluate(next)?)),
            Term::Power(base, exponent) => slots.power(&self.evaluate(base)?, *exponent),
            Term::Conjugate(pair) => {
                let (base, by) = (self.evaluate(&pair[0])?, self.evaluate(&pair[1])?);
                times(times(slots.inverse(&by), &base)?, &by)
            }
            Term::Several(_) => {
                Err(Error::invalid("one permutation must come here, not a list of them"))
            }
        }
    }

    fn into_names(self) -> Result<Names> {
        let Some(List { generators, .. }) = self.list else { return Ok(self.singles) };
        let is_shortened = |name: &str| {
            let short = name.strip_prefix(MOVE_PREFIX);
            short.is_some_and(|short| !short.is_empty() && self.singles.index(short).is_none())
        };
        let has_prefixes = generators.all.iter().all(|named| is_shortened(&named.name));
        let prefix = if has_prefixes { MOVE_PREFIX.len() } else { 0 };
        let mut names = Names::default();
        for named in &generators.all {
            names.add(&named.name[prefix..], Role::Move, named.transform.clone())?;
        }
        for (index, named) in generators.all.iter().enumerate() {
            names.add_synonym(&named.name, index);
        }
        for named in self.singles.all.iter().filter(|named| generators.index(&named.name).is_none())
        {
            names.add(&named.name, Role::Extra, named.transform.clone())?;
        }
        Ok(names)
    }
}
