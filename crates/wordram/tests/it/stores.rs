//! The stores.

use wordram::{Counter, Counting, Fenced, OwnedWords, Storage, Supply, Words};

static_assertions::assert_impl_all!(OwnedWords: Send, Sync);

#[test]
#[cfg(feature = "alloc")]
fn owned_words_are_zero_and_aligned_and_outlive_their_siblings() {
    for len in 0..40 {
        let mut back = OwnedWords::zeroed(len).unwrap();
        assert_eq!((&back[..], back.as_ptr().addr() % 64), (&vec![0; len][..], 0));
        let mut front = back.split_front(len / 3);
        front.fill(1);
        back.as_atomic()
            .iter()
            .for_each(|word| word.store(2, std::sync::atomic::Ordering::Relaxed));
        assert_eq!(front.clone()[..], vec![1; len / 3]);
        drop(front);
        assert_eq!(back[..], vec![2; len - len / 3]);
    }
}

#[test]
fn every_access_is_counted_also_after_a_split() {
    let (mut buffer, counter) = ([7; 10], Counter::new());
    let mut back = Counting::new(&mut buffer[..], &counter);
    let mut front = Fenced::new(back.split_front(4));
    front.store(3, back.load(0) + 1);
    back.run_mut(1..6).fill(0);
    assert_eq!(front.block::<2>(2), &[7, 8]);
    assert_eq!(
        [back.load_below(0, 1), back.load_below(1, 1), back.load_below(6, 9)],
        [Some(7), None, None]
    );
    front.set_fence(1);
    assert_eq!(front.before_fence(0), Some(&mut 7));
    assert_eq!((counter.reads(), counter.writes()), (5, 7));
}

#[test]
fn a_fence_never_passes_the_end() {
    let mut buffer = [1, 2, 3];
    let mut words = Fenced::new(&mut buffer[..]);
    assert_eq!(words.before_fence(0), None);
    words.set_fence(100);
    assert_eq!(words.before_fence(2), Some(&mut 3));
    assert_eq!(words.before_fence(3), None);
    let _front = words.split_front(2);
    assert_eq!(words.before_fence(2), None);
}

#[test]
fn a_supply_knows_when_it_is_zero() {
    let mut buffer = [5; 4];
    let mut unknown = Supply::exactly(3, &mut buffer[..]).unwrap();
    assert!(!unknown.take(1).is_zeroed());
    assert_eq!(unknown.into_zeroed(), [0, 0]);
    assert_eq!(buffer, [5, 0, 0, 5]);
    assert!(Supply::zeroing(&mut buffer[..]).into_supply().take(1).is_zeroed());
    assert_eq!(buffer, [0; 4]);
}

#[test]
#[cfg(feature = "alloc")]
fn a_vec_or_box_is_used_in_place_and_outlives_each_piece() {
    for len in 0..20 {
        let mut buffer = Vec::with_capacity(len + 3);
        buffer.extend(0..len as u64);
        let (expected, address) = (buffer.clone(), buffer.as_ptr());
        let mut supply = buffer.into_supply();
        assert!(!supply.is_zeroed());
        let front: OwnedWords = supply.take(len / 2).into_words();
        assert!(len == 0 || front.as_ptr() == address);
        assert_eq!(front[..], expected[..len / 2]);
        drop(front);
        assert_eq!(supply.into_words()[..], expected[len / 2..]);
        assert_eq!(expected.clone().into_boxed_slice().into_supply().into_words()[..], expected);
    }
}

#[test]
fn a_lent_array_keeps_what_the_structure_wrote() {
    let mut words = [u64::MAX; 3];
    wordram::PackedArray::new_in(2, 64, &mut words).unwrap().set(1, 7);
    assert_eq!(words[..2], [0, 7]);
    let short = wordram::PackedArray::new_in(4, 64, &mut words).unwrap_err();
    assert!(matches!(short, wordram::Error::ShortBuffer { given: 3, .. }));
}
