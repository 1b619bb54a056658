//! A state as two independent coordinates, such as where the pieces are and how each slot is twisted.
//!
//! Each coordinate is a coarser colouring of the points, with a numbering of its own. The states that
//! share the *lead* form a block, and a move permutes every block in the same way: as it permutes the
//! *local* coordinate, which is small enough for a table.

use std::collections::HashMap;

use super::{Numbering, Walker};
use crate::group::{Pattern, Perm, Point, carried};

/// Part of the stored formats. No block may be larger than the search by blocks can hold.
pub(crate) const LOCAL_STATES: std::ops::RangeInclusive<usize> = 96..=1 << 14;
/// These three share the memory that a single numbering has for its lists and its blocks' tables.
/// They decide stored numbers too.
const MOST_TABLE_BYTES: usize = 5 << 19;
const LEAD_LISTED_BYTES: usize = 2 << 20;
const LOCAL_LISTED_BYTES: usize = 1 << 20;

/// The solved state's colours in the lead, and in the local coordinate.
pub(crate) type Split = [Perm; 2];

#[derive(Debug)]
pub(crate) struct Product {
    split: Split,
    lead: Numbering,
    local: Numbering,
    /// The colour of a point that has these two.
    colors: HashMap<[Point; 2], Point>,
    /// Where each move takes each local state, and where its inverse does.
    tables: [Vec<u16>; 2],
}

/// For each move and each state of `local`, where the move takes it, and where its inverse does.
fn tables(local: &Numbering, moves: &[Perm]) -> [Vec<u16>; 2] {
    let size = local.states();
    let mut forward = vec![0; moves.len() * size];
    let mut backward = forward.clone();
    let mut walker = Walker::new(local, moves, usize::MAX);
    for state in 0..size {
        walker.load(state);
        for index in 0..moves.len() {
            let next = walker.neighbor(index);
            forward[index * size + state] = next as u16;
            backward[index * size + next] = state as u16;
        }
    }
    [forward, backward]
}

impl Product {
    /// With the one of `splits` that has the most local states, among those in which every pair of
    /// coordinates is one of the pattern's `states`.
    pub(crate) fn new(
        pattern: &Pattern,
        moves: &[Perm],
        states: usize,
        splits: Vec<Split>,
    ) -> Option<Self> {
        let coarse = |colors: &Perm| {
            let pattern = Pattern::with_chain(pattern.chain.clone(), colors.clone()).ok()?;
            Some((pattern.images().to_usize()?, pattern))
        };
        let independent = splits.into_iter().filter_map(|split| {
            let (size, local) = coarse(&split[1])?;
            let table_bytes = (2 * moves.len() * size_of::<u16>()).saturating_mul(size);
            if !LOCAL_STATES.contains(&size) || table_bytes > MOST_TABLE_BYTES || size >= states {
                return None;
            }
            let (blocks, lead) = coarse(&split[0])?;
            (blocks.checked_mul(size)? == states).then_some((size, split, lead, local))
        });
        let (size, split, lead, local) = independent.max_by_key(|(size, ..)| *size)?;
        let lead = Numbering::with_listed_bytes(&lead, moves, states / size, LEAD_LISTED_BYTES);
        let local = Numbering::with_listed_bytes(&local, moves, size, LOCAL_LISTED_BYTES);

        let tables = tables(&local, moves);
        let pairs = split[0].iter().zip(&split[1]).map(|(&lead, &local)| [lead, local]);
        let colors = pairs.zip(pattern.colors.iter().copied()).collect();
        Some(Self { split, lead, local, colors, tables })
    }

    /// The number of local states.
    #[inline]
    pub(crate) fn block(&self) -> usize {
        self.local.states()
    }

    /// As [`Numbering::run_sizes`], in whole blocks.
    pub(crate) fn run_sizes(&self) -> impl Iterator<Item = usize> {
        self.lead.run_sizes().iter().chain(&[1]).map(|blocks| blocks * self.block())
    }

    /// Where move `index`, or with `side` 1 its inverse, takes each local state.
    #[inline]
    pub(crate) fn table(&self, side: usize, index: usize) -> &[u16] {
        &self.tables[side][index * self.block()..][..self.block()]
    }

    /// The number of the state to which `g`, an element of the group, carries the solved one.
    pub(crate) fn number(&self, g: &[Point]) -> usize {
        self.lead.number(g) * self.block() + self.local.number(g)
    }

    /// The colour of each point in state `number`.
    pub(crate) fn colors(&self, number: usize) -> Perm {
        let lead = carried(&self.split[0], &self.lead.element(number / self.block()));
        let local = carried(&self.split[1], &self.local.element(number % self.block()));
        lead.iter().zip(&local).map(|(&lead, &local)| self.colors[&[lead, local]]).collect()
    }

    pub(crate) fn bytes(&self) -> usize {
        // The two colourings, and a hash map that may be less than half full.
        const POINT_BYTES: usize = 20;
        let colors = POINT_BYTES * self.split[0].len();
        self.lead.bytes() + self.local.bytes() + colors + 2 * size_of_val(&self.tables[0][..])
    }
}

/// From a state's number to those of its neighbours.
#[derive(Clone)]
pub(crate) struct ProductWalker<'a> {
    product: &'a Product,
    side: usize,
    lead: Walker<'a>,
    local: usize,
}

impl<'a> ProductWalker<'a> {
    /// `moves` are the product's, or with `side` 1 their inverses. `run` is as for a [`Walker`].
    pub(crate) fn new(product: &'a Product, moves: &'a [Perm], side: usize, run: usize) -> Self {
        Self {
            product,
            side,
            lead: Walker::new(&product.lead, moves, run / product.block()),
            local: 0,
        }
    }

    pub(crate) fn load(&mut self, state: usize) {
        self.lead.load(state / self.product.block());
        self.local = state % self.product.block();
    }

    pub(crate) fn neighbor(&mut self, index: usize) -> usize {
        let local = self.product.table(self.side, index)[self.local];
        self.lead.neighbor(index) * self.product.block() + usize::from(local)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.lead.bytes()
    }
}
