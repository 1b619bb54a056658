//! Many changes at once, with their cache misses overlapped.

use wordram::Words;

use super::PackedColoring;

/// How many pairs wait for their words. More would only queue for the processor's line buffers.
const AHEAD: usize = 16;

impl<W: Words> PackedColoring<W> {
    /// Gives each element of `pairs` the colour beside it, in order, as `set_color` would.
    ///
    /// It reads a few pairs ahead and prefetches their words. That pays for scattered changes to a
    /// colouring larger than the caches, and most of all within long runs of one colour, where a
    /// loop over `set_color` waits for each word in turn.
    ///
    /// ```
    /// use systematic::PackedColoring;
    ///
    /// let mut words = [0; PackedColoring::words_needed(1000, 4)];
    /// let mut coloring = PackedColoring::new_in(1000, 4, &mut words[..])?;
    /// coloring.set_colors([(700, 1), (5, 3), (700, 3)]);
    /// assert!(coloring.ascending(3).eq([5, 700]));
    /// # Ok::<(), systematic::Error>(())
    /// ```
    ///
    /// # Panics
    /// On an element or a colour out of range. The pairs before it have then been applied, and no
    /// other.
    #[track_caller]
    pub fn set_colors(&mut self, pairs: impl IntoIterator<Item = (usize, usize)>) {
        let (mut waiting, mut next, mut full) = ([(0, 0); AHEAD], 0, false);
        for pair in pairs {
            self.prefetch(pair.0);
            let (i, color) = core::mem::replace(&mut waiting[next], pair);
            if full {
                self.set_color(i, color);
            }
            next = (next + 1) % AHEAD;
            full |= next == 0;
        }
        let oldest = if full { &waiting[next..] } else { &[] };
        for &(i, color) in oldest.iter().chain(&waiting[..next]) {
            self.set_color(i, color);
        }
    }
}
