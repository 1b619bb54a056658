//! The colourless choice dictionary (Definition 1.1) and its extensions.

/// A subset of `0..universe()` that hands out *some* member at once. It starts empty.
///
/// A method panics, before any change, on an element that is not below the universe size.
pub trait ChoiceSet {
    /// The number of possible elements.
    fn universe(&self) -> usize;

    /// The number of members. It takes O(1) time, unless the type says otherwise.
    fn len(&self) -> usize;

    /// Whether `i` is a member.
    fn contains(&self, i: usize) -> bool;

    /// Adds `i`, and returns whether it was absent.
    fn insert(&mut self, i: usize) -> bool;

    /// Takes `i` out, and returns whether it was present.
    fn remove(&mut self, i: usize) -> bool;

    /// Any member, or `None` if there is none.
    fn choice(&self) -> Option<usize>;

    /// Removes and returns any member: the paper's extract-choice.
    #[inline]
    fn pop(&mut self) -> Option<usize> {
        let member = self.choice()?;
        self.remove(member);
        Some(member)
    }

    /// Removes every member.
    fn clear(&mut self);

    /// Whether there is no member.
    #[inline]
    fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// Robust iteration over a set, which may change between the steps.
///
/// An element that is a member throughout comes exactly once. None comes twice, or while it is
/// absent.
pub trait SetCursor: ChoiceSet {
    /// The state of an iteration. It borrows nothing.
    type Cursor;

    /// Starts an iteration. At least the newest cursor of a set is live.
    fn cursor(&mut self) -> Self::Cursor;

    /// The next member, or `None` at the end.
    fn advance(&mut self, cursor: &mut Self::Cursor) -> Option<usize>;
}

/// Search among the members in their order.
pub trait OrderedSet: ChoiceSet {
    /// The least member above `i`.
    fn successor(&self, i: usize) -> Option<usize>;

    /// The greatest member below `i`.
    fn predecessor(&self, i: usize) -> Option<usize>;

    /// The least member.
    #[inline]
    fn first(&self) -> Option<usize> {
        let start = (0..self.universe()).next()?;
        if self.contains(start) { Some(start) } else { self.successor(start) }
    }

    /// The greatest member.
    #[inline]
    fn last(&self) -> Option<usize> {
        let end = self.universe().checked_sub(1)?;
        if self.contains(end) { Some(end) } else { self.predecessor(end) }
    }
}

/// Search among the non-members in their order.
pub trait OrderedComplement: OrderedSet {
    /// The least non-member above `i`.
    fn successor_absent(&self, i: usize) -> Option<usize>;

    /// The greatest non-member below `i`.
    fn predecessor_absent(&self, i: usize) -> Option<usize>;

    /// Any non-member, or `None` if the set is full.
    fn choice_absent(&self) -> Option<usize>;
}

/// The members of any set in ascending order, by a test of each element up to the last member: the
/// basis of `Debug` and `==` for a set that has no order of its own.
pub fn members(set: &impl ChoiceSet) -> impl Iterator<Item = usize> {
    (0..set.universe()).filter(|&i| set.contains(i)).take(set.len())
}
