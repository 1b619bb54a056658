use lazyinit::LazyIndex;
use testkit::{Garbage, boundary_sizes, check, panic_message};

#[test]
fn slots_follow_the_order_of_first_use() {
    fn property(rounds: (Vec<usize>, Vec<usize>)) {
        for n in boundary_sizes(&[8, 64]).into_iter().skip(1) {
            let mut words = Garbage::ALL[n % 4].words(LazyIndex::words_needed(n), 4);
            let mut index = LazyIndex::new_in(n, &mut words[..]).unwrap();
            for keys in [&rounds.0, &rounds.1] {
                let mut model = Vec::new();
                for key in keys.iter().map(|key| key % n) {
                    let known = model.iter().position(|&other| other == key);
                    assert_eq!(index.get(key), known);
                    assert_eq!(index.allocate(key), known.unwrap_or(model.len()));
                    model.extend(known.is_none().then_some(key));
                }
                assert_eq!((index.len(), index.key(model.len())), (model.len(), None));
                assert!(index.keys().eq(model));
                index.clear();
            }
        }
    }
    check(60, property as fn(_));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn takes_the_lemmas_bits_and_refuses_a_key_out_of_range() {
    assert_eq!(LazyIndex::words_needed(1 << 20) * 64, 40 << 20);
    let mut words = [0; LazyIndex::words_needed(5)];
    let mut index = LazyIndex::new_in(5, &mut words[..]).unwrap();
    index.allocate(3);
    assert_eq!(panic_message(|| index.allocate(5)), "key 5 is out of range 0..5");
    assert_eq!(format!("{index:?}"), "{3: 0}");
}
