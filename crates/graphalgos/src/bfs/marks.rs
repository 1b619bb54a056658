//! What a search knows of each vertex.
//!
//! A vertex is *unseen*, *open* (found, and waiting among the marks for its level to be expanded)
//! or *closed* (expanded, being expanded, pruned, or waiting in the queue).

/// In place of an end of an [`Arc`]: there is none.
pub(super) const NOBODY: usize = usize::MAX;

/// An arc under consideration.
#[derive(Clone, Copy, Default)]
pub(super) struct Arc {
    pub(super) from: usize,
    pub(super) to: usize,
}

/// The state of every vertex, one vertex at a time.
pub(super) trait Marks {
    fn is_unseen(&self, v: usize) -> bool;

    fn is_closed(&self, v: usize) -> bool;

    /// Opens `v`, which is not closed, and returns whether it was unseen.
    fn open(&mut self, v: usize) -> bool;

    /// Opens the unseen `v` in a bottom-up step, in which no other thread is at work near it.
    #[inline]
    fn open_alone(&mut self, v: usize) {
        self.open(v);
    }

    /// Opens the closed `v`.
    fn reopen(&mut self, v: usize);

    /// Closes the open `v`, near which no other thread is at work.
    fn close_alone(&mut self, v: usize);

    /// Closes the unseen heads of `arcs`, moves one arc into each of them to the front, and returns
    /// their number. No vertex is open.
    fn close_heads(&mut self, arcs: &mut [Arc]) -> usize;

    fn prefetch(&self, v: usize);
}

/// Where a top-down step puts what it finds.
pub(super) trait NextLevel {
    /// Adds the unseen heads of `arcs`, moves one arc into each of them to the front, and returns
    /// their number.
    fn admit(&mut self, marks: &mut impl Marks, arcs: &mut [Arc]) -> usize;

    /// Of the `arcs` that were admitted last, closes for good the heads of those from [`NOBODY`].
    fn prune(&mut self, marks: &mut impl Marks, arcs: &[Arc]);
}

/// The next level as the open vertices.
pub(super) struct AmongMarks;

impl NextLevel for AmongMarks {
    #[inline(always)]
    fn admit(&mut self, marks: &mut impl Marks, arcs: &mut [Arc]) -> usize {
        // Reading is cheap, so it weeds out most arcs first. Opening then decides between arcs
        // with the same head, in this batch or on another thread.
        let unseen = retain(arcs, |arc| marks.is_unseen(arc.to));
        retain(&mut arcs[..unseen], |arc| marks.open(arc.to))
    }

    fn prune(&mut self, marks: &mut impl Marks, arcs: &[Arc]) {
        arcs.iter().filter(|arc| arc.from == NOBODY).for_each(|arc| marks.close_alone(arc.to));
    }
}

/// Moves the items to `keep` to the front, and returns their number. It has no branch to
/// mispredict, so the cache misses of many tests overlap.
#[inline(always)]
pub(super) fn retain<T: Copy>(items: &mut [T], mut keep: impl FnMut(T) -> bool) -> usize {
    let mut kept = 0;
    for index in 0..items.len() {
        let item = items[index];
        items[kept] = item;
        kept += usize::from(keep(item));
    }
    kept
}
