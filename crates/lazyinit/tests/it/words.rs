use lazyinit::{LazyWords, Supply};
use rand::RngExt;
use testkit::{Garbage, boundary_sizes, panic_message, rng};
use wordram::{Counter, Counting};

#[test]
fn agrees_with_plain_words() {
    for len in boundary_sizes(&[8, 512, 4096, 20_000]).into_iter().skip(1) {
        for garbage in Garbage::ALL {
            let (mut buffer, mut rng) = (garbage.words(LazyWords::words_needed(len), 2), rng(3));
            let mut words = LazyWords::new_in(len, &mut buffer[..]).unwrap();
            let len = words.len();
            for updates in [5, len / 16, len / 4] {
                let mut model = vec![0; len];
                for _ in 0..updates {
                    let (index, word) = (rng.random_range(0..len), rng.random());
                    match rng.random() {
                        true => words.store(index, word),
                        false => words.line_mut(index / 8)[index % 8] = word,
                    }
                    model[index] = word;
                }
                assert!((0..len).all(|index| words.load(index) == model[index]));
                assert!(model.chunks(8).enumerate().all(|(line, run)| words.line(line) == run));
                words.clear();
            }
        }
    }
}

#[test]
fn a_read_is_one_load_when_fresh_and_after_an_update_for_each_line() {
    let (mut buffer, counter) = (vec![7; LazyWords::words_needed(8000)], Counter::new());
    let supply = Supply::zeroing(Counting::new(&mut buffer[..], &counter));
    let mut words = LazyWords::new_in(8000, supply).unwrap();
    words.store(7999, 1);
    assert_eq!(counter.measure(|| words.load(7999)), (1, 1));
    words.clear();
    (0..999).for_each(|_| words.store(0, 1));
    assert!(words.as_plain().is_none());
    words.store(0, 1);
    assert!(words.as_plain().is_some());
    assert_eq!(counter.measure(|| words.load(7999)), (0, 1));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn misuse_is_refused() {
    assert_eq!(LazyWords::words_needed(usize::MAX), usize::MAX);
    let mut buffer = [1; LazyWords::words_needed(16)];
    let mut words = LazyWords::new_in(16, &mut buffer[..]).unwrap();
    assert_eq!(panic_message(|| words.load(16)), "index 16 is out of range 0..16");
    assert_eq!(panic_message(|| words.store(16, 1)), "index 16 is out of range 0..16");
    assert_eq!(panic_message(|| words.write_bits(1020, 5, 31)), "index 16 is out of range 0..16");
    assert_eq!(panic_message(|| *words.line(2)), "line 2 is out of range 0..2");
    assert_eq!(panic_message(|| *words.line_mut(2)), "line 2 is out of range 0..2");
    assert!(panic_message(|| words.read_bits(0, 0)).starts_with("field width 0"));
    assert_eq!(format!("{words:?}"), format!("{:?}", [0; 16]));
}

#[test]
fn equality_ignores_stale_lines() {
    let [mut ones, mut zeros] = [u64::MAX, 0].map(|word| [word; LazyWords::words_needed(64)]);
    let mut left = LazyWords::new_in(64, &mut ones[..]).unwrap();
    let right = LazyWords::new_in(64, &mut zeros[..]).unwrap();
    assert_eq!(left, right);
    left.store(63, 1);
    assert_ne!(left, right);
}
