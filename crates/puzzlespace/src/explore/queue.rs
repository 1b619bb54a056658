//! Ascending states in a fixed number of bytes: each as its distance from the last, seven bits to a byte.

#[derive(Default)]
pub(super) struct Queue {
    bytes: Vec<u8>,
    read: usize,
    last: usize,
}

impl Queue {
    pub(super) fn new(bytes: usize) -> Self {
        Self { bytes: Vec::with_capacity(bytes), read: 0, last: 0 }
    }

    /// Replaces the content, and says whether all of `states` fit.
    pub(super) fn fill(&mut self, mut states: impl Iterator<Item = usize>) -> bool {
        self.bytes.clear();
        (self.read, self.last) = (0, 0);
        let mut last = 0;
        states.all(|state| {
            let mut gap = state - std::mem::replace(&mut last, state);
            while self.bytes.len() < self.bytes.capacity() {
                self.bytes.push((gap % 128) as u8 | u8::from(gap >= 128) << 7);
                gap /= 128;
                if gap == 0 {
                    return true;
                }
            }
            false
        })
    }
}

impl Iterator for Queue {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        for shift in (0..).step_by(7) {
            let byte = *self.bytes.get(self.read)?;
            (self.read, self.last) =
                (self.read + 1, self.last + (usize::from(byte % 128) << shift));
            if byte < 128 {
                break;
            }
        }
        Some(self.last)
    }
}
