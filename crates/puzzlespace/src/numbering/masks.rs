//! States that are words of bits, where there are just two kinds of piece in up to 64 places.
//!
//! A state is the set of places that the rarer kind has, and [`Binomials`] numbers those sets in the
//! order of their words. A move and a rank then take one lookup for each *chunk* of a word. No number
//! depends on this module.

use super::binomials::Binomials;
use crate::group::{Perm, inverse};

/// A chunk's table has 512 bytes, so those of a few moves and the ranks fit the first-level cache.
const CHUNK_BITS: usize = 6;
const CHUNK_VALUES: usize = 1 << CHUNK_BITS;
/// The states that differ only in so many low places are consecutive, and are read from a list.
/// That list takes 8 KiB.
const LOW_BITS: usize = 12;

/// Looking at so many runs in turn takes about as long as finding one afresh.
const NEAR_RUNS: usize = 8;

/// The set bits of each chunk. Not every processor has an instruction for that.
const ONES: [u8; CHUNK_VALUES] = {
    let (mut ones, mut chunk) = ([0; CHUNK_VALUES], 0);
    while chunk < CHUNK_VALUES {
        ones[chunk] = chunk.count_ones() as u8;
        chunk += 1;
    }
    ones
};

/// A word for each value of a chunk.
type Table = [u64; CHUNK_VALUES];

/// Some moves, with their tables.
#[derive(Clone, Debug)]
struct Side {
    moves: Vec<Perm>,
    /// For each move and chunk, the places that its pieces go to.
    tables: Vec<Table>,
}

#[derive(Clone, Debug)]
pub(super) struct Masks {
    pieces: usize,
    chunks: usize,
    /// For each chunk and each number of pieces below it, what its own add to the state's number.
    ranks: Vec<Table>,
    /// For each number of pieces, all ways to put them in the low places, ascending.
    lows: Vec<Vec<u16>>,
    /// The puzzle's moves, and their inverses.
    sides: [Side; 2],
}

/// The states that have the same high places.
#[derive(Clone, Copy)]
struct Run<'a> {
    /// The first one's number.
    first: usize,
    high: u64,
    /// The low places of each.
    lows: &'a [u16],
}

/// The places of the pieces that the chunk at `index` has with this `value`, ascending.
fn places_in(index: usize, value: usize, places: usize) -> impl Iterator<Item = usize> {
    let bits = (0..CHUNK_BITS).filter(move |bit| value >> bit & 1 == 1);
    bits.map(move |bit| index * CHUNK_BITS + bit).filter(move |&place| place < places)
}

impl Masks {
    /// `None` unless the states of `binomials` are such words, and the tables of `moves` fit `room`.
    pub(super) fn new(binomials: &Binomials, moves: &[Perm], room: usize) -> Option<Self> {
        let (points, pieces) = binomials.subsets()?;
        let (places, chunks) = (points.len(), points.len().div_ceil(CHUNK_BITS));
        let table_bytes = 2 * moves.len() * chunks * size_of::<Table>();
        if places > u64::BITS as usize || table_bytes > room {
            return None;
        }

        let side = |moves: Vec<Perm>| {
            let mut tables = Vec::with_capacity(moves.len() * chunks);
            for g in &moves {
                let image = |place: usize| 1u64 << binomials.place(g[usize::from(points[place])]);
                tables.extend((0..chunks).map(|index| -> Table {
                    std::array::from_fn(|value| places_in(index, value, places).map(image).sum())
                }));
            }
            Side { moves, tables }
        };
        let mut ranks = Vec::with_capacity(chunks * (pieces + 1));
        for index in 0..chunks {
            ranks.extend((0..=pieces).map(|below| -> Table {
                std::array::from_fn(|value| {
                    let counted = (below + 1..=pieces).zip(places_in(index, value, places));
                    counted.map(|(count, place)| binomials.choose(place, count) as u64).sum()
                })
            }));
        }
        let low_words = 0..1u16 << LOW_BITS.min(places);
        let with_ones = |count| low_words.clone().filter(|low| low.count_ones() == count).collect();
        let lows = (0..=pieces as u32).map(with_ones).collect();
        let sides = [moves.to_vec(), moves.iter().map(|g| inverse(g)).collect()].map(side);
        Some(Self { pieces, chunks, ranks, lows, sides })
    }

    /// `None` unless `moves` are the puzzle's, or their inverses.
    pub(super) fn walker<'a>(
        &'a self,
        binomials: &'a Binomials,
        moves: &[Perm],
    ) -> Option<MaskWalker<'a>> {
        let tables = &self.sides.iter().find(|side| side.moves == moves)?.tables;
        let Self { pieces, chunks, ref ranks, .. } = *self;
        let run = Run { first: 0, high: 0, lows: &self.lows[pieces] };
        Some(MaskWalker { masks: self, binomials, tables, ranks, chunks, pieces, run, mask: 0 })
    }

    /// The run of `state`, which may well lie shortly after the run `last`.
    #[inline(never)]
    fn run_of<'a>(&'a self, binomials: &Binomials, state: usize, last: Run<'a>) -> Run<'a> {
        // Where the pieces are many, most words of high places have a run, so count upwards.
        let mut run = last;
        for _ in 0..NEAR_RUNS {
            let first = run.first + run.lows.len();
            let high = run.high.wrapping_add(1 << LOW_BITS);
            let low_pieces = self.pieces.checked_sub(high.count_ones() as usize);
            let Some(low_pieces) = low_pieces.filter(|_| first <= state) else { break };
            run = Run { first, high, lows: &self.lows[low_pieces] };
            if state - first < run.lows.len() {
                return run;
            }
        }

        // Else take pieces off the top, until what is left of the number fits the low places.
        let (mut rest, mut pieces, mut high) = (state, self.pieces, 0);
        while rest >= self.lows[pieces].len() {
            let place = binomials.highest_place(pieces, rest);
            rest -= binomials.choose(place, pieces);
            high |= 1 << place;
            pieces -= 1;
        }
        Run { first: state - rest, high, lows: &self.lows[pieces] }
    }

    pub(super) fn bytes(&self) -> usize {
        let side = |side: &Side| {
            let moves = side.moves.iter().map(|g| size_of::<Perm>() + size_of_val(&**g));
            size_of_val(&side.tables[..]) + moves.sum::<usize>()
        };
        let lows = self.lows.iter().map(|list| size_of_val(list) + 2 * list.capacity());
        size_of_val(&self.ranks[..]) + lows.chain(self.sides.iter().map(side)).sum::<usize>()
    }
}

/// From a state's number to those of its neighbours. It is small enough to be kept in registers.
#[derive(Clone, Copy)]
pub(crate) struct MaskWalker<'a> {
    masks: &'a Masks,
    binomials: &'a Binomials,
    tables: &'a [Table],
    ranks: &'a [Table],
    chunks: usize,
    pieces: usize,
    /// That of the loaded state.
    run: Run<'a>,
    mask: u64,
}

impl MaskWalker<'_> {
    #[inline(always)]
    pub(crate) fn load(&mut self, state: usize) {
        if state.wrapping_sub(self.run.first) >= self.run.lows.len() {
            self.run = self.masks.run_of(self.binomials, state, self.run);
        }
        self.mask = self.run.high | u64::from(self.run.lows[state - self.run.first]);
    }

    /// Where move `index` takes the loaded state.
    #[inline(always)]
    pub(crate) fn neighbor(&self, index: usize) -> usize {
        // With a constant the loops are unrolled. These counts are those of 19 to 36 places: fewer
        // are listed, and more are too many to search unless the pieces are few.
        match self.chunks {
            4 => self.neighbor_in(4, index),
            5 => self.neighbor_in(5, index),
            6 => self.neighbor_in(6, index),
            chunks => self.neighbor_in(chunks, index),
        }
    }

    #[inline(always)]
    fn neighbor_in(&self, chunks: usize, index: usize) -> usize {
        let value =
            |mask: u64, chunk: usize| (mask >> (CHUNK_BITS * chunk)) as usize % CHUNK_VALUES;
        let tables = self.tables[index * chunks..][..chunks].iter().enumerate();
        let moved = tables.fold(0, |moved, (chunk, table)| moved | table[value(self.mask, chunk)]);

        let (mut number, mut below) = (0, 0);
        for chunk in 0..chunks {
            number += self.ranks[chunk * (self.pieces + 1) + below][value(moved, chunk)];
            below += usize::from(ONES[value(moved, chunk)]);
        }
        number as usize
    }
}
