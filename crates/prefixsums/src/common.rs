//! What the two colourings have in common above their `groups` field.

/// `words_needed` from the module's `parts`, the constructors that allocate, `Debug` and `==`.
macro_rules! owned_and_std_traits {
    ($name:ident) => {
        impl $name {
            /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
            pub const fn words_needed(n: usize, colors: usize) -> usize {
                words_of_parts(&parts(n, colors))
            }

            /// `n` elements of colour 0 on the heap, in a time that does not depend on `n`.
            ///
            /// # Panics
            /// Where [`try_new`](Self::try_new) gives an error.
            #[cfg(feature = "alloc")]
            #[track_caller]
            pub fn new(n: usize, colors: usize) -> Self {
                Self::try_new(n, colors).unwrap_or_else(|error| error.raise())
            }

            /// `n` elements of colour 0 on the heap, in a time that does not depend on `n`.
            ///
            /// # Errors
            /// If the colour count is not from 1 to 65536, or the memory cannot be allocated.
            #[cfg(feature = "alloc")]
            pub fn try_new(n: usize, colors: usize) -> Result<Self, Error> {
                groups::check_colors(colors)?;
                Self::new_in(n, colors, Supply::allocate(Self::words_needed(n, colors))?)
            }
        }

        impl<W: Words> core::fmt::Debug for $name<W> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                trie::debug_colors(self, f)
            }
        }

        impl<W: Words, V: Words> PartialEq<$name<V>> for $name<W> {
            fn eq(&self, other: &$name<V>) -> bool {
                trie::same_colors(self, other)
            }
        }

        impl<W: Words> Eq for $name<W> {}
    };
}
pub(crate) use owned_and_std_traits;

/// The methods of `Coloring` that follow from the groups, `p_select` and `successor`.
macro_rules! methods_by_groups {
    () => {
        type Cursor = trie::OrderedCursor;

        #[inline]
        fn universe(&self) -> usize {
            self.groups.universe()
        }

        #[inline]
        fn colors(&self) -> usize {
            self.groups.colors()
        }

        #[inline]
        #[track_caller]
        fn color(&self, i: usize) -> usize {
            self.groups.color(i)
        }

        #[inline]
        #[track_caller]
        fn choice(&self, color: usize) -> Option<usize> {
            self.p_select(color, 0)
        }

        #[inline]
        #[track_caller]
        fn cursor(&mut self, color: usize) -> Self::Cursor {
            trie::OrderedCursor::new(self, color)
        }

        #[inline]
        fn advance(&mut self, cursor: &mut Self::Cursor) -> Option<usize> {
            cursor.advance(self)
        }

        #[inline]
        fn prefetch(&self, i: usize) {
            self.groups.prefetch(i);
        }
    };
}
pub(crate) use methods_by_groups;
