//! Sequences of moves as people write them: `R U2 F'`, groups `(R U)3`, conjugates `[R: U]` and
//! commutators `[R, U]`.

use crate::error::{Error, Result, quoted};

const MOST_NESTING: usize = 64;
const MARKS: [char; 6] = ['(', ')', '[', ']', ',', ':'];

/// What sequences are evaluated to.
pub(crate) trait Algebra {
    type Element: Clone;

    fn nothing(&self) -> Self::Element;

    fn then(&self, first: &Self::Element, second: &Self::Element) -> Result<Self::Element>;

    fn inverse(&self, element: &Self::Element) -> Self::Element;

    fn power(&self, element: &Self::Element, amount: i64) -> Result<Self::Element> {
        let base = if amount < 0 { &self.inverse(element) } else { element };
        let (amount, mut power) = (amount.unsigned_abs(), self.nothing());
        for bit in (0..u64::BITS - amount.leading_zeros()).rev() {
            power = self.then(&power, &power)?;
            if amount >> bit & 1 == 1 {
                power = self.then(&power, base)?;
            }
        }
        Ok(power)
    }
}

/// The number of times that a suffix such as `2'` stands for.
fn amount(suffix: &str) -> Option<i64> {
    let digits = suffix.trim_end_matches(['\'', '’', '′']);
    let sign = [1, -1].get(suffix[digits.len()..].chars().count())?;
    match digits {
        "" => Some(*sign),
        _ if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(sign * digits.parse::<i64>().ok()?)
        }
        _ => None,
    }
}

/// Reads `word` as the longest name that `find` knows, followed by an amount.
pub(super) fn split<T>(word: &str, find: impl Fn(&str) -> Option<T>) -> Option<(T, i64)> {
    // No amount is longer than an `i64` and a prime.
    let ends = word.char_indices().map(|(end, _)| end).chain([word.len()]).rev().take(21);
    ends.into_iter().find_map(|end| {
        let amount = amount(&word[end..])?;
        Some((find(&word[..end])?, amount))
    })
}

struct Parser<'a, A: Algebra, F, G> {
    algebra: &'a A,
    find: F,
    unknown: G,
    rest: &'a str,
}

/// What `text` does. `find` gives the move of a name, and `unknown` the error for a word that has none.
pub(crate) fn evaluate<A: Algebra>(
    algebra: &A,
    text: &str,
    find: impl Fn(&str) -> Option<A::Element>,
    unknown: impl Fn(&str) -> Error,
) -> Result<A::Element> {
    Parser { algebra, find, unknown, rest: text }.sequence(0, &[]).map(|(element, _)| element)
}

impl<'a, A: Algebra, F: Fn(&str) -> Option<A::Element>, G: Fn(&str) -> Error> Parser<'a, A, F, G> {
    /// The text up to the next blank or, with `at_marks`, the next mark.
    fn peek(&self, at_marks: bool) -> &'a str {
        const LONGEST_WORD: usize = 256;
        let ends = |&(at, c): &(usize, char)| {
            at >= LONGEST_WORD || c.is_whitespace() || at_marks && MARKS.contains(&c)
        };
        self.rest.char_indices().find(ends).map_or(self.rest, |(end, _)| &self.rest[..end])
    }

    /// Reads up to one of `closers`, which it gives too, or without any to the end.
    fn sequence(&mut self, depth: usize, closers: &[char]) -> Result<(A::Element, char)> {
        if depth > MOST_NESTING {
            return Err(Error::invalid(format!("brackets are nested over {MOST_NESTING} deep")));
        }
        let mut done = self.algebra.nothing();
        loop {
            self.rest = self.rest.trim_start();
            // A name may hold marks itself.
            let words = [self.peek(false), self.peek(true)];
            let known = words.iter().find_map(|word| Some((word, split(word, &self.find)?)));
            let (element, amount) = match (known, self.rest.chars().next()) {
                (Some((word, found)), _) => {
                    self.rest = &self.rest[word.len()..];
                    found
                }
                (None, Some(mark)) if MARKS.contains(&mark) => {
                    self.rest = &self.rest[1..];
                    match mark {
                        _ if closers.contains(&mark) => return Ok((done, mark)),
                        ',' if depth == 0 => continue,
                        '(' | '[' => self.bracket(depth, mark)?,
                        _ => return Err(Error::invalid(format!("a `{mark}` is out of place"))),
                    }
                }
                (None, Some(_)) => return Err((self.unknown)(words[1])),
                (None, None) => match closers.first() {
                    Some(closer) => return Err(Error::invalid(format!("a `{closer}` is missing"))),
                    None => return Ok((done, ' ')),
                },
            };
            done = self.algebra.then(&done, &self.algebra.power(&element, amount)?)?;
        }
    }

    /// Reads what follows an opening bracket, up to its amount.
    fn bracket(&mut self, depth: usize, opener: char) -> Result<(A::Element, i64)> {
        let algebra = self.algebra;
        let closers: &[char] = if opener == '(' { &[')'] } else { &[',', ':'] };
        let (mut whole, mark) = self.sequence(depth + 1, closers)?;
        if mark != ')' {
            let (second, _) = self.sequence(depth + 1, &[']'])?;
            whole = algebra.then(&algebra.then(&whole, &second)?, &algebra.inverse(&whole))?;
            if mark == ',' {
                whole = algebra.then(&whole, &algebra.inverse(&second))?;
            }
        }
        let suffix = self.peek(true);
        self.rest = &self.rest[suffix.len()..];
        let fault = || Error::invalid(format!("{} after a bracket is no amount", quoted(suffix)));
        Ok((whole, amount(suffix).ok_or_else(fault)?))
    }
}
