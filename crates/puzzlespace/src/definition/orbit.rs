//! The pieces of one sort, as they lie when the puzzle is solved.

use std::fmt::Display;

use super::{MOST_POINTS, check_length, check_twists};
use crate::error::{Error, Result, quoted};

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) label: String,
    pub(crate) twist: usize,
    /// Twists that differ by a multiple of this look the same.
    pub(crate) period: usize,
}

/// A set of slots whose pieces only ever trade places with each other, such as the corners of a
/// cube, and the pieces that lie in them when the puzzle is solved. A `.tws` file calls it a `Set`.
#[derive(Clone, Debug)]
pub struct Orbit {
    pub(crate) name: String,
    pub(crate) orientations: usize,
    pub(crate) pieces: Vec<Piece>,
}

impl Orbit {
    /// Distinct, untwisted pieces labelled from 1, each of which can lie in its slot in
    /// `orientations` ways.
    ///
    /// # Errors
    /// Unless both numbers are from 1 to 1,024.
    pub fn new(name: &str, slots: usize, orientations: usize) -> Result<Self> {
        for (what, count) in [("slots", slots), ("orientations", orientations)] {
            let message = format!("there must be from 1 to {MOST_POINTS} {what}, not {count}");
            match count {
                0 => return Err(Error::invalid(message)),
                1..=MOST_POINTS => {}
                _ => return Err(Error::too_large(message)),
            }
        }
        let piece =
            |label: usize| Piece { label: label.to_string(), twist: 0, period: orientations };
        Ok(Self { name: name.to_owned(), orientations, pieces: (1..=slots).map(piece).collect() })
    }

    /// Labels the piece in each slot. Equal labels are identical pieces.
    ///
    /// # Errors
    /// Unless there is one label for each slot, made of letters, digits, `-`, `_` and `.`.
    pub fn labels(mut self, labels: impl IntoIterator<Item: Display>) -> Result<Self> {
        let labels: Vec<_> = labels.into_iter().take(MOST_POINTS + 1).collect();
        check_length("labels", labels.len(), self.pieces.len())?;
        for (piece, label) in self.pieces.iter_mut().zip(labels) {
            piece.label = label.to_string();
            let is_plain = |c: char| c.is_alphanumeric() || "-_.".contains(c);
            if piece.label.is_empty() || !piece.label.chars().all(is_plain) {
                let label = quoted(&piece.label);
                return Err(Error::invalid(format!("{label} is no label: use a number or a word")));
            }
        }
        Ok(self)
    }

    /// Says how far the piece in each slot is twisted when the puzzle is solved.
    ///
    /// # Errors
    /// Unless there is one twist for each slot, below the number of orientations.
    pub fn twists(mut self, twists: &[usize]) -> Result<Self> {
        check_twists(twists, self.pieces.len(), self.orientations)?;
        self.pieces.iter_mut().zip(twists).for_each(|(piece, &twist)| piece.twist = twist);
        Ok(self)
    }

    /// Says how many orientations of each piece can be told apart. 1 ignores its twist, and 0 stands
    /// for all of them.
    ///
    /// # Errors
    /// Unless there is one number for each slot, 0 or a divisor of the number of orientations.
    pub fn visible_orientations(mut self, visible: &[usize]) -> Result<Self> {
        check_length("numbers of orientations", visible.len(), self.pieces.len())?;
        let all = self.orientations;
        for (piece, &count) in self.pieces.iter_mut().zip(visible) {
            piece.period = if count == 0 { all } else { count };
            if !all.is_multiple_of(piece.period) {
                return Err(Error::invalid(format!(
                    "{count} does not divide the {all} orientations"
                )));
            }
        }
        Ok(self)
    }
}
