//! Ways to forget part of a position, and how much each still knows.
//!
//! An *abstraction* is a coarser colouring of the goal. It is made by *joins*: each gives a point the
//! colour of its image under a move, which makes two pieces identical, or hides a twist. A move whose
//! joins are all made changes nothing at the goal. That thins the first levels, and so gives a deep
//! table for its size.

use std::collections::HashSet;

use crate::group::{NOWHERE, Partition, Perm, Point, classes, identity, product, scatter};
use crate::hash::hash;
use crate::rules::Group;

/// The growth of the levels has mostly settled when a search has met this many states.
const PROBED_STATES: usize = 2000;
/// Bounds the time for a puzzle with very many moves.
const MOST_PROBED_NEIGHBORS: usize = 100_000;

#[derive(Clone)]
pub(super) struct Abstraction<'a> {
    group: &'a Group,
    twist: Perm,
    slot_orbits: Perm,
    /// The points of one colour. If two are in a class, so are the next points of their slots.
    classes: Partition,
    /// The points of identical pieces, whatever their twists.
    kinds: Partition,
}

impl<'a> Abstraction<'a> {
    /// It forgets nothing that the goal shows.
    pub(super) fn new(group: &'a Group, goal: &[Point]) -> Self {
        let (twist, classes) = (group.twist(), Partition::discrete(goal.len()));
        let kinds = Partition::orbits(goal.len(), [&twist]);
        let mut all = Self { group, twist, slot_orbits: group.slot_orbits(), classes, kinds };
        all.forget_as(goal);
        all
    }

    /// Joins the points that have the same of `colors`, and whose pieces can meet.
    pub(super) fn forget_as(&mut self, colors: &[Point]) {
        let mut firsts = std::collections::HashMap::new();
        for (point, &color) in (0..).zip(colors) {
            let first =
                firsts.entry((self.slot_orbits[usize::from(point)], color)).or_insert(point);
            self.join(*first, point);
        }
    }

    /// Whether the two had different colours.
    pub(super) fn join(&mut self, mut a: Point, mut b: Point) -> bool {
        self.kinds.join(a, b);
        let were_apart = self.classes.find(a) != self.classes.find(b);
        while self.classes.join(a, b) {
            (a, b) = (self.twist[usize::from(a)], self.twist[usize::from(b)]);
        }
        were_apart
    }

    /// Whether joining the two would make pieces identical, and so hide no twist.
    pub(super) fn are_other_kinds(&mut self, a: Point, b: Point) -> bool {
        self.kinds.find(a) != self.kinds.find(b)
    }

    /// The solved cells of the abstract puzzle: each kind of piece has a run of colours.
    pub(super) fn colors(&mut self) -> Perm {
        let leaders = self.classes.leaders();
        let (mut colors, mut count) = (vec![NOWHERE; leaders.len()], 0);
        for &leader in &leaders {
            if colors[usize::from(leader)] == NOWHERE {
                colors[usize::from(leader)] = count;
                count += 1;
            }
        }
        product(&leaders, &colors)
    }

    /// At least the logarithm of its states: that of all ways to lay its pieces out.
    pub(super) fn log_arrangements(&mut self) -> f64 {
        let (kinds, leaders) = (self.kinds.leaders(), self.classes.leaders());
        let (mut in_orbit, mut of_kind) = (vec![0.0; kinds.len()], vec![0.0; kinds.len()]);
        let mut log = 0.0;
        for slot in self.group.slots() {
            let own = &leaders[slot.clone()];
            let twists = own.len() / own.iter().filter(|&&leader| leader == own[0]).count();
            let slots = &mut in_orbit[usize::from(self.slot_orbits[slot.start])];
            let alike = &mut of_kind[usize::from(kinds[slot.start])];
            (*slots, *alike) = (*slots + 1.0, *alike + 1.0);
            log += f64::ln(twists as f64 * *slots / *alike);
        }
        log
    }
}

/// All joins, in one of many orders. Forgetting in that order gives ever smaller abstractions.
///
/// Each comes with whether it may hide a twist. The order depends only on the puzzle and `seed`.
pub(super) fn joins(group: &Group, seed: u64) -> Vec<(Point, Point, bool)> {
    let (moves, orbits) = (&group.moves[0], group.slot_orbits());
    // The seed's low bits choose among the kinds of order, and all of it shuffles within one.
    let [is_gentle, keeps_twists, is_by_orbit] = [1, 2, 4].map(|bit| seed & bit != 0);
    let chance = |what: u64, index: usize| scatter(scatter(seed) ^ what << 32 ^ index as u64);
    let cycles = |g: &Perm| classes(&Partition::orbits(g.len(), [g]).leaders());
    let mut turns: Vec<usize> = (0..moves.len()).collect();
    turns.sort_by_cached_key(|&turn| {
        // A move with short cycles, such as a half turn, forgets little.
        let forgotten = moves[turn].len() - cycles(&moves[turn]).len();
        (if is_gentle { forgotten } else { 0 }, chance(0, turn))
    });

    let (mut joins, mut joined) = (Vec::new(), Partition::discrete(orbits.len()));
    for g in turns.iter().map(|&turn| &moves[turn]) {
        for cycle in cycles(g) {
            let mut point = cycle[(chance(1, joins.len()) % cycle.len() as u64) as usize];
            for _ in 1..cycle.len() {
                let next = g[usize::from(point)];
                // One that follows from the earlier ones would only lengthen the list.
                joins.extend(joined.join(point, next).then_some((point, next)));
                point = next;
            }
        }
    }
    if is_by_orbit {
        joins.sort_by_key(|&(point, _)| chance(2, orbits[usize::from(point)].into()));
    }
    let rounds = if keeps_twists { &[false, true][..] } else { &[true] };
    rounds.iter().flat_map(|&may_hide| joins.iter().map(move |&(a, b)| (a, b, may_hide))).collect()
}

/// How the distances in an abstract puzzle are spread, if its levels grow by a fixed factor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spread {
    pub(super) mean: f64,
    pub(super) growth: f64,
}

impl Spread {
    /// If `x` times the states' number of random ones are drawn, `1 - exp(-x)` of all states are met.
    /// The mean of the logarithm of the `x` at which a state is first met is that of this number.
    const MEAN_DRAWS: f64 = 0.5615;

    /// From the first levels of the puzzle that has these `colors` and so many `states`.
    pub(super) fn estimate(group: &Group, colors: &[Point], states: f64) -> Self {
        let key = |cells: &[Point]| {
            let words =
                cells.chunks(4).map(|four| four.iter().fold(0, |all, &c| all << 16 | u64::from(c)));
            words.fold(0, |so_far, word| hash(&[so_far ^ word]))
        };
        let (mut seen, mut level) = (HashSet::from([key(colors)]), vec![Perm::from(colors)]);
        let (mut balls, mut next_cells) = (vec![1.0], identity(colors.len()));
        let moves = &group.moves[0];
        while !level.is_empty() && level.len() * moves.len() <= MOST_PROBED_NEIGHBORS {
            let mut next = Vec::new();
            for cells in &level {
                for g in moves {
                    next_cells
                        .iter_mut()
                        .zip(g)
                        .for_each(|(to, &from)| *to = cells[usize::from(from)]);
                    if seen.insert(key(&next_cells)) && seen.len() < PROBED_STATES {
                        next.push(next_cells.clone());
                    }
                }
            }
            balls.push(seen.len() as f64);
            level = if seen.len() < PROBED_STATES { next } else { Vec::new() };
        }
        // Over two levels where there are enough, since the factors of some puzzles alternate.
        let (depth, ball) = (balls.len() - 1, balls[balls.len() - 1]);
        let span = if depth > 4 { 2 } else { 1 };
        let growth = (ball / balls[depth - span]).powf(1.0 / span as f64).max(1.05);
        // Depths are whole numbers, which adds a half on average.
        let mean = depth as f64 + (Self::MEAN_DRAWS * states / ball).log(growth) + 0.5;
        Self { mean, growth }
    }

    /// About what part of the states are at most `moves` from the goal.
    pub(super) fn allowed_part(self, moves: usize) -> f64 {
        let draws = Self::MEAN_DRAWS * self.growth.powf(moves as f64 + 0.5 - self.mean);
        -(-draws).exp_m1()
    }
}
