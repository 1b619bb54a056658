//! Every way to write the right side of an operator. That they compile is half of the test.

use std::borrow::{Borrow, Cow};
use std::cell::RefCell;
use std::ops::{BitOrAssign, Deref};
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use systematic::{SystematicSet, Words};

const RIGHT: [usize; 2] = [2, 3];

/// Checks all twelve operators on {1, 2} and an operand that stands for `RIGHT`.
macro_rules! check_operands {
    ($($right:expr),* $(,)?) => {$(
        check_operands!(@ $right, | |= [1, 2, 3]);
        check_operands!(@ $right, & &= [2]);
        check_operands!(@ $right, - -= [1]);
        check_operands!(@ $right, ^ ^= [1, 3]);
    )*};
    (@ $right:expr, $binary:tt $assign:tt $expected:expr) => {
        let mut assigned = left();
        assigned $assign $right;
        assert_members(assigned, &$expected);
        assert_members(&left() $binary $right, &$expected);
        assert_members(left() $binary $right, &$expected);
    };
}

fn left() -> SystematicSet {
    SystematicSet::from_words(10, &[0b110]).unwrap()
}

#[track_caller]
fn assert_members(set: SystematicSet, expected: &[usize]) {
    assert_eq!(set.iter().collect::<Vec<_>>(), expected);
}

#[test]
fn a_set_comes_by_value_or_by_either_reference() {
    let mut set = SystematicSet::from(RIGHT);
    check_operands!(set.clone(), &set, &mut set);
}

#[test]
fn a_reference_is_followed_to_the_set() {
    let set = SystematicSet::from(RIGHT);
    let (reference, arc, mutex) = (&set, Arc::new(set.clone()), Mutex::new(set.clone()));
    let (cell, mut boxed) = (Rc::new(RefCell::new(set.clone())), Box::new(Cow::Borrowed(&set)));
    check_operands!(&reference, &arc, &mutex.lock().unwrap(), &cell.borrow_mut(), &mut boxed);
}

#[test]
fn a_type_that_is_not_known_yet_is_the_set() {
    let (arc, mut words) = (Arc::new(SystematicSet::from(RIGHT)), [0b1100, 0, 0, 0]);
    check_operands!(
        &RIGHT.into_iter().collect(),
        &mut RIGHT.into(),
        arc.borrow(),
        &SystematicSet::from_bits_in(10, &mut words[..]).unwrap(),
    );
    let mut set = left();
    set &= &Default::default();
    assert!(set.is_empty());
}

#[test]
fn generic_code_has_the_operators() {
    fn through<W: Words>(right: impl Deref<Target = SystematicSet<W>>) {
        check_operands!(&right);
    }
    fn unite<T: for<'a> BitOrAssign<&'a T>>(mut left: T, right: &T) -> T {
        left |= right;
        left
    }
    through(&SystematicSet::from(RIGHT));
    assert!(unite(left(), &RIGHT.into()).iter().eq([1, 2, 3]));
}

#[test]
fn users_can_add_operands_of_their_own() {
    struct One(usize);
    // For `SystematicSet` itself, a second impl would end the inference that is tested above.
    impl BitOrAssign<&One> for SystematicSet<&mut [u64]> {
        fn bitor_assign(&mut self, one: &One) {
            self.insert(one.0);
        }
    }
    let mut words = [0; SystematicSet::words_needed(10)];
    let mut set = SystematicSet::new_in(10, &mut words[..]).unwrap();
    set |= &One(7);
    assert!(set.iter().eq([7]));
}
