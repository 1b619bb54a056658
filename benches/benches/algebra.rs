//! `SystematicSet`, many elements at a time.

use benches::Suite;
use fixedbitset::FixedBitSet;
use rand::{Rng, RngExt};
use systematic::{ChoiceSet, SystematicSet};
use testkit::heap::size_of_built;

const OURS: &str = "SystematicSet";
const PEER: &str = "fixedbitset";

/// The same members in both contenders.
struct Pair {
    ours: SystematicSet,
    peer: FixedBitSet,
    bytes: [usize; 2],
}

impl Pair {
    /// About `members` random elements of `0..n`.
    fn new(n: usize, members: usize, seed: u64) -> Self {
        let mut rng = testkit::rng(seed);
        let mut words = vec![0; n / 64];
        if members == n / 2 {
            words.fill_with(|| rng.next_u64());
        } else {
            (0..members)
                .map(|_| rng.random_range(0..n))
                .for_each(|i| words[i / 64] |= 1 << (i % 64));
        }
        let (ours, our_bytes) =
            size_of_built(|| SystematicSet::from_words(n, &words).expect("they fit"));
        let blocks = words.iter().map(|&word| word as fixedbitset::Block);
        let (peer, peer_bytes) = size_of_built(|| FixedBitSet::with_capacity_and_blocks(n, blocks));
        Self { ours, peer, bytes: [our_bytes, peer_bytes] }
    }
}

/// All four operations, in an order that changes the set each time and then gives back `a`. Both
/// types have methods of these names.
macro_rules! cycle {
    ($repeats:expr, $set:expr, $a:expr, $b:expr) => {
        for _ in 0..$repeats {
            $set.union_with($b);
            $set.difference_with($a);
            $set.symmetric_difference_with($a);
            $set.intersect_with($a);
        }
    };
}

fn main() {
    let mut suite = Suite::new("algebra");
    for (work, log, members, target) in [
        ("set algebra, half full", 28, 1 << 27, Some(1.5)),
        ("set algebra, half full", 23, 1 << 22, None),
        ("set algebra, 1000 members", 28, 1000, Some(0.02)),
    ] {
        let (n, repeats) = (1 << log, 1 << (28 - log));
        suite.compare(&format!("{work}, n = 2^{log}"), n, 4 * repeats, |comparison| {
            let [a, b, Pair { mut ours, mut peer, bytes }] =
                [1, 2, 1].map(|seed| Pair::new(n, members, seed));
            comparison
                .ours(OURS, bytes[0], || cycle!(repeats, ours, &a.ours, &b.ours))
                .peer(PEER, bytes[1], || cycle!(repeats, peer, &a.peer, &b.peer))
                .ratio(OURS, PEER, target)
                .run();
            assert!(ours == a.ours && peer == a.peer);
        });
    }
    let n = 1 << 26;
    for spacing in [2, 10, 100, 1000, 10_000, 1_000_000] {
        let repeats = if spacing < 100 { 1 } else { 8 };
        let work = format!("iteration, each member, density 1/{spacing}, n = 2^26");
        suite.compare(&work, n, repeats * (n / spacing), |comparison| {
            let Pair { ours, peer, bytes } = Pair::new(n, n / spacing, 1);
            assert_eq!((ours.len(), sum(ours.iter())), (peer.count_ones(..), sum(peer.ones())));
            comparison
                .ours(OURS, bytes[0], || (0..repeats).fold(0, |all, _| all ^ sum(ours.iter())))
                .peer(PEER, bytes[1], || (0..repeats).fold(0, |all, _| all ^ sum(peer.ones())))
                .ratio(OURS, PEER, 1.0)
                .run();
        });
    }
}

#[inline(never)]
fn sum(members: impl Iterator<Item = usize>) -> usize {
    let mut sum = 0;
    for i in members {
        sum += i;
    }
    std::hint::black_box(sum)
}
