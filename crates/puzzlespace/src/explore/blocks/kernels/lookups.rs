//! Permutes the bits of blocks by a table, where a move permutes every block in the same way.
//!
//! A *gang* of 32 blocks goes together. Their bits are the rows of a matrix, which is transposed, so
//! that each state has one word with a bit for each block. Then one lookup serves them all.
//!
//! The matrix is cut into *tiles* of 256 states, and each row of a tile is one vector of eight words.
//! The eight squares of a tile are transposed side by side:
//!
//! ```text
//! by blocks:  row b, word w, bit s  =  state 32 w + s of block b
//! by states:  row s, word w, bit b  =  the same
//! ```

use std::array::from_fn;

use super::LANES;

/// The blocks that go together: the bits of a word. With 64, a typical matrix would no longer fit
/// the first-level cache.
pub(crate) const GANG: usize = u32::BITS as usize;

const ROW_WORDS: usize = LANES / size_of::<u32>();
const TILE_STATES: usize = GANG * ROW_WORDS;

/// Plain loops over a row become vector instructions, so this file needs no `Lanes`.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
struct Row([u32; ROW_WORDS]);

type Tile = [Row; GANG];

const ZEROS: Row = Row([0; ROW_WORDS]);

/// One step of a transposition: the bits of `upper` whose place has the bit `DISTANCE` set are
/// exchanged for those of `lower` whose place has not.
#[inline(always)]
fn exchange<const DISTANCE: usize>(rows: &mut [Row], upper: usize, lower: usize) {
    let staying = u32::MAX / ((1 << DISTANCE) + 1);
    let (Row(a), Row(b)) = (rows[upper], rows[lower]);
    let differing: [u32; ROW_WORDS] = from_fn(|i| (a[i] >> DISTANCE ^ b[i]) & staying);
    rows[upper] = Row(from_fn(|i| a[i] ^ differing[i] << DISTANCE));
    rows[lower] = Row(from_fn(|i| b[i] ^ differing[i]));
}

/// The five steps come in two passes, each on as few rows at a time as fit the registers.
#[inline(always)]
fn transpose(tile: &mut Tile) {
    for first in 0..4 {
        let mut rows: [Row; 8] = from_fn(|i| tile[first + 4 * i]);
        for upper in [0, 1, 2, 3] {
            exchange::<16>(&mut rows, upper, upper + 4);
        }
        for upper in [0, 1, 4, 5] {
            exchange::<8>(&mut rows, upper, upper + 2);
        }
        for upper in [0, 2, 4, 6] {
            exchange::<4>(&mut rows, upper, upper + 1);
        }
        for (i, row) in rows.into_iter().enumerate() {
            tile[first + 4 * i] = row;
        }
    }
    for rows in tile.as_chunks_mut::<4>().0 {
        exchange::<2>(rows, 0, 2);
        exchange::<2>(rows, 1, 3);
        exchange::<1>(rows, 0, 1);
        exchange::<1>(rows, 2, 3);
    }
}

/// Which word of a matrix by states is that of `state`.
#[inline(always)]
fn word_of(state: u16) -> u16 {
    const ROWS: u16 = GANG as u16;
    const WORDS: u16 = ROW_WORDS as u16;
    let tile_start = state - state % (ROWS * WORDS);
    tile_start + state % ROWS * WORDS + state / ROWS % WORDS
}

/// The two matrices of a gang.
pub(crate) struct Gang {
    states: usize,
    /// The blocks that one move leads from. The tiles are padded to a power of two, so that a
    /// lookup needs a mask instead of a check.
    sources: Vec<Tile>,
    /// The states that any move leads to.
    targets: Vec<Tile>,
}

impl Gang {
    /// For blocks of `states`.
    pub(crate) fn new(states: usize) -> Self {
        let tiles = states.div_ceil(TILE_STATES);
        let matrix = |tiles| vec![[ZEROS; GANG]; tiles];
        let padded = if tiles == 0 { 0 } else { tiles.next_power_of_two() };
        Self { states, sources: matrix(padded), targets: matrix(tiles) }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.sources[..]) + size_of_val(&self.targets[..])
    }

    /// Starts a new gang.
    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.targets.fill([ZEROS; GANG]);
    }

    /// Takes the `bits`, in whole vectors, that the next move brings to block `member`.
    #[inline(always)]
    pub(crate) fn set_source(&mut self, member: usize, bits: &[u8]) {
        let tiles = &mut self.sources[..self.targets.len()];
        for (tile, bytes) in tiles.iter_mut().zip(bits.as_chunks::<LANES>().0) {
            let words: [u32; ROW_WORDS] = bytemuck::cast(*bytes);
            tile[member] = Row(words.map(u32::from_le));
        }
    }

    /// Makes the move, whose `table` says where each state comes from. `members` has a bit for each
    /// block whose source was set. The other rows are left over from earlier moves.
    #[inline(always)]
    pub(crate) fn pull(&mut self, table: &[u16], members: u32) {
        for tile in &mut self.sources[..self.targets.len()] {
            transpose(tile);
        }
        let sources = self.sources.as_flattened();
        let last = sources.len() * ROW_WORDS - 1;
        let sources = &sources[..=last / ROW_WORDS];
        for (tile, states) in self.targets.iter_mut().zip(table.chunks(TILE_STATES)) {
            let mut words = [0; TILE_STATES];
            words.iter_mut().zip(states).for_each(|(word, &state)| *word = word_of(state));
            for (index, Row(row)) in tile.iter_mut().enumerate() {
                for (square, target) in row.iter_mut().enumerate() {
                    let word = usize::from(words[square * GANG + index]) & last;
                    *target |= sources[word / ROW_WORDS].0[word % ROW_WORDS] & members;
                }
            }
        }
    }

    /// Ends the moves, so that the results can be read.
    #[inline(always)]
    pub(crate) fn finish(&mut self) {
        for tile in &mut self.targets {
            transpose(tile);
        }
    }

    /// Writes the states of block `member` that any move has led to, and zeros up to a whole word.
    #[inline(always)]
    pub(crate) fn result(&self, member: usize, out: &mut [u8]) {
        for (bytes, tile) in out.as_chunks_mut::<LANES>().0.iter_mut().zip(&self.targets) {
            *bytes = bytemuck::cast(tile[member].0.map(u32::to_le));
        }
        let last = &mut out.as_chunks_mut::<8>().0[self.states / 64];
        *last = (u64::from_le_bytes(*last) & ((1 << (self.states % 64)) - 1)).to_le_bytes();
    }
}
