//! `InPlaceSet`.

use std::collections::BTreeSet;

use nonsystematic::InPlaceSet;
use testkit::conformance::{Subject, Suite};
use testkit::{Garbage, check, panic_message};

static_assertions::assert_impl_all!(InPlaceSet: Send, Sync);
static_assertions::const_assert!(size_of::<InPlaceSet>() <= 9 * 8);
static_assertions::const_assert_eq!(InPlaceSet::words_needed(6401), 101);

#[test]
fn conforms() {
    Suite::new(InPlaceSet::words_needed, |n, words| {
        Ok(Subject::plain_set(InPlaceSet::new_in(n, words)?).into())
    })
    .boundaries(&[64, 512, 1024, 8192])
    .run();
}

/// With few members in each cache line, nearly every change moves the barrier.
#[test]
fn scattered_members_come_and_go() {
    fn property(toggles: Vec<(u8, u8)>) {
        let n = 12 * 512 + 70;
        let mut words = Garbage::Random.words(InPlaceSet::words_needed(n), 1);
        // The second set finds the links that the first one left.
        for shift in 0..2 {
            let (mut set, mut model) =
                (InPlaceSet::new_in(n, &mut words[..]).unwrap(), BTreeSet::new());
            for &(line, word) in &toggles {
                let i = (usize::from(line >> shift) % 13 * 512 + usize::from(word % 3) * 64) % n;
                assert!(if model.insert(i) {
                    set.insert(i)
                } else {
                    model.remove(&i) && set.remove(i)
                });
                let mut members: Vec<usize> = set.iter().collect();
                members.sort_unstable();
                assert!(members.iter().eq(&model));
            }
            assert_eq!(format!("{set:?}"), format!("{model:?}"));
        }
    }
    check(200, property as fn(_));
}

#[test]
fn batches_of_every_length_do_what_single_updates_do() {
    let (n, mut model) = (5000, BTreeSet::new());
    let mut words = Garbage::Random.words(InPlaceSet::words_needed(n), 2);
    let mut set = InPlaceSet::new_in(n, &mut words[..]).unwrap();
    for len in 0..100 {
        // Squares repeat, within a batch and between batches.
        let batch = |from: usize| (from..from + len).map(|k| k * k % 61 * 83);
        let absent = batch(len).filter(|&i| model.insert(i)).count();
        assert_eq!(set.insert_all(batch(len)), absent);
        assert_eq!(format!("{set:?}"), format!("{model:?}"));
        let present = batch(3 * len).step_by(1 + len % 4).filter(|i| model.remove(i)).count();
        assert_eq!(set.remove_all(batch(3 * len).step_by(1 + len % 4)), present);
        assert_eq!(format!("{set:?}"), format!("{model:?}"));
    }
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_batch_stops_just_before_an_element_out_of_range() {
    for (good, later) in [(0, 0), (3, 5), (3, 70), (70, 5), (45, 45)] {
        let mut words = [0; 2];
        let mut set = InPlaceSet::new_in(100, &mut words[..]).unwrap();
        let batch = || (0..good).chain([100]).chain((good..100).take(later));
        assert_eq!(panic_message(|| set.extend(batch())), "element 100 is out of range 0..100");
        assert_eq!(set.len(), good);
        set.extend(0..100);
        assert_eq!(panic_message(|| set.remove_all(batch())), "element 100 is out of range 0..100");
        assert_eq!(set.len(), 100 - good);
    }
}

#[cfg(feature = "alloc")]
#[test]
fn equality_is_by_members_in_a_universe_beyond_32_bits() {
    use testkit::huge::{self, N};

    huge::set(InPlaceSet::new);
    huge::alone(|| {
        let (mut huge, mut small) = (InPlaceSet::new(N), InPlaceSet::new(1000));
        huge.extend([N - 1, 700]);
        small.extend([700, 3]);
        assert_ne!(huge, small);
        assert!(huge.remove(N - 1) && huge.insert(3));
        assert_eq!(huge, small.clone());
    });
}
