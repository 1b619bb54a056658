//! The hashes of all neighbours of a position at once, without making any of them.
//!
//! A position is the *place* of each piece: where one of its points lies. Its hash is the sum, over
//! the pieces, of a number for the piece's colour times a number for its place. A row for each place
//! holds the numbers of the places that the moves take it to, so a few vector multiplications for
//! each piece give the hashes after every move.
//!
//! The numbers are part of the format of the stored tables of near states.

use crate::group::{Perm, Point, scatter};

/// The sums in one vector register.
const VECTOR: usize = 4;
/// The sums that stay in registers while the pieces go by.
const MOST_LANES: usize = 8 * VECTOR;

fn color_number(color: Point) -> u32 {
    scatter(1 << 32 | u64::from(color)) as u32
}

fn place_number(place: Point) -> u32 {
    scatter(place.into()) as u32
}

#[derive(Debug)]
pub(super) struct Hashes {
    /// The number of each piece's colour.
    pieces: Vec<u32>,
    /// The moves go in strips of this many.
    lanes: usize,
    /// For each strip, a row for each place. The numbers have 32 bits, in the width of their products.
    rows: Vec<u64>,
    points: usize,
}

/// The moves in each strip, and the number of strips.
fn strips(moves: usize) -> (usize, usize) {
    let strips = moves.div_ceil(MOST_LANES);
    (moves.div_ceil(strips).next_multiple_of(VECTOR), strips)
}

impl Hashes {
    pub(super) fn bytes(moves: &[Perm]) -> usize {
        let (lanes, strips) = strips(moves.len());
        8 * lanes * strips * moves[0].len()
    }

    /// For pieces that have `colors`.
    pub(super) fn new(colors: impl Iterator<Item = Point>, moves: &[Perm]) -> Self {
        let (points, (lanes, _)) = (moves[0].len(), strips(moves.len()));
        let mut rows = Vec::with_capacity(Self::bytes(moves) / 8);
        for strip in moves.chunks(lanes) {
            for place in 0..points {
                rows.extend(strip.iter().map(|g| u64::from(place_number(g[place]))));
                rows.resize(rows.len().next_multiple_of(lanes), 0);
            }
        }
        Self { pieces: colors.map(color_number).collect(), lanes, rows, points }
    }

    /// The length of what [`after_each_move`](Self::after_each_move) writes.
    pub(super) fn width(&self) -> usize {
        self.rows.len() / self.points
    }

    pub(super) fn of(&self, places: &[Point]) -> u64 {
        let term = |(&piece, &place)| u64::from(piece) * u64::from(place_number(place));
        self.pieces.iter().zip(places).map(term).fold(0, u64::wrapping_add)
    }

    #[inline(always)]
    pub(super) fn after_each_move(&self, places: &[Point], hashes: &mut [u64]) {
        match self.lanes / VECTOR {
            1 => self.in_strips::<VECTOR>(places, hashes),
            2 => self.in_strips::<{ 2 * VECTOR }>(places, hashes),
            3 => self.in_strips::<{ 3 * VECTOR }>(places, hashes),
            4 => self.in_strips::<{ 4 * VECTOR }>(places, hashes),
            5 => self.in_strips::<{ 5 * VECTOR }>(places, hashes),
            6 => self.in_strips::<{ 6 * VECTOR }>(places, hashes),
            7 => self.in_strips::<{ 7 * VECTOR }>(places, hashes),
            _ => self.in_strips::<MOST_LANES>(places, hashes),
        }
    }

    #[inline(always)]
    fn in_strips<const LANES: usize>(&self, places: &[Point], hashes: &mut [u64]) {
        let all_rows = self.rows.as_chunks::<LANES>().0;
        for (strip, hashes) in hashes.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
            let rows = &all_rows[strip * self.points..][..self.points];
            let mut sums = [0u64; LANES];
            for (&piece, &place) in self.pieces.iter().zip(places) {
                let row = &rows[usize::from(place)];
                for lane in 0..LANES {
                    // With both factors cut to 32 bits, this is one instruction for a whole vector.
                    let term = u64::from(piece) * u64::from(row[lane] as u32);
                    sums[lane] = sums[lane].wrapping_add(term);
                }
            }
            *hashes = sums;
        }
    }
}
