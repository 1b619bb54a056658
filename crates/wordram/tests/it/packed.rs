//! `PackedArray`, against a `Vec`.

use rand::{Rng, RngExt};
use testkit::{Garbage, boundary_sizes, check, panic_message, rng};
use wordram::{Error, PackedArray, Test, bits};

#[test]
fn it_agrees_with_a_vector_at_every_width() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        for width in 1..=64 {
            for len in boundary_sizes(&[64 / width as usize, 64]) {
                let mut words = Garbage::Random.words(PackedArray::words_needed(len, width), seed);
                let mut array = PackedArray::new_in(len, width, &mut words[..]).unwrap();
                let mut model = vec![0; len];
                for step in 0..2 * len {
                    assert!(array.iter().eq(model.iter().copied()));
                    let (i, value) =
                        (rng.random_range(0..len), rng.next_u64() & bits::low_mask(width));
                    if step == len {
                        array.fill(value);
                        model.fill(value);
                    }
                    array.set(i, value);
                    model[i] = value;
                    let test = Test::Equal(value);
                    assert_eq!(array.first(0..len, test), model.iter().position(|&v| v == value));
                    assert_eq!(array.last(0..len, test), model.iter().rposition(|&v| v == value));
                }
                let ones = |words: &[u64]| words.iter().map(|word| word.count_ones()).sum::<u32>();
                assert_eq!(ones(array.as_words()), ones(&model), "the unused bits are zero");
            }
        }
    }
    check(3, property as fn(u64));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn misuse_is_refused_and_changes_nothing() {
    let mut words = [9; 2];
    let refused = PackedArray::new_in(30, 5, &mut words[..]).unwrap_err();
    assert_eq!(refused, Error::ShortBuffer { needed: 3, given: 2 });
    let refused = PackedArray::new_in(1, 65, &mut words[..]).unwrap_err();
    assert_eq!(refused.to_string(), "field width 65 is not supported: it must be from 1 to 64");
    assert_eq!(words, [9; 2]);

    let mut array = PackedArray::new_in(3, 5, &mut words[..]).unwrap();
    assert_eq!(panic_message(|| array.get(3)), "index 3 is out of range 0..3");
    assert_eq!(panic_message(|| array.set(3, 1)), "index 3 is out of range 0..3");
    assert_eq!(panic_message(|| array.set(0, 32)), "value 32 is too wide for a field of 5 bits");
    assert_eq!(
        panic_message(|| array.count(0..4, Test::Equal(0))),
        "range 0..4 is out of range 0..3"
    );
    assert_eq!(format!("{array:?}"), "[0, 0, 0]");
}

#[test]
#[cfg(all(feature = "alloc", target_pointer_width = "64"))]
fn a_size_that_cannot_be_allocated_is_an_error() {
    assert_eq!(PackedArray::try_new(usize::MAX, 2), Err(Error::Allocation { words: usize::MAX }));
    assert_eq!(PackedArray::try_new(1 << 63, 1), Err(Error::Allocation { words: 1 << 57 }));
}

/// The last seven bytes of the store take the way by whole words.
#[test]
fn unaligned_access_agrees_with_access_by_words() {
    use wordram::bits::{flip_short, low_mask, read, read_short, write};
    for width in 1..=57 {
        for start in 0..=3 * 64 - width as usize {
            let mut ours = Garbage::Random.words(3, start as u64);
            let mut twin = ours.clone();
            let (mut ours, mut twin) = (&mut ours[..], &mut twin[..]);
            let (old, change) = (read(&twin, start, width), low_mask(width) / 3 + 1);
            assert_eq!(read_short(&ours, start as u64, width) & low_mask(width), old);
            flip_short(&mut ours, start as u64, width, change);
            write(&mut twin, start, width, old ^ change);
            assert_eq!(ours, twin);
        }
    }
}

#[test]
#[cfg(feature = "alloc")]
fn bit_positions_go_beyond_32_bits() {
    use testkit::huge;

    let set = |array: &mut PackedArray, i, value| {
        array.set(i, value);
        assert_eq!(array.last(i - 5..i + 1, Test::NotEqual(0)), Some(i));
    };
    huge::array(|len| PackedArray::new(len, 2), set, PackedArray::get);
}
