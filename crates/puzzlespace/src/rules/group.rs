//! A puzzle whose moves can always be made, and so generate a group.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::OnceLock;

use hostio::message;

use super::{Direction, Walker, unreachable};
use crate::definition::{ONLY, Points, Role};
use crate::error::{Error, Result};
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
    pub(crate) definition: Definition,
    pub(crate) points: Points,
    pub(crate) pattern: Pattern,
    /// The moves, and their inverses.
    pub(crate) moves: [Vec<Perm>; 2],
    /// The definition's names that gave no move.
    pub(crate) left_out: Vec<String>,
    /// If derived moves were added, the choice that leaves them out.
    pub(crate) underived: Option<Moves>,
    scheme: OnceLock<Scheme>,
}

impl Group {
    /// With the names of its moves.
    pub(crate) fn new(definition: &Definition, choice: &Moves) -> Result<(Self, Vec<String>)> {
        let (listed, names) = Self::with_roles(definition, choice, &[Role::Move])?;
        if choice.only.is_some() {
            return Ok((listed, names));
        }
        let with_role = |role| definition.names.all.iter().filter(move |named| named.role == role);
        let mut derived = with_role(Role::Derived);
        if derived.any(|named| {
            !listed.pattern.chain.contains(&listed.points.permutation(&named.transform))
        }) {
            let (all, names) = Self::with_roles(definition, choice, &[Role::Move, Role::Derived])?;
            let underived = choice.clone().only(with_role(Role::Move).map(|named| &named.name));
            return Ok((Self { underived: Some(underived), ..all }, names));
        }
        let extras: Vec<&str> = with_role(Role::Extra).map(|named| &*named.name).collect();
        if names.is_empty() && !extras.is_empty() {
            return Err(Error::invalid(message![
                "it has no move, since rotations and aliases are left out: take them with ",
                ONLY.to(extras.join(","))
            ]));
        }
        Ok((listed, names))
    }

    /// A move that does nothing, or the same as an earlier one, is left out.
    fn with_roles(
        definition: &Definition,
        choice: &Moves,
        roles: &[Role],
    ) -> Result<(Self, Vec<String>)> {
        let points = Points::new(definition)?;
        let (mut names, mut moves) = (Vec::new(), Vec::new());
        let mut known = HashSet::from([identity(points.solved.len())]);
        let mut unused: Vec<_> = definition.names.all.iter().map(Some).collect();
        for chosen in definition.choose(choice, roles)? {
            let g = points.permutation(&chosen.transform);
            if known.insert(g.clone()) {
                names.push(chosen.name);
                moves.push(g);
                unused[chosen.index] = None;
            }
        }
        let inverses = moves.iter().map(|g| inverse(g)).collect();
        let group = Self {
            definition: definition.clone(),
            pattern: Pattern::new(&moves, points.solved.clone())?,
            points,
            moves: [moves, inverses],
            left_out: unused.into_iter().flatten().map(|named| named.name.clone()).collect(),
            underived: None,
            scheme: OnceLock::new(),
        };
        Ok((group, names))
    }

    /// The same slots and moves, with `colors` as the solved position.
    pub(crate) fn recolored(&self, colors: Perm) -> Result<Self> {
        Ok(Self {
            definition: self.definition.clone(),
            points: self.points.recolored(colors.clone()),
            pattern: Pattern::with_chain(self.pattern.chain.clone(), colors)?,
            moves: self.moves.clone(),
            left_out: self.left_out.clone(),
            underived: None,
            scheme: OnceLock::new(),
        })
    }

    /// The points of each slot.
    pub(crate) fn slots(&self) -> Vec<Range<usize>> {
        self.points.slots().collect()
    }

    /// For each point, the least point of all slots that its piece can reach.
    pub(crate) fn slot_orbits(&self) -> Perm {
        let mut orbits = Partition::orbits(self.pattern.colors.len(), &self.moves[0]);
        orbits.join_along(&self.twist());
        orbits.leaders()
    }

    /// Takes each point to the next of its slot, and the last to the first. It commutes with every move.
    pub(crate) fn twist(&self) -> Perm {
        let mut twist = identity(self.pattern.colors.len());
        self.slots().into_iter().for_each(|slot| twist[slot].rotate_left(1));
        twist
    }

    fn moves_and_pattern_bytes(&self) -> usize {
        let each = size_of_val(&*self.points.solved) + 2 * size_of::<Perm>();
        2 * self.moves[0].len() * each + self.pattern.bytes()
    }

    /// Roughly its heap, without the numbering.
    pub(crate) fn unnumbered_bytes(&self) -> usize {
        /// A label or a name, with its entries in lists and hash tables.
        const NAMED_BYTES: usize = 256;
        let (slots, names) = (self.points.slots().len(), &self.definition.names.all);
        let transforms: usize = names.iter().map(|named| size_of_val(&*named.transform.0)).sum();
        self.moves_and_pattern_bytes() + transforms + (slots + names.len()) * NAMED_BYTES
    }

    /// Whether every move is undone by one move.
    pub(crate) fn is_undirected(&self) -> bool {
        let moves: HashSet<&Perm> = self.moves[0].iter().collect();
        self.moves[1].iter().all(|inverse| moves.contains(inverse))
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
            let block = first.as_ref().and_then(|chain| chain.planned_sizes().first());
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
        let scheme = match self.scheme() {
            Scheme::Chain(chain) => chain.bytes(),
            Scheme::Product(product) => product.bytes(),
        };
        self.moves_and_pattern_bytes() + scheme
    }
}
