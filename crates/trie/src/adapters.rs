//! A set as a colouring, and a colouring as a set. Members have colour 1, and the rest colour 0.

use wordram::{Error, check_range};

use crate::{ChoiceSet, Coloring, OrderedColoring, OrderedComplement, OrderedSet, SetCursor};

/// Shows a set that can also find its non-members as a colouring with two colours.
///
/// ```
/// use trie::{AsColoring, WordSet};
///
/// let mut coloring = AsColoring::new(WordSet::new(3));
/// coloring.set_color(0, 1); // members have colour 1
/// assert_eq!((coloring.first(0), coloring.inner().len()), (Some(1), 1));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AsColoring<S>(S);

impl<S: OrderedComplement> AsColoring<S> {
    /// The members of `set` have colour 1.
    pub fn new(set: S) -> Self {
        Self(set)
    }

    /// The set.
    pub fn inner(&self) -> &S {
        &self.0
    }

    /// Gives the set back.
    pub fn into_inner(self) -> S {
        self.0
    }
}

#[inline]
#[track_caller]
fn is_member(color: usize) -> bool {
    check_range("colour", color, 2);
    color == 1
}

impl<S: OrderedComplement> Coloring for AsColoring<S> {
    crate::ordered_cursors!();

    #[inline]
    fn universe(&self) -> usize {
        self.0.universe()
    }

    #[inline]
    fn colors(&self) -> usize {
        2
    }

    #[inline]
    fn color(&self, i: usize) -> usize {
        self.0.contains(i).into()
    }

    #[inline]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        if is_member(color) { !self.0.insert(i) } else { self.0.remove(i) }.into()
    }

    #[inline]
    fn count(&self, color: usize) -> usize {
        if is_member(color) { self.0.len() } else { self.0.universe() - self.0.len() }
    }

    #[inline]
    fn choice(&self, color: usize) -> Option<usize> {
        if is_member(color) { self.0.choice() } else { self.0.choice_absent() }
    }

    #[inline]
    fn clear(&mut self) {
        self.0.clear();
    }
}

impl<S: OrderedComplement> OrderedColoring for AsColoring<S> {
    #[inline]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        if is_member(color) { self.0.successor(i) } else { self.0.successor_absent(i) }
    }

    #[inline]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        if is_member(color) { self.0.predecessor(i) } else { self.0.predecessor_absent(i) }
    }
}

/// Shows a colouring with two colours as a set.
///
/// ```
/// use trie::{AsColoring, AsSet, WordSet};
///
/// let two_colors = AsColoring::new(WordSet::new(10)); // or any other such colouring
/// let mut set = AsSet::new(two_colors)?;
/// set.insert(7);
/// assert_eq!(set.inner().color(7), 1);
/// # Ok::<(), trie::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AsSet<C>(C);

impl<C: Coloring> AsSet<C> {
    /// The elements of colour 1 are the members.
    ///
    /// # Errors
    /// [`Error::Parameter`] unless `coloring` has exactly two colours.
    pub fn new(coloring: C) -> Result<Self, Error> {
        Error::check_parameter("colour count", coloring.colors() as u64, 2..=2)?;
        Ok(Self(coloring))
    }

    /// The colouring.
    pub fn inner(&self) -> &C {
        &self.0
    }

    /// The colouring, for changes and cursors.
    pub fn inner_mut(&mut self) -> &mut C {
        &mut self.0
    }

    /// Gives the colouring back.
    pub fn into_inner(self) -> C {
        self.0
    }
}

impl<C: Coloring> ChoiceSet for AsSet<C> {
    #[inline]
    fn universe(&self) -> usize {
        self.0.universe()
    }

    #[inline]
    fn len(&self) -> usize {
        self.0.count(1)
    }

    #[inline]
    fn contains(&self, i: usize) -> bool {
        self.0.color(i) == 1
    }

    #[inline]
    fn insert(&mut self, i: usize) -> bool {
        self.0.set_color(i, 1) == 0
    }

    #[inline]
    fn remove(&mut self, i: usize) -> bool {
        self.0.set_color(i, 0) == 1
    }

    #[inline]
    fn choice(&self) -> Option<usize> {
        self.0.choice(1)
    }

    #[inline]
    fn clear(&mut self) {
        self.0.clear();
    }
}

impl<C: Coloring> SetCursor for AsSet<C> {
    type Cursor = C::Cursor;

    #[inline]
    fn cursor(&mut self) -> C::Cursor {
        self.0.cursor(1)
    }

    #[inline]
    fn advance(&mut self, cursor: &mut C::Cursor) -> Option<usize> {
        self.0.advance(cursor)
    }
}

impl<C: OrderedColoring> OrderedSet for AsSet<C> {
    #[inline]
    fn successor(&self, i: usize) -> Option<usize> {
        self.0.successor(1, i)
    }

    #[inline]
    fn predecessor(&self, i: usize) -> Option<usize> {
        self.0.predecessor(1, i)
    }
}

impl<C: OrderedColoring> OrderedComplement for AsSet<C> {
    #[inline]
    fn successor_absent(&self, i: usize) -> Option<usize> {
        self.0.successor(0, i)
    }

    #[inline]
    fn predecessor_absent(&self, i: usize) -> Option<usize> {
        self.0.predecessor(0, i)
    }

    #[inline]
    fn choice_absent(&self) -> Option<usize> {
        self.0.choice(0)
    }
}
