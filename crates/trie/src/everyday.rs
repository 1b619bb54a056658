//! The methods of the traits once more, as a type's own, so that its users import one name.

use wordram::Words;

use crate::{
    AsColoring, AsSet, ChoiceSet, ColoredTrie, Coloring, Numbered, OrderedColoring,
    OrderedComplement, OrderedRow, OrderedSet, Row, SetCursor, Swappable, Trie, WordSet,
};

/// Repeats the methods of the named traits inside an inherent `impl`, where they need no import.
///
/// It knows [`ChoiceSet`], [`SetCursor`], [`OrderedSet`], [`OrderedComplement`], [`Coloring`],
/// [`OrderedColoring`] and [`Numbered`]. `Numbered::sample` is there if the crate that uses the
/// macro has a feature `rand`, and it is on.
///
/// ```
/// # #[derive(Default)] pub struct Flag(bool);
/// # impl trie::ChoiceSet for Flag {
/// #     fn universe(&self) -> usize { 1 }
/// #     fn len(&self) -> usize { self.0.into() }
/// #     fn contains(&self, _: usize) -> bool { self.0 }
/// #     fn insert(&mut self, _: usize) -> bool { !std::mem::replace(&mut self.0, true) }
/// #     fn remove(&mut self, _: usize) -> bool { std::mem::take(&mut self.0) }
/// #     fn choice(&self) -> Option<usize> { self.0.then_some(0) }
/// #     fn clear(&mut self) { self.0 = false }
/// # }
/// // `Flag` is a type of yours that implements `ChoiceSet`.
/// impl Flag {
///     trie::everyday!(ChoiceSet);
/// }
///
/// let mut flag = Flag::default();
/// flag.insert(0);
/// assert_eq!(flag.pop(), Some(0));
/// ```
#[macro_export]
macro_rules! everyday {
    (ChoiceSet) => {
        $crate::everyday! { @ChoiceSet
            /// The number of possible elements.
            fn universe(self: &Self) -> usize;
            /// The number of members.
            fn len(self: &Self) -> usize;
            /// Whether there is no member.
            fn is_empty(self: &Self) -> bool;
            /// Whether `i` is a member.
            fn contains(self: &Self, i: usize) -> bool;
            /// Adds `i`, and returns whether it was absent.
            fn insert(self: &mut Self, i: usize) -> bool;
            /// Takes `i` out, and returns whether it was present.
            fn remove(self: &mut Self, i: usize) -> bool;
            /// Any member, or `None` if there is none.
            fn choice(self: &Self) -> Option<usize>;
            /// Removes and returns any member.
            fn pop(self: &mut Self) -> Option<usize>;
            /// Removes every member.
            fn clear(self: &mut Self);
        }
    };
    (SetCursor) => {
        $crate::everyday! { @SetCursor
            /// Starts an iteration, during which the set may change.
            fn cursor(self: &mut Self) -> <Self as $crate::SetCursor>::Cursor;
            /// The cursor's next member, or `None` at the end.
            fn advance(
                self: &mut Self,
                cursor: &mut <Self as $crate::SetCursor>::Cursor
            ) -> Option<usize>;
        }
    };
    (OrderedSet) => {
        $crate::everyday! { @OrderedSet
            /// The least member above `i`.
            fn successor(self: &Self, i: usize) -> Option<usize>;
            /// The greatest member below `i`.
            fn predecessor(self: &Self, i: usize) -> Option<usize>;
            /// The least member.
            fn first(self: &Self) -> Option<usize>;
            /// The greatest member.
            fn last(self: &Self) -> Option<usize>;
        }
    };
    (OrderedComplement) => {
        $crate::everyday! { @OrderedComplement
            /// The least non-member above `i`.
            fn successor_absent(self: &Self, i: usize) -> Option<usize>;
            /// The greatest non-member below `i`.
            fn predecessor_absent(self: &Self, i: usize) -> Option<usize>;
            /// Any non-member, or `None` if the set is full.
            fn choice_absent(self: &Self) -> Option<usize>;
        }
    };
    (Coloring) => {
        $crate::everyday! { @Coloring
            /// The number of elements.
            fn universe(self: &Self) -> usize;
            /// The number of colours.
            fn colors(self: &Self) -> usize;
            /// The colour of `i`.
            fn color(self: &Self, i: usize) -> usize;
            /// Gives `i` a colour, and returns its old one.
            fn set_color(self: &mut Self, i: usize, color: usize) -> usize;
            /// How many elements have `color`.
            fn count(self: &Self, color: usize) -> usize;
            /// Any element of `color`, or `None` if there is none.
            fn choice(self: &Self, color: usize) -> Option<usize>;
            /// Gives any element of `color` the colour `to`, and returns it.
            fn extract_choice(self: &mut Self, color: usize, to: usize) -> Option<usize>;
            /// Starts an iteration over `color`, during which colours may change.
            fn cursor(self: &mut Self, color: usize) -> <Self as $crate::Coloring>::Cursor;
            /// The next element of the cursor's colour, or `None` at the end.
            fn advance(
                self: &mut Self,
                cursor: &mut <Self as $crate::Coloring>::Cursor
            ) -> Option<usize>;
            /// All elements of `color`, through a new cursor.
            fn elements(self: &mut Self, color: usize) -> impl Iterator<Item = usize>;
            /// Gives every element colour 0.
            fn clear(self: &mut Self);
            /// Hints that `i` will be used soon. Any value is allowed.
            fn prefetch(self: &Self, i: usize);
        }
    };
    (OrderedColoring) => {
        $crate::everyday! { @OrderedColoring
            /// The least element of `color` above `i`.
            fn successor(self: &Self, color: usize, i: usize) -> Option<usize>;
            /// The greatest element of `color` below `i`.
            fn predecessor(self: &Self, color: usize, i: usize) -> Option<usize>;
            /// The least element of `color`.
            fn first(self: &Self, color: usize) -> Option<usize>;
            /// The greatest element of `color`.
            fn last(self: &Self, color: usize) -> Option<usize>;
            /// All elements of `color` in ascending order.
            fn ascending(self: &Self, color: usize) -> impl Iterator<Item = usize>;
        }
    };
    (Numbered) => {
        $crate::everyday! { @Numbered
            /// The number of `i` within its colour, which stays until the next change.
            fn p_rank(self: &Self, i: usize) -> usize;
            /// The element of `color` with number `rank`, or `None` if the colour has too few.
            fn p_select(self: &Self, color: usize, rank: usize) -> Option<usize>;
        }

        /// An exactly uniform element of `color`, or `None` if there is none.
        #[cfg(feature = "rand")]
        #[inline(always)]
        #[track_caller]
        pub fn sample<R: $crate::Rng + ?Sized>(&self, color: usize, rng: &mut R) -> Option<usize> {
            $crate::Numbered::sample(self, color, rng)
        }
    };
    (@$trait:ident $(
        #[doc = $doc:literal]
        fn $name:ident($self:ident: $receiver:ty $(, $argument:ident: $type:ty)*) $(-> $result:ty)?;
    )+) => {$(
        #[doc = $doc]
        // Always, so that a call compiles to just what a call through the trait does.
        #[inline(always)]
        #[track_caller]
        pub fn $name($self: $receiver $(, $argument: $type)*) $(-> $result)? {
            $crate::$trait::$name($self $(, $argument)*)
        }
    )+};
    ($first:ident $(, $rest:ident)+) => {
        $crate::everyday!($first);
        $($crate::everyday!($rest);)+
    };
}

impl WordSet {
    everyday!(ChoiceSet, SetCursor, OrderedSet, OrderedComplement);
}

impl<S: OrderedComplement> AsColoring<S> {
    everyday!(Coloring, OrderedColoring);
}

impl<C: Coloring> AsSet<C> {
    everyday!(ChoiceSet, SetCursor);
}

impl<C: OrderedColoring> AsSet<C> {
    everyday!(OrderedSet, OrderedComplement);
}

impl<C: Coloring, W: Words> Swappable<C, W> {
    everyday!(Coloring);
}

impl<C: OrderedColoring, W: Words> Swappable<C, W> {
    everyday!(OrderedColoring);
}

impl<C: Numbered, W: Words> Swappable<C, W> {
    everyday!(Numbered);
}

impl<L: Row, U: ChoiceSet> Trie<L, U> {
    everyday!(ChoiceSet);
}

impl<L: Row, U: SetCursor> Trie<L, U> {
    everyday!(SetCursor);
}

impl<L: OrderedRow, U: OrderedSet> Trie<L, U> {
    everyday!(OrderedSet);
}

impl<L: Row, Z: Coloring, U: SetCursor, const C: usize> ColoredTrie<L, Z, U, C> {
    everyday!(Coloring);
}

impl<L, Z, U, const C: usize> ColoredTrie<L, Z, U, C>
where
    L: OrderedRow,
    Z: OrderedColoring,
    U: SetCursor + OrderedSet,
{
    everyday!(OrderedColoring);
}
