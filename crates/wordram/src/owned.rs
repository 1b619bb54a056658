//! Words on the heap: zero pages that nobody has touched, starting at a cache line.
//!
//! Invariant: `start..start + len` lies in a live allocation, is initialised, and overlaps the
//! range of no other `OwnedWords`. The pieces of a split share the allocation, which the last one
//! frees.

#![allow(unsafe_code)]

use core::fmt;
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;

use crate::words::{Sealed, Words, slice_access, unchecked_slice_access};

/// The store that `new` allocates. Without the `alloc` feature, none can be made.
pub struct OwnedWords {
    start: NonNull<u64>,
    len: usize,
    #[cfg(feature = "alloc")]
    allocation: alloc::sync::Arc<heap::Allocation>,
}

// SAFETY: it owns its range alone, like a `Box<[u64]>`, and the shared count is atomic.
unsafe impl Send for OwnedWords {}
// SAFETY: a shared reference only reads.
unsafe impl Sync for OwnedWords {}

impl Deref for OwnedWords {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        // SAFETY: the module's invariant.
        unsafe { core::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }
}

impl DerefMut for OwnedWords {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: the module's invariant, and `self` is borrowed exclusively.
        unsafe { core::slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }
}

impl Sealed for OwnedWords {
    unchecked_slice_access!();
}

impl Words for OwnedWords {
    slice_access!();

    fn split_front(&mut self, count: usize) -> Self {
        assert!(count <= self.len, "the split lies within the store");
        let front = Self {
            start: self.start,
            len: count,
            #[cfg(feature = "alloc")]
            allocation: self.allocation.clone(),
        };
        // SAFETY: `count <= len`, so the pointer stays in the allocation or at its end.
        self.start = unsafe { self.start.add(count) };
        self.len -= count;
        front
    }
}

impl fmt::Debug for OwnedWords {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OwnedWords").field("len", &self.len).finish_non_exhaustive()
    }
}

#[cfg(feature = "alloc")]
mod heap {
    use alloc::alloc::{Layout, alloc_zeroed, dealloc};
    use alloc::sync::Arc;
    use core::ptr::NonNull;
    use core::sync::atomic::AtomicU64;

    use super::OwnedWords;
    use crate::{Error, LINE_WORDS};

    pub(super) struct Allocation {
        base: NonNull<u8>,
        layout: Layout,
    }

    // SAFETY: the pointer is used only to free, once, from whichever thread drops it.
    unsafe impl Send for Allocation {}
    // SAFETY: a shared reference allows nothing.
    unsafe impl Sync for Allocation {}

    impl Drop for Allocation {
        fn drop(&mut self) {
            // SAFETY: `base` came from `alloc_zeroed` with this layout.
            unsafe { dealloc(self.base.as_ptr(), self.layout) }
        }
    }

    impl OwnedWords {
        /// Allocates `len` zero words without writing to them.
        ///
        /// # Errors
        /// [`Error::Allocation`] if the allocator refuses or the size overflows.
        pub fn zeroed(len: usize) -> Result<Self, Error> {
            let refused = Error::Allocation { words: len };
            // Asked for more than word alignment, the system allocator would write every byte.
            let padded = len.checked_add(LINE_WORDS - 1).ok_or(refused)?;
            let layout = Layout::array::<u64>(padded)
                .and_then(|layout| layout.align_to(8))
                .map_err(|_| refused)?;
            // SAFETY: the padding makes the size non-zero.
            let base = NonNull::new(unsafe { alloc_zeroed(layout) }).ok_or(refused)?;
            let skip = (base.addr().get() / 8).wrapping_neg() % LINE_WORDS;
            // SAFETY: `skip < LINE_WORDS`, so `len` words from there fit in `padded`.
            let start = unsafe { base.cast::<u64>().add(skip) };
            Ok(Self { start, len, allocation: Arc::new(Allocation { base, layout }) })
        }

        /// Lends the words as atomics, for several threads to work on.
        #[inline]
        pub fn as_atomic(&mut self) -> &[AtomicU64] {
            // SAFETY: `AtomicU64` has the size of `u64`, `zeroed` aligns every word to 8 bytes,
            // and the exclusive borrow keeps plain accesses away while the atomics live.
            unsafe { core::slice::from_raw_parts(self.start.as_ptr().cast(), self.len) }
        }
    }

    impl Clone for OwnedWords {
        fn clone(&self) -> Self {
            let mut copy = Self::zeroed(self.len).unwrap_or_else(|error| error.raise());
            copy.copy_from_slice(self);
            copy
        }
    }
}
