//! Repeatable inputs.

use std::panic::{AssertUnwindSafe, catch_unwind};

use quickcheck::{Gen, QuickCheck, Testable};
use rand::{Rng, SeedableRng};

/// The generator of all tests and benchmarks. Its output is the same on every platform.
pub type TestRng = rand::rngs::Xoshiro256PlusPlus;

/// A generator that repeats for the same seed.
pub fn rng(seed: u64) -> TestRng {
    TestRng::seed_from_u64(seed)
}

/// Checks a `quickcheck` property on `cases` seeded inputs.
pub fn check(cases: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 0x5eed)).tests(cases).quickcheck(property);
}

/// What a buffer holds before a structure moves in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Garbage {
    /// Zeros, which the structure is not told about.
    Zeros,
    /// Every bit set.
    Ones,
    /// Random bits.
    Random,
    /// Random numbers below the buffer's length, which look like valid links.
    Links,
}

impl Garbage {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Zeros, Self::Ones, Self::Random, Self::Links];

    /// A buffer of `len` such words.
    pub fn words(self, len: usize, seed: u64) -> Vec<u64> {
        let mut rng = rng(seed);
        match self {
            Self::Zeros => vec![0; len],
            Self::Ones => vec![u64::MAX; len],
            Self::Random => (0..len).map(|_| rng.next_u64()).collect(),
            Self::Links => (0..len).map(|_| rng.next_u64() % len as u64).collect(),
        }
    }
}

/// The sizes 0 to 3, and each of `boundaries` with its two neighbours, in ascending order.
pub fn boundary_sizes(boundaries: &[usize]) -> Vec<usize> {
    let around = boundaries.iter().flat_map(|&size| size.saturating_sub(1)..=size + 1);
    let mut sizes: Vec<usize> = (0..4).chain(around).collect();
    sizes.sort_unstable();
    sizes.dedup();
    sizes
}

/// The message with which `action` panics. A test that calls this is ignored where panics abort.
///
/// # Panics
/// If it does not.
#[track_caller]
pub fn panic_message<R>(action: impl FnOnce() -> R) -> String {
    let Err(payload) = catch_unwind(AssertUnwindSafe(action)) else {
        panic!("expected a panic");
    };
    let text = payload.downcast_ref::<String>().map(String::as_str);
    text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default().to_owned()
}
