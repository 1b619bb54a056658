//! `PermutedColoring`.

use std::mem::replace;

use systematic::{PermutedColoring, Storage, Supply};
use testkit::conformance::{Subject, Suite};
use testkit::{Garbage, panic_message};
use wordram::{Counter, Counting};

static_assertions::assert_impl_all!(PermutedColoring: Send, Sync);

#[test]
fn conforms() {
    for (colors, boundaries) in [(1, &[8][..]), (2, &[8, 64, 256]), (3, &[8, 128]), (40, &[32])] {
        Suite::new(
            |n| PermutedColoring::words_needed(n, colors),
            |n, words| {
                Ok(Subject::coloring(PermutedColoring::new_in(n, colors, words)?).numbered().into())
            },
        )
        .boundaries(boundaries)
        .steps(200)
        .run();
    }
}

#[test]
fn a_step_to_a_neighbouring_colour_does_not_depend_on_the_colour_count() {
    let (n, colors, counter) = (500, 5000, Counter::new());
    let mut words = Garbage::Random.words(PermutedColoring::words_needed(n, colors), 1);
    let (coloring, start) = counter
        .measure(|| PermutedColoring::new_in(n, colors, Counting::new(&mut words[..], &counter)));
    let mut coloring = coloring.unwrap();
    let steps = (0..colors).flat_map(|color| [(3, color), (400, color)]);
    let worst = steps.map(|(i, color)| counter.measure(|| coloring.set_color(i, color)).1).max();
    assert!(start < 8 && worst.unwrap() < 120, "{start} and {worst:?} words");
    assert_eq!(coloring.count(colors - 1), 2);
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_replaced_cursor_cannot_take_elements() {
    let mut words = [0; PermutedColoring::words_needed(3, 2)];
    let mut coloring = PermutedColoring::new_in(3, 2, &mut words[..]).unwrap();
    let (mut older, mut newer) = (coloring.cursor(0), coloring.cursor(0));
    let message = panic_message(|| coloring.advance(&mut older));
    assert_eq!(message, "this cursor of colour 0 has been replaced by a newer one");
    assert_eq!(std::iter::from_fn(|| coloring.advance(&mut newer)).count(), 3);
    coloring.cursor(0);
    assert_eq!(coloring.advance(&mut newer), None);
}

#[cfg(all(feature = "alloc", feature = "rand"))]
#[test]
fn samples_are_uniform_within_the_colour() {
    let (mut coloring, mut rng) = (PermutedColoring::new(30, 4), testkit::rng(2));
    (0..30).for_each(|i| _ = coloring.set_color(i, i % 3));
    let mut hits = [0; 30];
    (0..10_000).for_each(|_| hits[coloring.sample(1, &mut rng).unwrap()] += 1);
    for (i, hits) in hits.into_iter().enumerate() {
        // Four standard deviations.
        assert!(if i % 3 == 1 { 880..1120 } else { 0..1 }.contains(&hits), "{i}: {hits}");
    }
    assert_eq!(coloring.sample(3, &mut rng), None);
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_replaced_cursor_stays_replaced_after_65536_newer_ones() {
    let mut words = [0; PermutedColoring::words_needed(3, 3)];
    let mut coloring = PermutedColoring::new_in(3, 3, &mut words[..]).unwrap();
    coloring.set_color(1, 2);
    for color in [0, 2] {
        let mut older = coloring.cursor(color);
        (0..1 << 16).for_each(|_| _ = coloring.cursor(color));
        assert!(panic_message(|| coloring.advance(&mut older)).contains("replaced"));
    }
}

#[test]
fn assigned_colours_agree_with_a_model_and_can_change_on() {
    fn property(rounds: [Vec<(u8, u32, u8)>; 2], zeroed: bool) {
        const N: usize = 255;
        for colors in [2, 5, 4096, 4097, 300_000] {
            let mut words = vec![u64::MAX; PermutedColoring::words_needed(N, colors)];
            let words = &mut words[..];
            let words = if zeroed { Supply::zeroing(words) } else { words.into_supply() };
            let mut coloring = PermutedColoring::new_in(N, colors, words).unwrap();
            for steps in &rounds {
                let mut model = [0; N];
                // Half of the colours crowd together at the top.
                for &(i, color, shift) in steps {
                    let below = (color >> (shift % 2 * 24)) as usize % colors;
                    model[usize::from(i) % N] = colors - 1 - below;
                }
                coloring.assign(&mut model.into_iter().enumerate().collect::<Vec<_>>());
                for &(i, _, step) in steps {
                    let i = usize::from(i) % N;
                    let color = (model[i] + usize::from(step)).saturating_sub(128).min(colors - 1);
                    assert_eq!(coloring.set_color(i, color), replace(&mut model[i], color));
                }
                for (i, &color) in model.iter().enumerate() {
                    assert_eq!(coloring.p_select(color, coloring.p_rank(i)), Some(i));
                    for near in [color, color ^ 1, color / 2].into_iter().filter(|&c| c < colors) {
                        assert_eq!(
                            coloring.count(near),
                            model.iter().filter(|&&c| c == near).count()
                        );
                    }
                }
            }
        }
    }
    testkit::check(20, property as fn(_, _));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn assign_refuses_bad_pairs_and_spares_an_iteration_over_colour_0() {
    let mut words = [u64::MAX; PermutedColoring::words_needed(5, 3)];
    let mut coloring = PermutedColoring::new_in(5, 3, &mut words[..]).unwrap();
    coloring.set_color(4, 1);
    for (mut pairs, complaint) in [
        ([(1, 1), (1, 2)], "element 1 is repeated"),
        ([(1, 1), (5, 2)], "element 5 is out of range"),
        ([(1, 1), (2, 3)], "colour 3 is out of range"),
    ] {
        assert!(panic_message(|| coloring.assign(&mut pairs)).contains(complaint));
    }
    assert_eq!(format!("{coloring:?}"), "{4: 1}");
    let mut cursor = coloring.cursor(0);
    coloring.assign(&mut [(0, 2), (2, 1)]);
    let mut came: Vec<_> = std::iter::from_fn(|| coloring.advance(&mut cursor)).collect();
    came.sort_unstable();
    assert_eq!(came, [1, 3]);
}

#[test]
fn assigning_does_not_pass_through_the_colours_in_between() {
    let (colors, counter) = (1 << 24, Counter::new());
    let mut words = vec![0; PermutedColoring::words_needed(9, colors)];
    let words = Counting::new(&mut words[..], &counter);
    let mut coloring = PermutedColoring::new_in(9, colors, words).unwrap();
    let touched = counter.measure(|| coloring.assign(&mut [(4, colors - 1)])).1;
    // 4096 counts at the top and 64 on each level below, at 4 words each and 60 while lines are stale.
    assert!(touched < 64 * (4096 + 2 * 64), "{touched} words");
    assert_eq!((coloring.choice(colors - 1), coloring.count(colors / 2)), (Some(4), 0));
}
