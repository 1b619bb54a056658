//! The arrays of small values.

use fuzz::Dice;
use lazyinit::{InPlaceArray, LazyArray};
use succincter::{BlockedDigits, DigitArray};
use wordram::PackedArray;

/// The most entries that one step visits.
const LONGEST_RANGE: usize = 2000;

/// Trits have kernels of their own, and get half of the turns.
fn radix(dice: &mut Dice<'_>) -> u64 {
    if dice.below(2) == 0 { 3 } else { 2 + dice.magnitude(31) }
}

pub(crate) fn blocked(dice: &mut Dice<'_>, n: usize) {
    let radix = radix(dice);
    let mut buffer = dice.garbage(BlockedDigits::words_needed(n, radix));
    let mut array = BlockedDigits::new_in(n, radix, &mut *buffer).expect("it fits");
    let mut model = vec![0; n];
    while !dice.is_spent() {
        let (mut range, digit) = (dice.range(n), dice.magnitude(32) % radix);
        range.end = range.end.min(range.start + LONGEST_RANGE);
        match dice.below(4) {
            0 => range.step_by(1 + dice.below(50)).for_each(|i| {
                assert_eq!(array.replace(i, digit), std::mem::replace(&mut model[i], digit));
            }),
            1 => {
                array.zero(range.clone());
                model[range].fill(0);
            }
            2 => {
                let window = range.start..range.end.min(range.start + 64);
                let bits = window.clone().rev().map(|i| u64::from(model[i] == digit));
                assert_eq!(array.mask(window, digit), bits.fold(0, |mask, bit| mask << 1 | bit));
            }
            _ => {
                let places: Vec<_> = range.clone().filter(|&i| model[i] == digit).collect();
                let rank = dice.below(places.len() + 1);
                assert_eq!(array.count(range.clone(), digit), places.len());
                assert_eq!(array.first(range.clone(), digit), places.first().copied());
                assert_eq!(array.last(range.clone(), digit), places.last().copied());
                assert_eq!(array.select(range, digit, rank), places.get(rank).copied());
            }
        }
    }
}

/// The others take the same writes.
pub(crate) fn others(dice: &mut Dice<'_>, n: usize) {
    let radix = radix(dice);
    let width = radix.ilog2() + 1;
    let [a, b, c, d] = &mut [
        DigitArray::words_needed(n, radix),
        PackedArray::words_needed(n, width),
        LazyArray::words_needed(n, width),
        InPlaceArray::words_needed(n),
    ]
    .map(|words| dice.garbage(words));
    let mut digits = DigitArray::new_in(n, radix, &mut **a).expect("it fits");
    let mut packed = PackedArray::new_in(n, width, &mut **b).expect("it fits");
    let mut lazy = LazyArray::new_in(n, width, 0, &mut **c).expect("it fits");
    let mut in_place = InPlaceArray::new_in(n, 0, &mut **d).expect("it fits");
    let mut model = vec![0; n];
    while !dice.is_spent() {
        let (value, writes) = (dice.magnitude(32) % radix, dice.below(4) > 0);
        for i in dice.range(n).take(100) {
            assert_eq!([digits.get(i), packed.get(i), lazy.get(i), in_place.get(i)], [model[i]; 4]);
            if writes {
                digits.set(i, value);
                packed.set(i, value);
                lazy.set(i, value);
                in_place.set(i, value);
                model[i] = value;
            }
        }
    }
}
