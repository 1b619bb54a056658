//! `SimpleSet` and `TradeoffSet`.

use systematic::composed::{SimpleSet, TradeoffSet};
use systematic::{Coloring, SetCursor, Words};
use testkit::Garbage;
use testkit::conformance::{Subject, Suite};
use wordram::check_range;

static_assertions::assert_impl_all!(SimpleSet: Send, Sync);
static_assertions::assert_impl_all!(TradeoffSet: Send, Sync);

#[test]
fn the_simple_set_conforms() {
    Suite::new(SimpleSet::words_needed, |n, words| {
        Ok(Subject::set(SimpleSet::new_in(n, words)?).into())
    })
    .boundaries(&[64, 4096])
    .steps(150)
    .run();
}

/// Members and non-members as two colours, so that the suite tests both.
struct BothSides<W>(TradeoffSet<W>);

fn is_member(color: usize) -> bool {
    check_range("colour", color, 2);
    color == 1
}

impl<W: Words> Coloring for BothSides<W> {
    type Cursor = <TradeoffSet<W> as SetCursor>::Cursor;

    fn universe(&self) -> usize {
        self.0.universe()
    }

    fn colors(&self) -> usize {
        2
    }

    fn color(&self, i: usize) -> usize {
        self.0.contains(i).into()
    }

    fn set_color(&mut self, i: usize, color: usize) -> usize {
        if is_member(color) { !self.0.insert(i) } else { self.0.remove(i) }.into()
    }

    fn count(&self, color: usize) -> usize {
        if is_member(color) { self.0.len() } else { self.universe() - self.0.len() }
    }

    fn choice(&self, color: usize) -> Option<usize> {
        if is_member(color) { self.0.choice() } else { self.0.choice_absent() }
    }

    fn cursor(&mut self, color: usize) -> Self::Cursor {
        if is_member(color) { self.0.cursor() } else { self.0.cursor_absent() }
    }

    fn advance(&mut self, cursor: &mut Self::Cursor) -> Option<usize> {
        self.0.advance(cursor)
    }

    fn clear(&mut self) {
        self.0.clear();
    }
}

fn conform(t: usize, boundaries: &[usize]) {
    Suite::new(
        |n| TradeoffSet::words_needed_with_tradeoff(n, t),
        |n, words| {
            Ok(Subject::coloring(BothSides(TradeoffSet::with_tradeoff_in(n, t, words)?)).into())
        },
    )
    .boundaries(boundaries)
    .steps(150)
    .run();
}

#[test]
fn the_tradeoff_set_conforms() {
    conform(1, &[192, 576]);
    conform(3, &[576]);
}

#[test]
#[ignore = "takes several seconds"]
fn the_tradeoff_set_conforms_across_its_second_layer() {
    conform(1, &[192, 192 * 192, 2 * 192 * 192]);
}

/// The root of a `TradeoffSet` gains a second element only at this size.
#[test]
fn members_are_found_below_every_child_of_the_root() {
    fn exercise(mut set: impl SetCursor) {
        let lone: Vec<usize> = (0..set.universe()).step_by(999_983).collect();
        lone.iter().for_each(|&i| _ = set.insert(i));
        let mut cursor = set.cursor();
        let mut listed: Vec<usize> = std::iter::from_fn(|| set.advance(&mut cursor)).collect();
        let mut popped: Vec<usize> = std::iter::from_fn(|| set.pop()).collect();
        listed.sort_unstable();
        popped.sort_unstable();
        assert_eq!((&listed, &popped), (&lone, &lone));
    }
    let n = 3 * 192 * 192 * 64 + 5;
    let mut words = Garbage::Random.words(SimpleSet::words_needed(n), 1);
    exercise(SimpleSet::new_in(n, &mut words[..]).unwrap());
    exercise(TradeoffSet::new_in(n, &mut words[..]).unwrap());
}

#[test]
fn the_tradeoff_set_is_systematic_and_within_the_theorems_bits() {
    let mut words = [u64::MAX; TradeoffSet::words_needed(128)];
    let mut set = TradeoffSet::new_in(128, &mut words[..]).unwrap();
    set.insert(3);
    set.insert(64);
    assert_eq!(format!("{set:?}"), "{3, 64}");
    assert_eq!(words[..2], [8, 1]);
    for t in [1, 2, 7, 64] {
        let (n, k) = (1 << if usize::BITS < 64 { 31 } else { 36 }, 64 * t);
        // The term of O(log n) bits shows only in the smaller universe.
        let most = n + n / k + n / (k * k) * 2 + if usize::BITS < 64 { 1 << 13 } else { 0 };
        assert!(64 * TradeoffSet::words_needed_with_tradeoff(n, t) <= most);
    }
}

#[cfg(feature = "alloc")]
#[test]
fn equality_is_by_members() {
    let (mut small, mut large) = (SimpleSet::new(10), SimpleSet::new(9000));
    small.insert(7);
    assert_ne!(small, large);
    large.insert(7);
    assert_eq!(small.clone(), large);
    assert_eq!(TradeoffSet::new(5).clone(), TradeoffSet::with_tradeoff(5, 9));
}

#[cfg(feature = "alloc")]
#[test]
fn elements_reach_and_exceed_32_bits() {
    testkit::huge::set(SimpleSet::new);
    testkit::huge::set(TradeoffSet::new);
}
