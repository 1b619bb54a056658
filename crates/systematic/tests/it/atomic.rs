//! `AtomicSet` against an oracle, and on real threads. `xtask/interleavings` has the model checks.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;

use rand::RngExt;
use systematic::{AtomicSet, Error};

static_assertions::assert_impl_all!(AtomicSet: Send, Sync);

/// A set in words full of garbage.
fn in_garbage(n: usize, words: &mut Vec<u64>) -> AtomicSet<&mut [u64]> {
    words.resize(AtomicSet::words_needed(n), 0xA5A5_F00F_1234_FFFF);
    AtomicSet::new_in(n, words).unwrap()
}

#[test]
fn one_thread_sees_an_ordinary_set() {
    // The sizes at which the tree gains a level, with atomics of 32 bits or of 64.
    let levels = testkit::boundary_sizes(&[32, 64, 256, 2048, 16_384, 65_536]);
    for n in levels.into_iter().chain([1 << 21, (1 << 21) + 1]) {
        let (mut rng, mut oracle, mut words) = (testkit::rng(n as u64), BTreeSet::new(), vec![]);
        let set = in_garbage(n, &mut words);
        for step in 0..n.min(1500) {
            let i = rng.random_range(0..n) >> (step % 3 * 5);
            match rng.random_range(0..10) {
                0..3 => assert_eq!(set.insert(i), oracle.insert(i)),
                3 => assert_eq!(set.remove(i), oracle.remove(&i)),
                4 => assert_eq!(set.toggle(i), !oracle.remove(&i) && oracle.insert(i)),
                5 => assert!(set.pop().map_or(oracle.is_empty(), |i| oracle.remove(&i))),
                6 => assert!(set.claim().map_or(oracle.len() == n, |i| oracle.insert(i))),
                7 if step % 2 == 0 => assert_eq!(set.pop_first(), oracle.pop_first()),
                7 => assert_eq!(set.pop_last(), oracle.pop_last()),
                8 if oracle.remove(&i) => assert_eq!(set.pop_near(i), Some(i)),
                _ if oracle.insert(i) => assert_eq!(set.claim_near(i), Some(i)),
                _ => assert!(set.contains(i)),
            }
            if step % 50 == 0 {
                assert!(set.iter().eq(oracle.iter().copied()));
                assert_eq!((set.len(), set.is_empty()), (oracle.len(), oracle.is_empty()));
                assert_eq!((set.first(), set.last()), (set.iter().min(), set.iter().max()));
            }
        }
        let gaps = (0..n).filter(|i| !oracle.contains(i));
        assert!(std::iter::from_fn(|| (n > 0).then(|| set.claim_near(0))?).eq(gaps));
        assert_eq!((set.claim(), set.is_full(), set.len()), (None, true, n));
        set.clear();
        assert_eq!((set.pop(), set.len()), (None, 0));
    }
}

#[test]
fn an_id_has_one_holder_and_a_claim_fails_only_in_a_full_set() {
    let (n, threads, mut words) = (70_000, 4, vec![]);
    let set = in_garbage(n, &mut words);
    // Just one id for each thread is free, and they lie far apart.
    (0..n).filter(|i| i % (n / threads) != 0).for_each(|i| _ = set.insert(i));
    let held: Vec<_> = (0..threads).map(|_| AtomicBool::new(false)).collect();
    let work = || {
        for _ in 0..20_000 {
            let id = set.claim().expect("the other threads hold one id each at most");
            assert!(!held[id / (n / threads)].swap(true, Relaxed));
            held[id / (n / threads)].store(false, Relaxed);
            assert!(set.remove(id));
        }
    };
    thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(work)));
    assert_eq!(set.len(), n - threads);
}

#[test]
fn a_shared_worklist_loses_nothing() {
    let (n, mut words) = (100_000, vec![]);
    let set = in_garbage(n, &mut words);
    let (count, sum) = (AtomicUsize::new(0), AtomicUsize::new(0));
    set.insert(0);
    // A thread that finds nothing leaves, so the last one to insert must find what is left.
    let work = || {
        while let Some(item) = set.pop() {
            (2 * item + 1..n.min(2 * item + 3)).for_each(|child| assert!(set.insert(child)));
            count.fetch_add(1, Relaxed);
            sum.fetch_add(item % 1000, Relaxed);
        }
    };
    thread::scope(|scope| (0..4).for_each(|_| _ = scope.spawn(work)));
    assert_eq!((count.into_inner(), sum.into_inner()), (n, n / 1000 * 499_500));
}

#[test]
#[cfg(all(feature = "alloc", target_pointer_width = "64"))]
fn elements_beyond_32_bits_work() {
    let mut set = AtomicSet::new((1 << 33) + 1);
    set.extend([1 << 33, 5]);
    assert_eq!(format!("{set:?}"), "{5, 8589934592}");
    assert_eq!(set.pop_last(), Some(1 << 33));
    assert!(matches!(AtomicSet::try_new(usize::MAX), Err(Error::Allocation { .. })));
}

#[test]
fn a_short_buffer_is_an_error() {
    assert!(matches!(AtomicSet::new_in(1000, &mut [0; 9]), Err(Error::ShortBuffer { .. })));
}

#[test]
#[should_panic = "element 70 is out of range 0..70"]
fn an_element_in_the_padding_is_refused() {
    in_garbage(70, &mut vec![]).insert(70);
}
