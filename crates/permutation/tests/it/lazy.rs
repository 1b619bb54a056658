use permutation::{Error, LazyPermutation, Words};
use rand::RngExt;
use rand::seq::SliceRandom;
use testkit::{Garbage, boundary_sizes, panic_message, rng};

/// The values, after a check that `inverse` undoes `get`, which makes both bijections.
fn values(permutation: &LazyPermutation<impl Words>) -> Vec<usize> {
    let values: Vec<usize> = permutation.iter().collect();
    assert!(values.iter().map(|&value| permutation.inverse(value)).eq(0..values.len()));
    values
}

#[test]
fn updates_are_exact_from_the_boundary_on() {
    for n in boundary_sizes(&[5, 8, 16, 64]).into_iter().skip(1) {
        for garbage in Garbage::ALL {
            let (mut words, mut rng) = (garbage.words(LazyPermutation::words_needed(n), 5), rng(6));
            let mut permutation = LazyPermutation::new_in(n, &mut words[..]).unwrap();
            let mut all: Vec<usize> = (0..n).collect();
            // Each round finds the entries that the one before it left.
            for _ in 0..2 + 200 / n {
                let (mut model, mut boundary): (Vec<usize>, _) = ((0..n).collect(), n);
                for _ in 0..5 * n {
                    assert_eq!(values(&permutation), model);
                    all.shuffle(&mut rng);
                    let mut positions = &all[..rng.random_range(0..=n)];
                    match rng.random_range(0..4) {
                        0 => {
                            permutation.consolidate();
                            boundary = boundary.saturating_sub(1);
                            continue;
                        }
                        1 => {
                            positions = &all[..positions.len().clamp(1, 2)];
                            permutation.bring(model[positions[0]], positions[positions.len() - 1]);
                        }
                        _ => permutation.rotate(positions),
                    }
                    positions.windows(2).for_each(|pair| model.swap(pair[0], pair[1]));
                    let found = values(&permutation);
                    assert_eq!(permutation.boundary(), boundary);
                    assert_eq!(found[boundary..], model[boundary..]);
                    model = found;
                }
                permutation.reset();
            }
        }
    }
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_refused_rotation_changes_nothing() {
    for consolidated in [0, 4, 9] {
        let mut words = Garbage::Random.words(LazyPermutation::words_needed(9), 7);
        let mut permutation = LazyPermutation::new_in(9, &mut words[..]).unwrap();
        (0..consolidated).for_each(|_| permutation.consolidate());
        permutation.rotate(&[8, 1, 6, 3]);
        let before = values(&permutation);
        for repeated in 0..9 {
            let positions: Vec<usize> = (0..9).chain([repeated]).collect();
            assert_eq!(
                panic_message(|| permutation.rotate(&positions)),
                format!("position {repeated} is repeated in the arguments of rotate")
            );
            assert_eq!(values(&permutation), before);
        }
        let out_of_range = "position 9 is out of range 0..9";
        assert_eq!(panic_message(|| permutation.rotate(&[8, 7, 9])), out_of_range);
        assert_eq!(panic_message(|| permutation.bring(0, 9)), out_of_range);
        assert_eq!(panic_message(|| permutation.get(9)), out_of_range);
        assert_eq!(panic_message(|| permutation.inverse(9)), "value 9 is out of range 0..9");
        assert_eq!(values(&permutation), before);
    }
}

#[test]
fn takes_the_lemmas_bits() {
    assert_eq!(LazyPermutation::words_needed(1 << 22) * 64, 44 << 22);
    assert_eq!(LazyPermutation::words_needed(usize::MAX), usize::MAX);
    let short = LazyPermutation::new_in(16, &mut [0][..]).err();
    assert_eq!(short, Some(Error::ShortBuffer { needed: 2, given: 1 }));
}

#[cfg(feature = "alloc")]
#[test]
fn fresh_memory_needs_no_consolidation() {
    let mut permutation = LazyPermutation::new(4);
    permutation.rotate(&[0, 1, 2]);
    assert_eq!(format!("{permutation:?}"), "[1, 2, 0, 3]");
    assert_ne!(permutation, LazyPermutation::new(4));
    permutation.reset();
    assert_eq!(permutation.clone(), LazyPermutation::new(4));
    LazyPermutation::new(0).consolidate();
}

#[test]
#[cfg(feature = "alloc")]
fn bit_positions_go_beyond_32_bits() {
    let n = 90_000_000;
    let mut permutation = LazyPermutation::new(n);
    permutation.bring(n - 1, 3);
    assert_eq!([permutation.get(3), permutation.inverse(3)], [n - 1; 2]);
    assert_eq!([permutation.get(n - 1), permutation.inverse(n - 1)], [3; 2]);
}
