//! The operations that all sets and colourings share.

use std::collections::BTreeSet;

use fuzz::Dice;
use nonsystematic::{InPlaceSet, SuccinctColoring};
use prefixsums::{RankedColoring, SamplingColoring};
use systematic::{PackedColoring, PermutedColoring, ScanColoring, SystematicSet};
use testkit::conformance::Subject;
use wordram::{Error, Storage, Supply};

type Build<'f> = &'f dyn for<'a> Fn(Supply<&'a mut [u64]>) -> Result<Subject<'a>, Error>;

/// The most elements that one step recolours: more than any leaf holds.
const LONGEST_RUN: usize = 1100;

pub(crate) fn run(dice: &mut Dice<'_>, n: usize) {
    let (kind, colors, t) = (dice.below(8), 2 + dice.below(15), 1 << dice.below(4));
    let depth = 1 + dice.below(4);
    let (words, build): (usize, Build<'_>) = match kind {
        0 => (SystematicSet::words_needed_with_tradeoff(n, t), &|words| {
            Ok(Subject::set(SystematicSet::with_tradeoff_in(n, t, words)?).ordered_set().into())
        }),
        1 => (InPlaceSet::words_needed(n), &|words| {
            Ok(Subject::plain_set(InPlaceSet::new_in(n, words)?).into())
        }),
        2 => (ScanColoring::words_needed(n, colors), &|words| {
            Ok(Subject::coloring(ScanColoring::new_in(n, colors, words)?).ordered().into())
        }),
        3 => (PackedColoring::words_needed_with_tradeoff(n, colors, t), &|words| {
            let coloring = PackedColoring::with_tradeoff_in(n, colors, t, words)?;
            Ok(Subject::coloring(coloring).ordered().into())
        }),
        4 => (PermutedColoring::words_needed(n, colors), &|words| {
            Ok(Subject::coloring(PermutedColoring::new_in(n, colors, words)?).numbered().into())
        }),
        5 => (RankedColoring::words_needed(n, colors), &|words| {
            let coloring = RankedColoring::new_in(n, colors, words)?;
            Ok(Subject::coloring(coloring).ordered().numbered().into())
        }),
        6 => (SamplingColoring::words_needed(n, colors), &|words| {
            let coloring = SamplingColoring::new_in(n, colors, words)?;
            Ok(Subject::coloring(coloring).ordered().numbered().into())
        }),
        _ => (SuccinctColoring::words_needed_with_depth(n, colors, depth), &|words| {
            let coloring = SuccinctColoring::with_depth_in(n, colors, depth, words)?;
            Ok(Subject::coloring(coloring).ordered().into())
        }),
    };
    let buffer = &mut *dice.garbage(words);
    let supply = if dice.below(4) == 0 { Supply::zeroing(buffer) } else { buffer.into_supply() };
    let subject = build(supply).expect("the parameters are supported");
    let mut model =
        Model { colored: vec![BTreeSet::new(); subject.colors()], subject, of: vec![0; n] };
    let mut cursor = None;
    while !dice.is_spent() {
        model.step(dice, &mut cursor);
    }
}

struct Model<'a> {
    subject: Subject<'a>,
    /// Each element's colour.
    of: Vec<u8>,
    /// The elements of each colour but 0, so that no step takes linear time.
    colored: Vec<BTreeSet<usize>>,
}

/// The colour of the live cursor, and the elements that it has given.
type Cursor = Option<(usize, BTreeSet<usize>)>;

impl Model<'_> {
    fn step(&mut self, dice: &mut Dice<'_>, cursor: &mut Cursor) {
        let (n, colors, listed) = (self.of.len(), self.colored.len(), self.subject.listed());
        let asked = listed.start + dice.below(listed.len());
        match dice.below(16) {
            0..4 => self.recolor(dice.below(n), dice.below(colors)),
            4..7 => {
                let (first, stripes) = (dice.below(colors), 1 + dice.below(colors));
                for i in dice.range(n).take(LONGEST_RUN) {
                    self.recolor(i, (first + i % stripes) % colors);
                }
            }
            7..9 => {
                let choice = self.subject.choice(asked);
                let expected = (self.count(asked) > 0).then_some(asked);
                assert_eq!(choice.map(|i| self.of[i].into()), expected);
                choice.into_iter().for_each(|i| self.recolor(i, dice.below(colors)));
            }
            9..12 => self.query(asked, dice.below(n)),
            12 => *cursor = self.subject.start_cursor(asked).then(|| (asked, BTreeSet::new())),
            13..15 => {
                for _ in 0..dice.below(64) {
                    let Some((color, given)) = cursor else { break };
                    match self.subject.advance(*color) {
                        Some(i) => assert!(usize::from(self.of[i]) == *color && given.insert(i)),
                        None => *cursor = None,
                    }
                }
            }
            _ => {
                self.subject.clear();
                self.of.fill(0);
                self.colored.iter_mut().for_each(BTreeSet::clear);
            }
        }
        assert_eq!(self.subject.count(asked), self.count(asked));
    }

    fn count(&self, color: usize) -> usize {
        match color {
            0 => self.of.len() - self.colored.iter().map(BTreeSet::len).sum::<usize>(),
            _ => self.colored[color].len(),
        }
    }

    fn recolor(&mut self, i: usize, color: usize) {
        let old = usize::from(std::mem::replace(&mut self.of[i], color as u8));
        assert_eq!(self.subject.set_color(i, color), old);
        self.colored[old].remove(&i);
        if color != 0 {
            self.colored[color].insert(i);
        }
    }

    fn query(&self, color: usize, i: usize) {
        let own = self.of[i].into();
        assert_eq!(self.subject.color(i), own);
        if let Some(found) = self.subject.successor(color, i) {
            let (is_zero, members) = (|&j: &usize| self.of[j] == 0, &self.colored[color]);
            let (before, after) = match color {
                0 => ((0..i).rfind(is_zero), (i + 1..self.of.len()).find(is_zero)),
                _ => (
                    members.range(..i).next_back().copied(),
                    members.range(i + 1..).next().copied(),
                ),
            };
            assert_eq!((self.subject.predecessor(color, i), found), (Some(before), after));
        }
        if let Some(rank) = self.subject.p_rank(i) {
            assert_eq!(self.subject.p_select(own, rank), Some(Some(i)));
            assert_eq!(self.subject.p_select(own, self.count(own)), Some(None));
        }
    }
}
