//! Which of a definition's moves a search takes, and what they are called.

use super::{Algebra, Definition, MOST_MOVES, Role, Transform};
use crate::error::{Error, Result, quoted};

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
/// definition's, in [`Metric::Half`], but for rotations, aliases and derived moves.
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
}

impl Definition {
    /// The chosen moves with their powers, in the order of the definition.
    pub(crate) fn choose(&self, moves: &Moves) -> Result<Vec<(String, Transform)>> {
        let names = &self.names;
        let mut generators: Vec<(usize, i64)> = match &moves.only {
            Some(words) => {
                let find = |word: &String| names.split(word).ok_or_else(|| names.unknown(word));
                words.iter().map(find).collect::<Result<_>>()?
            }
            None => (0..names.all.len())
                .filter(|&i| names.all[i].role == Role::Move)
                .map(|i| (i, 1))
                .collect(),
        };
        generators.sort_unstable();
        let mut chosen = Vec::new();
        for (index, amount) in generators {
            let (name, base) = (&names.all[index].name, &names.all[index].transform);
            let order = self.slots.order(&self.slots.power(base, amount)?);
            let powers = match (self.has_powers, moves.metric) {
                (false, _) => vec![1],
                (true, Metric::Quarter) => vec![1, -1],
                (true, Metric::Half) => {
                    (1..order.unwrap_or(u64::MAX).min(MOST_MOVES as u64 + 2) as i64).collect()
                }
            };
            if chosen.len() + powers.len() > MOST_MOVES {
                let advice = if powers.len() > 2 { ": try the quarter metric" } else { "" };
                return Err(Error::too_large(format!(
                    "with {} and its powers there are more than {MOST_MOVES} moves{advice}",
                    quoted(name)
                )));
            }
            let order = self.slots.order(base).map(i128::from);
            let mut amounts: Vec<i64> = Vec::new();
            for power in powers {
                let times = i128::from(amount) * i128::from(power);
                let nearest = order.map_or(times, |order| match times.rem_euclid(order) {
                    times if 2 * times <= order => times,
                    times => times - order,
                });
                amounts.push(nearest as i64);
            }
            amounts.dedup();
            for amount in amounts {
                chosen.push((self.spell(index, amount), self.slots.power(base, amount)?));
            }
        }
        Ok(chosen)
    }

    /// A word for a power of a move that reads back as just that, even if `R2` is another move's name.
    fn spell(&self, index: usize, amount: i64) -> String {
        let name = &self.names.all[index].name;
        let count = if amount.abs() == 1 { String::new() } else { amount.abs().to_string() };
        let prime = if amount < 0 { "'" } else { "" };
        let padded =
            (0..).map(|zeros| format!("{name}{}{}{prime}", "0".repeat(zeros), amount.abs()));
        let mut words = [format!("{name}{count}{prime}")].into_iter().chain(padded.take(4));
        let wanted = self.slots.power(&self.names.all[index].transform, amount).ok();
        let word = words.find(|word| self.sequence(word).ok() == wanted);
        word.unwrap_or_else(|| format!("( {name} ){count}{prime}"))
    }
}
