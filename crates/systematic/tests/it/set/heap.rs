//! Sets that own their words.

use std::collections::BTreeSet;

use systematic::{ChoiceSet, OrderedSet, SystematicSet};
use testkit::check;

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
