//! What a move does, with all pieces and all twists told apart.

use std::ops::Range;

use super::{Algebra, MOST_POINTS, Orbit, check_length, check_twists};
use crate::error::{Error, Result};

/// For each slot of the whole puzzle, where its piece comes from and the twist that it gains.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Transform(pub(crate) Box<[(u16, u16)]>);

/// The slots of all orbits in one row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Slots {
    pub(crate) spans: Vec<Range<usize>>,
    orientations: Vec<u16>,
}

pub(crate) fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Slots {
    /// Adds those of another orbit.
    pub(super) fn add(&mut self, orbit: &Orbit) -> Result<()> {
        let span = self.orientations.len()..self.orientations.len() + orbit.pieces.len();
        if span.end > MOST_POINTS {
            return Err(Error::too_large(format!("there are more than {MOST_POINTS} slots")));
        }
        self.orientations.resize(span.end, orbit.orientations as u16);
        self.spans.push(span);
        Ok(())
    }

    pub(crate) fn identity(&self) -> Transform {
        Transform((0..self.orientations.len() as u16).map(|slot| (slot, 0)).collect())
    }

    /// Says where the pieces of `orbit` come from, in slots that count from `first`.
    pub(crate) fn set_sources(
        &self,
        transform: &mut Transform,
        orbit: usize,
        sources: &[usize],
        first: usize,
    ) -> Result<()> {
        let span = self.spans[orbit].clone();
        check_length("entries", sources.len(), span.len())?;
        let mut is_taken = vec![false; span.len()];
        let last = first + span.len() - 1;
        for (&source, (from, _)) in sources.iter().zip(&mut transform.0[span.clone()]) {
            let fault = match is_taken.get_mut(source.wrapping_sub(first)) {
                None => "is out of range",
                Some(true) => "occurs twice",
                Some(is_taken) => {
                    (*is_taken, *from) = (true, (span.start + source - first) as u16);
                    continue;
                }
            };
            return Err(Error::invalid(format!(
                "the list is no permutation of {first} to {last}: {source} {fault}"
            )));
        }
        Ok(())
    }

    /// Says what twist the piece gains that arrives in each slot of `orbit`.
    pub(crate) fn set_twists(
        &self,
        transform: &mut Transform,
        orbit: usize,
        twists: &[usize],
    ) -> Result<()> {
        let span = self.spans[orbit].clone();
        check_twists(twists, span.len(), self.orientations[span.start].into())?;
        transform.0[span]
            .iter_mut()
            .zip(twists)
            .for_each(|((_, gain), &twist)| *gain = twist as u16);
        Ok(())
    }

    /// How often it must be done to change nothing; `None` from 2^64 on.
    pub(crate) fn order(&self, transform: &Transform) -> Option<u64> {
        let mut is_seen = vec![false; self.orientations.len()];
        let mut order = 1u128;
        for (mut slot, &orientations) in self.orientations.iter().enumerate() {
            let (mut length, mut twist, orientations) = (0, 0, u128::from(orientations));
            while !std::mem::replace(&mut is_seen[slot], true) {
                let (from, gain) = transform.0[slot];
                (slot, length, twist) = (from.into(), length + 1, twist + u128::from(gain));
            }
            let period = length.max(1) * orientations / gcd(orientations, twist);
            order = u64::try_from(order / gcd(order, period) * period).ok()?.into();
        }
        order.try_into().ok()
    }
}

impl Algebra for Slots {
    type Element = Transform;

    fn nothing(&self) -> Transform {
        self.identity()
    }

    fn then(&self, first: Transform, second: &Transform) -> Result<Transform> {
        let slots =
            second.0.iter().zip(&self.orientations).map(|(&(between, late), orientations)| {
                let (from, early) = first.0[usize::from(between)];
                (from, (early + late) % orientations)
            });
        Ok(Transform(slots.collect()))
    }

    fn inverse(&self, transform: &Transform) -> Transform {
        let mut inverse = transform.clone();
        for ((slot, &(from, gain)), orientations) in (0..).zip(&transform.0).zip(&self.orientations)
        {
            inverse.0[usize::from(from)] = (slot, (orientations - gain) % orientations);
        }
        inverse
    }
}
