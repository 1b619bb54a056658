use nonsystematic::{Error, SuccinctColoring};
use testkit::conformance::{Subject, Suite};
use testkit::{Garbage, check, panic_message};

static_assertions::assert_impl_all!(SuccinctColoring: Send, Sync);

/// The checker takes most of the time, and the unit tests run it on many more shapes.
fn suite(colors: usize, depth: usize, checked: bool) -> Suite<'static> {
    Suite::new(
        move |n| SuccinctColoring::words_needed_with_depth(n, colors, depth),
        move |n, words| {
            let coloring = SuccinctColoring::with_depth_in(n, colors, depth, words)?;
            let subject = Subject::coloring(coloring).ordered();
            Ok(if checked { subject.checked(|c| c.check_invariants()) } else { subject }.into())
        },
    )
}

fn conforms(colors: usize, depth: usize, boundaries: &[usize], checked: bool) {
    suite(colors, depth, checked).boundaries(boundaries).steps(100).run();
}

// The boundaries are the elements of a leaf, a node or a tree.
#[test]
fn conforms_with_two_colours() {
    conforms(2, 1, &[3584], false);
}

#[test]
fn conforms_with_three_colours() {
    conforms(3, 2, &[3712], false);
    conforms(3, 1, &[1200], true);
}

#[test]
fn conforms_with_five_colours() {
    conforms(5, 1, &[1984], false);
}

// From depth 3 on the leaves lie in a spill-over array, however few they are.
#[test]
fn conforms_with_spilled_leaves() {
    conforms(3, 3, &[3 * 464], false);
    conforms(5, 3, &[3 * 496], false);
    conforms(6, 3, &[3 * 464], false);
    conforms(7, 3, &[2 * 1664], false);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn redundancy_falls_with_every_level_to_almost_nothing() {
    let n = 1 << 44;
    for colors in 2..=16 {
        let excess = [1, 2, 3, 4, 5, 6].map(|depth| {
            let words = SuccinctColoring::words_needed_with_depth(n, colors, depth);
            64.0 * words as f64 / n as f64 - (colors as f64).log2()
        });
        assert!(excess.is_sorted_by(|a, b| a > b), "{colors} colours: {excess:?}");
        // The smallest trees have 4^6 leaves of 2816 elements, and 18 bits outside them.
        assert!((0.0..2e-6).contains(&excess[5]), "{colors} colours: {excess:?}");
    }
}

#[test]
fn spilled_leaves_start_and_clear_in_a_few_words_at_any_size() {
    for n in [1000, 1 << 24] {
        let counter = wordram::Counter::new();
        let needed = SuccinctColoring::words_needed_with_depth(n, 7, 6);
        let mut words = Garbage::Random.words(needed, 0);
        let words = wordram::Counting::new(&mut words[..], &counter);
        let (built, start) = counter.measure(|| SuccinctColoring::with_depth_in(n, 7, 6, words));
        let mut coloring = built.unwrap();
        for color in [6, 1] {
            coloring.prefetch(n - 1);
            assert_eq!(coloring.set_color(n - 1, color), 0);
            assert_eq!(coloring.choice(color), Some(n - 1));
            // Two summaries in each of the two sets over the trees.
            assert!(start <= 4 && counter.measure(|| coloring.clear()).1 <= 4);
        }
    }
}

#[test]
fn conforms_with_sixteen_colours() {
    conforms(16, 2, &[1408], false);
}

/// The colouring gains its second tree, and the set of the trees' colours its second word or level.
#[test]
fn conforms_around_the_ends_of_trees() {
    for (colors, depth, thresholds) in [
        (2, 2, &[229_376, 32 * 229_376][..]),
        (3, 2, &[59_392, 21 * 59_392]),
        (3, 3, &[464 << 12]),
        (16, 2, &[22_528, 4 * 22_528, 256 * 22_528]),
    ] {
        suite(colors, depth, false).run_around(thresholds);
    }
}

/// The whole suite where there are a few nodes, and the sparse model across trees.
#[test]
#[ignore = "takes about half a minute"]
fn conforms_across_trees_with_every_colour_count() {
    conforms(2, 2, &[224, 7168], true);
    conforms(3, 2, &[232, 3712], true);
    conforms(3, 2, &[59_392], false);
    suite(2, 2, true).run_around(&[229_376]);
    suite(3, 2, true).run_around(&[59_392, 3 * 59_392]);
    for (colors, depth) in [(3, 6), (5, 3), (6, 4), (7, 6)] {
        conforms(colors, depth, &[3328], false);
        suite(colors, depth, true).run_around(&[7424, 1 << 17]);
    }
    for colors in 4..=16 {
        let depth = 1 + colors % 3;
        conforms(colors, depth, &[2500], false);
        suite(colors, depth, true).run_around(&[2500, 40_000, 1 << 17]);
    }
}

#[test]
fn windows_list_a_colour_across_trees_at_every_depth() {
    fn property(colors: u8, depth: u8, runs: Vec<(u32, u8, u8)>) {
        let (colors, depth) = (2 + usize::from(colors) % 15, 1 + usize::from(depth) % 6);
        let n = 130_000 + runs.len();
        let needed = SuccinctColoring::words_needed_with_depth(n, colors, depth);
        let mut words = Garbage::Random.words(needed, 0);
        let mut coloring =
            SuccinctColoring::with_depth_in(n, colors, depth, &mut words[..]).unwrap();
        assert_eq!(coloring.depth(), depth);
        let mut model = vec![0; n];
        for &(start, len, color) in &runs {
            for i in (start as usize % n..n).take(len.into()) {
                let color = (usize::from(color) + i % 2 * usize::from(len % 2)) % colors;
                assert_eq!(coloring.set_color(i, color), std::mem::replace(&mut model[i], color));
            }
        }
        for color in [0, colors - 1] {
            let (mut from, mut found) = (0, Vec::new());
            while let Some((start, mask)) = coloring.next_window(color, from) {
                assert_eq!(mask & 1, 1);
                assert_eq!(coloring.predecessor(color, start), found.last().copied());
                found.extend(
                    (0..=mask.ilog2() as usize).filter(|k| mask >> k & 1 == 1).map(|k| start + k),
                );
                from = start + mask.ilog2() as usize + 1;
            }
            assert!(found.into_iter().eq((0..n).filter(|&i| model[i] == color)));
        }
    }
    check(30, property as fn(_, _, _));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn unsupported_parameters_state_their_limits() {
    let build =
        |colors, depth| SuccinctColoring::with_depth_in(9, colors, depth, &mut [0; 0][..]).err();
    for colors in [0, 1, 17] {
        let error =
            Error::Parameter { name: "colour count", value: colors as u64, min: 2, max: 16 };
        assert_eq!(build(colors, 2), Some(error));
        assert_eq!(SuccinctColoring::words_needed(9, colors), usize::MAX);
    }
    for depth in [0, 7] {
        let error = Error::Parameter { name: "depth", value: depth as u64, min: 1, max: 6 };
        assert_eq!(build(3, depth), Some(error));
    }
    #[cfg(target_pointer_width = "64")]
    for depth in [2, 6] {
        assert_eq!(SuccinctColoring::words_needed_with_depth(usize::MAX, 3, depth), usize::MAX);
    }
    let mut words = [0; SuccinctColoring::words_needed(9, 3)];
    let coloring = SuccinctColoring::new_in(9, 3, &mut words[..]).unwrap();
    coloring.prefetch(usize::MAX);
    assert_eq!(coloring.next_window(0, usize::MAX), None);
    assert_eq!(panic_message(|| coloring.next_window(3, 9)), "colour 3 is out of range 0..3");
}

#[test]
#[cfg(feature = "alloc")]
fn elements_reach_and_exceed_32_bits() {
    use testkit::huge::{self, N};

    for colors in [2, 3] {
        huge::alone(|| huge::coloring(&mut SuccinctColoring::new(N, colors), colors - 1));
    }
}

#[test]
#[cfg(feature = "alloc")]
fn clones_compare_and_print_by_colours() {
    let (mut coloring, mut deeper) =
        (SuccinctColoring::new(900, 3), SuccinctColoring::with_depth(900, 3, 4));
    coloring.set_color(800, 2);
    assert_ne!(coloring, deeper);
    deeper.set_color(800, 2);
    assert_eq!(coloring.clone(), deeper);
    assert_eq!(format!("{coloring:?}"), "{800: 2}");
    #[cfg(target_pointer_width = "64")]
    assert!(matches!(SuccinctColoring::try_new(usize::MAX, 3), Err(Error::Allocation { .. })));
}
