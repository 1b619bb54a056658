use std::ops::Range;

use succincter::{BlockedDigits, Error, Words};
use testkit::{Garbage, boundary_sizes, check, panic_message};

use crate::{digit, radices};

static_assertions::assert_impl_all!(BlockedDigits: Send, Sync);

fn assert_searches(array: &BlockedDigits<impl Words>, model: &[u64], range: Range<usize>, d: u64) {
    let hits: Vec<usize> = range.clone().filter(|&i| model[i] == d).collect();
    let context = format!("radix {}, digit {d} in {range:?}", array.radix());
    assert_eq!(array.first(range.clone(), d), hits.first().copied(), "{context}");
    assert_eq!(array.last(range.clone(), d), hits.last().copied(), "{context}");
    assert_eq!(array.count(range.clone(), d), hits.len(), "{context}");
    for rank in [0, 1, hits.len() / 2, hits.len().wrapping_sub(1), hits.len()] {
        assert_eq!(array.select(range.clone(), d, rank), hits.get(rank).copied(), "{context}");
    }
    let window = range.start..range.end.min(range.start + 64);
    let near = hits.iter().filter(|i| window.contains(i));
    let mask = near.fold(0, |mask, i| mask | 1 << (i - window.start));
    assert_eq!(array.mask(window, d), mask, "{context}");
}

#[test]
fn agrees_with_a_vector_on_any_contents() {
    fn property(seed: u64, steps: Vec<(u16, u16, u64)>) {
        for radix in radices() {
            let len = 1 + seed as usize % (6 * BlockedDigits::digits_per_word(radix));
            let garbage = Garbage::ALL[steps.len() % 4];
            let mut words = garbage.words(BlockedDigits::words_needed(len, radix), seed);
            let mut array = BlockedDigits::adopt(len, radix, &mut words[..]).unwrap();
            let mut model: Vec<u64> = array.iter().collect();
            assert!(model.iter().all(|&digit| digit < radix));
            for &(a, b, seed) in &steps {
                let (i, j, new) = (a as usize % len, b as usize % (len + 1), digit(seed, radix));
                assert_eq!(array.replace(i, new), std::mem::replace(&mut model[i], new));
                assert_searches(&array, &model, i.min(j)..i.max(j), model[j % len]);
                if seed % 16 == 3 {
                    array.zero(i..j);
                    (i..j).for_each(|i| model[i] = 0);
                }
            }
            assert!(array.iter().eq(model), "radix {radix}");
        }
    }
    check(25, property as fn(_, _));
}

#[test]
fn a_lone_digit_is_found_at_every_place() {
    for radix in [2, 3, 5, 6, 7, 8, 1 << 32] {
        let per_word = BlockedDigits::digits_per_word(radix);
        for len in boundary_sizes(&[per_word, 2 * per_word, 5 * per_word]) {
            let mut words = vec![u64::MAX; BlockedDigits::words_needed(len, radix)];
            let mut array = BlockedDigits::new_in(len, radix, &mut words[..]).unwrap();
            let mut model = vec![0; len];
            assert_searches(&array, &model, 0..len, 0);
            for i in 0..len {
                array.set(i, radix - 1);
                model[i] = radix - 1;
                for range in [0..len, 0..i, i..len, i + 1..len] {
                    assert_searches(&array, &model, range, radix - 1);
                }
                array.zero(i / 2..len);
                model[i] = 0;
            }
        }
    }
}

#[test]
fn words_hold_the_documented_number_of_digits() {
    let per_word = [2, 3, 4, 5, 6, 7, 10, 1 << 32].map(BlockedDigits::digits_per_word);
    assert_eq!(per_word, [64, 40, 32, 27, 24, 22, 18, 2]);
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn misuse_is_refused() {
    let mut words = [0; 2];
    for radix in [0, 1, (1 << 32) + 1] {
        let error = Error::Parameter { name: "radix", value: radix, min: 2, max: 1 << 32 };
        assert_eq!(BlockedDigits::new_in(1, radix, &mut words[..]).err(), Some(error));
        assert_eq!(BlockedDigits::words_needed(1, radix), usize::MAX);
    }
    let short = BlockedDigits::new_in(81, 3, &mut words[..]).err();
    assert_eq!(short, Some(Error::ShortBuffer { needed: 3, given: 2 }));
    for radix in [3, 5] {
        let mut array = BlockedDigits::new_in(50, radix, &mut words[..]).unwrap();
        array.prefetch(usize::MAX);
        let bad_digit = format!("digit {radix} is out of range 0..{radix}");
        assert_eq!(panic_message(|| array.set(0, radix)), bad_digit);
        assert_eq!(panic_message(|| array.count(0..0, radix)), bad_digit);
        assert_eq!(panic_message(|| array.get(50)), "index 50 is out of range 0..50");
        assert_eq!(panic_message(|| array.set(50, 1)), "index 50 is out of range 0..50");
        assert_eq!(panic_message(|| array.zero(1..51)), "range 1..51 is out of range 0..50");
        assert_eq!(panic_message(|| array.first(1..51, 0)), "range 1..51 is out of range 0..50");
        assert_eq!(
            panic_message(|| array.mask(0..65, 0)),
            "a window of 65 digits is longer than 64"
        );
        assert_eq!(array.count(0..50, 0), 50);
    }
}

#[test]
#[cfg(feature = "alloc")]
fn clones_compare_and_print_by_digits() {
    let mut array = BlockedDigits::new(3, 3);
    array.set(1, 2);
    assert_eq!(format!("{array:?}"), "[0, 2, 0]");
    assert_eq!(array.clone(), array);
    assert_ne!(array, BlockedDigits::new(3, 3));
    assert_ne!(BlockedDigits::new(3, 4), BlockedDigits::new(3, 3));
}

#[test]
#[cfg(feature = "alloc")]
fn indices_reach_and_exceed_32_bits() {
    use testkit::huge::{self, N};

    huge::array(|len| BlockedDigits::new(len, 3), BlockedDigits::set, BlockedDigits::get);
    huge::alone(|| {
        let mut array = BlockedDigits::new(N, 3);
        (N - 100..N).for_each(|i| array.set(i, 2));
        array.zero(N - 3..N);
        array.zero(N - 9..N - 4);
        assert_eq!(array.mask(N - 10..N, 2), 0b100_0001);
        assert_eq!((array.last(0..N, 2), array.count(N - 200..N, 2)), (Some(N - 4), 92));
    });
}
