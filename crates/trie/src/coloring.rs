//! The choice dictionary with several colours, and its extensions.

use core::fmt;

/// A colour from `0..colors()` for each element of `0..universe()`, which hands out *some* element
/// of a colour at once. Every element starts with colour 0.
///
/// A method panics, before any change, on an element or a colour that is out of range.
///
/// Iteration is robust: colours may change between the steps. An element that has the cursor's
/// colour throughout comes exactly once. None comes twice, or while it has another colour. A
/// [`clear`](Self::clear) is a change like any other, so an iteration over colour 0 goes on after it.
pub trait Coloring {
    /// The state of an iteration. It borrows nothing.
    type Cursor;

    /// The number of elements.
    fn universe(&self) -> usize;

    /// The number of colours.
    fn colors(&self) -> usize;

    /// The colour of `i`.
    fn color(&self, i: usize) -> usize;

    /// Gives `i` a colour, and returns its old one.
    fn set_color(&mut self, i: usize, color: usize) -> usize;

    /// How many elements have `color`.
    fn count(&self, color: usize) -> usize;

    /// Any element of `color`, or `None` if there is none.
    fn choice(&self, color: usize) -> Option<usize>;

    /// Starts an iteration over `color`. At least the newest cursor of each colour is live.
    fn cursor(&mut self, color: usize) -> Self::Cursor;

    /// The next element of the cursor's colour, or `None` at the end.
    fn advance(&mut self, cursor: &mut Self::Cursor) -> Option<usize>;

    /// Gives every element colour 0.
    fn clear(&mut self);

    /// Gives any element of `color` the colour `to`, and returns it: the paper's extract-choice.
    #[inline]
    #[track_caller]
    fn extract_choice(&mut self, color: usize, to: usize) -> Option<usize> {
        wordram::check_range("colour", to, self.colors());
        let element = self.choice(color)?;
        self.set_color(element, to);
        Some(element)
    }

    /// All elements of `color`, through a new [`cursor`](Self::cursor).
    #[inline]
    #[track_caller]
    fn elements(&mut self, color: usize) -> impl Iterator<Item = usize>
    where
        Self: Sized,
    {
        let mut cursor = self.cursor(color);
        core::iter::from_fn(move || self.advance(&mut cursor)).fuse()
    }

    /// Hints that `i` will be used soon. Any value is allowed.
    #[inline]
    fn prefetch(&self, i: usize) {
        let _ = i;
    }
}

/// Search among the elements of a colour in their order.
pub trait OrderedColoring: Coloring {
    /// The least element of `color` above `i`.
    fn successor(&self, color: usize, i: usize) -> Option<usize>;

    /// The greatest element of `color` below `i`.
    fn predecessor(&self, color: usize, i: usize) -> Option<usize>;

    /// The least element of `color`.
    #[inline]
    fn first(&self, color: usize) -> Option<usize> {
        wordram::check_range("colour", color, self.colors());
        let start = (0..self.universe()).next()?;
        if self.color(start) == color { Some(start) } else { self.successor(color, start) }
    }

    /// The greatest element of `color`.
    #[inline]
    fn last(&self, color: usize) -> Option<usize> {
        wordram::check_range("colour", color, self.colors());
        let end = self.universe().checked_sub(1)?;
        if self.color(end) == color { Some(end) } else { self.predecessor(color, end) }
    }

    /// All elements of `color` in ascending order, through a shared reference.
    #[inline]
    #[track_caller]
    fn ascending(&self, color: usize) -> impl Iterator<Item = usize>
    where
        Self: Sized,
    {
        let mut cursor = crate::OrderedCursor::new(self, color);
        core::iter::from_fn(move || cursor.advance(self))
    }
}

/// A colouring that numbers the elements of each colour from 0, in an order of its own choosing.
/// The numbers stay as they are until the next change.
pub trait Numbered: Coloring {
    /// The number of `i` within its colour.
    fn p_rank(&self, i: usize) -> usize;

    /// The element of `color` with number `rank`, or `None` if the colour has too few.
    fn p_select(&self, color: usize, rank: usize) -> Option<usize>;

    /// An exactly uniform element of `color`, or `None` if there is none.
    #[cfg(feature = "rand")]
    #[inline]
    fn sample<R: rand::Rng + ?Sized>(&self, color: usize, rng: &mut R) -> Option<usize> {
        self.p_select(color, crate::uniform_below(self.count(color), rng)?)
    }
}

/// Whether two colourings have the same universe, the same number of colours, and the same colour
/// for each element: the meaning of `==` for all of them. It takes linear time.
pub fn same_colors(a: &impl Coloring, b: &impl Coloring) -> bool {
    (a.universe(), a.colors()) == (b.universe(), b.colors())
        && (0..a.universe()).all(|i| a.color(i) == b.color(i))
}

/// Shows the elements whose colour is not 0, as `{3: 1, 8: 2}`: the `Debug` form of all colourings.
///
/// # Errors
/// Those of the formatter.
pub fn debug_colors(coloring: &impl Coloring, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.debug_map().entries(colored(coloring)).finish()
}

/// The elements whose colour is not 0, with their colours, in ascending order. It takes time linear
/// in the last of them.
pub fn colored(coloring: &impl Coloring) -> impl Iterator<Item = (usize, usize)> {
    let all = (0..coloring.universe()).map(|i| (i, coloring.color(i)));
    all.filter(|&(_, color)| color != 0).take(coloring.universe() - coloring.count(0))
}
