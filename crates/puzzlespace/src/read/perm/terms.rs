//! The value of a statement: permutations, their products, and lists of them.

use crate::error::{Error, Result, quoted};
use crate::read::text::number;

/// Far more than any program prints, and little enough for the stack.
const MOST_NESTING: usize = 32;
/// How Sage prints a group.
const SAGE_GROUP: &str = "Permutation Group with generators";
/// Functions that make a group of generators, one permutation, or an array of what they are given.
const GROUPS: [&str; 4] = ["Group", "GroupWithGenerators", "GroupByGenerators", "PermutationGroup"];
const PERMUTATIONS: [&str; 2] = ["Permutation", "PermList"];
const ARRAYS: [&str; 2] = ["array", "tensor"];

pub(super) enum Literal {
    Cycles {
        cycles: Vec<Vec<usize>>,
        /// Whether they are written as only SymPy does, which counts from 0.
        are_sympys: bool,
    },
    List(Vec<usize>),
}

pub(super) enum Term {
    Literal(Literal),
    Name(String),
    Product(Vec<Term>),
    Power(Box<Term>, i64),
    /// GAP's `a^b`.
    Conjugate(Box<[Term; 2]>),
    /// Generators, which in a dictionary have names.
    Several(Vec<(Option<String>, Term)>),
}

pub(super) struct Value {
    pub(super) term: Term,
    /// Whether it calls a function of GAP, Sage or SymPy.
    pub(super) is_algebraic: bool,
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
}

/// The name, with any module's before it, that `text` starts with.
fn leading_name(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '.').next().unwrap_or_default()
}

/// The function, without its module, that `text` starts by calling.
pub(super) fn callee(text: &str) -> Option<&str> {
    let name = leading_name(text);
    let is_called = !name.is_empty() && text[name.len()..].trim_start().starts_with('(');
    name.rsplit('.').next().filter(|_| is_called)
}

/// Whether `text` starts as only a group or a permutation of GAP, Sage or SymPy does.
pub(super) fn is_algebraic(text: &str) -> bool {
    let is_known = |name: &str| GROUPS.contains(&name) || PERMUTATIONS.contains(&name);
    text.starts_with(SAGE_GROUP) || callee(text).is_some_and(is_known)
}

/// The list that `text` makes an array of, or else `text`.
pub(super) fn without_array(text: &str) -> &str {
    let is_array = callee(text).is_some_and(|name| ARRAYS.contains(&name));
    let list = text.find('[').zip(text.rfind(']')).and_then(|(from, to)| text.get(from..=to));
    list.filter(|_| is_array).unwrap_or(text)
}

/// Whether the bracket that `text` starts with holds numbers, or nothing.
fn holds_numbers(text: &str) -> bool {
    let mut chars = text.chars().skip(1).skip_while(|c| c.is_whitespace());
    chars.next().is_some_and(|c| c.is_ascii_digit() || "-)".contains(c))
}

fn no_permutation(text: &str) -> Error {
    let forms = "cycles such as `(1,2,3)(4,5)` nor a list such as `[1, 2, 0]`";
    Error::invalid(format!("{} is neither {forms}", quoted(text)))
}

pub(super) fn doubtful_cycle(digits: impl std::fmt::Display) -> Error {
    Error::invalid(format!("`({digits})` may be one point or several: put commas between points"))
}

impl Term {
    /// Calls `visit` with each permutation that is spelt out in it.
    pub(super) fn each_literal<'a>(&'a self, visit: &mut impl FnMut(&'a Literal)) {
        match self {
            Self::Literal(literal) => visit(literal),
            Self::Name(_) => {}
            Self::Product(factors) => factors.iter().for_each(|term| term.each_literal(visit)),
            Self::Power(base, _) => base.each_literal(visit),
            Self::Conjugate(pair) => pair.iter().for_each(|term| term.each_literal(visit)),
            Self::Several(items) => items.iter().for_each(|(_, term)| term.each_literal(visit)),
        }
    }

    /// Where one permutation must come, Sage takes a list of its cycles too.
    fn single(self) -> Self {
        let is_cycle =
            |(_, term): &(_, Self)| matches!(term, Self::Literal(Literal::Cycles { .. }));
        match self {
            Self::Several(items) if items.iter().all(is_cycle) => {
                Self::Product(items.into_iter().map(|(_, term)| term).collect())
            }
            other => other,
        }
    }

    fn listed(items: Vec<(Option<String>, Self)>) -> Self {
        Self::Several(items.into_iter().map(|(name, term)| (name, term.single())).collect())
    }
}

pub(super) fn parse(text: &str) -> Result<Value> {
    let generators = text.strip_prefix(SAGE_GROUP);
    let rest = generators.unwrap_or(text);
    let mut parser = Parser { rest, depth: 0, is_algebraic: generators.is_some() };
    let mut items = parser.items(None)?;
    let term = match items.len() {
        0 => return Err(no_permutation(text)),
        1 => items.remove(0).1,
        _ => Term::listed(items),
    };
    Ok(Value { term, is_algebraic: parser.is_algebraic })
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    is_algebraic: bool,
}

impl Parser<'_> {
    /// Skips `sign` if it comes next.
    fn takes(&mut self, sign: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(sign).inspect(|rest| self.rest = rest).is_some()
    }

    /// Reads up to `closer`, or to the end. Keyword arguments, such as `dtype=int8`, are skipped.
    fn items(&mut self, closer: Option<&str>) -> Result<Vec<(Option<String>, Term)>> {
        let mut items = Vec::new();
        loop {
            if closer.is_some_and(|closer| self.takes(closer)) {
                return Ok(items);
            }
            self.rest = self.rest.trim_start();
            match closer {
                None if self.rest.is_empty() => return Ok(items),
                Some(closer) if self.rest.is_empty() => {
                    return Err(Error::invalid(format!("a `{closer}` is missing")));
                }
                Some(")") if ["dtype=", "size=", "device="].iter().any(|key| self.takes(key)) => {
                    self.rest = self.rest.trim_start_matches(|c| c != ',' && c != ')');
                }
                Some("}") => items.push((Some(self.key()?), self.product()?)),
                _ => items.push((None, self.product()?)),
            }
            // Only NumPy leaves commas out, between the rows of an array.
            let is_last = closer.is_some_and(|closer| self.rest.trim_start().starts_with(closer));
            let is_row = closer == Some("]") && self.rest.trim_start().starts_with('[');
            if !(self.takes(",") || is_last || is_row || self.rest.is_empty()) {
                return Err(no_permutation(self.rest));
            }
        }
    }

    /// Reads `"name":`.
    fn key(&mut self) -> Result<String> {
        let quote = self.rest.chars().next().filter(|quote| "'\"".contains(*quote));
        let key = quote.and_then(|quote| self.rest[1..].split_once(quote));
        let (key, rest) = key.ok_or_else(|| no_permutation(self.rest))?;
        self.rest = rest;
        if self.takes(":") { Ok(key.to_owned()) } else { Err(no_permutation(self.rest)) }
    }

    fn product(&mut self) -> Result<Term> {
        let mut factors = vec![self.power()?];
        while self.takes("*") {
            factors.push(self.power()?);
        }
        Ok(if factors.len() == 1 { factors.remove(0) } else { Term::Product(factors) })
    }

    fn power(&mut self) -> Result<Term> {
        let base = match self.takes("~") {
            true => Term::Power(Box::new(self.atom()?), -1),
            false => self.atom()?,
        };
        if !(self.takes("^") || self.takes("**")) {
            return Ok(base);
        }
        Ok(match self.exponent() {
            Some(exponent) => Term::Power(Box::new(base), exponent),
            None => Term::Conjugate(Box::new([base, self.atom()?])),
        })
    }

    /// Reads `2`, `-1` or `(-1)`, if that comes next.
    fn exponent(&mut self) -> Option<i64> {
        let ahead = self.rest.trim_start();
        let inner = ahead.strip_prefix('(');
        let signed = inner.unwrap_or(ahead);
        let after = signed.trim_start_matches(|c: char| c == '-' || c.is_ascii_digit());
        let exponent = signed[..signed.len() - after.len()].parse().ok()?;
        self.rest = if inner.is_some() { after.strip_prefix(')')? } else { after };
        Some(exponent)
    }

    fn atom(&mut self) -> Result<Term> {
        if self.depth == MOST_NESTING {
            return Err(Error::invalid(format!("brackets are nested over {MOST_NESTING} deep")));
        }
        self.depth += 1;
        self.rest = self.rest.trim_start();
        let text = self.rest;
        let term = if text.starts_with('(') && holds_numbers(text) {
            self.cycles(["(", ")"], false)?
        } else if text.starts_with('[') && holds_numbers(text) {
            let no_end = || Error::invalid("the list has no `]` at its end");
            let (list, rest) = text[1..].split_once(']').ok_or_else(no_end)?;
            self.rest = rest;
            Term::Literal(Literal::List(words(list).map(number).collect::<Result<_>>()?))
        } else if self.takes("(") {
            let mut items = self.items(Some(")"))?;
            if items.len() == 1 { items.remove(0).1 } else { Term::listed(items) }
        } else if self.takes("[") {
            Term::listed(self.items(Some("]"))?)
        } else if self.takes("{") {
            Term::listed(self.items(Some("}"))?)
        } else if let Some(quote) = ["'", "\""].into_iter().find(|quote| self.takes(quote)) {
            let inner = self.product()?;
            self.takes(quote).then_some(inner).ok_or_else(|| no_permutation(text))?
        } else {
            self.named()?
        };
        self.depth -= 1;
        Ok(term)
    }

    /// Reads cycles, each between these brackets.
    fn cycles(&mut self, [opener, closer]: [&str; 2], mut are_sympys: bool) -> Result<Term> {
        let mut cycles = Vec::new();
        while self.rest.trim_start().starts_with(opener) {
            let text = self.rest.trim_start();
            let (inside, rest) =
                text[1..].split_once(closer).ok_or_else(|| no_permutation(text))?;
            let points = words(inside).filter(|word| !word.starts_with("size="));
            let cycle: Vec<usize> = points.map(number).collect::<Result<_>>()?;
            if matches!(cycle[..], [lone] if lone > 0) && inside.trim_start().starts_with('0') {
                return Err(doubtful_cycle(inside));
            }
            are_sympys |= cycle.contains(&0) && !inside.contains(',');
            cycles.push(cycle);
            self.rest = rest;
            if opener == "[" {
                self.takes(",");
            }
        }
        Ok(Term::Literal(Literal::Cycles { cycles, are_sympys }))
    }

    /// Reads a name, or the call of a function.
    fn named(&mut self) -> Result<Term> {
        let (text, name) = (self.rest, leading_name(self.rest));
        if name.is_empty() {
            return Err(no_permutation(text));
        }
        self.rest = text[name.len()..].trim_start();
        let Some(function) = callee(text) else { return Ok(Term::Name(name.to_owned())) };
        self.is_algebraic |= is_algebraic(text);
        if function == "Permutation" && holds_numbers(self.rest) {
            return self.cycles(["(", ")"], true);
        }
        let is_known = is_algebraic(text) || ARRAYS.contains(&function) || function == "Inverse";
        if !is_known {
            let function = quoted(function);
            return Err(Error::invalid(format!(
                "{function} cannot be evaluated here: give the permutations that it stands for"
            )));
        }
        self.takes("(");
        if function == "Permutation" && self.rest.starts_with("[[") {
            // SymPy's cyclic form.
            self.takes("[");
            let cycles = self.cycles(["[", "]"], true)?;
            let is_closed = self.takes("]");
            self.takes(",");
            let is_alone = self.items(Some(")"))?.is_empty();
            return (is_closed && is_alone).then_some(cycles).ok_or_else(|| no_permutation(text));
        }
        let mut arguments = self.items(Some(")"))?;
        let is_list = matches!(arguments[..], [(_, Term::Several(_))]);
        if GROUPS.contains(&function) && !is_list {
            return Ok(Term::listed(arguments));
        }
        let (_, argument) =
            arguments.pop().filter(|_| arguments.is_empty()).ok_or_else(|| no_permutation(text))?;
        Ok(match function {
            "Inverse" => Term::Power(Box::new(argument), -1),
            _ if PERMUTATIONS.contains(&function) => argument.single(),
            _ => argument,
        })
    }
}
