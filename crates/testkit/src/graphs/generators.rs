//! Undirected graphs with sorted lists, and without self-loops or repeats.

use rand::{Rng, RngExt};

use super::Lists;
use crate::rng;

/// The Kronecker graph of the Graph 500 benchmark: `2^scale` vertices in scrambled order, and
/// `edges_each` edges drawn for each. Degrees are very skewed, and many vertices are isolated.
pub fn kronecker(scale: u32, edges_each: usize, seed: u64) -> Lists {
    let n = 1usize << scale;
    let (mut rng, quadrants) = (rng(seed), Quadrants::new());
    // Odd multipliers and a shifted xor each permute the numbers of `scale` bits.
    let scramble = |v: usize| {
        let v = (v + 1).wrapping_mul(0x9e37_79b1) & (n - 1);
        (v ^ v >> (scale / 2 + 1)).wrapping_mul(0x85eb_ca6b) & (n - 1)
    };
    let edges = (0..n * edges_each).map(|_| {
        let (mut from, mut to) = (0, 0);
        for _ in 0..scale.div_ceil(Quadrants::LEVELS) {
            let (row, column) = quadrants.draw(rng.next_u64());
            (from, to) = (from << Quadrants::LEVELS | row, to << Quadrants::LEVELS | column);
        }
        (scramble(from), scramble(to))
    });
    Lists::undirected(n, edges).simplified()
}

/// Several levels of the Kronecker recursion in one draw, by Walker's alias method.
struct Quadrants {
    /// For each cell, the chance in 2^32 that it stands for itself, and else its alias.
    cells: Vec<(u32, u32)>,
}

impl Quadrants {
    const LEVELS: u32 = 6;
    const CELLS: usize = 1 << (2 * Self::LEVELS);
    const CHANCES: [[f64; 2]; 2] = [[0.57, 0.19], [0.19, 0.05]];

    fn new() -> Self {
        let chance = |cell: usize| {
            let at =
                |level: u32| Self::CHANCES[cell >> (Self::LEVELS + level) & 1][cell >> level & 1];
            (0..Self::LEVELS).map(at).product::<f64>()
        };
        let mut weights: Vec<f64> =
            (0..Self::CELLS).map(|cell| chance(cell) * Self::CELLS as f64).collect();
        let mut cells: Vec<_> = (0..Self::CELLS as u32).map(|cell| (0, cell)).collect();
        let (mut light, mut heavy): (Vec<_>, Vec<_>) =
            (0..Self::CELLS).partition(|&cell| weights[cell] < 1.0);
        while let (Some(small), Some(large)) = (light.pop(), heavy.pop()) {
            cells[small] = ((weights[small] * 2f64.powi(32)) as u32, large as u32);
            weights[large] -= 1.0 - weights[small];
            if weights[large] < 1.0 { &mut light } else { &mut heavy }.push(large);
        }
        Self { cells }
    }

    #[inline]
    fn draw(&self, random: u64) -> (usize, usize) {
        let cell = random as usize % Self::CELLS;
        let (chance, alias) = self.cells[cell];
        let own = ((random >> 32) as u32) < chance;
        let cell = std::hint::select_unpredictable(own, cell, alias as usize);
        (cell >> Self::LEVELS, cell % (1 << Self::LEVELS))
    }
}

/// `n` vertices, and `edges_each` edges for each, drawn with uniform ends.
pub fn uniform(n: usize, edges_each: usize, seed: u64) -> Lists {
    let mut rng = rng(seed);
    let edges = (0..n * edges_each).map(|_| (rng.random_range(0..n), rng.random_range(0..n)));
    Lists::undirected(n, edges).simplified()
}

/// A grid numbered row by row, in which each edge is absent with probability `missing`.
pub fn grid(width: usize, height: usize, missing: f64, seed: u64) -> Lists {
    let (n, mut rng) = (width * height, rng(seed));
    let edges = (0..n).flat_map(|v| {
        let right = ((v + 1) % width != 0).then_some((v, v + 1));
        right.into_iter().chain((v + width < n).then_some((v, v + width)))
    });
    Lists::undirected(n, edges.filter(|_| !rng.random_bool(missing))).simplified()
}

/// The path from 0 to `n - 1`.
pub fn path(n: usize) -> Lists {
    paths(1, n)
}

/// `count` separate paths of `length` vertices each. Length 1 gives isolated vertices.
pub fn paths(count: usize, length: usize) -> Lists {
    let n = count * length;
    Lists::undirected(n, (0..n).filter(|v| v % length != 0).map(|v| (v - 1, v)))
}

/// Vertex 0, joined to each of `n - 1` others.
pub fn star(n: usize) -> Lists {
    Lists::undirected(n, (1..n).map(|leaf| (0, leaf)))
}

/// `n` vertices, each joined to every other.
pub fn clique(n: usize) -> Lists {
    lollipop(n, 0)
}

/// A clique on `0..head`, whose last vertex starts a path through `tail` more.
pub fn lollipop(head: usize, tail: usize) -> Lists {
    let clique = (0..head).flat_map(|b| (0..b).map(move |a| (a, b)));
    Lists::undirected(head + tail, clique.chain((head.max(1)..head + tail).map(|v| (v - 1, v))))
}
