//! The puzzles in which each move shifts one piece from one place to another.

use crate::builtin::hanoi::{self, Hanoi};
use crate::builtin::slide::{self, Slide};
use crate::group::{Perm, Point, identity, inverse};

/// Trying one move in the search.
pub(super) const NODE_NANOSECONDS: f64 = 15.0;

#[derive(Clone, Copy, Debug)]
pub(in crate::solve) struct Shift {
    pub(super) piece: usize,
    pub(super) from: Point,
    pub(super) to: Point,
}

impl Shift {
    pub(super) fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }
}

/// A position that is changed in place.
pub(in crate::solve) trait Board: Clone + Send + Sync {
    const MOVES: usize;

    /// Of the same puzzle.
    fn with_cells(&self, cells: &[Point]) -> Self;

    fn place_count(&self) -> usize;

    /// The place of each piece.
    fn places(&self) -> Perm;

    /// All pieces, so that those which get in each other's way on this board are near each other.
    fn piece_order(&self) -> Vec<usize>;

    /// A renaming of the places that turns moves into moves, and this board into one like it.
    fn mirror(&self) -> Option<Perm>;

    /// Whether `length` moves can lead from this board to `goal`, as far as parity tells.
    fn has_parity(&self, goal: &Self, length: usize) -> bool;

    /// What an iteration of this length is likely to take, if that is more than next to nothing.
    fn nanoseconds(length: usize) -> f64;

    /// The move that undoes `turn`.
    fn inverse(turn: usize) -> usize;

    /// What a move would do, if it can be made.
    fn shift(&self, turn: usize) -> Option<Shift>;

    fn make(&mut self, shift: Shift);

    /// Calls `visit` with each shift that some pieces in [order](Self::piece_order) could make if
    /// they were alone, given their `places`.
    fn lone_shifts(&self, places: &[Point], visit: impl FnMut(Shift));
}

/// Sliding tiles. Tile `t` is piece `t - 1`.
#[derive(Clone)]
pub(in crate::solve) struct Tiles {
    slide: Slide,
    /// For each place of the gap and each move, where the tile comes from.
    sources: std::sync::Arc<[[Option<Point>; 4]]>,
    cells: Perm,
    gap: Point,
}

impl Tiles {
    pub(in crate::solve) fn new(slide: Slide, cells: &[Point]) -> Self {
        let sources = |gap| std::array::from_fn(|turn| Some(slide.source(gap, turn)? as Point));
        let (sources, gap) = ((0..slide.cells).map(sources).collect(), slide::gap_of(cells));
        Self { slide, sources, cells: cells.into(), gap: gap as Point }
    }

    fn row_and_column(&self, place: Point) -> (usize, usize) {
        (usize::from(place) / self.slide.width, usize::from(place) % self.slide.width)
    }
}

impl Board for Tiles {
    const MOVES: usize = slide::MOVES.len();

    fn with_cells(&self, cells: &[Point]) -> Self {
        Self { cells: cells.into(), gap: slide::gap_of(cells) as Point, ..self.clone() }
    }

    fn place_count(&self) -> usize {
        self.slide.cells
    }

    fn places(&self) -> Perm {
        inverse(&self.cells)[1..].into()
    }

    /// Along bands of three rows, to the right and back, which makes a team of six a rectangle. The
    /// names of the stored tables rely on this order.
    fn piece_order(&self) -> Vec<usize> {
        let mut places = identity(self.slide.cells);
        places.sort_by_key(|&place| {
            let (row, column) = self.row_and_column(place);
            let band = row / 3;
            (band, if band % 2 == 0 { column } else { self.slide.width - column })
        });
        places
            .iter()
            .filter_map(|&place| usize::from(self.cells[usize::from(place)]).checked_sub(1))
            .collect()
    }

    fn mirror(&self) -> Option<Perm> {
        let transposed = |place: Point| {
            let (row, column) = self.row_and_column(place);
            (column * self.slide.width + row) as Point
        };
        let is_square = self.slide.width.pow(2) == self.slide.cells;
        (is_square && transposed(self.gap) == self.gap)
            .then(|| (0..self.slide.cells as Point).map(transposed).collect())
    }

    /// Each move takes the gap to a square of the other colour, as on a chessboard.
    fn has_parity(&self, goal: &Self, length: usize) -> bool {
        let color = |(row, column)| row + column;
        let [own, goals] = [self.gap, goal.gap].map(|gap| color(self.row_and_column(gap)));
        (own + goals + length).is_multiple_of(2)
    }

    /// Even tiles on their own give a bound that beats a search from both ends.
    fn nanoseconds(_: usize) -> f64 {
        0.0
    }

    #[inline(always)]
    fn inverse(turn: usize) -> usize {
        turn ^ 1
    }

    #[inline(always)]
    fn shift(&self, turn: usize) -> Option<Shift> {
        let from = self.sources[usize::from(self.gap)][turn]?;
        Some(Shift { piece: usize::from(self.cells[usize::from(from)]) - 1, from, to: self.gap })
    }

    #[inline(always)]
    fn make(&mut self, shift: Shift) {
        self.cells.swap(shift.from.into(), shift.to.into());
        self.gap = shift.from;
    }

    #[inline(always)]
    fn lone_shifts(&self, places: &[Point], mut visit: impl FnMut(Shift)) {
        for (piece, &from) in places.iter().enumerate() {
            let beside = self.sources[usize::from(from)].into_iter().flatten();
            beside
                .filter(|to| !places.contains(to))
                .for_each(|to| visit(Shift { piece, from, to }));
        }
    }
}

/// The towers of Hanoi: the peg of each disc, from the smallest.
#[derive(Clone)]
pub(in crate::solve) struct Discs(pub(in crate::solve) Perm);

impl Board for Discs {
    const MOVES: usize = hanoi::MOVES.len();

    fn with_cells(&self, cells: &[Point]) -> Self {
        Self(cells.into())
    }

    fn place_count(&self) -> usize {
        hanoi::PEGS.len()
    }

    fn places(&self) -> Perm {
        self.0.clone()
    }

    fn piece_order(&self) -> Vec<usize> {
        (0..self.0.len()).collect()
    }

    fn mirror(&self) -> Option<Perm> {
        None
    }

    fn has_parity(&self, _: &Self, _: usize) -> bool {
        true
    }

    /// Very many sequences lead to each state, so any search that notices is better.
    fn nanoseconds(length: usize) -> f64 {
        /// Of five moves that do not undo the last, about three are not cut off.
        const GROWTH: f64 = 3.0;
        NODE_NANOSECONDS * GROWTH.powf(length as f64)
    }

    #[inline(always)]
    fn inverse(turn: usize) -> usize {
        turn
    }

    #[inline(always)]
    fn shift(&self, turn: usize) -> Option<Shift> {
        let (piece, to) = Hanoi::moved_disc(&self.0, turn)?;
        Some(Shift { piece, from: self.0[piece], to })
    }

    #[inline(always)]
    fn make(&mut self, shift: Shift) {
        self.0[shift.piece] = shift.to;
    }

    #[inline(always)]
    fn lone_shifts(&self, places: &[Point], mut visit: impl FnMut(Shift)) {
        for (piece, to) in (0..Self::MOVES).filter_map(|turn| Hanoi::moved_disc(places, turn)) {
            visit(Shift { piece, from: places[piece], to });
        }
    }
}
