//! The protocol of `AtomicSet`, under the interleavings and reorderings that `loom` explores.
//!
//! A leaf has two elements here and a node two children, so that eight elements make two levels.

#[path = "../../../crates/systematic/src/atomic/tree.rs"]
mod tree;

use loom::cell::UnsafeCell;
use loom::sync::Arc;
use loom::sync::atomic::AtomicU64 as AtomicWord;
use loom::thread::{self, JoinHandle};

use self::tree::{GAPS, MEMBERS, Shape, Tree};

type Word = u64;
const LEAF_LOG: u32 = 1;
const FAN_LOG: u32 = 1;

struct Set {
    shape: Shape,
    words: Vec<AtomicWord>,
    note: UnsafeCell<u8>,
}

impl Set {
    /// A set that holds `members`, with the flags above `stale` left up by earlier changes.
    fn new(n: usize, members: &[usize], stale: &[usize]) -> Arc<Self> {
        let shape = Shape::new(n);
        let words = (0..shape.words()).map(|_| AtomicWord::new(0)).collect();
        let set = Self { shape, words, note: UnsafeCell::new(0) };
        stale.iter().chain(members).for_each(|&i| assert!(set.tree().add::<MEMBERS>(i)));
        stale.iter().for_each(|&i| assert!(set.tree().add::<GAPS>(i)));
        Arc::new(set)
    }

    fn tree(&self) -> Tree<'_> {
        Tree { shape: &self.shape, words: &self.words }
    }

    /// Once all threads have ended, the flags lead to exactly the elements that the leaves hold.
    fn assert_nothing_is_hidden(&self) {
        let tree = self.tree();
        let members: Vec<_> = (0..self.shape.universe).filter(|&i| tree.contains(i)).collect();
        assert_eq!(tree.last(), members.last().copied());
        assert_eq!(tree.seek(0).map(|(leaf, _)| leaf), members.first().map(|i| i / 2));
        let claimed = std::iter::from_fn(|| tree.take::<GAPS>(0)).count();
        assert_eq!(claimed + members.len(), self.shape.universe);
    }
}

fn spawn<R: 'static>(set: &Arc<Set>, work: impl FnOnce(&Set) -> R + 'static) -> JoinHandle<R> {
    let set = Arc::clone(set);
    thread::spawn(move || work(&set))
}

/// Explores every schedule in which threads are interrupted at most `preemptions` times.
fn check(preemptions: usize, scenario: fn()) {
    let mut model = loom::model::Builder::new();
    model.preemption_bound = Some(preemptions);
    model.check(scenario);
}

#[test]
fn an_insertion_survives_the_lowering_of_its_flags() {
    check(4, || {
        let set = Set::new(8, &[], &[5]);
        let other = spawn(&set, |set| set.tree().take::<MEMBERS>(0));
        assert!(set.tree().add::<MEMBERS>(4));
        let mut taken = [set.tree().take::<MEMBERS>(0), other.join().unwrap()];
        taken.sort_unstable();
        assert_eq!(taken, [None, Some(4)]);
        set.assert_nothing_is_hidden();
    });
}

#[test]
fn an_insertion_survives_an_iteration_that_lowers_its_flags() {
    check(2, || {
        let set = Set::new(8, &[], &[5]);
        let other = spawn(&set, |set| set.tree().seek(0));
        assert!(set.tree().add::<MEMBERS>(4));
        assert_eq!(set.tree().seek(0), Some((2, 0b01)));
        assert!(matches!(other.join().unwrap(), None | Some((2, 0b01))));
        set.assert_nothing_is_hidden();
    });
}

#[test]
fn clearing_a_word_spares_a_member_that_came_since_it_was_read() {
    check(3, || {
        let set = Set::new(8, &[5], &[]);
        let other = spawn(&set, |set| set.tree().add::<MEMBERS>(4));
        set.tree().remove_all(2, 0b10);
        set.tree().seek(0);
        assert!(other.join().unwrap());
        // One flag on each of the two levels leads to the member.
        assert_eq!((set.tree().seek(0), set.tree().flags_up()), (Some((2, 0b01)), 2));
        set.assert_nothing_is_hidden();
    });
}

/// The second search watches the node anew while the first sleeps, which only the version shows.
#[test]
fn a_sleeping_search_cannot_use_a_later_watch() {
    check(3, || {
        let set = Set::new(4, &[], &[0, 3]);
        let sleeper = spawn(&set, |set| set.tree().choose::<MEMBERS>(2));
        set.tree().add::<MEMBERS>(3);
        assert_eq!(set.tree().choose::<MEMBERS>(0), Some(3));
        assert!(matches!(sleeper.join().unwrap(), None | Some(3)));
        assert_eq!(set.tree().last(), Some(3));
    });
}

/// The free element moves against the direction of the search, and there always is one.
#[test]
fn a_claim_succeeds_if_the_set_is_never_full() {
    check(3, || {
        let set = Set::new(7, &[0, 1, 2, 3, 4, 5], &[]);
        let other = spawn(&set, |set| set.tree().take::<GAPS>(0));
        assert!(set.tree().add::<GAPS>(1));
        let mut claimed = [set.tree().take::<GAPS>(6), other.join().unwrap()];
        claimed.sort_unstable();
        assert_eq!(claimed, [Some(1), Some(6)]);
        set.assert_nothing_is_hidden();
    });
}

#[test]
fn a_member_is_found_once_either_of_two_insertions_has_returned() {
    check(4, || {
        let set = Set::new(8, &[], &[]);
        let other = spawn(&set, |set| set.tree().add::<MEMBERS>(6));
        let added = set.tree().add::<MEMBERS>(6);
        assert_eq!(set.tree().choose::<MEMBERS>(0), Some(6));
        assert_ne!(added, other.join().unwrap());
    });
}

#[test]
fn two_toggles_leave_the_flags_right() {
    check(3, || {
        let set = Set::new(4, &[0, 1, 2], &[]);
        let other = spawn(&set, |set| (set.tree().toggle(3), set.tree().choose::<GAPS>(0)).0);
        assert_ne!(set.tree().toggle(3), other.join().unwrap());
        set.assert_nothing_is_hidden();
    });
}

/// `loom` panics if two accesses to the cell are not ordered.
#[test]
fn what_was_written_before_an_insertion_is_ordered_before_the_pop() {
    check(3, || {
        let set = Set::new(8, &[], &[]);
        let other = spawn(&set, |set| {
            set.note.with_mut(|_| ());
            set.tree().add::<MEMBERS>(7);
        });
        if set.tree().take::<MEMBERS>(7).is_some() {
            set.note.with_mut(|_| ());
        }
        other.join().unwrap();
    });
}
