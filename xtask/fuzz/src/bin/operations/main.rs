//! Sequences of operations on the structures that rest on `unsafe`, each beside a naive model.

#![cfg_attr(fuzzing, no_main)]

mod arrays;
mod dictionaries;
mod sets;
mod sums;

use fuzz::Dice;

fuzz::target!(run, seeds);

/// A size has at most this many bits: enough for three levels of degree 64, and for several of
/// the colourings' groups and trees.
const SIZE_BITS: u32 = 17;

fn run(input: &[u8]) {
    let dice = &mut Dice(input);
    let (kind, n) = (dice.below(9), dice.magnitude(SIZE_BITS) as usize + 1);
    match kind {
        0 => sets::run(dice, n),
        1 => sums::run(dice, n),
        2 => arrays::blocked(dice, n),
        3 => arrays::others(dice, n),
        4 => sets::atomic(dice, n),
        _ => dictionaries::run(dice, n),
    }
}

fn seeds() -> Vec<Vec<u8>> {
    Dice::seeds(300, 24)
}
