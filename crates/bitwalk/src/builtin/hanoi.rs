//! The towers of Hanoi with four pegs. Digit `i` of a state in base 4 is the peg of disc `i`, and
//! disc 0 is the smallest.

const PAIRS: [(usize, usize); 6] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

#[inline]
pub(super) fn moves(discs: u32, state: usize) -> impl Iterator<Item = usize> {
    let digits = ((1 << (2 * discs)) - 1) / 3;
    // The smallest disc on either of two pegs can go to the other.
    PAIRS.iter().filter_map(move |&(a, b)| {
        let elsewhere = |peg: usize| (state ^ (peg * digits)) | (state ^ (peg * digits)) >> 1;
        let on_either = !(elsewhere(a) & elsewhere(b)) & digits;
        (on_either != 0).then(|| state ^ (a ^ b) << on_either.trailing_zeros())
    })
}
