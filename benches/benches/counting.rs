//! Prefix sums, rank and select, sampling and random permutations, beside their peers.

use std::hint::black_box;

use benches::Suite;
use ftree::FenwickTree;
use indexmap::IndexSet;
use prefixsums::{
    Coloring, Numbered, PrefixSums, RandomPermutation, RankedColoring, SamplingColoring,
};
use rand::RngExt;
use rand::seq::SliceRandom;
use roaring::RoaringBitmap;
use testkit::heap::{measure, size_of_built};
use testkit::rng;

const N: usize = 1 << 24;
const OPERATIONS: usize = 1 << 18;

fn main() {
    let mut suite = Suite::new("counting");
    prefix_sums(&mut suite);
    growing_sums(&mut suite);
    sampling(&mut suite);
    rank_and_select(&mut suite);
    loading(&mut suite);
    permutation(&mut suite);
}

/// A batch of operations on arguments below `limit`. They are drawn beforehand, are the same for each
/// contender, and come again only after 16 batches, when no cache remembers them.
fn batch(operations: usize, limit: u64, mut step: impl FnMut(u64) -> u64) -> impl FnMut() -> u64 {
    let (mut rng, mut turn) = (rng(1), 0);
    let arguments: Vec<u64> = (0..16 * operations).map(|_| rng.random_range(0..limit)).collect();
    move || {
        turn = (turn + 1) % 16;
        arguments[turn * operations..][..operations].iter().fold(0, |digest, &x| digest ^ step(x))
    }
}

/// Both structures over the same entries, each with its bytes.
fn both_sums() -> ((PrefixSums, usize), (FenwickTree<u64>, usize)) {
    let mut rng = rng(2);
    let entries: Vec<u64> = (0..N).map(|_| rng.random_range(10_000..20_000)).collect();
    (
        size_of_built(|| PrefixSums::from_slice(&entries).expect("the total fits")),
        size_of_built(|| entries.iter().copied().collect()),
    )
}

fn prefix_sums(suite: &mut Suite) {
    suite.compare("prefix sum, n = 2^24", N, OPERATIONS, |fresh| {
        let ((ours, bytes), (peer, peer_bytes)) = both_sums();
        fresh
            .ours("PrefixSums", bytes, batch(OPERATIONS, N as u64, |i| ours.sum(i as usize)))
            .peer(
                "ftree",
                peer_bytes,
                batch(OPERATIONS, N as u64, |i| peer.prefix_sum(i as usize, 0)),
            )
            .ratio("PrefixSums", "ftree", 0.7)
            .run();
    });
    let changes = [
        ("add 1 to 32 to an entry", 1, Some(0.7)),
        ("add -16 to 15 to an entry", -16, Some(0.7)),
        ("add a million to an entry", 1_000_000, None),
    ];
    for (work, least, target) in changes {
        suite.compare(&format!("{work}, n = 2^24"), N, OPERATIONS, |fresh| {
            let ((mut ours, bytes), (mut peer, peer_bytes)) = both_sums();
            let change = move |x: u64| (x as usize / 32, (x % 32) as i64 + least);
            let add = batch(OPERATIONS, 32 * N as u64, |x| {
                let (i, delta) = change(x);
                ours.add(i, delta).expect("the entry is large enough");
                0
            });
            // ftree checks nothing, and a release build wraps, so it needs no branch on the sign.
            let peer_add = batch(OPERATIONS, 32 * N as u64, |x| {
                let (i, delta) = change(x);
                peer.add_at(i, delta as u64);
                0
            });
            fresh
                .ours("PrefixSums", bytes, add)
                .peer("ftree", peer_bytes, peer_add)
                .ratio("PrefixSums", "ftree", target)
                .run();
        });
    }
    suite.compare("search the prefix sums, n = 2^24", N, OPERATIONS, |fresh| {
        let ((ours, bytes), (peer, peer_bytes)) = both_sums();
        let total = ours.total();
        assert_eq!(ours.search(total / 3), Some(peer.index_of(total / 3 + 1)));
        let search = batch(OPERATIONS, total, |x| ours.search(x).unwrap_or(N) as u64);
        fresh
            .ours("PrefixSums", bytes, search)
            .peer("ftree", peer_bytes, batch(OPERATIONS, total, |x| peer.index_of(x + 1) as u64))
            .ratio("PrefixSums", "ftree", 0.5)
            .run();
    });
}

fn growing_sums(suite: &mut Suite) {
    const N: usize = 1 << 20;
    let weights = || (0..N as u64).map(|i| i % 1000);
    suite.compare("push a weight and draw by weight, up to n = 2^20", N, N, |fresh| {
        let ours = || {
            let (mut sums, mut rng) = (PrefixSums::default(), rng(6));
            for weight in weights() {
                sums.push(weight + 1).expect("the total fits");
                black_box(sums.sample(&mut rng));
            }
            sums
        };
        let peer = || {
            let (mut tree, mut total, mut rng) = (FenwickTree::new(), 0, rng(6));
            for weight in weights() {
                tree.push(weight + 1);
                total += weight + 1;
                black_box(tree.index_of(rng.random_range(1..=total)));
            }
            tree
        };
        fresh
            .ours("PrefixSums", size_of_built(ours).1, ours)
            .peer("ftree", size_of_built(peer).1, peer)
            .ratio("PrefixSums", "ftree", None)
            .run();
    });
}

/// A random half of `0..n`.
fn members(n: usize) -> impl Iterator<Item = u32> {
    let mut rng = rng(3);
    (0..n as u32).filter(move |_| rng.random())
}

fn half_full<C: Coloring>(n: usize, new: fn(usize, usize) -> C) -> (C, usize) {
    size_of_built(|| {
        let mut coloring = new(n, 2);
        members(n).for_each(|i| _ = coloring.set_color(i as usize, 1));
        coloring
    })
}

/// A batch of: draw a member, remove it, and insert random elements until one is new.
fn exchange(mut coloring: impl Numbered) -> impl FnMut() {
    let (n, mut rng) = (coloring.universe(), rng(4));
    move || {
        for _ in 0..OPERATIONS {
            let member = coloring.sample(1, &mut rng).expect("the set is half full");
            coloring.set_color(member, 0);
            while coloring.set_color(rng.random_range(0..n), 1) == 1 {}
        }
    }
}

fn sampling(suite: &mut Suite) {
    suite.compare("draw a member, remove it, insert another, n = 2^24", N, OPERATIONS, |fresh| {
        let (ranked, ranked_bytes) = half_full(N, RankedColoring::new);
        let (sampling, sampling_bytes) = half_full(N, SamplingColoring::new);
        let (mut set, set_bytes) = size_of_built(|| members(N).collect::<IndexSet<u32>>());
        let mut rng = rng(4);
        fresh
            .ours("RankedColoring", ranked_bytes, exchange(ranked))
            .ours("SamplingColoring", sampling_bytes, exchange(sampling))
            .peer("IndexSet", set_bytes, || {
                for _ in 0..OPERATIONS {
                    black_box(set.swap_remove_index(rng.random_range(0..set.len())));
                    while !set.insert(rng.random_range(0..N) as u32) {}
                }
            })
            .ratio("RankedColoring", "IndexSet", 0.5)
            .ratio("SamplingColoring", "IndexSet", 1.0)
            .ratio("RankedColoring", "SamplingColoring", None)
            .run();
    });
}

fn rank_and_select(suite: &mut Suite) {
    // roaring walks over its containers, so a batch is short.
    const QUERIES: usize = 1 << 16;
    suite.compare("select in a half-full set, n = 2^24", N, QUERIES, |fresh| {
        let (ranked, ranked_bytes) = half_full(N, RankedColoring::new);
        let (sampling, sampling_bytes) = half_full(N, SamplingColoring::new);
        let (bitmap, bitmap_bytes) = size_of_built(|| members(N).collect::<RoaringBitmap>());
        let len = bitmap.len();
        let select = batch(QUERIES, len, |k| ranked.select(1, k as usize).unwrap_or(N) as u64);
        let p_select =
            batch(QUERIES, len, |k| sampling.p_select(1, k as usize).unwrap_or(N) as u64);
        let peer = batch(QUERIES, len, |k| bitmap.select(k as u32).unwrap_or(0).into());
        fresh
            .ours("RankedColoring", ranked_bytes, select)
            .ours("SamplingColoring, p_select", sampling_bytes, p_select)
            .peer("roaring", bitmap_bytes, peer)
            .ratio("RankedColoring", "roaring", None)
            .run();
    });
    suite.compare("rank in a half-full set, n = 2^24", N, QUERIES, |fresh| {
        let (ranked, bytes) = half_full(N, RankedColoring::new);
        let (bitmap, bitmap_bytes) = size_of_built(|| members(N).collect::<RoaringBitmap>());
        let rank = batch(QUERIES, N as u64, |i| ranked.rank(1, i as usize + 1) as u64);
        fresh
            .ours("RankedColoring", bytes, rank)
            .peer("roaring", bitmap_bytes, batch(QUERIES, N as u64, |i| bitmap.rank(i as u32)))
            .ratio("RankedColoring", "roaring", None)
            .run();
    });
}

fn loading(suite: &mut Suite) {
    suite.compare("build from a word of plain bits, n = 2^24", N, N / 64, |fresh| {
        let mut rng = rng(7);
        let words: Vec<u64> = (0..N / 64).map(|_| rng.random()).collect();
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        let ours = || RankedColoring::from_words(N, &words).expect("the bits fit");
        let peer = || RoaringBitmap::from_lsb0_bytes(0, &bytes);
        assert_eq!(ours().count(1) as u64, peer().len());
        fresh
            .ours("RankedColoring", size_of_built(ours).1, ours)
            .peer("roaring", size_of_built(peer).1, peer)
            .ratio("RankedColoring", "roaring", None)
            .run();
    });
}

fn permutation(suite: &mut Suite) {
    const N: usize = 1 << 27;
    suite.compare("a whole random permutation, n = 2^27", N, N, |fresh| {
        let digest = |digest: usize, i: usize| digest.rotate_left(1) ^ i;
        let bytes = size_of_built(|| RandomPermutation::new(N, rng(5))).1;
        let vector_bytes = measure(|| Vec::<u32>::with_capacity(N)).1.peak;
        fresh
            .ours("RandomPermutation", bytes, || RandomPermutation::new(N, rng(5)).fold(0, digest))
            .peer("shuffled Vec<u32>", vector_bytes, || {
                let mut order: Vec<u32> = (0..N as u32).collect();
                order.shuffle(&mut rng(5));
                order
            })
            .ratio("RandomPermutation", "shuffled Vec<u32>", 1.5)
            .run();
    });
}
