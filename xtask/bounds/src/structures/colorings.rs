//! The colourings of `systematic`, and its two composed sets.

use rand::RngExt;
use systematic::composed::{SimpleSet, TradeoffSet};
use systematic::{Coloring, PackedColoring, PermutedColoring, ScanColoring, SparseColoring};
use testkit::conformance::Subject;
use testkit::heap::size_of_built;

use super::lazy::listed;
use crate::probes::Probes;
use crate::space::{Budget, Space};

pub(super) fn space(space: &mut Space<'_>) {
    let n = 1 << 28;
    let budget = |minimum, bits, extra_bytes| Budget { elements: n, minimum, bits, extra_bytes };
    space.row("`SimpleSet`, n = 2^28", budget(1.0, 1.025, 0), || {
        size_of_built(|| SimpleSet::new(n)).1
    });
    for t in [1, 8] {
        let leaf = 64.0 * t as f64;
        let theorem = budget(1.0, 1.0 + 1.0 / leaf + 2.0 / (leaf * leaf), 4096);
        space.row(&format!("`TradeoffSet`, t = {t}, n = 2^28"), theorem, || {
            size_of_built(|| TradeoffSet::with_tradeoff(n, t)).1
        });
    }
    space.row("`ScanColoring`, 4 colours, n = 2^28", budget(2.0, 2.0, 256), || {
        size_of_built(|| ScanColoring::new(n, 4)).1
    });
    for (colors, minimum, bits) in [(4, 2.0, 2.05), (8, 3.0, 3.05)] {
        space.row(
            &format!("`PackedColoring`, {colors} colours, n = 2^28"),
            budget(minimum, bits, 0),
            || size_of_built(|| PackedColoring::new(n, colors)).1,
        );
    }
    for (colors, minimum, bits) in [(2, 1.0, 48.1), (256, 8.0, 55.1)] {
        let theorem = Budget { elements: 1 << 22, minimum, bits, extra_bytes: 0 };
        space.row(&format!("`PermutedColoring`, {colors} colours, n = 2^22"), theorem, || {
            size_of_built(|| PermutedColoring::new(1 << 22, colors)).1
        });
    }

    let (n, elements) = (1usize << 40, 10_000);
    // Where each element is, and which of three colours it has.
    let minimum = (3.0 * std::f64::consts::E * n as f64 / elements as f64).log2();
    let budget = Budget { elements, minimum, bits: 0.0, extra_bytes: 16 << 20 };
    space.row("`SparseColoring`, 4 colours, 10,000 of 2^40", budget, || {
        let (mut rng, mut coloring) = (testkit::rng(1), None);
        let fill = || {
            let coloring = coloring.insert(SparseColoring::new(n, 4));
            (0..elements).for_each(|i| _ = coloring.set_color(rng.random_range(0..n), 1 + i % 3));
        };
        size_of_built(fill).1 + size_of::<SparseColoring>()
    });
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    let bounds = [
        ("new_in", 1),
        ("color", 6),
        ("set_color", 160),
        ("choice", 8),
        ("cursor", 60),
        ("advance", 110),
        ("clear", 1),
    ];
    let worst =
        probes.dictionary("`SimpleSet`", listed(&bounds), SimpleSet::words_needed, |n, words| {
            Ok(Subject::set(SimpleSet::new_in(n, words)?).into())
        });
    let redundancy = |n, words, header| 64 * words + 8 * header - n;
    probes.floor("`SimpleSet`", &worst, |n| {
        redundancy(n, SimpleSet::words_needed(n), size_of::<SimpleSet>())
    });

    let name = "`TradeoffSet`, t = 1";
    let bounds = [
        ("new_in", 7),
        ("color", 7),
        ("set_color", 500),
        // Scans of 3, 3 and 1 words, each read twice; the root; and a test for staleness a layer.
        ("choice", 2 * 7 + 8 + 3 * 7),
        ("cursor", 60),
        ("advance", 130),
        ("clear", 7),
    ];
    let worst = probes.dictionary(name, listed(&bounds), TradeoffSet::words_needed, |n, words| {
        Ok(Subject::set(TradeoffSet::new_in(n, words)?).into())
    });
    probes.floor(name, &worst, |n| {
        redundancy(n, TradeoffSet::words_needed(n), size_of::<TradeoffSet>())
    });

    let bounds = [
        ("new_in", 1),
        ("color", 6),
        ("set_color", 250),
        ("count", 8),
        ("choice", 12),
        ("cursor", 60),
        ("advance", 60),
        ("p_rank", 14),
        ("p_select", 12),
        ("clear", 1),
    ];
    probes.dictionary(
        "`PermutedColoring`, 3 colours",
        listed(&bounds),
        |n| PermutedColoring::words_needed(n, 3),
        |n, words| Ok(Subject::coloring(PermutedColoring::new_in(n, 3, words)?).numbered().into()),
    );

    // While words are stale, reading one takes up to six loads.
    let bound = |operation: &str, n: usize| {
        let (leaf, height) = (6 * 8, u64::from((n / 64).ilog2().div_ceil(6)));
        match operation {
            "cursor" => 0,
            "color" | "count" => 6,
            "new_in" | "clear" => 13,
            "set_color" => 14 * height + 200,
            _ => 3 * height + 2 * leaf + 6,
        }
    };
    probes.dictionary(
        "`PackedColoring`, 4 colours",
        bound,
        |n| PackedColoring::words_needed(n, 4),
        |n, words| Ok(Subject::coloring(PackedColoring::new_in(n, 4, words)?).ordered().into()),
    );

    // It owns its memory, and is lent counted pages here. A scan reads each word of a leaf twice.
    let bound = |operation: &str, n: usize| {
        let (scan, height) = (2 * 8, u64::from((n / 256).ilog2().div_ceil(4)));
        match operation {
            "new_in" | "clear" | "count" | "cursor" => 0,
            "color" => height + 2,
            "set_color" => 20 * height + 2 * scan + 10,
            _ => 4 * height + 2 * scan,
        }
    };
    probes.dictionary(
        "`SparseColoring`, 4 colours",
        bound,
        |_| 1 << 16,
        |n, pages| {
            Ok(Subject::coloring(SparseColoring::with_pages_from(n, 4, pages)?).ordered().into())
        },
    );
}
