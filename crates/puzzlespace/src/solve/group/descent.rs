//! The depth-first search of a group's move sequences, a batch of nodes at a time.
//!
//! Each depth has a *layer*: the children of a *brood* of consecutive nodes of the layer above. All
//! table entries of a layer are asked for before the first is read, so their cache misses overlap.
//! Most children are cut off from their hashes or marks alone. A node gets its pieces' places only
//! when it joins a brood.

use std::ops::Range;

use wordram::Cpu;

use super::filter::{Filter, Probe};
use super::gaps::Gaps;
use super::hashes::Hashes;
use super::pattern::{Mark, PatternTable};
use super::pieces::Pieces;
use super::sequences::{Edge, Sequences, State};
use crate::group::{Perm, Point};
use crate::solve::event::Turn;
use crate::solve::iteration::{Exit, Run};

/// The nodes of a layer: enough to keep the memory busy, and few enough for the first-level cache.
const MOST_BATCH: usize = 512;
/// The move that leads to the root.
const NO_TURN: Turn = Turn::MAX;

#[derive(Clone, Copy, Debug)]
struct Node {
    /// Its place in the brood above.
    parent: u16,
    turn: Turn,
    state: State,
    gaps: u16,
}

#[derive(Default)]
struct Layer {
    nodes: Vec<Node>,
    /// For each view of the pattern table, the mark of each node that is alive.
    marks: Vec<Vec<Mark>>,
    /// The nodes that no bound has cut off, in order.
    alive: Vec<u16>,
    /// Those of `alive` whose children are the next layer.
    brood: Range<usize>,
    /// The places of the pieces, for each of the brood.
    places: Vec<Point>,
}

impl Layer {
    fn clear(&mut self) {
        self.nodes.clear();
        self.alive.clear();
        self.brood = 0..0;
    }

    #[inline(always)]
    fn push(&mut self, parent: u16, edge: &Edge, gaps: u16) {
        self.alive.push(self.nodes.len() as u16);
        self.nodes.push(Node { parent, turn: edge.turn, state: edge.next, gaps });
    }

    /// The index of the node that is `parent` to one of the next layer.
    #[inline(always)]
    fn parent(&self, parent: u16) -> usize {
        self.alive[self.brood.start + usize::from(parent)].into()
    }

    /// Keeps those of `alive` that pass, without a branch, since which do cannot be predicted.
    #[inline(always)]
    fn retain(alive: &mut Vec<u16>, mut passes: impl FnMut(usize) -> bool) {
        let mut count = 0;
        for place in 0..alive.len() {
            let index = alive[place];
            alive[count] = index;
            count += usize::from(passes(index.into()));
        }
        alive.truncate(count);
    }
}

/// What a thread reuses from batch to batch.
struct Scratch {
    hashes: Vec<u64>,
    probes: Vec<Probe>,
    /// The colours of the parent in hand, for its gaps.
    cells: Vec<Point>,
}

/// What a descent does at the end of each sequence.
#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    /// It reports those that end at the goal.
    Solve,
    /// It puts where they end into a filter.
    Fill(&'a Filter),
}

#[derive(Clone, Copy)]
pub(super) struct Descent<'a> {
    pub(super) purpose: Purpose<'a>,
    pub(super) moves: &'a [Perm],
    pub(super) sequences: &'a Sequences,
    pub(super) pieces: &'a Pieces,
    /// Needed if there is any filter.
    pub(super) hashes: Option<&'a Hashes>,
    /// The states at each distance from the goal.
    pub(super) near: &'a [Filter],
    pub(super) gaps: Option<&'a Gaps>,
    pub(super) pattern: Option<&'a PatternTable>,
    /// For the layers of one thread.
    pub(super) bytes: usize,
}

impl Descent<'_> {
    /// From the position that `root` makes of the goal, which has these `marks`.
    pub(super) fn run(
        &self,
        root: &[Point],
        marks: &[Mark],
        run: &mut Run<'_, '_>,
    ) -> Result<(), Exit> {
        // Layer 0 only holds the root's places, so a node at depth `d` is in layer `d + 1`.
        let mut layers = vec![Layer { places: self.pieces.places(root), ..Layer::default() }];
        let gaps = self.gaps.map_or(0, |gaps| gaps.count(&self.pieces.cells(root)));
        layers.push(Layer {
            nodes: vec![Node { parent: 0, turn: NO_TURN, state: 0, gaps }],
            marks: marks.iter().map(|&mark| vec![mark]).collect(),
            alive: vec![0],
            ..Layer::default()
        });
        let mut scratch = Scratch {
            hashes: vec![0; self.hashes.map_or(0, Hashes::width)],
            cells: self.gaps.map_or(Vec::new(), |gaps| gaps.with_plate(&self.pieces.cells(root))),
            probes: vec![Probe::default(); MOST_BATCH + self.moves.len()],
        };
        Cpu::detect().run(
            #[inline(always)]
            |_| self.walk(&mut layers, &mut scratch, run),
        )
    }

    /// The nodes that a layer may have, if there are `length` layers.
    fn batch(&self, length: usize) -> usize {
        let views = self.pattern.map_or(0, |pattern| pattern.views.len());
        let node = size_of::<Node>() + size_of::<u16>() + views * size_of::<Mark>();
        // At worst every node is in a brood, and each list has twice the room that it uses.
        let bytes_per_node = 2 * (node + self.pieces.len() * size_of::<Point>());
        (self.bytes / length / bytes_per_node).clamp(1, MOST_BATCH)
    }

    #[inline(always)]
    fn walk(
        &self,
        layers: &mut Vec<Layer>,
        scratch: &mut Scratch,
        run: &mut Run<'_, '_>,
    ) -> Result<(), Exit> {
        let length = run.iteration.length;
        let batch = self.batch(length);
        let mut depth = 0;
        loop {
            if layers.len() < depth + 3 {
                layers.push(Layer::default());
            }
            let [above, layer, below] = &mut layers[depth..depth + 3] else { unreachable!() };
            layer.brood.start = layer.brood.end;
            if layer.brood.start == layer.alive.len() {
                let Some(parents_depth) = depth.checked_sub(1) else { return Ok(()) };
                depth = parents_depth;
                continue;
            }
            let is_shared_out = run.split_depth == Some(depth);
            if is_shared_out && !run.claims()? {
                layer.brood.end += 1;
                continue;
            }

            // The children have so many moves left, and so must be exactly that far from the goal.
            let left = length - depth - 1;
            let most_parents = if is_shared_out { 1 } else { batch };
            let brood = Brood { above, layer, most_parents, most_children: batch };
            below.clear();
            let children = match (self.purpose, self.near.get(left)) {
                (Purpose::Fill(filter), _) if left == 0 => {
                    let probes = self.probe_children(brood, filter, scratch);
                    for &probe in probes {
                        filter.insert(probe, run.split_depth.is_none());
                    }
                    probes.len()
                }
                // A filter lets so few pass that no other bound is worth asking, here or further down.
                (_, Some(filter)) => {
                    let probes = self.probe_children(brood, filter, scratch);
                    self.keep_claimed(layer, below, filter, probes);
                    probes.len()
                }
                (_, None) => {
                    let children = self.list_children(brood, below, left, scratch);
                    if let Some(pattern) = self.pattern {
                        Self::cut_by_pattern(pattern, layer, below, left);
                    }
                    children
                }
            };
            run.count(depth + 1, children, below.alive.len())?;
            if left > 0 {
                depth += 1;
            } else if !below.alive.is_empty() {
                self.report_solutions(&layers[..depth + 3], run)?;
            }
        }
    }

    /// Gathers the next brood, and asks `filter` for the cells of its children.
    #[inline(always)]
    fn probe_children<'s>(
        &self,
        mut brood: Brood<'_>,
        filter: &Filter,
        scratch: &'s mut Scratch,
    ) -> &'s [Probe] {
        let (hashes, mut count) = (self.hashes.expect("a filter comes with hashes"), 0);
        while let Some((_, node, places)) = brood.admit(self, count) {
            hashes.after_each_move(places, &mut scratch.hashes);
            let edges = self.sequences.after(node.state);
            for (probe, edge) in scratch.probes[count..].iter_mut().zip(edges) {
                *probe = filter.probe(scratch.hashes[usize::from(edge.turn)]);
            }
            count += edges.len();
        }
        &scratch.probes[..count]
    }

    /// Makes nodes of those children of the brood whose `probes` the filter claims.
    #[inline(always)]
    fn keep_claimed(
        &self,
        layer: &Layer,
        below: &mut Layer,
        filter: &Filter,
        mut probes: &[Probe],
    ) {
        for parent in 0..layer.brood.len() as u16 {
            let edges = self.sequences.after(layer.nodes[layer.parent(parent)].state);
            for (&probe, edge) in probes.iter().zip(edges) {
                if filter.claims(probe) {
                    below.push(parent, edge, 0);
                }
            }
            probes = &probes[edges.len()..];
        }
    }

    /// Gathers the next brood, and makes nodes of the children whose gaps `left` moves could close.
    /// Gives the number of all children.
    #[inline(always)]
    fn list_children(
        &self,
        mut brood: Brood<'_>,
        below: &mut Layer,
        left: usize,
        scratch: &mut Scratch,
    ) -> usize {
        let mut count = 0;
        while let Some((parent, node, places)) = brood.admit(self, count) {
            let edges = self.sequences.after(node.state);
            count += edges.len();
            let Some(gaps) = self.gaps else {
                edges.iter().for_each(|edge| below.push(parent, edge, 0));
                continue;
            };
            self.pieces.paint(places, &mut scratch.cells);
            for edge in edges {
                let after = gaps.after(&scratch.cells, node.gaps, edge.turn.into());
                if usize::from(after) <= gaps.closable(left) {
                    below.push(parent, edge, after);
                }
            }
        }
        count
    }

    /// Cuts off the children that some view puts more than `left` moves from the goal.
    #[inline(always)]
    fn cut_by_pattern(pattern: &PatternTable, layer: &Layer, below: &mut Layer, left: usize) {
        let Layer { nodes, marks, alive, .. } = below;
        marks.resize_with(pattern.views.len(), Vec::new);
        for ((view, marks), parents_marks) in pattern.views.iter().zip(marks).zip(&layer.marks) {
            let step = |index: u16| {
                let node = nodes[usize::from(index)];
                let turn = usize::from(view.moves[usize::from(node.turn)]);
                (parents_marks[layer.parent(node.parent)], turn)
            };
            if marks.len() < nodes.len() {
                marks.resize(nodes.len(), Mark::default());
            }
            // Three passes, each of which waits for the memory that the one before has asked for.
            for (mark, turn) in alive.iter().copied().map(step) {
                pattern.expect(mark, turn);
            }
            for &index in alive.iter() {
                let (mark, turn) = step(index);
                marks[usize::from(index)] = pattern.after(mark, turn);
            }
            Layer::retain(alive, |index| {
                pattern.settle(&mut marks[index]);
                usize::from(marks[index].distance) <= left
            });
        }
    }

    /// Bounds only suggest the nodes of the last layer. This checks each, piece by piece.
    #[inline(never)]
    fn report_solutions(&self, layers: &[Layer], run: &mut Run<'_, '_>) -> Result<(), Exit> {
        let [_, earlier @ .., parents, last] = layers else { unreachable!() };
        for &index in &last.alive {
            let mut node = last.nodes[usize::from(index)];
            let before = self.pieces.nth(&parents.places, node.parent);
            if !self.pieces.are_home(before, &self.moves[usize::from(node.turn)]) {
                continue;
            }
            let mut turns = Vec::new();
            for layer in earlier.iter().chain([parents]).rev() {
                turns.push(node.turn);
                node = layer.nodes[layer.parent(node.parent)];
            }
            turns.reverse();
            run.found(turns)?;
        }
        Ok(())
    }
}

/// The next brood of `layer`, while it is gathered.
struct Brood<'l> {
    above: &'l Layer,
    layer: &'l mut Layer,
    most_parents: usize,
    most_children: usize,
}

impl Brood<'_> {
    /// Takes one more node, unless it has enough `children`. Gives its place in the brood, the
    /// node, and the places of its pieces.
    #[inline(always)]
    fn admit(&mut self, descent: &Descent<'_>, children: usize) -> Option<(u16, Node, &[Point])> {
        let Layer { nodes, alive, brood, places, .. } = &mut *self.layer;
        let (parent, pieces) = (brood.len(), descent.pieces.len());
        if parent == self.most_parents || children >= self.most_children {
            return None;
        }
        let node = nodes[usize::from(*alive.get(brood.end)?)];
        brood.end += 1;
        let before = descent.pieces.nth(&self.above.places, node.parent);
        if places.len() < (parent + 1) * pieces {
            places.resize((parent + 1) * pieces, 0);
        }
        let own = &mut places[parent * pieces..][..pieces];
        match descent.moves.get(usize::from(node.turn)) {
            Some(g) => {
                for (own, &before) in own.iter_mut().zip(before) {
                    *own = g[usize::from(before)];
                }
            }
            None => own.copy_from_slice(before),
        }
        Some((parent as u16, node, own))
    }
}
