//! A puzzle whose moves can always be made, and so generate a group.

use std::sync::OnceLock;

use super::{Direction, Walker, unreachable};
use crate::definition::Points;
use crate::error::Result;
use crate::group::{NOWHERE, Partition, Pattern, Perm, Point, carried, classes, identity, inverse};
use crate::numbering::{self, Numbering, Product, ProductWalker, Split};
use crate::{Definition, Moves};

/// A chain whose blocks have this many states is better than a product.
const GOOD_BLOCK_STATES: usize = 192;
/// Each costs a search for symmetries.
const MOST_SPLITS: usize = 24;

#[derive(Debug)]
pub(crate) enum Scheme {
    Chain(Numbering),
    Product(Box<Product>),
}

#[derive(Debug)]
pub(crate) struct Group {
    pub(super) definition: Definition,
    pub(super) points: Points,
    pub(crate) pattern: Pattern,
    /// The moves, and their inverses.
    pub(crate) moves: [Vec<Perm>; 2],
    scheme: OnceLock<Scheme>,
}

impl Group {
    /// With the names of its moves. One that does nothing, or the same as another, is left out.
    pub(crate) fn new(definition: &Definition, choice: &Moves) -> Result<(Self, Vec<String>)> {
        let points = Points::new(definition)?;
        let (mut names, mut moves, nothing) = (vec![], vec![], identity(points.solved.len()));
        for (name, transform) in definition.choose(choice)? {
            let g = points.permutation(&transform);
            if g != nothing && !moves.contains(&g) {
                names.push(name);
                moves.push(g);
            }
        }
        let pattern = Pattern::new(&moves, points.solved.clone())?;
        let inverses = moves.iter().map(|g| inverse(g)).collect();
        let (definition, scheme) = (definition.clone(), OnceLock::new());
        Ok((Self { definition, points, pattern, moves: [moves, inverses], scheme }, names))
    }

    /// The ways to see a state as two coordinates: twists and the rest, or one orbit and the rest.
    fn splits(&self) -> Vec<Split> {
        let colors = &self.pattern.colors;
        let mut orbits = classes(&Partition::orbits(colors.len(), &self.moves[0]).leaders());
        orbits.retain(|orbit| orbit.len() > 1);
        let by_orbit = orbits.iter().map(|orbit| {
            let part = |is_inside| {
                let kept = |(point, &color)| {
                    if orbit.contains(&point) == is_inside { color } else { NOWHERE }
                };
                (0..).zip(colors).map(kept).collect()
            };
            [false, true].map(part)
        });
        let splits = self.points.twists_apart().flat_map(|[a, b]| [[b.clone(), a.clone()], [a, b]]);
        splits.chain(by_orbit).take(MOST_SPLITS).collect()
    }

    // What follows is only for a puzzle whose states a `usize` can count.

    pub(crate) fn scheme(&self) -> &Scheme {
        self.scheme.get_or_init(|| {
            let states = self.pattern.images().to_usize().expect("the caller has checked the size");
            let (pattern, moves) = (&self.pattern, &self.moves[0]);
            let chain = || Numbering::new(pattern, moves, states);
            // A chain's blocks come from distinct pieces, so without any it can wait.
            let is_distinct = |point: usize| {
                moves.iter().any(|g| usize::from(g[point]) != point)
                    && pattern.symmetries.iter().all(|g| usize::from(g[point]) == point)
            };
            let first = (0..pattern.colors.len()).any(is_distinct).then(chain);
            let block = first.as_ref().and_then(|chain| chain.subgroup_sizes().first());
            let is_good = block >= Some(&GOOD_BLOCK_STATES.min(states));
            match (!is_good).then(|| Product::new(pattern, moves, states, self.splits())).flatten()
            {
                Some(product) => Scheme::Product(Box::new(product)),
                None => Scheme::Chain(first.unwrap_or_else(chain)),
            }
        })
    }

    pub(super) fn index(&self, cells: &[Point]) -> Result<usize> {
        let g = self.pattern.reach(cells)?.ok_or_else(unreachable)?;
        Ok(match self.scheme() {
            Scheme::Chain(chain) => chain.number(&g),
            Scheme::Product(product) => product.number(&g),
        })
    }

    pub(super) fn cells(&self, index: usize) -> Perm {
        match self.scheme() {
            Scheme::Chain(chain) => carried(&self.pattern.colors, &chain.element(index)),
            Scheme::Product(product) => product.colors(index),
        }
    }

    pub(super) fn walker(&self, direction: Direction, run: usize) -> Walker<'_> {
        let (side, moves) = (direction as usize, &self.moves[direction as usize]);
        match self.scheme() {
            Scheme::Chain(chain) => Walker::Chain(numbering::Walker::new(chain, moves, run)),
            Scheme::Product(product) => {
                Walker::Product(ProductWalker::new(product, moves, side, run))
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let each = size_of_val(&*self.points.solved) + 2 * size_of::<Perm>();
        let scheme = match self.scheme() {
            Scheme::Chain(chain) => chain.bytes(),
            Scheme::Product(product) => product.bytes(),
        };
        2 * self.moves[0].len() * each + self.pattern.bytes() + scheme
    }
}
