//! Sliding tiles. When they are solved, the tiles count from 1 row by row and the gap, 0, is last. A
//! move names the direction in which a tile slides into the gap.
//!
//! Read row by row without the gap, the tiles are a permutation whose parity follows from the gap's
//! row. A state's number is `(cells after the gap) * orders + rank / 2`, where `rank` is the
//! permutation's place in lexicographic order, and `orders` is half the number of permutations.

use crate::Count;
use crate::group::{Perm, Point};

/// A move and its inverse differ in the lowest bit of their index.
pub(crate) const MOVES: [&str; 4] = ["U", "D", "L", "R"];
/// No larger board's states can be numbered in a word.
const MOST_TILES: usize = 19;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Slide {
    pub(crate) width: usize,
    pub(crate) cells: usize,
}

pub(crate) fn gap_of(board: &[Point]) -> usize {
    board.iter().position(|&tile| tile == 0).expect("a board has a gap")
}

impl Slide {
    pub(crate) fn states(self) -> Count {
        Count::product(3..=self.cells)
    }

    pub(crate) fn arcs(self, states: usize) -> u128 {
        let borders = 2 * self.cells - self.width - self.cells / self.width;
        2 * borders as u128 * (states / self.cells) as u128
    }

    pub(crate) fn solved(self) -> Perm {
        (1..self.cells as Point).chain([0]).collect()
    }

    /// The cell of the tile that the move would slide.
    #[inline]
    pub(crate) fn source(self, gap: usize, index: usize) -> Option<usize> {
        match index {
            0 => Some(gap + self.width).filter(|&cell| cell < self.cells),
            1 => gap.checked_sub(self.width),
            2 => Some(gap + 1).filter(|cell| !cell.is_multiple_of(self.width)),
            _ => (!gap.is_multiple_of(self.width)).then(|| gap - 1),
        }
    }

    pub(crate) fn turned(self, board: &[Point], index: usize) -> Option<Perm> {
        let (gap, mut board) = (gap_of(board), Perm::from(board));
        board.swap(gap, self.source(gap, index)?);
        Some(board)
    }

    /// The parity of the tiles' order: each row that the gap has climbed took a tile past `width - 1`.
    fn parity(self, gap: usize) -> usize {
        (self.width - 1) * ((self.cells - 1 - gap) / self.width) % 2
    }

    pub(crate) fn is_reachable(self, board: &[Point]) -> bool {
        let mut sorted = board.to_vec();
        sorted.sort_unstable();
        let smaller_after = |(at, tile): (usize, &Point)| {
            board[at..].iter().filter(|&later| (1..*tile).contains(later)).count()
        };
        sorted.into_iter().eq(0..self.cells as Point)
            && board.iter().enumerate().map(smaller_after).sum::<usize>() % 2
                == self.parity(gap_of(board))
    }

    pub(crate) fn number(self, board: &[Point]) -> usize {
        let mut walker = Walker::new(self);
        walker.gap = gap_of(board);
        let tiles = board.iter().filter(|&&tile| tile != 0);
        walker.tiles.iter_mut().zip(tiles).for_each(|(to, &tile)| *to = tile as u8);
        let rank = (0..self.cells - 1).map(|at| walker.weights[at] * walker.smaller_after(at));
        (self.cells - 1 - walker.gap) * walker.orders + rank.sum::<usize>() / 2
    }

    pub(crate) fn board(self, state: usize) -> Perm {
        let mut walker = Walker::new(self);
        walker.load(state);
        let mut board: Vec<Point> =
            walker.tiles[..self.cells - 1].iter().map(|&t| t.into()).collect();
        board.insert(walker.gap, 0);
        board.into()
    }
}

/// From a state's number to those of its neighbours.
#[derive(Clone)]
pub(crate) struct Walker {
    slide: Slide,
    orders: usize,
    /// What a smaller tile after each place adds to the rank.
    weights: [usize; MOST_TILES],
    state: usize,
    gap: usize,
    rank: usize,
    tiles: [u8; MOST_TILES],
    /// For each place, the smaller tiles after it.
    digits: [u8; MOST_TILES],
}

impl Walker {
    pub(crate) fn new(slide: Slide) -> Self {
        let mut weights = [1; MOST_TILES];
        (0..slide.cells - 2)
            .rev()
            .for_each(|at| weights[at] = weights[at + 1] * (slide.cells - 2 - at));
        let (orders, zeros) = (weights[0] * (slide.cells - 1) / 2, [0; MOST_TILES]);
        Self { slide, orders, weights, state: 0, gap: 0, rank: 0, tiles: zeros, digits: zeros }
    }

    fn smaller_after(&self, at: usize) -> usize {
        self.tiles[at..self.slide.cells - 1].iter().filter(|&&later| later < self.tiles[at]).count()
    }

    pub(crate) fn load(&mut self, state: usize) {
        let count = self.slide.cells - 1;
        (self.state, self.gap) = (state, count - state / self.orders);
        let (mut rest, mut parity) = (state % self.orders, self.slide.parity(self.gap));
        for at in (0..count - 2).rev() {
            self.digits[at] = (rest % (count - at)) as u8;
            (rest, parity) = (rest / (count - at), parity ^ (usize::from(self.digits[at]) % 2));
        }
        (self.digits[count - 2], self.rank) = (parity as u8, state % self.orders * 2 + parity);
        // The tiles that are left, in order, in five bits each.
        let mut left = (1..=count as u128).rev().fold(0, |high, tile| high << 5 | tile);
        for (tile, &digit) in self.tiles[..count].iter_mut().zip(&self.digits) {
            let below = (1 << (5 * digit)) - 1;
            *tile = (left >> (5 * digit)) as u8 % 32;
            left = left & below | (left >> 5) & !below;
        }
    }

    /// The state itself if no tile can slide that way.
    #[inline]
    pub(crate) fn neighbor(&self, index: usize) -> usize {
        let Some(cell) = self.slide.source(self.gap, index) else { return self.state };
        // The tile passes those between its cell and the gap, which each shift by a place.
        let is_down = cell < self.gap;
        let (from, to) = if is_down { (cell, self.gap - 1) } else { (cell - 1, self.gap) };
        let (tile, mut own) = (self.tiles[from], usize::from(self.digits[from]));
        let mut rank = self.rank - own * self.weights[from];
        for at in if is_down { from + 1..to + 1 } else { to..from } {
            let (digit, is_smaller) =
                (usize::from(self.digits[at]), usize::from(self.tiles[at] < tile));
            rank -= digit * self.weights[at];
            if is_down {
                (rank, own) =
                    (rank + (digit + 1 - is_smaller) * self.weights[at - 1], own - is_smaller);
            } else {
                (rank, own) =
                    (rank + (digit + is_smaller - 1) * self.weights[at + 1], own + is_smaller);
            }
        }
        (self.slide.cells - 1 - cell) * self.orders + (rank + own * self.weights[to]) / 2
    }
}
