//! `SystematicSet`, one element at a time.

use std::cell::LazyCell;
use std::hint::black_box;

use benches::{Comparison, SparseSet, Suite};
use fixedbitset::FixedBitSet;
use hibitset::BitSetLike;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};
use roaring::RoaringBitmap;
use systematic::SystematicSet;
use testkit::heap::size_of_built;

const OPERATIONS: usize = 1 << 21;
const WORKLIST: usize = 1000;
const FRESH: &str = "SystematicSet";
const REFILLED: &str = "SystematicSet, refilled";

type HiSparse = hi_sparse_bitset::BitSet<hi_sparse_bitset::config::_256bit>;

/// Each contender through its own quickest calls.
trait Set {
    fn has(&self, i: usize) -> bool;
    /// Returns whether `i` was absent.
    fn add(&mut self, i: usize) -> bool;
    fn take(&mut self, i: usize);
    fn any(&self) -> Option<usize>;
}

macro_rules! set {
    ($type:ty as $index:ty: $has:ident, $add:expr, $any:expr) => {
        impl Set for $type {
            #[inline(always)]
            fn has(&self, i: usize) -> bool {
                self.$has(i as $index)
            }

            #[inline(always)]
            fn add(&mut self, i: usize) -> bool {
                $add(self, i as $index)
            }

            #[inline(always)]
            fn take(&mut self, i: usize) {
                self.remove(i as $index);
            }

            #[inline(always)]
            fn any(&self) -> Option<usize> {
                $any(self).map(|i| i as usize)
            }
        }
    };
}

set!(SystematicSet as usize: contains, Self::insert, Self::choice);
set!(SparseSet as usize: contains, Self::insert, Self::choice);
set!(FixedBitSet as usize: contains, |set: &mut Self, i| !set.put(i), Self::minimum);
set!(RoaringBitmap as u32: contains, Self::insert, Self::max);
set!(hibitset::BitSet as u32: contains, |set: &mut Self, i| !set.add(i), |set: &Self| set.iter().next());
set!(HiSparse as usize: contains, |set: &mut Self, i| !set.contains(i) && { set.insert(i); true }, |set: &Self| set.iter().next());

/// One eighth of the universe at random, in four contenders, each with its bytes.
struct Filled {
    fresh: (SystematicSet, usize),
    refilled: (SystematicSet, usize),
    fixed: (FixedBitSet, usize),
    sparse: (SparseSet, usize),
}

impl Filled {
    fn new(n: usize) -> Self {
        let mut rng = testkit::rng(1);
        let words: Vec<u64> =
            (0..n / 64).map(|_| rng.next_u64() & rng.next_u64() & rng.next_u64()).collect();
        let members = SystematicSet::from_words(n, &words).expect("the words fit");
        let mut refilled = size_of_built(|| SystematicSet::new(n));
        refilled.0.insert_range(..);
        refilled.0.clear();
        Self {
            fresh: fill(size_of_built(|| SystematicSet::new(n)), &members),
            refilled: fill(refilled, &members),
            fixed: fill(size_of_built(|| FixedBitSet::with_capacity(n)), &members),
            sparse: fill(size_of_built(|| SparseSet::new(n)), &members),
        }
    }
}

fn fill<S: Set>(mut built: (S, usize), members: &SystematicSet) -> (S, usize) {
    members.iter().for_each(|i| _ = built.0.add(i));
    built
}

fn random_elements(n: usize, count: usize, seed: u64) -> Vec<u32> {
    let mut rng = testkit::rng(seed);
    (0..count).map(|_| rng.random_range(0..n as u32)).collect()
}

#[inline(never)]
fn count_members(set: &impl Set, queries: &[u32]) -> usize {
    queries.iter().filter(|&&i| set.has(i as usize)).count()
}

/// Distinct random pairs of a member and a non-member.
fn swaps(set: &SystematicSet) -> Vec<[u32; 2]> {
    let (n, mut rng) = (set.universe(), testkit::rng(3));
    let [members, others] = [true, false].map(|member| {
        let mut chosen = SystematicSet::new(n);
        while chosen.len() < (OPERATIONS / 4).min(n / 16) {
            chosen.extend(Some(rng.random_range(0..n)).filter(|&i| set.contains(i) == member));
        }
        let mut chosen: Vec<u32> = chosen.iter().map(|i| i as u32).collect();
        chosen.shuffle(&mut rng);
        chosen
    });
    members.into_iter().zip(others).map(Into::into).collect()
}

/// Swaps members for non-members and back, so that each update is a change and the density stays.
#[inline(never)]
fn swap_members(set: &mut impl Set, swaps: &[[u32; 2]]) {
    for pass in 0..OPERATIONS / 2 / swaps.len() {
        for pair in swaps {
            set.take(pair[pass % 2] as usize);
            set.add(pair[1 - pass % 2] as usize);
        }
    }
}

fn beside_fixedbitset(comparison: Comparison<'_>, target: f64) {
    comparison.ratio(FRESH, "fixedbitset", target).ratio(REFILLED, "fixedbitset", target).run();
}

/// A worklist of scattered elements, and the batch that turns it over.
fn worklist<S: Set>(new: impl FnOnce() -> S, arrivals: &[u32]) -> (usize, impl FnMut()) {
    let (first, later) = arrivals.split_at(WORKLIST);
    let (mut set, bytes) = size_of_built(|| {
        let mut set = new();
        first.iter().for_each(|&i| _ = set.add(i as usize));
        set
    });
    let batch = move || {
        let set = black_box(&mut set);
        for &i in later {
            let chosen = set.any().expect("the list is never empty");
            set.take(black_box(chosen));
            // An arrival that is there already would shrink the list.
            if !set.add(i as usize) {
                set.add(chosen);
            }
        }
    };
    (bytes, batch)
}

fn main() {
    let mut suite = Suite::new("sets");
    for log in [16, 23, 30] {
        let n = 1 << log;
        let mut filled = LazyCell::new(|| Filled::new(n));
        suite.compare(&format!("random `contains`, n = 2^{log}"), n, OPERATIONS, |comparison| {
            let Filled { fresh, refilled, fixed, sparse } = &*filled;
            let queries = &random_elements(n, OPERATIONS, 2);
            let comparison = comparison
                .ours(FRESH, fresh.1, || count_members(&fresh.0, queries))
                .peer("fixedbitset", fixed.1, || count_members(&fixed.0, queries))
                .ours(REFILLED, refilled.1, || count_members(&refilled.0, queries))
                .peer("sparse set", sparse.1, || count_members(&sparse.0, queries));
            beside_fixedbitset(comparison, if log == 16 { 1.25 } else { 1.1 });
        });
        suite.compare(
            &format!("random `insert` and `remove`, n = 2^{log}"),
            n,
            OPERATIONS,
            |comparison| {
                let Filled { fresh, refilled, fixed, sparse } = &mut *filled;
                let swaps = &swaps(&fresh.0);
                let comparison = comparison
                    .ours(FRESH, fresh.1, || swap_members(&mut fresh.0, swaps))
                    .peer("fixedbitset", fixed.1, || swap_members(&mut fixed.0, swaps))
                    .ours(REFILLED, refilled.1, || swap_members(&mut refilled.0, swaps))
                    .peer("sparse set", sparse.1, || swap_members(&mut sparse.0, swaps));
                beside_fixedbitset(comparison, if log == 16 { 1.4 } else { 1.6 });
            },
        );
        drop(filled);
        let steps = OPERATIONS / 4;
        suite.compare(
            &format!("worklist of 1000: choose, remove, insert, n = 2^{log}"),
            n,
            steps,
            |comparison| {
                let arrivals = &random_elements(n, WORKLIST + steps, 4);
                let (bytes, batch) = worklist(|| SystematicSet::new(n), arrivals);
                let mut comparison = comparison.ours(FRESH, bytes, batch);
                // Both hierarchical bitsets end at 2^24 elements.
                if log <= 24 {
                    let (bytes, batch) = worklist(hibitset::BitSet::new, arrivals);
                    comparison =
                        comparison.peer("hibitset", bytes, batch).ratio(FRESH, "hibitset", 0.9);
                    let (bytes, batch) = worklist(HiSparse::new, arrivals);
                    comparison = comparison.peer("hi_sparse_bitset", bytes, batch).ratio(
                        FRESH,
                        "hi_sparse_bitset",
                        0.9,
                    );
                }
                let (bytes, batch) = worklist(RoaringBitmap::new, arrivals);
                comparison = comparison.peer("roaring", bytes, batch).ratio(FRESH, "roaring", 0.9);
                let (bytes, batch) = worklist(|| SparseSet::new(n), arrivals);
                comparison.peer("sparse set", bytes, batch).ratio(FRESH, "sparse set", None).run();
            },
        );
    }
}
