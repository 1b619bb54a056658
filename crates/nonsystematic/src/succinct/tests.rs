//! Tiny trees, searched exhaustively, and larger ones at random.

extern crate std;

use std::collections::BTreeSet;
use std::vec;
use std::vec::Vec;

use testkit::Garbage;

use super::shape::{MAX_COLORS, MAX_DEPTH, Shape};
use super::update::Case;
use super::{SuccinctColoring, words_needed};

/// A colouring beside its model.
struct Pair<'a> {
    coloring: SuccinctColoring<&'a mut [u64]>,
    model: Vec<usize>,
    cases: BTreeSet<Case>,
}

impl Pair<'_> {
    fn with(shape: Shape, leaves: usize, test: impl FnOnce(&mut Pair<'_>)) -> BTreeSet<Case> {
        let n = leaves * shape.leaf_len();
        let mut words = Garbage::Random.words(words_needed(n, &shape), 1);
        let coloring = SuccinctColoring::with_shape_in(n, shape, &mut words[..]).unwrap();
        let mut pair = Pair { coloring, model: vec![0; n], cases: BTreeSet::new() };
        test(&mut pair);
        pair.cases
    }

    /// Checks everything if a spectrum has changed.
    fn set(&mut self, i: usize, color: usize) {
        let (old, case) = self.coloring.recolor(i, color);
        assert_eq!(old, std::mem::replace(&mut self.model[i], color));
        if let Some(case) = case {
            self.cases.insert(case);
            self.coloring.check_against(|i| self.model[i]);
        }
    }

    /// Gives a leaf just the colours in `colors`, in a pattern that differs from leaf to leaf.
    fn give(&mut self, leaf: usize, colors: u64) {
        let palette: Vec<usize> =
            (0..MAX_COLORS).filter(|color| colors >> color & 1 == 1).collect();
        let len = self.coloring.shape.leaf_len();
        for offset in 0..len {
            self.set(
                leaf * len + offset,
                palette[(offset / (1 + leaf % 3) + leaf) % palette.len()],
            );
        }
    }

    fn assert_searches(&self, i: usize) {
        assert_eq!(self.coloring.color(i), self.model[i]);
        for color in 0..self.coloring.colors() {
            let has_color = |&j: &usize| self.model[j] == color;
            assert_eq!(
                self.coloring.successor(color, i),
                (i + 1..self.model.len()).find(has_color)
            );
            assert_eq!(self.coloring.predecessor(color, i), (0..i).rfind(has_color));
        }
    }
}

/// Goes through every assignment of `kinds` to the leaves, and from each gives every leaf every
/// kind with a greater index, and its own again.
fn exhaust(shape: Shape, leaves: usize, kinds: &[u64]) -> BTreeSet<Case> {
    let len = shape.leaf_len();
    Pair::with(shape, leaves, |pair| {
        let mut current = vec![usize::MAX; leaves];
        for state in 0..kinds.len().pow(leaves as u32) {
            let kind = |leaf: usize| state / kinds.len().pow(leaf as u32) % kinds.len();
            for (leaf, current) in current.iter_mut().enumerate() {
                if std::mem::replace(current, kind(leaf)) != kind(leaf) {
                    pair.give(leaf, kinds[kind(leaf)]);
                }
            }
            for leaf in 0..leaves {
                pair.assert_searches(leaf * len + state % len);
                for &other in &kinds[kind(leaf) + 1..] {
                    pair.give(leaf, other);
                    pair.give(leaf, kinds[kind(leaf)]);
                }
            }
        }
    })
}

/// With two colours any change makes a deficient leaf full, so a proxy never stays one.
fn all_cases(colors: usize) -> BTreeSet<Case> {
    let with = |light| {
        [
            Case::Kept { proxy: light },
            Case::TakenFromLeaf { light },
            Case::TakenFromNode { light },
            Case::GivenToLeaf { light },
            Case::GivenToNode { light },
        ]
    };
    let all = [Case::Created, Case::Destroyed].into_iter().chain(with(false)).chain(with(true));
    all.filter(|&case| colors > 2 || case != Case::Kept { proxy: true }).collect()
}

#[test]
fn every_state_of_four_leaves_reaches_every_case() {
    assert_eq!(exhaust(Shape::with_degree(2, 2, 2, false), 4, &[1, 2, 3]), all_cases(2));
    assert_eq!(
        exhaust(Shape::with_degree(3, 2, 2, false), 4, &[1, 2, 3, 4, 5, 6, 7]),
        all_cases(3)
    );
    assert_eq!(exhaust(Shape::with_degree(3, 2, 2, true), 4, &[1, 2, 5, 6, 7]), all_cases(3));
}

#[test]
fn every_state_of_a_padded_tree_is_right() {
    for (depth, degree, leaves) in [(1, 4, 5), (2, 4, 5), (3, 2, 3), (3, 2, 5)] {
        exhaust(Shape::with_degree(2, depth, degree, false), leaves, &[1, 2, 3]);
        exhaust(Shape::with_degree(3, depth, degree, false), leaves, &[1, 5, 7]);
        exhaust(Shape::with_degree(3, depth, degree, true), leaves, &[1, 5, 7]);
    }
}

#[test]
#[ignore = "takes about twenty seconds"]
fn every_state_of_eight_leaves_is_right() {
    assert_eq!(exhaust(Shape::with_degree(2, 3, 2, false), 8, &[1, 2, 3]), all_cases(2));
    assert_eq!(exhaust(Shape::with_degree(3, 3, 2, false), 8, &[1, 5, 7]), all_cases(3));
}

#[test]
fn deeper_trees_and_more_colours_are_right() {
    fn property(steps: Vec<(u8, u8, u16)>) {
        let shapes = [(2, 5, 2), (2, 3, 4), (3, 4, 2), (3, 2, 4), (4, 3, 2), (5, 3, 2), (6, 2, 2)];
        let (colors, depth, degree) = shapes[steps.len() % shapes.len()];
        let spilled = !usize::is_power_of_two(colors) && steps.len() / shapes.len() % 2 == 1;
        let shape = Shape::with_degree(colors, depth, degree, spilled);
        let (leaves, all) = (shape.span(depth) + 3, (1 << colors) - 1);
        Pair::with(shape, leaves, |pair| {
            // Full and empty subtrees are rare unless the leaves start alike.
            (0..leaves).for_each(|leaf| pair.give(leaf, [1, all][steps.len() % 2]));
            for (leaf, kind, any) in steps {
                let colors = [1, all, 1 + u64::from(any) % all][usize::from(kind) % 3];
                pair.give(usize::from(leaf) % leaves, colors);
                pair.assert_searches(usize::from(any) % pair.model.len());
            }
        });
    }
    testkit::check(40, property as fn(_));
}

#[test]
fn every_missing_colour_survives_both_conversions() {
    let spilled = (2..=MAX_COLORS).filter(|colors| !colors.is_power_of_two()).map(|c| (c, true));
    for (colors, spilled) in (2..=MAX_COLORS).map(|colors| (colors, false)).chain(spilled) {
        let all = (1 << colors) - 1;
        Pair::with(Shape::with_degree(colors, 1, 2, spilled), 2, |pair| {
            for missing in 0..colors {
                pair.give(1, all ^ 1 << missing);
                pair.assert_searches(pair.model.len() - 1 - missing);
                pair.coloring.check_against(|i| pair.model[i]);
                pair.give(0, all);
                pair.give(1, all);
            }
        });
    }
}

#[test]
fn every_history_fits_the_bits_that_its_leaf_frees() {
    for colors in 2..=MAX_COLORS {
        for depth in 1..=MAX_DEPTH {
            let shape = Shape::new(colors, depth);
            let freed = shape.leaf_bits() - shape.groups() * shape.compact.bits as usize;
            assert!(freed >= depth * shape.spectra.bits as usize);
            assert_eq!(shape.spill_layout(1).is_some(), depth > 2 && !colors.is_power_of_two());
        }
    }
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn the_checker_notices_a_wrong_history() {
    Pair::with(Shape::with_degree(3, 2, 2, false), 4, |pair| {
        pair.give(3, 5);
        pair.coloring.words[0] ^= 4;
        let message = testkit::panic_message(|| pair.coloring.check_against(|i| pair.model[i]));
        assert!(message.contains("history in slot 0, height 1"), "{message}");
    });
}
