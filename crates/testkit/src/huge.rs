//! Sizes at which 32 bits run out: for an element on a 64-bit machine, and for whatever is worked
//! out from an element on a 32-bit one.

use std::sync::{Mutex, PoisonError};

use trie::{ChoiceSet, Coloring, OrderedColoring};

/// A little over 2^32 or, on a 32-bit machine, the largest size that there is.
pub const N: usize = (u32::MAX as usize).saturating_add(78);

/// Indices below `n` in ascending order: at both ends, and where bit positions pass 2^31 and 2^32.
pub fn indices(n: usize) -> [usize; 7] {
    [5, n / 4 + 1, n / 2 + 1, n / 4 * 3, n - 78, n - 2, n - 1]
}

/// Runs `test` while no other such test runs, since 32 bits have no room for two.
pub fn alone(test: impl FnOnce()) {
    static ADDRESS_SPACE: Mutex<()> = Mutex::new(());
    let _held = ADDRESS_SPACE.lock().unwrap_or_else(PoisonError::into_inner);
    test();
}

/// Checks a few members of a set over `0..N`, before and after a `clear`.
pub fn set<S: ChoiceSet>(new: impl FnOnce(usize) -> S) {
    alone(|| {
        let mut set = new(N);
        for _ in 0..2 {
            assert_eq!(set.choice(), None);
            assert!(indices(N).into_iter().all(|i| set.insert(i) && set.contains(i)));
            let mut popped: Vec<usize> = std::iter::from_fn(|| set.pop()).collect();
            popped.sort_unstable();
            assert_eq!(popped, indices(N));
            set.insert(N - 1);
            set.clear();
        }
    });
}

/// Checks a few elements of colour `color` in a fresh colouring, before and after a `clear`.
pub fn coloring(coloring: &mut impl OrderedColoring, color: usize) {
    let n = coloring.universe();
    for _ in 0..2 {
        assert_eq!((coloring.choice(color), coloring.count(0)), (None, n));
        assert_eq!(coloring.successor(0, n - 2), Some(n - 1));
        assert!(indices(n).into_iter().all(|i| coloring.set_color(i, color) == 0));
        assert!(coloring.ascending(color).eq(indices(n)));
        assert!(Coloring::elements(coloring, color).eq(indices(n)));
        assert_eq!(coloring.predecessor(color, n - 2), Some(n - 78));
        assert_eq!((coloring.last(0), coloring.successor(0, n - 3)), (Some(n - 3), None));
        coloring.clear();
    }
}

/// Checks an array of `N` zeros that can hold 2, through its `set` and `get`.
pub fn array<A>(
    new: impl FnOnce(usize) -> A,
    set: impl Fn(&mut A, usize, u64),
    get: impl Fn(&A, usize) -> u64,
) {
    alone(|| {
        let mut array = new(N);
        let value = |i: usize| 1 + i as u64 % 2;
        for i in indices(N) {
            assert_eq!(get(&array, i), 0, "index {i}");
            set(&mut array, i, value(i));
        }
        assert_eq!(indices(N).map(|i| get(&array, i)), indices(N).map(value));
    });
}
