//! Which of a definition's moves a search takes, and what they are called.

use std::collections::HashSet;

use hostio::{Setting, message};

use super::{Algebra, Definition, MOST_MOVES, Role, Transform, Vocabulary};
use crate::error::{Error, Result, quoted};

pub(crate) const ONLY: Setting = Setting::new("Moves", "only").flag("moves");
const METRIC: Setting = Setting::new("Moves", "metric");

/// What counts as one move. It does not apply to a `.perm` file or to
/// [`Definition::from_generators`], whose moves are exactly those listed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// Every power of a move: `R`, `R2` and `R'`.
    #[default]
    Half,
    /// Only a move and its inverse: `R` and `R'`.
    Quarter,
}

/// The moves that a [`Puzzle`](crate::Puzzle) is searched with. By default they are all of its
/// definition's, in [`Metric::Half`], but for rotations and aliases. KPuzzle's derived moves are
/// among them only if one does what the listed moves cannot.
/// [`Puzzle::left_out`](crate::Puzzle::left_out) names the rest.
///
/// ```
/// use puzzlespace::{Metric, Moves, Puzzle};
///
/// let moves = Moves::default().metric(Metric::Quarter).only(["R", "U2"]);
/// assert_eq!(Puzzle::builtin("cube:2", &moves)?.moves(), ["U2", "R", "R'"]);
/// # Ok::<(), puzzlespace::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Moves {
    pub(crate) metric: Metric,
    pub(crate) only: Option<Vec<String>>,
    inverses: bool,
}

impl Moves {
    /// Sets the metric.
    #[must_use]
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Takes only these moves. Each is any name of the definition, perhaps with an amount, and the
    /// metric adds its powers.
    #[must_use]
    pub fn only(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { only: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// Adds the inverse of each generator that lacks one, which makes the graph undirected. It is
    /// called `a'`, and comes after all generators. Other puzzles have their inverses anyway.
    ///
    /// ```
    /// use puzzlespace::{Definition, Moves, Puzzle};
    ///
    /// let ring = Definition::parse("turn = (1,2,3,4)\nswap = (1,2)")?;
    /// let puzzle = Puzzle::new(&ring, &Moves::default().inverses(true))?;
    /// assert_eq!(puzzle.moves(), ["turn", "swap", "turn'"]);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    #[must_use]
    pub fn inverses(self, inverses: bool) -> Self {
        Self { inverses, ..self }
    }
}

/// A move of a search.
pub(crate) struct Chosen {
    pub(crate) name: String,
    /// The named move of which it is a power.
    pub(crate) index: usize,
    pub(crate) transform: Transform,
}

impl Definition {
    /// The chosen moves with their powers, in the order of the definition. Unless `moves` names some,
    /// they are those that have one of the `roles`.
    pub(crate) fn choose(&self, moves: &Moves, roles: &[Role]) -> Result<Vec<Chosen>> {
        let names = &self.names;
        let mut generators: Vec<(usize, i64)> = match &moves.only {
            Some(words) => {
                let find = |word: &String| names.split(word).ok_or_else(|| names.unknown(word));
                words.iter().map(find).collect::<Result<_>>()?
            }
            None => (0..names.all.len())
                .filter(|&index| roles.contains(&names.all[index].role))
                .map(|index| (index, 1))
                .collect(),
        };
        generators.sort_unstable();
        if moves.inverses && !self.has_powers {
            generators.extend(self.missing_inverses(&generators)?);
        }
        let mut chosen = Vec::new();
        for (index, amount) in generators {
            let named = &names.all[index];
            let amounts = self.amounts(&named.transform, amount, moves.metric)?;
            if chosen.len() + amounts.len() > MOST_MOVES {
                let name = quoted(&named.name);
                let mut fault =
                    message!["with {name} and its powers there are more than {MOST_MOVES} moves"];
                if amounts.len() > 2 {
                    fault.push(message![": try ", METRIC.to("quarter")]);
                }
                return Err(Error::too_large(fault));
            }
            for amount in amounts {
                let transform = self.slots.power(&named.transform, amount)?;
                let name = self.spell(index, amount, &transform);
                chosen.push(Chosen { name, index, transform });
            }
        }
        Ok(chosen)
    }

    /// The inverses of `generators` that are not among them.
    fn missing_inverses(&self, generators: &[(usize, i64)]) -> Result<Vec<(usize, i64)>> {
        let transform = |&(index, amount): &(usize, i64)| {
            self.slots.power(&self.names.all[index].transform, amount)
        };
        let mut known: HashSet<_> = generators.iter().map(transform).collect::<Result<_>>()?;
        let mut missing = Vec::new();
        for inverse in generators.iter().map(|&(index, amount)| (index, -amount)) {
            if known.insert(transform(&inverse)?) {
                missing.push(inverse);
            }
        }
        Ok(missing)
    }

    /// The powers of `base` that are moves if its power `amount` is a generator, each as near to 0 as
    /// it can be written. Of too many, it gives one more than the most.
    fn amounts(&self, base: &Transform, amount: i64, metric: Metric) -> Result<Vec<i64>> {
        let powers = match (self.has_powers, metric) {
            (false, _) => vec![1],
            (true, Metric::Quarter) => vec![1, -1],
            (true, Metric::Half) => {
                let order = self.slots.order(&self.slots.power(base, amount)?);
                (1..order.unwrap_or(u64::MAX).min(MOST_MOVES as u64 + 2) as i64).collect()
            }
        };
        let order = self.slots.order(base).map(i128::from);
        let nearest = |power: i64| {
            let times = i128::from(amount) * i128::from(power);
            order.map_or(times, |order| match times.rem_euclid(order) {
                times if 2 * times <= order => times,
                times => times - order,
            }) as i64
        };
        let mut amounts: Vec<i64> = powers.into_iter().map(nearest).collect();
        amounts.dedup();
        Ok(amounts)
    }

    /// A word for a power of a move that reads back as just that, even if `R2` is another move's name.
    fn spell(&self, index: usize, amount: i64, wanted: &Transform) -> String {
        let name = &self.names.all[index].name;
        let count = if amount.abs() == 1 { String::new() } else { amount.abs().to_string() };
        let prime = if amount < 0 { "'" } else { "" };
        let padded =
            (0..).map(|zeros| format!("{name}{}{}{prime}", "0".repeat(zeros), amount.abs()));
        let mut words = [format!("{name}{count}{prime}")].into_iter().chain(padded.take(4));
        let word = words.find(|word| self.sequence(word).is_ok_and(|read| read == *wanted));
        word.unwrap_or_else(|| format!("( {name} ){count}{prime}"))
    }
}
