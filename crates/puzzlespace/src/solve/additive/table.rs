//! The moves that a few pieces need if they are alone on the board.

use super::boards::Board;
use crate::crew::Flow;
use crate::group::Point;
use crate::solve::tree::{Workshop, zeros};

/// Not reached yet. What is left of it at the end is at least this far, or no position.
const FAR: u8 = u8::MAX;
/// Entries between two looks for a request to stop: a few milliseconds.
const POLL_ENTRIES: usize = 1 << 18;
/// The entries that one vector comparison passes over.
const STRIDE: usize = 32;

/// A byte for each way to give the pieces places, as the digits of its index.
pub(super) struct Table {
    words: Vec<u64>,
}

impl Table {
    /// `None` if it has more entries than can be counted.
    pub(super) fn entries(places: usize, pieces: usize) -> Option<usize> {
        places.checked_pow(pieces as u32)?.checked_next_multiple_of(STRIDE)
    }

    /// For pieces whose places in the goal are `homes`. The folder keeps it as `name`.
    pub(super) fn new(
        board: &impl Board,
        homes: &[Point],
        name: &str,
        shop: &mut Workshop<'_>,
    ) -> Flow<Self> {
        let entries = Self::entries(board.place_count(), homes.len()).expect("it fits the memory");
        let mut words = zeros::<u64>(entries / 8)?;
        if shop.folder.find(name).is_some() {
            shop.folder.load(name, words.len(), |source| {
                words.iter_mut().try_for_each(|word| source.word().map(|read| *word = read.to_le()))
            })?;
            return Ok(Self { words });
        }
        Self::fill(bytemuck::cast_slice_mut(&mut words), board, homes, shop)?;
        // A table of one piece is made sooner than its file is opened.
        if homes.len() > 1 {
            shop.folder.save(name, words.len(), |sink| {
                words.iter().try_for_each(|&word| sink.word(u64::from_le(word)))
            })?;
        }
        Ok(Self { words })
    }

    /// A breadth-first search that finds each level by a sweep, and so needs no queue.
    fn fill(
        distances: &mut [u8],
        board: &impl Board,
        homes: &[Point],
        shop: &mut Workshop<'_>,
    ) -> Flow {
        let base = board.place_count();
        let weights: Vec<usize> = (0..homes.len() as u32).map(|digit| base.pow(digit)).collect();
        let home = homes.iter().zip(&weights).map(|(&place, weight)| usize::from(place) * weight);
        distances.fill(FAR);
        distances[home.sum::<usize>()] = 0;
        let mut places = homes.to_vec();
        for distance in 0..FAR - 1 {
            let mut has_grown = false;
            for start in (0..distances.len()).step_by(STRIDE) {
                if start % POLL_ENTRIES == 0 {
                    shop.poll(distances.len())?;
                }
                let stride = distances[start..][..STRIDE].iter().rev();
                let mut level =
                    stride.fold(0u32, |bits, &own| bits << 1 | u32::from(own == distance));
                while level != 0 {
                    let index = start + level.trailing_zeros() as usize;
                    level &= level - 1;
                    let mut digits = index;
                    for place in &mut places {
                        (digits, *place) = (digits / base, (digits % base) as Point);
                    }
                    board.lone_shifts(&places, |shift| {
                        let weight = weights[shift.piece];
                        let next = index + usize::from(shift.to) * weight
                            - usize::from(shift.from) * weight;
                        has_grown |= distances[next] == FAR;
                        distances[next] = distances[next].min(distance + 1);
                    });
                }
            }
            if !has_grown {
                break;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn distances(&self) -> &[u8] {
        bytemuck::cast_slice(&self.words)
    }
}
