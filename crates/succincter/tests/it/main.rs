//! The digit arrays against plain vectors.

mod blocked;
mod spill;

/// Every small radix, and those at which a word or a block holds one digit fewer.
fn radices() -> impl Iterator<Item = u64> {
    let around = [1 << 8, 1625, 1 << 16, 1 << 21, 1 << 25, 1 << 31, (1 << 32) - 1];
    (2..=41).chain(around.into_iter().flat_map(|radix| radix - 1..=radix + 1))
}

/// A digit that is often the least or the greatest. `seed` is any number.
fn digit(seed: u64, radix: u64) -> u64 {
    let mixed = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 8;
    [0, radix - 1, radix / 2, mixed / 8 % radix, mixed / 8 % radix][(mixed % 5) as usize]
}
#[cfg(feature = "serde")]
mod stored;
mod words_needed;
