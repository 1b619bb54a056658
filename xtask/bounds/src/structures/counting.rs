//! `PrefixSums`, `RankedColoring`, `SamplingColoring` and `RandomPermutation`.

mod costs;

use prefixsums::{
    Numbered, OrderedColoring, PrefixSums, RandomPermutation, RankedColoring, SamplingColoring,
};
use rand::RngExt;
use succincter::BlockedDigits;
use testkit::conformance::Subject;
use testkit::heap::{measure, size_of_built};
use wordram::bits::field_width;

use crate::probes::{Probes, Tally};
use crate::space::{BIT_SIZES, Budget, HEADERS, Space, WORD_SIZES};

/// From this `t` on, digits lie in wide fields if that is smaller.
const DENSE_FROM: usize = 16;
/// The trits in such a field, and its bits.
const DENSE_TRITS: (usize, u64) = (41, 65);
/// The words of the powers of three that go with them.
const DENSE_TABLE: u64 = 2 * (DENSE_TRITS.0 as u64 + 1);

/// `LazyWords` has a flag for each line of 512 bits.
const FLAGGED: f64 = 1.0 + 1.0 / 512.0;

fn block(t: usize) -> usize {
    512 * t
}

fn group(t: usize) -> usize {
    32 * block(t)
}

/// Two colours share their counts.
fn tallies(colors: usize) -> usize {
    if colors == 2 { 1 } else { colors }
}

/// Whether a `SamplingColoring` sorts segments by weight, and is not just a `RankedColoring`.
fn has_weights(n: usize, t: usize) -> bool {
    t == 1 || n / block(t) >= 4 * block(t)
}

/// The levels of a tree of degree 64 over `entries`.
fn height(entries: usize) -> u64 {
    entries.max(2).next_power_of_two().ilog2().div_ceil(6).into()
}

/// Bits for each element, and bits that do not grow in step with the elements.
#[derive(Clone, Copy)]
struct Bits {
    each: f64,
    fixed: f64,
}

impl Bits {
    /// There is a simple structure's allowance for each of so many `parts`.
    fn budget(self, elements: usize, minimum: f64, parts: usize) -> Budget {
        let extra_bytes = (self.fixed / 8.0).ceil() as usize + parts * HEADERS;
        Budget { elements, minimum, bits: self.each, extra_bytes }
    }
}

/// Each child of a node has a sum and a pending lane. A level may have a node to spare, and a child
/// that is not full.
fn tree_bits(entries: usize) -> Bits {
    let child = (64.0 + 16.0) * FLAGGED;
    Bits { each: child * 64.0 / 63.0, fixed: child * 65.0 * height(entries) as f64 }
}

/// The digits of two or three colours; a flag for each block; and a count for each block and tally.
fn group_bits(colors: usize, t: usize) -> Bits {
    let (digits, width) = DENSE_TRITS;
    let (digit, fixed) = match colors {
        2 => (1.0, 0),
        // The powers, and room to scan 16 fields from the last one on.
        3 if t >= DENSE_FROM => (width as f64 / digits as f64, 64 * DENSE_TABLE + 16 * width),
        _ => (64.0 / BlockedDigits::digits_per_word(colors as u64) as f64, 0),
    };
    let counts = (1.0 + 16.0 * tallies(colors) as f64) * FLAGGED;
    // The last group has a whole line for each tally.
    Bits {
        each: digit + counts / block(t) as f64,
        fixed: fixed as f64 + 512.0 * tallies(colors) as f64,
    }
}

/// The groups, and for each tally a tree over them.
fn ranked_budget(n: usize, colors: usize, t: usize) -> Budget {
    let (groups, tree) = (group_bits(colors, t), tree_bits(n.div_ceil(group(t))));
    let trees = tallies(colors) as f64;
    let each = groups.each + trees * tree.each / group(t) as f64;
    // The digits, their flags, the counts and the trees.
    Bits { each, fixed: groups.fixed + trees * tree.fixed }.budget(n, (colors as f64).log2(), 4)
}

/// The groups; what each segment costs; and what each possible weight does, which is the theorem's
/// term n^ε.
fn sampling_budget(n: usize, colors: usize, t: usize) -> Budget {
    if !has_weights(n, t) {
        return ranked_budget(n, colors, t);
    }
    // Half the root of the universe, but from one to four blocks up to 2^40.
    let segment = (1 << (n.ilog2() / 2 - 1)).clamp(block(t), 4 * block(t));
    let (groups, tree) = (group_bits(colors, t), tree_bits(segment + 1));
    // For each colour, a bit of the index with its two summaries, and a tree over the weights.
    let mut per_segment = colors as f64 * (1.0 + 2.0 / 63.0);
    let mut fixed = colors as f64 * ((segment + 1) as f64 * tree.each + tree.fixed);
    // One `PermutedColoring` for the first tally, and one that the others share.
    for sharers in [1, tallies(colors) - 1] {
        let (members, classes) = (sharers * n / segment, sharers * segment + 1);
        // A member's position, the member at a position, and its class.
        per_segment += sharers as f64 * f64::from(2 * field_width(members) + field_width(classes));
        // A ticket and two counts for each class, and two counts for each 64 of them.
        let counts = 2.0 * f64::from(field_width(members + 1)) * (1.0 + 1.0 / 64.0);
        fixed += classes as f64 * (64.0 + counts) * FLAGGED;
    }
    let each = groups.each + per_segment / segment as f64;
    // The three parts of the groups, the trees, the two permutations and the index.
    Bits { each, fixed: groups.fixed + fixed }.budget(n, (colors as f64).log2(), 7)
}

pub(super) fn space(space: &mut Space<'_>) {
    // The entries, in order, are n of the 2^64 + n positions in a unary code.
    let minimum = |n: usize| 64.0 - f64::from(n.ilog2()) + std::f64::consts::LOG2_E;
    space.scaling(
        "`PrefixSums`",
        WORD_SIZES,
        |n| tree_bits(n).budget(n, minimum(n), 1),
        |n| size_of_built(|| PrefixSums::new(n)).1,
    );
    let cases = || [2, 3].into_iter().flat_map(|colors| [1, 8, 64].map(|t| (colors, t)));
    for (colors, t) in cases() {
        space.scaling(
            &format!("`RankedColoring`, {colors} colours, t = {t}"),
            BIT_SIZES,
            |n| ranked_budget(n, colors, t),
            |n| size_of_built(|| RankedColoring::with_tradeoff(n, colors, t)).1,
        );
    }
    for (colors, t) in cases() {
        space.scaling(
            &format!("`SamplingColoring`, {colors} colours, t = {t}"),
            BIT_SIZES,
            |n| sampling_budget(n, colors, t),
            |n| size_of_built(|| SamplingColoring::with_tradeoff(n, colors, t)).1,
        );
    }
    // Theorem 8.3: any algorithm needs n - log2(n + 1) bits. There are also two batches of 64.
    let budget = |n: usize, t| {
        let (marks, minimum) = (sampling_budget(n, 2, t), 1.0 - (n as f64 + 1.0).log2() / n as f64);
        Budget { minimum, extra_bytes: marks.extra_bytes + 2 * 64 * size_of::<usize>(), ..marks }
    };
    let peak = |draw: &dyn Fn() -> usize, expected: usize| {
        let (count, usage) = measure(draw);
        assert_eq!(count, expected);
        usage.peak + size_of::<RandomPermutation<testkit::TestRng>>()
    };
    space.scaling(
        "`RandomPermutation`, drawn to the end",
        [12, 18, 24],
        |n| budget(n, 1),
        |n| peak(&|| RandomPermutation::new(n, testkit::rng(1)).count(), n),
    );
    for t in [8, 64] {
        let order = |n| RandomPermutation::with_tradeoff(n, t, testkit::rng(1));
        space.scaling(
            &format!("`RandomPermutation`, t = {t}, 1000 draws"),
            BIT_SIZES,
            |n| budget(n, t),
            |n| peak(&|| order(n).take(1000).count(), 1000),
        );
    }
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    let bound = |operation: &str, n: usize| costs::prefix_sums(operation, n / 64);
    probes.structure("`PrefixSums` of n / 64 entries", bound, prefix_sums);
    for (colors, t) in [(2, 1), (2, 64), (3, 1), (3, 64)] {
        probes.dictionary(
            &format!("`RankedColoring`, {colors} colours, t = {t}"),
            |operation, n| costs::ranked(operation, n, colors, t),
            |n| RankedColoring::words_needed_with_tradeoff(n, colors, t),
            |n, words| Ok(subject(RankedColoring::with_tradeoff_in(n, colors, t, words)?)),
        );
    }
    // 32 is the greatest `t` with weights at one of the sizes.
    for t in [1, 32] {
        probes.dictionary(
            &format!("`SamplingColoring`, 2 colours, t = {t}"),
            |operation, n| costs::sampling(operation, n, t),
            |n| SamplingColoring::words_needed_with_tradeoff(n, 2, t),
            |n, words| Ok(subject(SamplingColoring::with_tradeoff_in(n, 2, t, words)?)),
        );
    }
    for t in [1, 32] {
        probes.structure(
            &format!("`RandomPermutation`, t = {t}"),
            |operation, n| costs::permutation(operation, n, t),
            |n, tally| permutation(n, t, tally),
        );
    }
}

/// All of the order up to n = 2^15, and so many elements beyond. Then a few in what that has left.
fn permutation(n: usize, t: usize, tally: &mut Tally<'_>) {
    let mut buffer = vec![0; RandomPermutation::words_needed_with_tradeoff(n, t)];
    for (seed, draws) in [(0, 1 << 15), (1, 1000)] {
        let words = tally.words(&mut buffer);
        let start = || RandomPermutation::with_tradeoff_in(n, t, testkit::rng(seed), words);
        let mut order = tally.measure("new_in", start).expect("it fits");
        for _ in 0..n.min(draws) {
            tally.measure("next", || order.next()).expect("an element is left");
        }
    }
}

fn subject<'a>(coloring: impl Numbered + OrderedColoring + 'a) -> Subject<'a> {
    Subject::coloring(coloring).ordered().numbered().into()
}

/// Scattered changes of both sizes, each repeated until the pending vectors have to be folded.
fn prefix_sums(n: usize, tally: &mut Tally<'_>) {
    let (len, mut rng) = (n / 64, testkit::rng(1));
    let mut buffer = vec![0; PrefixSums::words_needed(len)];
    let words = tally.words(&mut buffer);
    let mut sums = tally.measure("new_in", || PrefixSums::new_in(len, words)).expect("it fits");
    for _ in 0..2 {
        for i in (0..300).map(|_| rng.random_range(0..len)).chain([0, len - 1]) {
            let deltas = [1 << 40].into_iter().chain([4095; 9]).chain([-1, -(1 << 39)]);
            for (step, delta) in deltas.enumerate() {
                // A large tree makes each change in the call after, so step 1 counts as large too.
                let name = if i64::abs(delta) < 4096 && step != 1 { "add" } else { "add, large" };
                tally.measure(name, || sums.add(i, delta)).expect("the entry is large enough");
            }
            let sum = tally.measure("sum", || sums.sum(i));
            assert_eq!(tally.measure("search", || sums.search(sum)), Some(i));
        }
        tally.measure("clear", || sums.clear());
    }
}
