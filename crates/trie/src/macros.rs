//! What every colouring would otherwise spell out.

/// Gives a colouring `Debug` by [`debug_colors`](crate::debug_colors), and `==` across stores.
///
/// The type has one parameter, its store. `==` is [`same_colors`](crate::same_colors), unless a
/// second argument such as `|a, b| a.words == b.words` gives a quicker test of the same thing.
#[macro_export]
macro_rules! coloring_basics {
    ($coloring:ident) => {
        $crate::coloring_basics!($coloring, |a, b| $crate::same_colors(a, b));
    };
    ($coloring:ident, |$a:ident, $b:ident| $equal:expr) => {
        impl<W: $crate::Words> ::core::fmt::Debug for $coloring<W> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::debug_colors(self, f)
            }
        }

        /// Colourings are equal if they have the same universe, the same number of colours and the
        /// same colour for each element, however they are tuned.
        impl<W: $crate::Words, V: $crate::Words> PartialEq<$coloring<V>> for $coloring<W> {
            fn eq(&self, other: &$coloring<V>) -> bool {
                let ($a, $b) = (self, other);
                $equal
            }
        }

        impl<W: $crate::Words> Eq for $coloring<W> {}
    };
}

/// Writes `Cursor`, `cursor` and `advance` inside an `impl Coloring`, for a type that is also an
/// [`OrderedColoring`](crate::OrderedColoring). Its cursors are then
/// [`OrderedCursor`](crate::OrderedCursor)s.
#[macro_export]
macro_rules! ordered_cursors {
    () => {
        type Cursor = $crate::OrderedCursor;

        #[inline]
        #[track_caller]
        fn cursor(&mut self, color: usize) -> $crate::OrderedCursor {
            $crate::OrderedCursor::new(self, color)
        }

        #[inline]
        fn advance(&mut self, cursor: &mut $crate::OrderedCursor) -> Option<usize> {
            cursor.advance(self)
        }
    };
}
