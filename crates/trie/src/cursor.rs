//! Section 3's reduction of robust iteration to `successor`.

use crate::OrderedColoring;

/// A robust iteration over one colour in ascending order. It is only a position, so any number may
/// be live at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OrderedCursor {
    color: usize,
    /// The least element that may still come; `usize::MAX` after the end.
    next: usize,
}

impl OrderedCursor {
    /// A cursor before the first element of `color`.
    ///
    /// # Panics
    /// If `coloring` has no such colour.
    #[inline]
    #[track_caller]
    pub fn new(coloring: &impl OrderedColoring, color: usize) -> Self {
        wordram::check_range("colour", color, coloring.colors());
        Self { color, next: 0 }
    }

    /// The next element of the cursor's colour. After the first `None` there is no other answer.
    #[inline]
    pub fn advance(&mut self, coloring: &impl OrderedColoring) -> Option<usize> {
        let found = match self.next {
            0 => coloring.first(self.color),
            next if next < coloring.universe() => coloring.successor(self.color, next - 1),
            _ => None,
        };
        self.next = found.map_or(usize::MAX, |i| i + 1);
        found
    }
}
