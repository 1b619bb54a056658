//! A breadth-first search from both ends, which needs no table and meets no state twice.

use std::ops::Range;

use hostio::memory;

use super::event::Turn;
use crate::crew::Flow;
use crate::group::Point;
use crate::packing::{LANES, Packing};
use crate::rules::Direction;

/// Neighbours between two looks for a request to stop: about ten milliseconds.
const POLL_NEIGHBORS: usize = 1 << 18;

/// The positions found from one end, level after level.
struct Side {
    direction: Direction,
    words: usize,
    keys: Vec<u64>,
    /// Where each level starts, and where the last whole one ends.
    bounds: Vec<usize>,
    /// By linear probing: the top half of a key's hash, over one more than its index.
    slots: Vec<u64>,
}

fn hash(key: &[u64]) -> u64 {
    crate::hash::hash(key) >> 32
}

impl Side {
    fn new(direction: Direction, key: &[u64]) -> Self {
        let (words, bounds) = (key.len(), vec![0, 1]);
        let mut side = Self { direction, words, keys: vec![], bounds, slots: vec![0; 64] };
        side.insert(key, hash(key));
        side
    }

    fn len(&self) -> usize {
        self.keys.len() / self.words
    }

    fn depth(&self) -> usize {
        self.bounds.len() - 2
    }

    fn key(&self, index: usize) -> &[u64] {
        &self.keys[index * self.words..][..self.words]
    }

    fn last_level(&self) -> Range<usize> {
        self.bounds[self.depth()]..self.bounds[self.depth() + 1]
    }

    fn probe(slots: &[u64], hash: u64) -> impl Iterator<Item = usize> {
        (hash as usize..).map(|slot| slot & (slots.len() - 1))
    }

    /// The key's index, or the free slot where it belongs.
    fn find(&self, key: &[u64], hash: u64) -> Result<usize, usize> {
        let answer = |slot: usize| match self.slots[slot] {
            0 => Some(Err(slot)),
            entry => {
                let index = (entry as u32 - 1) as usize;
                (entry >> 32 == hash && self.key(index) == key).then_some(Ok(index))
            }
        };
        Self::probe(&self.slots, hash).find_map(answer).expect("a slot is free")
    }

    fn prefetch(&self, hash: u64) {
        wordram::prefetch(&self.slots, hash as usize & (self.slots.len() - 1));
    }

    fn bytes(&self) -> usize {
        8 * (self.keys.capacity() + self.slots.len())
    }

    /// Whether `more` keys would leave the table at most half full.
    fn has_room(&self, more: usize) -> bool {
        2 * (self.len() + more) <= self.slots.len()
    }

    /// Doubles the room, if that takes at most `spare` more bytes at any time.
    fn grow(&mut self, spare: usize) -> Option<()> {
        let count = 2 * self.slots.len();
        let new_bytes = 8 * (count + count / 2 * self.words);
        (count <= u32::MAX as usize / 2 && new_bytes <= spare).then_some(())?;
        self.keys.try_reserve_exact(count / 2 * self.words - self.keys.len()).ok()?;
        let mut slots = memory::zeros::<u64>(count)?;
        for &entry in self.slots.iter().filter(|&&entry| entry != 0) {
            let free = Self::probe(&slots, entry >> 32).find(|&slot| slots[slot] == 0)?;
            slots[free] = entry;
        }
        self.slots = slots;
        Some(())
    }

    fn insert(&mut self, key: &[u64], hash: u64) {
        if let Err(slot) = self.find(key, hash) {
            self.keys.extend(key);
            self.slots[slot] = hash << 32 | self.len() as u64;
        }
    }

    /// Inserts up to [`LANES`] keys, until one turns up that `other` has too.
    fn insert_all<'k>(&mut self, keys: &'k [u64], other: &Self) -> Option<&'k [u64]> {
        let mut hashes = [0; LANES];
        for (own, key) in hashes.iter_mut().zip(keys.chunks(self.words)) {
            *own = hash(key);
            self.prefetch(*own);
            other.prefetch(*own);
        }
        keys.chunks(self.words).zip(hashes).find_map(|(key, hash)| {
            self.insert(key, hash);
            other.find(key, hash).is_ok().then_some(key)
        })
    }

    /// The moves between `key` and this side's end, from `key` on.
    fn walk(&self, packing: &Packing<'_>, key: &[u64]) -> Vec<Turn> {
        let (mut turns, mut neighbors) = (Vec::new(), packing.neighbors());
        let find = |key: &[u64]| self.find(key, hash(key)).ok();
        let mut index = find(key).expect("both sides have it");
        while index > 0 {
            let level = self.bounds[self.bounds.partition_point(|&start| start <= index) - 1];
            let step = neighbors.each(self.key(index), self.direction.reversed(), |turn, key| {
                find(key)
                    .filter(|&found| found < level)
                    .map_or(Ok(()), |parent| Err((turn, parent)))
            });
            let (turn, parent) = step.expect_err("it has a parent");
            turns.push(turn as Turn);
            index = parent;
        }
        turns
    }
}

/// How a level of [`BothEnds`] ended.
pub(super) enum Advance {
    /// With a shortest solution.
    Met(Vec<Turn>),
    /// The ends are further apart.
    Apart,
    OutOfMemory,
}

pub(super) struct BothEnds<'a> {
    packing: &'a Packing<'a>,
    /// From the position, and from the goal.
    sides: [Side; 2],
}

impl<'a> BothEnds<'a> {
    /// The two must differ, and moves must lead from the first to the second.
    pub(super) fn new(packing: &'a Packing<'a>, position: &[Point], goal: &[Point]) -> Self {
        let ends = [(Direction::Forward, position), (Direction::Backward, goal)];
        let sides = ends.map(|(direction, cells)| Side::new(direction, &packing.pack(cells)));
        Self { packing, sides }
    }

    pub(super) fn bytes(&self) -> usize {
        self.sides.iter().map(Side::bytes).sum()
    }

    /// The side whose last level is the smaller.
    fn narrow_side(&self) -> usize {
        usize::from(self.sides[1].last_level().len() < self.sides[0].last_level().len())
    }

    /// The neighbours that the next level has to look at.
    pub(super) fn next_neighbors(&self) -> f64 {
        self.sides[self.narrow_side()].last_level().len() as f64 * self.packing.moves() as f64
    }

    /// Adds a level to one side, within `bytes` for both.
    pub(super) fn advance(
        &mut self,
        bytes: usize,
        poll: &mut dyn FnMut() -> Flow,
    ) -> Flow<Advance> {
        let (packing, narrow) = (self.packing, self.narrow_side());
        let (words, moves) = (packing.words(), packing.moves());
        let [own, other] = self.sides.get_disjoint_mut([narrow, 1 - narrow]).expect("they differ");
        let (mut neighbors, mut parents) = (packing.neighbors(), Vec::new());
        let level = own.last_level();
        for (count, first) in (1..).zip(level.clone().step_by(LANES)) {
            parents.clear();
            parents.extend(&own.keys[first * words..level.end.min(first + LANES) * words]);
            // A meeting, or a lack of memory, ends the level as an error does.
            let early_end = neighbors.each(&parents, own.direction, |_, keys| {
                while !own.has_room(LANES) {
                    own.grow(bytes.saturating_sub(own.bytes() + other.bytes())).ok_or(None)?;
                }
                own.insert_all(keys, other).map_or(Ok(()), |common| Err(Some(common.to_vec())))
            });
            match early_end {
                Ok(()) if count % POLL_NEIGHBORS.div_ceil(LANES * moves) == 0 => poll()?,
                Ok(()) => {}
                Err(None) => return Ok(Advance::OutOfMemory),
                Err(Some(key)) => {
                    let [mut turns, rest] = [0, 1].map(|end| self.sides[end].walk(packing, &key));
                    turns.reverse();
                    turns.extend(rest);
                    return Ok(Advance::Met(turns));
                }
            }
        }
        own.bounds.push(own.len());
        Ok(Advance::Apart)
    }
}
