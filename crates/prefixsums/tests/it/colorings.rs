use prefixsums::{Error, Numbered, OrderedColoring, RankedColoring, SamplingColoring};
use rand::RngExt;
use testkit::conformance::{Subject, Suite};
use testkit::{Garbage, check, panic_message, rng};

static_assertions::assert_impl_all!(RankedColoring: Send, Sync);
static_assertions::assert_impl_all!(SamplingColoring: Send, Sync);

/// The same tests for both colourings.
macro_rules! test_coloring {
    ($module:ident, $name:ident) => {
        mod $module {
            use super::*;

            fn suite(colors: usize, t: usize) -> Suite<'static> {
                Suite::new(
                    move |n| $name::words_needed_with_tradeoff(n, colors, t),
                    move |n, words| {
                        let coloring = $name::with_tradeoff_in(n, colors, t, words)?;
                        Ok(Subject::coloring(coloring).ordered().numbered().into())
                    },
                )
            }

            pub(super) fn conform(colors: usize, t: usize, boundaries: &[usize]) {
                suite(colors, t).boundaries(boundaries).steps(100).run();
            }

            #[test]
            fn conforms() {
                conform(1, 1, &[64]);
                conform(2, 1, &[512, 1536]);
                conform(3, 1, &[1024]);
                conform(5, 1, &[64]);
            }

            #[test]
            #[ignore = "takes up to a minute"]
            fn conforms_across_groups() {
                for colors in [2, 3, 4, 7] {
                    conform(colors, 1, &[512, 16384]);
                }
            }

            /// The trees over the groups gain a level at 2^20 and 2^26, and a segment doubles at 2^22
            /// and 2^24. At `t = 2`, weight classes take over from trees at 2^22.
            #[test]
            fn conforms_around_each_change_of_layout() {
                for (colors, t, thresholds) in [
                    (2, 1, &[1 << 14, 1 << 20, 1 << 22, 1 << 24, 1 << 26][..]),
                    (3, 1, &[1 << 14, 1 << 20, 1 << 22]),
                    (3, 2, &[1 << 21, 1 << 22]),
                ] {
                    suite(colors, t).run_around(thresholds);
                }
            }

            /// Groups, the levels above them, and every length of a segment.
            #[test]
            fn agrees_with_a_map_in_large_universes() {
                let sizes = [16383, 16384, 16385, 1 << 20, (1 << 20) + 1, (1 << 22) + 700];
                for (n, colors) in sizes.into_iter().flat_map(|n| [(n, 2), (n, 3)]) {
                    let mut words = Garbage::Random.words($name::words_needed(n, colors), 1);
                    against_a_map(&mut $name::new_in(n, colors, &mut words[..]).unwrap());
                }
                #[cfg(feature = "alloc")]
                for (n, colors) in
                    [((1 << 24) + 1, 2), (1 << 26, 5), (testkit::huge::N, 2), (testkit::huge::N, 3)]
                {
                    testkit::huge::alone(|| against_a_map(&mut $name::new(n, colors)));
                }
            }

            /// Segments of one, two and four blocks, over bits and both kinds of digits.
            #[cfg(feature = "alloc")]
            #[test]
            fn agrees_with_a_map_at_larger_tradeoffs() {
                let huge = testkit::huge::N;
                for (n, colors, t) in
                    [(1 << 26, 3, 4), ((1 << 28) + 9, 5, 16), (huge, 2, 8), (huge, 3, 64)]
                {
                    testkit::huge::alone(|| against_a_map(&mut $name::with_tradeoff(n, colors, t)));
                }
            }

            #[test]
            fn an_unsupported_tradeoff_is_an_error_that_names_the_others() {
                for t in crate::UNSUPPORTED {
                    assert_eq!($name::words_needed_with_tradeoff(9, 2, t), 0);
                    let error = $name::with_tradeoff_in(9, 2, t, &mut [][..]).unwrap_err();
                    assert!(
                        error.to_string().contains(&format!("(1, 2, 4, 8, 16, 32 or 64) t = {t} "))
                    );
                    #[cfg(feature = "alloc")]
                    assert_eq!($name::try_with_tradeoff(9, 2, t), Err(error));
                }
            }

            #[test]
            fn bad_sizes_are_errors() {
                for colors in [0, 65537, usize::MAX] {
                    let built = $name::new_in(9, colors, &mut [][..]);
                    assert!(matches!(built, Err(Error::Parameter { name: "colour count", .. })));
                    for t in crate::TRADEOFFS {
                        assert!(
                            $name::words_needed_with_tradeoff(usize::MAX, colors, t)
                                > usize::MAX / 64
                        );
                    }
                }
                #[cfg(all(feature = "alloc", target_pointer_width = "64"))]
                assert!(matches!($name::try_new(usize::MAX, 9), Err(Error::Allocation { .. })));
            }

            #[cfg(feature = "alloc")]
            #[test]
            fn compares_and_shows_its_colors() {
                let mut coloring = $name::new(2000, 3);
                coloring.set_color(1999, 2);
                assert_eq!(format!("{coloring:?}"), "{1999: 2}");
                assert_eq!(coloring, coloring.clone());
                assert_ne!(coloring, $name::new(2000, 3));
            }
        }
    };
}

test_coloring!(ranked, RankedColoring);
test_coloring!(sampling, SamplingColoring);

/// At this size it hands everything on to a `RankedColoring`.
#[test]
fn both_conform_at_a_larger_tradeoff() {
    sampling::conform(2, 2, &[64]);
}

/// Bits, blocked digits and dense ones.
#[test]
#[ignore = "takes up to a minute"]
fn both_conform_across_longer_blocks() {
    sampling::conform(2, 2, &[1024, 32768]);
    sampling::conform(3, 2, &[1024]);
    sampling::conform(100, 16, &[8192]);
}

/// Lone elements and one long run, twice, with a `clear` after each time.
fn against_a_map(coloring: &mut (impl Numbered + OrderedColoring)) {
    let (n, colors) = (coloring.universe(), coloring.colors());
    let mut rng = rng(n as u64);
    for run in [n - 8200..n, n / 3..n / 3 + 8200] {
        let mut lone: Vec<usize> = (0..40).map(|_| rng.random_range(0..n)).collect();
        lone.extend([0, n - 1, 16382, run.start - 1]);
        let mut map = std::collections::BTreeMap::new();
        for i in lone.iter().copied().chain(run.clone()) {
            let color = if run.contains(&i) { colors - 1 } else { rng.random_range(1..colors) };
            assert_eq!(coloring.set_color(i, color), map.insert(i, color).unwrap_or(0));
        }
        for i in lone.iter().step_by(3) {
            assert_eq!(coloring.set_color(*i, 0), map.remove(i).unwrap_or(0));
        }
        assert_eq!(coloring.count(0), n - map.len());
        for &i in lone.iter().chain(&[run.start, run.end - 1]) {
            let color = map.get(&i).copied().unwrap_or(0);
            assert_eq!(coloring.p_select(color, coloring.p_rank(i)), Some(i));
            let free = |j: &usize| !map.contains_key(j);
            assert_eq!(coloring.successor(0, i), (i + 1..n).find(free));
            assert_eq!(coloring.predecessor(0, i), (0..i).rfind(free));
            for color in 1..colors {
                let has = |(&j, &own): (&usize, &usize)| (own == color).then_some(j);
                assert_eq!(coloring.successor(color, i), map.range(i + 1..).find_map(has));
                assert_eq!(coloring.predecessor(color, i), map.range(..i).rev().find_map(has));
            }
        }
        for color in 0..colors {
            let count = coloring.count(color);
            let ends = (0..count.min(40)).flat_map(|k| [k, count - 1 - k, count / 40 * k]);
            for rank in ends {
                let i = coloring.p_select(color, rank).unwrap();
                assert_eq!((map.get(&i).copied().unwrap_or(0), coloring.p_rank(i)), (color, rank));
            }
        }
        coloring.clear();
    }
}

#[test]
fn rank_and_select_are_the_true_ones() {
    fn property(n: u16, colors: u8, changes: Vec<(usize, u8, usize)>) {
        let (n, colors) = (usize::from(n) + 1, usize::from(colors) % 5 + 1);
        let mut words = Garbage::Random.words(RankedColoring::words_needed(n, colors), 2);
        let mut ranked = RankedColoring::new_in(n, colors, &mut words[..]).unwrap();
        let mut model = vec![0; n];
        for (start, len, color) in changes {
            for i in (start % n..n).take(len.into()) {
                model[i] = color % colors;
                ranked.set_color(i, model[i]);
            }
        }
        let mut seen = vec![0; colors];
        for (i, &own) in model.iter().enumerate() {
            if i % 37 == 0 || (i + 1) % 512 < 2 {
                (0..colors).for_each(|color| assert_eq!(ranked.rank(color, i), seen[color]));
                assert_eq!(ranked.select(own, seen[own]), Some(i));
            }
            seen[own] += 1;
        }
        for (color, count) in seen.into_iter().enumerate() {
            assert_eq!((ranked.rank(color, n), ranked.select(color, count)), (count, None));
        }
    }
    check(25, property as fn(_, _, _));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn rank_refuses_what_is_out_of_range() {
    let mut words = [0; RankedColoring::words_needed(10, 2)];
    let ranked = RankedColoring::new_in(10, 2, &mut words[..]).unwrap();
    assert_eq!(panic_message(|| ranked.rank(0, 11)), "end 11 is out of range 0..11");
    for end in [0, 10] {
        assert_eq!(panic_message(|| ranked.rank(2, end)), "colour 2 is out of range 0..2");
    }
}
