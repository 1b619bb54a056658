//! A bound from the neighbours that do not belong together: Helmert's gaps, for any puzzle in a row.
//!
//! Some pairs of points are *joints*: where each slot touches the next, and perhaps a plate at one
//! end or the seam of a ring. A joint is a *gap* if its two colours meet at no joint of the goal. A
//! move that makes at most `k` new joints closes at most `k` gaps. That holds for any choice of
//! joints, and it is a strong bound where `k` is small, as for pancakes, whatever file they come from.

use std::collections::HashSet;

use crate::group::{Mixer, Perm, Point, carried, inverse};
use crate::rules::Group;

/// Random states that tell how the bound is spread. Rarer values would not change which table pays.
const SAMPLES: usize = 256;

/// Two points. The one past the puzzle's last is the plate, which never moves.
type Joint = [Point; 2];

/// What a move does to the joints, in the points of the position before it.
#[derive(Debug)]
struct Change {
    parted: Vec<Joint>,
    made: Vec<Joint>,
}

#[derive(Debug)]
pub(super) struct Gaps {
    joints: Vec<Joint>,
    changes: Vec<Change>,
    /// The most joints that one move makes.
    most_made: usize,
    /// The plate's, which is above all others.
    plate_color: Point,
    /// A bit for each two colours that meet in the goal.
    fitting: Vec<u64>,
    /// The bounds of some random states, ascending.
    sample: Vec<usize>,
}

fn ordered([a, b]: Joint) -> Joint {
    [a.min(b), a.max(b)]
}

impl Gaps {
    /// With the best choice of joints, unless its bound is mostly below `least_mean`.
    pub(super) fn new(group: &Group, goal: &[Point], least_mean: f64) -> Option<Self> {
        let (plate, slots) = (goal.len() as Point, group.slots());
        let row = slots[1..].iter().map(|slot| [slot.start as Point - 1, slot.start as Point]);
        let ends = [[plate - 1, plate], [0, plate], [0, plate - 1]];
        let choices = ends.into_iter().map(|end| row.clone().chain([end]).collect::<HashSet<_>>());
        // No state has more gaps than there are joints, which spares most puzzles the sampling.
        let choices = choices.filter_map(|joints| {
            let most_made = (joints.len() as f64 / least_mean) as usize;
            Self::with_joints(&group.moves[0], goal, &joints, most_made)
        });
        let total = |gaps: &Self| gaps.sample.iter().sum::<usize>();
        choices.max_by_key(total).filter(|best| total(best) as f64 >= least_mean * SAMPLES as f64)
    }

    /// `None` if a move makes more than `allowed` joints.
    fn with_joints(
        moves: &[Perm],
        goal: &[Point],
        joints: &HashSet<Joint>,
        allowed: usize,
    ) -> Option<Self> {
        let image = |joint: &Joint, g: &[Point]| {
            ordered(joint.map(|point| g.get(usize::from(point)).copied().unwrap_or(point)))
        };
        let change = |g: &Perm| {
            let back = inverse(g);
            let parted = joints.iter().filter(|joint| !joints.contains(&image(joint, g)));
            let parted: Vec<Joint> = parted.copied().collect();
            let made = joints.iter().map(|joint| image(joint, &back));
            let made = made.filter(|pair| !joints.contains(pair)).collect();
            (parted.len() <= allowed).then_some(Change { parted, made })
        };
        let changes: Vec<Change> = moves.iter().map(change).collect::<Option<_>>()?;
        let most_made = changes.iter().map(|change| change.made.len()).max()?.max(1);
        let plate_color = goal.iter().max()? + 1;
        let fitting = vec![0; (usize::from(plate_color) + 1).pow(2).div_ceil(64)];
        let joints = joints.iter().copied().collect();
        let mut gaps = Self { joints, changes, most_made, plate_color, fitting, sample: vec![] };

        let cells = gaps.with_plate(goal);
        for index in 0..gaps.joints.len() {
            let [a, b] = gaps.joints[index];
            for bit in [gaps.bit(&cells, [a, b]), gaps.bit(&cells, [b, a])] {
                gaps.fitting[bit / 64] |= 1 << (bit % 64);
            }
        }
        let mut mixer = Mixer::new(goal.len(), moves);
        let states = (0..SAMPLES).map(|_| carried(goal, &mixer.draw()));
        gaps.sample = states.map(|cells| gaps.bound(gaps.count(&cells))).collect();
        gaps.sample.sort_unstable();
        Some(gaps)
    }

    /// The colours of a position, as [`after`](Self::after) takes them.
    pub(super) fn with_plate(&self, cells: &[Point]) -> Vec<Point> {
        [cells, &[self.plate_color]].concat()
    }

    #[inline(always)]
    fn bit(&self, cells: &[Point], joint: Joint) -> usize {
        let [a, b] = joint.map(|point| usize::from(cells[usize::from(point)]));
        a * (usize::from(self.plate_color) + 1) + b
    }

    #[inline(always)]
    fn among(&self, cells: &[Point], joints: &[Joint]) -> u16 {
        let is_gap = |bit: usize| u16::from(self.fitting[bit / 64] >> (bit % 64) & 1 == 0);
        joints.iter().map(|&joint| is_gap(self.bit(cells, joint))).sum()
    }

    pub(super) fn count(&self, cells: &[Point]) -> u16 {
        self.among(&self.with_plate(cells), &self.joints)
    }

    /// The gaps after a move, from a position that has `cells` and so many `gaps`.
    #[inline(always)]
    pub(super) fn after(&self, cells: &[Point], gaps: u16, turn: usize) -> u16 {
        let Change { parted, made } = &self.changes[turn];
        gaps + self.among(cells, made) - self.among(cells, parted)
    }

    /// The fewest moves that can close so many gaps.
    pub(super) fn bound(&self, gaps: u16) -> usize {
        usize::from(gaps).div_ceil(self.most_made)
    }

    /// The most gaps that so many moves can close.
    pub(super) fn closable(&self, moves: usize) -> usize {
        moves * self.most_made
    }

    /// About what part of all states this bound allows a solution of `moves`.
    pub(super) fn allowed_part(&self, moves: usize) -> f64 {
        self.sample.partition_point(|&bound| bound <= moves) as f64 / SAMPLES as f64
    }

    pub(super) fn bytes(&self) -> usize {
        let change = size_of::<Change>() + 4 * self.most_made.max(2) * size_of::<Joint>();
        self.changes.len() * change + 8 * (self.fitting.len() + SAMPLES + self.joints.len())
    }
}
