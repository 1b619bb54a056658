//! What an allocator asks of a set.

use std::hint::black_box;

use benches::Suite;
use fixedbitset::FixedBitSet;
use rand::RngExt;
use systematic::SystematicSet;
use testkit::heap::size_of_built;

const OURS: &str = "SystematicSet";
const SCAN: &str = "word scan";
const PEER: &str = "fixedbitset";

/// First fit in a flat bitmap, a word at a time, for an `align` that is a power of two.
#[inline(never)]
fn scan(words: &[u64], len: usize, align: usize) -> Option<usize> {
    let multiples = (0..64).step_by(align).fold(0u64, |bits, i| bits | 1 << i);
    // The first aligned element after the last member so far.
    let mut start = 0;
    for (base, &word) in (0..).step_by(64).zip(words) {
        if word == u64::MAX {
            start = (base + 63 + align) & !(align - 1);
            continue;
        }
        if start + len <= base + word.trailing_zeros() as usize {
            return Some(start);
        }
        if word == 0 {
            continue;
        }
        if len < 64 {
            let (mut starts, mut have) = (!word, 1);
            while have < len {
                let shift = have.min(len - have);
                starts &= starts >> shift;
                have += shift;
            }
            if starts & multiples != 0 && base & (align - 1) == 0 {
                return Some(base + (starts & multiples).trailing_zeros() as usize);
            }
        }
        start = (base + 63 - word.leading_zeros() as usize + align) & !(align - 1);
    }
    None
}

/// Holes of up to `hole` elements between blocks of up to `block`, and a free end.
fn with_holes(n: usize, hole: usize, block: usize) -> (SystematicSet, usize) {
    const FREE_END: usize = 4096;
    let (mut built, mut rng, mut i) = (size_of_built(|| SystematicSet::new(n)), testkit::rng(1), 0);
    while i < n - FREE_END {
        let end = (i + rng.random_range(1..=block)).min(n - FREE_END);
        built.0.insert_range(i..end);
        i = end + rng.random_range(1..=hole);
    }
    built
}

fn run_search(suite: &mut Suite) {
    const N: usize = 1 << 22;
    const REPEATS: usize = 16;
    for (state, len, align, hole, block, target) in [
        ("fragmented", 4, 1, 3, 3, 1.2),
        ("fragmented", 16, 16, 15, 15, 1.2),
        ("fragmented", 48, 1, 47, 47, 1.2),
        ("fragmented", 100, 1, 8, 8, 1.2),
        ("fragmented", 100, 4, 99, 99, 1.2),
        ("fragmented", 512, 512, 511, 511, 1.2),
        ("nearly full", 16, 1, 15, 100_000, 0.2),
    ] {
        let work =
            format!("run of {len} aligned to {align}, {state}, holes of up to {hole}, n = 2^22");
        suite.compare(&work, N, REPEATS, |comparison| {
            let (mut set, bytes) = with_holes(N, hole, block);
            let words = set.as_words().to_vec();
            let found = set.first_absent_run(len, align);
            assert!(found > Some(N / 2) && found == scan(&words, len, align));
            let repeat = |search: &dyn Fn(usize, usize) -> Option<usize>| {
                (0..REPEATS).for_each(|_| _ = black_box(search(black_box(len), black_box(align))));
            };
            comparison
                .ours(OURS, bytes, || repeat(&|len, align| set.first_absent_run(len, align)))
                .peer(SCAN, N / 8, || repeat(&|len, align| scan(&words, len, align)))
                .ratio(OURS, SCAN, target)
                .run();
        });
    }
}

/// Grows an empty set to `n` elements one at a time, and inserts every third. Both types have
/// methods of these names.
macro_rules! grown {
    ($type:ty, $n:expr) => {{
        let mut set = <$type>::default();
        for i in 0..$n {
            set.grow(black_box(i + 1));
            if i % 3 == 0 {
                set.insert(i);
            }
        }
        set
    }};
}

fn main() {
    let mut suite = Suite::new("allocators");
    run_search(&mut suite);
    let n = 1 << 20;
    suite.compare("`grow` by one, and insert every third, up to n = 2^20", n, n, |comparison| {
        let (ours, peer) = (|| grown!(SystematicSet, n), || grown!(FixedBitSet, n));
        comparison
            .ours(OURS, size_of_built(ours).1, ours)
            .peer(PEER, size_of_built(peer).1, peer)
            .ratio(OURS, PEER, None)
            .run();
    });
}
