//! `SparseColoring`.

use std::collections::BTreeMap;

use rand::RngExt;
use systematic::{SparseColoring, Supply};
use testkit::conformance::{Subject, Suite};
use testkit::{check, heap, rng};

static_assertions::assert_impl_all!(SparseColoring: Send, Sync);

/// 2^40, or 2^31 on a 32-bit machine.
const LARGE: usize = 1 << if usize::BITS < 64 { 31 } else { 40 };

#[test]
fn conforms() {
    // A few pages each for the trie and the index.
    const WORDS: usize = 8192;
    for (colors, boundaries) in
        [(1, &[256][..]), (2, &[16, 256, 4096]), (5, &[21, 256, 512]), (70, &[300])]
    {
        Suite::new(
            |_| WORDS,
            |n, words| {
                let pages = Supply::exactly(WORDS, words)?;
                Ok(Subject::coloring(SparseColoring::with_pages_from(n, colors, pages)?)
                    .ordered()
                    .into())
            },
        )
        .boundaries(boundaries)
        .steps(150)
        .run();
    }
}

#[test]
fn agrees_with_a_map_in_huge_universes() {
    fn property(steps: Vec<(u8, u8, bool, u8)>) {
        for n in [(1 << 20) + 1, LARGE, usize::MAX] {
            let (mut coloring, mut model) = (SparseColoring::new(n, 4), BTreeMap::new());
            for &(shift, offset, from_end, color) in &steps {
                // Elements cluster around the powers of two, from both ends.
                let i = ((1 << (u32::from(shift % 16 * 4) % usize::BITS))
                    + usize::from(offset % 3)
                    - 1)
                    % n;
                let (i, color) = (if from_end { n - 1 - i } else { i }, usize::from(color % 4));
                let old = if color == 0 { model.remove(&i) } else { model.insert(i, color) };
                assert_eq!(coloring.set_color(i, color), old.unwrap_or(0));
                let of_color_1 = |(&i, &color): (&usize, &usize)| (color == 1).then_some(i);
                assert_eq!(coloring.successor(1, i), model.range(i + 1..).find_map(of_color_1));
                assert_eq!(coloring.predecessor(1, i), model.range(..i).rev().find_map(of_color_1));
                assert_eq!(coloring.successor(0, i), (i + 1..n).find(|i| !model.contains_key(i)));
                assert_eq!(coloring.predecessor(0, i), (0..i).rfind(|i| !model.contains_key(i)));
            }
            assert_eq!(format!("{coloring:?}"), format!("{model:?}"));
            let mut compact = coloring.clone();
            compact.shrink_to_fit();
            assert_eq!(compact, coloring);
        }
    }
    check(60, property as fn(_));
}

/// A colouring beside a map of its members.
struct Pair {
    coloring: SparseColoring,
    model: BTreeMap<usize, usize>,
}

impl Pair {
    fn new(n: usize, colors: usize) -> Self {
        Self { coloring: SparseColoring::new(n, colors), model: BTreeMap::new() }
    }

    fn set(&mut self, i: usize, color: usize) {
        let old = if color == 0 { self.model.remove(&i) } else { self.model.insert(i, color) };
        assert_eq!(self.coloring.set_color(i, color), old.unwrap_or(0), "{i}");
    }

    fn ask(&self, i: usize, sought: usize) {
        let (Self { coloring, model }, n) = (self, self.coloring.universe());
        assert_eq!(coloring.color(i), model.get(&i).copied().unwrap_or(0), "{i}");
        let has = |(&i, &color): (&usize, &usize)| (color == sought).then_some(i);
        let absent = |i: &usize| !model.contains_key(i);
        let expected = match sought {
            0 => [(i + 1..n).find(absent), (0..i).rfind(absent)],
            _ => [model.range(i + 1..).find_map(has), model.range(..i).rev().find_map(has)],
        };
        let found = [coloring.successor(sought, i), coloring.predecessor(sought, i)];
        assert_eq!(found, expected, "colour {sought} from {i} of {n}");
    }

    fn check(&self) {
        self.coloring.check_invariants();
        assert!(self.coloring.colored().eq(self.model.iter().map(|(&i, &color)| (i, color))));
    }
}

#[test]
fn agrees_with_a_map_while_clusters_of_every_scale_come_and_go() {
    fn property(seed: u64) {
        let mut rng = rng(seed);
        let n =
            [200, 4097, (1 << 20) + 1, LARGE, usize::MAX / 4, usize::MAX][rng.random_range(0..6)];
        let colors = [2, 3, 4, 5, 17, 64, 65, 129, 8193, 1 << 16][rng.random_range(0..10)];
        let palette = [1, 3, 63, 64, 127, 128, colors - 2, colors - 1].map(|color| color % colors);
        let centres = [0, n - 1, rng.random_range(0..n)];
        let scales = [(); 4].map(|()| rng.random_range(0..usize::BITS));
        let mut pair = Pair::new(n, colors);
        for (step, removals) in [1, 9, 4, 10].into_iter().flat_map(|r| (0..250).zip([r; 250])) {
            let [mut i, other] = [(); 2].map(|()| {
                let offset = rng.random_range(0..32) << scales[rng.random_range(0..4)];
                (centres[rng.random_range(0..3)] ^ offset ^ rng.random_range(0..8)).min(n - 1)
            });
            let [mut color, sought] = [(); 2].map(|()| palette[rng.random_range(0..8)]);
            if rng.random_range(0..10) < removals {
                let member = pair.model.range(i..).chain(&pair.model).next();
                (i, color) = (member.map_or(i, |(&i, _)| i), 0);
            }
            pair.set(i, color);
            [(i, 0), (i, sought), (other, color)].into_iter().for_each(|(i, c)| pair.ask(i, c));
            if step % 83 == 0 {
                pair.check();
            }
        }
    }
    check(100, property as fn(_));
}

#[test]
fn the_search_for_colour_0_passes_full_nodes_whatever_they_skip() {
    let last_node = usize::MAX - 4095;
    for start in [0, 4096, 15 << 12, 1 << 30, last_node - 4096] {
        let (mut pair, run) = (Pair::new(usize::MAX, 3), start..start + 4096);
        run.clone().for_each(|i| pair.set(i, 1));
        // Each lone element puts a node above the run, and its removal takes that away.
        let lone = [1 << 28, 1 << 16, 1 << 13, 1 << 12].map(|bit| start ^ bit);
        let changes = lone.iter().map(|&i| (i, 2)).chain([(start + 300, 0), (start + 300, 2)]);
        for (i, color) in changes.chain(lone.iter().rev().map(|&i| (i, 0))) {
            pair.set(i, color);
            pair.check();
            for i in [start.saturating_sub(1), start, start + 301, run.end - 1, run.end] {
                (0..3).for_each(|sought| pair.ask(i, sought));
            }
        }
    }
    let mut pair = Pair::new(usize::MAX, 3);
    (last_node..usize::MAX).for_each(|i| pair.set(i, 1));
    pair.ask(last_node + 1, 0);
}

/// `count` elements in groups of `group`, each within a random window of `width`.
fn groups(n: usize, count: usize, group: usize, width: usize, seed: u64) -> Vec<usize> {
    let (mut rng, mut start) = (rng(seed), 0);
    let next = |k| {
        if k % group == 0 {
            start = rng.random_range(0..n - width);
        }
        start + k % group * (width / group)
    };
    (0..count).map(next).collect()
}

fn paint(coloring: &mut SparseColoring, elements: &[usize]) {
    let colors = coloring.colors();
    for (k, &i) in elements.iter().enumerate() {
        coloring.set_color(i, 1 + k % (colors - 1));
    }
}

#[test]
fn a_member_takes_few_bits_however_they_lie() {
    for (n, colors, count, group, width, bits) in [
        (LARGE, 4, 100_000, 1, 1, 400),
        (LARGE, 4, 20_000, 2, 2, 400),
        (LARGE, 4, 20_000, 17, 1 << 16, 400),
        (LARGE, 1000, 20_000, 1, 1, 400),
        (1 << 20, 4, 2000, 1, 1, 400),
        (usize::MAX / 2 + 1, 4, 20_000, 1, 1, 400),
        (LARGE, 4, 1 << 18, 1 << 16, 1 << 16, 3),
    ] {
        let elements = groups(n, count, group, width, 1);
        let (_, bytes) = heap::size_of_built(|| {
            let mut coloring = SparseColoring::new(n, colors);
            paint(&mut coloring, &elements);
            coloring
        });
        assert!(8 * bytes <= bits * count, "{bytes} bytes: {colors} colours, groups of {group}");
    }
}

#[test]
fn memory_is_reused_and_given_back() {
    for colors in [4, 1000] {
        let mut coloring = SparseColoring::new(LARGE, colors);
        // An empty colouring would start afresh.
        coloring.set_color(0, 1);
        let elements = [1, 2, 3, 4].map(|seed| groups(LARGE, 3000, 20, 1 << (5 * seed), seed));
        let come_and_go = |coloring: &mut SparseColoring, moved_by: usize| {
            for elements in &elements {
                let moved = elements.iter().map(|i| i ^ moved_by << 26);
                moved
                    .clone()
                    .zip((1..colors).cycle())
                    .for_each(|(i, c)| _ = coloring.set_color(i, c));
                moved.for_each(|i| _ = coloring.set_color(i, 0));
            }
        };
        let first = heap::measure(|| come_and_go(&mut coloring, 0)).1.held;
        let later = heap::measure(|| (1..4).for_each(|k| come_and_go(&mut coloring, k))).1.held;
        assert!(later <= first / 4, "chunks are reused: {first} bytes, then {later}");
        paint(&mut coloring, &elements[0]);
        coloring.clear();
        let again = heap::measure(|| paint(&mut coloring, &elements[1])).1;
        assert_eq!(again.peak, 0, "pages outlive a clear");
        elements[1][100..].iter().for_each(|&i| _ = coloring.set_color(i, 0));
        coloring.shrink_to_fit();
        coloring.check_invariants();
        assert!(heap::size_of_built(|| coloring.clone()).1 < 8 * colors + (18 << 10));
    }
}

#[test]
fn a_change_that_finds_no_page_changes_nothing_and_a_removal_needs_none() {
    for (pages, colors, seed) in (0..20).map(|k| (k % 4, [3, 1000][k / 10], k as u64)) {
        let mut words = vec![u64::MAX; 1024 * pages];
        let supply = Supply::exactly(words.len(), &mut words[..]).unwrap();
        let mut coloring = SparseColoring::with_pages_from(LARGE, colors, supply).unwrap();
        let (mut rng, mut model) = (rng(seed), BTreeMap::new());
        let elements = groups(LARGE, 3000, 20, 1 << (5 + seed % 5 * 3), seed);
        for _ in 0..2 {
            for &i in &elements {
                let color = rng.random_range(1..colors);
                if coloring.try_set_color(i, color).is_ok() {
                    model.insert(i, color);
                }
            }
            coloring.check_invariants();
            assert!(coloring.colored().eq(model.clone()) && model.len() < elements.len());
            assert!(pages < 2 || model.len() > 100, "the pages are used, and used again");
            for k in 0..elements.len() {
                let i = elements[k * 7 % elements.len()];
                assert_eq!(coloring.try_set_color(i, 0), Ok(model.remove(&i).unwrap_or(0)));
                if k % 1000 == 0 {
                    coloring.check_invariants();
                }
            }
            assert_eq!(coloring.colored().next(), None);
        }
    }
}
