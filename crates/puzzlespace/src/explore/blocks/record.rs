//! The marks of one block.

use super::kernels::{LANES, Lanes, READ_AHEAD, trits};
use crate::explore::marking::{Marking, residue};

/// The bytes that must follow the last record, since a buffer's length is read from any plane.
pub(super) const SLACK: usize = 2 * LANES;

/// The most states in a block. A count or a place among them fits sixteen bits.
pub(super) const MOST_STATES: usize = 1 << 14;
const _: () = assert!(*crate::numbering::LOCAL_STATES.end() <= MOST_STATES);

/// How a block's states are kept.
///
/// | marking | the record |
/// |---|---|
/// | `Bits` | a plane of the states that are seen, and one of those found |
/// | `Trits` | see [`trits`] |
/// | `Residues` | a plane of their low bits, and one of their high bits |
#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    pub(super) marking: Marking,
    pub(super) states: usize,
    pub(super) bytes: usize,
    /// The length of a buffer with a bit for each state: whole vectors, with slack.
    pub(super) buffer: usize,
}

/// Which states of a block are read.
#[derive(Clone, Copy)]
pub(super) enum Selection {
    Seen,
    /// Those at this depth, the greatest so far, and perhaps other seen ones: what a round pulls from.
    Level(usize),
}

/// How the selected states follow from a record.
#[derive(Clone, Copy)]
enum Reading {
    FirstPlane,
    SecondPlane,
    EitherPlane,
    SecondPlaneAlone,
    Trits,
}

impl Record {
    pub(super) fn new(marking: Marking, states: usize) -> Self {
        let (bytes, plane) = match marking {
            Marking::Bits | Marking::Residues => (2 * states.div_ceil(8), states.div_ceil(8)),
            Marking::Trits => (trits::record_bytes(states), trits::plane_bytes(states)),
        };
        Self { marking, states, bytes, buffer: (plane + READ_AHEAD).next_multiple_of(LANES) }
    }

    #[inline(always)]
    fn reading(&self, selection: Selection) -> Reading {
        match (self.marking, selection) {
            (Marking::Bits, _) => Reading::FirstPlane,
            (Marking::Trits, _) => Reading::Trits,
            (Marking::Residues, Selection::Seen) => Reading::EitherPlane,
            // Only the residue that the round writes must be left out, and twice in three rounds
            // one plane does that.
            (Marking::Residues, Selection::Level(depth)) => match residue(depth + 1) {
                0b01 => Reading::SecondPlane,
                0b10 => Reading::FirstPlane,
                _ => Reading::SecondPlaneAlone,
            },
        }
    }

    /// The bytes that [`read`](Self::read) depends on.
    #[inline(always)]
    pub(super) fn span<'a>(&self, marks: &'a [u8], block: usize, selection: Selection) -> &'a [u8] {
        let record = &marks[block * self.bytes..][..self.bytes];
        match self.reading(selection) {
            Reading::FirstPlane => &record[..self.bytes / 2],
            Reading::SecondPlane => &record[self.bytes / 2..],
            _ => record,
        }
    }

    /// A buffer's length of bytes that start with the selected states. They may be in `buffer`.
    #[inline(always)]
    pub(super) fn read<'a>(
        &self,
        lanes: impl Lanes,
        marks: &'a [u8],
        block: usize,
        selection: Selection,
        buffer: &'a mut [u8],
    ) -> &'a [u8] {
        let plane = |index: usize| {
            let start = block * self.bytes + index * (self.bytes / 2);
            &marks[start..][..self.buffer]
        };
        match self.reading(selection) {
            Reading::FirstPlane => return plane(0),
            Reading::SecondPlane => return plane(1),
            Reading::EitherPlane => combine([plane(0), plane(1)], buffer, |low, high| low | high),
            Reading::SecondPlaneAlone => {
                combine([plane(0), plane(1)], buffer, |low, high| high & !low);
            }
            Reading::Trits => trits::seen(lanes, self.span(marks, block, selection), buffer),
        }
        buffer
    }

    /// Marks the unseen states in the buffer `found`, which are at `depth`.
    #[inline(always)]
    pub(super) fn add(&self, lanes: impl Lanes, record: &mut [u8], found: &[u8], depth: usize) {
        let (first, second) = record.split_at_mut(self.bytes / 2);
        match self.marking {
            Marking::Bits => second.copy_from_slice(&found[..second.len()]),
            Marking::Trits => trits::add(lanes, record, found),
            Marking::Residues => {
                for (bit, plane) in [first, second].into_iter().enumerate() {
                    if residue(depth) >> bit & 1 == 1 {
                        unite(plane, found);
                    }
                }
            }
        }
    }

    /// Whether found states are seen only after [`promote`](Self::promote).
    pub(super) fn needs_promotion(&self) -> bool {
        self.marking != Marking::Residues
    }

    /// Makes the found states seen.
    #[inline(always)]
    pub(super) fn promote(&self, lanes: impl Lanes, record: &mut [u8]) {
        let (seen, found) = record.split_at_mut(self.bytes / 2);
        match self.marking {
            Marking::Bits => unite(seen, found),
            Marking::Trits => trits::promote(lanes, record),
            Marking::Residues => {}
        }
    }
}

#[inline(always)]
pub(super) fn unite(plane: &mut [u8], other: &[u8]) {
    plane.iter_mut().zip(other).for_each(|(own, other)| *own |= other);
}

/// Goes by whole vectors, which spares it the loops for a remainder.
#[inline(always)]
pub(super) fn combine([low, high]: [&[u8]; 2], out: &mut [u8], rule: impl Fn(u8, u8) -> u8) {
    let pairs = low.as_chunks::<LANES>().0.iter().zip(high.as_chunks::<LANES>().0);
    for (out, (low, high)) in out.as_chunks_mut::<LANES>().0.iter_mut().zip(pairs) {
        let mut bytes = *low;
        bytes.iter_mut().zip(*high).for_each(|(byte, high)| *byte = rule(*byte, high));
        *out = bytes;
    }
}
