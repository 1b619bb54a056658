//! `SmallSet` in the conformance suite.

use static_assertions::{assert_eq_size, assert_impl_all};
use systematic::set::{Cursor, SmallSet};
use systematic::{AsColoring, ChoiceSet, OrderedComplement, OrderedSet, SetCursor};
use testkit::conformance::{Subject, Suite};
use wordram::check_range;

assert_impl_all!(SmallSet<4>: Copy, Send, Sync);
assert_eq_size!(SmallSet<4>, [u64; 4]);

/// The suite asks for universes of every size. Those that `SmallSet` lacks get the first `n`
/// elements of a larger one.
struct Prefix {
    set: SmallSet<3>,
    n: usize,
}

impl Prefix {
    /// At the full size, it is left to the set to refuse an element.
    fn checked(&self, i: usize) -> usize {
        if self.n < self.set.universe() {
            check_range("element", i, self.n);
        }
        i
    }
}

impl ChoiceSet for Prefix {
    fn universe(&self) -> usize {
        self.n
    }

    fn len(&self) -> usize {
        self.set.len()
    }

    fn contains(&self, i: usize) -> bool {
        self.set.contains(self.checked(i))
    }

    fn insert(&mut self, i: usize) -> bool {
        self.set.insert(self.checked(i))
    }

    fn remove(&mut self, i: usize) -> bool {
        self.set.remove(self.checked(i))
    }

    fn choice(&self) -> Option<usize> {
        self.set.choice()
    }

    fn clear(&mut self) {
        self.set.clear();
    }
}

impl SetCursor for Prefix {
    type Cursor = Cursor;

    fn cursor(&mut self) -> Cursor {
        SetCursor::cursor(&mut self.set)
    }

    fn advance(&mut self, cursor: &mut Cursor) -> Option<usize> {
        SetCursor::advance(&mut self.set, cursor)
    }
}

impl OrderedSet for Prefix {
    fn successor(&self, i: usize) -> Option<usize> {
        self.set.successor(self.checked(i))
    }

    fn predecessor(&self, i: usize) -> Option<usize> {
        self.set.predecessor(self.checked(i))
    }
}

impl OrderedComplement for Prefix {
    fn successor_absent(&self, i: usize) -> Option<usize> {
        self.set.successor_absent(self.checked(i)).filter(|&i| i < self.n)
    }

    fn predecessor_absent(&self, i: usize) -> Option<usize> {
        self.set.predecessor_absent(self.checked(i))
    }

    fn choice_absent(&self) -> Option<usize> {
        self.set.choice_absent().filter(|&i| i < self.n)
    }
}

#[test]
fn members_and_non_members_conform() {
    let prefix = |n| Prefix { set: SmallSet::new(), n };
    let boundaries = [64, 128, 191];
    Suite::new(|_| 0, |n, _| Ok(Subject::set(prefix(n)).ordered_set().into()))
        .boundaries(&boundaries)
        .run();
    Suite::new(|_| 0, |n, _| Ok(Subject::coloring(AsColoring::new(prefix(n))).ordered().into()))
        .boundaries(&boundaries)
        .run();
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn an_element_outside_the_universe_is_refused() {
    let mut set = SmallSet::<3>::new();
    let misuses: [fn(&mut SmallSet<3>); 6] = [
        |set| _ = set.contains(192),
        |set| _ = set.insert(192),
        |set| _ = set.remove(192),
        |set| _ = set.toggle(192),
        |set| _ = set.predecessor(192),
        |set| *set = [5, 192].into(),
    ];
    for misuse in misuses {
        assert_eq!(
            testkit::panic_message(|| misuse(&mut set)),
            "element 192 is out of range 0..192"
        );
    }
    assert!(set.is_empty());
}

#[test]
fn a_set_of_no_words_is_empty_and_full() {
    const NONE: SmallSet<0> = SmallSet::new();
    assert!(NONE.is_empty() && NONE.is_full() && NONE.iter().next_back().is_none());
    assert_eq!(
        [NONE.first(), NONE.last(), NONE.choice_absent(), NONE.first_absent_run(1, 1)],
        [None; 4]
    );
}

#[test]
#[cfg(feature = "serde")]
fn it_is_stored_like_any_other_set() {
    use systematic::SystematicSet;
    use testkit::stored::{copy, refusal};

    let set = SmallSet::<2>::from([1, 64, 127]);
    let large: SystematicSet = copy(&set);
    assert!(large.universe() == 128 && large == SystematicSet::from(set));
    assert!(copy::<SmallSet<2>>(&large) == set && copy::<SmallSet<3>>(&set).iter().eq(set));
    let json = r#"{"version":1,"parts":[{"len":65,"max":1,"runs":[]}]}"#;
    assert!(refusal::<SmallSet<1>>(json).contains("universe size 65 is not supported"));
}
