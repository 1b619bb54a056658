//! The tests of `prefixsums`.

mod colorings;
mod loading;
#[cfg(feature = "rand")]
mod permutation;
#[cfg(feature = "rand")]
mod sampling;
mod sums;
mod tradeoffs;
mod words_needed;

const TRADEOFFS: [usize; 7] = [1, 2, 4, 8, 16, 32, 64];
const UNSUPPORTED: [usize; 5] = [0, 3, 48, 128, usize::MAX];

#[test]
#[cfg(feature = "serde")]
fn both_colourings_keep_to_the_stored_form() {
    testkit::stored::check_coloring(prefixsums::RankedColoring::new);
    testkit::stored::check_coloring(prefixsums::SamplingColoring::new);
}

#[test]
#[cfg(feature = "serde")]
fn the_tradeoff_is_not_stored() {
    use prefixsums::{RankedColoring, SamplingColoring};

    let mut ranked = RankedColoring::with_tradeoff(9000, 100, 64);
    ranked.assign_colors((0..9000).map(|i| if i % 700 == 0 { i % 99 } else { 0 })).unwrap();
    let sampling: SamplingColoring = testkit::stored::copy(&ranked);
    let back: RankedColoring = testkit::stored::copy(&sampling);
    assert_eq!((sampling.tradeoff(), back.tradeoff(), back), (1, 1, ranked));
}

#[test]
#[cfg(feature = "serde")]
fn a_sampling_colouring_of_many_colours_comes_back_and_can_change_on() {
    use prefixsums::{RankedColoring, SamplingColoring};

    let (n, colors) = (3000, 300);
    let mut model = RankedColoring::new(n, colors);
    // Whole segments of one colour, scattered elements, and a short last segment.
    (0..1100).for_each(|i| _ = model.set_color(i, colors - 1));
    (1100..n).step_by(3).for_each(|i| _ = model.set_color(i, i * i % colors));
    let mut coloring: SamplingColoring = testkit::stored::copy(&model);
    for round in 0..2 {
        for i in 0..n {
            assert_eq!(coloring.p_select(model.color(i), coloring.p_rank(i)), Some(i));
        }
        for color in 0..colors {
            assert_eq!(coloring.count(color), model.count(color));
            assert!(coloring.ascending(color).eq(model.ascending(color)));
        }
        for i in (round..n).step_by(7) {
            assert_eq!(coloring.set_color(i, i % colors), model.set_color(i, i % colors));
        }
    }
}

/// Checks that `counts` could well have come from equally likely outcomes. Pearson's statistic
/// must lie within 4.5 standard deviations of its mean (by Wilson and Hilferty's cube root), on
/// either side: counts that are too even are not random either.
#[cfg(feature = "rand")]
#[track_caller]
fn assert_uniform(counts: &[usize]) {
    let expected = counts.iter().sum::<usize>() as f64 / counts.len() as f64;
    assert!(expected >= 5.0, "too few draws");
    let statistic: f64 = counts.iter().map(|&n| (n as f64 - expected).powi(2) / expected).sum();
    let freedom = counts.len() as f64 - 1.0;
    let variance = 2.0 / (9.0 * freedom);
    let deviations = ((statistic / freedom).cbrt() - (1.0 - variance)) / variance.sqrt();
    assert!(deviations.abs() < 4.5, "chi-square {statistic} at {freedom} degrees of freedom");
}

#[cfg(feature = "rand")]
#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn the_chi_square_test_notices_a_bias() {
    let biased: Vec<usize> = (0..100).map(|i| if i < 50 { 1000 } else { 1100 }).collect();
    assert!(testkit::panic_message(|| assert_uniform(&biased)).contains("chi-square"));
}
