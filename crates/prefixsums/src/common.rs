//! What the two colourings have in common above their `groups` field.

/// `words_needed` from the module's `parts`, and the constructors that allocate.
macro_rules! constructors_by_parts {
    () => {
        /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
        pub const fn words_needed(n: usize, colors: usize) -> usize {
            words_of_parts(&parts(n, colors))
        }

        #[cfg(feature = "alloc")]
        wordram::constructors! {
            /// `n` elements of colour 0 on the heap, in a time that does not depend on `n`.
            pub fn new;
            /// If the colour count is not from 1 to 65536, or the memory cannot be allocated.
            pub fn try_new(n: usize, colors: usize) -> Result<Self, Error> {
                groups::check_colors(colors)?;
                Self::new_in(n, colors, Supply::allocate(Self::words_needed(n, colors))?)
            }
        }
    };
}
pub(crate) use constructors_by_parts;

/// The methods of `Coloring` that follow from the groups and `p_select`.
macro_rules! methods_by_groups {
    () => {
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
        fn prefetch(&self, i: usize) {
            self.groups.prefetch(i);
        }
    };
}
pub(crate) use methods_by_groups;
