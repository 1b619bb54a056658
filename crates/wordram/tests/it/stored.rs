//! serde.

use testkit::stored::{VALUES, copy, matches_sample};
use wordram::PackedArray;

#[test]
fn a_packed_array_keeps_to_the_stored_form() {
    let mut array = PackedArray::new(100, 3);
    testkit::stored::ENTRIES.into_iter().for_each(|(index, value)| array.set(index, value as u64));
    matches_sample(&array, &VALUES.replace(r#""max":4"#, r#""max":7"#));
    for width in 1..=64 {
        let mut array = PackedArray::new(70, width);
        (0..70).step_by(3).for_each(|index| array.set(index, u64::MAX >> (64 - width)));
        assert_eq!(copy::<PackedArray>(&array), array);
    }
}
