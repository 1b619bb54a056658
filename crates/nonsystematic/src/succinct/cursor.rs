//! Robust iteration in ascending order, a window at a time.

/// An iteration over one colour of a [`SuccinctColoring`](crate::SuccinctColoring), in ascending
/// order. It borrows nothing, and any number may be live at once.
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

    /// The colour and the element from which a new window is needed, unless the old one has an
    /// element left and is still true of the colouring, which is at `version`.
    #[inline]
    pub(super) fn wants_window(&self, version: u64) -> Option<(usize, usize)> {
        (self.window == 0 || self.version != version).then_some((self.color, self.next))
    }

    /// Takes the window that was `found`. Without one, the iteration has ended for good.
    #[inline]
    pub(super) fn refill(&mut self, version: u64, found: Option<(usize, u64)>) {
        self.version = version;
        (self.next, self.window) = found.unwrap_or((usize::MAX, 0));
    }

    /// Takes the first element out of the window, which has one.
    #[inline]
    pub(super) fn take(&mut self) -> usize {
        let skipped = self.window.trailing_zeros();
        self.window = self.window >> skipped >> 1;
        self.next += skipped as usize + 1;
        self.next - 1
    }
}
