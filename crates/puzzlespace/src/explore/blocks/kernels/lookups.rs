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

use super::LANES;

/// The blocks that go together: the bits of a word. With 64, a typical matrix would no longer fit
/// the first-level cache.
pub(crate) const GANG: usize = u32::BITS as usize;

const ROW_WORDS: usize = LANES / size_of::<u32>();
const TILE_STATES: usize = GANG * ROW_WORDS;

/// Plain loops over a row become vector instructions, so this file needs no `Lanes`. It uses no
/// closure of `array::from_fn` or `map`, since those are not always inlined.
type Row = [u32; ROW_WORDS];
type Tile = [Row; GANG];

/// Tiles whose rows never lie across two cache lines.
struct Matrix {
    words: Vec<u32>,
    start: usize,
}

impl Matrix {
    fn new(tiles: usize) -> Self {
        let words = vec![0; tiles * TILE_STATES + ROW_WORDS];
        Self { start: words.as_ptr().align_offset(LANES).min(ROW_WORDS), words }
    }

    #[inline(always)]
    fn tiles(&mut self) -> &mut [Tile] {
        self.words[self.start..].as_chunks_mut().0.as_chunks_mut().0
    }
}

/// One step of a transposition: the bits of `upper` whose place has the bit `DISTANCE` set are
/// exchanged for those of `lower` whose place has not.
#[inline(always)]
fn exchange<const DISTANCE: usize>(upper: &mut Row, lower: &mut Row) {
    let staying = u32::MAX / ((1 << DISTANCE) + 1);
    for (upper, lower) in upper.iter_mut().zip(lower) {
        let differing = (*upper >> DISTANCE ^ *lower) & staying;
        *upper ^= differing << DISTANCE;
        *lower ^= differing;
    }
}

/// Two steps on four rows, which stay in registers meanwhile.
#[inline(always)]
fn exchange_twice<const FAR: usize, const NEAR: usize>(tile: &mut Tile, first: usize) {
    let places = [first, first + NEAR, first + FAR, first + FAR + NEAR];
    let (mut a, mut b) = (tile[places[0]], tile[places[1]]);
    let (mut c, mut d) = (tile[places[2]], tile[places[3]]);
    exchange::<FAR>(&mut a, &mut c);
    exchange::<FAR>(&mut b, &mut d);
    exchange::<NEAR>(&mut a, &mut b);
    exchange::<NEAR>(&mut c, &mut d);
    (tile[places[0]], tile[places[1]], tile[places[2]], tile[places[3]]) = (a, b, c, d);
}

#[inline(always)]
fn transpose(tile: &mut Tile) {
    for first in 0..8 {
        exchange_twice::<16, 8>(tile, first);
    }
    for eighth in 0..8 {
        exchange_twice::<4, 2>(tile, eighth / 2 * 8 + eighth % 2);
    }
    for [upper, lower] in tile.as_chunks_mut().0 {
        exchange::<1>(upper, lower);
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

/// Adds to `out` the states that a move leads to from those in `bits`, one by one. `table` says where
/// each goes.
#[inline(always)]
pub(crate) fn scatter(bits: &[u8], table: &[u16], out: &mut [u8]) {
    for (&bytes, targets) in bits.as_chunks().0.iter().zip(table.chunks(64)) {
        let mut word = u64::from_le_bytes(bytes);
        // The last word may go on beyond the states.
        while let Some(&target) = targets.get(word.trailing_zeros() as usize) {
            out[usize::from(target / 8)] |= 1 << (target % 8);
            word &= word - 1;
        }
    }
}

/// The two matrices of a gang.
pub(crate) struct Gang {
    states: usize,
    /// The blocks that one move leads from. The tiles are padded to a power of two, so that a
    /// lookup needs a mask instead of a check.
    sources: Matrix,
    /// The states that any move leads to.
    targets: Matrix,
}

impl Gang {
    /// For blocks of `states`.
    pub(crate) fn new(states: usize) -> Self {
        let tiles = states.div_ceil(TILE_STATES);
        let padded = if tiles == 0 { 0 } else { tiles.next_power_of_two() };
        Self { states, sources: Matrix::new(padded), targets: Matrix::new(tiles) }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.sources.words[..]) + size_of_val(&self.targets.words[..])
    }

    /// Starts a new gang.
    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.targets.words.fill(0);
    }

    /// Takes the `bits`, in whole vectors, that the next move brings to block `member`.
    #[inline(always)]
    pub(crate) fn set_source(&mut self, member: usize, bits: &[u8]) {
        let tiles = &mut self.sources.tiles()[..self.states.div_ceil(TILE_STATES)];
        for (tile, bytes) in tiles.iter_mut().zip(bits.as_chunks::<LANES>().0) {
            let mut row: Row = bytemuck::cast(*bytes);
            row.iter_mut().for_each(|word| *word = u32::from_le(*word));
            tile[member] = row;
        }
    }

    /// Makes the move, whose `table` says where each state comes from. `members` has a bit for each
    /// block whose source was set. The other rows are left over from earlier moves.
    ///
    /// `meanwhile` is called at even intervals, with numbers that add up to at least a gang.
    #[inline(always)]
    pub(crate) fn pull(&mut self, table: &[u16], members: u32, mut meanwhile: impl FnMut(usize)) {
        let (sources, targets) = (self.sources.tiles(), self.targets.tiles());
        let each_time = GANG.div_ceil(2 * targets.len());
        for tile in &mut sources[..targets.len()] {
            meanwhile(each_time);
            transpose(tile);
        }
        let sources = sources.as_flattened().as_flattened();
        // This slice shows the compiler that no masked index needs a check.
        let last = sources.len().wrapping_sub(1) as u16;
        let sources = &sources[..=usize::from(last)];
        // What a short last tile leaves in these lands beyond the states, where `result` cuts it off.
        let (mut words, mut pulled) = ([0; TILE_STATES], [[0; ROW_WORDS]; GANG]);
        for (tile, states) in targets.iter_mut().zip(table.chunks(TILE_STATES)) {
            meanwhile(each_time);
            // Three loops, so that the first and the last can go by vectors.
            words.iter_mut().zip(states).for_each(|(word, &state)| *word = word_of(state));
            for (index, row) in pulled.iter_mut().enumerate() {
                for (square, word) in row.iter_mut().enumerate() {
                    *word = sources[usize::from(words[square * GANG + index] & last)];
                }
            }
            for (target, word) in tile.as_flattened_mut().iter_mut().zip(pulled.as_flattened()) {
                *target |= word & members;
            }
        }
    }

    /// Ends the moves, so that the results can be read.
    #[inline(always)]
    pub(crate) fn finish(&mut self) {
        for tile in self.targets.tiles() {
            transpose(tile);
        }
    }

    /// Writes the states of block `member` that any move has led to, and zeros up to a whole word.
    #[inline(always)]
    pub(crate) fn result(&mut self, member: usize, out: &mut [u8]) {
        for (bytes, tile) in out.as_chunks_mut::<LANES>().0.iter_mut().zip(self.targets.tiles()) {
            let mut row = tile[member];
            row.iter_mut().for_each(|word| *word = word.to_le());
            *bytes = bytemuck::cast(row);
        }
        let last = &mut out.as_chunks_mut::<8>().0[self.states / 64];
        *last = (u64::from_le_bytes(*last) & ((1 << (self.states % 64)) - 1)).to_le_bytes();
    }
}
