//! Stacks of pancakes, where a move flips the top few.
//!
//! A stack's number is the sum of `j! * (larger pancakes above position j)`. Flipping the top `k`
//! changes only the first `k` digits, so short flips lead to nearby numbers, and each flip needs
//! one more digit than the last. The pancakes seen so far sit in the six-bit lanes of one integer,
//! the latest in lane 0, which is their order after the flip.

use crate::error::Result;
use crate::group::{Perm, Point};
use crate::{Definition, Orbit};

/// Up to the last that fits a word.
const FACTORIALS: [u64; 21] = {
    let mut table = [1; 21];
    let mut i = 1;
    while i < 21 {
        table[i] = table[i - 1] * i as u64;
        i += 1;
    }
    table
};

const LANE: usize = 6;
const ONES: u128 = ((1 << (20 * LANE)) - 1) / ((1 << LANE) - 1);

/// Move `Fk` flips the top `k`. With two `sides`, each pancake is burnt on one.
pub(crate) fn definition(count: usize, sides: usize) -> Result<Definition> {
    let mut definition = Definition::new([Orbit::new("STACK", count, sides)?])?;
    for top in 3 - sides..=count {
        let sources: Vec<usize> = (0..top).rev().chain(top..count).collect();
        let twists: Vec<usize> = (0..count).map(|place| usize::from(place < top) % sides).collect();
        definition.add_move(&format!("F{top}"), &[("STACK", &sources, &twists)])?;
    }
    Ok(definition)
}

/// The number of the stack with these sizes, from the top.
pub(crate) fn number(sizes: &[Point]) -> usize {
    let larger_above = |j: usize| sizes[..j].iter().filter(|&&above| above > sizes[j]).count();
    (1..sizes.len()).map(|j| FACTORIALS[j] as usize * larger_above(j)).sum()
}

pub(crate) fn sizes(count: usize, mut number: usize) -> Perm {
    let mut sizes: Perm = vec![0; count].into();
    for j in 1..count {
        let size = (j - number % (j + 1)) as Point;
        number /= j + 1;
        sizes[..j].iter_mut().for_each(|above| *above += Point::from(*above >= size));
        sizes[j] = size;
    }
    sizes
}

#[inline]
pub(crate) fn flips(count: usize, stack: usize) -> impl Iterator<Item = usize> {
    let mut unread = stack as u64;
    // Each pancake's size among those seen, and how many seen below it are larger.
    let (mut sizes, mut larger_below, mut seen) = (0u128, 0u128, 1u128);
    (1..count).map(move |position| {
        let radix = position as u64 + 1;
        let size = u128::from(position as u64 - unread % radix);
        unread /= radix;
        let at_least = ((sizes | ONES << (LANE - 1)) - size * ONES) >> (LANE - 1) & seen;
        sizes = (sizes + at_least) << LANE | size;
        larger_below = (larger_below + seen - at_least) << LANE;
        seen = seen << LANE | 1;
        let (mut flipped, mut digits) = (unread * FACTORIALS[position + 1], larger_below);
        for weight in &FACTORIALS[1..=position] {
            digits >>= LANE;
            flipped += digits as u64 % (1 << LANE) * weight;
        }
        flipped as usize
    })
}
