use testkit::conformance::{Subject, Suite};
use testkit::panic_message;
use trie::{AsColoring, AsSet, Error, ScanRow, WordSet};

use crate::small;

#[test]
fn a_colouring_conforms_as_a_set_and_then_as_a_colouring_again() {
    let words_needed = |n| ScanRow::words_needed(n, 2);
    Suite::new(words_needed, |n, words| {
        Ok(Subject::set(AsSet::new(small::<_, 2>(n, words)?)?).ordered_set().into())
    })
    .run();
    Suite::new(words_needed, |n, words| {
        let set = AsSet::new(small::<_, 2>(n, words)?)?;
        Ok(Subject::coloring(AsColoring::new(set)).ordered().into())
    })
    .run();
}

#[test]
fn only_two_colours_make_a_set() {
    let refusal = AsSet::new(small::<_, 3>(0, &mut [][..]).unwrap()).err();
    assert_eq!(refusal, Some(Error::Parameter { name: "colour count", value: 3, min: 2, max: 2 }));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_word_holds_at_most_64_elements() {
    let message = panic_message(|| WordSet::new(65));
    assert_eq!(message, "universe size 65 is not supported: it must be from 0 to 64");
}

#[test]
fn adapters_keep_the_contents() {
    let mut set = WordSet::new(64);
    set.insert(0);
    set.insert(63);
    let wrapped = AsSet::new(AsColoring::new(set.clone())).unwrap();
    assert_eq!((wrapped.first(), wrapped.last()), (Some(0), Some(63)));
    assert_eq!((wrapped.inner().first(0), wrapped.inner().last(0)), (Some(1), Some(62)));
    assert_eq!(format!("{set:?}"), "{0, 63}");
    assert_eq!(wrapped.into_inner().into_inner(), set);
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn elements_are_listed_and_extracted() {
    let mut words = [u64::MAX; 2];
    let mut coloring = small::<_, 3>(40, &mut words[..]).unwrap();
    for i in [39, 5, 6] {
        coloring.set_color(i, 2);
    }
    assert!(coloring.ascending(2).eq([5, 6, 39]));
    assert_eq!(coloring.elements(2).sum::<usize>(), 50);
    assert_eq!(panic_message(|| coloring.extract_choice(1, 3)), "colour 3 is out of range 0..3");
    assert_eq!(std::iter::from_fn(|| coloring.extract_choice(2, 1)).sum::<usize>(), 50);
    assert_eq!(format!("{coloring:?}"), "{5: 1, 6: 1, 39: 1}");
}
