//! `.perm`: permutations and perhaps a start, as people write them and as GAP, Sage, SymPy and Python
//! print them.
//!
//! The text is cut into [`statements`], whose values are parsed into [`terms`]. All their numbers
//! together tell the [`conventions`], and then they are run as a [`script`].

mod conventions;
mod looks;
mod script;
mod start;
mod statements;
mod terms;

pub(super) use looks::is_sure;
use script::{Assignment, default_name, located};
use start::{Start, is_start, start, with_labels};
use statements::{Origin, Statement, statements};
use terms::{Literal, Term, Value};

use crate::Definition;
use crate::error::{Error, Result, quoted};

/// Functions that only ask or show, and so may be passed over in a file.
const QUERIES: [&str; 7] = ["Size", "Order", "Print", "Display", "print", "order", "cardinality"];
/// Functions that change a list. At a prompt, any other that we do not know only asks.
const CHANGES: [&str; 8] =
    ["Add", "Append", "Remove", "append", "extend", "insert", "pop", "remove"];

/// Whether `text`, whose first line is `first`, is meant as permutations, if it is a puzzle at all.
pub(super) fn is_meant(text: &str, first: &str) -> bool {
    if first.starts_with('{') {
        return !text.contains("\"orbit") && looks::has_lists(text, 1);
    }
    if super::tws::is_command(first) {
        // A move may be called `Set`.
        return statements::assignment(first).is_some_and(|(name, _)| !name.contains(' '));
    }
    statements::start(first).is_some()
        || statements::assignment(first).is_some()
        || terms::without_array(first).starts_with(['(', '['])
        || terms::callee(first).is_some()
        || terms::is_algebraic(first)
        || statements::is_import(first)
        || statements::is_session(text)
}

pub(super) fn read(text: &str) -> Result<Definition> {
    let statements = statements(text);
    let given = statements.iter().filter(|statement| statement.origin != Origin::Printed);
    let (starts, given): (Vec<_>, Vec<_>) = given.partition(|statement| is_start(statement));
    if let [_, again, ..] = starts[..] {
        return Err(Error::invalid("the start is given twice").at_line(again.line));
    }
    let start = starts.first().copied().map(start).transpose()?;

    let has_list = || given.iter().any(|one| assignment(one).is_ok_and(|one| is_list(&one)));
    let assignments = match assignments(&given) {
        Ok(assignments) if !assignments.is_empty() => assignments,
        // A session may compute its generators in ways that we cannot, and then print them. If it
        // was given some too, it is in doubt which are meant.
        understood => {
            let lists: Vec<_> = statements.array_windows().filter_map(printed_generators).collect();
            if lists.is_empty() || has_list() { understood? } else { lists }
        }
    };
    script::definition(start, &assignments)
}

/// The answer, if it is a group or the question asks for generators. Other lists may be orbits.
fn printed_generators([question, answer]: &[Statement; 2]) -> Option<Assignment> {
    let list = assignment(answer).ok().filter(is_list)?;
    let is_asked_for = ["gens", "enerators"].iter().any(|word| question.value.contains(word));
    (answer.origin == Origin::Printed && (list.value.is_algebraic || is_asked_for)).then_some(list)
}

fn is_list(assignment: &Assignment) -> bool {
    matches!(assignment.value.term, Term::Several(_))
}

fn assignment(Statement { line, name, value, .. }: &Statement) -> Result<Assignment> {
    let value =
        terms::parse(value).map_err(|error| located(error, Some(*line), name.as_deref()))?;
    Ok(Assignment { line: Some(*line), name: name.clone(), value })
}

/// The statements that define something.
fn assignments(statements: &[&Statement]) -> Result<Vec<Assignment>> {
    let has_names = statements.iter().any(|statement| statement.name.is_some());
    let mut assignments = Vec::new();
    for &statement in statements {
        let Statement { line, value, origin, .. } = statement;
        if statement.name.is_some() {
            assignments.push(assignment(statement)?);
            continue;
        }
        let is_query = |function: &str| match origin {
            Origin::Typed => !CHANGES.contains(&function) && !terms::is_algebraic(value),
            _ => QUERIES.contains(&function),
        };
        if value == "quit" || terms::callee(value).is_some_and(is_query) {
            continue;
        }
        let neither = || {
            let forms = "`start: labels` nor `name = permutation`";
            Error::invalid(format!("{} is neither {forms}", quoted(value))).at_line(*line)
        };
        let is_term = value.starts_with(['(', '[', '{']) || terms::callee(value).is_some();
        match assignment(statement) {
            Err(error) => return Err(if is_term { error } else { neither() }),
            Ok(assignment) if is_list(&assignment) => assignments.push(assignment),
            // At a prompt, a permutation without a name is only looked at.
            Ok(_) if *origin == Origin::Typed => {}
            Ok(assignment) if !has_names => assignments.push(assignment),
            Ok(_) => return Err(neither()),
        }
    }
    Ok(assignments)
}

impl Definition {
    /// A puzzle whose moves are exactly `generators`, as in a `.perm` file, SymPy and cayleypy: a list
    /// `p` moves the pieces as `new[i] = old[p[i]]`. The lists count from 0, or from 1 if none holds a 0.
    ///
    /// `start` gives the piece in each slot, and equal numbers are identical pieces. Without it all
    /// differ. Without `names`, the moves are called `g1`, `g2` and so on.
    ///
    /// ```
    /// use puzzlespace::{Definition, Moves, Puzzle};
    ///
    /// let necklace = Definition::from_lists(&[[1, 2, 3, 0], [1, 0, 2, 3]], Some(&[0, 0, 1, 1]), None)?;
    /// let puzzle = Puzzle::new(&necklace, &Moves::default())?;
    /// assert_eq!(puzzle.pieces(&puzzle.scramble("g1")?)?, [0, 1, 1, 0]);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there is a generator, all are permutations of the same slots as `start`, and each has
    /// one name of its own, which is a single word. Or if they pass a [limit](crate#limits).
    pub fn from_lists(
        generators: &[impl AsRef<[usize]>],
        start: Option<&[usize]>,
        names: Option<&[&str]>,
    ) -> Result<Self> {
        let count = generators.len();
        if count == 0 {
            return Err(Error::invalid("there is no generator"));
        }
        if let Some(given) = names.map(<[_]>::len).filter(|&given| given != count) {
            return Err(Error::invalid(format!("there are {count} generators, but {given} names")));
        }
        let assignment = |(index, list): (usize, &[usize])| Assignment {
            line: None,
            name: Some(names.map_or_else(|| default_name(index), |names| names[index].to_owned())),
            value: Value { term: Term::Literal(Literal::List(list.to_vec())), is_algebraic: false },
        };
        let lists = generators.iter().map(AsRef::as_ref);
        let assignments: Vec<_> = lists.enumerate().map(assignment).collect();
        let start = start.map(with_labels).transpose()?;
        script::definition(start.map(|labelled| Start::Labelled(labelled.into())), &assignments)
    }
}
