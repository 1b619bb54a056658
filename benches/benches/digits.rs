//! Trits in `BlockedDigits` and `DigitArray`, beside two bits each in a `PackedArray`.

mod contents;

use benches::Suite;
use contents::{CONTENTS, random_indices, scrambled};
use succincter::{BlockedDigits, DigitArray};
use testkit::heap::size_of_built;
use wordram::{PackedArray, Test};

const N: usize = 1 << 26;
const OPERATIONS: usize = 1 << 20;

/// Builds an array of `N` trits, with its bytes.
macro_rules! filled {
    ($new:expr, $contents:expr) => {{
        let (mut array, bytes) = size_of_built(|| $new);
        (0..N).for_each(|i| array.set(i, $contents(i, 3) as u64));
        (array, bytes)
    }};
}

fn main() {
    let mut suite = Suite::new("digits");
    let indices = random_indices(OPERATIONS, N);
    for (kind, contents) in CONTENTS {
        let build = || {
            (
                filled!(BlockedDigits::new(N, 3), contents),
                filled!(DigitArray::new(N, 3), contents),
                filled!(PackedArray::new(N, 2), contents),
            )
        };
        let run = |comparison: benches::Comparison<'_>| {
            comparison
                .ratio("BlockedDigits", "PackedArray", 2.0)
                .ratio("DigitArray", "PackedArray", 6.0)
                .run();
        };
        suite.compare(&format!("read a random trit, {kind}"), N, OPERATIONS, |fresh| {
            let (blocked, spilled, packed) = build();
            macro_rules! read {
                ($array:expr) => {
                    || indices.iter().map(|&i| $array.get(i)).sum::<u64>()
                };
            }
            run(fresh
                .ours("BlockedDigits", blocked.1, read!(blocked.0))
                .ours("DigitArray", spilled.1, read!(spilled.0))
                .peer("PackedArray", packed.1, read!(packed.0)));
        });
        suite.compare(&format!("write a random trit, {kind}"), N, OPERATIONS, |fresh| {
            let (mut blocked, mut spilled, mut packed) = build();
            macro_rules! write {
                ($array:expr) => {{
                    let (array, indices, mut trits) = (&mut $array, &indices, [0, 1, 2, 0]);
                    move || {
                        trits = trits.map(|trit| (trit + 1) % 3);
                        indices.iter().for_each(|&i| array.set(i, trits[i % 4]));
                    }
                }};
            }
            run(fresh
                .ours("BlockedDigits", blocked.1, write!(blocked.0))
                .ours("DigitArray", spilled.1, write!(spilled.0))
                .peer("PackedArray", packed.1, write!(packed.0)));
        });
    }
    suite.compare("count a trit, for each 1024 scanned", N, N / 1024, |fresh| {
        let blocked = filled!(BlockedDigits::new(N, 3), scrambled);
        let packed = filled!(PackedArray::new(N, 2), scrambled);
        fresh
            .ours("BlockedDigits", blocked.1, || blocked.0.count(0..N, 1))
            .peer("PackedArray", packed.1, || packed.0.count(0..N, Test::Equal(1)))
            .ratio("BlockedDigits", "PackedArray", None)
            .run();
    });
}
