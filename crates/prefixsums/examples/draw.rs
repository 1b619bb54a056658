//! Sampling without replacement, in about one bit a ticket.

use prefixsums::{RandomPermutation, RankedColoring};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

const TICKETS: usize = 1_000_000_000;
const IN_THE_DRUM: usize = 0;
const OUT: usize = 1;

fn main() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(7);

    // If nothing else changes, take the start of a random permutation. It costs what is taken.
    let winners: Vec<usize> = RandomPermutation::new(TICKETS, &mut rng).take(5).collect();
    println!("five different tickets: {winners:?}");

    // A colouring also lets tickets leave and come back between the draws.
    let mut drum = RankedColoring::new(10, 2);
    for withdrawn in [0, 1, 2, 3] {
        drum.set_color(withdrawn, OUT);
    }
    while let Some(ticket) = drum.sample(IN_THE_DRUM, &mut rng) {
        drum.set_color(ticket, OUT);
        println!("drew {ticket}, and {} are left", drum.count(IN_THE_DRUM));
    }
}
