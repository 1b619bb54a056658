//! A pool that remembers how large it has been.

use reservoir::Pool;

use crate::Error;

/// Counting a pool's bytes reads up to 135 headers, so it is done once in this many insertions.
/// These add at most 2 KiB in between.
const SAMPLE_EVERY: usize = 256;

pub(crate) struct MeteredPool {
    pool: Pool,
    inserted: usize,
    peak_bytes: usize,
}

impl MeteredPool {
    pub(crate) const fn new(n: usize) -> Self {
        Self { pool: Pool::new(n), inserted: 0, peak_bytes: 0 }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.pool.len()
    }

    /// After an error the pool is empty.
    #[inline]
    pub(crate) fn insert(&mut self, v: usize) -> Result<(), Error> {
        self.pool.insert_or_clear(v)?;
        self.inserted = self.inserted.wrapping_add(1);
        if self.inserted.is_multiple_of(SAMPLE_EVERY) {
            self.peak_bytes = self.peak_bytes();
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<usize> {
        self.pool.pop()
    }

    pub(crate) fn peak_bytes(&self) -> usize {
        self.peak_bytes.max(self.pool.bytes())
    }
}
