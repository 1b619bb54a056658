//! Ascending states in a fixed number of bytes: each as its distance from the last, seven bits to a byte.

/// Set in each byte of a distance but its last.
const MORE: u8 = 1 << 7;

#[derive(Default)]
pub(super) struct Queue {
    bytes: Vec<u8>,
    /// The bytes that have been read, and the state that they led to.
    read: usize,
    last: usize,
}

impl Queue {
    /// `None` if the memory cannot be had.
    pub(super) fn new(bytes: usize) -> Option<Self> {
        let mut queue = Self::default();
        queue.bytes.try_reserve_exact(bytes).ok()?;
        Some(queue)
    }

    /// Replaces the content, and says whether all of `states` fit.
    pub(super) fn fill(&mut self, mut states: impl Iterator<Item = usize>) -> bool {
        self.bytes.clear();
        (self.read, self.last) = (0, 0);
        let mut last = 0;
        states.all(|state| {
            let gap = state - last;
            last = state;
            self.push(gap)
        })
    }

    /// Whether the gap fits.
    #[inline]
    fn push(&mut self, mut gap: usize) -> bool {
        while self.bytes.len() < self.bytes.capacity() {
            if gap < MORE.into() {
                self.bytes.push(gap as u8);
                return true;
            }
            self.bytes.push(gap as u8 | MORE);
            gap >>= 7;
        }
        false
    }
}

impl Iterator for Queue {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        for shift in (0..).step_by(7) {
            let byte = *self.bytes.get(self.read)?;
            self.read += 1;
            self.last += usize::from(byte & !MORE) << shift;
            if byte & MORE == 0 {
                break;
            }
        }
        Some(self.last)
    }
}
