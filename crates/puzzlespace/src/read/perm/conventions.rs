//! What the numbers in a file's permutations mean, which only all of them together can tell.

use super::terms::{Literal, doubtful_cycle};
use crate::definition::{Algebra, Slots, Transform};
use crate::error::{Error, Result};

/// The highest point that a textbook can write without commas.
const LAST_DIGIT: usize = 9;

pub(super) struct Conventions {
    /// What the cycles count from, and the lists.
    first_in_cycles: usize,
    first_in_lists: usize,
    /// Whether they come from GAP, Sage or SymPy. To those, a list and cycles are two ways to write one
    /// map, and a list may leave out the last points.
    is_algebraic: bool,
    /// Whether what looks like cycles is Python's tuples, which are lists.
    has_tuples: bool,
    /// The slots that there surely are, whatever a cycle of one number means.
    sure_slots: usize,
}

/// Whether `numbers` holds each number from `first` on once.
pub(super) fn is_permutation(numbers: &[usize], first: usize) -> bool {
    let mut sorted = numbers.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().eq(first..first + numbers.len())
}

/// Whether there are several `literals`, and each is one tuple of the same numbers from `first` on. A
/// program would start each cycle with its least point, so one of them must start otherwise.
pub(super) fn are_tuples(literals: &[&Literal], first: usize) -> bool {
    fn tuple(literal: &Literal) -> Option<&[usize]> {
        match literal {
            Literal::Cycles { cycles, are_sympys: false } if cycles.len() == 1 => Some(&cycles[0]),
            _ => None,
        }
    }
    let tuples: Option<Vec<_>> = literals.iter().copied().map(tuple).collect();
    let Some(tuples @ [one, _, ..]) = tuples.as_deref() else { return false };
    tuples.iter().all(|tuple| tuple.len() == one.len() && is_permutation(tuple, first))
        && tuples.iter().any(|tuple| tuple.first().is_some_and(|&point| point != first))
}

/// The digits of `number`, if they are two or more that can be a cycle.
fn digits(number: usize) -> Option<Vec<usize>> {
    let digits: Vec<usize> = number.to_string().bytes().map(|c| usize::from(c - b'0')).collect();
    let is_new = |(at, digit): (usize, &usize)| *digit != 0 && !digits[..at].contains(digit);
    (digits.len() > 1 && digits.iter().enumerate().all(is_new)).then_some(digits)
}

impl Conventions {
    /// Those of a file with these `literals`, and with a start of so many labels, or 0.
    pub(super) fn of(literals: &[&Literal], is_algebraic: bool, labels: usize) -> Self {
        let (mut cycles_from_zero, mut lists_from_zero, mut sure_slots) = (false, false, labels);
        for literal in literals {
            match literal {
                Literal::Cycles { cycles, are_sympys } => {
                    cycles_from_zero |= are_sympys;
                    let points = cycles.iter().filter(|cycle| cycle.len() > 1).flatten();
                    sure_slots = points.copied().fold(sure_slots, usize::max);
                }
                Literal::List(list) => {
                    lists_from_zero |= list.contains(&0);
                    sure_slots = sure_slots.max(list.len());
                }
            }
        }
        let has_tuples = are_tuples(literals, 0);
        Self {
            first_in_cycles: usize::from(!cycles_from_zero),
            first_in_lists: usize::from(!lists_from_zero && !has_tuples),
            is_algebraic,
            has_tuples,
            sure_slots,
        }
    }

    /// Whether maps pull the pieces, as SymPy's do. A product of such maps moves them by its last
    /// factor first.
    pub(super) fn is_sympy(&self) -> bool {
        self.is_algebraic && (self.first_in_cycles == 0 || self.first_in_lists == 0)
    }

    /// `cycles`, with a textbook's `(123)` as three points.
    fn spelt_out(&self, cycles: &[Vec<usize>]) -> Result<Vec<Vec<usize>>> {
        let is_all_lone = cycles.iter().all(|cycle| cycle.len() == 1);
        let mut is_moved = [false; LAST_DIGIT + 1];
        for &point in cycles.iter().filter(|cycle| cycle.len() > 1).flatten() {
            is_moved.get_mut(point).into_iter().for_each(|is_moved| *is_moved = true);
        }
        let is_in_longer = |&digit: &usize| is_moved[digit];
        let points = |cycle: &Vec<usize>| {
            let &[lone] = &cycle[..] else { return Ok(cycle.clone()) };
            if lone <= LAST_DIGIT || self.first_in_cycles == 0 {
                return Ok(vec![lone]);
            }
            let is_point = lone <= self.sure_slots;
            match digits(lone) {
                Some(digits) if is_all_lone && self.sure_slots <= LAST_DIGIT => Ok(digits),
                // Beside a longer cycle, it may be a point that stays put.
                Some(digits) if !is_all_lone && (is_point || digits.iter().any(is_in_longer)) => {
                    Ok(vec![lone])
                }
                None if is_point || !is_all_lone => Ok(vec![lone]),
                _ => Err(doubtful_cycle(lone)),
            }
        };
        cycles.iter().map(points).collect()
    }

    /// The list that `literal` is, if it is one.
    fn list<'a>(&self, literal: &'a Literal) -> Option<&'a [usize]> {
        match literal {
            Literal::List(list) => Some(list),
            Literal::Cycles { cycles, .. } => self.has_tuples.then(|| &*cycles[0]),
        }
    }

    /// Whether `literal` has an entry for each slot.
    pub(super) fn is_complete(&self, literal: &Literal) -> bool {
        !self.is_algebraic && self.list(literal).is_some()
    }

    /// The fewest slots that `literal` needs.
    pub(super) fn slots(&self, literal: &Literal) -> usize {
        match (self.list(literal), literal) {
            (None, Literal::Cycles { cycles, .. }) => {
                // A cycle that is in doubt gets its error from `transform`.
                let points = self.spelt_out(cycles).unwrap_or_default().into_iter().flatten();
                points
                    .map(|point| point.saturating_add(1 - self.first_in_cycles))
                    .max()
                    .unwrap_or(0)
            }
            (list, _) => list.map_or(0, <[usize]>::len),
        }
    }

    /// What `literal` does to the pieces in the one orbit of `slots`.
    pub(super) fn transform(&self, literal: &Literal, slots: &Slots) -> Result<Transform> {
        let count = slots.spans[0].len();
        let (images, first, pulls) = match (self.list(literal), literal) {
            (None, Literal::Cycles { cycles, .. }) => {
                let images = self.images(&self.spelt_out(cycles)?, count)?;
                (images, 0, self.is_sympy())
            }
            (list, _) => {
                let (mut list, first) = (list.unwrap_or_default().to_vec(), self.first_in_lists);
                if self.is_algebraic {
                    list.extend(first + list.len()..first + count);
                }
                (list, first, self.is_sympy() || !self.is_algebraic)
            }
        };
        let mut transform = slots.identity();
        slots.set_sources(&mut transform, 0, &images, first)?;
        Ok(if pulls { transform } else { slots.inverse(&transform) })
    }

    /// The next in its cycle for each of `count` slots, from 0.
    fn images(&self, cycles: &[Vec<usize>], count: usize) -> Result<Vec<usize>> {
        let first = self.first_in_cycles;
        let mut images = vec![None; count];
        for cycle in cycles {
            for (&point, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                let fault = match images.get_mut(point.wrapping_sub(first)) {
                    None => format!(
                        "is out of range: cycles count the slots from {first} to {}",
                        first + count - 1
                    ),
                    Some(Some(_)) => "occurs twice, so the cycles are no permutation".to_owned(),
                    Some(image) => {
                        *image = Some(next.wrapping_sub(first));
                        continue;
                    }
                };
                return Err(Error::invalid(format!("slot {point} {fault}")));
            }
        }
        Ok(images.iter().enumerate().map(|(slot, image)| image.unwrap_or(slot)).collect())
    }
}
