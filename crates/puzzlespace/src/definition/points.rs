//! A puzzle as coloured points, on which every move is a plain permutation.
//!
//! A slot has one point for each orientation, and a twist shifts them round. A piece with `d` visible
//! orientations has `d` colours of its own, which it shares only with identical pieces. Twisted by
//! `t`, it gives point `k` of its slot its colour `(k - t) mod d`.

use super::transform::gcd;
use super::{Definition, MOST_POINTS, Transform, check_length};
use crate::error::{Error, Result, quoted, unknown};
use crate::group::{NOWHERE, Perm, Point};

/// The identical pieces of one label.
#[derive(Clone, Debug)]
struct Kind {
    label: String,
    period: usize,
    first_color: usize,
}

#[derive(Clone, Debug)]
struct Slot {
    orbit: usize,
    first_point: usize,
    /// Fewer than its orientations, if no piece of the orbit shows them all.
    points: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Points {
    slots: Vec<Slot>,
    /// Those of each orbit.
    kinds: Vec<Vec<Kind>>,
    pub(crate) solved: Perm,
}

impl Kind {
    fn colors(&self, points: usize, twist: usize) -> impl Iterator<Item = Point> {
        let offset = self.period - twist % self.period;
        (0..points).map(move |point| (self.first_color + (point + offset) % self.period) as Point)
    }
}

impl Points {
    pub(crate) fn new(definition: &Definition) -> Result<Self> {
        let (mut slots, mut all_kinds, mut solved, mut colors) = (vec![], vec![], vec![], 0);
        for (index, orbit) in definition.orbits.iter().enumerate() {
            let periods = orbit.pieces.iter().map(|piece| piece.period as u128);
            let points = periods.fold(1, |all, period| all / gcd(all, period) * period) as usize;
            let mut kinds: Vec<Kind> = Vec::new();
            for piece in &orbit.pieces {
                if solved.len() + points > MOST_POINTS {
                    return Err(Error::too_large(format!(
                        "its slots times their orientations make more than {MOST_POINTS} points"
                    )));
                }
                let is_ambiguous = orbit
                    .pieces
                    .iter()
                    .any(|other| other.label == piece.label && other.period > piece.period);
                let label = match is_ambiguous {
                    true => format!("{}%{}", piece.label, piece.period),
                    false => piece.label.clone(),
                };
                let kind = kinds.iter().position(|kind| kind.label == label).unwrap_or_else(|| {
                    kinds.push(Kind { label, period: piece.period, first_color: colors });
                    colors += piece.period;
                    kinds.len() - 1
                });
                slots.push(Slot { orbit: index, first_point: solved.len(), points });
                solved.extend(kinds[kind].colors(points, piece.twist));
            }
            all_kinds.push(kinds);
        }
        Ok(Self { slots, kinds: all_kinds, solved: solved.into() })
    }

    pub(crate) fn permutation(&self, transform: &Transform) -> Perm {
        let mut g = self.solved.clone();
        for (to, &(from, gain)) in self.slots.iter().zip(&transform.0) {
            let from = self.slots[usize::from(from)].first_point;
            for point in 0..to.points {
                g[from + point] =
                    (to.first_point + (point + usize::from(gain)) % to.points) as Point;
            }
        }
        g
    }

    /// For each orbit with twists, the solved colours without them, and those twists alone.
    pub(crate) fn twists_apart(&self) -> impl Iterator<Item = [Perm; 2]> {
        self.kinds.iter().filter(|kinds| kinds.iter().any(|kind| kind.period > 1)).map(|kinds| {
            let parts = |&color: &Point| {
                let has = |kind: &&Kind| {
                    (kind.first_color..kind.first_color + kind.period).contains(&color.into())
                };
                let Some(kind) = kinds.iter().find(has) else { return (color, NOWHERE) };
                let like = kinds.iter().find(|other| other.period == kind.period).unwrap_or(kind);
                (kind.first_color as Point, color - (kind.first_color - like.first_color) as Point)
            };
            let (pieces, twists): (Vec<_>, Vec<_>) = self.solved.iter().map(parts).unzip();
            [pieces.into(), twists.into()]
        })
    }

    /// The piece in each slot, as `label` or `label+twist`, with a bar between orbits.
    pub(crate) fn describe(&self, colors: &[Point]) -> Option<String> {
        let mut words = Vec::new();
        for (index, slot) in self.slots.iter().enumerate() {
            if index > 0 && self.slots[index - 1].orbit != slot.orbit {
                words.push("|".to_owned());
            }
            let color = usize::from(*colors.get(slot.first_point)?);
            let kind = self.kinds[slot.orbit].iter().rfind(|kind| kind.first_color <= color)?;
            words.push(match (color - kind.first_color) % kind.period {
                0 => kind.label.clone(),
                shift => format!("{}+{}", kind.label, kind.period - shift),
            });
        }
        Some(words.join(" "))
    }

    /// The inverse of [`describe`](Self::describe).
    pub(crate) fn parse(&self, words: &[&str]) -> Result<Perm> {
        check_length("pieces", words.len(), self.slots.len())?;
        let mut colors = Vec::new();
        for (slot, word) in self.slots.iter().zip(words) {
            let (label, twist) = word.split_once('+').unwrap_or((word, "0"));
            let kinds = &self.kinds[slot.orbit];
            let kind = kinds.iter().find(|kind| kind.label == label);
            let kind =
                kind.ok_or_else(|| unknown("piece", label, kinds.iter().map(|k| &*k.label)))?;
            let twist =
                twist.parse().ok().filter(|&twist| twist < kind.period).ok_or_else(|| {
                    let last = kind.period - 1;
                    Error::invalid(format!(
                        "the twist of {} must be from 0 to {last}",
                        quoted(word)
                    ))
                })?;
            colors.extend(kind.colors(slot.points, twist));
        }
        Ok(colors.into())
    }
}
