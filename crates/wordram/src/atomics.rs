//! A store that several threads work on at once.
//!
//! Invariant: `words` lies in the memory of `owner`, which nothing else reaches until the drop.

#![allow(unsafe_code)]

use core::fmt;
use core::mem::MaybeUninit;
use core::ops::Deref;
use core::ptr::NonNull;

use crate::Words;

/// The processor's widest atomic integer.
#[cfg(target_has_atomic = "64")]
pub type AtomicWord = core::sync::atomic::AtomicU64;
/// The processor's widest atomic integer.
#[cfg(not(target_has_atomic = "64"))]
pub type AtomicWord = core::sync::atomic::AtomicU32;

/// A store as a slice of [`AtomicWord`]s. It exists where the processor has compare-and-swap.
///
/// Where a `u64` need not be aligned to eight bytes, as on 32-bit x86, the slice may be one word
/// shorter than the store.
///
/// ```
/// use std::sync::atomic::Ordering;
///
/// let mut buffer = [0; 4];
/// let words = wordram::Atomics::new(&mut buffer[..]);
/// std::thread::scope(|scope| {
///     scope.spawn(|| words[0].fetch_add(1, Ordering::Relaxed));
///     scope.spawn(|| words[0].fetch_add(2, Ordering::Relaxed));
/// });
/// assert_eq!(words[0].load(Ordering::Relaxed), 3);
/// ```
pub struct Atomics<W> {
    words: NonNull<[AtomicWord]>,
    /// Always initialised. The wrapper keeps a move of a `&mut [u64]` from claiming sole access.
    owner: MaybeUninit<W>,
}

// SAFETY: the pointer goes with its owner.
unsafe impl<W: Send> Send for Atomics<W> {}
// SAFETY: a shared reference reaches only the atomics.
unsafe impl<W> Sync for Atomics<W> {}

impl<W: Words> Atomics<W> {
    /// Takes the store over, with its contents.
    pub fn new(store: W) -> Self {
        let mut owner = MaybeUninit::new(store);
        // SAFETY: it was just initialised.
        let store = unsafe { owner.assume_init_mut() };
        // SAFETY: any bits are a valid atomic integer. `Words` is sealed, and every store keeps
        // its words outside itself, so they stay where they are when it moves.
        let (_, words, _) = unsafe { store.run_mut(0..store.word_count()).align_to_mut() };
        Self { words: NonNull::from(words), owner }
    }
}

impl<W> Deref for Atomics<W> {
    type Target = [AtomicWord];

    #[inline]
    fn deref(&self) -> &[AtomicWord] {
        // SAFETY: the module's invariant.
        unsafe { self.words.as_ref() }
    }
}

impl<W> Drop for Atomics<W> {
    fn drop(&mut self) {
        // SAFETY: the owner is initialised, and is not used again.
        unsafe { self.owner.assume_init_drop() }
    }
}

impl<W> fmt::Debug for Atomics<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Atomics").field("len", &self.len()).finish_non_exhaustive()
    }
}
