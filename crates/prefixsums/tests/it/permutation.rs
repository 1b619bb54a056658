use std::collections::BTreeMap;

use prefixsums::{Error, RandomPermutation};
use rand::Rng;
use testkit::{Garbage, TestRng, boundary_sizes, rng};
use wordram::{Counter, Counting};

use crate::assert_uniform;

static_assertions::assert_impl_all!(RandomPermutation<TestRng>: Send, Sync);

fn permutation(n: usize, rng: &mut TestRng) -> Vec<usize> {
    let mut words = vec![u64::MAX; RandomPermutation::words_needed(n)];
    RandomPermutation::new_in(n, rng, &mut words[..]).unwrap().collect()
}

#[test]
fn every_element_comes_once() {
    for (turn, n) in boundary_sizes(&[64, 128, 256, 512, 4096, 32768]).into_iter().enumerate() {
        let mut words = Garbage::ALL[turn % 4].words(RandomPermutation::words_needed(n), 1);
        let mut order = RandomPermutation::new_in(n, rng(n as u64), &mut words[..]).unwrap();
        let mut seen = vec![false; n];
        for left in (1..=n).rev() {
            assert_eq!(order.len(), left);
            assert!(!std::mem::replace(&mut seen[order.next().unwrap()], true));
        }
        assert_eq!((order.len(), order.next(), order.next()), (0, None, None));
    }
}

#[test]
fn all_permutations_of_five_are_equally_likely() {
    let (mut rng, mut counts) = (rng(1), BTreeMap::new());
    for _ in 0..4000 {
        *counts.entry(permutation(5, &mut rng)).or_insert(0) += 1;
    }
    assert_eq!(counts.len(), 120);
    assert_uniform(&counts.into_values().collect::<Vec<_>>());
}

/// At this size there are small and full batches, six caps, and a tail of up to 10 that is drawn
/// from five full segments and a short one.
#[test]
fn every_phase_puts_any_element_at_any_position() {
    const N: usize = 2800;
    const BINS: usize = 10;
    let positions =
        [0, 1, 64, 1400, 2100, 2200, 2500, 2650, 2730, 2770, 2785, 2790, 2795, 2798, 2799];
    let mut counts = positions.map(|_| [[0; BINS]; 2]);
    let (mut tail_pairs, mut rng) = ([0; BINS * BINS], rng(2));
    for _ in 0..400 {
        let order = permutation(N, &mut rng);
        for (counts, position) in counts.iter_mut().zip(positions) {
            counts[0][order[position] * BINS / N] += 1;
            counts[1][order[position] % BINS] += 1;
        }
        for pair in order[N - 8..].chunks(2) {
            tail_pairs[pair[0] * BINS / N * BINS + pair[1] * BINS / N] += 1;
        }
    }
    counts.as_flattened().iter().for_each(|counts| assert_uniform(counts));
    assert_uniform(&tail_pairs);
}

/// Recorded output. A change to it changes what every user's seed gives.
#[test]
fn a_seed_gives_the_same_order_everywhere() {
    assert_eq!(permutation(10, &mut rng(42)), [8, 5, 3, 6, 9, 7, 0, 4, 2, 1]);
    let order = permutation(100_000, &mut rng(42));
    assert_eq!(digest(order), 6_961_255_771_440_993_528);
    assert_eq!(digest(permutation(600, &mut rng(42))), 14_187_130_131_960_283_914);
    assert_eq!(digest(permutation(1 << 20, &mut rng(42))), 18_046_008_773_514_915_074);
}

/// The same with segments of 1024 and of 2048 elements.
#[test]
#[ignore = "takes ten seconds"]
fn a_seed_gives_the_same_long_order_everywhere() {
    assert_eq!(digest(permutation((1 << 24) + 700, &mut rng(42))), 4_898_892_439_327_807_512);
    assert_eq!(digest(permutation((1 << 26) + 3, &mut rng(42))), 9_635_523_946_208_092_637);
}

fn digest(order: Vec<usize>) -> u64 {
    order.into_iter().fold(0, |digest, i| digest.wrapping_mul(31) ^ i as u64)
}

/// The first `k` elements that the theorem's loop draws.
fn sampled(n: usize, t: usize, k: usize, garbage: Garbage, rng: &mut TestRng) -> Vec<usize> {
    let mut words = garbage.words(RandomPermutation::words_needed_with_tradeoff(n, t), 1);
    let mut order = RandomPermutation::with_tradeoff_in(n, t, rng, &mut words[..]).unwrap();
    let taken: Vec<usize> = order.by_ref().take(k).collect();
    assert_eq!((order.tradeoff(), order.len()), (t, n - taken.len()));
    taken
}

#[test]
fn every_element_comes_once_at_every_tradeoff() {
    for (turn, t) in crate::TRADEOFFS.into_iter().enumerate() {
        for n in [0, 1, 65, 512 * t, 512 * t + 1, 33_000] {
            let mut order = sampled(n, t, usize::MAX, Garbage::ALL[turn % 4], &mut rng(1));
            order.sort_unstable();
            assert!(order.into_iter().eq(0..n));
        }
    }
}

#[test]
fn the_loop_puts_any_element_at_any_position() {
    const N: usize = 1100;
    let mut rng = rng(6);
    for t in [1, 2] {
        let positions = [0, 1, 500, 1000, N - 2, N - 1];
        let mut counts = positions.map(|_| [0; 11]);
        for _ in 0..150 {
            let order = sampled(N, t, N, Garbage::Ones, &mut rng);
            counts.iter_mut().zip(positions).for_each(|(bins, at)| bins[order[at] / 100] += 1);
        }
        counts.iter().for_each(|counts| assert_uniform(counts));
    }
}

/// Recorded output, for weight classes and for trees.
#[test]
fn a_seed_and_a_tradeoff_give_the_same_order_in_any_memory() {
    let cases = [
        (20_000, 1, 16_821_123_443_144_463_181),
        ((1 << 22) + 9, 2, 17_711_685_226_765_876_995),
        (100_000, 64, 11_000_219_793_685_209_981),
    ];
    for (n, t, recorded) in cases {
        for garbage in Garbage::ALL {
            assert_eq!(digest(sampled(n, t, 6000, garbage, &mut rng(42))), recorded);
        }
        #[cfg(feature = "alloc")]
        assert_eq!(
            digest(RandomPermutation::with_tradeoff(n, t, rng(42)).take(6000).collect()),
            recorded
        );
    }
}

/// Rejection would ask for more numbers, and a pass over the bits would read them all.
#[test]
fn no_draw_of_the_loop_is_slow() {
    let n = 1 << 17;
    for t in [1, 8] {
        let mut words = vec![0; RandomPermutation::words_needed_with_tradeoff(n, t)];
        let (counter, mut used, mut twin) = (Counter::new(), rng(7), rng(7));
        let words = Counting::new(&mut words[..], &counter);
        let mut order = RandomPermutation::with_tradeoff_in(n, t, &mut used, words).unwrap();
        let most = (0..n).map(|_| counter.measure(|| order.next().unwrap()).1).max().unwrap();
        assert!(most < n as u64 / 64 / 2, "{most} words at t = {t}");
        (0..n).for_each(|_| _ = twin.next_u64());
        assert_eq!(used.next_u64(), twin.next_u64());
    }
}

#[test]
fn the_work_is_linear_in_what_is_taken() {
    let words_for = |n: usize, k: usize| {
        let (mut words, counter) = (vec![0; RandomPermutation::words_needed(n)], Counter::new());
        let words = Counting::new(&mut words[..], &counter);
        counter.measure(|| RandomPermutation::new_in(n, rng(3), words).unwrap().take(k).count()).1
    };
    assert!(words_for(1 << 28, 1) < 1000);
    assert!(words_for(1 << 28, 1000) < 100 * 1000);
    for n in [1 << 12, 1 << 17] {
        assert!(words_for(n, n) < 20 * n as u64);
    }
}

#[cfg(all(feature = "alloc", target_pointer_width = "64"))]
#[test]
fn a_few_elements_of_a_huge_range_come_at_once() {
    let mut counts = [0; 16];
    RandomPermutation::new(1 << 34, rng(4)).take(400).for_each(|i| counts[i >> 30] += 1);
    assert_uniform(&counts);
}

#[cfg(feature = "alloc")]
#[test]
fn the_order_depends_on_neither_the_memory_nor_a_clone() {
    let mut order = RandomPermutation::new(5000, rng(5));
    let mut all: Vec<usize> = order.by_ref().take(4990).collect();
    all.extend(order.clone());
    assert_eq!(all, permutation(5000, &mut rng(5)));
    assert_eq!(format!("{order:?}"), "RandomPermutation { n: 5000, left: 10, .. }");
}

#[test]
fn bad_sizes_are_errors() {
    let mut words = [0; 2];
    let built = RandomPermutation::new_in(100, rng(0), &mut words[..]);
    assert!(matches!(built, Err(Error::ShortBuffer { given: 2, .. })));
    for t in crate::UNSUPPORTED {
        let error = RandomPermutation::with_tradeoff_in(9, t, rng(0), &mut words[..]).unwrap_err();
        assert!(error.to_string().contains("1, 2, 4, 8, 16, 32 or 64"));
        #[cfg(feature = "alloc")]
        assert_eq!(RandomPermutation::try_with_tradeoff(usize::MAX, t, rng(0)).err(), Some(error));
    }
    #[cfg(all(feature = "alloc", target_pointer_width = "64"))]
    assert!(matches!(
        RandomPermutation::try_new(usize::MAX, rng(0)),
        Err(Error::Allocation { .. })
    ));
}
