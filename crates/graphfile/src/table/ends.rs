//! Columns 1 and 2 are a guess like any other. This looks at the values for better ends.

use std::cmp::{Ordering, Reverse};

use hostio::message;

use super::columns;
use super::header_row::Layout;
use super::row::Row;
use super::values::{MOST_COLUMNS, Values};
use crate::Report;
use crate::error::{ErrorKind, Result};
use crate::settings::COLUMNS;

/// Two columns other than the first two, and why they may be the ends.
#[derive(Clone, Copy)]
struct Rival {
    ends: [usize; 2],
    reason: &'static str,
    odds: Odds,
}

/// How a rival stands against columns 1 and 2.
#[derive(Clone, Copy)]
enum Odds {
    Better,
    Even,
    Worse,
}

/// Takes the likeliest two columns and says so, or refuses if no two are likelier than others.
pub(super) fn reconsider(
    body: &[Row],
    values: &[Values],
    layout: &mut Layout,
    report: &mut Report,
) -> Result<()> {
    let header = layout.header.as_ref();
    let is_plain = header.is_some_and(|row| row.fields().take(2).all(columns::is_column_word));
    if values.len() < 3 || is_plain {
        return Ok(());
    }
    let table = Columns { body, values, header, is_whole: layout.is_whole };
    let beside = table.beside_measures();
    // Weights share small numbers with ids, so among numbers the order of the columns says more.
    let is_clear = |rival: &Rival| {
        let [from, to] = rival.ends.map(|column| &values[column]);
        from.are_numbers() && !columns::is_distinct(body, rival.ends[0]) || from.shared(to) > 0
    };
    let rival = (table.named())
        .or_else(|| table.after_row_numbers())
        .or_else(|| beside.filter(is_clear))
        .or_else(|| table.relation())
        .or_else(|| table.sharing());
    let Some(Rival { ends, reason, odds }) = rival.or(beside) else { return Ok(()) };
    let (row, [from, to]) = (&body[0], ends.map(|column| column + 1));
    let (usual, other) = (COLUMNS.to("1,2"), COLUMNS.to(format_args!("{from},{to}")));
    let said = match odds {
        Odds::Better => {
            layout.columns = ends;
            report.header = header.map(|row| ends.map(|column| row.get(column).to_owned()));
            message![
                "was read by columns {from} and {to}, since {reason}: ",
                usual,
                " takes the first two"
            ]
        }
        Odds::Worse => {
            message!["was read by columns 1 and 2; ", other, " may be meant, since {reason}"]
        }
        Odds::Even => {
            let fault = message!["may have its ends in columns {from} and {to}, since {reason}"];
            let fault = message![fault, ": use ", other, " or ", usual];
            return Err(row.error(ErrorKind::Ambiguous, fault));
        }
    };
    report.warn(row.line, message![row.excerpt(), " ", said]);
    Ok(())
}

/// Refuses columns that are named like ends, but hold a few words that describe the edges in the
/// first two, as `source` may say where an edge was found.
pub(super) fn check_named(body: &[Row], layout: &Layout) -> Result<()> {
    let Some(header) = layout.header.as_ref().filter(|_| layout.columns.iter().all(|&at| at >= 2))
    else {
        return Ok(());
    };
    let [from, to] = layout.columns.map(|column| Values::of(body, column));
    let is_few = from.shared(&to) == 0 && from.len().max(to.len()) <= (body.len() / 4).max(1);
    let values: Vec<_> = (0..layout.columns[0].min(layout.columns[1]).min(MOST_COLUMNS))
        .map(|at| Values::of(body, at))
        .collect();
    let is_linked = |[one, other]: &[Values; 2]| {
        one.shared(other) >= 2 && one.could_be_ids() && other.could_be_ids()
    };
    let Some(first) = values.array_windows().position(is_linked).filter(|_| is_few) else {
        return Ok(());
    };
    let setting = |[from, to]: [usize; 2]| COLUMNS.to(format_args!("{},{}", from + 1, to + 1));
    let fault = "names two ends, but other columns look more like them";
    let advice = message![setting([first, first + 1]), " or ", setting(layout.columns)];
    Err(header.error(ErrorKind::Ambiguous, message!["{fault}: use ", advice]))
}

/// Three or more columns of the first rows.
struct Columns<'c> {
    body: &'c [Row],
    values: &'c [Values<'c>],
    header: Option<&'c Row>,
    /// There are no further rows.
    is_whole: bool,
}

impl Columns<'_> {
    /// Whether some vertex comes in both of the first two columns.
    fn are_first_two_linked(&self) -> bool {
        self.values[0].shared(&self.values[1]) > 0
    }

    fn is_measure(&self, column: usize) -> bool {
        let by_name = self.header.is_some_and(|row| columns::names_measure(row.get(column)));
        by_name || self.values[column].are_measures()
    }

    fn could_be_ends(&self, ends: [usize; 2]) -> bool {
        let [from, to] = ends.map(|column| &self.values[column]);
        let is_alike = from.are_numbers() == to.are_numbers();
        let are_ids = from.could_be_ids() && to.could_be_ids();
        is_alike && are_ids && !ends.into_iter().any(|column| self.is_measure(column))
    }

    /// Two names that go together, wherever they stand. Over numbers, `start` and `end` may be
    /// places or times, and so the values must agree.
    fn named(&self) -> Option<Rival> {
        let ends = columns::word_pair(self.header?)
            .filter(|ends| ends.iter().all(|&at| at < self.values.len()))?;
        let [from, to] = ends.map(|column| &self.values[column]);
        let agrees = self.could_be_ends(ends) && (!from.are_numbers() || from.shared(to) > 0);
        let is_better = agrees && ends != [0, 1] && !self.are_first_two_linked();
        is_better.then_some(Rival { ends, reason: "their names go together", odds: Odds::Better })
    }

    /// A middle column of few values that occur at neither side.
    fn relation(&self) -> Option<Rival> {
        let [left, middle, right, ..] = self.values else { return None };
        let (rows, linked) = (self.body.len(), left.shared(right));
        let odds = if middle.are_numbers() && right.are_numbers() {
            // Small numbers are ids too, so only the counts can tell.
            let is_few = 4 * middle.len() <= left.len().min(right.len());
            let is_clear = is_few && linked >= 2 && self.values.len() == 3;
            is_clear.then_some(if left.is_much_like(right) { Odds::Even } else { Odds::Worse })
        } else {
            let is_apart = 10 * (middle.shared(left) + middle.shared(right)) < middle.len();
            let is_few = middle.len() < right.len() && middle.len() < rows;
            let repeats = 2 * middle.len() <= rows + 1;
            match linked {
                _ if !is_apart || middle.len() > right.len() => None,
                // A table with a header has further columns of text more often than it has triples.
                0 => (is_few && repeats && 2 * right.len() > rows)
                    .then_some(if self.header.is_some() { Odds::Worse } else { Odds::Even }),
                _ if repeats => Some(Odds::Better),
                _ => Some(if left.is_much_like(right) { Odds::Even } else { Odds::Worse }),
            }
        };
        let reason = "column 2 has few values, like the relation of a triple";
        odds.filter(|_| self.could_be_ends([0, 2])).map(|odds| Rival { ends: [0, 2], reason, odds })
    }

    /// The two columns after one that counts the rows, and not as the first ends of a path, a ring
    /// or a tree do.
    fn after_row_numbers(&self) -> Option<Rival> {
        let number = |row: &Row, column| row.get(column).parse::<u64>().ok();
        let counts = |[above, row]: &[Row; 2]| {
            number(row, 0).is_some_and(|own| own > 0 && number(above, 0) == Some(own - 1))
        };
        let are_names = !self.values[1].are_numbers();
        let least_rows = if are_names { 2 } else { 5 };
        let is_numbered = self.body.len() >= least_rows && self.body.array_windows().all(counts);
        if !is_numbered || !self.could_be_ends([1, 2]) {
            return None;
        }
        let [first, from, to, ..] = self.values else { return None };
        let rows_with = |order| {
            self.body.iter().filter(|row| number(row, 0).cmp(&number(row, 1)) == order).count()
        };
        // One edge may close a ring.
        let is_tree = rows_with(Ordering::Equal) == 0
            && rows_with(Ordering::Less).min(rows_with(Ordering::Greater)) <= 1;
        let odds = match 2 * from.shared(first) > from.len() {
            false if from.shared(to) == 0 && !are_names => return None,
            false => Odds::Better,
            true if is_tree => return None,
            true if from.is_much_like(to) => Odds::Better,
            true => Odds::Even,
        };
        Some(Rival { ends: [1, 2], reason: "column 1 counts the rows", odds })
    }

    /// Two columns that share their values, where the first two do not.
    fn sharing(&self) -> Option<Rival> {
        if self.are_first_two_linked() {
            return None;
        }
        let count = self.values.len();
        let pairs = (0..count).flat_map(|from| (from + 1..count).map(move |to| [from, to]));
        let rivals = pairs.skip(1).filter(|&ends| self.could_be_ends(ends)).filter_map(|ends| {
            Some(Rival {
                ends,
                reason: "those share their values",
                odds: self.odds_of_sharing(ends)?,
            })
        });
        rivals.min_by_key(|Rival { ends: [from, to], .. }| {
            Reverse(self.values[*from].shared(&self.values[*to]))
        })
    }

    /// The first two columns share no values in a graph with two sides, and hardly any in the first
    /// rows of a large one. So there must be a reason against them, too.
    fn odds_of_sharing(&self, ends: [usize; 2]) -> Option<Odds> {
        let [one, other] = ends.map(|column| &self.values[column]);
        let (shared, least) = (one.shared(other), one.len().min(other.len()));
        // Ratings and counts share small numbers with ids by chance.
        let is_chance = one.are_numbers() && 4 * shared < one.len().max(other.len());
        if shared < 2 || least < 3 || is_chance {
            return None;
        }
        let is_row_id = columns::is_distinct(self.body, 0);
        let is_second_like_first = 2 * self.values[1].len() > self.body.len()
            && self.values[0].are_numbers() == self.values[1].are_numbers();
        Some(match ends[0] {
            _ if self.is_measure(0) || self.is_measure(1) => Odds::Better,
            0 | 1 if !one.are_numbers() => Odds::Better,
            1 if is_row_id => Odds::Better,
            _ if one.are_numbers() && least <= 10 => return None,
            // The first rows of a sorted list have small ids in column 1.
            0 => return self.is_whole.then_some(Odds::Worse),
            _ if is_second_like_first && !self.is_whole => Odds::Worse,
            2.. if is_row_id && !is_second_like_first => Odds::Better,
            _ => Odds::Even,
        })
    }

    /// The first two columns that hold neither times nor weights.
    fn beside_measures(&self) -> Option<Rival> {
        let mut others = (0..self.values.len()).filter(|&column| !self.is_measure(column));
        let ends = [others.next()?, others.next()?];
        // Two columns of fractions side by side may be ids such as arXiv's.
        let are_twins =
            (0..2).all(|at| self.values[at].are_numbers() && self.values[at].are_measures());
        let is_better = ends != [0, 1]
            && !are_twins
            && !self.are_first_two_linked()
            && self.could_be_ends(ends);
        let reason = "a column before them holds times or weights";
        is_better.then_some(Rival { ends, reason, odds: Odds::Better })
    }
}
