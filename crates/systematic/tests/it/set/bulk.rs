//! Algebra, ranges and iterators, against a `BitVec`.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};

use bitvec::vec::BitVec;
use rand::RngExt;
use rand::seq::IndexedRandom;
use systematic::SystematicSet;
use testkit::{Garbage, check, panic_message, rng};

use super::model::{any_range, any_set, assert_holds, meet_in_the_middle};

#[test]
fn algebra_agrees_with_the_model() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let (mut set, mut model) = any_set(rng, usize::MAX);
        for _ in 0..3 {
            let operation = rng.random_range(0..4);
            let (other, mut theirs) =
                any_set(rng, if operation < 2 { model.len() } else { usize::MAX });
            let has = |bits: &BitVec, i: usize| bits.get(i).is_some_and(|bit| *bit);
            assert_eq!(set.is_subset(&other), model.iter_ones().all(|i| has(&theirs, i)));
            assert_eq!(set.is_superset(&other), theirs.iter_ones().all(|i| has(&model, i)));
            assert_eq!(set.is_disjoint(&other), !model.iter_ones().any(|i| has(&theirs, i)));
            assert_eq!(set == other, model.iter_ones().eq(theirs.iter_ones()));
            let common = model.iter_ones().filter(|&i| has(&theirs, i));
            assert_eq!(set.intersection_len(&other), common.count());
            theirs.resize(model.len(), false);
            match operation {
                0 => (set |= &other, model |= theirs),
                1 => (set ^= &other, model ^= theirs),
                2 => (set &= &other, model &= theirs),
                _ => (set -= &other, model &= !theirs),
            };
            assert_holds(&set, &model);
        }
        set.flush();
        assert_holds(&set, &model);
    }
    check(300, property as fn(u64));
}

/// The union leaves the scrubbing in the middle of a cache line, and it must not step over the end
/// of a node from there.
#[test]
fn members_survive_the_scrubbing_after_a_union_with_a_short_set() {
    let (mut ours, mut theirs) = ([u64::MAX; 140], [2; 15]);
    let mut set = SystematicSet::new_in(8192, &mut ours).unwrap();
    set.insert(4096);
    set |= SystematicSet::from_bits_in(13 * 64, &mut theirs[..]).unwrap();
    set.flush();
    assert!(set.iter().eq((0..13).map(|word| 64 * word + 1).chain([4096])));
}

/// Members in clusters around the borders of every level, in tries up to four levels high.
#[test]
fn algebra_walks_tall_tries() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let n = *[1 << 18, (1 << 18) + 1, 1 << 24, (3 << 24) + 1].choose(rng).unwrap();
        let [(mut ours, a), (mut theirs, b)] = [(); 2].map(|()| {
            let t = *[1, 1, 2, 64].choose(rng).unwrap();
            let words = vec![u64::MAX; SystematicSet::words_needed_with_tradeoff(n, t)];
            let members = (0..rng.random_range(0..200)).map(|_| {
                let border =
                    rng.random_range(0..n + 2) & usize::MAX << (6 * rng.random_range(1..5));
                (border + rng.random_range(0..3)).saturating_sub(1).min(n - 1)
            });
            ((t, words), members.collect::<BTreeSet<_>>())
        });
        fn build<'a>(
            n: usize,
            (t, words): &'a mut (usize, Vec<u64>),
            members: &BTreeSet<usize>,
        ) -> SystematicSet<&'a mut [u64]> {
            let mut set = SystematicSet::with_tradeoff_in(n, *t, &mut words[..]).unwrap();
            set.extend(members);
            set
        }
        let other = build(n, &mut theirs, &b);
        for (operation, expected) in [&a | &b, &a ^ &b, &a & &b, &a - &b].iter().enumerate() {
            let mut set = build(n, &mut ours, &a);
            match operation {
                0 => set |= &other,
                1 => set ^= &other,
                2 => set &= &other,
                _ => set -= &other,
            }
            assert_eq!(set.len(), expected.len());
            assert!(set.iter().eq(expected.iter().copied()));
        }
    }
    check(60, property as fn(u64));
}

#[test]
fn ranges_agree_with_the_model() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let (mut set, mut model) = any_set(rng, usize::MAX);
        for _ in 0..3 {
            let range = any_range(rng, model.len());
            let (part, start) = (&mut model[range.clone()], range.start);
            assert_eq!(set.count_range(range.clone()), part.count_ones());
            assert_eq!(
                set.first_from(start).filter(|i| range.contains(i)),
                part.first_one().map(|i| start + i)
            );
            meet_in_the_middle(rng, set.range(range.clone()), part.iter_ones().map(|i| start + i));
            meet_in_the_middle(
                rng,
                set.range_absent(range.clone()),
                part.iter_zeros().map(|i| start + i),
            );
            assert_eq!(set.remove_range(range), part.count_ones());
            part.fill(false);
            let range = any_range(rng, model.len());
            set.toggle_range(range.clone());
            let _ = !&mut model[range];
            assert_holds(&set, &model);
        }
    }
    check(200, property as fn(u64));
}

#[test]
fn views_agree_with_the_model() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let (mut set, mut model) = any_set(rng, usize::MAX);
        assert_eq!((set.first(), set.last()), (model.first_one(), model.last_one()));
        assert_eq!(set.iter().len(), model.count_ones());
        meet_in_the_middle(rng, set.iter(), model.iter_ones());
        set.retain(|i| i % 5 != 0 && i / 100 % 3 != 1);
        (0..model.len())
            .filter(|i| i % 5 == 0 || i / 100 % 3 == 1)
            .for_each(|i| model.set(i, false));
        assert_holds(&set, &model);

        let mut words = vec![0u64; model.len().div_ceil(64)];
        model.iter_ones().for_each(|i| words[i / 64] |= 1 << (i % 64));
        assert!(
            set.occupied_words().eq(words.iter().copied().enumerate().filter(|word| word.1 != 0))
        );
        assert_eq!(set.as_words(), words);

        let wider = model.len() + 9000;
        let twin_words = Garbage::Ones.words(SystematicSet::words_needed(wider), 0);
        let mut twin = SystematicSet::new_in(wider, twin_words.leak()).unwrap();
        twin.extend(set.iter());
        let hasher = RandomState::new();
        assert!(twin == set && hasher.hash_one(&twin) == hasher.hash_one(&set));
        assert!(twin.into_iter().eq(model.iter_ones()));

        assert!(set.drain().take(5).eq(model.iter_ones().take(5)));
        model.fill(false);
        assert_holds(&set, &model);
    }
    check(100, property as fn(u64));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn what_lies_outside_the_universe_is_refused_before_any_change() {
    let (mut ours, mut theirs) = ([0; 4], [0; 6]);
    let mut set = SystematicSet::new_in(100, &mut ours[..]).unwrap();
    let mut other = SystematicSet::new_in(200, &mut theirs[..]).unwrap();
    other.extend(&[3, 100]);
    assert_eq!(panic_message(|| set.union_with(&other)), "element 100 is out of range 0..100");
    assert_eq!(panic_message(|| set ^= &other), "element 100 is out of range 0..100");
    assert_eq!(panic_message(|| set.insert_range(5..=100)), "range 5..101 is out of range 0..100");
    assert_eq!(panic_message(|| set.count_range(101..)), "range 101..100 is out of range 0..100");
    assert!(set.is_empty());
}
