//! Prefix sums on the heap whose length changes. A tree has a fixed shape, so a full one is built
//! again with twice the room.

use wordram::Error;

use super::{ChangeError, PrefixSums, add_to_total};
use crate::kernels::FANOUT;

impl PrefixSums {
    /// The entries of an iterator, in linear time. It is what `collect` does.
    ///
    /// # Errors
    /// If their total exceeds `u64::MAX`, or the memory cannot be allocated.
    pub fn try_from_iter(entries: impl IntoIterator<Item = u64>) -> Result<Self, Error> {
        let (mut entries, mut total) = (entries.into_iter().fuse(), Ok(0));
        let mut sums = Self::try_new(0)?;
        while let Some(first) = entries.next() {
            let room = sums.grown(entries.size_hint().0.saturating_add(1));
            let (mut larger, mut len) = (Self::try_new(room)?, sums.len);
            let new = [first].into_iter().chain(&mut entries).map_while(|entry| {
                (total, len) = (add_to_total(total.ok()?, entry), len + 1);
                total.is_ok().then_some(entry)
            });
            larger.tree.fill(0, room, sums.iter().chain(new));
            total?;
            sums = Self { len, ..larger };
        }
        Ok(sums)
    }

    /// How many entries fit before [`push`](Self::push) has to allocate. Each takes its 81.5 bits.
    #[inline]
    pub fn capacity(&self) -> usize {
        self.tree.len()
    }

    /// Appends an entry, in amortised O(log n) time. If the capacity is used up, it doubles.
    ///
    /// # Errors
    /// If the total would overflow. Nothing changes then.
    ///
    /// # Panics
    /// If the memory cannot be allocated. [`try_reserve`](Self::try_reserve) reports that instead.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, entry: u64) -> Result<(), ChangeError> {
        self.check_increase(entry)?;
        if let Err(error) = self.try_reserve(1) {
            error.raise();
        }
        self.change(self.len, entry);
        self.len += 1;
        Ok(())
    }

    /// Removes the last entry and returns it, in O(log n) time. The capacity stays.
    pub fn pop(&mut self) -> Option<u64> {
        let entry = self.get(self.len.checked_sub(1)?);
        self.len -= 1;
        self.change(self.len, entry.wrapping_neg());
        Some(entry)
    }

    /// Makes room for at least `additional` more entries, in linear time if there is too little.
    ///
    /// # Errors
    /// If the memory cannot be allocated. Nothing changes then.
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        if additional <= self.capacity() - self.len {
            return Ok(());
        }
        self.rebuild(self.grown(additional))
    }

    /// Gives up the room beyond the length, in linear time. If there is no memory for the smaller
    /// copy, nothing changes.
    pub fn shrink_to_fit(&mut self) {
        if self.len < self.capacity() {
            _ = self.rebuild(self.len);
        }
    }

    /// The least capacity is what one node holds anyway.
    fn grown(&self, additional: usize) -> usize {
        self.len.saturating_add(additional).max(self.capacity().saturating_mul(2)).max(FANOUT - 1)
    }

    #[cold]
    fn rebuild(&mut self, capacity: usize) -> Result<(), Error> {
        let mut rebuilt = Self::try_new(capacity)?;
        rebuilt.tree.fill(0, self.len, self.iter());
        *self = Self { len: self.len, ..rebuilt };
        Ok(())
    }
}

/// No entries.
impl Default for PrefixSums {
    fn default() -> Self {
        Self::new(0)
    }
}

/// Panics where [`try_from_iter`](Self::try_from_iter) gives an error.
impl FromIterator<u64> for PrefixSums {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = u64>>(entries: I) -> Self {
        match Self::try_from_iter(entries) {
            Ok(sums) => sums,
            Err(error) => error.raise(),
        }
    }
}

/// [Pushes](Self::push) each entry, and panics at the first that would make the total overflow.
impl Extend<u64> for PrefixSums {
    #[track_caller]
    fn extend<I: IntoIterator<Item = u64>>(&mut self, entries: I) {
        for entry in entries {
            if let Err(error) = self.push(entry) {
                panic!("{error}");
            }
        }
    }
}
