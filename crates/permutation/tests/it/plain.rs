use permutation::Permutation;
use testkit::{Garbage, boundary_sizes, check, panic_message};

#[test]
fn swap_always_means_swap() {
    fn property(swaps: Vec<(usize, usize)>) {
        for n in boundary_sizes(&[16, 64, 512]).into_iter().skip(1) {
            let mut words = Garbage::ALL[n % 4].words(Permutation::words_needed(n), 8);
            let mut permutation = Permutation::new_in(n, &mut words[..]).unwrap();
            for swaps in [&swaps[..], &swaps[swaps.len() / 2..]] {
                let mut model: Vec<usize> = (0..n).collect();
                for &(a, b) in swaps {
                    permutation.swap(a % n, b % n);
                    model.swap(a % n, b % n);
                }
                assert!(model.iter().map(|&value| permutation.inverse(value)).eq(0..n));
                assert!(permutation.iter().eq(model));
                permutation.reset();
            }
        }
    }
    check(40, property as fn(_));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_refused_swap_changes_nothing() {
    let mut words = [u64::MAX; Permutation::words_needed(3)];
    let mut permutation = Permutation::new_in(3, &mut words[..]).unwrap();
    permutation.swap(0, 2);
    assert_eq!(panic_message(|| permutation.swap(0, 3)), "position 3 is out of range 0..3");
    assert_eq!(panic_message(|| permutation.swap(3, 0)), "position 3 is out of range 0..3");
    assert_eq!(panic_message(|| permutation.inverse(3)), "value 3 is out of range 0..3");
    assert_eq!(format!("{permutation:?}"), "[2, 1, 0]");
}

#[cfg(feature = "alloc")]
#[test]
fn equality_is_by_values() {
    let mut permutation = Permutation::new(70);
    permutation.swap(1, 69);
    assert_ne!(permutation, Permutation::new(70));
    permutation.swap(69, 1);
    assert_eq!(permutation.clone(), Permutation::new(70));
    assert_ne!(permutation, Permutation::new(0));
}
