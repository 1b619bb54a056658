//! What the arrays of the `digits` and `succinct` comparisons hold, and where they are accessed.

use rand::RngExt;

/// The colour of an element, given the number of colours.
pub(crate) type Contents = fn(usize, usize) -> usize;

/// A run is longer than a leaf and shorter than a tree, so the trees hold all kinds of leaves.
const RUN: usize = 10_007;

pub(crate) const CONTENTS: [(&str, Contents); 2] =
    [("mixed", scrambled), ("long runs", |i, colors| scrambled(i / RUN, colors))];

/// A number below `limit` that looks random, and is the same for the same `seed`.
pub(crate) fn scrambled(seed: usize, limit: usize) -> usize {
    let mix = |x: u64| (x ^ x >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (((mix(mix(seed as u64 + 1)) >> 32) * limit as u64) >> 32) as usize
}

pub(crate) fn random_indices(count: usize, limit: usize) -> Vec<usize> {
    let mut rng = testkit::rng(1);
    (0..count).map(|_| rng.random_range(0..limit)).collect()
}
