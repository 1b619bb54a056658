//! Colouring many elements at once, without passing the borders in between.

use wordram::{Words, check_range};

use super::PermutedColoring;

impl<W: Words> PermutedColoring<W> {
    /// Gives each `(element, colour)` of `colored` that colour, and all other elements colour 0.
    ///
    /// For `k` pairs it takes O(k log k) time however many colours there are, where `set_color`
    /// would pass through every colour on the way. It reorders the pairs. To a cursor it is a `clear`
    /// followed by changes.
    ///
    /// ```
    /// use systematic::{Coloring, PermutedColoring};
    ///
    /// let mut words = vec![0; PermutedColoring::words_needed(100, 50_000)];
    /// let mut coloring = PermutedColoring::new_in(100, 50_000, &mut words[..])?;
    /// coloring.assign(&mut [(7, 49_999), (8, 12)]);
    /// assert_eq!((coloring.choice(49_999), coloring.count(0)), (Some(7), 98));
    /// # Ok::<(), systematic::Error>(())
    /// ```
    ///
    /// # Panics
    /// Before any change to the colouring, if an element or a colour is out of range, or an element
    /// is listed twice.
    #[track_caller]
    pub fn assign(&mut self, colored: &mut [(usize, usize)]) {
        for &(i, color) in &*colored {
            check_range("element", i, self.universe());
            check_range("colour", color, self.colors);
        }
        colored.sort_unstable();
        if let Some([(i, _), _]) = colored.array_windows().find(|[a, b]| a.0 == b.0) {
            panic!("element {i} is repeated in the arguments of assign");
        }
        colored.sort_unstable_by_key(|&(i, color)| (color, i));
        let colored = &colored[colored.partition_point(|&(_, color)| color == 0)..];
        // A needless `clear` would cost a fresh colouring its fast path.
        if self.zeros != self.universe() || self.records.has_blocks() {
            self.clear();
        }
        for &(i, color) in colored.iter().rev() {
            self.consolidate();
            self.retire(i, 0);
            self.zeros -= 1;
            self.order.bring(i, self.zeros);
            self.store_color(i, color);
        }
        self.records.load(colored);
    }
}
