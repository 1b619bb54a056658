//! `Pool` and `SortedStack` beside the standard library's worklists.

use std::collections::BinaryHeap;

use benches::Suite;
use rand::RngExt;
use reservoir::{Pool, SortedStack};
use testkit::heap;

const ELEMENTS: usize = 1 << 22;

fn elements(n: usize) -> Vec<u32> {
    let mut rng = testkit::rng(6);
    (0..ELEMENTS).map(|_| rng.random_range(0..n) as u32).collect()
}

/// Puts all `elements` into `list`, and sums them as they come out.
fn fill_and_drain<T>(
    elements: &[u32],
    mut list: T,
    put: impl Fn(&mut T, u32),
    take: impl Fn(&mut T) -> Option<u32>,
) -> u64 {
    elements.iter().for_each(|&i| put(&mut list, i));
    std::iter::from_fn(|| take(&mut list)).map(u64::from).sum()
}

/// The peak bytes of `work`, which must return every element.
fn peak(elements: &[u32], work: impl Fn() -> u64) -> usize {
    let (sum, usage) = heap::measure(work);
    assert_eq!(sum, elements.iter().copied().map(u64::from).sum::<u64>());
    usage.peak
}

fn main() {
    let mut suite = Suite::new("pool");
    for log in [22, 26, 32] {
        let n = 1 << log;
        let work = format!("insert and pop 2^22 random elements of 2^{log}");
        suite.compare(&work, ELEMENTS, ELEMENTS, |fresh| {
            let all = &elements(n);
            let put = |pool: &mut Pool, i| pool.insert(i as usize);
            let pool = || fill_and_drain(all, Pool::new(n), put, |p| p.pop().map(|i| i as u32));
            let heap = || fill_and_drain(all, BinaryHeap::new(), BinaryHeap::push, BinaryHeap::pop);
            let vec = || fill_and_drain(all, Vec::new(), Vec::push, Vec::pop);
            fresh
                .ours("Pool", peak(all, pool), pool)
                .peer("BinaryHeap<u32>", peak(all, heap), heap)
                .peer("Vec<u32>", peak(all, vec), vec)
                .ratio("Pool", "BinaryHeap<u32>", 2.0)
                .ratio("Pool", "Vec<u32>", None)
                .run();
        });
    }
    suite.compare("push and pop 2^22 sorted elements of 2^26", ELEMENTS, ELEMENTS, |fresh| {
        let n = 1 << 26;
        let mut all = elements(n);
        all.sort_unstable();
        let all = &all;
        let put = |stack: &mut SortedStack, i| stack.push(i as usize).expect("they ascend");
        let stack = || fill_and_drain(all, SortedStack::new(n), put, |s| s.pop().map(|i| i as u32));
        let vec = || fill_and_drain(all, Vec::new(), Vec::push, Vec::pop);
        fresh
            .ours("SortedStack", peak(all, stack), stack)
            .peer("Vec<u32>", peak(all, vec), vec)
            .ratio("SortedStack", "Vec<u32>", None)
            .run();
    });
}
