//! Sequences of moves as people write them: `R U2 F'`, groups `(R U)3`, conjugates `[R: U]`,
//! commutators `[R, U]`, GAP's `a*b^-1`, and comments.
//!
//! A name may hold any sign, so whatever reads as a name with an amount is taken for one first.

use super::vocabulary::{Vocabulary, amount};
use crate::error::{Error, Result, quoted};

/// Far more than anyone writes, and little enough for the stack.
const MOST_NESTING: usize = 64;
/// More bytes than any amount has, so that a word which is cut off here is never taken for a move.
const AFTER_NAME: usize = 32;
const MARKS: [char; 6] = ['(', ')', '[', ']', ',', ':'];
const OPERATORS: [char; 3] = ['*', '×', '^'];

/// What sequences are evaluated to.
pub(crate) trait Algebra {
    type Element: Clone;

    fn nothing(&self) -> Self::Element;

    fn then(&self, first: Self::Element, second: &Self::Element) -> Result<Self::Element>;

    fn inverse(&self, element: &Self::Element) -> Self::Element;

    fn power(&self, element: &Self::Element, amount: i64) -> Result<Self::Element> {
        let base = if amount < 0 { &self.inverse(element) } else { element };
        let amount = amount.unsigned_abs();
        let Some(top_bit) = amount.checked_ilog2() else { return Ok(self.nothing()) };
        let mut power = base.clone();
        for bit in (0..top_bit).rev() {
            power = self.then(power.clone(), &power)?;
            if amount >> bit & 1 == 1 {
                power = self.then(power, base)?;
            }
        }
        Ok(power)
    }
}

/// Whether moves must stand apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// In a definition, where an unknown name is likelier a mistake than two names.
    Apart,
    /// `RUR'U'` is read, if there is just one way to.
    Free,
}

/// What `text` does. `element` gives the move that has an index in the `vocabulary`.
pub(crate) fn evaluate<A: Algebra>(
    algebra: &A,
    vocabulary: &dyn Vocabulary,
    element: &dyn Fn(usize) -> A::Element,
    spacing: Spacing,
    text: &str,
) -> Result<A::Element> {
    let mut parser = Parser { algebra, vocabulary, element, spacing, rest: text };
    parser.sequence(0, &[]).map(|(element, _)| element)
}

struct Parser<'a, A: Algebra> {
    algebra: &'a A,
    vocabulary: &'a dyn Vocabulary,
    element: &'a dyn Fn(usize) -> A::Element,
    spacing: Spacing,
    rest: &'a str,
}

/// `text` up to the next blank, mark, operator or comment.
fn word(text: &str) -> &str {
    let ends = |&(at, c): &(usize, char)| {
        let is_sign = MARKS.contains(&c) || OPERATORS.contains(&c);
        c.is_whitespace() || is_sign || text[at..].starts_with("//")
    };
    text.char_indices().find(ends).map_or(text, |(end, _)| &text[..end])
}

impl<A: Algebra> Parser<'_, A> {
    /// Reads up to one of `closers`, which it gives too, or without any to the end.
    fn sequence(&mut self, depth: usize, closers: &[char]) -> Result<(A::Element, char)> {
        if depth > MOST_NESTING {
            return Err(Error::invalid(format!("brackets are nested over {MOST_NESTING} deep")));
        }
        let mut done = self.algebra.nothing();
        loop {
            self.rest = self.rest.trim_start();
            let Some(sign) = self.rest.chars().next() else {
                return match closers.first() {
                    Some(closer) => Err(Error::invalid(format!("a `{closer}` is missing"))),
                    None => Ok((done, ' ')),
                };
            };
            // An exponent belongs to the last factor alone.
            let mut factors = if let Some((length, found)) = self.named(self.rest) {
                self.rest = &self.rest[length..];
                self.powers(&[found])?
            } else if sign == '#' || self.rest.starts_with("//") {
                self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r');
                continue;
            } else if MARKS.contains(&sign) || OPERATORS.contains(&sign) {
                self.rest = &self.rest[sign.len_utf8()..];
                match sign {
                    _ if closers.contains(&sign) => return Ok((done, sign)),
                    ',' if depth == 0 => continue,
                    '*' => continue,
                    '(' | '[' => self.bracket(depth, sign)?,
                    _ => return Err(Error::invalid(format!("a `{sign}` is out of place"))),
                }
            } else {
                self.run()?
            };
            if let (Some(exponent), Some(last)) = (self.exponent(), factors.last_mut()) {
                *last = self.algebra.power(last, exponent)?;
            }
            done = factors.iter().try_fold(done, |done, next| self.algebra.then(done, next))?;
        }
    }

    /// The move that `text` starts with, and its length. The fewer signs cut it short, the better.
    fn named(&self, text: &str) -> Option<(usize, (usize, i64))> {
        let near = &text[..text.floor_char_boundary(self.vocabulary.longest() + AFTER_NAME)];
        let to_blank = near.split(char::is_whitespace).next()?;
        let to_mark = to_blank.split(MARKS).next()?;
        let words = [to_blank, to_mark, word(to_mark)];
        words.iter().find_map(|word| Some((word.len(), self.vocabulary.split(word)?)))
    }

    fn powers(&self, moves: &[(usize, i64)]) -> Result<Vec<A::Element>> {
        let power = |&(index, amount)| self.algebra.power(&(self.element)(index), amount);
        moves.iter().map(power).collect()
    }

    /// The product of all `moves` but the last, and the last.
    fn factors(&self, moves: &[(usize, i64)]) -> Result<Vec<A::Element>> {
        let (most, last) = moves.split_at(moves.len().saturating_sub(1));
        let mut product = self.algebra.nothing();
        for &(index, amount) in most {
            let power = self.algebra.power(&(self.element)(index), amount)?;
            product = self.algebra.then(product, &power)?;
        }
        Ok([vec![product], self.powers(last)?].concat())
    }

    /// Reads a word that is no single move.
    fn run(&mut self) -> Result<Vec<A::Element>> {
        let word = word(self.rest);
        self.rest = &self.rest[word.len()..];
        let run = match self.spacing {
            Spacing::Apart => None,
            Spacing::Free => self.vocabulary.run(word, false)?,
        };
        self.factors(&run.ok_or_else(|| self.vocabulary.unknown(word))?.moves)
    }

    /// Reads what follows an opening bracket, up to the end of the word after the closing one.
    fn bracket(&mut self, depth: usize, opener: char) -> Result<Vec<A::Element>> {
        let algebra = self.algebra;
        let closers: &[char] = if opener == '(' { &[')'] } else { &[',', ':'] };
        let (mut whole, mark) = self.sequence(depth + 1, closers)?;
        if mark != ')' {
            let (second, _) = self.sequence(depth + 1, &[']'])?;
            let undone = algebra.inverse(&whole);
            whole = algebra.then(algebra.then(whole, &second)?, &undone)?;
            if mark == ',' {
                whole = algebra.then(whole, &algebra.inverse(&second))?;
            }
        }

        let suffix = word(self.rest);
        self.rest = &self.rest[suffix.len()..];
        if let Some(times) = amount(suffix) {
            return Ok(vec![algebra.power(&whole, times)?]);
        }
        if let Some(times) = suffix.strip_prefix(['x', 'X']).and_then(|count| count.parse().ok()) {
            if self.vocabulary.split(suffix).is_none() {
                return Ok(vec![algebra.power(&whole, times)?]);
            }
            return Err(Error::invalid(format!(
                "{} after a bracket may be an amount or a move: write `*{times}`, or put a blank before it",
                quoted(suffix)
            )));
        }
        let run = match self.spacing {
            Spacing::Apart => None,
            Spacing::Free => self.vocabulary.run(suffix, true)?,
        };
        let fault = || Error::invalid(format!("{} after a bracket is no amount", quoted(suffix)));
        let run = run.ok_or_else(fault)?;
        Ok([vec![algebra.power(&whole, run.leading_amount)?], self.factors(&run.moves)?].concat())
    }

    /// Reads `*2`, `^-1` or `^(-1)`, if that comes next.
    fn exponent(&mut self) -> Option<i64> {
        let ahead = self.rest.trim_start();
        let operand = ahead.strip_prefix(OPERATORS)?.trim_start_matches('*').trim_start();
        let is_product = ahead.starts_with('*') && self.named(operand).is_some();
        if is_product || self.named(ahead).is_some() {
            return None;
        }
        let inner = operand.strip_prefix('(');
        let digits = word(inner.unwrap_or(operand));
        let exponent = digits.parse().ok()?;
        self.rest = match inner {
            Some(inner) => inner[digits.len()..].strip_prefix(')')?,
            None => &operand[digits.len()..],
        };
        Some(exponent)
    }
}
