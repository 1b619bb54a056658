//! `InPlaceSet`.

use std::collections::BTreeSet;

use nonsystematic::{ChoiceSet, InPlaceSet};
use testkit::conformance::{Subject, Suite};
use testkit::{Garbage, check};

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
