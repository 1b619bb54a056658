use testkit::conformance::{Subject, Suite};
use testkit::{Garbage, check, panic_message};
use trie::{ScanRow, Supply, Swappable};

use crate::small;

#[test]
fn conforms_with_its_colours_swapped() {
    let words_needed = |n| ScanRow::words_needed(n, 4) + Swappable::words_needed(4);
    for swaps in [[(1, 2), (2, 3)], [(0, 2), (2, 3)]] {
        Suite::new(words_needed, |n, words| {
            let mut supply = Supply::exactly(words_needed(n), words)?;
            let inner = small::<_, 4>(n, supply.take(ScanRow::words_needed(n, 4)))?;
            let mut coloring = Swappable::new_in(inner, supply)?;
            swaps.into_iter().for_each(|(a, b)| coloring.swap_colors(a, b));
            (0..n).for_each(|i| _ = coloring.set_color(i, 0));
            Ok(Subject::coloring(coloring).ordered().into())
        })
        .run();
    }
}

#[test]
fn swaps_agree_with_a_model() {
    fn property(steps: Vec<(usize, usize, u8)>) {
        let (mut fields, mut words) =
            ([9; 2], Garbage::Random.words(Swappable::words_needed(5), 1));
        let inner = small::<_, 5>(30, &mut fields[..]).unwrap();
        let mut coloring = Swappable::new_in(inner, &mut words[..]).unwrap();
        let mut model = [0; 30];
        for (x, y, kind) in steps {
            let (i, a, b) = (x % 30, x % 5, y % 5);
            match kind % 16 {
                9 => {
                    coloring.clear();
                    model.fill(0);
                }
                0..5 => {
                    coloring.swap_colors(a, b);
                    model = model
                        .map(|c| [(a, b), (b, a)].iter().find(|s| s.0 == c).map_or(c, |s| s.1));
                }
                _ => assert_eq!(coloring.set_color(i, b), std::mem::replace(&mut model[i], b)),
            }
            assert_eq!(std::array::from_fn(|i| coloring.color(i)), model);
            assert!(coloring.ascending(b).eq((0..30).filter(|&i| model[i] == b)));
        }
    }
    check(100, property as fn(_));
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_swap_ends_only_the_iterations_over_its_colours() {
    let (mut fields, mut words) = ([0], [0; Swappable::words_needed(3)]);
    let inner = small::<_, 3>(9, &mut fields[..]).unwrap();
    let mut coloring = Swappable::new_in(inner, &mut words[..]).unwrap();
    (0..9).for_each(|i| _ = coloring.set_color(i, i % 3));
    let mut cursors = [0, 1, 2].map(|color| coloring.cursor(color));
    assert_eq!(panic_message(|| coloring.swap_colors(0, 3)), "colour 3 is out of range 0..3");
    coloring.swap_colors(0, 0);
    coloring.swap_colors(1, 2);
    assert_eq!(cursors.each_mut().map(|cursor| coloring.advance(cursor)), [Some(0), None, None]);
    assert!(coloring.elements(1).eq([2, 5, 8]));
}
