//! Sets that own their words.

use std::collections::BTreeSet;

use rand::RngExt;
use systematic::SystematicSet;
use testkit::{check, rng};

#[test]
fn collecting_and_the_operators_agree_with_a_tree() {
    fn property(a: BTreeSet<u16>, b: BTreeSet<u16>) {
        let collect =
            |tree: &BTreeSet<u16>| tree.iter().map(|&i| usize::from(i)).collect::<SystematicSet>();
        let (x, y) = (collect(&a), collect(&b));
        assert_eq!(x.universe(), a.last().map_or(0, |&last| usize::from(last) + 1));
        for (set, tree) in
            [(&x | &y, &a | &b), (&x & &y, &a & &b), (&x - &y, &a - &b), (&x ^ &y, &a ^ &b)]
        {
            assert_eq!(set.universe(), x.universe().max(y.universe()));
            assert!(set.clone().into_iter().eq(tree.into_iter().map(usize::from)));
        }
        let mut z = x.clone() | y.clone();
        z -= &x & y.clone();
        assert_eq!(z, x ^ &y);
    }
    check(100, property as fn(_, _));
}

#[test]
fn growing_keeps_the_members() {
    for t in [1, 8] {
        let mut set = SystematicSet::with_tradeoff(0, t);
        let sizes = [1, 63, 64, 65, 128, 512, 513, 4096, 4097, 300_000];
        for (step, n) in sizes.into_iter().enumerate() {
            set.grow(n);
            set.grow(n - 1);
            set.insert(n - 1);
            set.check_invariants();
            assert_eq!((set.universe(), set.tradeoff()), (n, t));
            assert!(set.iter().eq(sizes[..=step].iter().map(|n| n - 1)));
        }
        #[cfg(target_pointer_width = "64")]
        assert!(matches!(set.try_grow(usize::MAX), Err(systematic::Error::Allocation { .. })));
        assert_eq!(set.len(), sizes.len());
    }
}

#[test]
fn growing_by_one_moves_the_members_seldom() {
    let (mut set, mut moved) = (SystematicSet::default(), 0);
    for i in 0..100_000 {
        let capacity = set.capacity();
        assert!(set.grow_and_insert(i) && set.universe() == i + 1);
        moved += if set.capacity() == capacity { 0 } else { capacity };
    }
    // Capacities below the final size, each at most two thirds of the next.
    assert!(moved <= 3 * 100_000 && set.capacity() < 150_064, "{moved}");
    set.shrink_to_fit();
    assert_eq!((set.capacity(), set), (100_032, SystematicSet::full(100_000)));
}

#[test]
fn a_set_splits_anywhere_and_is_put_together_again() {
    let members = [0, 63, 64, 65, 4095, 4096, 9000];
    for at in [0, 1, 64, 65, 4096, 9000, 9001, usize::MAX] {
        let mut low = SystematicSet::from(members);
        let mut high = low.split_off(at);
        assert!(low.iter().eq(members.into_iter().filter(|&i| i < at)));
        assert!(high.iter().eq(members.into_iter().filter(|&i| i >= at)));
        assert_eq!((low.universe(), high.universe()), (9001, 9001));
        low.truncate(at);
        low.append(&mut high);
        low.check_invariants();
        assert!(low.iter().eq(members) && low.universe() == 9001 && high.is_empty());
    }
}

/// Only `clear` and `drain` may leave old bits behind.
#[test]
fn every_other_way_to_empty_a_set_keeps_it_flushed() {
    let ways: [fn(&mut SystematicSet<&mut [u64]>); 10] = [
        |set| SystematicSet::default().append(set),
        |set| _ = set.remove_range(..),
        |set| _ = set.set_range(.., false),
        |set| set.retain(|_| false),
        |set| *set &= SystematicSet::default(),
        |set| *set -= SystematicSet::full(set.universe()),
        |set| *set ^= set.iter().collect::<SystematicSet>(),
        |set| while set.pop().is_some() {},
        |set| while set.pop_last().is_some() {},
        |set| set.runs().collect::<Vec<_>>().into_iter().for_each(|run| set.toggle_range(run)),
    ];
    for (way, empty) in ways.into_iter().enumerate() {
        for (n, t, stride) in [(1000, 1, 697), (9000, 1, 1), (300_000, 8, 4099)] {
            let mut words = vec![u64::MAX; SystematicSet::words_needed_with_tradeoff(n, t)];
            let mut set = SystematicSet::with_tradeoff_in(n, t, &mut words[..]).unwrap();
            set.extend((3..n).step_by(stride));
            set.flush();
            empty(&mut set);
            assert!(set.is_empty());
            let reopened = SystematicSet::from_bits_with_tradeoff_in(n, t, &mut words[..]).unwrap();
            assert_eq!(reopened.first(), None, "way {way}, n = {n}");
        }
    }
}

#[test]
fn spare_capacity_does_not_show() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let mut set = SystematicSet::with_tradeoff(0, [1, 1, 8][rng.random_range(0..3)]);
        let mut model: Vec<bool> = Vec::new();
        for _ in 0..12 {
            let step = 1 << rng.random_range(0..14);
            let n = (model.len() + rng.random_range(0..=2 * step)).saturating_sub(step);
            set.grow(n);
            set.truncate(n);
            model.resize(n, false);
            match rng.random_range(0..4) {
                0 => (set.clear(), model.fill(false)).0,
                1 => (set.toggle_range(..), model.iter_mut().for_each(|bit| *bit ^= true)).0,
                2 => (set |= SystematicSet::full(n / 2), model[..n / 2].fill(true)).0,
                _ => (n.saturating_sub(70)..n).for_each(|i| model[i] = set.toggle(i)),
            }
            set.check_invariants();
            assert!(set.universe() == n && set.iter().eq((0..n).filter(|&i| model[i])));
            assert!(set.range_absent(..).rev().eq((0..n).rev().filter(|&i| !model[i])));
            assert_eq!(set.choice_absent(), model.iter().position(|&bit| !bit));
            assert_eq!(
                set.first_absent_run(2, 1),
                model.windows(2).position(|two| two == [false; 2])
            );
            assert!(set.clone() == set && set.get(n).is_none());
        }
    }
    check(100, property as fn(u64));
}

#[test]
fn words_go_in_and_come_out() {
    let mut words = testkit::Garbage::Random.words(200, 3);
    words[64..128].fill(0);
    words[199] = 0b100;
    let mut set = SystematicSet::from_words(199 * 64 + 3, &words).unwrap();
    set.check_invariants();
    assert_eq!(set.as_words(), words);
    assert!(SystematicSet::from_words(9000, &[5, 0]).unwrap().iter().eq([0, 2]));
    let refused = SystematicSet::from_words(199 * 64 + 2, &words).unwrap_err();
    assert_eq!(refused.to_string(), "element 12738 is out of range 0..12738");
}

#[test]
fn elements_reach_and_exceed_32_bits() {
    use testkit::huge::{self, N};

    for t in [1, 64] {
        huge::set(|n| SystematicSet::with_tradeoff(n, t));
        huge::alone(|| {
            let mut set = SystematicSet::with_tradeoff(N, t);
            assert_eq!(set.insert_range(N - 9000..), 9000);
            assert_eq!((set.last(), set.first_absent_from(N - 9000)), (Some(N - 1), None));
            assert_eq!(set.remove_range(N - 70..N - 1), 69);
            assert_eq!(set.clone().count_range(8..), 9000 - 69);
            assert!(set.range(N - 71..).rev().eq([N - 1, N - 71]));
            assert!(set.range_absent(N - 5000..).eq(N - 70..N - 1));
            assert_eq!(set.predecessor(N - 1), Some(N - 71));
            assert!(set.runs().eq([N - 9000..N - 70, N - 1..N]));
            let room = [69, 70].map(|len| set.first_absent_run_from(N - 9000, len, 1));
            assert_eq!(room, [Some(N - 70), None]);
            assert_eq!(set.first_absent_run(N - 9000, 1), Some(0));
            set.toggle_range(N - 2..);
            assert_eq!(set.union(&SystematicSet::from([3])).next_back(), Some(N - 2));
        });
    }
}

/// On 32 bits, such a store is long enough for the number that stands for "no hint" to name a word.
#[test]
fn a_cleared_set_of_the_largest_size_has_no_choice() {
    use testkit::huge::{self, N};

    huge::alone(|| {
        let mut set = SystematicSet::new(N);
        set.insert(N - 1);
        set.clear();
        assert_eq!(set.choice(), None);
    });
}

#[test]
#[cfg(feature = "bitvec")]
fn bit_vectors_convert_both_ways() {
    use bitvec::prelude::*;
    let bits = bitvec![u8, Msb0; 0, 1, 1, 0, 0, 0, 0, 0, 0, 1, 0];
    let set = SystematicSet::from(&bits);
    assert_eq!((set.universe(), format!("{set:?}")), (11, "{1, 2, 9}".to_owned()));
    assert_eq!(BitVec::<u8, Msb0>::from(&set), bits);
    assert!(SystematicSet::from(&bits[2..]).iter().eq([0, 7]));
}
