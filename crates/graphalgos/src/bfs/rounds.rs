//! The passes over the vertices of one colour that a three-colour search is made of.
//!
//! No round changes the colour that it tests neighbours for, except to claim a white vertex. So
//! threads can play one round on different vertices at once.

use super::driver::Crew;
use super::marks::{AmongMarks, Marks, NOBODY, retain};
use super::report::Visitor;
use super::walker::Batch;
use crate::Graph;
use crate::flow::{Flow, Halt};
use crate::hash::scatter;

/// Unseen.
pub(super) const WHITE: usize = 0;
/// Open.
pub(super) const GRAY: usize = 1;
/// Closed.
pub(super) const BLACK: usize = 2;

/// Marks that can list the vertices of a colour.
pub(super) trait Colors: Marks {
    /// Hands `action` the vertices of `color`, a batch at a time. It may recolour the batch, and
    /// open any vertex. Of the black vertices, those that [`blacken`](Self::blacken) has just
    /// made are sure to come, and others may.
    fn scan(
        &mut self,
        color: usize,
        batch: &mut Batch,
        action: impl FnMut(&mut Self, &mut Batch) -> Flow,
    ) -> Flow;

    /// Shows `each` the gray vertices.
    fn for_gray(&mut self, batch: &mut Batch, mut each: impl FnMut(&mut Self, usize)) {
        _ = self.scan(GRAY, batch, |colors, batch| {
            batch.iter().for_each(|&v| each(colors, v));
            Ok(())
        });
    }

    /// Makes every gray vertex black.
    fn blacken(&mut self, batch: &mut Batch) {
        self.for_gray(batch, Self::close_alone);
    }

    /// Spares later scans the vertices that are no longer gray.
    fn tidy(&mut self) {}
}

#[derive(Clone, Copy)]
pub(super) enum Round<'a> {
    /// Expands the gray vertices that have a black predecessor.
    Explore(Option<Sieve<'a>>),
    /// Blackens the gray vertices that have no white successor.
    Consolidate,
    /// Expands black vertices.
    Sweep,
    /// Opens the white vertices that have a black predecessor.
    Adopt,
}

impl Round<'_> {
    /// Returns the number of vertices that it has expanded or, if it consolidates, left gray.
    #[inline(never)]
    pub(super) fn play<G: Graph + ?Sized>(
        self,
        colors: &mut impl Colors,
        Crew { walker, batch }: &mut Crew<'_, G, impl Visitor>,
    ) -> Result<usize, Halt> {
        let color = match self {
            Self::Explore(_) | Self::Consolidate => GRAY,
            Self::Sweep => BLACK,
            Self::Adopt => WHITE,
        };
        let mut count = 0;
        colors.scan(color, batch, |colors, batch| {
            match self {
                Self::Adopt => return walker.adopt(batch, colors),
                Self::Consolidate => {
                    let arcs = walker.unseen_successors(batch, colors)?;
                    let finished = retain(arcs, |arc| arc.from == NOBODY);
                    arcs[..finished].iter().for_each(|arc| colors.close_alone(arc.to));
                    count += arcs.len() - finished;
                    return Ok(());
                }
                Self::Explore(sieve) => {
                    // Only those with a black predecessor are of this level. The others are of the
                    // next, and were opened earlier in this round.
                    if let Some(sieve) = sieve {
                        batch.retain(|v| sieve.may_contain(v));
                    }
                    let level = walker.closed_predecessors(batch, colors, |_, _| ())?;
                    batch.fill(level.iter().map(|arc| arc.to));
                }
                Self::Sweep => {}
            }
            count += batch.len();
            walker.expand(batch, colors, &mut AmongMarks)
        })?;
        Ok(count)
    }
}

/// A Bloom filter of this level, in the idle queue. An exploration round meets half of the next
/// level as well, and would read all predecessors of each only to find none black.
#[derive(Clone, Copy)]
pub(super) struct Sieve<'a>(&'a [u64]);

impl<'a> Sieve<'a> {
    /// A filter of the `width` gray vertices, unless they would set most of its bits.
    pub(super) fn of_gray(
        colors: &mut impl Colors,
        width: usize,
        batch: &mut Batch,
        words: &'a mut [u64],
    ) -> Option<Self> {
        if width / 64 >= words.len() {
            return None;
        }
        words.fill(0);
        colors.for_gray(batch, |_, v| {
            let (word, bit) = Sieve(words).place(v);
            words[word] |= bit;
        });
        Some(Self(words))
    }

    /// The word and the bit that stand for `v`.
    #[inline]
    fn place(self, v: usize) -> (usize, u64) {
        // The hash, as a fraction of 2^64, picks the same fraction of the bits.
        let bits = self.0.len() as u128 * 64;
        let bit = ((u128::from(scatter(v as u64)) * bits) >> 64) as u64;
        ((bit / 64) as usize, 1 << (bit % 64))
    }

    #[inline]
    fn may_contain(self, v: usize) -> bool {
        let (word, bit) = self.place(v);
        self.0[word] & bit != 0
    }
}
