//! serde.

use succincter::{BlockedDigits, DigitArray};
use testkit::stored::{check, matches_sample};

#[test]
fn both_arrays_keep_to_the_stored_form() {
    check(|len, radix, entries| {
        let mut array = BlockedDigits::new(len, radix as u64);
        entries.iter().for_each(|&(index, digit)| array.set(index, digit as u64));
        array
    });
    check(|len, radix, entries| {
        let mut array = DigitArray::new(len, radix as u64);
        entries.iter().for_each(|&(index, digit)| array.set(index, digit as u64));
        array
    });
}

#[test]
fn each_radix_is_a_part() {
    let mut array = DigitArray::with_runs(&[(3, 3), (2, 1 << 32)]);
    array.set(1, 2);
    array.set(4, 7);
    let sample = r#"{"version":1,"parts":[{"len":3,"max":2,"runs":[[0,[8]]]},{"len":2,"max":4294967295,"runs":[[0,[30064771072]]]}]}"#;
    matches_sample(&array, sample);
}
