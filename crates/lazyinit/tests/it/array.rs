use lazyinit::{Error, LazyArray};
use testkit::{Garbage, check, panic_message};

#[test]
fn agrees_with_a_plain_array_at_every_width() {
    fn property(len: u16, steps: Vec<(u16, u64, u8)>) {
        let len = usize::from(len) % 700 + 1;
        for bits in 1..=64 {
            let mask = u64::MAX >> (64 - bits);
            let default = |i: usize| (i as u64).wrapping_mul(0x1234_5678_9abc_def1) & mask;
            let garbage = Garbage::ALL[bits as usize % 4];
            let mut words = garbage.words(LazyArray::words_needed(len, bits), 0);
            let mut array = LazyArray::with_default_in(len, bits, default, &mut words[..]).unwrap();
            let mut model: Vec<u64> = (0..len).map(default).collect();
            for &(index, value, kind) in &steps {
                let (index, value) = (usize::from(index) % len, value & mask);
                assert_eq!(array.get(index), model[index]);
                match kind {
                    10..14 => {
                        array.fill(value);
                        model.fill(value);
                    }
                    14..18 => {
                        array.fill_with(default);
                        model = (0..len).map(default).collect();
                    }
                    _ => {
                        array.set(index, value);
                        model[index] = value;
                    }
                }
            }
            assert!(array.iter().eq(model), "{bits} bits");
        }
    }
    check(40, property as fn(_, _));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn misuse_is_refused() {
    let mut words = [1; LazyArray::words_needed(3, 4)];
    let mut refusal = |bits, value| LazyArray::new_in(3, bits, value, &mut words[..]).err();
    let width = |value| Some(Error::Parameter { name: "field width", value, min: 1, max: 64 });
    assert_eq!((refusal(0, 0), refusal(65, 0)), (width(0), width(65)));
    assert_eq!(
        refusal(4, 16),
        Some(Error::Parameter { name: "fill value", value: 16, min: 0, max: 15 })
    );
    let short = LazyArray::new_in(3, 4, 0, &mut words[1..]).err();
    assert_eq!(short, Some(Error::ShortBuffer { needed: 9, given: 8 }));

    let mut array = LazyArray::new_in(3, 4, 15, &mut words[..]).unwrap();
    array.set(1, 2);
    let too_wide = "value 16 is too wide for a field of 4 bits";
    assert_eq!(panic_message(|| array.set(0, 16)), too_wide);
    assert_eq!(panic_message(|| array.fill(16)), too_wide);
    assert_eq!(panic_message(|| array.get(3)), "index 3 is out of range 0..3");
    assert_eq!(panic_message(|| array.set(3, 0)), "index 3 is out of range 0..3");
    assert_eq!(format!("{array:?}"), "[15, 2, 15]");
    array.fill_with(|_| 16);
    assert_eq!(panic_message(|| array.get(0)), too_wide);
}

#[cfg(feature = "alloc")]
#[test]
fn owned_arrays_compare_by_contents_and_may_be_huge() {
    let mut constant = LazyArray::new(2, 5, 0);
    constant.set(1, 1);
    assert_eq!(constant.clone(), LazyArray::with_default(2, 5, |i| i as u64));
    assert_ne!(constant, LazyArray::new(2, 5, 0));
    assert!(LazyArray::new(0, 5, 0).is_empty());
    #[cfg(target_pointer_width = "64")]
    assert_eq!(
        LazyArray::try_new(usize::MAX, 2, 0).err(),
        Some(Error::Allocation { words: usize::MAX })
    );
    let refilled = |len| {
        let mut array = LazyArray::new(len, 2, 3);
        array.set(len - 1, 1);
        array.fill(0);
        array
    };
    testkit::huge::array(refilled, LazyArray::set, LazyArray::get);
}
