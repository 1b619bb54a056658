//! `PermutedColoring`.

use systematic::{Coloring, PermutedColoring};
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
    use systematic::Numbered;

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
