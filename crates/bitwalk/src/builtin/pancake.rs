//! Stacks of pancakes, where a move flips the top few.
//!
//! A stack's number is the sum of `j! * (larger pancakes above position j)`. Flipping the top `k`
//! changes only the first `k` digits, so short flips lead to nearby numbers, and each flip needs
//! one more digit than the last. The pancakes seen so far sit in the six-bit lanes of one integer,
//! the latest in lane 0, which is their order after the flip.

/// Up to the last that fits a word.
pub(super) const FACTORIALS: [u64; 21] = {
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

#[inline]
pub(super) fn flips(count: usize, stack: usize) -> impl Iterator<Item = usize> {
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
