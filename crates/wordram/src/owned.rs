//! Words on the heap: zero pages that nobody has touched, starting at a cache line, or the buffer
//! of a caller's `Vec`.
//!
//! Invariant: `start..start + len` lies in a live allocation, is initialised, is aligned to eight
//! bytes, and overlaps the range of no other `OwnedWords`. The pieces of a split share the
//! allocation, whose header counts them, and the last one frees it. A `Vec` has its header apart.
//!
//! ```text
//! | header | padding up to a cache line | the words | rest of the padding |
//! ```

#![allow(unsafe_code)]

use core::fmt;
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;

use crate::words::{Sealed, Words, byte_access, slice_access};

/// The store that `new` allocates, or that `new_in` makes of a `Vec`. Without the `alloc` feature,
/// none can be made.
///
/// It is `Send`, except on a processor that cannot count atomically, such as the Cortex-M0. A
/// structure in a `&mut [u64]` is `Send` there too.
pub struct OwnedWords {
    start: NonNull<u64>,
    len: usize,
    #[cfg(feature = "alloc")]
    allocation: heap::Share,
}

// SAFETY: it owns its range alone, like a `Box<[u64]>`, and the shared count is atomic.
#[cfg(any(target_has_atomic = "ptr", not(feature = "alloc")))]
unsafe impl Send for OwnedWords {}
// SAFETY: a shared reference only reads the words, and leaves the count alone.
unsafe impl Sync for OwnedWords {}

impl Deref for OwnedWords {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        // SAFETY: the module's invariant.
        unsafe { core::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }
}

impl DerefMut for OwnedWords {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: the module's invariant, and `self` is borrowed exclusively.
        unsafe { core::slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }
}

impl Sealed for OwnedWords {
    byte_access!();
}

impl Words for OwnedWords {
    slice_access!();

    fn split_front(&mut self, count: usize) -> Self {
        assert!(count <= self.len, "the split lies within the store");
        let front = Self {
            start: self.start,
            len: count,
            #[cfg(feature = "alloc")]
            allocation: self.allocation.split(),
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
    use alloc::boxed::Box;
    use alloc::vec::Vec;
    use core::ptr::NonNull;
    use core::sync::atomic::{AtomicUsize, Ordering};

    use super::OwnedWords;
    use crate::{Error, LINE_WORDS};

    /// The start of an allocation. An `Arc` would be a second one, whose failure ends the program.
    struct Header {
        shares: AtomicUsize,
        /// The size of the allocation, or 0 in an [`Adopted`].
        bytes: usize,
    }

    /// The header of a caller's buffer, which is not touched again until it is dropped.
    #[repr(C)]
    struct Adopted {
        header: Header,
        buffer: Vec<u64>,
    }

    const HEADER_WORDS: usize = size_of::<Header>().div_ceil(8);
    const ALIGN: usize = 8;

    /// One owner's claim on an allocation.
    pub(super) struct Share(NonNull<Header>);

    impl Share {
        /// Changes the number of shares, and returns the old number.
        fn count(&mut self, change: isize) -> usize {
            // SAFETY: the header lives as long as any share. Only its count is borrowed, which
            // another thread may free as soon as it has changed.
            let shares = unsafe { &(*self.0.as_ptr()).shares };
            #[cfg(target_has_atomic = "ptr")]
            return shares.fetch_add(change as usize, Ordering::AcqRel);
            // No share is `Send` here, so they are all on one thread.
            #[cfg(not(target_has_atomic = "ptr"))]
            {
                let old = shares.load(Ordering::Relaxed);
                shares.store(old.wrapping_add_signed(change), Ordering::Relaxed);
                old
            }
        }

        pub(super) fn split(&mut self) -> Self {
            // Only leaked shares can get this far. The margin is for other threads.
            if self.count(1) > usize::MAX / 2 {
                self.count(-1);
                panic!("the store has been split too often");
            }
            Self(self.0)
        }
    }

    impl Drop for Share {
        fn drop(&mut self) {
            if self.count(-1) == 1 {
                let header = self.0.as_ptr();
                // SAFETY: this was the last share. `adopt` leaked this box, or `zeroed` allocated
                // with this layout.
                unsafe {
                    match (*header).bytes {
                        0 => drop(Box::from_raw(header.cast::<Adopted>())),
                        bytes => {
                            dealloc(header.cast(), Layout::from_size_align_unchecked(bytes, ALIGN));
                        }
                    }
                }
            }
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
            let padded = len.checked_add(HEADER_WORDS + LINE_WORDS - 1).ok_or(refused)?;
            let layout = Layout::array::<u64>(padded)
                .and_then(|layout| layout.align_to(ALIGN))
                .map_err(|_| refused)?;
            // SAFETY: the padding makes the size non-zero.
            let base = NonNull::new(unsafe { alloc_zeroed(layout) }).ok_or(refused)?;
            let skip = (base.addr().get() / 8 + HEADER_WORDS).wrapping_neg() % LINE_WORDS;
            let header = Header { shares: AtomicUsize::new(1), bytes: layout.size() };
            // SAFETY: the header fits its words, and `skip < LINE_WORDS`, so `len` words from there
            // fit in `padded`.
            let start = unsafe {
                base.cast().write(header);
                base.cast::<u64>().add(HEADER_WORDS + skip)
            };
            Ok(Self { start, len, allocation: Share(base.cast()) })
        }

        /// Takes over a buffer in O(1). Only one that is not aligned to eight bytes, which a 32-bit
        /// system permits, is copied.
        pub(crate) fn adopt(buffer: Vec<u64>) -> Self {
            if !buffer.as_ptr().addr().is_multiple_of(ALIGN) {
                return Self::copy_of(&buffer);
            }
            let header = Header { shares: AtomicUsize::new(1), bytes: 0 };
            let adopted = Box::leak(Box::new(Adopted { header, buffer }));
            let len = adopted.buffer.len();
            let start = NonNull::new(adopted.buffer.as_mut_ptr()).expect("a Vec is never at null");
            Self { start, len, allocation: Share(NonNull::from(adopted).cast()) }
        }

        fn copy_of(words: &[u64]) -> Self {
            let mut copy = Self::zeroed(words.len()).unwrap_or_else(|error| error.raise());
            copy.copy_from_slice(words);
            copy
        }

        /// Lends the words as atomics, for several threads to work on. It exists where the
        /// processor has atomics of 64 bits.
        #[cfg(target_has_atomic = "64")]
        #[inline]
        pub fn as_atomic(&mut self) -> &[core::sync::atomic::AtomicU64] {
            // SAFETY: `AtomicU64` has the size of `u64`, every word is aligned to eight bytes,
            // and the exclusive borrow keeps plain accesses away while the atomics live.
            unsafe { core::slice::from_raw_parts(self.start.as_ptr().cast(), self.len) }
        }
    }

    impl Clone for OwnedWords {
        fn clone(&self) -> Self {
            Self::copy_of(self)
        }
    }
}
