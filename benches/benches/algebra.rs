//! `SystematicSet` and `SmallSet`, many elements at a time.

use std::hint::black_box;

use benches::Suite;
use fixedbitset::FixedBitSet;
use rand::{Rng, RngExt};
use systematic::SmallSet;
use systematic::SystematicSet;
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
        ("set algebra, half full", 20, 1 << 19, Some(2.5)),
        ("set algebra, half full", 10, 1 << 9, Some(5.0)),
        ("set algebra, 1000 members", 28, 1000, Some(0.02)),
    ] {
        let (n, repeats) = (1 << log, (1 << (28 - log)).min(1 << 16));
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
    without_change(&mut suite);
    small_union::<2>(&mut suite);
    small_union::<8>(&mut suite);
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

/// The results of set algebra as a count and as an iterator.
fn without_change(suite: &mut Suite) {
    let (n, repeats) = (1 << 20, 64);
    let pairs = || [1, 2].map(|seed| Pair::new(n, n / 2, seed));
    suite.compare("length of an intersection, half full, n = 2^20", n, repeats, |comparison| {
        let [a, b] = pairs();
        let ours = || black_box(&a.ours).intersection_len(&b.ours);
        let peer = || black_box(&a.peer).intersection_count(&b.peer);
        assert_eq!(ours(), peer());
        comparison
            .ours(OURS, a.bytes[0], || (0..repeats).map(|_| ours()).sum::<usize>())
            .peer(PEER, a.bytes[1], || (0..repeats).map(|_| peer()).sum::<usize>())
            .ratio(OURS, PEER, None)
            .run();
    });
    let work = "iteration over an intersection, each member, half full, n = 2^20";
    suite.compare(work, n, n / 4, |comparison| {
        let [a, b] = pairs();
        let (ours, peer) =
            (|| sum(a.ours.intersection(&b.ours)), || sum(a.peer.intersection(&b.peer)));
        assert_eq!(ours(), peer());
        comparison
            .ours(OURS, a.bytes[0], ours)
            .peer(PEER, a.bytes[1], peer)
            .ratio(OURS, PEER, None)
            .run();
    });
}

/// Each of many sets takes in one of many others, as in a data-flow analysis.
fn small_union<const WORDS: usize>(suite: &mut Suite) {
    const SETS: usize = 128;
    const PASSES: usize = 4096;
    #[inline(never)]
    fn unite<S>(sets: &mut [S], others: &[S], union_with: impl Fn(&mut S, &S)) {
        for _ in 0..PASSES {
            black_box(&mut *sets).iter_mut().zip(others).for_each(|(a, b)| union_with(a, b));
        }
    }
    let n = 64 * WORDS;
    suite.compare(&format!("union, half full, n = {n}"), n, SETS * PASSES, |comparison| {
        let pairs: Vec<Pair> = (0..2 * SETS).map(|seed| Pair::new(n, n / 2, seed as u64)).collect();
        let mut ours: Vec<SmallSet<WORDS>> =
            pairs.iter().map(|pair| pair.ours.iter().collect()).collect();
        let mut peer: Vec<FixedBitSet> = pairs.iter().map(|pair| pair.peer.clone()).collect();
        let ((sets, others), (peers, peer_others)) =
            (ours.split_at_mut(SETS), peer.split_at_mut(SETS));
        comparison
            .ours("SmallSet", 8 * WORDS, || unite(sets, others, SmallSet::union_with))
            .peer(PEER, pairs[0].bytes[1], || unite(peers, peer_others, FixedBitSet::union_with))
            .ratio("SmallSet", PEER, 1.0)
            .run();
        assert!(ours.iter().zip(&peer).all(|(ours, peer)| ours.iter().eq(peer.ones())));
    });
}

#[inline(never)]
fn sum(members: impl Iterator<Item = usize>) -> usize {
    let mut sum = 0;
    for i in members {
        sum += i;
    }
    black_box(sum)
}
