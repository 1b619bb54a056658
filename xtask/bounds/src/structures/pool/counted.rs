//! The source of `Pool`, compiled over memory that counts every access to it.

use std::cell::Cell;

#[path = "../../../../../crates/reservoir/src/pool/mod.rs"]
#[allow(dead_code, unreachable_pub, reason = "it is another crate's public type")]
mod pool;

pub(super) use pool::Pool;

thread_local! {
    static ACCESSED: Cell<u64> = const { Cell::new(0) };
    static ZEROED: Cell<u64> = const { Cell::new(0) };
}

/// What an operation did to the words of the chunks. As everywhere, headers do not count.
pub(super) struct Touched {
    pub(super) accessed: u64,
    pub(super) zeroed: u64,
}

pub(super) fn measure<R>(operation: impl FnOnce() -> R) -> (R, Touched) {
    ACCESSED.set(0);
    ZEROED.set(0);
    let result = operation();
    (result, Touched { accessed: ACCESSED.get(), zeroed: ZEROED.get() })
}

fn one_more(len: usize) -> usize {
    len + 1
}

/// The twin of `reservoir`'s module of this name.
mod memory {
    pub(super) use std::collections::linked_list;
    pub(super) use std::vec::Vec;

    use super::{ACCESSED, ZEROED};

    #[derive(Clone, Copy, Debug)]
    pub(super) struct Refused;

    #[allow(clippy::unnecessary_wraps, reason = "the original can fail")]
    pub(super) fn reserved<T>(capacity: usize) -> Result<Vec<T>, Refused> {
        Ok(Vec::with_capacity(capacity))
    }

    #[derive(Clone)]
    pub(super) struct Block<const WORDS: usize>([u64; WORDS]);

    impl<const WORDS: usize> Block<WORDS> {
        pub(super) fn zeroed() -> Self {
            ZEROED.set(ZEROED.get() + WORDS as u64);
            Self([0; WORDS])
        }

        pub(super) fn load(&self, index: usize) -> u64 {
            ACCESSED.set(ACCESSED.get() + 1);
            self.0[index]
        }

        pub(super) fn store(&mut self, index: usize, word: u64) {
            ACCESSED.set(ACCESSED.get() + 1);
            self.0[index] = word;
        }
    }
}
