//! Numbers the cosets of any subgroup S in any group, exactly.
//!
//! The base points are visited in turn, as slots. Several pieces could be in the next slot. Those
//! that the remaining symmetries exchange give the same states, so they form one case, which has its
//! share of the numbers in proportion to how many they are. A symmetry then turns the piece into the
//! least of its case, and only the symmetries that fix it remain. If S exchanges identical pieces
//! freely, this is the usual ranking of the arrangements of a multiset.
//!
//! The numbers depend on the two groups alone, and not on the elements that stand for them.

use std::collections::{BTreeMap, HashMap};

use crate::group::{
    Chain, Mixer, Partition, Pattern, Perm, Point, apply, carried, classes, identity, inverse,
    product, scatter,
};

/// The symmetries that fix the pieces placed so far.
#[derive(Clone, Debug)]
struct Node {
    /// The least piece of each piece's orbit.
    leaders: Perm,
    /// For each piece, a symmetry that takes it to its leader; nothing if it is one, or cannot occur.
    to_leader: Vec<Perm>,
    /// For a leader that is not fixed already, the node that fixes it too.
    children: Vec<Option<u32>>,
}

#[derive(Clone, Debug)]
pub(super) struct Cosets {
    size: usize,
    chain: Chain,
    /// The first has all of S.
    nodes: Vec<Node>,
    /// Subtracted from each rank, so that the solved state is 0.
    solved: usize,
}

/// The nodes that can occur at one slot, each with its group. The groups are far larger than the
/// nodes, so no others are kept.
type Layer = BTreeMap<u32, Chain>;

/// The nodes while they are found.
#[derive(Default)]
struct Nodes {
    nodes: Vec<Node>,
    by_leaders: HashMap<Perm, u32>,
    draws: u64,
}

/// The orbit of `leader` under `group`, each piece with an element that takes it there.
fn ways_to(leader: Point, degree: usize, group: &Chain) -> BTreeMap<Point, Perm> {
    let (mut ways, mut open) = (BTreeMap::from([(leader, identity(degree))]), vec![leader]);
    while let Some(piece) = open.pop() {
        for g in group.generators() {
            let image = g[usize::from(piece)];
            if !ways.contains_key(&image) {
                ways.insert(image, carried(&ways[&piece], g));
                open.push(image);
            }
        }
    }
    ways
}

impl Nodes {
    /// A node holds all symmetries that fix its fixed points, so its orbits tell which it is.
    fn intern(&mut self, degree: usize, group: &Chain) -> u32 {
        let leaders = Partition::orbits(degree, group.generators()).leaders();
        *self.by_leaders.entry(leaders.clone()).or_insert_with(|| {
            let (to_leader, children) = (vec![Perm::default(); degree], vec![None; degree]);
            self.nodes.push(Node { leaders, to_leader, children });
            self.nodes.len() as u32 - 1
        })
    }

    /// The node that fixes `leader` too, with its group. `group` is that of `parent`.
    fn child(&mut self, parent: u32, group: &Chain, leader: Point) -> Option<(u32, Chain)> {
        let degree = self.nodes[parent as usize].leaders.len();
        let ways = ways_to(leader, degree, group);
        // A random element, followed by the way back for the leader, is a random one that fixes it.
        let draw = || {
            let g = group.element(|limit| {
                self.draws += 1;
                (scatter(self.draws) % limit as u64) as usize
            });
            Some(product(&g, &ways[&g[usize::from(leader)]]))
        };
        let fixing = Chain::of_order(degree, &group.order().over([ways.len()])?, draw)?;

        let child = self.intern(degree, &fixing);
        let node = &mut self.nodes[parent as usize];
        node.children[usize::from(leader)] = Some(child);
        for (piece, way) in ways.into_iter().filter(|&(piece, _)| piece != leader) {
            node.to_leader[usize::from(piece)] = way;
        }
        Some((child, fixing))
    }

    /// The nodes that can follow `layer` once a slot is filled. `is_near` tells the pieces that could
    /// ever be in it, and `placed` of those lie in slots that the earlier ones have decided.
    fn next_layer(
        &mut self,
        layer: &Layer,
        is_near: impl Fn(Point) -> bool,
        placed: usize,
    ) -> Option<Layer> {
        let mut next = Layer::new();
        for (&node, group) in layer {
            let mut cases = classes(&self.nodes[node as usize].leaders);
            cases.retain(|case| is_near(case[0]));
            // A piece that is fixed but not placed may come next, and leaves the symmetries as they are.
            if cases.iter().filter(|case| case.len() == 1).count() > placed {
                next.insert(node, group.clone());
            }
            for leader in cases.iter().filter(|case| case.len() > 1).map(|case| case[0]) {
                let known = self.nodes[node as usize].children[usize::from(leader)];
                let kept = known.and_then(|child| Some((child, layer.get(&child)?.clone())));
                let (child, group) = kept.or_else(|| self.child(node, group, leader))?;
                next.insert(child, group);
            }
        }
        Some(next)
    }
}

/// `count * part / whole`, which is a whole number, without overflow.
fn share(count: usize, part: usize, whole: usize) -> usize {
    count / whole * part + count % whole * part / whole
}

/// Of `count` states, how many come before those in which a slot has the case `leader`, and how many
/// those are. `cases` has that of each piece that could be in the slot.
fn split(
    count: usize,
    leader: Point,
    cases: impl ExactSizeIterator<Item = Point>,
) -> (usize, usize) {
    let (whole, mut before, mut alike) = (cases.len(), 0, 0);
    for case in cases {
        before += usize::from(case < leader);
        alike += usize::from(case == leader);
    }
    (share(count, before, whole), share(count, alike, whole))
}

impl Cosets {
    /// The `size` cosets of the pattern's symmetries in the group of `chain`.
    pub(super) fn new(chain: Chain, pattern: &Pattern, size: usize) -> Option<Self> {
        let degree = pattern.colors.len();
        let mut mixer = Mixer::new(degree, &pattern.symmetries);
        let all = Chain::of_order(degree, &pattern.symmetry_count(), || Some(mixer.draw()))?;
        let mut found = Nodes::default();
        let mut layer = Layer::from([(found.intern(degree, &all), all)]);
        let orbits = Partition::orbits(degree, chain.generators()).leaders();
        for (index, stage) in chain.stages().iter().enumerate() {
            let is_near = |point: Point| orbits[usize::from(point)] == orbits[stage.point()];
            let later = classes(&Partition::orbits(degree, chain.generators_from(index)).leaders());
            let placed = later.iter().filter(|orbit| orbit.len() == 1 && is_near(orbit[0])).count();
            layer = found.next_layer(&layer, is_near, placed)?;
        }
        let mut cosets = Self { size, chain, nodes: found.nodes, solved: 0 };
        cosets.solved = cosets.rank(&identity(degree));
        Some(cosets)
    }

    fn after<'a>(&'a self, node: &'a Node, leader: Point) -> &'a Node {
        node.children[usize::from(leader)].map_or(node, |child| &self.nodes[child as usize])
    }

    /// The number of the state to which `g` carries the solved one.
    pub(super) fn rank(&self, g: &[Point]) -> usize {
        // The piece in each slot, and the `count` states from `rank` on that agree in the slots so far.
        let (mut pieces, mut node) = (inverse(g), &self.nodes[0]);
        let (mut rank, mut count) = (0, self.size);
        for stage in self.chain.stages() {
            if count == 1 {
                break;
            }
            let case_in = |&slot: &Point| node.leaders[usize::from(pieces[usize::from(slot)])];
            let (piece, leader) = (pieces[stage.point()], case_in(&stage.orbit[0]));
            let (before, alike) = split(count, leader, stage.orbit.iter().map(case_in));
            (rank, count) = (rank + before, alike);
            if piece != leader {
                apply(&mut pieces, &node.to_leader[usize::from(piece)]);
            }
            node = self.after(node, leader);
        }
        if rank >= self.solved { rank - self.solved } else { rank + (self.size - self.solved) }
    }

    /// Writes an element with that number to `g`.
    pub(super) fn element(&self, number: usize, g: &mut [Point]) {
        let from_solved_on = self.size - self.solved;
        let mut rank =
            if number < from_solved_on { number + self.solved } else { number - from_solved_on };
        let (mut pieces, mut node, mut count) = (identity(g.len()), &self.nodes[0], self.size);
        let mut cases = Vec::new();
        for stage in self.chain.stages() {
            if count == 1 {
                break;
            }
            // Each piece has an equal share of the states, in the order of the cases.
            let piece_in = |slot: Point| pieces[usize::from(slot)];
            cases.clear();
            cases.extend(stage.orbit.iter().map(|&slot| node.leaders[usize::from(piece_in(slot))]));
            let place = (rank as u128 * cases.len() as u128 / count as u128) as usize;
            let leader = *cases.select_nth_unstable(place).1;
            let (before, alike) = split(count, leader, cases.iter().copied());
            (rank, count) = (rank - before, alike);

            // Bring the leader into the stage's slot.
            let slot = stage.orbit.iter().find(|&&slot| piece_in(slot) == leader);
            let homeward = slot.and_then(|&slot| stage.homeward(slot)).expect("a leader is a case");
            pieces = carried(&pieces, &homeward);
            node = self.after(node, leader);
        }
        g.copy_from_slice(&inverse(&pieces));
    }

    pub(super) fn bytes(&self) -> usize {
        let node = |node: &Node| {
            let lists = size_of_val(&node.to_leader[..]) + size_of_val(&node.children[..]);
            let perms = node.to_leader.iter().chain([&node.leaders]);
            lists + perms.map(|perm| size_of_val(&**perm)).sum::<usize>()
        };
        let nodes = self.nodes.capacity() * size_of::<Node>();
        self.chain.bytes() + nodes + self.nodes.iter().map(node).sum::<usize>()
    }
}
