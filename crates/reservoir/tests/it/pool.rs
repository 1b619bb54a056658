use std::collections::HashMap;

use rand::RngExt;
use reservoir::Pool;
use testkit::{check, panic_message};

use crate::patterns::{Ledger, gap_bits, patterns};

/// A pool whose bytes and work are held to the documented bounds at every operation.
struct Watched {
    pool: Pool,
    ledger: Ledger,
    name: &'static str,
}

impl Watched {
    fn new(name: &'static str, n: usize) -> Self {
        Self { pool: Pool::new(n), ledger: Ledger { bytes: size_of::<Pool>() }, name }
    }

    fn run<R>(&mut self, operation: impl FnOnce(&mut Pool) -> R) -> R {
        let (name, n) = (self.name, self.pool.universe());
        let (len, moves) = (self.pool.len(), self.pool.moves());
        let (result, peak) = self.ledger.run(|| operation(&mut self.pool));
        let m = len.max(self.pool.len());
        assert!(peak as f64 <= bound(n, m), "{name}, n = {n}, m = {m}: {peak} bytes");
        let limit = if self.pool.len() < len { 0 } else { most_moves(n) };
        assert!(self.pool.moves() - moves <= limit, "{name}, n = {n}, m = {m}: a stall");
        result
    }
}

fn bound(n: usize, m: usize) -> f64 {
    (2.0 * gap_bits(n, m) + 6.0) * m as f64 / 8.0 + 32.0 * 1024.0
}

fn most_moves(n: usize) -> u64 {
    let width = u64::from(wordram::bits::field_width(n));
    2 * width.div_ceil(3) + 8 * width / 7 + 5
}

fn sorted(elements: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut elements: Vec<usize> = elements.collect();
    elements.sort_unstable();
    elements
}

/// Fills a pool, iterates over half, drains most, fills it again and drains it.
fn live_through_every_pattern(n: usize, m: usize) {
    for (name, elements) in patterns(n, m) {
        let mut watched = Watched::new(name, n);
        // The odd stride visits all of a power of two, out of order.
        (0..m).for_each(|i| watched.run(|pool| pool.insert(elements[i * 40_503 % m])));
        assert!(watched.pool.moves() > 0);
        assert_eq!(watched.pool.bytes(), watched.ledger.bytes);
        let mut cursor = watched.pool.cursor();
        (0..m / 2).for_each(|_| _ = watched.run(|pool| pool.advance(&mut cursor)).unwrap());
        let most: Vec<usize> = (0..m / 8 * 7).map(|_| watched.run(Pool::pop).unwrap()).collect();
        let (kept, again) = most.split_at(m / 2);
        again.iter().for_each(|&i| watched.run(|pool| pool.insert(i)));
        let rest = std::iter::from_fn(|| watched.run(Pool::pop));
        assert!(sorted(rest.chain(kept.iter().copied())) == elements, "{name}, n = {n}");
        assert!(watched.ledger.bytes < 2048);
    }
}

#[test]
fn stays_within_its_bounds_at_every_step() {
    live_through_every_pattern(1 << 17, 1 << 16);
    live_through_every_pattern(usize::MAX, 1 << 13);
}

#[test]
#[ignore = "takes a minute"]
fn stays_within_its_bounds_at_every_step_when_large() {
    for n in [usize::MAX, 1 << 30, (1 << 24) + 1, 1 << 21, 1 << 20, 1 << 10, 3, 1] {
        live_through_every_pattern(n, 1 << 20);
    }
}

/// The copies of each element, and how many of them an iteration must and may still list.
#[derive(Clone, Copy, Default)]
struct Copies {
    present: usize,
    must: usize,
    may: usize,
}

#[test]
fn behaves_like_a_multiset_with_robust_iteration() {
    fn property(seed: u64) {
        let mut rng = testkit::rng(seed);
        let n = usize::MAX >> rng.random_range(0..usize::BITS - 10);
        // Few values make repeats, and many make it plain which copy is meant.
        let values = [50, n][rng.random_range(0..2)];
        let (mut pool, mut model) = (Pool::new(n), HashMap::<usize, Copies>::new());
        let (mut cursor, mut len) = (pool.cursor(), 0);
        for _ in 0..24 {
            let weights = [10, 5, 10].map(|most| rng.random_range(0..most));
            if rng.random_bool(0.4) {
                cursor = pool.cursor();
                model.values_mut().for_each(|c| (c.must, c.may) = (c.present, c.present));
            }
            for _ in 0..1 << rng.random_range(5..13) {
                let roll = rng.random_range(0..=weights.iter().sum::<u32>());
                if roll <= weights[0] {
                    let i = rng.random_range(0..values) * (n / values);
                    pool.insert(i);
                    model.entry(i).or_default().present += 1;
                    len += 1;
                } else if roll <= weights[0] + weights[1] {
                    let choice = pool.choice();
                    assert_eq!((pool.pop(), choice.is_some()), (choice, len > 0));
                    if let Some(i) = choice {
                        let c = model.get_mut(&i).unwrap();
                        (c.present, c.must) = (c.present - 1, c.must.saturating_sub(1));
                        c.may = c.may.min(c.present);
                        len -= 1;
                    }
                } else if let Some(i) = pool.advance(&mut cursor) {
                    let c = model.get_mut(&i).unwrap();
                    (c.must, c.may) = (c.must.saturating_sub(1), c.may - 1);
                }
                assert_eq!(pool.len(), len);
            }
            // A copy finishes the iteration, wherever the merge has got to.
            let (mut copy, mut listed) = (pool.clone(), HashMap::<usize, usize>::new());
            while let Some(i) = copy.advance(&mut cursor) {
                *listed.entry(i).or_default() += 1;
            }
            for (i, c) in &model {
                assert!((c.must..=c.may).contains(&listed.remove(i).unwrap_or(0)));
            }
            assert!(listed.is_empty());
        }
        let expected = model.iter().flat_map(|(&i, c)| std::iter::repeat_n(i, c.present));
        assert!(sorted(pool.iter()) == sorted(expected));
    }
    check(25, property as fn(_));
}

#[test]
fn iterations_may_be_abandoned_at_any_point_of_a_merge() {
    let n = usize::MAX;
    let (mut watched, mut rng) = (Watched::new("restarts", n), testkit::rng(1));
    let elements: Vec<usize> = (0..30_000).map(|_| rng.random_range(0..n)).collect();
    let mut cursor = watched.pool.cursor();
    for (step, &i) in elements.iter().enumerate() {
        watched.run(|pool| pool.insert(i));
        watched.run(|pool| pool.advance(&mut cursor));
        if step % 211 == 0 {
            cursor = watched.run(Pool::cursor);
        }
    }
    cursor = watched.pool.cursor();
    let listed = std::iter::from_fn(|| watched.run(|pool| pool.advance(&mut cursor)));
    assert!(sorted(listed) == sorted(elements.into_iter()));
}

#[test]
fn tiny_universes_hold_many_copies() {
    assert_eq!(Pool::new(0).pop(), None);
    for n in 1..=5 {
        let mut pool = Pool::new(n);
        pool.extend((0..150_000).map(|i| i % n));
        assert!(pool.moves() > 0 && pool.bytes() as f64 <= bound(n, pool.len()));
        let mut copies = vec![0; n];
        std::iter::from_fn(|| pool.pop()).for_each(|i| copies[i] += 1);
        assert_eq!(copies, vec![150_000 / n; n]);
    }
}

#[test]
fn max_bytes_is_the_bound_rounded_up() {
    for n in [0, 1, 1000, 3 << 20, usize::MAX] {
        for m in [0, 1, 7, 999, 1 << 20, 5 << 24] {
            let excess = Pool::max_bytes(n, m) as f64 - bound(n, m);
            assert!((0.0..=1.0 + 0.19 * m as f64 / 8.0).contains(&excess), "n = {n}, m = {m}");
        }
    }
    assert_eq!(Pool::max_bytes(usize::MAX, usize::MAX), usize::MAX);
}

#[test]
fn compares_and_prints_by_contents() {
    let [mut up, mut down] = [Pool::new(1 << 20), Pool::new(1 << 20)];
    up.extend(0..10_000);
    down.extend((0..10_000).rev());
    assert!(up == down);
    up.insert(1);
    down.insert(2);
    assert!(up != down);
    let mut cursor = up.cursor();
    up.clear();
    up.extend([4, 4]);
    assert_eq!((up.advance(&mut cursor), format!("{up:?}")), (None, "{4, 4}".to_owned()));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn misuse_panics_and_changes_nothing() {
    let mut pool = Pool::new(10);
    pool.insert(3);
    assert_eq!(panic_message(|| pool.insert(10)), "element 10 is out of range 0..10");
    let (mut stale, mut newest) = (pool.cursor(), pool.cursor());
    assert!(panic_message(|| pool.advance(&mut stale)).contains("newest cursor"));
    assert_eq!((pool.advance(&mut newest), pool.len()), (Some(3), 1));
}

/// The limits fall in the buffer's growth, in the sort and in the merge.
#[test]
fn a_pool_that_is_refused_memory_is_empty_and_works_on() {
    let n = 1 << 30;
    for limit in (0..60_000).step_by(487) {
        let (mut pool, mut rng) = (Pool::new(n), testkit::rng(1));
        let refusal = testkit::heap::limited(limit, || {
            (0..100_000).try_for_each(|_| pool.insert_or_clear(rng.random_range(0..n)))
        });
        assert!(matches!(refusal, Err(reservoir::Error::Allocation { .. })));
        assert_eq!((pool.len(), pool.bytes()), (0, size_of::<Pool>()));
        pool.insert(7);
        assert_eq!((pool.pop(), pool.pop()), (Some(7), None));
    }
}
