use succincter::{DigitArray, DigitLayout, Error};
use testkit::{Garbage, check, panic_message};

use crate::{digit, radices};

static_assertions::assert_impl_all!(DigitArray: Send, Sync);

/// Every tree of up to 70 nodes: full of the greatest digit, which gives the greatest spills, and
/// then of arbitrary ones.
#[test]
fn every_small_tree_keeps_its_digits() {
    for radix in radices() {
        let per_node = (1u64 << if radix < 1 << 21 { 43 } else { 50 }).ilog(radix) as usize;
        for nodes in 0..=70 {
            let len = (nodes * per_node).saturating_sub(nodes % 2 * (per_node - 1));
            let mut words = vec![u64::MAX; DigitArray::words_needed(len, radix)];
            let mut array = DigitArray::new_in(len, radix, &mut words[..]).unwrap();
            assert!((0..len).all(|i| array.replace(i, radix - 1) == 0));
            assert!((0..len).rev().all(|i| array.replace(i, digit(i as u64, radix)) == radix - 1));
            assert!(array.iter().eq((0..len as u64).map(|i| digit(i, radix))), "{len} of {radix}");
        }
    }
}

#[test]
fn a_layout_takes_any_words_as_digits_that_stay_until_replaced() {
    for (radix, garbage) in radices().flat_map(|radix| Garbage::ALL.map(|kind| (radix, kind))) {
        let len = 300 + radix as usize % 97;
        let layout = DigitLayout::new(len, radix, 3).unwrap();
        let before = garbage.words(layout.end(), radix);
        let mut words = &mut before.clone()[..];
        layout.write_tables(&mut words);
        let mut model: Vec<u64> = (0..len).map(|i| layout.get(&words, i)).collect();
        assert!(model.iter().all(|&digit| digit < radix));
        for step in 0..2 * len {
            let (i, new) = (step * 401 % len, digit(step as u64, radix));
            assert_eq!(layout.replace(&mut words, i, new), std::mem::replace(&mut model[i], new));
        }
        assert!((0..len).map(|i| layout.get(&words, i)).eq(model), "{radix}, {garbage:?}");
        assert_eq!(words[..3], before[..3]);
    }
    for (len, radix, first_word) in [(9, 1, 0), (9, 3, usize::MAX), (usize::MAX, 1 << 32, 0)] {
        assert!(DigitLayout::new(len, radix, first_word).is_none());
    }
}

#[test]
fn runs_agree_with_a_vector() {
    fn property(runs: Vec<(u16, u32, u8)>, steps: Vec<(usize, u64)>) {
        let runs: Vec<(usize, u64)> = (runs.iter().take(runs.len() % 9))
            .map(|&(len, radix, shift)| {
                (usize::from(len) % 900, 2.max(u64::from(radix >> (shift % 32))))
            })
            .collect();
        let radices: Vec<u64> = runs.iter().flat_map(|&(len, radix)| vec![radix; len]).collect();
        let mut words = Garbage::Random.words(DigitArray::words_needed_with_runs(&runs), 0);
        let mut array = DigitArray::with_runs_in(&runs, &mut words[..]).unwrap();
        let mut model = vec![0; radices.len()];
        assert_eq!((array.len(), array.is_empty()), (model.len(), model.is_empty()));
        for &(start, seed) in steps.iter().filter(|_| !radices.is_empty()) {
            for i in (start % model.len()..model.len()).take(40) {
                let new = digit(seed ^ i as u64, radices[i]);
                assert_eq!(array.radix(i), radices[i]);
                if seed % 3 != 0 {
                    model[i] = digit(seed, radices[i]);
                    array.set(i, model[i]);
                    assert_eq!(array.get(i), model[i]);
                }
                if seed % 3 != 1 {
                    assert_eq!(array.replace(i, new), std::mem::replace(&mut model[i], new));
                }
            }
        }
        assert!(array.iter().eq(model));
    }
    check(200, property as fn(_, _));
}

#[test]
fn every_radix_is_within_16_kib_of_the_minimum_at_two_to_the_28() {
    let len = 1 << 28;
    // The waste is greatest just above 2^25, where a big digit is one small digit, and just below.
    let dense = (0..3000)
        .flat_map(|step| [(1 << 25) + step * 9973, (1 << 25) - step * 997, (1 << 21) - step * 97]);
    let spread = (0..4000).map(|step| (2.0 * 1.0053f64.powi(step)) as u64);
    let mut worst = (0.0, 0);
    for radix in radices().chain(dense).chain(spread) {
        let bytes = 8.0 * DigitArray::words_needed(len, radix) as f64;
        let over =
            bytes + size_of::<DigitArray>() as f64 - len as f64 * (radix as f64).log2() / 8.0;
        assert!(over > 0.0);
        if over > worst.0 {
            worst = (over, radix);
        }
    }
    assert!(worst.0 <= 16_000.0, "{worst:?} bytes over, radix");
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn misuse_is_refused() {
    let mut words = [0; DigitArray::words_needed_with_runs(&[(5, 7), (5, 3)])];
    let mut build = |runs: &[(usize, u64)]| DigitArray::with_runs_in(runs, &mut words[..]).err();
    let radix = Error::Parameter { name: "radix", value: 1, min: 2, max: 1 << 32 };
    assert_eq!(build(&[(5, 7), (5, 1)]), Some(radix));
    let count = Error::Parameter { name: "run count", value: 9, min: 0, max: 8 };
    assert_eq!(build(&[(1, 2); 9]), Some(count));
    for huge in
        [&[(usize::MAX, 1 << 32)][..], &[(usize::MAX / 2, 1 << 32)], &[(usize::MAX / 3, 2); 4]]
    {
        assert!(matches!(build(huge), Some(Error::ShortBuffer { needed: usize::MAX, .. })));
    }
    let mut array = DigitArray::with_runs_in(&[(5, 7), (5, 3)], &mut words[..]).unwrap();
    array.prefetch(9);
    array.prefetch(usize::MAX);
    assert_eq!(panic_message(|| array.set(5, 3)), "digit 3 is out of range 0..3");
    assert_eq!(panic_message(|| array.set(10, 0)), "index 10 is out of range 0..10");
    assert_eq!(panic_message(|| array.get(10)), "index 10 is out of range 0..10");
    assert!(array.iter().all(|digit| digit == 0));
}

#[test]
#[cfg(feature = "alloc")]
fn a_tall_tree_keeps_digits_on_every_level() {
    testkit::huge::alone(|| {
        let len = testkit::huge::N.saturating_add(12_345);
        let mut array = DigitArray::new(len, 3);
        let indices = || {
            (0..33.min(usize::BITS)).flat_map(|shift| [len - 1, len / 4 * 3].map(|i| i >> shift))
        };
        indices().for_each(|i| array.set(i, 1 + i as u64 % 2));
        assert!(indices().all(|i| array.get(i) == 1 + i as u64 % 2));
        assert_eq!(array.get(len - 2), 0);
    });
}

#[test]
#[cfg(feature = "alloc")]
fn clones_compare_and_print_by_digits() {
    let mut array = DigitArray::with_runs(&[(1, 10), (2, 10)]);
    assert_eq!(array, DigitArray::new(3, 10));
    assert_ne!(array, DigitArray::new(3, 11));
    array.set(1, 9);
    assert_eq!(format!("{:?}", array.clone()), "[0, 9, 0]");
    assert_ne!(array, DigitArray::new(3, 10));
}
