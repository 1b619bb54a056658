//! The colourings of `systematic`, and its two composed sets.

mod costs;

use rand::RngExt;
use systematic::composed::{SimpleSet, TradeoffSet};
use systematic::{PackedColoring, PermutedColoring, ScanColoring, SparseColoring};
use testkit::conformance::Subject;
use testkit::heap::size_of_built;
use wordram::bits;

use crate::probes::Probes;
use crate::space::{BIT_SIZES, Budget, HEADERS, Space, WORD_SIZES};

/// The bits for each of `n` elements in a root with an element for every `group` of them: its place
/// in the permutation, and in the inverse.
fn root_bits(n: usize, group: usize) -> f64 {
    f64::from(2 * bits::field_width(n.div_ceil(group))) / group as f64
}

/// A row of the table. The header of `T` and `other_bytes` are allowed on top of `bits`.
fn row<T>(
    space: &mut Space<'_>,
    (name, log_sizes): (&str, [u32; 3]),
    (colors, other_bytes): (usize, usize),
    bits: impl Fn(usize) -> f64,
    new: impl Fn(usize) -> T,
) {
    let (minimum, extra_bytes) = ((colors as f64).log2(), size_of::<T>() + HEADERS + other_bytes);
    let budget = |n| Budget { elements: n, minimum, bits: bits(n), extra_bytes };
    space.scaling(name, log_sizes, budget, |n| size_of_built(|| new(n)).1);
}

pub(super) fn space(space: &mut Space<'_>) {
    let bits = |n| 1.0 + 1.0 / 64.0 + root_bits(n, 64 * 64);
    row(space, ("`SimpleSet`", BIT_SIZES), (2, 0), bits, SimpleSet::new);
    for t in [1, 8] {
        // A coloured layer has another and two plain ones above it. So there are three rows of bits
        // on the second level, five on the third, and seven roots with a line of records each.
        let (name, degree) = (&format!("`TradeoffSet`, t = {t}"), 3 * 64 * t);
        let rows = 1.0 + 3.0 / degree as f64 + 5.0 / (degree * degree) as f64;
        let bits = |n| rows + 7.0 * root_bits(n, degree * degree * 64);
        row(space, (name, BIT_SIZES), (2, 7 * 64), bits, |n| TradeoffSet::with_tradeoff(n, t));
    }
    let new = |n| ScanColoring::new(n, 4);
    row(space, ("`ScanColoring`, 4 colours", BIT_SIZES), (4, 0), |_| 2.0, new);
    for colors in [4usize, 8] {
        // A flag for each line, and a set of a bit for each colour and leaf, with two words to a node.
        let fields = f64::from(colors.ilog2()) * (1.0 + 1.0 / 512.0);
        let bits = |_| fields + colors as f64 / 256.0 * (1.0 + 2.0 / 63.0);
        let name = &format!("`PackedColoring`, {colors} colours");
        row(space, (name, BIT_SIZES), (colors, 0), bits, |n| PackedColoring::new(n, colors));
    }
    for (colors, stored_bits) in [(2, 0.0), (256, 8.0)] {
        // Each colour has a ticket, and two counts that share a word.
        let name = &format!("`PermutedColoring`, {colors} colours");
        let (bits, new) = (|n| root_bits(n, 1) + stored_bits, |n| PermutedColoring::new(n, colors));
        row(space, (name, WORD_SIZES), (colors, 16 * colors), bits, new);
    }
    sparse_space(space);
}

/// The bound that the docs of `SparseColoring` derive, for at most `members` at a time.
fn sparse_budget(log_n: u32, colors: usize, members: usize) -> Budget {
    let (width, height) = (bits::field_width(colors), costs::sparse_height(1 << log_n) as f64);
    let entry = if log_n + width > 64 { 2.0 } else { 1.0 };
    let trie = |entry: f64, width: f64, colors: usize| {
        // Each size of bucket, with as few members as it can have.
        let words = |room: u32| f64::from(room) / f64::from(room / 2 + 1);
        let buckets = entry * [1, 2, 4, 8, 16].map(words).iter().sum::<f64>();
        // A leaf is no larger than a bucket that is half full, or has 13 members.
        let leaves = f64::max(2.0 * entry, 4.0 * width / 13.0);
        // With `a` lowest nodes, of 13 members each, there are at most `a h` nodes. Each other one
        // joins two nodes or has a member of its own, so there are also at most `m - 11 a`.
        let nodes = (18 + colors.min(64) / 4) as f64 * height / (height + 11.0);
        buckets + leaves + nodes
    };
    let index = if colors > 64 { trie(1.0, 1.0, 2) } else { 0.0 };
    // A page of 1024 words has 15 of bookkeeping, and may leave 63 unused at its end.
    let bits = (trie(entry, width.into(), colors) + index) * 64.0 * 1039.0 / 961.0;
    // Where each member is, and which colour it has.
    let choices = (colors - 1) as f64 * f64::from(log_n).exp2() / members as f64;
    // A change holds two forms of up to 32 members. Then the colours' counts and roots, and the
    // header with the last page of each trie.
    let extra_bytes = 32 * bits as usize / 8 + (8 * colors + colors / 16) + (18 << 10);
    Budget { elements: members, minimum: (std::f64::consts::E * choices).log2(), bits, extra_bytes }
}

fn sparse_space(space: &mut Space<'_>) {
    // Each round fills the colouring with groups, which lie at the given offsets from a random
    // place, and the next round removes them as it goes.
    let mut row = |what: &str, log_n: u32, colors: usize, log_sizes, rounds: &[Vec<usize>]| {
        let name = format!("`SparseColoring`, {colors} colours, members of 2^{log_n}, {what}");
        let budget = |members| sparse_budget(log_n, colors, members);
        space.scaling(&name, log_sizes, budget, |members| {
            let n = 1usize << log_n;
            let elements = |round: usize| {
                let mut rng = testkit::rng(round as u64);
                let places = std::iter::repeat_with(move || rng.random_range(0..n));
                let group = move |place| rounds[round].iter().map(move |offset| place ^ offset);
                places.flat_map(group).take(members)
            };
            let fill = || {
                let mut coloring = SparseColoring::new(n, colors);
                for round in 0..rounds.len() {
                    let mut leaving = round.checked_sub(1).into_iter().flat_map(elements);
                    for (i, color) in elements(round).zip((1..colors).cycle()) {
                        leaving.next().into_iter().for_each(|i| _ = coloring.set_color(i, 0));
                        coloring.set_color(i, color);
                    }
                }
                coloring
            };
            size_of_built(fill).1
        });
    };
    let group = |len: usize| Vec::from_iter((0..len).map(|k| k << 8));
    row("scattered", 40, 4, [10, 16, 22], &[group(1)]);
    row("in pairs", 63, 1000, [10, 14, 18], &[vec![0, 1]]);
    // A group just large enough for a node, and a lone member for a node on each level above it.
    let comb = group(16).into_iter().chain([1]).chain((12..48).step_by(4).map(|bit| 1 << bit));
    let rounds = [group(1), group(2), group(3), group(5), group(9), comb.collect()];
    row("the worst shapes in turn", 62, 4, [10, 14, 18], &rounds);
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    let costs = costs::set_layers(&[64, 64], true);
    let bound = |operation: &str, _| costs.of(operation);
    let worst = probes.dictionary("`SimpleSet`", bound, SimpleSet::words_needed, |n, words| {
        Ok(Subject::set(SimpleSet::new_in(n, words)?).into())
    });
    let redundancy = |n, words, header| 64 * words + 8 * header - n;
    probes.floor("`SimpleSet`", &worst, |n| {
        redundancy(n, SimpleSet::words_needed(n), size_of::<SimpleSet>())
    });

    let (name, costs) = ("`TradeoffSet`, t = 1", costs::colored_layers(&[3 * 64, 3 * 64, 64]));
    let bound = |operation: &str, _| costs.of(operation);
    let worst = probes.dictionary(name, bound, TradeoffSet::words_needed, |n, words| {
        Ok(Subject::set(TradeoffSet::new_in(n, words)?).into())
    });
    probes.floor(name, &worst, |n| {
        redundancy(n, TradeoffSet::words_needed(n), size_of::<TradeoffSet>())
    });

    probes.dictionary(
        "`PermutedColoring`, 3 colours",
        |operation, _| costs::permuted(3, true).of(operation),
        |n| PermutedColoring::words_needed(n, 3),
        |n, words| Ok(Subject::coloring(PermutedColoring::new_in(n, 3, words)?).numbered().into()),
    );

    probes.dictionary(
        "`PackedColoring`, 4 colours",
        |operation, n| costs::packed(n).of(operation),
        |n| PackedColoring::words_needed(n, 4),
        |n, words| Ok(Subject::coloring(PackedColoring::new_in(n, 4, words)?).ordered().into()),
    );

    // It owns its memory, and is lent counted pages here.
    probes.dictionary(
        "`SparseColoring`, 4 colours",
        |operation, n| costs::sparse(n).of(operation),
        |_| 1 << 16,
        |n, pages| {
            Ok(Subject::coloring(SparseColoring::with_pages_from(n, 4, pages)?).ordered().into())
        },
    );
}
