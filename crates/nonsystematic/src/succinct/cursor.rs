//! Robust iteration in ascending order, a window at a time.

use wordram::Words;

use super::SuccinctColoring;

/// An iteration over one colour of a [`SuccinctColoring`], in ascending order. It borrows nothing,
/// and any number may be live at once.
#[derive(Clone, Copy, Debug)]
pub struct SuccinctCursor {
    color: usize,
    /// The least element that may still come; `usize::MAX` after the end.
    next: usize,
    /// Bit `k` is set if `next + k` had the colour when the colouring was at `version`.
    window: u64,
    version: u64,
}

impl SuccinctCursor {
    pub(super) fn new(color: usize) -> Self {
        Self { color, next: 0, window: 0, version: 0 }
    }

    #[inline]
    #[track_caller]
    pub(super) fn advance(&mut self, coloring: &SuccinctColoring<impl Words>) -> Option<usize> {
        if self.window == 0 || self.version != coloring.version {
            self.version = coloring.version;
            let found = coloring.next_window(self.color, self.next);
            (self.next, self.window) = found.unwrap_or((usize::MAX, 0));
            found?;
        }
        let skipped = self.window.trailing_zeros();
        self.window = self.window >> skipped >> 1;
        self.next += skipped as usize + 1;
        Some(self.next - 1)
    }
}
