//! Space against time, as a structure's parameter varies.
//!
//! The times are for n = 2^32, where every value of t has its own layout. A permutation draws from
//! all of that, and the others work on the first 2^24 elements. The sizes are the bits above log2 c for n = 2^40, where headers and
//! padding no longer hide what the parameter does.

use benches::{Fresh, Suite};
use nonsystematic::SuccinctColoring;
use prefixsums::{RandomPermutation, RankedColoring, SamplingColoring};
use rand::RngExt;
use systematic::composed::TradeoffSet;
use systematic::{ChoiceSet, Coloring, Numbered, PackedColoring, Storage, Supply, SystematicSet};

const UNIVERSE: usize = 1 << 32;
const N: usize = 1 << 24;
const HUGE: usize = 1 << 40;
const STEPS: usize = 1 << 14;
/// A worklist gets this many elements, and is then emptied. They are so few that a search has to scan for them.
const LISTED: usize = N >> 12;
const TRADEOFFS: [usize; 4] = [1, 4, 16, 64];

type Batch = Box<dyn FnMut()>;

/// Compares `build(t)` for each value with that for the first.
fn curve(
    fresh: Fresh,
    (parameter, values): (&str, &[usize]),
    colors: usize,
    words_needed: impl Fn(usize) -> usize,
    build: impl Fn(usize) -> Batch,
) {
    let name = |value| format!("{parameter} = {value}");
    let least_bytes = HUGE as f64 * (colors as f64).log2() / 8.0;
    let extra = |value| 8 * words_needed(value) - least_bytes as usize;
    let first = fresh.ours(&name(values[0]), extra(values[0]), build(values[0]));
    let all = values[1..].iter().fold(first, |all, &value| {
        all.ours(&name(value), extra(value), build(value)).ratio(
            &name(value),
            &name(values[0]),
            None,
        )
    });
    all.run();
}

fn worklist(mut set: impl ChoiceSet + 'static) -> Batch {
    let mut rng = testkit::rng(1);
    Box::new(move || {
        for _ in 0..STEPS / LISTED {
            (0..LISTED).for_each(|_| _ = set.insert(rng.random_range(0..N)));
            while set.pop().is_some() {}
        }
    })
}

/// The worklist is the last colour, among a mix of the first two.
fn colored_worklist(mut coloring: impl Coloring + 'static) -> Batch {
    let (mut rng, listed) = (testkit::rng(1), coloring.colors() - 1);
    (0..N).step_by(61).for_each(|i| _ = coloring.set_color(i, 1));
    Box::new(move || {
        for _ in 0..STEPS / LISTED {
            (0..LISTED).for_each(|_| _ = coloring.set_color(rng.random_range(0..N), listed));
            while coloring.extract_choice(listed, 0).is_some() {}
        }
    })
}

/// Draws an element of colour 1, and lets it swap colours with a random one.
fn draws(mut coloring: impl Numbered + 'static) -> Batch {
    let mut rng = testkit::rng(1);
    (0..N).step_by(7).for_each(|i| _ = coloring.set_color(i, 1 + i % 2));
    Box::new(move || {
        for _ in 0..STEPS {
            let drawn = coloring.sample(1, &mut rng).expect("the colour keeps its count");
            let other = coloring.set_color(rng.random_range(0..N), 1);
            coloring.set_color(drawn, other);
        }
    })
}

fn main() {
    let mut suite = Suite::new("tradeoffs");
    let t = ("t", &TRADEOFFS[..]);
    suite.compare("SystematicSet: worklist", HUGE, STEPS, |fresh| {
        let words = |t| SystematicSet::words_needed_with_tradeoff(HUGE, t);
        curve(fresh, t, 2, words, |t| worklist(SystematicSet::with_tradeoff(UNIVERSE, t)));
    });
    suite.compare("TradeoffSet: worklist", HUGE, STEPS, |fresh| {
        let words = |t| TradeoffSet::words_needed_with_tradeoff(HUGE, t);
        curve(fresh, t, 2, words, |t| worklist(TradeoffSet::with_tradeoff(UNIVERSE, t)));
    });
    suite.compare("PackedColoring, 4 colours: worklist", HUGE, STEPS, |fresh| {
        let words = |t| PackedColoring::words_needed_with_tradeoff(HUGE, 4, t);
        curve(fresh, t, 4, words, |t| {
            colored_worklist(PackedColoring::with_tradeoff(UNIVERSE, 4, t))
        });
    });
    for colors in [3, 4] {
        suite.compare(
            &format!("SuccinctColoring, {colors} colours: worklist"),
            HUGE,
            STEPS,
            |fresh| {
                let words = |depth| SuccinctColoring::words_needed_with_depth(HUGE, colors, depth);
                let build =
                    |depth| colored_worklist(SuccinctColoring::with_depth(UNIVERSE, colors, depth));
                curve(fresh, ("depth", &[1, 2, 3, 4]), colors, words, build);
            },
        );
    }
    suite.compare("RankedColoring, 3 colours: draws", HUGE, STEPS, |fresh| {
        let words = |t| RankedColoring::words_needed_with_tradeoff(HUGE, 3, t);
        curve(fresh, t, 3, words, |t| draws(RankedColoring::with_tradeoff(UNIVERSE, 3, t)));
    });
    suite.compare("SamplingColoring, 3 colours: draws", HUGE, STEPS, |fresh| {
        let words = |t| SamplingColoring::words_needed_with_tradeoff(HUGE, 3, t);
        curve(fresh, t, 3, words, |t| draws(SamplingColoring::with_tradeoff(UNIVERSE, 3, t)));
    });
    suite.compare("RandomPermutation: the next element", HUGE, STEPS, |fresh| {
        let words = |t| RandomPermutation::words_needed_with_tradeoff(HUGE, t);
        curve(fresh, t, 2, words, |t| {
            // Written once, so that no draw has to fault a page in.
            let words = vec![1; RandomPermutation::words_needed_with_tradeoff(UNIVERSE, t)];
            let words = Supply::zeroing(words.into_supply().into_words());
            let mut order =
                RandomPermutation::with_tradeoff_in(UNIVERSE, t, testkit::rng(1), words)
                    .expect("the words are enough");
            Box::new(move || assert_eq!(order.by_ref().take(STEPS).fold(0, |k, _| k + 1), STEPS))
        });
    });
}
