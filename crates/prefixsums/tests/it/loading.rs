use prefixsums::{Error, RankedColoring};
use rand::RngExt;
use testkit::{Garbage, check, rng};
use wordram::{Counter, Counting};

use crate::tradeoffs::compare_ranks;

fn buffer(n: usize, colors: usize, t: usize) -> Vec<u64> {
    Garbage::Random.words(RankedColoring::words_needed_with_tradeoff(n, colors, t), 1)
}

fn packed(model: &[u8]) -> Vec<u64> {
    let word = |bits: &[u8]| bits.iter().rfold(0, |word, &bit| word << 1 | u64::from(bit));
    model.chunks(64).map(word).collect()
}

/// Loads twice, over garbage and over the first contents, and changes on after each time.
fn loads(n: usize, colors: usize, t: usize, seed: u64) {
    let (mut words, mut rng) = (buffer(n, colors, t), rng(seed));
    let mut ranked = RankedColoring::with_tradeoff_in(n, colors, t, &mut words[..]).unwrap();
    for given in [n, rng.random_range(0..=n)] {
        let mut model = vec![0; n];
        // Whole blocks of one colour make the greatest counts.
        for (k, block) in model[..given].chunks_mut(512 * t).enumerate() {
            block.fill_with(
                || if k % 3 == 1 { rng.random_range(0..colors) } else { colors - 1 } as u8,
            );
        }
        match colors == 2 && (given == n) == seed.is_multiple_of(2) {
            true => ranked.assign_words(&packed(&model[..given])).unwrap(),
            false => ranked.assign_colors(model[..given].iter().map(|&c| c.into())).unwrap(),
        }
        for _ in 0..n.min(20) {
            let (i, color) = (rng.random_range(0..n), rng.random_range(0..colors));
            assert_eq!(ranked.set_color(i, color), usize::from(model[i]));
            model[i] = color as u8;
        }
        compare_ranks(&ranked, &model);
    }
}

#[test]
fn a_load_gives_the_same_as_its_changes() {
    for n in [0, 1, 64, 65, 512, 16383, 16384, 16385, 32768, 40_000] {
        for (colors, t, seed) in [(2, 1, 0), (2, 1, 1), (2, 2, 0), (3, 1, 0), (3, 2, 0)] {
            loads(n, colors, t, seed);
        }
    }
    loads(100_000, 2, 64, 0);
    loads(100_000, 6, 64, 0);
    fn property(n: u16, colors: u8, t: u8, seed: u64) {
        loads(n.into(), usize::from(colors) % 7 + 1, 1 << (t % 7), seed);
    }
    check(10, property as fn(_, _, _, _));
}

/// A word is stored once, and a block of eight adds to a line of eight counts. A group of 256 words
/// reads and writes that line, and adds to one line on each level. A change for each bit would take
/// hundreds for a word.
#[test]
fn plain_bits_take_a_few_accesses_for_a_word() {
    let (n, counter) = (1 << 21, Counter::new());
    let mut words = buffer(n, 2, 1);
    let words = wordram::Supply::zeroing(Counting::new(&mut words[..], &counter));
    let mut ranked = RankedColoring::new_in(n, 2, words).unwrap();
    let accesses = counter.measure(|| ranked.assign_words(&vec![!2; n / 64]).unwrap()).1;
    assert!(accesses <= 3 * n as u64 / 64, "{accesses}");
    assert_eq!((ranked.rank(0, n - 64), ranked.select(0, 20_000)), (n / 64 - 1, Some(1_280_001)));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_bad_load_leaves_a_sound_colouring() {
    let out_of_range = |name, value, limit| Err(Error::OutOfRange { name, value, limit });
    let (mut words, mut model) = (buffer(1000, 2, 1), [0; 1000]);
    let mut ranked = RankedColoring::new_in(1000, 2, &mut words[..]).unwrap();
    assert_eq!(ranked.assign_colors([1; 1001]), out_of_range("element", 1000, 1000));
    assert_eq!(ranked.assign_words(&[1 << 40; 16]), out_of_range("element", 1000, 1000));
    compare_ranks(&ranked, &[1; 1000]);
    model[..600].fill(1);
    assert_eq!(
        ranked.assign_colors([1; 600].into_iter().chain([2, 1])),
        out_of_range("colour", 2, 2)
    );
    compare_ranks(&ranked, &model);
    let failing = (0..).map(|i| if i < 600 { 1 } else { panic!("no more") });
    assert_eq!(testkit::panic_message(|| ranked.assign_colors(failing)), "no more");
    compare_ranks(&ranked, &model);
    let mut three = RankedColoring::new_in(9, 3, buffer(9, 3, 1)).unwrap();
    assert!(matches!(three.assign_words(&[1]), Err(Error::Parameter { value: 3, .. })));
}

#[cfg(feature = "alloc")]
#[test]
fn bits_colours_and_booleans_make_the_same_colouring() {
    for n in [0, 63, 64, 65, 20_000] {
        let model: Vec<u8> = (0..n).map(|i| u8::from(i * i % 7 < 2)).collect();
        let collected: RankedColoring = model.iter().map(|&bit| bit == 1).collect();
        assert!(
            (0..collected.universe()).map(|i| collected.color(i) as u8).eq(model.iter().copied())
        );
        assert_eq!(RankedColoring::from_words(n, &packed(&model)).unwrap(), collected);
        let each = model.iter().map(|&bit| bit.into());
        assert_eq!(RankedColoring::from_colors(n, 2, each).unwrap(), collected);
    }
}
