use lazyinit::{Error, InPlaceArray};
use rand::RngExt;
use testkit::{Garbage, boundary_sizes, panic_message, rng};

#[test]
fn agrees_with_a_plain_array() {
    for len in boundary_sizes(&[8, 16, 48, 200]).into_iter().skip(1) {
        for garbage in Garbage::ALL {
            let (mut words, mut rng) = (garbage.words(len, 1), rng(len as u64));
            // The second array finds the links that the first one left.
            for mut fill in [0, 5] {
                let mut array = InPlaceArray::new_in(len, fill, &mut words[..]).unwrap();
                let mut model = vec![fill; len];
                for step in 0..900 {
                    if step % 400 == 399 {
                        fill = rng.random();
                        array.fill(fill);
                        model.fill(fill);
                    }
                    // Phases that fill cells alternate with phases that empty them.
                    let (index, value) = match array.changed().last() {
                        Some((index, _)) if rng.random_ratio(1 + step / 50 % 2 * 2, 4) => {
                            (index, fill)
                        }
                        _ => (rng.random_range(0..len), rng.random()),
                    };
                    assert_eq!(array.update(index, |_| value), model[index]);
                    model[index] = value;
                    assert!(array.iter().eq(model.iter().copied()), "{len} words, step {step}");
                    let mut changed: Vec<_> = array.changed().collect();
                    changed.sort_unstable();
                    let all = model.iter().copied().enumerate();
                    assert!(all.filter(|&(_, word)| word != fill).eq(changed));
                }
            }
        }
    }
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn misuse_is_refused() {
    let mut words = [1; 20];
    let short = InPlaceArray::new_in(21, 0, &mut words[..]).err();
    assert_eq!(short, Some(Error::ShortBuffer { needed: 21, given: 20 }));
    let mut array = InPlaceArray::new_in(19, 4, &mut words[..]).unwrap();
    assert_eq!(panic_message(|| array.get(19)), "index 19 is out of range 0..19");
    assert_eq!(panic_message(|| array.set(19, 0)), "index 19 is out of range 0..19");
    assert_eq!(format!("{array:?}"), format!("{:?}", [4; 19]));
}

#[cfg(feature = "alloc")]
#[test]
fn equality_ignores_the_fill_value() {
    let (mut filled, mut written) = (InPlaceArray::new(30, 9), InPlaceArray::new(30, 0));
    (0..30).for_each(|index| written.set(index, 9));
    assert_eq!(filled, written.clone());
    filled.set(8, 0);
    assert_ne!(filled, written);
}
