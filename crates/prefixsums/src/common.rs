//! What the two colourings have in common above their `groups()`.

/// The constructors and sizes that follow from the module's `words_needed` and the type's `build`.
macro_rules! constructors {
    ($coloring:ident) => {
        impl $coloring {
            /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
            pub const fn words_needed(n: usize, colors: usize) -> usize {
                Self::words_needed_with_tradeoff(n, colors, 1)
            }

            /// The words that [`with_tradeoff_in`](Self::with_tradeoff_in) needs; 0 if it would
            /// refuse `t`, and `usize::MAX` if the size overflows.
            pub const fn words_needed_with_tradeoff(n: usize, colors: usize, t: usize) -> usize {
                match Tradeoff::new(t) {
                    Ok(t) => words_needed(n, colors, t),
                    Err(_) => 0,
                }
            }

            #[cfg(feature = "alloc")]
            wordram::constructors! {
                /// `n` elements of colour 0 on the heap, with `t = 1`, in a time that does not
                /// depend on `n`.
                pub fn new;
                /// If the colour count is not from 1 to 65536, or the memory cannot be allocated.
                pub fn try_new(n: usize, colors: usize) -> Result<Self, Error> {
                    Self::try_with_tradeoff(n, colors, 1)
                }

                /// Like [`new`](Self::new), with `512 t` elements to a block. The counts are `t`
                /// times smaller, and an operation scans up to one block.
                pub fn with_tradeoff;
                /// As for [`try_new`](Self::try_new), and unless `t` is 1, 2, 4, 8, 16, 32 or 64.
                pub fn try_with_tradeoff(n: usize, colors: usize, t: usize) -> Result<Self, Error> {
                    groups::check_colors(colors)?;
                    let t = Tradeoff::new(t)?;
                    Self::build(n, colors, t, Supply::allocate(words_needed(n, colors, t))?)
                }
            }
        }

        impl<W: Words> $coloring<W> {
            /// `n` elements of colour 0 in the caller's words, whatever those hold, with `t = 1`, in
            /// a time that does not depend on `n`.
            ///
            /// # Errors
            /// If the colour count is not from 1 to 65536, or the buffer is too short.
            pub fn new_in(
                n: usize,
                colors: usize,
                words: impl Storage<Words = W>,
            ) -> Result<Self, Error> {
                Self::with_tradeoff_in(n, colors, 1, words)
            }

            /// Like [`new_in`](Self::new_in), with `512 t` elements to a block. The counts are `t`
            /// times smaller, and an operation scans up to one block.
            ///
            /// # Errors
            /// As for [`new_in`](Self::new_in), and unless `t` is 1, 2, 4, 8, 16, 32 or 64.
            pub fn with_tradeoff_in(
                n: usize,
                colors: usize,
                t: usize,
                words: impl Storage<Words = W>,
            ) -> Result<Self, Error> {
                groups::check_colors(colors)?;
                let t = Tradeoff::new(t)?;
                Self::build(n, colors, t, Supply::exactly(words_needed(n, colors, t), words)?)
            }

            /// The trade-off parameter `t`.
            #[inline]
            pub fn tradeoff(&self) -> usize {
                self.groups().t().get()
            }
        }
    };
}
pub(crate) use constructors;

/// The methods of `Coloring` that follow from the groups and `p_select`.
macro_rules! methods_by_groups {
    () => {
        #[inline]
        fn universe(&self) -> usize {
            self.groups().universe()
        }

        #[inline]
        fn colors(&self) -> usize {
            self.groups().colors()
        }

        #[inline]
        #[track_caller]
        fn color(&self, i: usize) -> usize {
            self.groups().color(i)
        }

        #[inline]
        #[track_caller]
        fn choice(&self, color: usize) -> Option<usize> {
            self.p_select(color, 0)
        }

        #[inline]
        fn prefetch(&self, i: usize) {
            self.groups().prefetch(i);
        }
    };
}
pub(crate) use methods_by_groups;
