//! A puzzle as coloured points, on which every move is a plain permutation.
//!
//! A slot has one point for each orientation, and a twist shifts them round. A piece with `d` visible
//! orientations has `d` colours of its own, which it shares only with identical pieces. Twisted by
//! `t`, it gives point `k` of its slot its colour `(k - t) mod d`.

use std::ops::Range;

use super::kinds::{Kind, Kinds, Placed};
use super::transform::gcd;
use super::{Definition, MOST_POINTS, Transform, check_length};
use crate::error::{Error, Result};
use crate::group::{NOWHERE, Perm, Point};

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
    pub(crate) kinds: Vec<Kinds>,
    pub(crate) solved: Perm,
}

impl Points {
    pub(crate) fn new(definition: &Definition) -> Result<Self> {
        let (mut slots, mut all_kinds, mut solved, mut colors) = (vec![], vec![], vec![], 0);
        for (index, orbit) in definition.orbits.iter().enumerate() {
            let periods = orbit.pieces.iter().map(|piece| piece.period as u128);
            let points = periods.fold(1, |all, period| all / gcd(all, period) * period) as usize;
            if solved.len() + points * orbit.pieces.len() > MOST_POINTS {
                return Err(Error::too_large(format!(
                    "its slots times their orientations make more than {MOST_POINTS} points"
                )));
            }
            let (kinds, indices) = Kinds::of(orbit, colors);
            for (piece, kind) in orbit.pieces.iter().zip(indices) {
                slots.push(Slot { orbit: index, first_point: solved.len(), points });
                solved.extend(kinds.all[kind].colors(points, piece.twist));
            }
            colors = kinds.end_color();
            all_kinds.push(kinds.numbered(definition.has_own_start));
        }
        Ok(Self { slots, kinds: all_kinds, solved: solved.into() })
    }

    /// The same slots with other pieces in them, which the colours tell. Each is labelled by its
    /// first colour.
    pub(crate) fn recolored(&self, solved: Perm) -> Self {
        let piece = |(slot, points): (&Slot, Range<usize>)| {
            let colors = solved[points].iter().map(|&color| usize::from(color));
            let (first, last) = (colors.clone().min().unwrap_or(0), colors.max().unwrap_or(0));
            (first, last + 1 - first, slot.orbit)
        };
        let mut pieces: Vec<_> = self.slots.iter().zip(self.slots()).map(piece).collect();
        pieces.sort_unstable();
        let mut kinds = vec![Kinds::default(); self.kinds.len()];
        for (first_color, period, orbit) in pieces {
            kinds[orbit].add(first_color.to_string(), period, first_color);
        }
        let kinds = kinds.into_iter().map(|kinds| kinds.numbered(false)).collect();
        Self { slots: self.slots.clone(), kinds, solved }
    }

    /// The points of each slot.
    pub(crate) fn slots(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.slots.iter().map(|slot| slot.first_point..slot.first_point + slot.points)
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
        let orbits = self.kinds.iter().map(|kinds| &kinds.all);
        orbits.filter(|kinds| kinds.iter().any(|kind| kind.period > 1)).map(|kinds| {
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

    /// The piece in each slot. `None` for some colours of another puzzle.
    pub(crate) fn pieces(&self, colors: &[Point]) -> Option<Vec<Placed<'_>>> {
        let piece = |slot: &Slot| {
            self.kinds[slot.orbit].with_color(usize::from(*colors.get(slot.first_point)?))
        };
        self.slots.iter().map(piece).collect()
    }

    /// The inverse of [`pieces`](Self::pieces).
    pub(crate) fn colors(&self, pieces: &[Placed<'_>]) -> Perm {
        let slots = self.slots.iter().zip(pieces);
        slots.flat_map(|(slot, (kind, twist))| kind.colors(slot.points, *twist)).collect()
    }

    /// The colours of the pieces that `find` makes of `entries`, one for each slot.
    fn found<'a, T>(
        &'a self,
        entries: &[T],
        find: impl Fn(&'a Kinds, &T) -> Result<Placed<'a>>,
    ) -> Result<Perm> {
        check_length("pieces", entries.len(), self.slots.len())?;
        let slots = self.slots.iter().zip(entries);
        let pieces = slots.map(|(slot, entry)| find(&self.kinds[slot.orbit], entry));
        Ok(self.colors(&pieces.collect::<Result<Vec<_>>>()?))
    }

    /// The piece in each slot, as `label` or `label+twist`, with a bar between orbits.
    pub(crate) fn describe(&self, colors: &[Point]) -> Option<String> {
        let mut words = Vec::new();
        for (index, (kind, twist)) in self.pieces(colors)?.into_iter().enumerate() {
            if index > 0 && self.slots[index - 1].orbit != self.slots[index].orbit {
                words.push("|".to_owned());
            }
            words.push(match twist {
                0 => kind.label.clone(),
                _ => format!("{}+{twist}", kind.label),
            });
        }
        Some(words.join(" "))
    }

    /// The inverse of [`describe`](Self::describe). Where the labels count from 1, the words may
    /// count from 0.
    pub(crate) fn parse(&self, words: &[&str]) -> Result<Perm> {
        let read = |from_zero| self.found(words, |kinds, word| kinds.with_word(word, from_zero));
        let is_zero = |word: &&str| word.trim_start_matches(['-', '−']).starts_with('0');
        read(false).or_else(|error| match words.iter().any(is_zero) {
            true => read(true).map_err(|_| error),
            false => Err(error),
        })
    }

    /// For each slot, one number for its piece and the twist.
    pub(crate) fn numbers(&self, colors: &[Point]) -> Option<Vec<usize>> {
        let slots = self.slots.iter().zip(self.pieces(colors)?);
        Some(slots.map(|(slot, piece)| self.kinds[slot.orbit].number(piece)).collect())
    }

    /// The inverse of [`numbers`](Self::numbers).
    pub(crate) fn with_numbers(&self, numbers: &[usize]) -> Result<Perm> {
        self.found(numbers, |kinds, &number| kinds.with_number(number))
    }
}
