//! What both kinds of set derive, in the same way, from their own basic methods.

use core::fmt::{self, Write};
use core::ops::{Bound, Range, RangeBounds};

use trie::ChoiceSet;

/// Writes the derived methods and traits of a set. The type's parameters go in the brackets.
macro_rules! derived {
    ([$($parameters:tt)*] $set:ty) => {
        const _: () = {
            use core::fmt;
            use core::iter::FusedIterator;
            use core::ops::{Index, Range, RangeBounds};

            use trie::{OrderedComplement, SetCursor};
            use wordram::{Error, check_range};

            use $crate::set::derived::{checked_range, write_bits};
            use $crate::set::room::Search;
            use $crate::set::runs::Runs;
            use $crate::set::Cursor;

            impl<$($parameters)*> $set {
                trie::everyday!(ChoiceSet, OrderedSet, OrderedComplement);

                /// Whether every element of the universe is a member.
                #[inline]
                pub fn is_full(&self) -> bool {
                    self.len() == self.universe()
                }

                /// Like `contains`, but `None` for an element outside the universe.
                #[inline]
                pub fn get(&self, i: usize) -> Option<bool> {
                    (i < self.universe()).then(|| self.contains(i))
                }

                /// Like `insert`, for an element that may lie outside the universe.
                ///
                /// # Errors
                /// [`Error::OutOfRange`] if it does.
                #[inline]
                pub fn try_insert(&mut self, i: usize) -> Result<bool, Error> {
                    self.inside(i).map(|()| self.insert(i))
                }

                /// Like `remove`, for an element that may lie outside the universe.
                ///
                /// # Errors
                /// [`Error::OutOfRange`] if it does.
                #[inline]
                pub fn try_remove(&mut self, i: usize) -> Result<bool, Error> {
                    self.inside(i).map(|()| self.remove(i))
                }

                #[inline]
                fn inside(&self, i: usize) -> Result<(), Error> {
                    match self.universe() {
                        limit if i < limit => Ok(()),
                        limit => Err(Error::OutOfRange { name: "element", value: i, limit }),
                    }
                }

                /// Inserts `i` if `member`, and else removes it. Returns whether it was a member.
                #[inline]
                #[track_caller]
                pub fn set(&mut self, i: usize, member: bool) -> bool {
                    if member { !self.insert(i) } else { self.remove(i) }
                }

                /// Removes and returns the least member.
                #[inline]
                pub fn pop_first(&mut self) -> Option<usize> {
                    self.first().inspect(|&i| _ = self.remove(i))
                }

                /// Removes and returns the greatest member.
                #[inline]
                pub fn pop_last(&mut self) -> Option<usize> {
                    self.last().inspect(|&i| _ = self.remove(i))
                }

                /// Inserts all of `range` if `member`, and else removes it. Returns how many
                /// elements that changed.
                #[track_caller]
                pub fn set_range(&mut self, range: impl RangeBounds<usize>, member: bool) -> usize {
                    if member { self.insert_range(range) } else { self.remove_range(range) }
                }

                /// Whether every element of `range` is a member. It is one search.
                #[track_caller]
                pub fn contains_range(&self, range: impl RangeBounds<usize>) -> bool {
                    let range = checked_range(range, self.universe());
                    self.first_absent_from(range.start).is_none_or(|i| i >= range.end)
                }

                /// Whether any element of `range` is a member. It is one search.
                #[track_caller]
                pub fn intersects_range(&self, range: impl RangeBounds<usize>) -> bool {
                    let range = checked_range(range, self.universe());
                    self.first_from(range.start).is_some_and(|i| i < range.end)
                }

                /// The member that has `rank` others below it, or `None` if there are too few. It
                /// counts through the words that hold those; `count_range(..i)` is its inverse.
                ///
                /// ```
                /// use systematic::SmallSet;
                ///
                /// let set = SmallSet::<1>::from([3, 10, 40]);
                /// assert_eq!((set.select(1), set.select(3)), (Some(10), None));
                /// ```
                pub fn select(&self, rank: usize) -> Option<usize> {
                    let mut left = rank;
                    self.occupied_words().find_map(|(index, word)| {
                        match left.checked_sub(word.count_ones() as usize) {
                            Some(rest) => left = rest,
                            None => {
                                let bit = wordram::bits::select(word, left as u32)?;
                                return Some(64 * index + bit as usize);
                            }
                        }
                        None
                    })
                }

                /// The members as maximal ranges, in ascending order.
                ///
                /// ```
                /// use systematic::SmallSet;
                ///
                /// let set = SmallSet::<1>::from([1, 2, 3, 8]);
                /// assert!(set.runs().eq([1..4, 8..9]));
                /// assert!(set.runs_absent().eq([0..1, 4..8, 9..64]));
                /// ```
                #[inline]
                pub fn runs(
                    &self,
                ) -> impl DoubleEndedIterator<Item = Range<usize>> + FusedIterator + Clone {
                    Runs::new(self, true)
                }

                /// The non-members as maximal ranges, in ascending order.
                #[inline]
                pub fn runs_absent(
                    &self,
                ) -> impl DoubleEndedIterator<Item = Range<usize>> + FusedIterator + Clone {
                    Runs::new(self, false)
                }

                /// The least multiple of `align` that starts `len` non-members in the universe: an
                /// allocator's first fit. `align` need not be a power of two, and a run of length 0
                /// starts anywhere up to the end of the universe.
                ///
                /// It works on whole words, and passes once over those before the answer.
                ///
                /// ```
                /// use systematic::SmallSet;
                ///
                /// let mut used = SmallSet::<1>::from([0, 5]);
                /// assert_eq!(used.first_absent_run(4, 1), Some(1));
                /// let start = used.first_absent_run(4, 4).expect("there is room");
                /// used.insert_range(start..start + 4); // the search itself takes nothing
                /// assert_eq!(start, 8);
                /// ```
                ///
                /// # Panics
                /// If `align` is 0.
                #[inline]
                #[track_caller]
                pub fn first_absent_run(&self, len: usize, align: usize) -> Option<usize> {
                    self.first_absent_run_from(0, len, align)
                }

                /// Like [`first_absent_run`](Self::first_absent_run), for a run that starts at `i`
                /// or above: an allocator's next fit. Here `i` may lie beyond the universe.
                ///
                /// # Panics
                /// If `align` is 0.
                #[track_caller]
                pub fn first_absent_run_from(
                    &self,
                    i: usize,
                    len: usize,
                    align: usize,
                ) -> Option<usize> {
                    let mut search = Search::new(self.universe(), i, len, align);
                    self.search_room(&mut search);
                    search.answer()
                }

                /// Starts a robust iteration over the members, in ascending order.
                #[inline]
                pub fn cursor(&self) -> Cursor {
                    Cursor { next: 0, member: true }
                }

                /// Starts a robust iteration over the non-members, in ascending order.
                #[inline]
                pub fn cursor_absent(&self) -> Cursor {
                    Cursor { next: 0, member: false }
                }

                /// The cursor's next element. The set may change between the steps: an element that
                /// qualifies throughout comes exactly once, and none comes twice or while it does
                /// not qualify.
                ///
                /// ```
                /// use systematic::SmallSet;
                ///
                /// // The sieve of Eratosthenes, which removes members ahead of the cursor.
                /// let mut primes: SmallSet<1> = (2..20).collect();
                /// let mut cursor = primes.cursor();
                /// while let Some(prime) = primes.advance(&mut cursor) {
                ///     primes.retain(|i| i == prime || i % prime != 0);
                /// }
                /// assert!(primes.iter().eq([2, 3, 5, 7, 11, 13, 17, 19]));
                /// ```
                #[inline]
                pub fn advance(&self, cursor: &mut Cursor) -> Option<usize> {
                    let Cursor { next, member } = *cursor;
                    let found =
                        if member { self.first_from(next) } else { self.first_absent_from(next) };
                    cursor.next = found.map_or(usize::MAX, |i| i + 1);
                    found
                }

                /// The least member that is `i` or above. Here `i` may lie beyond the universe.
                #[inline]
                pub fn first_from(&self, i: usize) -> Option<usize> {
                    if i < self.universe() { self.find::<true, true>(i) } else { None }
                }

                /// The least non-member that is `i` or above. Here `i` may lie beyond the universe.
                #[inline]
                pub fn first_absent_from(&self, i: usize) -> Option<usize> {
                    if i < self.universe() { self.find::<false, true>(i) } else { None }
                }

                #[inline]
                #[track_caller]
                pub(super) fn check_element(&self, i: usize) {
                    check_range("element", i, self.universe());
                }
            }

            impl<$($parameters)*> SetCursor for $set {
                type Cursor = Cursor;

                #[inline]
                fn cursor(&mut self) -> Cursor {
                    Self::cursor(self)
                }

                #[inline]
                fn advance(&mut self, cursor: &mut Cursor) -> Option<usize> {
                    Self::advance(self, cursor)
                }
            }

            impl<$($parameters)*> trie::OrderedSet for $set {
                #[inline]
                #[track_caller]
                fn successor(&self, i: usize) -> Option<usize> {
                    self.check_element(i);
                    self.first_from(i + 1)
                }

                #[inline]
                #[track_caller]
                fn predecessor(&self, i: usize) -> Option<usize> {
                    self.check_element(i);
                    self.find::<true, false>(i.checked_sub(1)?)
                }

                #[inline]
                fn first(&self) -> Option<usize> {
                    self.extreme::<true>()
                }

                #[inline]
                fn last(&self) -> Option<usize> {
                    self.extreme::<false>()
                }
            }

            impl<$($parameters)*> OrderedComplement for $set {
                #[inline]
                #[track_caller]
                fn successor_absent(&self, i: usize) -> Option<usize> {
                    self.check_element(i);
                    self.first_absent_from(i + 1)
                }

                #[inline]
                #[track_caller]
                fn predecessor_absent(&self, i: usize) -> Option<usize> {
                    self.check_element(i);
                    self.find::<false, false>(i.checked_sub(1)?)
                }

                #[inline]
                fn choice_absent(&self) -> Option<usize> {
                    self.first_absent_from(0)
                }
            }

            /// `set[i]` is `set.contains(i)`.
            impl<$($parameters)*> Index<usize> for $set {
                type Output = bool;

                #[inline]
                #[track_caller]
                fn index(&self, i: usize) -> &bool {
                    if self.contains(i) { &true } else { &false }
                }
            }

            impl<$($parameters)*> Extend<usize> for $set {
                #[track_caller]
                fn extend<I: IntoIterator<Item = usize>>(&mut self, elements: I) {
                    for i in elements {
                        self.insert(i);
                    }
                }
            }

            impl<'a, $($parameters)*> Extend<&'a usize> for $set {
                #[track_caller]
                fn extend<I: IntoIterator<Item = &'a usize>>(&mut self, elements: I) {
                    self.extend(elements.into_iter().copied());
                }
            }

            impl<$($parameters)*> fmt::Debug for $set {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    f.debug_set().entries(self).finish()
                }
            }

            /// The members, as in `{1, 5, 9}`.
            impl<$($parameters)*> fmt::Display for $set {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    fmt::Debug::fmt(self, f)
                }
            }

            /// A digit for each element of the universe, with element 0 on the left.
            impl<$($parameters)*> fmt::Binary for $set {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    write_bits(self, f)
                }
            }
        };
    };
}
pub(super) use derived;

pub(super) fn write_bits(set: &dyn ChoiceSet, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(if f.alternate() { "0b" } else { "" })?;
    (0..set.universe()).try_for_each(|i| f.write_char(if set.contains(i) { '1' } else { '0' }))
}

/// Panics unless `range` is a range in `0..n`.
#[inline]
#[track_caller]
pub(super) fn checked_range(range: impl RangeBounds<usize>, n: usize) -> Range<usize> {
    #[cold]
    #[track_caller]
    fn refuse(start: u128, end: u128, n: u128) -> ! {
        assert!(start.max(end) <= n, "range {start}..{end} is out of range 0..{n}");
        panic!("range {start}..{end} in 0..{n} ends before it starts");
    }
    // A range may end after `usize::MAX`, which on 32 bits is a universe size like any other.
    let start = match range.start_bound() {
        Bound::Included(&start) => start as u128,
        Bound::Excluded(&start) => start as u128 + 1,
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(&end) => end as u128 + 1,
        Bound::Excluded(&end) => end as u128,
        Bound::Unbounded => n as u128,
    };
    if start > end || end > n as u128 {
        refuse(start, end, n as u128);
    }
    start as usize..end as usize
}
