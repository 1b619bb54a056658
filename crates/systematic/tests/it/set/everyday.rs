//! The methods that both kinds of set share, with no trait in scope, against a `BTreeSet`.

use std::collections::BTreeSet;

use rand::RngExt;
use systematic::Error;
use systematic::SmallSet;
use testkit::{TestRng, check, panic_message, rng};

use super::model::{any_range, meet_in_the_middle, on_garbage};

/// Makes random changes to an empty set, with a look at it after each, and gives its members.
macro_rules! exercise {
    ($set:ident, $rng:ident) => {{
        let (n, mut tree) = ($set.universe(), BTreeSet::new());
        for _ in 0..$rng.random_range(0..40) {
            let (i, range, member) = ($rng.random_range(0..n), any_range($rng, n), $rng.random());
            let (had, inside) = (tree.contains(&i), tree.range(range.clone()).count());
            assert_eq!(($set.get(i), $set[i], $set.get(n + i)), (Some(had), had, None));
            assert_eq!($set.contains_range(range.clone()), inside == range.len());
            assert_eq!($set.intersects_range(range.clone()), inside != 0);
            assert_eq!($set.count_range(range.clone()), inside);
            assert_eq!($set.select(i), tree.iter().nth(i).copied());
            assert_eq!(($set.len(), $set.is_full()), (tree.len(), tree.len() == n));
            let mut put = |i, member| _ = if member { tree.insert(i) } else { tree.remove(&i) };
            match $rng.random_range(0..8) {
                0 => (assert_eq!($set.toggle(i), !had), put(i, !had)).0,
                1 => (assert_eq!($set.set(i, member), had), put(i, member)).0,
                2 => (assert_eq!($set.try_remove(i), Ok(had)), put(i, false)).0,
                3 => assert_eq!($set.pop_first(), tree.pop_first()),
                4 => assert_eq!($set.pop_last(), tree.pop_last()),
                5 => {
                    let changed = if member { range.len() - inside } else { inside };
                    assert_eq!($set.set_range(range.clone(), member), changed);
                    range.for_each(|i| put(i, member));
                }
                6 => {
                    $set.toggle_range(range.clone());
                    tree = &tree ^ &range.collect();
                }
                _ => {
                    $set.retain(|member| member % 7 != i % 7);
                    tree.retain(|member| member % 7 != i % 7);
                }
            }
            assert!($set.iter().eq(tree.iter().copied()));
        }
        let refused = Error::OutOfRange { name: "element", value: n, limit: n };
        assert_eq!([$set.try_insert(n), $set.try_remove(n)], [Err(refused); 2]);
        assert_eq!($set.to_string(), format!("{tree:?}"));
        tree
    }};
}

/// Checks all that two sets can say about each other.
macro_rules! compare {
    ($rng:ident, $x:ident = $a:ident, $y:ident = $b:ident) => {
        compare!(@ $rng, $x, $y, $a, $b: union union_len, intersection intersection_len,
            difference difference_len, symmetric_difference symmetric_difference_len);
        assert_eq!(($x.cmp(&$y), $y.partial_cmp(&$x)), ($a.cmp(&$b), $b.partial_cmp(&$a)));
        assert_eq!(
            [$x.is_subset(&$y), $x.is_superset(&$y), $x.is_disjoint(&$y)],
            [$a.is_subset(&$b), $a.is_superset(&$b), $a.is_disjoint(&$b)]
        );
    };
    (@ $rng:ident, $x:ident, $y:ident, $a:ident, $b:ident: $($iterate:ident $count:ident),*) => {$(
        meet_in_the_middle($rng, $x.$iterate(&$y), $a.$iterate(&$b).copied());
        assert_eq!($x.$count(&$y), $a.$iterate(&$b).count());
    )*};
}

#[test]
fn a_systematic_set_agrees_with_a_tree() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let [(x, a), (y, b)] = [(); 2].map(|()| {
            let n = [1, 64, 130, 1000][rng.random_range(0..4)];
            let mut set = on_garbage(rng, n);
            let tree = exercise!(set, rng);
            set.check_invariants();
            (set, tree)
        });
        compare!(rng, x = a, y = b);
    }
    check(100, property as fn(u64));
}

/// A few members at the borders of chunks and nodes, where the two sets take turns to skip ahead.
#[test]
fn sparse_sets_of_different_heights_agree_with_a_tree() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let [(x, a), (y, b)] = [(); 2].map(|()| {
            let n = [0, 4096, 20_000, (1 << 19) + 1][rng.random_range(0..4)];
            let members = (0..rng.random_range(0..40usize).min(n)).map(|_| {
                let border = rng.random_range(0..n + 2) & usize::MAX << rng.random_range(12..17);
                (border + rng.random_range(0..2)).saturating_sub(1).min(n - 1)
            });
            let tree: BTreeSet<usize> = members.collect();
            let mut set = on_garbage(rng, n);
            set.extend(&tree);
            (set, tree)
        });
        compare!(rng, x = a, y = b);
    }
    check(150, property as fn(u64));
}

#[test]
fn a_small_set_agrees_with_a_tree() {
    fn any(rng: &mut TestRng) -> (SmallSet<3>, BTreeSet<usize>) {
        let mut set = SmallSet::new();
        let tree = exercise!(set, rng);
        (set, tree)
    }
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let ((mut x, a), (y, b)) = (any(rng), any(rng));
        compare!(rng, x = a, y = b);
        for (set, tree) in [(x | y, &a | &b), (x & y, &a & &b), (x - y, &a - &b), (x ^ y, &a ^ &b)]
        {
            assert_eq!(set.iter().sum::<usize>(), tree.iter().sum::<usize>());
            assert_eq!(set, tree.into_iter().collect());
        }
        let range = any_range(rng, 192);
        assert!(x.range(range.clone()).eq(a.range(range.clone()).copied()));
        assert!(x.range_absent(range.clone()).eq(range.filter(|i| !a.contains(i))));
        assert!(x.runs().flatten().eq(x) && x.runs_absent().flatten().eq(!x));
        assert!(x.drain().eq(a) && x.is_empty());
    }
    check(200, property as fn(u64));
}

#[test]
fn sets_are_ordered_like_their_lists_of_members() {
    let lists: [&[usize]; 7] = [&[], &[0], &[0, 1], &[0, 1, 64], &[0, 64], &[1], &[64]];
    let small = lists.map(|list| list.iter().copied().collect::<SmallSet<2>>());
    let large = lists.map(|list| {
        let mut set = on_garbage(&mut rng(1), 65 + list.len());
        set.extend(list);
        set
    });
    for (i, j) in (0..7).flat_map(|i| (0..7).map(move |j| (i, j))) {
        assert_eq!([small[i].cmp(&small[j]), large[i].cmp(&large[j])], [i.cmp(&j); 2]);
    }
}

#[test]
fn the_bits_are_shown_from_element_0_on() {
    let mut set = on_garbage(&mut rng(1), 5);
    set.extend([0, 3]);
    assert_eq!(format!("{set} {set:b} {set:#b}"), "{0, 3} 10010 0b10010");
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_bad_range_is_refused_with_both_its_ends() {
    let (mut set, mut small) = (on_garbage(&mut rng(1), 64), SmallSet::<1>::new());
    for (start, end, expected) in [
        (7, 3, "range 7..3 in 0..64 ends before it starts"),
        (7, 65, "range 7..65 is out of range 0..64"),
    ] {
        assert_eq!(panic_message(|| set.toggle_range(start..end)), expected);
        assert_eq!(panic_message(|| set.contains_range(start..end)), expected);
        assert_eq!(panic_message(|| small.insert_range(start..end)), expected);
    }
    assert_eq!(panic_message(|| set.toggle(64)), "element 64 is out of range 0..64");
    assert!(set.is_empty() && small.is_empty());
}
