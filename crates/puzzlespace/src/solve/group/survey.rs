//! The search for abstractions that would make good pattern tables.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::abstraction::{Abstraction, Spread, joins};
use super::symmetry::{Symmetry, symmetries};
use crate::group::{Pattern, Perm, Point, product};
use crate::rules::Group;

/// More views cut off little more, and each costs a cache miss for the nodes that pass.
const MOST_VIEWS: usize = 6;
/// A table of fewer states knows less than the near states that take as long to find.
const LEAST_STATES: f64 = 64.0;
/// Parities and sums of twists mostly leave more than this part of all arrangements reachable.
/// Counting exactly is slow, so it starts only here.
const LEAST_REACHABLE_PART: f64 = 1.0 / 4096.0;
/// Each kind of order of the joins is tried at least once.
const LEAST_ORDERS: u64 = 8;
/// By then the best is seldom improved.
const MOST_ORDERS: u64 = 256;
/// Finding out what a candidate really costs takes a tenth of a second, so few are kept.
const KEPT_OF_EACH_SIZE: usize = 3;
/// Counting an abstraction's states, for each byte of the description of the group.
const COUNTING_NANOSECONDS: f64 = 5.0;
/// Probing an abstraction's first levels, for each point.
const PROBING_NANOSECONDS: f64 = 30_000.0;

/// An abstraction, and what its table would know.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub(super) colors: Perm,
    pub(super) states: f64,
    pub(super) spread: Spread,
    pub(super) views: Vec<Symmetry>,
}

impl Candidate {
    /// About what part of all positions the first `views` put within `moves` of the goal, if their
    /// mean distance is `stretch` times the estimate.
    pub(super) fn allowed_part(&self, moves: usize, views: usize, stretch: f64) -> f64 {
        /// Views see some of the same pieces, so `v` of them cut like this power of `v` independent ones.
        const INDEPENDENCE: f64 = 0.8;
        let spread = Spread { mean: self.spread.mean * stretch, ..self.spread };
        spread.allowed_part(moves).powf((views as f64).powf(INDEPENDENCE))
    }

    /// The moves left at which it starts to cut off more nodes than a level adds.
    fn reach(&self) -> f64 {
        self.spread.mean + (self.views.len() as f64).log(self.spread.growth + 1.0)
    }
}

pub(super) struct Survey<'a> {
    group: &'a Group,
    goal: &'a [Point],
    symmetries: OnceCell<Vec<Symmetry>>,
    pub(super) spent_nanoseconds: f64,
}

/// The number of classes of points that agree in both colourings.
fn common_classes(a: &[Point], b: &[Point]) -> usize {
    a.iter().zip(b).collect::<HashSet<_>>().len()
}

impl<'a> Survey<'a> {
    pub(super) fn new(group: &'a Group, goal: &'a [Point]) -> Self {
        Self { group, goal, symmetries: OnceCell::new(), spent_nanoseconds: 0.0 }
    }

    /// The best abstractions of up to each of `sizes` states, which descend, that about
    /// `nanoseconds` of looking finds. `poll` is called now and then, and may end it.
    pub(super) fn best<E>(
        &mut self,
        sizes: &[f64],
        nanoseconds: f64,
        mut poll: impl FnMut() -> Result<(), E>,
    ) -> Result<Vec<Candidate>, E> {
        let (mut by_size, mut seen) = (vec![Vec::new(); sizes.len()], HashSet::new());
        for seed in 0..MOST_ORDERS {
            if seed >= LEAST_ORDERS && self.spent_nanoseconds > nanoseconds {
                break;
            }
            for (list, (colors, states)) in by_size.iter_mut().zip(self.first_fits(seed, sizes)) {
                if states >= LEAST_STATES && seen.insert(colors.clone()) {
                    list.push(self.candidate(colors, states));
                    list.sort_by(|a, b| b.reach().total_cmp(&a.reach()));
                    list.truncate(KEPT_OF_EACH_SIZE);
                }
            }
            poll()?;
        }
        Ok(by_size.concat())
    }

    /// Forgets in one order, and gives the first abstraction that fits each of `sizes`.
    fn first_fits(&mut self, seed: u64, sizes: &[f64]) -> Vec<(Perm, f64)> {
        let (mut abstraction, mut fits) = (Abstraction::new(self.group, self.goal), Vec::new());
        let mut joins = joins(self.group, seed).into_iter();
        while let Some(&size) = sizes.get(fits.len()) {
            if abstraction.log_arrangements().exp() * LEAST_REACHABLE_PART <= size {
                let colors = abstraction.colors();
                let Some(states) = self.count(&colors) else { break };
                if states <= size {
                    fits.push((colors, states));
                    continue;
                }
            }
            let forgets = |(a, b, may_hide_twist)| {
                (may_hide_twist || abstraction.are_other_kinds(a, b)) && abstraction.join(a, b)
            };
            if !joins.by_ref().any(forgets) {
                break;
            }
        }
        fits
    }

    /// `None` if its identical pieces are too intricate.
    fn count(&mut self, colors: &Perm) -> Option<f64> {
        let chain = &self.group.pattern.chain;
        self.spent_nanoseconds += chain.bytes() as f64 * COUNTING_NANOSECONDS;
        Some(Pattern::with_chain(chain.clone(), colors.clone()).ok()?.images().to_f64())
    }

    /// The finest abstraction of the goal that knows no more than `colors`.
    pub(super) fn like(&mut self, colors: &[Point]) -> Option<Candidate> {
        let mut abstraction = Abstraction::new(self.group, self.goal);
        abstraction.forget_as(colors);
        let colors = abstraction.colors();
        let states = self.count(&colors)?;
        Some(self.candidate(colors, states))
    }

    fn candidate(&mut self, colors: Perm, states: f64) -> Candidate {
        self.spent_nanoseconds += colors.len() as f64 * PROBING_NANOSECONDS;
        let spread = Spread::estimate(self.group, &colors, states);
        Candidate { views: self.views(&colors), colors, states, spread }
    }

    /// The identity, and then each time the symmetry whose view shares least with any chosen one.
    fn views(&self, colors: &[Point]) -> Vec<Symmetry> {
        let all = self.symmetries.get_or_init(|| symmetries(&self.group.moves[0]));
        let mut others: Vec<_> =
            all.iter().map(|own| (own, product(&own.points, colors))).collect();
        // A view must not tell pieces apart that are identical in the goal.
        let finest = Abstraction::new(self.group, self.goal).colors();
        others
            .retain(|(_, seen)| common_classes(seen, &finest) == common_classes(&finest, &finest));

        let own_classes = common_classes(colors, colors);
        let mut novelties = vec![usize::MAX; others.len()];
        let (mut chosen, mut last) = (vec![all[0].clone()], colors);
        while chosen.len() < MOST_VIEWS {
            for (novelty, (_, seen)) in novelties.iter_mut().zip(&others) {
                *novelty = (common_classes(seen, last) - own_classes).min(*novelty);
            }
            let Some((1.., (symmetry, seen))) =
                novelties.iter().zip(&others).max_by_key(|(n, _)| **n)
            else {
                break;
            };
            chosen.push((*symmetry).clone());
            last = seen;
        }
        chosen
    }
}
