//! Systems of blocks: sets of points that move as wholes, such as the stickers of each piece.

use crate::group::{Partition, Perm, Point};

/// The finest system in which `a` and `b` share a block, as each point's block.
fn joining(a: Point, b: Point, generators: &[Perm]) -> Perm {
    let (mut blocks, mut pairs) = (Partition::discrete(generators[0].len()), vec![(a, b)]);
    while let Some((a, b)) = pairs.pop() {
        // Two points of one block must stay together under every move.
        if blocks.join(a, b) {
            pairs.extend(generators.iter().map(|g| (g[usize::from(a)], g[usize::from(b)])));
        }
    }
    blocks.leaders()
}

/// A way to cut the orbit of `point` into several blocks of several points: each point's block. Of
/// those that joining two points brings about, it has the largest.
pub(super) fn block_system(point: Point, generators: &[Perm]) -> Option<Perm> {
    let degree = generators[0].len();
    let is_beside =
        |leaders: &Perm, other: Point| leaders[usize::from(other)] == leaders[usize::from(point)];
    let class_size =
        |leaders: &Perm| (0..degree as Point).filter(|&other| is_beside(leaders, other)).count();

    let orbits = Partition::orbits(degree, generators).leaders();
    let others = (0..degree as Point).filter(|&other| other != point && is_beside(&orbits, other));
    let systems = others.map(|other| joining(point, other, generators));
    let whole = class_size(&orbits);
    systems.filter(|blocks| class_size(blocks) < whole).max_by_key(class_size)
}
