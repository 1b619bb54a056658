//! Numbers the cosets of any subgroup S in any group, exactly.
//!
//! The base points are visited in turn, as slots. Several pieces could be in the next slot. Those
//! that the remaining symmetries exchange give the same states, so they form one case, which has its
//! share of the numbers in proportion to how many they are. A symmetry then turns the piece into the
//! least of its case, and only the symmetries that fix it remain. If S exchanges identical pieces
//! freely, this is the usual ranking of the arrangements of a multiset.

use std::collections::HashMap;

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
    nodes: Vec<Node>,
    /// Subtracted from each rank, so that the solved state is 0.
    solved: usize,
}

/// The nodes while they are found.
struct Nodes {
    nodes: Vec<Node>,
    groups: Vec<Chain>,
    by_leaders: HashMap<Perm, u32>,
    draws: u64,
}

impl Nodes {
    /// A node holds all symmetries that fix its fixed points, so its orbits tell which it is.
    fn intern(&mut self, degree: usize, group: Chain) -> u32 {
        let leaders = Partition::orbits(degree, group.generators()).leaders();
        *self.by_leaders.entry(leaders.clone()).or_insert_with(|| {
            let (to_leader, children) = (vec![Perm::default(); degree], vec![None; degree]);
            self.nodes.push(Node { leaders, to_leader, children });
            self.groups.push(group);
            self.nodes.len() as u32 - 1
        })
    }

    fn child(&mut self, index: usize, leader: Point) -> Option<u32> {
        let (node, group) = (&mut self.nodes[index], &self.groups[index]);
        if let Some(child) = node.children[usize::from(leader)] {
            return Some(child);
        }
        let degree = node.leaders.len();
        let (mut orbit, mut done) = (vec![(leader, identity(degree))], 0);
        while let Some((piece, to_leader)) = orbit.get(done).cloned() {
            for g in group.generators() {
                let image = g[usize::from(piece)];
                if image != leader && node.to_leader[usize::from(image)].is_empty() {
                    node.to_leader[usize::from(image)] = carried(&to_leader, g);
                    orbit.push((image, carried(&to_leader, g)));
                }
            }
            done += 1;
        }
        let fixing = Chain::of_order(degree, &group.order().over([orbit.len()])?, || {
            let g = group.element(|limit| {
                self.draws += 1;
                (scatter(self.draws) % limit as u64) as usize
            });
            let (_, back) = orbit.iter().find(|(piece, _)| *piece == g[usize::from(leader)])?;
            Some(product(&g, back))
        })?;
        let child = self.intern(degree, fixing);
        self.nodes[index].children[usize::from(leader)] = Some(child);
        Some(child)
    }
}

impl Cosets {
    /// The `size` cosets of the pattern's symmetries in the group of `chain`.
    pub(super) fn new(chain: Chain, pattern: &Pattern, size: usize) -> Option<Self> {
        let degree = pattern.colors.len();
        let mut mixer = Mixer::new(degree, &pattern.symmetries);
        let all = Chain::of_order(degree, &pattern.symmetry_count(), || Some(mixer.draw()))?;
        let mut found =
            Nodes { nodes: vec![], groups: vec![], by_leaders: HashMap::new(), draws: 0 };
        let mut possible = vec![found.intern(degree, all)];
        let orbits = Partition::orbits(degree, chain.generators()).leaders();
        for (index, stage) in chain.stages().iter().enumerate() {
            // The points of the base point's orbit, by their classes under `leaders`.
            let nearby = |leaders: &[Point]| {
                let mut near = classes(leaders);
                near.retain(|class| orbits[usize::from(class[0])] == orbits[stage.point()]);
                near
            };
            let fixed = |near: &[Vec<Point>]| near.iter().filter(|class| class.len() == 1).count();
            let later = chain.generators_from(index);
            let placed = fixed(&nearby(&Partition::orbits(degree, later).leaders()));
            let mut next = Vec::new();
            for node in possible {
                let cases = nearby(&found.nodes[node as usize].leaders);
                if fixed(&cases) > placed {
                    next.push(node);
                }
                for case in cases.iter().filter(|case| case.len() > 1) {
                    next.push(found.child(node as usize, case[0])?);
                }
            }
            next.sort_unstable();
            next.dedup();
            possible = next;
        }
        let mut cosets = Self { size, chain, nodes: found.nodes, solved: 0 };
        cosets.solved = cosets.rank(&identity(degree));
        Some(cosets)
    }

    /// `count * part / whole`, which is a whole number.
    fn share(count: usize, part: usize, whole: usize) -> usize {
        count / whole * part + count % whole * part / whole
    }

    fn after<'a>(&'a self, node: &'a Node, leader: Point) -> &'a Node {
        node.children[usize::from(leader)].map_or(node, |child| &self.nodes[child as usize])
    }

    pub(super) fn rank(&self, g: &[Point]) -> usize {
        let (mut pieces, mut node) = (inverse(g), &self.nodes[0]);
        let (mut rank, mut count) = (0, self.size);
        for stage in self.chain.stages() {
            if count == 1 {
                break;
            }
            let piece = usize::from(pieces[stage.point()]);
            let (leader, mut before, mut alike) = (node.leaders[piece], 0, 0);
            for &slot in &stage.orbit {
                let other = node.leaders[usize::from(pieces[usize::from(slot)])];
                before += usize::from(other < leader);
                alike += usize::from(other == leader);
            }
            rank += Self::share(count, before, stage.orbit.len());
            count = Self::share(count, alike, stage.orbit.len());
            if usize::from(leader) != piece {
                apply(&mut pieces, &node.to_leader[piece]);
            }
            node = self.after(node, leader);
        }
        rank.checked_sub(self.solved).unwrap_or(self.size - self.solved + rank)
    }

    /// Writes an element with that number to `g`.
    pub(super) fn element(&self, number: usize, g: &mut [Point]) {
        let mut rank = number.checked_sub(self.size - self.solved).unwrap_or(number + self.solved);
        let (mut pieces, mut node, mut count) = (identity(g.len()), &self.nodes[0], self.size);
        let mut cases = Vec::new();
        for stage in self.chain.stages() {
            if count == 1 {
                break;
            }
            let (piece, whole) = (|slot: &Point| pieces[usize::from(*slot)], stage.orbit.len());
            cases.clear();
            cases.extend(stage.orbit.iter().map(|slot| node.leaders[usize::from(piece(slot))]));
            let place = (rank as u128 * whole as u128 / count as u128) as usize;
            let leader = *cases.select_nth_unstable(place).1;
            rank -= Self::share(count, cases.iter().filter(|&&case| case < leader).count(), whole);
            count = Self::share(count, cases.iter().filter(|&&case| case == leader).count(), whole);
            let slot = stage.orbit.iter().find(|slot| piece(slot) == leader);
            let homeward = slot.and_then(|&slot| stage.homeward(slot)).expect("a leader is a case");
            (pieces, node) = (carried(&pieces, homeward), self.after(node, leader));
        }
        g.copy_from_slice(&inverse(&pieces));
    }

    pub(super) fn bytes(&self) -> usize {
        let node = |node: &Node| {
            let lists = size_of_val(&node.to_leader[..]) + size_of_val(&node.children[..]);
            let perms = node.to_leader.iter().chain([&node.leaders]);
            2 * size_of::<Node>() + lists + perms.map(|perm| size_of_val(&**perm)).sum::<usize>()
        };
        self.chain.bytes() + self.nodes.iter().map(node).sum::<usize>()
    }
}
