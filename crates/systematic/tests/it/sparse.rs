//! `SparseColoring`.

use std::collections::BTreeMap;

use rand::RngExt;
use systematic::{Coloring, OrderedColoring, SparseColoring, Supply};
use testkit::conformance::{Subject, Suite};
use testkit::{check, heap, rng};

static_assertions::assert_impl_all!(SparseColoring: Send, Sync);

/// 2^40, or 2^31 on a 32-bit machine.
const LARGE: usize = 1 << if usize::BITS < 64 { 31 } else { 40 };

#[test]
fn conforms() {
    // A few pages each of nodes, leaves and masks.
    const WORDS: usize = 8192;
    for (colors, boundaries) in
        [(1, &[256][..]), (2, &[256, 4096]), (5, &[21, 256, 512]), (70, &[300])]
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

#[test]
fn space_follows_the_content() {
    let (n, mut rng) = (LARGE, rng(1));
    let mut coloring = SparseColoring::new(n, 4);
    let mut refill = |coloring: &mut SparseColoring, count| {
        while coloring.extract_choice(3, 0).is_some() {}
        (0..count).for_each(|_| _ = coloring.set_color(rng.random_range(0..n), 3));
    };
    let first = heap::measure(|| refill(&mut coloring, 10_000)).1;
    assert!(first.peak <= 16 << 20, "{first:?}");
    assert_eq!(heap::measure(|| refill(&mut coloring, 9000)).1.peak, 0, "chunks are reused");
    coloring.clear();
    assert_eq!(heap::measure(|| refill(&mut coloring, 9000)).1.peak, 0, "pages outlive a clear");
    refill(&mut coloring, 10);
    coloring.shrink_to_fit();
    assert!(heap::size_of_built(|| coloring.clone()).1 < 20 << 10);
}

#[test]
fn many_colours_agree_with_a_map_and_give_their_memory_back() {
    let mut rng = rng(2);
    for colors in [64, 65, 512, 513, 8193, 1 << 16] {
        let (mut coloring, mut model) = (SparseColoring::new(LARGE, colors), BTreeMap::new());
        let palette =
            [0, 1, 63, 64, 95, 96, colors / 2, colors - 2, colors - 1].map(|c| c % colors);
        for _ in 0..2000 {
            let i = rng.random_range(0..4) << (rng.random_range(0..8) * 4);
            let [color, sought] = [(); 2].map(|()| palette[rng.random_range(0..palette.len())]);
            assert_eq!(coloring.set_color(i, color), model.insert(i, color).unwrap_or(0));
            let has = |(&i, &color): (&usize, &usize)| (color == sought).then_some(i);
            if sought != 0 {
                assert_eq!(coloring.successor(sought, i), model.range(i + 1..).find_map(has));
                assert_eq!(coloring.predecessor(sought, i), model.range(..i).rev().find_map(has));
            }
        }
        let mut come_and_go = |rounds| {
            for _ in 0..rounds {
                let i = rng.random_range(1 << 30..LARGE);
                coloring.set_color(i, rng.random_range(0..colors));
                coloring.set_color(i, 0);
            }
        };
        come_and_go(10);
        assert_eq!(heap::measure(|| come_and_go(1000)).1.peak, 0, "chunks are reused");
    }
}

#[test]
fn a_change_that_finds_no_page_changes_nothing() {
    for words in [0, 1024, 2048, 3072, 4096] {
        let mut words = vec![u64::MAX; words];
        let pages = Supply::exactly(words.len(), &mut words[..]).unwrap();
        let mut coloring = SparseColoring::with_pages_from(LARGE, 1000, pages).unwrap();
        let pairs = (1..1000).map(|k| (k << 20, k));
        let done = pairs.clone().take_while(|&(i, k)| coloring.try_set_color(i, k).is_ok()).count();
        assert!(done < 999 && coloring.colored().eq(pairs.take(done)));
        assert_eq!((coloring.count(0), coloring.choice(done + 1)), (LARGE - done, None));
    }
}
