//! A set that threads share without a lock. [`tree`] has the protocol.

mod tree;

use core::fmt;

use wordram::{AtomicWord, Atomics, Error, OwnedWords, Storage, Supply, Words, check_range};

use self::tree::{GAPS, MEMBERS, Shape, Tree};

#[cfg(target_has_atomic = "64")]
type Word = u64;
#[cfg(not(target_has_atomic = "64"))]
type Word = u32;

const LEAF_LOG: u32 = Word::BITS.ilog2();
/// A node has 32 children, or 8 in a word of 32 bits. That leaves 31 or 23 bits for its version.
const FAN_LOG: u32 = if Word::BITS == 64 { 5 } else { 3 };

/// A lock-free set of `0..n` that hands out any member or any free element, in 1.07 bits an element.
///
/// Use it as an allocator of ids ([`claim`](Self::claim) and [`remove`](Self::remove)), or as a
/// worklist without duplicates ([`insert`](Self::insert) and [`pop`](Self::pop)). Each thread starts
/// its searches in a place of its own, so threads rarely touch the same cache line. On one thread,
/// [`SystematicSet`](crate::SystematicSet) is faster.
///
/// ```
/// use systematic::AtomicSet;
///
/// let ids = AtomicSet::new(1000);
/// let claim_some = || (0..500).map(|_| ids.claim().unwrap()).collect::<Vec<_>>();
/// let (mine, theirs) = std::thread::scope(|scope| {
///     let other = scope.spawn(claim_some);
///     (claim_some(), other.join().unwrap())
/// });
/// assert!(mine.iter().all(|id| !theirs.contains(id)));
/// assert_eq!(ids.claim(), None);
/// ids.remove(mine[0]);
/// assert_eq!(ids.claim(), Some(mine[0]));
/// ```
///
/// # What it promises
///
/// - Each change of an element is one atomic step. So no element is handed out twice, and none is
///   lost. What a thread wrote before it changed an element is visible to the next thread that
///   changes or reads that element.
/// - `pop` gives `None` only if there was a moment in the call at which the set had no member.
///   Likewise, `claim` gives `None` only if the set was full at some moment. For this, an element
///   counts from when the call that inserted or removed it *returns*. While that call runs,
///   `contains` may see the change before a search does.
/// - A thread that is suspended holds up no other. As in most lock-free code, a counter guards
///   against stale writes. It fails only if a thread sleeps within one search while the counter of
///   one node advances by an exact multiple of 2^31.
/// - `iter`, `len`, `first` and `last` are no snapshots. They see every element that is a member
///   throughout, and none that is absent throughout.
///
/// # Cost
///
/// With h = log₃₂(n / 64), `contains` reads one word. A change writes one and reads h more. A search
/// takes O(h), and as much again for each word that has become empty (or full) and is met for the
/// first time, so O(h) for each change on average. The same goes for a step of `iter`, `len` and
/// `clear`.
///
/// It exists where the processor has compare-and-swap. If that has only 32 bits, the set takes 1.29
/// bits an element, a node has 8 children, and the counter wraps at 2^23.
///
/// # Panics
/// A method panics, before any change, on an element out of range.
pub struct AtomicSet<W = OwnedWords> {
    words: Atomics<W>,
    shape: Shape,
}

impl AtomicSet {
    /// The words that [`new_in`](Self::new_in) needs.
    pub const fn words_needed(n: usize) -> usize {
        // One more, in case the buffer is not aligned for atomics.
        Shape::new(n).words().div_ceil(8 / size_of::<Word>()) + 1
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// An empty set on the heap, in O(log n) time.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(n: usize) -> Result<Self, Error> {
            Self::new_in(n, Supply::allocate(Self::words_needed(n))?)
        }
    }
}

/// Where this thread starts its searches in `0..n`. Every thread has a stack of its own, and the
/// address of that needs neither `std` nor a shared counter.
#[inline]
fn home(n: usize) -> usize {
    let local = 0u8;
    // Calls at different depths mostly agree on the upper bits.
    let stack = ((&raw const local).addr() >> 16) as u64;
    let hash = stack.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((u128::from(hash) * n as u128) >> 64) as usize
}

impl<W: Words> AtomicSet<W> {
    /// An empty set in the caller's words, which it zeroes in linear time.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(n: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let words = Supply::exactly(AtomicSet::words_needed(n), words)?.into_zeroed();
        Ok(Self { words: Atomics::new(words), shape: Shape::new(n) })
    }
}

impl<W> AtomicSet<W> {
    #[inline]
    fn tree(&self) -> Tree<'_> {
        Tree { shape: &self.shape, words: &self.words }
    }

    #[inline]
    #[track_caller]
    fn tree_with(&self, i: usize) -> Tree<'_> {
        check_range("element", i, self.universe());
        self.tree()
    }

    /// The number of possible elements.
    #[inline]
    pub fn universe(&self) -> usize {
        self.shape.universe
    }

    /// Whether `i` is a member.
    #[inline]
    #[track_caller]
    pub fn contains(&self, i: usize) -> bool {
        self.tree_with(i).contains(i)
    }

    /// Adds `i`, and returns whether it was absent.
    #[inline]
    #[track_caller]
    pub fn insert(&self, i: usize) -> bool {
        self.tree_with(i).add::<MEMBERS>(i)
    }

    /// Takes `i` out, and returns whether it was present.
    #[inline]
    #[track_caller]
    pub fn remove(&self, i: usize) -> bool {
        self.tree_with(i).add::<GAPS>(i)
    }

    /// Adds `i` if it is absent and takes it out otherwise. Returns whether it is a member now.
    #[inline]
    #[track_caller]
    pub fn toggle(&self, i: usize) -> bool {
        self.tree_with(i).toggle(i)
    }

    /// Removes and returns any member. Which one may differ from run to run.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use systematic::AtomicSet;
    ///
    /// // Two threads work off a binary tree of tasks. One that finds nothing may leave, since
    /// // whoever adds a task looks again afterwards.
    /// let (waiting, done) = (AtomicSet::new(100), AtomicSet::new(100));
    /// waiting.insert(1);
    /// let work = || {
    ///     while let Some(task) = waiting.pop() {
    ///         done.insert(task);
    ///         for child in 2 * task..(2 * task + 2).min(100) {
    ///             waiting.insert(child);
    ///         }
    ///     }
    /// };
    /// std::thread::scope(|scope| {
    ///     scope.spawn(work);
    ///     work();
    /// });
    /// assert_eq!(done.len(), 99);
    /// # }
    /// ```
    #[inline]
    pub fn pop(&self) -> Option<usize> {
        self.tree().take::<MEMBERS>(home(self.universe()))
    }

    /// Inserts and returns any non-member. Which one may differ from run to run.
    #[inline]
    pub fn claim(&self) -> Option<usize> {
        self.tree().take::<GAPS>(home(self.universe()))
    }

    /// Like [`pop`](Self::pop), but the search starts at `i`, and takes `i` itself if it can.
    #[inline]
    #[track_caller]
    pub fn pop_near(&self, i: usize) -> Option<usize> {
        self.tree_with(i).take::<MEMBERS>(i)
    }

    /// Like [`claim`](Self::claim), but the search starts at `i`, and takes `i` itself if it can.
    /// From 0 it finds the least non-member, unless other threads interfere.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use systematic::AtomicSet;
    ///
    /// let ids = AtomicSet::new(1000);
    /// assert_eq!([ids.claim_near(500), ids.claim_near(500)], [Some(500), Some(501)]);
    /// assert_eq!(ids.claim_near(0), Some(0));
    /// # }
    /// ```
    #[inline]
    #[track_caller]
    pub fn claim_near(&self, i: usize) -> Option<usize> {
        self.tree_with(i).take::<GAPS>(i)
    }

    /// Any member, which stays in the set.
    pub fn choice(&self) -> Option<usize> {
        self.tree().choose::<MEMBERS>(home(self.universe()))
    }

    /// Whether [`pop`](Self::pop) would find nothing.
    pub fn is_empty(&self) -> bool {
        self.choice().is_none()
    }

    /// Whether [`claim`](Self::claim) would find nothing.
    pub fn is_full(&self) -> bool {
        self.tree().choose::<GAPS>(home(self.universe())).is_none()
    }

    /// The least member.
    pub fn first(&self) -> Option<usize> {
        self.tree().choose::<MEMBERS>(0)
    }

    /// The greatest member.
    pub fn last(&self) -> Option<usize> {
        self.tree().last()
    }

    /// Removes and returns the [`first`](Self::first) member.
    pub fn pop_first(&self) -> Option<usize> {
        self.tree().take::<MEMBERS>(0)
    }

    /// Removes and returns the [`last`](Self::last) member.
    pub fn pop_last(&self) -> Option<usize> {
        loop {
            let last = self.last()?;
            if self.remove(last) {
                return Some(last);
            }
        }
    }

    /// The words that hold members, ascending.
    fn leaves(&self) -> impl Iterator<Item = (usize, Word)> {
        let tree = self.tree();
        core::iter::successors(tree.seek(0), move |&(leaf, _)| tree.seek(leaf + 1))
    }

    /// The members in ascending order. Each word of them is read once.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.leaves().flat_map(|(leaf, bits)| {
            let rests = core::iter::successors(Some(bits), |rest| {
                Some(rest & (rest - 1)).filter(|&rest| rest != 0)
            });
            rests.map(move |rest| (leaf << LEAF_LOG) + rest.trailing_zeros() as usize)
        })
    }

    /// Counts the members, word by word. A shared counter would make every change wait for it.
    pub fn len(&self) -> usize {
        self.leaves().map(|(_, bits)| bits.count_ones() as usize).sum()
    }

    /// Removes the members, word by word. What other threads insert meanwhile may stay.
    pub fn clear(&self) {
        self.leaves().for_each(|(leaf, bits)| self.tree().remove_all(leaf, bits));
        // A second pass lowers the flags above those words, so that no later call pays for them.
        self.leaves().for_each(drop);
    }
}

impl<W> Extend<usize> for AtomicSet<W> {
    fn extend<I: IntoIterator<Item = usize>>(&mut self, elements: I) {
        elements.into_iter().for_each(|i| _ = self.insert(i));
    }
}

impl<W> fmt::Debug for AtomicSet<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::AtomicSet;

    /// The flags that are up are the work of an iteration.
    #[test]
    fn members_that_have_gone_cost_one_iteration_at_most() {
        for n in [1, 64, 65, 2048, 2049, 65_536, 65_537, (1 << 21) + 1] {
            let many = || (0..n).rev().step_by(61);
            let mut buffers = [(); 2].map(|()| std::vec![0; AtomicSet::words_needed(n)]);
            let [fresh, mut used] =
                buffers.each_mut().map(|words| AtomicSet::new_in(n, &mut words[..]).unwrap());
            used.extend(many());
            used.clear();
            assert_eq!(used.tree().flags_up(), 0);

            used.extend(many());
            many().for_each(|i| assert!(used.remove(i)));
            assert!(fresh.insert(n / 2) && used.insert(n / 2));
            assert!(used.iter().eq([n / 2]));
            assert_eq!(used.tree().flags_up(), fresh.tree().flags_up(), "n = {n}");
        }
    }
}
