//! Operations between two sets, which may differ in universe, trade-off and storage.

use wordram::bits::ones;
use wordram::{Cpu, Words};

use super::SystematicSet;
use super::chunks::CHUNK_WORDS;
use super::walk::Walk;

/// The chunks that are located before any is changed, so that their cache misses overlap.
const BATCH: usize = 32;

/// A chunk, the words in it that may change, and those that the other set has.
#[derive(Clone, Copy, Default)]
struct Job {
    chunk: usize,
    affected: u64,
    theirs: u64,
}

impl<W: Words> SystematicSet<W> {
    /// Applies `operation` word by word. It skips what the operation cannot change: where `other`
    /// is empty, if zero is a neutral operand, and where this set is, if nothing is ever added.
    #[inline(always)]
    #[track_caller]
    fn combine<V: Words>(
        &mut self,
        other: &SystematicSet<V>,
        operation: impl Fn(u64, u64) -> u64 + Copy,
    ) {
        let (adds, keeps) = (operation(0, 1) != 0, operation(1, 0) != 0);
        if adds
            && other.universe() > self.universe()
            && let Some(last) = other.last()
        {
            self.check_element(last);
        }
        let follow_other = adds || (keeps && other.len < self.len);
        let members = if follow_other { other.len } else { self.len };
        let words = self.shape.data_words().min(other.shape.data_words());
        // With a member to a word, or just one chunk, finding the chunks costs more than it saves.
        let straight = words <= members.max(CHUNK_WORDS)
            && other.is_clean()
            && (words == self.shape.data_words() || keeps && words.is_multiple_of(self.tradeoff()));
        if !straight {
            return self.combine_sparse(other, follow_other, operation);
        }
        let (before, toggles) = (self.len, move || operation(0, 1) != 0 && operation(1, 1) == 0);
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                for (chunk, operand) in other.words.run(0..words).chunks(CHUNK_WORDS).enumerate() {
                    let live = match follow_other {
                        true => other.live_words::<true>(chunk),
                        false => self.live_words::<true>(chunk),
                    };
                    match (live, toggles()) {
                        (0, _) => (),
                        (_, true) => self.edit_dense::<false>(cpu, chunk, operand, operation),
                        (_, false) => self.edit_dense::<true>(cpu, chunk, operand, operation),
                    }
                }
            },
        );
        if toggles() {
            // Each member of `other` was either lost or gained, so one count does for both.
            self.len += other.len - (before - self.len);
        }
    }

    /// `combine` for the chunks in which `other`, or else this set, has members.
    #[inline(never)]
    fn combine_sparse<V: Words>(
        &mut self,
        other: &SystematicSet<V>,
        follow_other: bool,
        operation: impl Fn(u64, u64) -> u64 + Copy,
    ) {
        let (adds, keeps) = (operation(0, 1) != 0, operation(1, 0) != 0);
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                let (mut walk, mut scratch) = (Walk::START, [0; CHUNK_WORDS]);
                let mut batch = [Job::default(); BATCH];
                loop {
                    let found = match follow_other {
                        true => walk.fill(other, batch.iter_mut().map(|job| &mut job.chunk)),
                        false => walk.fill(self, batch.iter_mut().map(|job| &mut job.chunk)),
                    };
                    // Each step has a short loop of its own, in which the cache misses overlap.
                    for job in &batch[..found] {
                        self.prefetch_node(job.chunk);
                        other.prefetch_node(job.chunk);
                    }
                    for job in &mut batch[..found] {
                        let ours = self.live_words::<true>(job.chunk);
                        job.theirs = other.live_words::<true>(job.chunk);
                        job.affected = match (adds, keeps) {
                            (true, _) => job.theirs,
                            (false, true) => job.theirs & ours,
                            (false, false) => ours,
                        };
                    }
                    for &Job { chunk, affected, theirs } in &batch[..found] {
                        self.prefetch_first(chunk, affected);
                        other.prefetch_first(chunk, affected & theirs);
                    }
                    for &Job { chunk, affected, theirs } in &batch[..found] {
                        if affected != 0 {
                            let operand = match theirs {
                                0 => &[0; CHUNK_WORDS],
                                _ => other.read_chunk(chunk, &mut scratch),
                            };
                            self.edit_chunk(cpu, chunk, affected, operand, operation);
                        }
                    }
                    if found < BATCH {
                        return;
                    }
                }
            },
        );
    }

    /// Adds the members of `other`.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use systematic::SystematicSet;
    ///
    /// let mut set = SystematicSet::from([1, 2]);
    /// let wider = SystematicSet::from([2, 70]);
    /// set.grow(wider.universe()); // 70 must fit
    /// set.union_with(&wider); // or `set |= &wider`
    /// assert!(set.iter().eq([1, 2, 70]));
    /// # }
    /// ```
    ///
    /// # Panics
    /// Before any change, if one of them lies outside this set's universe.
    #[track_caller]
    pub fn union_with<V: Words>(&mut self, other: &SystematicSet<V>) {
        self.combine(other, |ours, theirs| ours | theirs);
    }

    /// Keeps only the members that `other` has too.
    pub fn intersect_with<V: Words>(&mut self, other: &SystematicSet<V>) {
        self.combine(other, |ours, theirs| ours & theirs);
    }

    /// Removes the members of `other`.
    pub fn difference_with<V: Words>(&mut self, other: &SystematicSet<V>) {
        self.combine(other, |ours, theirs| ours & !theirs);
    }

    /// Keeps what is in exactly one of the two sets.
    ///
    /// # Panics
    /// Before any change, if a member of `other` lies outside this set's universe.
    #[track_caller]
    pub fn symmetric_difference_with<V: Words>(&mut self, other: &SystematicSet<V>) {
        self.combine(other, |ours, theirs| ours ^ theirs);
    }

    /// Whether `offending` finds no bit in any word that holds members of this set.
    #[inline(always)]
    fn none_of<V: Words>(
        &self,
        other: &SystematicSet<V>,
        offending: impl Fn(u64, u64) -> u64,
    ) -> bool {
        let mut scratch = [0; CHUNK_WORDS];
        self.chunks(0).all(|(chunk, live)| {
            let (start, theirs) = (chunk * CHUNK_WORDS, other.read_chunk(chunk, &mut scratch));
            if live != u64::MAX {
                return ones(live)
                    .all(|word| offending(self.words.load(start + word), theirs[word]) == 0);
            }
            let pairs = self.words.block::<CHUNK_WORDS>(start).iter().zip(theirs);
            pairs.fold(0, |found, (&ours, &theirs)| found | offending(ours, theirs)) == 0
        })
    }

    /// Whether `other` has all the members of this set.
    pub fn is_subset<V: Words>(&self, other: &SystematicSet<V>) -> bool {
        self.len <= other.len && self.none_of(other, |ours, theirs| ours & !theirs)
    }

    /// Whether this set has all the members of `other`.
    pub fn is_superset<V: Words>(&self, other: &SystematicSet<V>) -> bool {
        other.is_subset(self)
    }

    /// Whether the sets have no member in common.
    pub fn is_disjoint<V: Words>(&self, other: &SystematicSet<V>) -> bool {
        let common = |a, b| a & b;
        if self.len <= other.len {
            self.none_of(other, common)
        } else {
            other.none_of(self, common)
        }
    }
}
