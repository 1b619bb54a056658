//! `SystematicSet` and `SmallSet`.

mod allocator;
mod bulk;
mod everyday;
#[cfg(feature = "alloc")]
mod heap;
mod model;
#[cfg(feature = "alloc")]
mod operands;
mod small;

use static_assertions::assert_impl_all;
use systematic::{AsColoring, Error, SystematicSet};
use testkit::Garbage;
use testkit::conformance::{Subject, Suite};
use wordram::{Counter, Counting};

assert_impl_all!(SystematicSet: Send, Sync);
assert_impl_all!(SystematicSet<&'static mut [u64]>: Send, Sync);

#[test]
fn members_conform() {
    for (t, boundaries) in [(1, &[64, 512, 4096][..]), (2, &[64, 128]), (64, &[4096])] {
        Suite::new(
            |n| SystematicSet::words_needed_with_tradeoff(n, t),
            |n, words| {
                let set = SystematicSet::with_tradeoff_in(n, t, words)?;
                Ok(Subject::set(set).ordered_set().checked(SystematicSet::check_invariants).into())
            },
        )
        .boundaries(boundaries)
        .run();
    }
}

#[test]
fn non_members_conform() {
    for (t, boundaries) in [(1, [64, 4096]), (4, [256, 16384])] {
        Suite::new(
            |n| SystematicSet::words_needed_with_tradeoff(n, t),
            |n, words| {
                let coloring = AsColoring::new(SystematicSet::with_tradeoff_in(n, t, words)?);
                Ok(Subject::coloring(coloring)
                    .ordered()
                    .checked(|c| c.inner().check_invariants())
                    .into())
            },
        )
        .boundaries(&boundaries)
        .run();
    }
}

#[test]
fn a_lone_member_or_gap_is_found_across_every_level() {
    for n in [1 << 18, 1 << 24].into_iter().flat_map(|n| [n - 1, n, n + 1]) {
        let mut words = Garbage::Random.words(SystematicSet::words_needed(n), 1);
        let mut set = SystematicSet::new_in(n, &mut words[..]).unwrap();
        let spots = [1, 63, 64, 4095, 4096, n / 64 - 1, n / 64, n - 65, n - 2];
        for i in spots {
            set.insert(i);
            assert_eq!([set.choice(), set.successor(0), set.predecessor(n - 1)], [Some(i); 3]);
            assert_eq!([set.successor(i), set.predecessor(i)], [None; 2]);
            set.clear();
        }
        assert_eq!(set.insert_range(..), n);
        for i in spots {
            assert_eq!(set.choice_absent(), None);
            set.remove(i);
            let found =
                [set.choice_absent(), set.successor_absent(0), set.predecessor_absent(n - 1)];
            assert_eq!(found, [Some(i); 3]);
            assert_eq!([set.successor_absent(i), set.predecessor_absent(i)], [None; 2]);
            assert!(set.range_absent(..).eq([i]) && set.range_absent(..).rev().eq([i]));
            set.insert(i);
        }
    }
}

#[test]
fn updates_bring_the_one_load_path_back() {
    let n = 1 << 16;
    let (mut words, counter) =
        (Garbage::Ones.words(SystematicSet::words_needed(n), 0), Counter::new());
    let mut set = SystematicSet::new_in(n, Counting::new(&mut words[..], &counter)).unwrap();
    assert_eq!((counter.reads(), counter.writes()), (0, 2));
    for _ in 0..2 {
        set.insert(n - 1);
        assert!(counter.measure(|| set.contains(n - 1)).1 > 1);
        (0..n / 64).for_each(|_| _ = set.insert(0));
        for i in 0..n {
            assert_eq!(counter.measure(|| set.contains(i)), (i == 0 || i == n - 1, 1));
        }
        assert_eq!(counter.measure(|| set.clear()).1, 2);
    }
}

#[test]
fn a_cursor_over_non_members_survives_their_insertion() {
    let mut words = Garbage::Random.words(SystematicSet::words_needed(200), 0);
    let mut set = SystematicSet::new_in(200, &mut words[..]).unwrap();
    let (mut cursor, mut seen) = (set.cursor_absent(), Vec::new());
    while let Some(i) = set.advance(&mut cursor) {
        seen.push(i);
        set.insert_range(i..i + 50);
        set.remove(0);
    }
    assert_eq!(seen, [0, 50, 100, 150]);
}

#[test]
fn bad_parameters_are_refused_by_name() {
    let refusal =
        |t| SystematicSet::with_tradeoff_in(10, t, &mut [0; 99][..]).unwrap_err().to_string();
    assert_eq!(refusal(0), "trade-off parameter 0 is not supported: it must be from 1 to 64");
    assert_eq!(refusal(6), "trade-off parameter 6 is not a power of two");
    let mut words = [0; 3];
    let mut set = SystematicSet::new_in(10, &mut words[..]).unwrap();
    assert_eq!(set.try_insert(9), Ok(true));
    assert_eq!(
        set.try_insert(10),
        Err(Error::OutOfRange { name: "element", value: 10, limit: 10 })
    );
    assert_eq!(format!("{set:?}"), "{9}");
}
