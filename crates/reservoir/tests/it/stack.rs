use reservoir::SortedStack;
use testkit::{check, panic_message};

use crate::patterns::{Ledger, gap_bits, patterns};

#[test]
fn behaves_like_a_vec() {
    fn property(script: Vec<(u8, usize)>, scale: u8) {
        let (mut stack, mut model) = (SortedStack::new(usize::MAX), Vec::new());
        for &(kind, value) in script.iter().cycle().take(script.len() * 20) {
            let top = model.last().copied().unwrap_or(0usize);
            let gap = value.unbounded_shr(u32::from(scale % 32 + kind / 4));
            if kind % 4 == 0 {
                assert_eq!(stack.pop(), model.pop());
            } else {
                model.push(top.saturating_add(gap).min(usize::MAX - 1));
                stack.push(model[model.len() - 1]).unwrap();
            }
            assert_eq!((stack.len(), stack.peek()), (model.len(), model.last().copied()));
        }
        assert!(stack.iter().eq(model.iter().rev().copied()));
        assert!(std::iter::from_fn(|| stack.pop()).eq(model.into_iter().rev()));
    }
    check(200, property as fn(_, _));
}

#[test]
fn gaps_of_every_length_come_back_at_every_offset() {
    let gaps = (0..usize::BITS).flat_map(|bit| [(1 << bit) - 1, 1 << bit]).chain([usize::MAX - 1]);
    for gap in gaps {
        let mut stack = SortedStack::new(usize::MAX);
        for _ in 0..200 {
            stack.push(gap).unwrap();
            stack.push(gap).unwrap();
            assert_eq!([stack.pop(), stack.pop()], [Some(gap); 2]);
            stack.push(0).unwrap();
        }
        assert!(stack.iter().eq([0; 200]));
    }
}

#[test]
fn stays_within_its_bound_up_and_down() {
    for (n, m) in [(1, 20_000), (20_000, 20_000), (1 << 22, 1 << 14), (usize::MAX, 1 << 13)] {
        for (name, elements) in patterns(n, m) {
            let mut stack = SortedStack::new(n);
            let mut ledger = Ledger { bytes: size_of::<SortedStack>() };
            let within = |peak: usize, m: usize| {
                let g = gap_bits(n, m);
                let bound = (g + 2.0 * g.log2() + 3.0) * m as f64 / 8.0 + 1.2 * 1024.0;
                assert!(peak as f64 <= bound, "{name}, n = {n}, m = {m}: {peak} > {bound}");
            };
            for &i in &elements {
                within(ledger.run(|| stack.push(i).unwrap()).1, stack.len());
            }
            assert_eq!(stack.bytes(), ledger.bytes);
            for &i in elements.iter().rev() {
                assert_eq!(ledger.run(|| stack.pop()).0, Some(i));
                within(ledger.bytes, stack.len());
            }
            assert_eq!(ledger.bytes, size_of::<SortedStack>());
        }
    }
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn misuse_is_refused_and_changes_nothing() {
    let mut stack = SortedStack::new(10);
    stack.push(2).unwrap();
    stack.push(7).unwrap();
    let before = stack.clone();
    let error = stack.push(6).unwrap_err();
    assert_eq!(error.to_string(), "cannot push 6 on a sorted stack whose top is 7");
    assert_eq!(panic_message(|| stack.push(10)), "element 10 is out of range 0..10");
    assert_eq!(stack, before);
    assert_eq!(format!("{stack:?}"), "[7, 2]");
    stack.clear();
    assert_ne!(stack, before);
    assert_eq!((stack.pop(), stack.push(0)), (None, Ok(())));
    assert_eq!(SortedStack::new(0).pop(), None);
}
