//! The kinds of piece in one orbit, found by label, by number or by colour.

use std::collections::HashMap;

use super::Orbit;
use crate::error::{Error, Result, quoted, unknown};
use crate::group::Point;

/// The identical pieces of one label.
#[derive(Clone, Debug)]
pub(crate) struct Kind {
    pub(crate) label: String,
    /// What stands for it in a list of integers.
    pub(super) number: usize,
    pub(crate) period: usize,
    pub(super) first_color: usize,
}

impl Kind {
    pub(super) fn colors(&self, points: usize, twist: usize) -> impl Iterator<Item = Point> {
        let offset = self.period - twist % self.period;
        (0..points).map(move |point| (self.first_color + (point + offset) % self.period) as Point)
    }
}

/// A piece as it lies in a slot: its kind and its twist.
pub(crate) type Placed<'a> = (&'a Kind, usize);

#[derive(Clone, Debug, Default)]
pub(crate) struct Kinds {
    /// By ascending colours.
    pub(super) all: Vec<Kind>,
    by_label: HashMap<String, usize>,
    by_number: HashMap<usize, usize>,
    /// What a twist adds to a piece's number: one more than the highest of them.
    twist_weight: usize,
}

impl Kinds {
    /// The kinds of `orbit`, whose colours start at `first_color`, and the index of each piece's.
    pub(super) fn of(orbit: &Orbit, mut first_color: usize) -> (Self, Vec<usize>) {
        let mut longest_periods: HashMap<&str, usize> = HashMap::new();
        for piece in &orbit.pieces {
            let longest = longest_periods.entry(&piece.label).or_default();
            *longest = piece.period.max(*longest);
        }
        let (mut kinds, mut indices) = (Self::default(), Vec::new());
        for piece in &orbit.pieces {
            // Pieces that show fewer twists than others of their label are a kind of their own.
            let label = match piece.period < longest_periods[&*piece.label] {
                true => format!("{}%{}", piece.label, piece.period),
                false => piece.label.clone(),
            };
            let index = kinds.add(label, piece.period, first_color);
            first_color = kinds.end_color();
            indices.push(index);
        }
        (kinds, indices)
    }

    /// The index of the kind with this label, which is added if it is new.
    pub(super) fn add(&mut self, label: String, period: usize, first_color: usize) -> usize {
        *self.by_label.entry(label).or_insert_with_key(|label| {
            self.all.push(Kind { label: label.clone(), number: 0, period, first_color });
            self.all.len() - 1
        })
    }

    /// The first colour after theirs.
    pub(super) fn end_color(&self) -> usize {
        self.all.last().map_or(0, |kind| kind.first_color + kind.period)
    }

    /// Numbers them from 0: in the order of their labels if those are numbers, and else as they come.
    /// With `keeps_labels`, labels that are all numbers are the numbers.
    pub(super) fn numbered(mut self, keeps_labels: bool) -> Self {
        // `01` is not the label `1`. Half of a `usize` leaves room for the sums below.
        let value = |kind: &Kind| {
            let is_plain = |value: &usize| value.to_string() == kind.label;
            kind.label.parse().ok().filter(is_plain).filter(|&value| value < usize::MAX / 2)
        };
        let values: Option<Vec<usize>> = self.all.iter().map(value).collect();
        let mut order: Vec<usize> = (0..self.all.len()).collect();
        order.sort_by_key(|&index| values.as_ref().map(|values| values[index]));
        let kept = values.filter(|_| keeps_labels);
        for (rank, index) in order.into_iter().enumerate() {
            let number = kept.as_ref().map_or(rank, |values| values[index]);
            self.all[index].number = number;
            self.by_number.insert(number, index);
            self.twist_weight = number + 1;
        }
        self
    }

    /// The piece whose first point has this colour.
    pub(super) fn with_color(&self, color: usize) -> Option<Placed<'_>> {
        let up_to_it = self.all.partition_point(|kind| kind.first_color <= color);
        let kind = self.all[..up_to_it].last()?;
        let shift = (color - kind.first_color) % kind.period;
        Some((kind, (kind.period - shift) % kind.period))
    }

    pub(crate) fn with_label(&self, label: &str) -> Option<&Kind> {
        self.by_label.get(label).map(|&index| &self.all[index])
    }

    /// The piece that is written `label` or `label+twist`, or `-label` if it is turned over. With
    /// `from_zero`, a label is written as one less.
    pub(super) fn with_word(&self, word: &str, from_zero: bool) -> Result<Placed<'_>> {
        let find = |label: &str| match from_zero {
            true => self.with_label(&label.parse::<usize>().ok()?.checked_add(1)?.to_string()),
            false => self.with_label(label),
        };
        let unsigned = word.strip_prefix('+').unwrap_or(word);
        let (label, twist) = unsigned.split_once('+').unwrap_or((unsigned, "0"));
        let Some(kind) = find(label) else {
            let turned = word.strip_prefix(['-', '−']).and_then(find);
            let labels = self.all.iter().map(|kind| &*kind.label);
            return match turned {
                Some(kind) if kind.period == 2 => Ok((kind, 1)),
                _ => Err(unknown("piece", label, labels)),
            };
        };
        match twist.parse() {
            Ok(twist) if twist < kind.period => Ok((kind, twist)),
            _ => Err(Error::invalid(format!(
                "the twist of {} must be from 0 to {}",
                quoted(word),
                kind.period - 1
            ))),
        }
    }

    pub(super) fn number(&self, (kind, twist): Placed<'_>) -> usize {
        kind.number + self.twist_weight * twist
    }

    /// The inverse of [`number`](Self::number).
    pub(super) fn with_number(&self, number: usize) -> Result<Placed<'_>> {
        let kind = self.by_number.get(&(number % self.twist_weight));
        let placed = kind.map(|&index| (&self.all[index], number / self.twist_weight));
        let placed = placed.filter(|(kind, twist)| *twist < kind.period);
        placed.ok_or_else(|| Error::invalid(format!("there is no piece {number}")))
    }
}
