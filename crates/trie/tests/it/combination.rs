use testkit::conformance::{Subject, Suite};
use testkit::panic_message;
use trie::{AsColoring, ColoredTrie, ColoringRow, Error, Row, ScanRow, Supply, Trie, WordSet};
use wordram::{Counter, Counting};

use crate::{over, small};

static_assertions::assert_impl_all!(Trie<ScanRow, WordSet>: Send, Sync);
static_assertions::assert_impl_all!(crate::Small<ScanRow, 3>: Send, Sync);

#[test]
fn a_trie_of_three_levels_conforms() {
    for degree in [1, 5, 64, 100] {
        let words_needed = |n: usize| n.div_ceil(64) + n.div_ceil(degree).div_ceil(64);
        Suite::new(words_needed, |n, words| {
            let mut supply = Supply::exactly(words_needed(n), words)?;
            let assemble = if supply.is_zeroed() { Trie::from_blank } else { Trie::new };
            let row = ScanRow::new_in(n, 2, degree, supply.take(n.div_ceil(64)))?;
            let middle = ScanRow::new_in(row.nodes(), 2, 3, supply)?;
            let root = WordSet::new(middle.nodes());
            Ok(Subject::set(assemble(row, Trie::new(middle, root)?)?).ordered_set().into())
        })
        .boundaries(&[degree, 3 * degree, 191])
        .steps(150)
        .run();
    }
}

#[test]
fn a_coloured_trie_conforms() {
    fn run<const C: usize>() {
        Suite::new(
            |n| ScanRow::words_needed(n, C),
            |n, words| Ok(Subject::coloring(small::<_, C>(n, words)?).ordered().into()),
        )
        .boundaries(&[7, 64, 447])
        .steps(150)
        .run();
    }
    run::<1>();
    run::<3>();
    run::<5>();
}

type Words = ColoringRow<AsColoring<WordSet>, Vec<AsColoring<WordSet>>>;

/// Nodes of the given sizes, with members that a trie must not take for its own.
fn used_nodes(sizes: impl IntoIterator<Item = usize>) -> Result<Words, Error> {
    let node = |size| {
        let mut set = WordSet::new(size);
        (0..size).step_by(2).for_each(|i| _ = set.insert(i));
        AsColoring::new(set)
    };
    ColoringRow::new(sizes.into_iter().map(node).collect())
}

#[test]
fn any_colouring_serves_as_the_lower_dictionary() {
    let row = |n: usize| used_nodes((0..n).step_by(64).map(|start| 64.min(n - start)));
    // A row of colourings has at least one element.
    let nothing = || Ok(Subject::set(WordSet::new(0)).into());
    Suite::new(
        |_| 0,
        |n, _| match n {
            0 => nothing(),
            _ => {
                let set = Trie::new(row(n)?, WordSet::new(n.div_ceil(64)))?;
                Ok(Subject::set(set).ordered_set().into())
            }
        },
    )
    .boundaries(&[64, 256])
    .run();
    Suite::new(
        |_| 0,
        |n, _| match n {
            0 => nothing(),
            _ => Ok(Subject::coloring(over::<_, 2>(row(n)?)?).ordered().into()),
        },
    )
    .boundaries(&[64, 256])
    .run();
}

#[test]
fn children_are_lazy_and_updates_bring_back_the_one_load_read() {
    let (mut words, counter) = ([u64::MAX; 64], Counter::new());
    let row = ScanRow::new_in(4096, 2, 64, Counting::new(&mut words[..], &counter)).unwrap();
    let (set, touched) = counter.measure(|| Trie::new(row, WordSet::new(64)));
    let mut set = set.unwrap();
    assert_eq!((touched, counter.measure(|| set.contains(4095))), (0, (false, 0)));
    (0..64).for_each(|_| _ = set.insert(7));
    assert_eq!(counter.measure(|| set.contains(4095)), (false, 1));
    assert_eq!(format!("{set:?}"), "{7}");
    assert_eq!(words.map(u64::count_ones).iter().sum::<u32>(), 1);
}

#[test]
fn used_upper_dictionaries_are_cleared_and_equality_is_by_contents() {
    let used = || {
        let mut set = WordSet::new(2);
        set.insert(1);
        set
    };
    let row = || used_nodes([3, 3]).unwrap();
    let mut set = Trie::new(row(), used()).unwrap();
    assert_eq!((set.choice(), set.contains(3)), (None, false));
    let empty = set.clone();
    set.insert(4);
    assert_ne!(set, empty);
    set.remove(4);
    assert_eq!(set, empty);

    let mut coloring = ColoredTrie::new(row(), AsColoring::new(used()), [used(), used()]).unwrap();
    assert_eq!((coloring.elements(0).count(), coloring.choice(1)), (6, None));
    assert_eq!(coloring, AsColoring::new(WordSet::new(6)));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn parts_that_do_not_fit_are_refused_by_name() {
    fn name<T>(result: Result<T, Error>) -> &'static str {
        match result {
            Err(Error::Parameter { name, .. }) => name,
            _ => panic!("expected a refused parameter"),
        }
    }
    let row = || used_nodes([3, 2]).unwrap();
    assert_eq!(name(Trie::new(row(), WordSet::new(3))), "upper universe size");
    assert_eq!(name(over::<_, 3>(row())), "colour count");
    let (zeros, upper) = (AsColoring::new(WordSet::new(1)), || WordSet::new(2));
    assert_eq!(name(ColoredTrie::new(row(), zeros, [upper(), upper()])), "upper universe size");
    assert_eq!(name(used_nodes([])), "node count");
    assert_eq!(name(used_nodes([0])), "degree");
    assert_eq!(name(used_nodes([3, 2, 3])), "node universe");
    assert_eq!(name(ScanRow::new_in(1, 0, 1, &mut [0][..])), "colour count");
    assert_eq!(name(ScanRow::new_in(1, 2, 0, &mut [0][..])), "degree");
    assert_eq!(panic_message(|| row().reset(2)), "node 2 is out of range 0..2");
}
