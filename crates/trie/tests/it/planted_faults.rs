//! The conformance suite passes a sound colouring, and names each fault planted in it.

use testkit::conformance::{Subject, Suite, TestWords};
use testkit::panic_message;
use trie::{Coloring, Error, OrderedColoring, Row, ScanRow, Words};

use crate::{Small, over};

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    None,
    TrustsStaleWords,
    RepeatsAnElementThatComesBack,
    SkipsAnElementAfterAChange,
    ChoosesAFormerElement,
    MissesASuccessorAtAWordBoundary,
    ForgetsToClear,
    EndsIterationsAtAClear,
    AcceptsAnyElement,
}

struct Faulty<W> {
    sound: Small<ScanRow<W>, 4>,
    fault: Fault,
    /// What the words held, for each element that has not been written, if that is trusted.
    stale: Vec<Option<usize>>,
    /// The last change: the element and its old colour.
    changed: Option<(usize, usize)>,
    /// Whether there has been a change since the last step of an iteration.
    disturbed: bool,
    /// Whether there has been a `clear` since the newest iteration began.
    cleared: bool,
}

impl<W: Words> Coloring for Faulty<W> {
    /// The colour, and the element that came last.
    type Cursor = (usize, Option<usize>);

    fn universe(&self) -> usize {
        self.sound.universe()
    }

    fn colors(&self) -> usize {
        4
    }

    fn color(&self, i: usize) -> usize {
        if let Some(&Some(stale)) = self.stale.get(i) {
            return stale;
        }
        let excused = self.fault == Fault::AcceptsAnyElement && i >= self.universe();
        if excused { 0 } else { self.sound.color(i) }
    }

    fn set_color(&mut self, i: usize, color: usize) -> usize {
        let old = self.sound.set_color(i, color);
        self.stale[i] = None;
        if old != color {
            (self.changed, self.disturbed) = (Some((i, old)), true);
        }
        old
    }

    fn count(&self, color: usize) -> usize {
        self.sound.count(color)
    }

    fn choice(&self, color: usize) -> Option<usize> {
        let former = self.changed.filter(|&(_, old)| old == color).map(|(i, _)| i);
        self.sound.choice(color).or(former.filter(|_| self.fault == Fault::ChoosesAFormerElement))
    }

    fn cursor(&mut self, color: usize) -> Self::Cursor {
        self.sound.cursor(color);
        (self.disturbed, self.cleared) = (false, false);
        (color, None)
    }

    fn advance(&mut self, (color, last): &mut Self::Cursor) -> Option<usize> {
        let disturbed = std::mem::take(&mut self.disturbed);
        let after = |i| self.sound.successor(*color, i);
        let came_back = |i| self.changed.is_some_and(|(j, _)| j == i) && self.color(i) == *color;
        *last = match (*last, self.fault) {
            (_, Fault::EndsIterationsAtAClear) if self.cleared => None,
            (None, _) => self.sound.first(*color),
            (Some(i), Fault::RepeatsAnElementThatComesBack) if disturbed && came_back(i) => Some(i),
            (Some(i), Fault::SkipsAnElementAfterAChange) if disturbed => after(i).and_then(after),
            (Some(i), _) => after(i),
        };
        *last
    }

    fn clear(&mut self) {
        self.cleared = true;
        if self.fault != Fault::ForgetsToClear {
            self.sound.clear();
        }
    }
}

impl<W: Words> OrderedColoring for Faulty<W> {
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        let blind = self.fault == Fault::MissesASuccessorAtAWordBoundary;
        self.sound.successor(color, i).filter(|&found| !(blind && found == 64))
    }

    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        self.sound.predecessor(color, i)
    }
}

fn build(fault: Fault, n: usize, words: TestWords<'_>) -> Result<Subject<'_>, Error> {
    let row = ScanRow::new_in(n, 4, 8, words)?;
    let stale = (0..n).map(|i| (fault == Fault::TrustsStaleWords).then(|| row.color(i))).collect();
    let faulty =
        Faulty { sound: over(row)?, fault, stale, changed: None, disturbed: false, cleared: false };
    Ok(Subject::coloring(faulty).ordered().into())
}

fn run(fault: Fault) {
    Suite::new(|n| ScanRow::words_needed(n, 4), |n, words| build(fault, n, words)).run();
}

#[test]
fn the_sound_colouring_passes() {
    run(Fault::None);
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn each_planted_fault_is_caught() {
    for (fault, complaint) in [
        (Fault::TrustsStaleWords, "colour of"),
        (Fault::RepeatsAnElementThatComesBack, "twice"),
        (Fault::SkipsAnElementAfterAChange, "missed an element"),
        (Fault::ChoosesAFormerElement, "choice("),
        (Fault::MissesASuccessorAtAWordBoundary, "successor("),
        (Fault::ForgetsToClear, "colour of"),
        (Fault::EndsIterationsAtAClear, "colour 0 missed an element"),
        (Fault::AcceptsAnyElement, "expected a panic"),
    ] {
        let message = panic_message(|| run(fault));
        assert!(message.contains(complaint), "expected {complaint:?} in {message:?}");
    }
}
