//! Forms of use that a release allowed, and that neither its tests nor its signatures show.
//!
//! `cargo xtask api` runs this file. Add whatever else turns out to break unnoticed.

use std::sync::{Arc, Mutex};

use systematic::SystematicSet;

fn set(members: &[usize]) -> SystematicSet {
    let mut set = SystematicSet::new(100);
    set.extend(members.iter().copied());
    set
}

/// While an operator has just one `impl`, its operand is coerced. A second one ends that.
#[test]
fn an_operand_may_be_whatever_derefs_to_a_set() {
    let mut a = set(&[1, 2]);
    let r: &SystematicSet = &set(&[3, 4]);
    a |= &r;
    assert_eq!(a, set(&[1, 2, 3, 4]));

    let arc = Arc::new(set(&[2, 3, 4, 5]));
    a &= &arc;
    assert_eq!(a, set(&[2, 3, 4]));

    let mutex = Mutex::new(set(&[3]));
    a -= &mutex.lock().unwrap();
    assert_eq!(a, set(&[2, 4]));

    let mut b = set(&[4, 6]);
    a ^= &mut b;
    assert_eq!(a, set(&[2, 6]));

    assert_eq!(&a | &arc, set(&[2, 3, 4, 5, 6]));
}
