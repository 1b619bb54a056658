use prefixsums::{Numbered, OrderedColoring, RankedColoring, SamplingColoring};
use rand::RngExt;
use testkit::{Garbage, rng};

use crate::TRADEOFFS;

/// Stretches of one colour and of mixed ones, with untouched blocks between them. Their ends lie at
/// and near those of blocks and groups, and they come in no order.
fn paint(coloring: &mut impl Numbered, model: &mut [u8], t: usize, seed: u64) {
    let (n, colors, block) = (model.len(), coloring.colors(), 512 * t);
    let mut rng = rng(seed);
    for turn in 0..8 {
        let border = [n, 32 * block, rng.random_range(0..n) / block * block][turn.min(2)].min(n);
        let (start, len) = match turn {
            2 => (border, block),
            _ => (border.saturating_sub(rng.random_range(0..700)), rng.random_range(0..1400)),
        };
        for i in (start..n).take(len) {
            let color = if turn % 2 == 0 { colors - 1 } else { rng.random_range(0..colors) };
            assert_eq!(coloring.set_color(i, color), usize::from(model[i]));
            model[i] = color as u8;
        }
    }
}

/// Compares at the borders and middles of blocks and at some places between, and there calls `more`
/// with a colour, an element and the number of that colour below it.
pub(crate) fn compare(
    coloring: &(impl Numbered + OrderedColoring),
    model: &[u8],
    t: usize,
    more: &dyn Fn(usize, usize, usize),
) {
    let colors = coloring.colors();
    let (mut seen, mut latest) = (vec![0; colors], vec![None; colors]);
    // For each colour, the places that were compared since its latest element.
    let mut waiting = vec![Vec::new(); colors];
    for (i, own) in model.iter().map(|&own| usize::from(own)).enumerate() {
        for asked in waiting[own].drain(..) {
            assert_eq!(coloring.successor(own, asked), Some(i));
        }
        let usual = (i + 1) & (256 * t - 1) < 2 || i + 1 == model.len();
        if usual || (own != 0 && seen[own] % 97 == 0) {
            assert_eq!(coloring.color(i), own);
            assert_eq!(coloring.p_select(own, coloring.p_rank(i)), Some(i));
            for color in [own, (own + 1) % colors] {
                assert_eq!(coloring.predecessor(color, i), latest[color]);
                waiting[color].push(i);
                more(color, i, seen[color]);
            }
        }
        (seen[own], latest[own]) = (seen[own] + 1, Some(i));
    }
    for color in 0..colors {
        assert!(waiting[color].iter().all(|&asked| coloring.successor(color, asked).is_none()));
        assert_eq!(
            (coloring.count(color), coloring.p_select(color, seen[color])),
            (seen[color], None)
        );
    }
}

#[track_caller]
pub(crate) fn compare_ranks(ranked: &RankedColoring<&mut [u64]>, model: &[u8]) {
    compare(ranked, model, ranked.tradeoff(), &|color, i, below| {
        assert_eq!(ranked.rank(color, i), below);
        assert_eq!(ranked.select(color, below) == Some(i), usize::from(model[i]) == color);
    });
}

/// Bits, blocked digits and, from `t = 16` on, dense ones.
#[test]
fn rank_and_select_are_the_true_ones_at_every_tradeoff() {
    for (turn, t) in TRADEOFFS.into_iter().enumerate() {
        let (block, group) = (512 * t, 16384 * t);
        let ends = [group + 1, group, group - 1, group + block + 700];
        let sizes = [(2, ends[turn % 4]), (3, ends[(turn + 1) % 4]), (5, 4 * block - 1)];
        for (colors, n) in sizes.into_iter().chain([(1, block + 1), (2, 77), (100, 2 * block)]) {
            let needed = RankedColoring::words_needed_with_tradeoff(n, colors, t);
            let mut words = Garbage::Random.words(needed, 1);
            let mut ranked =
                RankedColoring::with_tradeoff_in(n, colors, t, &mut words[..]).unwrap();
            assert_eq!(ranked.tradeoff(), t);
            for seed in 0..2 {
                let mut model = vec![0; n];
                paint(&mut ranked, &mut model, t, seed);
                compare_ranks(&ranked, &model);
                ranked.clear();
            }
        }
    }
}

/// At `t = 2`, weight classes take over from trees at 2^22 elements.
#[test]
fn numbering_is_right_on_both_sides_of_the_change_to_weights() {
    for (n, colors, t) in
        [((1 << 22) - 1, 2, 2), (1 << 22, 2, 2), ((1 << 22) + 1500, 3, 2), (99_999, 5, 64)]
    {
        let needed = SamplingColoring::words_needed_with_tradeoff(n, colors, t);
        let (mut words, mut model) = (Garbage::Random.words(needed, 1), vec![0; n]);
        let mut coloring =
            SamplingColoring::with_tradeoff_in(n, colors, t, &mut words[..]).unwrap();
        assert_eq!(coloring.tradeoff(), t);
        paint(&mut coloring, &mut model, t, 3);
        compare(&coloring, &model, 64, &|_, _, _| ());
    }
}

#[cfg(target_pointer_width = "64")]
mod space {
    use super::*;

    type WordsNeeded = fn(usize, usize, usize) -> usize;
    const RANKED: WordsNeeded = RankedColoring::words_needed_with_tradeoff;
    const SAMPLING: WordsNeeded = SamplingColoring::words_needed_with_tradeoff;

    /// The bits an element above `log2 c`.
    fn redundancy(words: WordsNeeded, log: u32, colors: usize, t: usize) -> f64 {
        64.0 * words(1 << log, colors, t) as f64 / (1u64 << log) as f64 - (colors as f64).log2()
    }

    #[test]
    fn the_greatest_tradeoff_leaves_almost_no_redundancy() {
        for (colors, limit) in [(2, 0.002), (3, 0.006), (5, 0.01), (256, 0.5)] {
            for (words, log) in [(RANKED, 40), (RANKED, 52), (SAMPLING, 40), (SAMPLING, 52)] {
                let bits = redundancy(words, log, colors, 64);
                assert!(0.0 < bits && bits <= limit, "{colors} colours at 2^{log}: {bits}");
            }
        }
        #[cfg(feature = "rand")]
        {
            let words = |n, _, t| prefixsums::RandomPermutation::words_needed_with_tradeoff(n, t);
            assert!((0.0..=0.005).contains(&redundancy(words, 34, 2, 64)));
        }
    }

    #[test]
    fn redundancy_falls_with_the_tradeoff_at_every_size() {
        for (words, colors) in
            [RANKED, SAMPLING].into_iter().flat_map(|w| [2, 3, 5, 7, 256].map(|c| (w, c)))
        {
            for log in 20..=52 {
                let bits = TRADEOFFS.map(|t| redundancy(words, log, colors, t));
                assert!(bits.is_sorted_by(|a, b| a > b), "{colors} colours at 2^{log}: {bits:?}");
            }
        }
    }

    #[test]
    fn the_redundancy_of_sampling_falls_in_a_growing_universe() {
        for (t, colors) in TRADEOFFS.into_iter().flat_map(|t| [2, 3, 5, 256].map(|c| (t, c))) {
            let bits = |log| redundancy(SAMPLING, log, colors, t);
            assert!([40, 48, 56].map(bits).is_sorted_by(|a, b| a > b));
            assert!((41..=56).all(|log| bits(log) < bits(40)));
        }
    }

    #[test]
    fn the_default_is_the_least_tradeoff_and_keeps_its_size() {
        let n = (1 << 28) + 5;
        let recorded = [(2, 4_354_952), (3, 7_176_384), (5, 10_712_384), (256, 72_581_712)];
        for (colors, words) in recorded {
            assert_eq!([RankedColoring::words_needed(n, colors), RANKED(n, colors, 1)], [words; 2]);
            assert_eq!(SamplingColoring::words_needed(n, colors), SAMPLING(n, colors, 1));
        }
        assert!(redundancy(SAMPLING, 28, 2, 1) < 0.059 && redundancy(SAMPLING, 28, 3, 1) < 0.188);
    }
}
