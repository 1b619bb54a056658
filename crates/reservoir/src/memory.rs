//! The only way from a pool to the heap.
//!
//! A pool has no store that could count its accesses. So `cargo xtask probes` compiles `pool` over
//! a twin of this module that counts, and `pool` must name nothing else of this crate or of `alloc`
//! but `one_more`.

pub(crate) use alloc::collections::linked_list;
pub(crate) use alloc::vec::Vec;

/// The allocator has no room.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Refused;

/// An empty `Vec` with room for exactly `capacity` items.
pub(crate) fn reserved<T>(capacity: usize) -> Result<Vec<T>, Refused> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity).map_err(|_| Refused)?;
    Ok(items)
}

/// The words in one link of a queue.
#[derive(Clone)]
pub(crate) struct Block<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Block<WORDS> {
    #[inline]
    pub(crate) fn zeroed() -> Self {
        Self([0; WORDS])
    }

    #[inline]
    pub(crate) fn load(&self, index: usize) -> u64 {
        self.0[index]
    }

    #[inline]
    pub(crate) fn store(&mut self, index: usize, word: u64) {
        self.0[index] = word;
    }
}
