//! Finding the moves in a word: one name with an amount, or several that run together.

use crate::error::{Error, Result, quoted, unknown};

const PRIMES: [char; 3] = ['\'', '’', '′'];
/// The characters of an `i64` and a prime.
const LONGEST_AMOUNT: usize = 20;

/// The number of times that a suffix such as `2'` stands for.
pub(super) fn amount(suffix: &str) -> Option<i64> {
    let digits = suffix.trim_end_matches(PRIMES);
    let sign = [1, -1].get(suffix[digits.len()..].chars().count())?;
    match digits {
        "" => Some(*sign),
        _ if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(sign * digits.parse::<i64>().ok()?)
        }
        _ => None,
    }
}

/// The places after the first character of `text`, after the second, and so on.
fn ends(text: &str) -> impl DoubleEndedIterator<Item = usize> {
    text.char_indices().map(|(at, c)| at + c.len_utf8())
}

/// Each amount that `text` starts with, and its length. The empty one is among them.
fn leading_amounts(text: &str) -> impl Iterator<Item = (usize, i64)> {
    let lengths = [0].into_iter().chain(ends(text).take(LONGEST_AMOUNT));
    lengths.map_while(|length| Some((length, amount(&text[..length])?)))
}

/// Moves that were written without blanks.
pub(crate) struct Run {
    /// The amount before the first, which belongs to a bracket.
    pub(super) leading_amount: i64,
    /// The index and the amount of each.
    pub(super) moves: Vec<(usize, i64)>,
}

/// The names of some moves, each with an index.
pub(crate) trait Vocabulary {
    fn index(&self, name: &str) -> Option<usize>;

    /// The bytes of the longest name.
    fn longest(&self) -> usize;

    /// The error for a word that is no move.
    fn unknown(&self, word: &str) -> Error;

    /// Reads `word` as the longest name that fits, followed by an amount.
    fn split(&self, word: &str) -> Option<(usize, i64)> {
        let name_ends = ends(word).rev().take(LONGEST_AMOUNT + 1);
        let mut cuts = name_ends.map_while(|end| Some((&word[..end], amount(&word[end..])?)));
        cuts.find_map(|(name, amount)| Some((self.index(name)?, amount)))
    }

    /// Cuts `word` into moves, which `has_amount` allows an amount to precede. `None` if there is no
    /// way to, and an error if there are several.
    fn run(&self, word: &str, has_amount: bool) -> Result<Option<Run>> {
        /// How the word up to some place can be cut.
        #[derive(Clone, Copy)]
        struct Cut {
            /// Where its last move starts, if it has one.
            last: Option<usize>,
            is_unique: bool,
        }

        let mut cuts: Vec<Option<Cut>> = vec![None; word.len() + 1];
        for (length, _) in leading_amounts(if has_amount { word } else { "" }) {
            cuts[length] = Some(Cut { last: None, is_unique: true });
        }
        for (start, _) in word.char_indices() {
            let Some(before) = cuts[start] else { continue };
            let rest = &word[start..];
            let names = ends(rest).take_while(|&end| end <= self.longest());
            for name_end in names.filter(|&end| self.index(&rest[..end]).is_some()) {
                for (length, _) in leading_amounts(&rest[name_end..]) {
                    let cut = &mut cuts[start + name_end + length];
                    // `R2` is one move, whether its name is `R` or `R2`: `split` decides that.
                    let is_new_way = cut.is_some_and(|other| other.last != Some(start));
                    let was_unique = cut.is_none_or(|other| other.is_unique);
                    let is_unique = before.is_unique && was_unique && !is_new_way;
                    *cut = Some(Cut { last: Some(start), is_unique });
                }
            }
        }

        let Some(whole) = cuts[word.len()] else { return Ok(None) };
        if !whole.is_unique {
            return Err(Error::invalid(format!(
                "{} can be read in more than one way: put blanks between its moves",
                quoted(word)
            )));
        }
        let (mut moves, mut end) = (Vec::new(), word.len());
        while let Some(start) = cuts[end].and_then(|cut| cut.last) {
            moves.extend(self.split(&word[start..end]));
            end = start;
        }
        moves.reverse();
        Ok(amount(&word[..end]).map(|leading_amount| Run { leading_amount, moves }))
    }
}

impl Vocabulary for &[&str] {
    fn index(&self, name: &str) -> Option<usize> {
        self.iter().position(|&known| known == name)
    }

    fn longest(&self) -> usize {
        self.iter().map(|name| name.len()).max().unwrap_or(0)
    }

    fn unknown(&self, word: &str) -> Error {
        unknown("move", word, self.iter().copied())
    }
}
