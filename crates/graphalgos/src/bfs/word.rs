//! Words of marks, which the same code changes on one thread or on several.

use core::cell::Cell;

/// A word that is changed through a shared reference. The end of a step joins the threads, so no
/// access needs an ordering of its own.
pub(super) trait Word {
    fn read(&self) -> u64;

    fn write(&self, bits: u64);

    /// Sets `bits`, and returns the word as it was.
    fn set_bits(&self, bits: u64) -> u64;

    fn clear_bits(&self, bits: u64);

    /// Adds `amount` if the word passes `test`, and returns whether it did.
    fn add_if(&self, amount: u64, test: impl Fn(u64) -> bool) -> bool;
}

#[inline]
pub(super) fn cells(words: &mut [u64]) -> &[Cell<u64>] {
    Cell::from_mut(words).as_slice_of_cells()
}

/// The bit for `index` within its word.
#[inline]
pub(super) fn bit(index: usize) -> u64 {
    1 << (index % 64)
}

impl Word for Cell<u64> {
    #[inline]
    fn read(&self) -> u64 {
        self.get()
    }

    #[inline(always)]
    fn write(&self, bits: u64) {
        self.set(bits);
    }

    #[inline]
    fn set_bits(&self, bits: u64) -> u64 {
        self.replace(self.get() | bits)
    }

    #[inline(always)]
    fn clear_bits(&self, bits: u64) {
        self.set(self.get() & !bits);
    }

    #[inline(always)]
    fn add_if(&self, amount: u64, test: impl Fn(u64) -> bool) -> bool {
        let passed = test(self.get());
        self.set(self.get() + core::hint::select_unpredictable(passed, amount, 0));
        passed
    }
}

#[cfg(feature = "rayon")]
mod atomic {
    use core::sync::atomic::{AtomicU64, Ordering::Relaxed};

    impl super::Word for AtomicU64 {
        #[inline]
        fn read(&self) -> u64 {
            self.load(Relaxed)
        }

        #[inline]
        fn write(&self, bits: u64) {
            self.store(bits, Relaxed);
        }

        #[inline]
        fn set_bits(&self, bits: u64) -> u64 {
            self.fetch_or(bits, Relaxed)
        }

        #[inline]
        fn clear_bits(&self, bits: u64) {
            self.fetch_and(!bits, Relaxed);
        }

        #[inline]
        fn add_if(&self, amount: u64, test: impl Fn(u64) -> bool) -> bool {
            self.try_update(Relaxed, Relaxed, |word| test(word).then(|| word + amount)).is_ok()
        }
    }
}
