//! Runs, the search for room, and opening a set again.

use std::ops::Range;

use bitvec::vec::BitVec;
use rand::RngExt;
use rand::seq::IndexedRandom;
use systematic::SmallSet;
use systematic::{Error, SystematicSet};
use testkit::{Garbage, TestRng, boundary_sizes, check, panic_message, rng};
use wordram::{Counter, Counting};

use super::model::{Set, any_range, any_set, assert_holds, meet_in_the_middle, on_garbage, runs};

const LENGTHS: [usize; 17] =
    [0, 1, 2, 3, 7, 31, 33, 62, 63, 64, 65, 126, 127, 128, 500, 4096, 9000];
const ALIGNS: [usize; 14] = [1, 1, 1, 2, 3, 8, 24, 64, 65, 128, 640, 4096, 5000, usize::MAX];

fn first_fit(
    holes: &[Range<usize>],
    n: usize,
    from: usize,
    len: usize,
    align: usize,
) -> Option<usize> {
    let fit = |hole: &Range<usize>| {
        let start = hole.start.max(from).checked_next_multiple_of(align)?;
        (start.checked_add(len)? <= hole.end).then_some(start)
    };
    if len == 0 { fit(&(0..n)) } else { holes.iter().find_map(fit) }
}

/// Holes of about `len` elements, of which few are long enough, between blocks of any one scale.
fn fragmented(rng: &mut TestRng, len: usize) -> (Set, BitVec) {
    let n = *boundary_sizes(&[64, 512, 4096, 12_288, 40_000]).choose(rng).unwrap();
    let (mut set, mut model) = (on_garbage(rng, n), BitVec::repeat(false, n));
    let (block, mut i) = (*[1, 20, 300, 9000].choose(rng).unwrap(), rng.random_range(0..2));
    while i < n {
        let range = i..n.min(i + rng.random_range(1..=block));
        set.insert_range(range.clone());
        model[range.clone()].fill(true);
        let longest = if rng.random_ratio(1, 8) { len + 1 } else { len.saturating_sub(1) };
        i = range.end + longest.saturating_sub(rng.random_range(0..2) * rng.random_range(0..=len));
    }
    (set, model)
}

#[test]
fn the_search_for_room_agrees_with_a_list_of_holes() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let about = *LENGTHS.choose(rng).unwrap();
        let (set, model) =
            if rng.random_ratio(1, 4) { any_set(rng, usize::MAX) } else { fragmented(rng, about) };
        let small: SmallSet<11> = set.range(..model.len().min(704)).collect();
        let small_holes: Vec<_> = small.runs_absent().collect();
        let (n, holes) = (model.len(), runs(&model, false));
        for _ in 0..30 {
            let len =
                *[about, about, about + 1, *LENGTHS.choose(rng).unwrap()].choose(rng).unwrap();
            let align = *ALIGNS.choose(rng).unwrap();
            let from = rng.random_range(0..2) * any_range(rng, n + 1).start;
            let expected = first_fit(&holes, n, from, len, align);
            assert_eq!(
                set.first_absent_run_from(from, len, align),
                expected,
                "{from} {len} {align}"
            );
            let expected = first_fit(&small_holes, 704, from % 706, len, align);
            assert_eq!(small.first_absent_run_from(from % 706, len, align), expected);
        }
        assert_eq!(set.first_absent_run(usize::MAX, 1), None);
        assert_eq!(set.first_absent_run_from(usize::MAX, 1, usize::MAX), None);
    }
    check(600, property as fn(u64));
}

#[test]
fn the_search_for_room_skips_full_and_empty_stretches() {
    let n = 1 << 22;
    let (mut words, counter) = (vec![u64::MAX; SystematicSet::words_needed(n)], Counter::new());
    let mut set = SystematicSet::new_in(n, Counting::new(&mut words[..], &counter)).unwrap();
    set.insert_range(..n / 2);
    set.remove_range(1000..1010);
    set.insert(n - 1);
    for (len, expected) in [(11, Some(n / 2)), (n / 2 - 1, Some(n / 2)), (n / 2, None)] {
        let (found, touched) = counter.measure(|| set.first_absent_run(len, 1));
        // At most three chunks of 64 words, and the ways through the index between them.
        assert!(found == expected && touched < 4 * 64, "{len}: {found:?} after {touched} words");
    }
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn an_alignment_of_zero_is_refused() {
    let message = panic_message(|| SmallSet::<1>::new().first_absent_run(1, 0));
    assert_eq!(message, "alignment 0 is not supported: it must be at least 1");
}

#[test]
fn runs_agree_with_the_model() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let (set, model) = any_set(rng, 9000);
        meet_in_the_middle(rng, set.runs(), runs(&model, true).into_iter());
        meet_in_the_middle(rng, set.runs_absent(), runs(&model, false).into_iter());
    }
    check(100, property as fn(u64));
}

#[test]
fn a_flushed_set_opens_again_whatever_became_of_its_index() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let (mut set, model) = any_set(rng, usize::MAX);
        let (n, t) = (model.len(), *[1, 1, 2, 64].choose(rng).unwrap());
        let words =
            Garbage::Random.words(SystematicSet::words_needed_with_tradeoff(n, t), seed).leak();
        words[..n.div_ceil(64)].copy_from_slice(set.as_words());
        let mut set = SystematicSet::from_bits_with_tradeoff_in(n, t, words).unwrap();
        assert_holds(&set, &model);
        assert_eq!(set.choice_absent(), model.first_zero());
        set.toggle_range(..);
        assert_holds(&set, &!model);
    }
    check(100, property as fn(u64));
}

#[test]
fn flush_wipes_what_clear_left_and_every_level_is_rebuilt() {
    for n in [(1 << 18) - 1, 1 << 18, (1 << 19) + 1] {
        let mut words = Garbage::Ones.words(SystematicSet::words_needed(n), 0);
        for members in [0..n, 70..n - 1, 5..6] {
            let mut set = SystematicSet::new_in(n, &mut words[..]).unwrap();
            set.insert_range(members.clone());
            set.flush();
            words[n.div_ceil(64)..].fill(0x5555);
            let set = SystematicSet::from_bits_in(n, &mut words[..]).unwrap();
            set.check_invariants();
            assert!(set.runs().eq([members]));
        }
    }
}

#[test]
fn bits_that_do_not_fit_are_refused_and_kept() {
    let mut words = [1, 1 << 36, 7, 7];
    let refused = SystematicSet::from_bits_in(100, &mut words[..]).unwrap_err();
    assert_eq!(refused.to_string(), "element 100 is out of range 0..100");
    let refused = SystematicSet::from_bits_in(101, &mut words[..3]).unwrap_err();
    assert_eq!(refused, Error::ShortBuffer { needed: 4, given: 3 });
    assert_eq!(words, [1, 1 << 36, 7, 7]);
    assert!(SystematicSet::from_bits_in(101, &mut words).unwrap().iter().eq([0, 100]));
}
