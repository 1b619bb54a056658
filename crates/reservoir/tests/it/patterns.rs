//! Inputs that are hard on a gap code, and a ledger of real bytes.

use rand::RngExt;
use testkit::heap;

/// The `g` of the space bounds.
pub(crate) fn gap_bits(n: usize, m: usize) -> f64 {
    (2.0 + n as f64 / m.max(1) as f64).log2()
}

/// Ascending sequences of `m` elements of `0..n`, with their names.
pub(crate) fn patterns(n: usize, m: usize) -> Vec<(&'static str, Vec<usize>)> {
    let mut rng = testkit::rng(m as u64);
    let mut random: Vec<usize> = (0..m).map(|_| rng.random_range(0..n)).collect();
    random.sort_unstable();
    // Codes grow at the powers of two, so these gaps are the shortest of their length. As many
    // as fit come last, after repeats.
    let steps = |gap: usize| {
        let repeats = m.saturating_sub((n - 1) / gap.max(1));
        (0..m).map(|i| i.saturating_sub(repeats) * gap).collect()
    };
    let power = 1usize << (n / m).max(1).ilog2();
    vec![
        ("random", random),
        ("one element", vec![n - 1; m]),
        ("both ends", (0..m).map(|i| if i < m / 2 { 0 } else { n - 1 }).collect()),
        ("even gaps", steps(power)),
        ("gaps one short of a power", steps(power.saturating_mul(2) - 1)),
        ("a crowd, then far apart", steps(power.saturating_mul(16) - 1)),
    ]
}

/// The bytes of one structure, counted at the allocator around each of its operations.
pub(crate) struct Ledger {
    pub(crate) bytes: usize,
}

impl Ledger {
    /// Runs an operation, and returns its result with the most bytes held during it.
    pub(crate) fn run<R>(&mut self, operation: impl FnOnce() -> R) -> (R, usize) {
        // The meter reports no less than 0, so let it see an allocation that outweighs any frees.
        const BALLAST: usize = 96 << 10;
        let ((result, peak, _ballast), usage) = heap::measure(|| {
            let ballast = std::hint::black_box(Vec::<u8>::with_capacity(BALLAST));
            let (result, usage) = heap::measure(operation);
            (result, usage.peak, ballast)
        });
        // The most is a first chunk for each of a sort's 64 buckets.
        assert!(usage.held > BALLAST / 2 && peak < BALLAST / 2, "48 KiB in one operation");
        let peak = self.bytes + peak;
        self.bytes = self.bytes + usage.held - BALLAST;
        (result, peak)
    }
}
