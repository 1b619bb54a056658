//! Lemma 3.2 and select, against a loop over the fields.

use rand::{Rng, RngExt};
use testkit::{Garbage, TestRng, check, panic_message, rng};
use wordram::{Cpu, Fields, Test, bits};

fn passes(test: Test, value: u64) -> bool {
    match test {
        Test::NotEqual(other) => value != other,
        Test::Equal(other) => value == other,
        Test::AtMost(limit) => value <= limit,
        _ => unreachable!(),
    }
}

/// Values at which a carry or a borrow changes, and random ones.
fn any_value(rng: &mut TestRng, max: u64) -> u64 {
    [0, 1, max, max - 1, max / 2, max / 2 + 1, rng.next_u64() & max][rng.random_range(0..7)]
}

/// The values, packed bit by bit over garbage.
fn pack(values: &[u64], width: usize, seed: u64) -> Vec<u64> {
    let mut words = Garbage::Random.words((values.len() * width).div_ceil(64), seed);
    for bit in 0..values.len() * width {
        words[bit / 64] &= !(1 << (bit % 64));
        words[bit / 64] |= (values[bit / width] >> (bit % width) & 1) << (bit % 64);
    }
    words
}

#[test]
fn every_test_agrees_with_a_loop_at_every_width() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        for width in 1..=64 {
            let fields = Fields::new(width).unwrap();
            let (max, per_word) = (fields.max_value(), fields.per_word());
            let values: Vec<u64> = (0..3 * per_word + 2).map(|_| any_value(rng, max)).collect();
            let mut words = pack(&values, width as usize, seed);
            let value = any_value(rng, max);
            for test in [Test::NotEqual(value), Test::Equal(value), Test::AtMost(value)] {
                let passing =
                    |range: std::ops::Range<usize>| range.filter(|&i| passes(test, values[i]));
                let marks =
                    passing(0..per_word).fold(0, |marks, i| marks | 1 << (i * width as usize));
                assert_eq!(fields.mark_in_word(words[0], test), marks, "{width} bits, {test:?}");
                assert_eq!(fields.first_in_word(words[0], test), passing(0..per_word).next());
                assert_eq!(fields.last_in_word(words[0], test), passing(0..per_word).next_back());
                assert_eq!(fields.count_in_word(words[0], test), passing(0..per_word).count());

                let start = rng.random_range(0..=values.len());
                let range = start..rng.random_range(start..=values.len());
                let mut marks = words.clone();
                let store = &mut words[..];
                assert_eq!(
                    fields.first(&store, range.clone(), test),
                    passing(range.clone()).next()
                );
                assert_eq!(
                    fields.last(&store, range.clone(), test),
                    passing(range.clone()).next_back()
                );
                assert_eq!(
                    fields.count(&store, range.clone(), test),
                    passing(range.clone()).count()
                );
                fields.mark(&store, range.clone(), test, &mut &mut marks[..]);
                let mut expected = values.clone();
                range.for_each(|i| expected[i] = passes(test, values[i]).into());
                assert_eq!(marks, pack(&expected, width as usize, seed));
            }
        }
    }
    check(100, property as fn(u64));
}

#[test]
fn select_finds_each_set_bit() {
    fn property(a: u64, b: u64) {
        for word in [a, a & b, a | b, 0, u64::MAX] {
            for rank in (0..66).chain([u32::MAX]) {
                let expected = (0..64).filter(|bit| word >> bit & 1 == 1).nth(rank as usize);
                assert_eq!(bits::select(word, rank), expected);
                assert_eq!(Cpu::detect().run(|cpu| cpu.select(word, rank)), expected);
            }
        }
    }
    check(200, property as fn(u64, u64));
}

#[test]
fn sizes_round_up_and_saturate() {
    assert_eq!([0, 1, 2, 3, 4, 5, u64::MAX].map(bits::width_for), [0, 0, 1, 2, 2, 3, 64]);
    assert_eq!(
        [0, 12, 13, usize::MAX].map(|count| bits::words_for(count, 5)),
        [0, 1, 2, usize::MAX]
    );
    assert_eq!([0, 3, 64].map(bits::low_mask), [0, 7, u64::MAX]);
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_value_that_does_not_fit_is_refused() {
    let message = panic_message(|| Fields::new(3).unwrap().first_in_word(0, Test::Equal(8)));
    assert_eq!(message, "value 8 is too wide for a field of 3 bits");
}
