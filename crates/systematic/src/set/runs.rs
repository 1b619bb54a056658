//! The members, or the non-members, of a set as maximal ranges.

use core::iter::FusedIterator;
use core::ops::Range;

use trie::OrderedComplement;

/// Each step is two searches, whatever the lengths of the run and of the gap before it.
pub(super) struct Runs<'a, S> {
    set: &'a S,
    member: bool,
    /// What has not come yet. No run crosses either end.
    rest: Range<usize>,
}

impl<'a, S: OrderedComplement> Runs<'a, S> {
    #[inline]
    pub(super) fn new(set: &'a S, member: bool) -> Self {
        Self { set, member, rest: 0..set.universe() }
    }

    /// The nearest element after `i` that is a member, or is none.
    #[inline]
    fn after<const UP: bool>(&self, i: usize, member: bool) -> Option<usize> {
        match (UP, member) {
            (true, true) => self.set.successor(i),
            (true, false) => self.set.successor_absent(i),
            (false, true) => self.set.predecessor(i),
            (false, false) => self.set.predecessor_absent(i),
        }
    }

    /// The nearest element of the nearest run from `i` on, and the element beyond that run.
    #[inline]
    fn run_from<const UP: bool>(&self, i: usize) -> Option<(usize, Option<usize>)> {
        let here = self.set.contains(i) == self.member;
        let near = if here { i } else { self.after::<UP>(i, self.member)? };
        self.rest.contains(&near).then(|| (near, self.after::<UP>(near, !self.member)))
    }
}

impl<S> Clone for Runs<'_, S> {
    fn clone(&self) -> Self {
        Self { rest: self.rest.clone(), ..*self }
    }
}

impl<S: OrderedComplement> Iterator for Runs<'_, S> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        let (start, beyond) = self.run_from::<true>(self.rest.clone().next()?)?;
        self.rest.start = beyond.unwrap_or(self.rest.end);
        Some(start..self.rest.start)
    }
}

impl<S: OrderedComplement> DoubleEndedIterator for Runs<'_, S> {
    #[inline]
    fn next_back(&mut self) -> Option<Range<usize>> {
        let (last, beyond) = self.run_from::<false>(self.rest.clone().next_back()?)?;
        self.rest.end = beyond.map_or(0, |i| i + 1);
        Some(self.rest.end..last + 1)
    }
}

impl<S: OrderedComplement> FusedIterator for Runs<'_, S> {}
