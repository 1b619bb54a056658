//! A hash table from a vertex to the side that has come to it.
//!
//! A bucket is a cache line, so that one prefetch serves a lookup. A full one spills into the next.
//!
//! ```text
//! | vertex | vertex | vertex | 0 | 0 | 0 | 0 | 0...0 1 s s s |
//! ```
//!
//! The last word has a bit for the side of each vertex, under a 1 that tells how many there are.

use wordram::{LINE_WORDS, OwnedWords, prefetch};

use super::side::Side;
use crate::Error;
use crate::hash::scatter;
use crate::heap::allocated_bytes;

const BUCKET_WORDS: usize = LINE_WORDS;
const KEYS: usize = BUCKET_WORDS - 1;
/// The most vertices for each bucket. One bucket in nine is then full.
const LOAD: usize = 4;
/// Two buckets, since a hash cannot be shifted by all its 64 bits.
pub(super) const LEAST_CAPACITY: usize = 2 * LOAD;

pub(super) struct Table {
    words: OwnedWords,
    /// What leaves the number of a bucket of a hash.
    shift: u32,
}

impl Table {
    /// An empty table for `capacity` vertices: a power of two, from [`LEAST_CAPACITY`] on.
    pub(super) fn new(capacity: usize) -> Result<Self, Error> {
        let buckets = capacity / LOAD;
        let mut words = OwnedWords::zeroed(buckets * BUCKET_WORDS)?;
        // This also maps the pages, without which a prefetch does nothing.
        words.iter_mut().skip(KEYS).step_by(BUCKET_WORDS).for_each(|sides| *sides = 1);
        Ok(Self { words, shift: 64 - buckets.ilog2() })
    }

    pub(super) fn bytes(capacity: usize) -> usize {
        allocated_bytes(capacity / LOAD * BUCKET_WORDS)
    }

    /// The first bucket to try. Two multiplications scatter the regular numbers of computed graphs.
    #[inline]
    fn home(&self, vertex: usize) -> usize {
        let mixed = scatter(vertex as u64);
        (scatter(mixed ^ mixed >> 32) >> self.shift) as usize
    }

    #[inline]
    pub(super) fn prefetch(&self, vertex: usize) {
        prefetch(&self.words, self.home(vertex) * BUCKET_WORDS);
    }

    /// Adds `vertex` for `side`, or returns the side that has it. There must be room.
    #[inline]
    pub(super) fn enter(&mut self, vertex: usize, side: Side) -> Option<Side> {
        let (mut index, key) = (self.home(vertex), vertex as u64);
        let buckets = self.words.as_chunks_mut::<BUCKET_WORDS>().0;
        loop {
            let [keys @ .., sides] = &mut buckets[index];
            let len = sides.ilog2() as usize;
            // An unused place holds 0, which is a vertex too.
            if let Some(place) = keys.iter().position(|&known| known == key)
                && place < len
            {
                let later_keys = len - 1 - place;
                return Some(Side::BOTH[(*sides >> later_keys & 1) as usize]);
            }
            if len < KEYS {
                (keys[len], *sides) = (key, *sides << 1 | side as u64);
                return None;
            }
            index = (index + 1) & (buckets.len() - 1);
        }
    }
}
