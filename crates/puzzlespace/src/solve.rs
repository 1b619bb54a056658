//! Optimal solutions without a table: a breadth-first search from both ends, which needs no numbering.

use std::ops::Range;

use crate::error::{Error, Result};
use crate::group::{Perm, Point, scatter};
use crate::rules::{Direction, unreachable};
use crate::{DistanceTable, Position, Puzzle, Settings, memory};

/// Cells in as few bits as they need.
#[derive(Clone, Copy)]
struct Packing {
    cells: usize,
    bits: usize,
    words: usize,
}

impl Packing {
    fn new(solved: &[Point]) -> Self {
        // The pegs of Hanoi go up to 3, though the solved state has only 0.
        let bits = solved.iter().copied().fold(3, Point::max).ilog2() as usize + 1;
        Self { cells: solved.len(), bits, words: solved.len().div_ceil(64 / bits).max(1) }
    }

    fn pack(self, cells: &[Point], key: &mut [u64]) {
        for (word, cells) in key.iter_mut().zip(cells.chunks(64 / self.bits)) {
            *word = cells.iter().rev().fold(0, |high, &cell| high << self.bits | u64::from(cell));
        }
    }

    fn unpack(self, key: &[u64]) -> Perm {
        let cells = |&word: &u64| {
            (0..64 / self.bits).map(move |i| (word >> (i * self.bits)) as Point % (1 << self.bits))
        };
        key.iter().flat_map(cells).take(self.cells).collect()
    }
}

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
    key.iter().fold(0, |so_far, word| scatter(so_far ^ word)) >> 32
}

impl Side {
    fn len(&self) -> usize {
        self.keys.len() / self.words
    }

    fn key(&self, index: usize) -> &[u64] {
        &self.keys[index * self.words..][..self.words]
    }

    fn last_level(&self) -> Range<usize> {
        self.bounds[self.bounds.len() - 2]..self.bounds[self.bounds.len() - 1]
    }

    fn probe(slots: &[u64], hash: u64) -> impl Iterator<Item = usize> {
        (hash as usize..).map(|slot| slot & (slots.len() - 1))
    }

    /// The key's index, or the free slot where it belongs.
    fn find(&self, key: &[u64], hash: u64) -> std::result::Result<usize, usize> {
        let answer = |slot: usize| match self.slots[slot] {
            0 => Some(Err(slot)),
            entry => {
                let index = (entry as u32 - 1) as usize;
                (entry >> 32 == hash && self.key(index) == key).then_some(Ok(index))
            }
        };
        Self::probe(&self.slots, hash).find_map(answer).expect("a slot is free")
    }

    fn bytes(&self) -> usize {
        8 * (self.keys.capacity() + self.slots.len())
    }

    /// Doubles the room, if that takes at most `spare` more bytes at any time.
    fn grow(&mut self, spare: u64) -> Option<()> {
        let count = 2 * self.slots.len();
        (count <= u32::MAX as usize / 2 && 2 * self.bytes() as u64 <= spare).then_some(())?;
        self.keys.try_reserve_exact(count / 2 * self.words - self.keys.len()).ok()?;
        let mut slots = memory::zeros(count)?;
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
}

struct BothEnds<'a> {
    puzzle: &'a Puzzle,
    packing: Packing,
    /// From the position, and from the solved state.
    sides: [Side; 2],
}

impl<'a> BothEnds<'a> {
    fn new(puzzle: &'a Puzzle, position: &Position) -> Self {
        let solved = puzzle.rules.solved();
        let packing = Packing::new(&solved);
        let side = |(direction, cells): (Direction, &Perm)| {
            let (words, mut key) = (packing.words, vec![0; packing.words]);
            let mut side =
                Side { direction, words, keys: vec![], bounds: vec![0, 1], slots: vec![0; 64] };
            packing.pack(cells, &mut key);
            side.insert(&key, hash(&key));
            side
        };
        let sides = [(Direction::Forward, &position.0), (Direction::Backward, &solved)].map(side);
        Self { puzzle, packing, sides }
    }

    /// Writes the keys of the neighbours of `key`, or that itself where a move cannot be made.
    fn neighbors(&self, key: &[u64], direction: Direction, keys: &mut [u64]) {
        let cells = self.packing.unpack(key);
        for (index, next) in keys.chunks_mut(key.len()).enumerate() {
            let turned = self.puzzle.rules.turned(&cells, index, direction);
            self.packing.pack(turned.as_ref().unwrap_or(&cells), next);
        }
    }

    /// A key that both sides have, on a shortest path. `None` if that takes more than `arcs` steps
    /// or `bytes` of memory.
    fn meet(&mut self, mut arcs: f64, bytes: u64) -> Result<Option<Vec<u64>>> {
        if self.sides[0].keys == self.sides[1].keys {
            return Ok(Some(self.sides[0].keys.clone()));
        }
        let (words, moves) = (self.packing.words, self.puzzle.moves().len());
        let (mut keys, mut hashes) = (vec![0; words * moves], Vec::new());
        loop {
            let near =
                usize::from(self.sides[1].last_level().len() < self.sides[0].last_level().len());
            if self.sides[near].last_level().is_empty() {
                return Err(unreachable());
            }
            for index in self.sides[near].last_level() {
                self.neighbors(self.sides[near].key(index), self.sides[near].direction, &mut keys);
                arcs -= moves as f64;
                while 2 * (self.sides[near].len() + moves) > self.sides[near].slots.len() {
                    let used: usize = self.sides.iter().map(Side::bytes).sum();
                    if arcs < 0.0
                        || self.sides[near].grow(bytes.saturating_sub(used as u64)).is_none()
                    {
                        return Ok(None);
                    }
                }
                hashes.clear();
                hashes.extend(keys.chunks(words).map(hash));
                for (side, &hash) in
                    self.sides.iter().flat_map(|side| hashes.iter().map(move |hash| (side, hash)))
                {
                    wordram::prefetch(&side.slots, hash as usize & (side.slots.len() - 1));
                }
                for (key, &hash) in keys.chunks(words).zip(&hashes) {
                    self.sides[near].insert(key, hash);
                    if self.sides[1 - near].find(key, hash).is_ok() {
                        return Ok(Some(key.to_vec()));
                    }
                }
            }
            let side = &mut self.sides[near];
            side.bounds.push(side.len());
        }
    }

    /// The moves between `key` and the side's end, from `key` on.
    fn walk(&self, side: &Side, key: &[u64]) -> Vec<usize> {
        let (mut moves, mut keys) = (Vec::new(), vec![0; key.len() * self.puzzle.moves().len()]);
        let find = |key: &[u64]| side.find(key, hash(key)).ok();
        let mut index = find(key).expect("both sides have it");
        while index > 0 {
            let level = side.bounds[side.bounds.partition_point(|&start| start <= index) - 1];
            self.neighbors(side.key(index), side.direction.reversed(), &mut keys);
            let earlier = |(step, key)| Some((step, find(key).filter(|&earlier| earlier < level)?));
            let step;
            (step, index) =
                keys.chunks(key.len()).enumerate().find_map(earlier).expect("it has a parent");
            moves.push(step);
        }
        moves
    }
}

impl Puzzle {
    /// A shortest sequence of the puzzle's [moves](Self::moves) that solves `position`.
    ///
    /// It searches from both ends, on one thread, so a short scramble is solved at once on a puzzle
    /// of any size. Once that has taken as long as a [`DistanceTable`] would, or the memory runs out,
    /// it makes the table with these settings. To solve many positions, make the table yourself.
    ///
    /// # Errors
    /// If the position is not one of the puzzle's states, or the memory is enough for neither.
    pub fn solve(&self, position: &Position, settings: &Settings) -> Result<Vec<&str>> {
        // What a step from both ends costs in states of a search by blocks, and in steps of any other.
        const BLOCK_STATES: f64 = 20.0;
        const PLAIN_STEPS: f64 = 5.0;
        const FREE_STEPS: f64 = 100_000.0;
        self.rules.check_reachable(&position.0)?;
        let (bytes, states) =
            (settings.bytes_allowed().unwrap_or(u64::MAX), self.states().to_f64());
        let plan = settings.clone().table(true).plan(self);
        let arcs = match &plan {
            Ok(plan) if plan.is_by_blocks() => states / BLOCK_STATES,
            Ok(_) => states * self.moves().len() as f64 / PLAIN_STEPS,
            Err(_) => f64::INFINITY,
        };
        let mut search = BothEnds::new(self, position);
        if let Some(key) = search.meet(arcs + FREE_STEPS, bytes)? {
            let [first, second] = search.sides.each_ref().map(|side| search.walk(side, &key));
            return Ok(first
                .iter()
                .rev()
                .chain(&second)
                .map(|&index| self.moves()[index].as_str())
                .collect());
        }
        let shown: usize = search.sides.iter().map(|side| side.bounds.len() - 2).sum();
        drop(search);
        match plan {
            Ok(_) => DistanceTable::new(self, settings)?.solve(position),
            Err(refusal) => Err(Error::too_large(format!(
                "no solution has up to {shown} moves, and the memory is too small to search further; \
                 as for a table, {refusal}"
            ))),
        }
    }
}
